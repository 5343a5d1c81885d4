//! The recipes that open someone's plan from a file.

use super::origin::SHEETS_PLAN;
use super::recipe::{check_channels, check_fit};
use super::{LoggedMove, Origin, Placing, Recipe, Then, log};
use crate::formats::plan::PlanWithStrays;
use crate::formats::{self, Source, WithDiagnostics};
use crate::model::text::counted;
use crate::model::{Assignment, CellId, Channel, Error, Instance, Result, first_broken_rule};

impl Recipe {
    /// The run that makes the placings or the moves in the rows of `source`.
    pub fn replaying_file(&self, source: &Source) -> Result<WithDiagnostics<Self>> {
        let WithDiagnostics { value: log, mut diagnostics } = formats::read_log(source, &self.instance)?;
        let Some(log) = log else { return self.replaying_placings(source) };
        let (moves, undoable) = log::doable(&self.instance, &log.rows);
        let fault = undoable.or(log.fault).map(|fault| fault.in_file(&source.name));
        if moves.is_empty() {
            let no_rows =
                || Error::new("the log has no moves", "Write a row for each").at_line(1).in_file(&source.name);
            return Err(fault.unwrap_or_else(no_rows));
        }
        if let Some(fault) = fault {
            diagnostics
                .warn(format!("{fault} The replay ends before that row, after {}.", counted(moves.len(), "move")));
        }
        let channels = moves.iter().filter_map(|logged| logged.to);
        check_channels(&self.instance, channels).map_err(|error| error.in_file(&source.name))?;
        let as_placing = |logged: &LoggedMove| Some((logged.cell, logged.to?).into()).filter(|_| logged.from.is_none());
        // Where no call ever moves, hindsight can judge each step.
        let recipe = match moves.iter().map(as_placing).collect() {
            Some(placings) => self.replaying(placings),
            None => self.with_origin(Origin::Log { moves: moves.into(), then: Then::Nothing }),
        };
        Ok(WithDiagnostics { value: recipe, diagnostics })
    }

    fn replaying_placings(&self, source: &Source) -> Result<WithDiagnostics<Self>> {
        let WithDiagnostics { value: rows, mut diagnostics } = formats::read_placings(source, &self.instance)?;
        let in_file = |error: Error| error.in_file(&source.name);
        if rows.is_empty() {
            let error = Error::new("the plan has no channels to replay", "Write a cell,channel row for each call");
            return Err(in_file(error.at_line(1)));
        }
        check_channels(&self.instance, rows.iter().map(|&(_, channel)| channel)).map_err(in_file)?;
        if let Some(fault) = first_broken_rule(self.instance.problem(), &plan_of(&self.instance, &rows)) {
            diagnostics.warn(format!("{} breaks a rule: {}", source.name, fault.describe(&self.instance)));
        }
        let placings = rows.into_iter().map(Placing::from).collect();
        Ok(WithDiagnostics { value: self.replaying(placings), diagnostics })
    }

    /// The plan in `source`, and `then` those phases. Channels that the plan fixes become pins.
    pub fn with_plan_file(&self, source: &Source, then: Then) -> Result<WithDiagnostics<Self>> {
        let read = if then == Then::Nothing { formats::read_any_plan } else { formats::read_old_plan };
        let WithDiagnostics { value: PlanWithStrays { plan, strays }, mut diagnostics } = read(source, &self.instance)?;
        check_fit(&self.instance, &plan).map_err(|error| error.in_file(&source.name))?;
        let origin = Origin::Given { plan: plan.into(), name: source.file_name(), strays: strays.into(), then };
        let mut recipe = self.with_origin(origin);
        match formats::with_fixed_channels(source, &self.instance) {
            Ok(Some(pinned)) => recipe.instance = pinned.into(),
            Ok(None) => {}
            // A plan that breaks rules must still be shown.
            Err(error) => diagnostics.warn(format!("its fixed channels are not pinned, since {}", error.cause)),
        }
        Ok(WithDiagnostics { value: recipe, diagnostics })
    }

    /// The plan in the columns of the list that the network was read from. `None` if they hold no channel.
    pub fn with_sheets_plan(&self) -> Result<Option<Self>> {
        if !self.instance.is_own_plan() {
            return Ok(None);
        }
        // Its warnings were given when the list was read as the network.
        let plan = formats::read_assignment(&formats::own_plan(&self.instance), &self.instance)?.value;
        check_fit(&self.instance, &plan)?;
        Ok((plan.served() > 0).then(|| self.with_origin(Origin::given(plan, SHEETS_PLAN))))
    }
}

fn plan_of(instance: &Instance, rows: &[(CellId, Channel)]) -> Assignment {
    let mut channels = vec![Vec::new(); instance.cell_count()];
    for &(cell, channel) in rows {
        channels[cell.index()].push(channel);
    }
    Assignment::new(channels)
}
