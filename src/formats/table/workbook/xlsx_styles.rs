//! In `.xlsx`, only a field's number format tells a date or a percentage from a number.

use std::collections::HashMap;

use super::xml::Xml;
use crate::model::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberKind {
    Plain,
    Percentage,
    Date,
}

/// The kind of number that each style shows.
pub fn number_kinds(styles: &str) -> Result<Vec<NumberKind>> {
    let (mut xml, root) = Xml::open(styles)?;
    let mut own_formats = HashMap::new();
    let mut format_ids = Vec::new();
    while let Some(list) = xml.next_tag(&root)? {
        while let Some(tag) = xml.next_tag(&list)? {
            let id = tag.number("numFmtId")?.unwrap_or(0);
            match (list.name(), tag.name()) {
                ("numFmts", "numFmt") => {
                    own_formats.insert(id, kind_of_code(&tag.attribute("formatCode").unwrap_or_default()));
                }
                ("cellXfs", "xf") => format_ids.push(id),
                _ => {}
            }
        }
    }
    Ok(format_ids.into_iter().map(|id| own_formats.get(&id).copied().unwrap_or(built_in_kind(id))).collect())
}

/// As ECMA-376 numbers them. The dates from 27 to 36, from 50 to 58 and from 71 to 81 are East Asian and Thai.
fn built_in_kind(id: u64) -> NumberKind {
    match id {
        9 | 10 => NumberKind::Percentage,
        14..=22 | 27..=36 | 45..=47 | 50..=58 | 71..=81 => NumberKind::Date,
        _ => NumberKind::Plain,
    }
}

fn kind_of_code(code: &str) -> NumberKind {
    let mut characters = code.chars();
    while let Some(c) = characters.next() {
        match c.to_ascii_lowercase() {
            '"' => _ = characters.find(|&c| c == '"'),
            // The character after one of these is shown as it is, or as a space.
            '\\' | '_' | '*' => _ = characters.next(),
            '[' => {
                let inside: String = characters.by_ref().take_while(|&c| c != ']').collect();
                let is_duration = !inside.is_empty() && inside.chars().all(|c| "hmsHMS".contains(c));
                if is_duration {
                    return NumberKind::Date;
                }
            }
            // What follows is for negative numbers.
            ';' => break,
            'g' if characters.as_str().to_ascii_lowercase().starts_with("eneral") => break,
            '%' => return NumberKind::Percentage,
            'd' | 'm' | 'y' | 'h' | 's' => return NumberKind::Date,
            _ => {}
        }
    }
    NumberKind::Plain
}

/// The day that Excel numbers `serial`, as `2024-01-02`, with its time if it has one.
pub fn date_text(serial: f64, counts_from_1904: bool) -> String {
    const DAYS_FROM_1900_TO_1904: i64 = 1462;
    /// Counting from 1 March puts each leap day at the end of a year.
    const DAYS_FROM_MARCH_OF_YEAR_0: i64 = 693_899;
    const LAST_DAY: f64 = 2_958_465.0;
    let minutes = (serial.clamp(0.0, LAST_DAY) * 1440.0).round() as i64;
    let time = format!("{:02}:{:02}", minutes % 1440 / 60, minutes % 60);
    if minutes < 1440 {
        return time;
    }
    let days = minutes / 1440 + DAYS_FROM_MARCH_OF_YEAR_0 + if counts_from_1904 { DAYS_FROM_1900_TO_1904 } else { 0 };
    let days_before = |year: i64| 365 * year + year / 4 - year / 100 + year / 400;
    let mut year = days / 365;
    while days_before(year) > days {
        year -= 1;
    }
    let day_of_year = days - days_before(year);
    // From March on, every five months have 153 days.
    let months_from_march = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * months_from_march + 2) / 5 + 1;
    let month = (months_from_march + 2) % 12 + 1;
    let date = format!("{}-{month:02}-{day:02}", year + i64::from(month <= 2));
    if minutes % 1440 == 0 { date } else { format!("{date} {time}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_is_a_date_only_by_letters_that_are_not_quoted() {
        for code in ["yyyy\\-mm\\-dd", "[$-409]d-mmm;@", "[h]", "h:mm AM/PM"] {
            assert_eq!(kind_of_code(code), NumberKind::Date, "{code}");
        }
        for code in ["General", "0.00E+00", "0\" m\"", "0\\m", "[Red]0_s", "0\"%\""] {
            assert_eq!(kind_of_code(code), NumberKind::Plain, "{code}");
        }
        assert_eq!(kind_of_code("0.0%"), NumberKind::Percentage);
    }

    #[test]
    fn days_are_named_as_excel_names_them() {
        let days = [45293.0, 45351.0, 45352.75, 36526.0, 0.5].map(|serial| date_text(serial, false));
        assert_eq!(days, ["2024-01-02", "2024-02-29", "2024-03-01 18:00", "2000-01-01", "12:00"]);
        assert_eq!(date_text(1.0, true), "1904-01-02");
    }
}
