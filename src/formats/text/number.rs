//! Whole numbers as people write them.

use crate::model::{Error, Result};

/// Whether `text` is meant as a number, be it a good one or not.
pub fn is_numeric(text: &str) -> bool {
    let digits = text.trim_start_matches(['+', '-', '\u{2212}']);
    let is_plain = digits.chars().all(|c| c.is_ascii_digit() || c == '.' || c == ',');
    digits.contains(|c: char| c.is_ascii_digit()) && (is_plain || digits.parse::<f64>().is_ok())
}

/// Reads `5`, `+5`, `5.0`, `5,0` or `5e0`.
pub fn whole(text: &str) -> Result<u32> {
    if let Ok(number) = text.parse() {
        return Ok(number);
    }
    let pointed = with_point(text);
    if could_be_thousands(&pointed) {
        let cause = format!("{text} could have a decimal mark or a thousands mark");
        return Err(Error::new(cause, "Write the number with digits alone"));
    }
    match pointed.parse::<f64>() {
        Ok(number) if is_numeric(text) => whole_of(number).map_err(|why| refusal(text, why)),
        _ => {
            let start: String = text.chars().take(40).collect();
            Err(refusal(&format!("\"{start}\""), "is not a number"))
        }
    }
}

/// Reads `-1.5` or `-1,5`.
pub fn decimal(text: &str) -> Option<f64> {
    with_point(text).parse().ok().filter(|number: &f64| number.is_finite())
}

/// With a point as its decimal mark, and a plain minus.
pub fn with_point(text: &str) -> String {
    text.replace(',', ".").replace('\u{2212}', "-")
}

/// The number, or what is wrong with it.
pub fn whole_of(number: f64) -> std::result::Result<u32, &'static str> {
    if number < 0.0 {
        Err("is negative")
    } else if number > f64::from(u32::MAX) {
        Err("is too large")
    } else if number.fract() != 0.0 {
        Err("is not a whole number")
    } else {
        Ok(number as u32)
    }
}

pub const REMEDY: &str = "Use whole numbers from 0 to 4294967295";

fn refusal(text: &str, why: &str) -> Error {
    Error::new(format!("{text} {why}"), REMEDY)
}

/// `1.200` could be, while `0.200`, `1.20` and `1234.200` could not.
pub fn could_be_thousands(text: &str) -> bool {
    let Some((head, tail)) = text.split_once('.') else {
        return false;
    };
    let is_first_group = (1..=3).contains(&head.len()) && !head.starts_with('0') && is_digits(head);
    is_first_group && tail.len() == 3 && is_digits(tail)
}

pub fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
