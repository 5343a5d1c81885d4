//! Sets a lesson's page up by playing the lesson from its start in a fresh explorer, so that the
//! page looks the same however the student has wandered off.

use std::sync::Arc;

use super::effect::{Effect, FileRequest, Home};
use super::{Explorer, Exporter};
use crate::formats::{Source, WithDiagnostics};
use crate::model::Result;
use crate::teach::lesson::{Lesson, OpenPage, Page};
use crate::teach::values;
use crate::timeline::run_file::Session;

pub fn open_page(lesson: Arc<Lesson>, number: usize, exporter: Exporter) -> Effect {
    Effect::start("Preparing the page", move |_| {
        let explorer = staged(&lesson, number, exporter)?;
        Ok(vec![Effect::Become(Box::new(explorer))])
    })
}

/// An explorer at page `number` of `lesson`.
pub fn staged(lesson: &Arc<Lesson>, number: usize, exporter: Exporter) -> Result<Explorer> {
    let mut explorer = Explorer::new(exporter);
    let session = Session::new(lesson.recipe.clone());
    explorer.open(WithDiagnostics::plain(session), Source::from_bytes(&lesson.file, ""));
    explorer.finish_work()?;
    let mut text = String::new();
    for page in &lesson.pages[..=number] {
        text = play(&mut explorer, page).map_err(|error| error.at_line(page.line).in_file(&lesson.file))?;
    }
    let snapshot = explorer.snapshot();
    explorer.perform(vec![
        Effect::File(FileRequest::Stored(snapshot.recipe().clone(), Home::Nowhere)),
        Effect::ShowPage(OpenPage::new(lesson.clone(), number, text, &snapshot)),
    ]);
    explorer.dismiss_notice();
    Ok(explorer)
}

/// Runs the page's commands, and gives its text with the values filled in.
fn play(explorer: &mut Explorer, page: &Page) -> Result<String> {
    if explorer.snapshot().playhead.attempt.is_some() {
        explorer.perform(vec![Effect::Try(None)]);
    }
    for line in &page.commands {
        let effects = explorer.parse(line, true)?;
        explorer.try_to(effects).map_err(|refusal| *refusal.error)?;
        explorer.finish_work()?;
    }
    values::fill(&explorer.snapshot(), &page.text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::EXPORTER;
    use crate::teach::lesson::Topic;

    #[test]
    fn a_teachers_lesson_opens_by_path_and_faults_name_their_line() {
        let frozen = Lesson::open(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/v1/lesson.toml")).unwrap();
        assert_eq!(
            staged(&frozen, 1, EXPORTER).unwrap().status().course.page().unwrap().text,
            "Cell north needs 2 channels; the span is 5."
        );
        let frozen = Lesson::open(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/v2/lesson.toml")).unwrap();
        let hides_span =
            |page| staged(&frozen, page, EXPORTER).unwrap().status().course.page().unwrap().hides(Topic::Span);
        assert!(hides_span(0) && !hides_span(1));
        for (page, line, cause) in [
            ("text = '{nonsense}'", 3, "names no value"),
            ("text = '{extra}'", 3, "has no value"),
            ("text = ''\ndo = ['save x.json']", 3, "cannot use `save`"),
            ("text = ''\ndo = ['compare x.csv']", 3, "cannot use `compare` with a file"),
            ("text = ''\npoint = 'moon'", 5, "unknown variant"),
        ] {
            let source = Source::from_bytes("mine.toml", format!("title = 'x'\ninstance = 'demo'\n[[page]]\n{page}"));
            let error = Lesson::read(&source).and_then(|lesson| staged(&Arc::new(lesson), 0, EXPORTER)).err().unwrap();
            assert!(error.line == Some(line) && error.cause.contains(cause), "{error}");
        }
    }
}
