//! The beat on show: its title, its sentence or the question about it, and its picture.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::areas::{indented, narrowed, rows, take_top};
use super::painter::Painter;
use super::text::wrapped;
use super::{columns, lanes, plan_rows, sums};
use crate::explorer::action::{Action, Time};
use crate::scene::rules::Lane;
use crate::scene::{Picture, Story};
use crate::teach::lesson::Spot;
use crate::tui::theme::BOLD;

/// From this width up, nearly all sentences fit in one row.
const WIDTH_FOR_ONE_ROW: u16 = 170;
const MOST_SENTENCE_ROWS: u16 = 4;
/// A trade needs the rows of this many, however few lanes there are.
const FEWEST_LANES: usize = 3;
/// More beats than this are counted in words.
const MOST_DOTS: usize = 8;
/// The queue starts as if the title were at least this wide, so that it keeps still.
const USUAL_TITLE_WIDTH: usize = 17;
const BEFORE_QUEUE: i32 = 6;
/// Columns of the rule that asides cannot have, besides those of the title's text.
const AROUND_TITLE: usize = 8;
/// The offer to step in needs more columns than these.
const ROOM_FOR_TRIES: usize = 14;
const ROOM_FOR_TRIES_AND_QUEUE: usize = 40;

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
        let text = self.question.as_ref().unwrap_or(&self.story.beat.sentence);
        wrapped(text, width.saturating_sub(2))
    }

    /// Nearly all sentences get the same, so that the map keeps still.
    fn sentence_height(&self, width: u16) -> u16 {
        if !self.has_sentence {
            return 0;
        }
        let usual = if width < WIDTH_FOR_ONE_ROW { 2 } else { 1 };
        rows(self.lines(width).len()).clamp(usual, MOST_SENTENCE_ROWS)
    }

    /// The title and the sentence.
    pub fn words_height(&self, width: u16) -> u16 {
        1 + self.sentence_height(width)
    }

    pub fn picture_height(&self) -> u16 {
        rows(self.lanes.len().max(FEWEST_LANES)) + lanes::ROWS_BESIDE_LANES
    }

    pub fn draw(&self, painter: &mut Painter<'_>, area: Rect, picture: Option<Picture>) {
        let spot = painter.pointed_at.filter(|spot| matches!(spot, Spot::Step | Spot::Picture));
        let mut inside = narrowed(indented(painter.panel(area, &self.story.title, spot)));
        self.draw_asides(painter, area);

        let sentence = take_top(&mut inside, self.sentence_height(area.width));
        let style = if self.question.is_some() { painter.theme.accent.patch(BOLD) } else { Style::new() };
        painter.paragraph(sentence, &self.lines(area.width), style);

        let gutter = lanes::gutter(self.lanes);
        match picture {
            Some(Picture::Lanes(scene)) => lanes::draw(painter, inside, &scene, gutter, self.progress),
            Some(Picture::PlanRows(scene)) => plan_rows::draw(painter, inside, &scene, gutter, self.progress),
            Some(Picture::Sum(scene)) => sums::draw(painter, inside, &scene, gutter, self.progress),
            Some(Picture::Columns(scene)) => columns::draw(painter, inside, &scene, gutter, self.progress),
            None => {}
        }
    }

    /// On the title's rule, from the right: a dot for each beat, the offer to step in, and the queue.
    fn draw_asides(&self, painter: &mut Painter<'_>, area: Rect) {
        let story = self.story;
        let mut rule = narrowed(area);
        if let Some((place, count)) = story.place
            && count > 1
        {
            let drawn = painter.put_right(rule, 0, Span::styled(beat_counter(place, count), painter.theme.accent));
            painter.clickable(drawn, Action::Time(Time::Beat(1)));
            rule.width = rule.width.saturating_sub(drawn.width + 1);
        }
        let mut room = usize::from(rule.width).saturating_sub(story.title.width() + AROUND_TITLE);
        let needed = if story.next.is_empty() { ROOM_FOR_TRIES } else { ROOM_FOR_TRIES_AND_QUEUE };
        if story.can_step_in && room > needed {
            let drawn = painter.put_right(rule, 0, Span::styled(" i all tries ", painter.theme.dim));
            painter.clickable(drawn, Action::Time(Time::StepInOrOut));
            room -= usize::from(drawn.width) + 1;
        }
        self.draw_queue(painter, rule, room.min(usize::from(area.width) / 2));
    }

    /// As many of the next calls as fit in `room`.
    fn draw_queue(&self, painter: &mut Painter<'_>, rule: Rect, room: usize) {
        let dim = painter.theme.dim;
        let mut queue = Line::from(Span::styled(" next ", dim));
        for (place, name) in self.story.next.iter().enumerate() {
            if queue.width() + name.width() + 2 >= room {
                queue.push_span(Span::styled("… ", dim));
                break;
            }
            let style = if place == 0 { Style::reset() } else { dim };
            queue.push_span(Span::styled(format!("{name} "), style));
        }
        let has_names = queue.spans.iter().skip(1).any(|span| span.content != "… ");
        if has_names {
            let title_width = self.story.title.width().max(USUAL_TITLE_WIDTH);
            painter.put(rule, title_width as i32 + BEFORE_QUEUE, 0, queue);
        }
    }
}

fn beat_counter(place: usize, count: usize) -> String {
    if count > MOST_DOTS {
        return format!(" beat {} of {count} ", place + 1);
    }
    let dots: String = (0..count).map(|dot| if dot == place { "● " } else { "○ " }).collect();
    format!(" {dots}")
}
