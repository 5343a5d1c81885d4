//! A table whose answers are blank on the sheet.

use crate::export::markup::escaped;

pub enum Field {
    /// Printed on the sheet too.
    Given(String),
    Answer(String),
}

pub fn given(text: impl ToString) -> Field {
    Field::Given(text.to_string())
}

pub fn answer(text: impl ToString) -> Field {
    Field::Answer(text.to_string())
}

pub struct Table {
    /// Its class in the page.
    name: &'static str,
    headings: Vec<String>,
    pub rows: Vec<Vec<Field>>,
}

impl Table {
    pub fn new(name: &'static str, headings: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { name, headings: headings.into_iter().map(|heading| heading.to_string()).collect(), rows: Vec::new() }
    }

    pub fn html(&self, has_answers: bool) -> String {
        let mut html = format!("<table class=\"{}\">\n<tr>", self.name);
        for heading in &self.headings {
            html += &format!("<th>{}</th>", escaped(heading));
        }
        for row in &self.rows {
            html += "</tr>\n<tr>";
            for field in row {
                html += &match field {
                    Field::Given(text) => format!("<td>{}</td>", escaped(text)),
                    Field::Answer(text) if has_answers => format!("<td class=\"answer\">{}</td>", escaped(text)),
                    Field::Answer(_) => "<td></td>".to_owned(),
                };
            }
        }
        html + "</tr>\n</table>\n"
    }
}
