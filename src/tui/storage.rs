//! Opening and saving, knowing what is unsaved, and following a file that another editor changes.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::app::{App, Sequel, Tone};
use super::jobs::Watch;
use super::runs::{self, Loaded, Past};
use super::screen::Screen;
use super::{View, takeaway};
use crate::export::svg::Picture;
use crate::formats::{self, Noted, Source, files};
use crate::model::{Error, Result};
use crate::timeline::Recipe;
use crate::timeline::run_file::Session;

/// What is safely on disk.
pub struct Stored {
    recipe: Recipe,
    /// The instance file that is followed, and how it last looked.
    file: Option<(PathBuf, Stamp)>,
    run_file: Option<PathBuf>,
}

type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok().filter(std::fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Stored {
    pub fn new(recipe: Recipe, file: Option<&Path>) -> Self {
        Self { recipe, file: file.map(|path| (path.to_owned(), stamp(path))), run_file: None }
    }

    pub fn is_blank(&self) -> bool {
        self.recipe.instance.cell_count() == 0
    }

    pub fn follows_a_file(&self) -> bool {
        self.file.is_some()
    }
}

pub fn expand_home(text: &str) -> PathBuf {
    text.strip_prefix("~/").zip(std::env::home_dir()).map_or_else(|| text.into(), |(rest, home)| home.join(rest))
}

/// Records a session, and gives what puts it on screen in place of everything else.
pub fn load(session: Noted<Session>, source: &Source, watch: &Watch) -> Result<Sequel> {
    let Noted { value: Session { recipe, step, breakpoints, compared, screen }, mut warnings } = session;
    let in_file = |error: Error| error.in_file(&source.name);
    let loaded = Loaded::record(recipe.clone(), step, None, watch).map_err(in_file)?;
    if loaded.now.index < step {
        warnings.push(format!("There is no step {step}, so this is the last."));
    }
    let compared = compared.map(|recipe| runs::record(recipe, usize::MAX, watch)).transpose().map_err(in_file)?;
    let mut screen: Screen = screen.map_or(Ok(Screen::default()), serde_json::from_value).unwrap_or_else(|error| {
        warnings.push(format!("The saved view could not be restored: {error}."));
        Screen::default()
    });
    screen.fit_to(recipe.instance.problem());
    let (path, is_run) = (source.path.as_deref(), Session::is_in(source));
    let stored = Stored {
        run_file: path.filter(|_| is_run).map(Path::to_owned),
        ..Stored::new(recipe, path.filter(|_| !is_run))
    };
    Ok(Box::new(move |app: &mut App| {
        (app.editor, app.course) = (None, None);
        app.show(loaded);
        (app.screen, app.breakpoints, app.compared, app.stored, app.past) =
            (screen, breakpoints, compared, stored, Past::default());
        app.warn(&warnings);
    }))
}

impl App {
    /// Starts to record `session`, which was read from `source`.
    pub fn open(&mut self, session: Noted<Session>, source: Source) {
        self.spawn("Recording", move |watch| load(session, &source, watch));
    }

    pub(super) fn open_path(&mut self, path: PathBuf) {
        self.unless_unsaved("Open another", move |app| {
            app.spawn("Opening", move |watch| {
                Source::instance(&path).and_then(|source| load(Session::open(&source)?, &source, watch))
            });
        });
    }

    pub(super) fn open_assignment(&mut self, path: PathBuf) {
        let recipe = self.recipe().clone();
        self.spawn("Opening", move |_| {
            let source = Source::file(&path)?;
            let Noted { value: plan, warnings } = formats::read_assignment(&source, &recipe.instance)?;
            let recipe = recipe.starting_from(plan).map_err(|error| error.in_file(source.name))?;
            Ok(Box::new(move |app: &mut Self| app.change_run(recipe, 0, move |app, _| app.warn(&warnings))))
        });
    }

    fn warn(&mut self, warnings: &[String]) {
        if !warnings.is_empty() {
            self.say(warnings.join(" · "));
        }
    }

    fn has_unsaved_instance(&self) -> bool {
        self.recipe().instance != self.stored.recipe.instance && self.now.problem().cell_count() > 0
    }

    pub(super) fn has_unsaved_edits(&self) -> bool {
        // A branch that another seed has replaced is still one undo away.
        let is_new = |recipe: &Recipe| !recipe.edits.is_empty() && *recipe != self.stored.recipe;
        let has_new_branch =
            *self.recipe() != self.stored.recipe && self.past.earlier().chain([self.recipe()]).any(is_new);
        self.has_unsaved_instance() || has_new_branch && self.course.is_none()
    }

    /// Does `sequel`, after asking if that would lose edits.
    pub(super) fn unless_unsaved(&mut self, verb: &str, sequel: impl FnOnce(&mut Self) + Send + 'static) {
        if self.has_unsaved_edits() {
            self.confirm(format!("{verb} and lose your unsaved edits? (To keep them, answer n and press S.)"), sequel);
        } else {
            sequel(self);
        }
    }

    /// The instance's name, as far as it is safe in a file name.
    pub(super) fn file_stem(&self) -> String {
        let safe = |c: char| if c.is_alphanumeric() || "-_".contains(c) { c } else { '-' };
        self.now.instance().name().chars().take(60).map(safe).collect()
    }

    pub(super) fn save_suggestion(&self) -> String {
        let named = |path: Option<&PathBuf>, ending| {
            path.map_or_else(|| self.file_stem() + ending, |path| path.display().to_string())
        };
        if self.editor.is_some() {
            // Only JSON keeps the map.
            let own_file = self
                .stored
                .file
                .as_ref()
                .map(|(path, _)| path)
                .filter(|path| files::extension(path, &["json"]).is_ok());
            format!("save-instance {}", named(own_file, ".json"))
        } else {
            format!("save {}", named(self.stored.run_file.as_ref(), ".run.json"))
        }
    }

    /// Writes what `contents` makes, off the screen's thread, after asking if `path` exists.
    fn write(
        &mut self,
        path: PathBuf,
        contents: impl FnOnce() -> Result<Noted<String>> + Send + 'static,
        then: impl FnOnce(&mut Self, PathBuf) + Send + 'static,
    ) {
        let (question, exists) = (format!("{} exists. Overwrite it?", path.display()), path.exists());
        let write = move |app: &mut Self| {
            app.spawn("Saving", move |watch| {
                let Noted { value, warnings } = contents()?;
                if !watch.monitor.is_stopped() {
                    files::write_atomically(&path, &value)?;
                }
                Ok(Box::new(move |app: &mut Self| {
                    app.notify(Tone::Good, format!("Saved {}. {}", path.display(), warnings.join(" ")), Vec::new());
                    then(app, path);
                }))
            });
        };
        if exists { self.confirm(question, write) } else { write(self) }
    }

    pub(super) fn session(&self) -> Session {
        Session {
            recipe: self.recipe().clone(),
            step: self.now.index,
            breakpoints: self.breakpoints.clone(),
            compared: self.compared.as_ref().map(|other| other.timeline.recipe.clone()),
            screen: serde_json::to_value(&self.screen).ok(),
        }
    }

    pub(super) fn save_run(&mut self, path: PathBuf) {
        let session = self.session();
        self.write(
            path,
            move || Ok(Noted::plain(session.to_json())),
            |app, path| {
                app.stored = Stored { run_file: Some(path), ..Stored::new(app.recipe().clone(), None) };
            },
        );
    }

    pub(super) fn save_instance(&mut self, path: PathBuf) -> Result<()> {
        files::extension(&path, &formats::INSTANCE_EXTENSIONS)?;
        let (instance, name) = (self.recipe().instance.clone(), path.clone());
        self.write(
            path,
            move || formats::write_instance(&instance, &name),
            |app, path| {
                app.stored = Stored::new(app.recipe().without_edits(), Some(&path));
            },
        );
        Ok(())
    }

    pub(super) fn export(&mut self, path: PathBuf) -> Result<()> {
        let format = files::extension(&path, &takeaway::EXTENSIONS)?;
        let picture = if self.screen.view == View::Spectrum { Picture::Spectrum } else { Picture::Map };
        let now = self.now.clone();
        self.write(path, move || takeaway::contents(&now, format, picture), |_, _| {});
        Ok(())
    }

    /// Reloads the instance if its file has changed. Tells whether it had.
    pub(super) fn follow_file(&mut self) -> bool {
        let is_busy = self.job.is_some() || self.overlay.is_some();
        let Some((path, seen)) = self.stored.file.as_mut().filter(|_| !is_busy) else {
            return false;
        };
        // An editor may remove a file for a moment while it saves.
        let Some(current) = stamp(path).filter(|&current| Some(current) != *seen) else {
            return false;
        };
        *seen = Some(current);
        let path = path.clone();
        if self.has_unsaved_edits() {
            self.say(format!(
                "{} changed on disk. It was not reloaded, because that would lose your unsaved edits.",
                path.display()
            ));
            return true;
        }
        let (options, step) = (self.recipe().options.clone(), self.now.step_to_keep());
        self.spawn("Reloading", move |_| {
            let Noted { value: instance, mut warnings } = formats::read_instance(&Source::file(&path)?)?;
            let order = options.order.clone().filter(|order| order.len() == instance.call_count());
            let recipe = Recipe::new(instance, crate::engine::Options { order, ..options });
            warnings.insert(0, format!("{} changed on disk and was reloaded.", path.display()));
            Ok(Box::new(move |app: &mut Self| {
                app.change_run(recipe, step, move |app, _| {
                    app.stored.recipe = app.recipe().clone();
                    app.warn(&warnings);
                });
            }))
        });
        true
    }
}
