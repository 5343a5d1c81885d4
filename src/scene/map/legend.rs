//! What the fills on the map mean. Only those that are on it are listed.

use super::shading::Scale;
use super::{CellMark, Map};
use crate::model::text::to_digits;
use crate::scene::heat::HeatScale;
use crate::scene::{Fill, ListKind, Shading, Tint, View};

/// Some fills that belong together, and their meaning.
#[derive(Clone, Debug, PartialEq)]
pub struct LegendEntry {
    /// Words before the samples, or none.
    pub lead: String,
    pub samples: Vec<Fill>,
    pub text: String,
}

impl LegendEntry {
    fn new(fill: Fill, text: impl Into<String>) -> Self {
        Self { lead: String::new(), samples: vec![fill], text: text.into() }
    }
}

impl Map<'_> {
    /// The fills that stand out come first.
    pub fn legend(&self) -> Vec<LegendEntry> {
        let mut tints = Vec::new();
        let mut has_shades = false;
        let mut has_heat = false;
        let mut has_groups = false;
        let mut has_selected = false;
        for &fill in &self.fills {
            match fill {
                Fill::Tinted(tint) if !tints.contains(&tint) => tints.push(tint),
                Fill::Tinted(_) => {}
                Fill::Shade(_) | Fill::Room(_) => has_shades = true,
                Fill::Heat(_) => has_heat = true,
                Fill::Group(_) => has_groups = true,
                Fill::Selected => has_selected = true,
            }
        }
        tints.sort_by_key(|&tint| place_in_legend(tint));
        let mut entries = Vec::new();
        if has_shades && let Some(scale) = &self.shading.scale {
            entries.extend(scale_entries(scale));
        }
        if has_heat {
            entries.extend(heat_entries(self.snapshot.heat_scale()));
        }
        for (mark, meaning) in [(CellMark::Violation, "violation"), (CellMark::Changed, "changed")] {
            if self.marks.contains(&Some(mark)) {
                let text = format!("{} {meaning}", mark.glyph());
                entries.push(LegendEntry { lead: String::new(), samples: Vec::new(), text });
            }
        }
        if has_groups {
            let samples = (0..3).map(Fill::Group).collect();
            entries.push(LegendEntry { lead: String::new(), samples, text: "share their channels".to_owned() });
        }
        if has_selected {
            entries.push(LegendEntry::new(Fill::Selected, "selected"));
        }
        for tint in tints {
            let meaning = self.meaning(tint);
            match entries.last_mut() {
                Some(last) if last.text == meaning => last.samples.push(Fill::Tinted(tint)),
                _ => entries.push(LegendEntry::new(Fill::Tinted(tint), meaning)),
            }
        }
        entries
    }

    fn meaning(&self, tint: Tint) -> String {
        let viewpoint = &self.snapshot.viewpoint;
        if viewpoint.view == View::Reuse {
            return meaning_in_reuse_view(tint, self.channel, self.extent[0]);
        }
        let mut letters: Vec<String> =
            self.roles.iter().filter(|role| role.tint == tint).map(|role| role.letter.into()).collect();
        letters.dedup();
        let lane = self.snapshot.rules.lanes().iter().find(|lane| lane.tint == tint);
        match (tint, lane) {
            (Tint::Clash, _) if !self.unserved.is_empty() => "lacks a channel".to_owned(),
            (Tint::Clash, _) if letters == ["x"] && self.snapshot.playhead.beat.trade.is_none() => {
                "x on top".to_owned()
            }
            (Tint::Clash, _) if self.snapshot.now.faults.is_empty() => "in the way".to_owned(),
            (Tint::Clash, _) => "clashes".to_owned(),
            _ if letters == ["="] => "shares the channel".to_owned(),
            _ if !letters.is_empty() => letters.join(" "),
            (Tint::Partner, _) if self.old_plan().is_some() => "has a new channel".to_owned(),
            (Tint::Stranger, _) if viewpoint.shading == Shading::Reuse && !self.lighting.lights_cells() => {
                "shares none".to_owned()
            }
            (Tint::Stranger, _) if viewpoint.shading == Shading::Room && !self.lighting.lights_cells() => {
                "no room".to_owned()
            }
            (Tint::Stranger, _) => "the rest".to_owned(),
            (Tint::Rival(_), _) if viewpoint.list_kind == ListKind::Bound => "in the proof".to_owned(),
            (Tint::Own | Tint::Rival(_), Some(lane)) => lane.caption(),
            _ if self.snapshot.shows_account() => "no longer fits".to_owned(),
            _ if !self.snapshot.blamed.is_empty() => "in the way".to_owned(),
            _ => "in the list".to_owned(),
        }
    }
}

/// What is marked, then the lanes from the nearest, then the rest.
fn place_in_legend(tint: Tint) -> u8 {
    match tint {
        Tint::Clash => 0,
        Tint::Lead => 1,
        Tint::Partner | Tint::Fixed => 2,
        Tint::Listed => 3,
        Tint::Own => 4,
        Tint::Rival(lane) => 5 + lane,
        Tint::Barred => u8::MAX - 1,
        Tint::Stranger => u8::MAX,
    }
}

fn meaning_in_reuse_view(tint: Tint, channel: u32, lowest: u32) -> String {
    match (tint, channel.checked_sub(1).filter(|&below| below >= lowest)) {
        (Tint::Lead, _) => format!("holds {channel}"),
        (Tint::Rival(_), Some(below)) => format!("holds {below} or {}", channel + 1),
        (Tint::Rival(_), None) => format!("holds {}", channel + 1),
        (Tint::Barred, _) => "barred".to_owned(),
        _ => "the rest".to_owned(),
    }
}

/// The least, the middle and the greatest figure.
fn scale_entries(scale: &Scale) -> Vec<LegendEntry> {
    let mut figures = vec![scale.least, scale.least.midpoint(scale.most), scale.most];
    figures.dedup();
    let mut entries: Vec<LegendEntry> =
        figures.into_iter().map(|figure| LegendEntry::new(scale.shade(figure), figure.to_string())).collect();
    entries[0].lead = scale.name.to_owned();
    entries
}

fn heat_entries(scale: HeatScale) -> Vec<LegendEntry> {
    let half = scale.hottest / 2.0;
    vec![
        LegendEntry::new(scale.fill(0.0), format!("<{}", scale.least_shown())),
        LegendEntry::new(scale.fill(half), to_digits(half, 3).to_string()),
        LegendEntry::new(scale.fill(scale.hottest), format!("{}+", scale.hottest)),
    ]
}
