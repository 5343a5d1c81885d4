//! Giving users their own list back, as the instance now stands, and with a plan in it if there is one.

use crate::formats::table::headings;
use crate::formats::table::spreadsheet::{delimited, guarded};
use crate::formats::text::number::{decimal, is_numeric};
use crate::model::sites::{ColumnRoles, SiteTable, Sites, Surface};
use crate::model::text::spaced;
use crate::model::{Assignment, Channel, Error, Instance, Result};

pub struct WrittenList {
    pub text: String,
    /// The `--columns` that reads it back, whatever its headings are.
    pub columns: String,
}

/// The list being brought up to date.
struct Sheet {
    titles: Vec<String>,
    rows: Vec<Vec<String>>,
    roles: ColumnRoles,
}

pub fn write(instance: &Instance, plan: Option<&Assignment>) -> Result<WrittenList> {
    let Some(sites @ Sites { table: Some(table), .. }) = instance.sites() else {
        return Err(Error::new("this network was not read from a site list", "Leave out --to sites"));
    };
    let mut sheet = Sheet::of(table);
    sheet.set_sectors(sites, table.has_semicolons);
    sheet.set_names(instance);
    if let Some(plan) = plan {
        sheet.set_channels(plan);
    }
    sheet.set_demands(instance);
    sheet.title_untitled(sites.surface);
    let columns = sheet.columns_flag(sites.surface);
    let delimiter = if table.has_semicolons { ';' } else { ',' };
    let rows = [sheet.titles].into_iter().chain(sheet.rows).map(|row| row.into_iter().map(as_field));
    Ok(WrittenList { text: delimited(rows, delimiter), columns })
}

/// A negative number must stay a number, and a dash for "nothing" is no formula.
fn as_field(text: String) -> String {
    let is_number = is_numeric(&text) && decimal(&text).is_some() && !text.starts_with('+');
    if is_number || text == "-" { text } else { guarded(&text) }
}

impl Sheet {
    fn of(table: &SiteTable) -> Self {
        let rows = table.rows.iter().map(|row| row.to_vec()).collect();
        Self { titles: table.titles.clone(), rows, roles: table.roles.clone() }
    }

    fn add_column(&mut self, title: String) -> usize {
        self.titles.push(title);
        for row in &mut self.rows {
            row.push(String::new());
        }
        self.titles.len() - 1
    }

    /// A field that still gives its number keeps its spelling.
    fn set_sectors(&mut self, sites: &Sites, has_decimal_commas: bool) {
        let set = |field: &mut String, number: f64| {
            if decimal(field.trim_end_matches('°')) != Some(number) {
                *field = plain_decimal(number, has_decimal_commas);
            }
        };
        for (row, sector) in self.rows.iter_mut().zip(&sites.sectors) {
            set(&mut row[self.roles.east], sector.place.east);
            set(&mut row[self.roles.north], sector.place.north);
            if let (Some(column), Some(azimuth)) = (self.roles.azimuth, sector.azimuth) {
                set(&mut row[column], azimuth);
            }
            if let (Some(column), Some(site)) = (self.roles.site, &sector.site) {
                row[column].clone_from(site);
            }
        }
    }

    /// Names that the list's own columns cannot give any more get a column of their own.
    fn set_names(&mut self, instance: &Instance) {
        let labels = instance.exact_labels();
        let name_in = |(number, row): (usize, &Vec<String>)| match &self.roles.name[..] {
            [] => number.to_string(),
            columns => columns.iter().map(|&column| row[column].as_str()).collect::<Vec<_>>().join("-"),
        };
        if self.rows.iter().enumerate().map(name_in).eq(labels.iter().cloned()) {
            return;
        }
        let column = match self.roles.name[..] {
            [only] => only,
            _ => self.add_column("cell".to_owned()),
        };
        self.roles.name = vec![column];
        for (row, label) in self.rows.iter_mut().zip(labels) {
            row[column] = label;
        }
    }

    fn set_demands(&mut self, instance: &Instance) {
        let demands = instance.demands();
        let implied = |row: &Vec<String>| match &self.roles.channels[..] {
            [] => 1,
            columns => columns.iter().map(|&column| listed(&row[column]).len() as u32).sum(),
        };
        if self.roles.demand.is_none() && self.rows.iter().map(implied).eq(demands.iter().copied()) {
            return;
        }
        let column = self.roles.demand.unwrap_or_else(|| self.add_column("demand".to_owned()));
        self.roles.demand = Some(column);
        for (row, demand) in self.rows.iter_mut().zip(demands) {
            if decimal(&row[column]) != Some(demand.into()) {
                row[column] = demand.to_string();
            }
        }
    }

    fn set_channels(&mut self, plan: &Assignment) {
        if self.roles.channels.is_empty() {
            let column = self.add_column("channels".to_owned());
            self.roles.channels.push(column);
        }
        let most = plan.channels().iter().map(Vec::len).max().unwrap_or(0);
        while self.roles.channels.len() < most
            && let Some(title) = self.roles.channels.last().and_then(|&last| next_title(&self.titles[last]))
        {
            let column = self.add_column(title);
            self.roles.channels.push(column);
        }
        for (row, held) in self.rows.iter_mut().zip(plan.channels()) {
            fill_channel_columns(row, &self.roles.channels, held);
        }
    }

    /// A list that had no heading gets one.
    fn title_untitled(&mut self, surface: Surface) {
        if !self.titles[self.roles.east].is_empty() {
            return;
        }
        for (key, column) in self.keyed_columns(surface) {
            if self.titles[column].is_empty() {
                self.titles[column] = key.to_owned();
            }
        }
    }

    /// Each column that has a role, with its key in `--columns`.
    fn keyed_columns(&self, surface: Surface) -> Vec<(&'static str, usize)> {
        let roles = &self.roles;
        let [east, north] = if surface == Surface::Earth { ["lon", "lat"] } else { ["x", "y"] };
        let keyed = [
            ("name", roles.name.first().copied()),
            ("site", roles.site),
            ("sector", roles.sector),
            ("azimuth", roles.azimuth),
            ("demand", roles.demand),
            (north, Some(roles.north)),
            (east, Some(roles.east)),
        ];
        keyed.into_iter().filter_map(|(key, column)| Some((key, column?))).collect()
    }

    fn columns_flag(&self, surface: Surface) -> String {
        let keyed = self.keyed_columns(surface);
        let mut entries: Vec<String> = keyed.iter().map(|(key, column)| format!("{key}={}", column + 1)).collect();
        for key in ["name", "demand"] {
            if keyed.iter().all(|(known, _)| *known != key) {
                entries.push(format!("{key}=none"));
            }
        }
        entries.join(",")
    }
}

/// Never with just three decimals, which could be thousands.
fn plain_decimal(number: f64, has_decimal_commas: bool) -> String {
    let mut text = number.to_string();
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
        text.push('0');
    }
    if has_decimal_commas { text.replace('.', ",") } else { text }
}

fn listed(field: &str) -> Vec<Channel> {
    let numbers = field.split([' ', ';', '|', ',', '[', ']', '(', ')', '{', '}']).filter_map(decimal);
    numbers.map(|number| number as Channel).collect()
}

/// The title of a further column after one that holds a single channel. `None` after one that holds a list.
fn next_title(title: &str) -> Option<String> {
    let stem = title.trim_end_matches(|c: char| c.is_ascii_digit());
    if let Ok(number) = title[stem.len()..].parse::<u32>() {
        return Some(format!("{stem}{}", u64::from(number) + 1));
    }
    headings::is_control_channel(title).then(|| "tch1".to_owned())
}

/// A channel that the row had stays in its column, so that a control channel stays one. The last column takes the rest.
fn fill_channel_columns(row: &mut [String], columns: &[usize], held: &[Channel]) {
    let Some((&last, single)) = columns.split_last() else { return };
    let mut unplaced = held.to_vec();
    let mut free = Vec::new();
    for &column in single {
        let old = listed(&row[column]);
        match unplaced.iter().position(|&channel| old == [channel]) {
            Some(place) => _ = unplaced.remove(place),
            None => free.push(column),
        }
    }
    let mut unplaced = unplaced.into_iter();
    for column in free {
        row[column] = spaced(unplaced.next());
    }
    row[last] = spaced(unplaced);
}
