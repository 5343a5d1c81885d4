//! An order of the calls, as a JSON array: of their numbers from 0, or of their names.

use super::text::json;
use super::{Source, WithDiagnostics};
use crate::model::text::printable;
use crate::model::{Error, Instance, Result};

const REMEDY: &str =
    r#"Give a JSON array of call numbers, such as [2, 0, 1], or of names, such as ["A#2", "B", "A#1"]"#;

pub fn read_order(source: &Source, instance: &Instance) -> Result<WithDiagnostics<Vec<usize>>> {
    source.read_text(|text, _| {
        let starts_with_name = text.trim_start().trim_start_matches('[').trim_start().starts_with('"');
        if starts_with_name {
            let names: Vec<String> = json::parse(text, REMEDY)?;
            return calls_named(&names, instance, text);
        }
        let order: Vec<json::Whole> = json::parse(text, REMEDY)?;
        Ok(order.into_iter().map(|call| call.0 as usize).collect())
    })
}

fn calls_named(names: &[String], instance: &Instance, text: &str) -> Result<Vec<usize>> {
    let refuse = |cause: String, line: usize| {
        let remedy = format!("Name each of the {} calls once: CELL#N, or CELL if it has one", instance.call_count());
        Err(Error::new(cause, remedy).at_line(line))
    };
    let mut is_named = vec![false; instance.call_count()];
    let mut order = Vec::new();
    for name in names {
        let Some(call) = instance.find_call(name) else {
            return refuse(format!("there is no call `{}`", printable(name)), last_line_with(name, text));
        };
        if is_named[call.index()] {
            return refuse(
                format!("the order names call {} twice", instance.call_name(call)),
                last_line_with(name, text),
            );
        }
        is_named[call.index()] = true;
        order.push(call.index());
    }
    match instance.problem().calls().find(|call| !is_named[call.index()]) {
        Some(call) => refuse(format!("the order leaves out call {}", instance.call_name(call)), text.lines().count()),
        None => Ok(order),
    }
}

fn last_line_with(name: &str, text: &str) -> usize {
    let before = text.rfind(&format!("\"{name}\"")).map_or("", |start| &text[..start]);
    1 + before.matches('\n').count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::builtin;

    #[test]
    fn names_give_the_order_and_a_wrong_one_is_named_with_its_line() {
        let island = builtin::instance("island");
        let read = |text: &str| read_order(&Source::from_bytes("order.json", text), &island);
        let mut names: Vec<String> = island.problem().calls().map(|call| island.call_name(call)).collect();
        names.reverse();
        assert!(read(&format!("{names:?}")).unwrap().value.into_iter().eq((0..12).rev()));
        for (text, cause) in [
            ("[\"B\",\n\"F\"]", "order.json:2: there is no call `F`"),
            ("[\"B\",\n\"B#1\"]", "order.json:2: the order names call B twice"),
            ("[\"B\"]", "leaves out call"),
        ] {
            let error = read(text).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
