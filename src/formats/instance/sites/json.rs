//! The `sites` key of an instance.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::reuse::StatedRule;
use crate::model::sites::{ColumnRoles, Original, Place, ReuseRule, Sector, SiteTable, Sites, Surface};
use crate::model::{Error, Instance, Result};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Document {
    surface: Surface,
    /// Without it, another key gives the separations.
    #[serde(skip_serializing_if = "Option::is_none")]
    reuse: Option<String>,
    places: Vec<Place>,
    #[serde(skip_serializing_if = "Option::is_none")]
    azimuths: Option<Vec<Option<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    names: Option<Vec<Option<String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    list: Option<ListDocument>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ListDocument {
    titles: Vec<String>,
    roles: ColumnRoles,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    semicolons: bool,
    rows: Vec<Vec<String>>,
}

impl Document {
    pub fn of(instance: &Instance) -> Option<Self> {
        let sites = instance.sites()?;
        Some(Self {
            surface: sites.surface,
            reuse: instance.reuse_rule().map(ReuseRule::to_string),
            places: sites.sectors.iter().map(|sector| sector.place).collect(),
            azimuths: unless_all_missing(sites.sectors.iter().map(|sector| sector.azimuth).collect()),
            names: unless_all_missing(sites.sectors.iter().map(|sector| sector.site.clone()).collect()),
            list: sites.table.as_ref().map(ListDocument::of),
        })
    }

    pub fn into_sites(self) -> Result<(Arc<Sites>, Option<ReuseRule>)> {
        let rule = self.reuse.map(|text| StatedRule::parse(&text, self.surface)).transpose()?;
        let azimuths = one_for_each(self.azimuths, self.places.len(), "azimuths")?;
        let names = one_for_each(self.names, self.places.len(), "names")?;
        let mut sectors = Vec::with_capacity(self.places.len());
        for ((place, azimuth), site) in self.places.into_iter().zip(azimuths).zip(names) {
            sectors.push(Sector { place, azimuth, site });
        }
        let sites = Sites { surface: self.surface, sectors, table: self.list.map(ListDocument::into_table) };
        Ok((sites.into(), rule.map(StatedRule::into_rule)))
    }
}

impl ListDocument {
    fn of(table: &SiteTable) -> Self {
        Self {
            titles: table.titles.clone(),
            roles: table.roles.clone(),
            semicolons: table.has_semicolons,
            rows: table.rows.iter().map(|row| row.to_vec()).collect(),
        }
    }

    fn into_table(self) -> SiteTable {
        let rows = self.rows.into_iter().map(Arc::from).collect();
        SiteTable {
            titles: self.titles,
            rows,
            roles: self.roles,
            has_semicolons: self.semicolons,
            other_lines: 0,
            original: Original::default(),
        }
    }
}

fn unless_all_missing<T>(values: Vec<Option<T>>) -> Option<Vec<Option<T>>> {
    values.iter().any(Option::is_some).then_some(values)
}

fn one_for_each<T: Clone>(values: Option<Vec<Option<T>>>, count: usize, key: &str) -> Result<Vec<Option<T>>> {
    let values = values.unwrap_or_else(|| vec![None; count]);
    if values.len() != count {
        let cause = format!("there are {} {key} for {count} places", values.len());
        return Err(Error::new(cause, "Give one for each place, or null"));
    }
    Ok(values)
}
