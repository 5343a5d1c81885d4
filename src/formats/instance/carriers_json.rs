//! The `carriers` key of an instance: what differs between a cell's control carrier and its others.

use serde::{Deserialize, Serialize};

use crate::formats::text::json::Whole;
use crate::model::{Assignment, CarrierRule, CellId, Error, Instance, Result};

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Document {
    /// The control carriers are known, though no separation depends on them.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    alike: bool,
    /// Two cells, and then control to control, control to traffic, traffic to control, and traffic to traffic.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    separations: Vec<[Whole; 6]>,
    /// A cell, and the channel of its control carrier.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    control_pins: Vec<[Whole; 2]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    traffic_pins: Vec<[Whole; 2]>,
}

impl Document {
    pub fn of(instance: &Instance) -> Option<Self> {
        instance.details().carriers.as_ref()?;
        let mut document = Self { alike: instance.alike().is_some(), ..Self::default() };
        for rule in instance.carrier_rules() {
            let CarrierRule { cells: [a, b], gaps: [[first, second], [third, fourth]] } = rule;
            if rule.gaps != [[rule.largest(); 2]; 2] {
                document.separations.push([a, b, first, second, third, fourth].map(Whole));
            }
        }
        let pins = instance.merged(Assignment::new(instance.problem().all_pins()));
        for (cell, &control) in pins.control().iter().enumerate() {
            let entry = |channel| [Whole(cell as u32), Whole(channel)];
            document.control_pins.extend(control.map(entry));
            document.traffic_pins.extend(pins.traffic(cell).into_iter().map(entry));
        }
        Some(document)
    }

    /// `whole` has the largest separation of each pair.
    pub fn split(self, whole: Instance) -> Result<Instance> {
        let mut rules: Vec<CarrierRule> = Vec::new();
        for entry in &self.separations {
            rules.push(rule_of(entry.map(|Whole(number)| number), &whole)?);
        }
        rules.sort_by_key(|rule| rule.cells);
        if let Some(twice) = rules.windows(2).find(|pair| pair[0].cells == pair[1].cells) {
            let [a, b] = twice[0].cells;
            return Err(Error::new(format!("`carriers` has cells {a} and {b} twice"), "List each pair once"));
        }
        let pins = self.pins(whole.cell_count())?;
        let mut instance = whole.split_by_carrier(&rules)?;
        if self.alike || instance.details().band.control.is_some() {
            instance = instance.with_control_carriers()?;
        }
        if pins.served() == 0 {
            return Ok(instance);
        }
        instance.with_pins(&instance.parted(pins))
    }

    fn pins(&self, cell_count: usize) -> Result<Assignment> {
        let mut channels = vec![Vec::new(); cell_count];
        let mut control = vec![None; cell_count];
        for (place, &[Whole(cell), Whole(channel)]) in self.control_pins.iter().chain(&self.traffic_pins).enumerate() {
            let cell = cell as usize;
            let is_control = place < self.control_pins.len();
            if cell >= cell_count || is_control && control[cell].replace(channel).is_some() {
                let cause = format!("a pin in `carriers` is for cell {cell}, which has no such carrier");
                return Err(Error::new(cause, "Count the cells from 0, and pin a control carrier once"));
            }
            channels[cell].push(channel);
        }
        Ok(Assignment::new(channels).with_control(control))
    }
}

fn rule_of([a, b, first, second, third, fourth]: [u32; 6], whole: &Instance) -> Result<CarrierRule> {
    let rule = CarrierRule { cells: [a, b], gaps: [[first, second], [third, fourth]] };
    if a >= b || b as usize >= whole.cell_count() {
        let cause = format!("`carriers` names cells {a} and {b}, which are not two cells in rising order");
        return Err(Error::new(cause, "Count the cells from 0, and give the lower first"));
    }
    let stated = whole.problem().separation(CellId::new(a as usize), CellId::new(b as usize));
    if rule.largest() != stated {
        let cause = format!("cells {a} and {b} have separation {stated}, which is not their largest in `carriers`");
        return Err(Error::new(cause, "Make the two agree"));
    }
    Ok(rule)
}
