//! What the map's fills mean.

use unicode_width::UnicodeWidthStr;

use super::drawing::{ASCENT, CHARACTER, Drawing, LINE};
use super::palette::{self, Paint, TEXT_COLOUR};

use crate::scene::map::LegendEntry;

const SAMPLE: f64 = 12.0;
const AFTER_SAMPLE: f64 = 4.0;

pub fn draw(entries: &[LegendEntry], room: f64) -> Drawing {
    let mut legend = Drawing::new(0.0, LINE);
    let mut x = 0.0;
    for entry in entries {
        let lead_width = if entry.lead.is_empty() { 0.0 } else { (entry.lead.width() + 1) as f64 * CHARACTER };
        let text_width = (entry.text.width() + 2) as f64 * CHARACTER;
        let width = lead_width + entry.samples.len() as f64 * (SAMPLE + AFTER_SAMPLE) + text_width;
        if x > 0.0 && x + width > room {
            x = 0.0;
            legend.height += LINE;
        }
        let top = legend.height - LINE;
        if !entry.lead.is_empty() {
            legend.text([x, top + ASCENT], &entry.lead, TEXT_COLOUR, "");
        }
        x += lead_width;
        for &sample in &entry.samples {
            let Paint { colour, opacity } = palette::fill(sample);
            let style = format!(r#"fill-opacity="{opacity:.2}" stroke="{colour}""#);
            legend.rect([x, top + 2.0, SAMPLE, SAMPLE], &colour, &style);
            x += SAMPLE + AFTER_SAMPLE;
        }
        legend.text([x, top + ASCENT], &entry.text, TEXT_COLOUR, "");
        x += text_width;
        legend.width = legend.width.max(x);
    }
    legend
}
