//! The beat on show: its title, its sentence or the question about it, and its picture.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, indented, rows, take_top, wrapped};
use super::{band, columns, sums};
use crate::explorer::action::{Action, Time};
use crate::scene::rules::Lane;
use crate::scene::{Picture, Story};
use crate::teach::lesson::Spot;
use crate::tui::theme::BOLD;

pub struct Panel<'a> {
    pub story: &'a Story,
    /// A question takes the place of the sentence.
    pub question: Option<String>,
    pub has_sentence: bool,
    pub lanes: &'a [Lane],
    /// How far the glide has come, from 0 to 1.
    pub progress: f64,
}

impl Panel<'_> {
    fn lines(&self, width: u16) -> Vec<String> {
        wrapped(self.question.as_ref().unwrap_or(&self.story.beat.sentence), width.saturating_sub(2))
    }

    /// The title and the sentence. Nearly all sentences get the same, so that the map keeps still.
    pub fn words_height(&self, width: u16) -> u16 {
        1 + if self.has_sentence { rows(self.lines(width).len()).clamp(if width < 170 { 2 } else { 1 }, 4) } else { 0 }
    }

    pub fn picture_height(&self) -> u16 {
        rows(self.lanes.len().max(2)) + band::ROWS_BESIDE_LANES
    }

    pub fn draw(&self, painter: &mut Painter<'_>, area: Rect, picture: Option<Picture>) {
        let spot = painter.pointed_at.filter(|spot| matches!(spot, Spot::Step | Spot::Band));
        let mut inside = indented(painter.panel(area, &self.story.title, spot));
        self.draw_asides(painter, area);
        inside.width = inside.width.saturating_sub(1);
        let style = if self.question.is_some() { painter.theme.accent.patch(BOLD) } else { Style::new() };
        painter.paragraph(take_top(&mut inside, self.words_height(area.width) - 1), &self.lines(area.width), style);
        let (gutter, progress) = (band::gutter(self.lanes), self.progress);
        match picture {
            Some(Picture::Band(scene)) => band::draw(painter, inside, &scene, gutter, progress),
            Some(Picture::Sum(scene)) => sums::draw(painter, inside, &scene, gutter, progress),
            Some(Picture::Columns(scene)) => columns::draw(painter, inside, &scene, gutter, progress),
            None => {}
        }
    }

    /// On the title's rule: the head of the queue, and a dot for each beat.
    fn draw_asides(&self, painter: &mut Painter<'_>, area: Rect) {
        let (theme, story) = (painter.theme, self.story);
        let mut rule = Rect { width: area.width.saturating_sub(1), ..area };
        if let Some((place, count @ 2..)) = story.place {
            let dots: String = (0..count).map(|dot| if dot == place { "● " } else { "○ " }).collect();
            let text = if count <= 8 { format!(" {dots}") } else { format!(" beat {} of {count} ", place + 1) };
            let drawn = painter.put_right(rule, 0, Span::styled(text, theme.accent));
            painter.clickable(drawn, Action::Time(Time::Beat(1)));
            rule.width = rule.width.saturating_sub(drawn.width + 1);
        }
        let mut room = usize::from(rule.width).saturating_sub(story.title.width() + 8);
        if story.can_step_in && room > if story.next.is_empty() { 14 } else { 40 } {
            let drawn = painter.put_right(rule, 0, Span::styled(" i all tries ", theme.dim));
            painter.clickable(drawn, Action::Time(Time::StepInOrOut));
            room -= usize::from(drawn.width) + 1;
        }
        let mut queue = Line::from(Span::styled(" next ", theme.dim));
        for (place, name) in story.next.iter().enumerate() {
            if queue.width() + name.width() >= room.min(usize::from(area.width) / 2) {
                break;
            }
            queue.push_span(Span::styled(format!("{name} "), if place == 0 { Style::reset() } else { theme.dim }));
        }
        if queue.spans.len() > 1 {
            painter.put(rule, story.title.width().max(17) as i32 + 6, 0, queue);
        }
    }
}
