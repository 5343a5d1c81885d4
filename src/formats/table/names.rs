//! Matching names as names: exactly if possible, and else whatever their case or spacing.

use std::collections::HashMap;

use crate::formats::text::number::whole;
use crate::model::Instance;
use crate::model::text::printable;

/// Finds the place of a name in a list.
pub struct Names {
    exact: HashMap<String, usize>,
    /// `None` where two names have one key.
    by_key: HashMap<String, Option<usize>>,
}

/// R turns spaces into dots, and MATLAB into underscores. A spreadsheet turns `7` into `7.0`.
fn key(name: &str) -> String {
    let kept = |c: &char| !c.is_whitespace() && !"._-".contains(*c);
    match name.starts_with(|c: char| c.is_ascii_digit()).then(|| whole(name).ok()).flatten() {
        Some(number) => number.to_string(),
        // Without its marks, 1.2 would be 12.
        None if !name.contains(char::is_alphabetic) => name.trim().to_owned(),
        None => printable(name).chars().filter(kept).flat_map(char::to_lowercase).collect(),
    }
}

impl Names {
    /// Of two equal names, the later is found.
    pub fn new(names: impl IntoIterator<Item = String>) -> Self {
        let (mut exact, mut by_key) = (HashMap::new(), HashMap::new());
        for (place, name) in names.into_iter().enumerate() {
            by_key.entry(key(&name)).and_modify(|known| *known = None).or_insert(Some(place));
            exact.insert(name, place);
        }
        Self { exact, by_key }
    }

    pub fn of_cells(instance: &Instance) -> Self {
        Self::new(instance.problem().cells().map(|cell| instance.exact_label(cell)))
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied().or_else(|| *self.by_key.get(&key(name))?)
    }
}

/// Gathers the different names in a column, each under its first spelling.
#[derive(Default)]
pub struct Roll {
    pub names: Vec<String>,
    places: HashMap<String, u32>,
}

impl Roll {
    pub fn place_of(&mut self, name: String) -> u32 {
        *self.places.entry(key(&name)).or_insert_with(|| {
            self.names.push(name);
            self.names.len() as u32 - 1
        })
    }
}

/// `V12` as `V` and 12.
fn stem_and_number(name: &str) -> Option<(&str, u32)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    whole(name).ok().map(|number| ("", number)).or_else(|| Some((stem, name[stem.len()..].parse().ok()?)))
}

/// Whether the names only count from 0 or 1, as `0 1 2` and `V1 V2 V3` do, and so tell nothing but places.
pub fn only_count(names: &[String]) -> bool {
    let Some((stem, first @ 0..=1)) = names.first().and_then(|name| stem_and_number(name)) else { return false };
    names.iter().zip(first..).all(|(name, number)| stem_and_number(name) == Some((stem, number)))
}

/// For each of `wanted`, its place in `offered`. The error is the first name that has none.
/// Names that only count are paired by position, since that is what they say.
pub fn pair_up<'n>(wanted: &'n [String], offered: &[String]) -> Result<Vec<usize>, &'n str> {
    let names = Names::new(offered.iter().cloned());
    let places: Vec<Option<usize>> = wanted.iter().map(|name| names.find(name)).collect();
    let mut is_taken = vec![false; offered.len()];
    let is_lost = |place: &Option<usize>| place.is_none_or(|place| std::mem::replace(&mut is_taken[place], true));
    let Some(missing) = places.iter().position(is_lost) else { return Ok(places.into_iter().flatten().collect()) };
    let is_positional = match [wanted, offered].map(only_count) {
        [true, true] => true,
        [false, false] => false,
        [is_wanted, _] => places.iter().all(Option::is_none) && !is_shuffled(if is_wanted { offered } else { wanted }),
    };
    let by_position = || (is_positional && wanted.len() == offered.len()).then(|| (0..wanted.len()).collect());
    by_number(wanted, offered).or_else(by_position).ok_or(&wanted[missing])
}

/// `X101` is R's name for the column of row `101`.
fn by_number(wanted: &[String], offered: &[String]) -> Option<Vec<usize>> {
    let mut place_of: HashMap<u32, usize> = numbers_of(offered)?.into_iter().zip(0..).collect();
    numbers_of(wanted)?.iter().map(|number| place_of.remove(number)).collect()
}

/// The numbers of names that differ in nothing else.
fn numbers_of(names: &[String]) -> Option<Vec<u32>> {
    let stem = stem_and_number(names.first()?)?.0;
    names.iter().map(|name| stem_and_number(name).filter(|found| found.0 == stem).map(|found| found.1)).collect()
}

/// The places that put the names in counting order, if they would count in some order.
pub fn counting_order(names: &[String]) -> Option<Vec<usize>> {
    let numbers = numbers_of(names)?;
    let mut places: Vec<usize> = (0..names.len()).collect();
    places.sort_by_key(|&place| numbers[place]);
    only_count(&places.iter().map(|&place| names[place].clone()).collect::<Vec<_>>()).then_some(places)
}

fn is_shuffled(names: &[String]) -> bool {
    counting_order(names).is_some_and(|places| !places.is_sorted())
}
