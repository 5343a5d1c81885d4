//! A lesson: pages of text, each with explorer commands that set the scene. In TOML.

use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use crate::engine::Options;
use crate::formats::{self, Source};
use crate::model::text::printable;
use crate::model::{CallId, Error, Instance, Result};
use crate::scene::Snapshot;
use crate::timeline::Recipe;

/// Version 2 added `hide` and `introduce`.
const NEWEST_VERSION: i64 = 2;

macro_rules! embed {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../assets/lessons/", $name, ".toml")))),*] };
}

/// Each one's name and text.
const BUILT_IN: [(&str, &str); 6] = embed!["problem", "ordering", "assignment", "compression", "smoothing", "tuning"];

/// A part of the screen that a page can point at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Spot {
    Header,
    View,
    /// The sentence.
    Step,
    #[serde(rename = "band", alias = "picture")]
    Picture,
    Algorithm,
    List,
    Timeline,
}

/// Something on the screen that a lesson can hold back until a page introduces it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Topic {
    Span,
    Y,
    /// And all else that the header says of the plan.
    Bound,
    /// And the options.
    Seed,
    /// The calls that come next.
    Queue,
    /// Whatever else stands beside the map, and the offer to list the tries.
    List,
    Timeline,
}

#[derive(Clone, Debug)]
pub struct Page {
    /// With `{names}` for the run's numbers.
    pub text: String,
    pub commands: Vec<String>,
    pub point: Option<Spot>,
    pub introduces: Vec<Topic>,
    /// Where it starts in the file, for errors.
    pub line: usize,
}

#[derive(Clone, Debug)]
pub struct Lesson {
    pub file: String,
    pub title: String,
    pub recipe: Recipe,
    pub hidden: Vec<Topic>,
    /// At least one.
    pub pages: Vec<Page>,
    /// Its place among the built-in lessons, from 0.
    pub number: Option<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    /// Checked before the rest is read.
    #[serde(rename = "version")]
    _version: Option<u32>,
    title: String,
    instance: Spanned<String>,
    #[serde(default)]
    options: Options,
    #[serde(default)]
    hide: Vec<Topic>,
    #[serde(default)]
    page: Vec<Spanned<PageDocument>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PageDocument {
    text: String,
    #[serde(default, rename = "do")]
    commands: Vec<String>,
    point: Option<Spot>,
    #[serde(default)]
    introduce: Vec<Topic>,
}

impl Lesson {
    pub fn built_in() -> Result<Vec<Arc<Self>>> {
        let mut lessons = Vec::new();
        for (number, (name, text)) in BUILT_IN.into_iter().enumerate() {
            let mut lesson = Self::read(&Source::from_bytes(name, text))?;
            lesson.number = Some(number);
            lessons.push(Arc::new(lesson));
        }
        Ok(lessons)
    }

    /// A built-in lesson by its number from 1 or its name, or else a file.
    pub fn open(name: &str) -> Result<Arc<Self>> {
        for (number, (built_in_name, _)) in BUILT_IN.into_iter().enumerate() {
            if name == built_in_name || name == (number + 1).to_string() {
                return Ok(Self::built_in()?.swap_remove(number));
            }
        }
        let path = Path::new(name);
        if !path.exists() {
            let remedy = format!("Give a number from 1 to {}, or a path", BUILT_IN.len());
            return Err(Error::new("there is no such lesson or file", remedy).in_file(name));
        }
        let lesson = Self::read(&Source::file(path)?)?;
        Ok(Arc::new(lesson))
    }

    pub fn read(source: &Source) -> Result<Self> {
        let lesson = source.read_text(|text, _| Self::parse(source, text))?;
        Ok(lesson.value)
    }

    fn parse(source: &Source, text: &str) -> Result<Self> {
        // TOML allows no no-break space between its keys and values.
        let text = &text.replace('\u{a0}', " ");
        check_version(text)?;
        let document: Document = toml::from_str(text).map_err(|error| toml_error(text, &error))?;
        if document.page.is_empty() {
            return Err(Error::new("the lesson has no pages", "Add a [[page]] with some `text`").at_line(1));
        }
        let instance = open_instance(source, document.instance.get_ref()).map_err(|error| {
            let cause = format!("its instance cannot be opened: {}", error.place_and_cause());
            Error::new(cause, error.remedy).at_line(line_at(text, document.instance.span().start))
        })?;
        document.options.check(instance.problem())?;
        Ok(Self {
            file: source.name.clone(),
            title: printable(&document.title),
            recipe: Recipe::new(instance, document.options),
            hidden: document.hide,
            pages: document.page.into_iter().map(|page| Page::of(page, text)).collect(),
            number: None,
        })
    }
}

impl Page {
    fn of(page: Spanned<PageDocument>, file_text: &str) -> Self {
        let line = line_at(file_text, page.span().start);
        let PageDocument { text, commands, point, introduce } = page.into_inner();
        // The screen wraps the text, so the file's own line breaks go.
        let words: Vec<&str> = text.split_whitespace().collect();
        Self { text: printable(&words.join(" ")), commands, point, introduces: introduce, line }
    }
}

/// Comes first, so that a newer lesson is not refused for a key that this version lacks.
fn check_version(text: &str) -> Result<()> {
    let table: toml::Table = toml::from_str(text).map_err(|error| toml_error(text, &error))?;
    let version = table.get("version").and_then(toml::Value::as_integer).unwrap_or(1);
    if !(1..=NEWEST_VERSION).contains(&version) {
        let cause = format!("the lesson is version {version}, but this hexspan reads versions 1 to {NEWEST_VERSION}");
        return Err(Error::new(cause, "Install a newer hexspan").at_line(1));
    }
    Ok(())
}

/// A file beside the lesson, or else a built-in instance.
fn open_instance(lesson: &Source, name: &str) -> Result<Instance> {
    let built_in = formats::builtin::text(name);
    let folder = lesson.path.as_deref().and_then(Path::parent);
    let source = match folder.map(|folder| folder.join(name)) {
        Some(path) if path.is_file() || built_in.is_none() => Source::file(&path)?,
        _ => Source::from_bytes(name, built_in.unwrap_or_default()),
    };
    Ok(formats::read_instance(&source)?.value)
}

fn toml_error(text: &str, error: &toml::de::Error) -> Error {
    let offset = error.span().map_or(0, |span| span.start);
    Error::new(error.message(), "See the lesson format in docs/teaching.md").at_line(line_at(text, offset))
}

/// The line, from 1, of the byte at `offset`.
fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// A page as it is shown.
pub struct OpenPage {
    pub lesson: Arc<Lesson>,
    pub number: usize,
    /// The step, try and beat that the page is about.
    pub cursor: (usize, Option<u64>, usize),
    /// The page's text, with the run's numbers in it.
    pub text: String,
    /// It is about a plan by hand, and so stays open while the student places calls.
    pub is_by_hand: bool,
    /// The call that it has the student try out. A page that starts from an empty band has none.
    pub held_call: Option<CallId>,
}

impl OpenPage {
    /// `snapshot` is what the page's commands have led to.
    pub fn new(lesson: Arc<Lesson>, number: usize, text: String, snapshot: &Snapshot) -> Self {
        let recipe = snapshot.recipe();
        let held_call = snapshot.playhead.held().filter(|_| !recipe.edits.is_empty());
        Self {
            lesson,
            number,
            cursor: snapshot.playhead.cursor(),
            text,
            is_by_hand: recipe.origin.is_by_hand(),
            held_call,
        }
    }

    /// Whether no page so far has introduced `topic`, which the lesson holds back.
    pub fn hides(&self, topic: Topic) -> bool {
        let pages_so_far = &self.lesson.pages[..=self.number];
        let is_pointed_at =
            matches!((topic, self.spot()), (Topic::List, Some(Spot::List)) | (Topic::Timeline, Some(Spot::Timeline)));
        let is_introduced = pages_so_far.iter().any(|page| page.introduces.contains(&topic));
        self.lesson.hidden.contains(&topic) && !is_introduced && !is_pointed_at
    }

    /// The part of the screen that it points at.
    pub fn spot(&self) -> Option<Spot> {
        self.lesson.pages[self.number].point
    }
}
