//! A lesson: pages of text, each with explorer commands that set the scene. Version 1, in TOML.

use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use crate::engine::Options;
use crate::formats::{self, Source};
use crate::model::text::printable;
use crate::model::{Error, Result};
use crate::timeline::Recipe;

macro_rules! embed {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../assets/lessons/", $name, ".toml")))),*] };
}

const BUILT_IN: [(&str, &str); 6] = embed!["problem", "ordering", "assignment", "compression", "smoothing", "tuning"];

/// A part of the screen that a page can point at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Spot {
    Header,
    View,
    /// The sentence.
    Step,
    Band,
    Algorithm,
    List,
    Timeline,
}

#[derive(Clone, Debug)]
pub struct Page {
    /// With `{names}` for the run's numbers.
    pub text: String,
    pub commands: Vec<String>,
    pub point: Option<Spot>,
    pub line: usize,
}

#[derive(Clone, Debug)]
pub struct Lesson {
    pub file: String,
    pub title: String,
    pub recipe: Recipe,
    /// At least one.
    pub pages: Vec<Page>,
    /// Its place among the built-in lessons, from 0.
    pub number: Option<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    #[serde(rename = "version")]
    _version: Option<u32>,
    title: String,
    instance: Spanned<String>,
    #[serde(default)]
    options: Options,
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
}

impl Lesson {
    pub fn built_in() -> Result<Vec<Arc<Self>>> {
        let read = |(number, (name, text))| {
            Ok(Arc::new(Self { number: Some(number), ..Self::read(&Source::from_bytes(name, text))? }))
        };
        BUILT_IN.into_iter().enumerate().map(read).collect()
    }

    /// A built-in lesson by its number from 1 or its name, or else a file.
    pub fn open(name: &str) -> Result<Arc<Self>> {
        let is_it = |&number: &usize| BUILT_IN[number].0 == name || (number + 1).to_string() == name;
        match (0..BUILT_IN.len()).find(is_it) {
            Some(number) => Ok(Self::built_in()?.swap_remove(number)),
            None if Path::new(name).exists() => Ok(Arc::new(Self::read(&Source::file(Path::new(name))?)?)),
            None => Err(Error::new(
                "there is no such lesson or file",
                format!("Give a number from 1 to {}, or a path", BUILT_IN.len()),
            )
            .in_file(name)),
        }
    }

    pub fn read(source: &Source) -> Result<Self> {
        let noted = source.read_text(|text, _| {
            // TOML allows no no-break space between its keys and values.
            let text = &text.replace('\u{a0}', " ");
            let line_at = |offset: usize| {
                1 + text.as_bytes()[..offset.min(text.len())].iter().filter(|&&byte| byte == b'\n').count()
            };
            let refuse = |error: toml::de::Error| {
                Error::new(error.message(), "See the lesson format in docs/teaching.md")
                    .at_line(line_at(error.span().map_or(0, |span| span.start)))
            };
            let version =
                toml::from_str::<toml::Table>(text).map_err(refuse)?.get("version").and_then(toml::Value::as_integer);
            if let Some(version) = version.filter(|&version| version != 1) {
                return Err(Error::new(
                    format!("the lesson is version {version}, but this hexspan reads version 1"),
                    "Install a newer hexspan",
                )
                .at_line(1));
            }
            let document: Document = toml::from_str(text).map_err(refuse)?;
            if document.page.is_empty() {
                return Err(Error::new("the lesson has no pages", "Add a [[page]] with some `text`").at_line(1));
            }
            let named = Path::new(document.instance.get_ref());
            let beside = source.path.as_deref().and_then(Path::parent).map(|folder| folder.join(named));
            let instance = match (beside, formats::builtin::text(document.instance.get_ref())) {
                (Some(path), built_in) if path.is_file() || built_in.is_none() => Source::file(&path),
                (_, built_in) => Ok(Source::from_bytes(document.instance.get_ref(), built_in.unwrap_or_default())),
            };
            let instance = instance.and_then(|source| formats::read_instance(&source)).map_err(|error| {
                Error::new(format!("its instance cannot be opened: {}", error.place_and_cause()), error.remedy)
                    .at_line(line_at(document.instance.span().start))
            })?;
            document.options.check(instance.value.problem())?;
            let page = |page: Spanned<PageDocument>| {
                let (line, PageDocument { text, commands, point }) = (line_at(page.span().start), page.into_inner());
                Page { text: printable(&text.split_whitespace().collect::<Vec<_>>().join(" ")), commands, point, line }
            };
            let (recipe, pages) =
                (Recipe::new(instance.value, document.options), document.page.into_iter().map(page).collect());
            Ok(Self { file: source.name.clone(), title: printable(&document.title), recipe, pages, number: None })
        });
        noted.map(|noted| noted.value)
    }
}

/// A page as it is shown.
pub struct OpenPage {
    pub lesson: Arc<Lesson>,
    pub number: usize,
    /// The step, try and beat that the page is about.
    pub cursor: (usize, Option<u64>, usize),
    /// The page's text, with the run's numbers in it.
    pub text: String,
}

impl OpenPage {
    /// The part of the screen that it points at.
    pub fn spot(&self) -> Option<Spot> {
        self.lesson.pages[self.number].point
    }
}
