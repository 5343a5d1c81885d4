//! Runs headless Chromium on files in a folder.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

const FLAGS: [&str; 8] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--hide-scrollbars",
];

#[derive(Clone, Copy, Debug)]
pub struct Device {
    pub size: [u32; 2],
    pub is_dark: bool,
}

fn browser(folder: &Path) -> Command {
    let mut browser = Command::new(std::env::var("CHROMIUM").unwrap_or_else(|_| "chromium".to_owned()));
    browser.args(FLAGS).arg(format!("--user-data-dir={}", folder.join("profile").display()));
    // Chromium will not start its sandbox as root.
    if std::os::unix::fs::MetadataExt::uid(&folder.metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    browser
}

/// What `student.js` sees on `page`. A window cannot be as narrow as a phone, so the page is in a frame.
pub fn visit(page: &Path, Device { size: [width, height], is_dark }: Device) -> Value {
    let folder = page.parent().unwrap();
    let student = format!("<script>{{{}}}</script></body>", include_str!("student.js"));
    std::fs::write(folder.join("visited.html"), std::fs::read_to_string(page).unwrap().replace("</body>", &student))
        .unwrap();
    let frame = format!(
        "<script>onmessage = event => document.body.textContent = 'SE' + 'EN' + encodeURIComponent(event.data)</script>\
         <iframe src=visited.html width={width} height={height} style=border:0></iframe>"
    );
    std::fs::write(folder.join("frame.html"), frame).unwrap();
    let scheme = format!("--blink-settings=preferredColorScheme={}", u8::from(!is_dark));
    let mut browser = browser(folder);
    let output =
        browser.args([&scheme, "--virtual-time-budget=30000", "--dump-dom"]).arg(folder.join("frame.html")).output();
    let dump = String::from_utf8(output.unwrap().stdout).unwrap();
    let encoded = dump.split("SEEN").nth(1).expect("the page ran to the end").split('<').next().unwrap();
    let seen: Value = serde_json::from_slice(&decoded(encoded)).unwrap();
    assert_eq!(seen["error"], Value::Null);
    seen
}

fn decoded(text: &str) -> Vec<u8> {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap().as_bytes().to_vec();
    for part in parts {
        bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
        bytes.extend(part[2..].bytes());
    }
    bytes
}

/// `paper` is a size of CSS.
pub fn printed_pages(page: &Path, paper: &str) -> usize {
    let folder = page.parent().unwrap();
    let sized = std::fs::read_to_string(page).unwrap().replace("@page {", &format!("@page {{ size: {paper};"));
    std::fs::write(folder.join("sized.html"), sized).unwrap();
    let pdf = folder.join("printed.pdf");
    let target = format!("--print-to-pdf={}", pdf.display());
    browser(folder).args([&target, "--no-pdf-header-footer"]).arg(folder.join("sized.html")).output().unwrap();
    String::from_utf8_lossy(&std::fs::read(pdf).unwrap()).matches("/Type /Page\n").count()
}
