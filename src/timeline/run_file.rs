//! The run file: a recipe, and the moment at which it was left. It holds no steps, because the engine
//! gives the same ones on every machine. It has the oldest version that holds its instance and its runs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::run_variant::{VERSION_OF_ORIGINS, Variant};
use super::{Breakpoint, Recipe};
use crate::engine::{Event, Options};
use crate::formats::text::json::{self, Envelope, Whole};
use crate::formats::{self, Diagnostics, Format, ReadOptions, Source, WithDiagnostics, instance};
use crate::model::{Error, Instance, Result};

const FORMAT: &str = "hexspan-run";
/// A file with no `{` in so many of its first bytes is not worth decoding as JSON.
const BYTES_SNIFFED: usize = 4096;

/// A run as the user left it.
#[derive(Clone, Debug, PartialEq)]
pub struct Session {
    pub recipe: Recipe,
    pub step: usize,
    pub breakpoints: Vec<Breakpoint>,
    /// The run that it is being compared with.
    pub compared: Option<Recipe>,
    /// The explorer's view state, which only the explorer reads.
    pub screen: Option<serde_json::Value>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    format: String,
    version: Whole,
    instance: instance::json::Document,
    run: Variant,
    #[serde(default)]
    step: usize,
    #[serde(default)]
    breakpoints: Vec<Breakpoint>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    compared: Option<Variant>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    screen: Option<serde_json::Value>,
}

impl Session {
    pub fn new(recipe: Recipe) -> Self {
        Self { recipe, step: 0, breakpoints: Vec::new(), compared: None, screen: None }
    }

    /// Whether `source` is a run file rather than an instance.
    pub fn is_in(source: &Source) -> bool {
        let opens_brace = source.bytes.iter().take(BYTES_SNIFFED).any(|&byte| byte == b'{');
        let may_be_json = source.options.format.is_none_or(|format| format == Format::Json);
        if !opens_brace || !may_be_json {
            return false;
        }
        source.read_text(|text, _| says_it_is_a_run(text)).is_ok_and(|answer| answer.value)
    }

    /// A run file, or else an instance at the start of a run with the default options.
    pub fn open(source: &Source) -> Result<WithDiagnostics<Self>> {
        if Self::is_in(source) {
            return source.read_text(|text, diagnostics| Self::read(text)?.limited_by(&source.options, diagnostics));
        }
        let WithDiagnostics { value: instance, diagnostics } = formats::read_instance(source)?;
        let session = Self::new(Recipe::new(instance, Options::default()));
        Ok(WithDiagnostics { value: session, diagnostics })
    }

    /// A network at the start of its run is opened on the plan in its own columns instead, if it has one.
    pub fn on_sheets_plan(opened: &mut WithDiagnostics<Self>) {
        match opened.value.recipe.with_sheets_plan() {
            Ok(Some(recipe)) => opened.value.recipe = recipe,
            Ok(None) => {}
            Err(error) => opened.diagnostics.warn(format!("its own plan is not shown, since {}", error.cause)),
        }
    }

    /// Applies any limits in `options`. That starts the run afresh, since edits, steps and the
    /// compared run belong to the instance as it was saved.
    fn limited_by(self, options: &ReadOptions, diagnostics: &mut Diagnostics) -> Result<Self> {
        let Some(instance) = options.limit(&self.recipe.instance, diagnostics)? else { return Ok(self) };
        if !self.recipe.edits.is_empty() {
            diagnostics.warn("the saved edits belong to the saved band, so this run has none");
        }
        Ok(Self::new(Recipe { instance: instance.into(), ..self.recipe.without_edits() }))
    }

    fn read(text: &str) -> Result<Self> {
        Envelope::read(text)?.check_version(text, VERSION_OF_ORIGINS)?;
        let document: Document = json::parse(text, "Undo the change to the file, or save the run again")?;
        let instance = Arc::new(document.instance.into_instance(text)?);
        if !document.breakpoints.iter().all(|breakpoint| can_exist(breakpoint, &instance)) {
            let error = Error::new("a breakpoint names a cell or a kind of step that does not exist", "Remove it");
            return Err(error.at_line(json::line_of(text, "breakpoints", None)));
        }
        let at_its_key = |error: Error| {
            let line = json::line_of(text, error.field.unwrap_or("run"), None);
            error.at_line(line)
        };
        let recipe = document.run.into_recipe(&instance).map_err(at_its_key)?;
        if let Err(error) = recipe.options.check(instance.problem()) {
            return Err(error.at_line(json::line_of(text, "options", None)));
        }
        let compared =
            document.compared.map(|variant| variant.into_recipe(&instance)).transpose().map_err(at_its_key)?;
        Ok(Self { recipe, step: document.step, breakpoints: document.breakpoints, compared, screen: document.screen })
    }

    pub fn to_json(&self) -> String {
        let run = Variant::of(&self.recipe);
        let compared = self.compared.as_ref().map(Variant::of);
        let of_breakpoints = self.breakpoints.contains(&Breakpoint::Violation).then_some(VERSION_OF_ORIGINS);
        let versions = compared.iter().chain([&run]).map(Variant::version).chain(of_breakpoints);
        let version = versions.fold(instance::json::version_of(&self.recipe.instance), u32::max);
        json::layout(&Document {
            format: FORMAT.to_owned(),
            version: Whole(version),
            instance: instance::json::Document::of(&self.recipe.instance),
            run,
            step: self.step,
            breakpoints: self.breakpoints.clone(),
            compared,
            screen: self.screen.clone(),
        })
    }
}

fn says_it_is_a_run(text: &str) -> Result<bool> {
    // Searching is much quicker than parsing a large instance.
    if !text.contains(FORMAT) {
        return Ok(false);
    }
    let envelope = Envelope::read(text)?;
    Ok(envelope.format.is_some_and(|format| format == FORMAT))
}

fn can_exist(breakpoint: &Breakpoint, instance: &Instance) -> bool {
    match breakpoint {
        Breakpoint::Cell(cell) => cell.index() < instance.cell_count(),
        Breakpoint::Kind(kind) => Event::KINDS.contains(&kind.as_str()),
        Breakpoint::Channel(_) | Breakpoint::Span(_) | Breakpoint::Violation => true,
    }
}
