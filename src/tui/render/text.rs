//! Fitting text into a width.

use unicode_width::UnicodeWidthStr;

pub use crate::model::text::clipped;

pub fn wrapped(text: &str, width: u16) -> Vec<String> {
    let width = usize::from(width).max(1);
    let options = textwrap::Options::new(width).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(Into::into).collect()
}

/// Each paragraph starts on a new line.
pub fn wrapped_paragraphs(paragraphs: &[String], width: u16) -> Vec<String> {
    paragraphs.iter().flat_map(|paragraph| wrapped(paragraph, width)).collect()
}

/// The same, but without half a word: `c87` is not `c874`.
pub fn clipped_between_words(text: &str, width: usize) -> String {
    if text.trim_end().width() <= width {
        return text.to_owned();
    }
    let cut = clipped(text, width);
    let kept = cut.trim_end_matches('…');
    match kept.rfind(' ') {
        Some(space) if !text[kept.len()..].starts_with(' ') && !kept[..space].trim().is_empty() => {
            format!("{} …", &kept[..space])
        }
        _ => cut,
    }
}
