//! Users' text in XML and HTML.

/// `text` as character data or an attribute value in XML or HTML.
pub fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    // XML allows these two in no form.
    text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
