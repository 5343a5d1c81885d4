//! The two top rows: the instance and its live numbers, then the phases and the views.

use clap::ValueEnum;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::{Painter, clipped};
use crate::engine::Phase;
use crate::explorer::action::Look;
use crate::model::text::counted;
use crate::scene::{Header, Standing, Target, View};
use crate::teach::lesson::Spot;
use crate::timeline::Moment;
use crate::tui::theme::{BOLD, INVERSE};

pub fn draw(painter: &mut Painter<'_>, area: Rect, header: &Header, has_unsaved_edits: bool) {
    let area = Rect { width: area.width.saturating_sub(1), ..area };
    let numbers = numbers(painter, area.width, header);
    let numbers = painter.put_right(area, 0, numbers);
    identity(painter, Rect { width: numbers.x.saturating_sub(area.x + 2), ..area }, header, has_unsaved_edits);
}

/// The second row. The editor has no phases or views.
pub fn draw_places(painter: &mut Painter<'_>, area: Rect, place: Option<(&Moment, View)>) {
    let area = Rect { width: area.width.saturating_sub(1), ..area };
    let Some((now, view)) = place else {
        let note = Span::styled("  every change runs the whole algorithm again", painter.theme.dim);
        painter.put(area, 1, 1, vec![Span::styled(" Editor ", painter.theme.badge), note]);
        return;
    };
    let phases_end = phases(painter, area, now);
    views(painter, area, phases_end, view);
}

fn numbers(painter: &Painter<'_>, width: u16, header: &Header) -> Line<'static> {
    let theme = painter.theme;
    let gap = if width >= 100 { "   " } else { "  " };
    let mut line = Line::from(Vec::from_iter(
        (painter.pointed_at == Some(Spot::Header))
            .then(|| [Span::styled(" see ▶ ", theme.badge), " ".into()])
            .into_iter()
            .flatten(),
    ));
    line.extend([Span::raw("span "), Span::styled(header.score.span.to_string(), theme.accent.patch(BOLD))]);
    line.extend([
        Span::raw(format!("{gap}Y ")),
        Span::styled(format!("{:.2}", header.score.y), theme.cool.patch(BOLD)),
    ]);
    if width >= 50 {
        line.push_span(Span::styled(format!("{gap}bound {}{gap}", header.bound), theme.dim));
        line.push_span(match &header.standing {
            Standing::Whole { verdict, is_optimal } => {
                Span::styled(verdict.clone(), if *is_optimal { theme.good.patch(BOLD) } else { BOLD })
            }
            Standing::Partial { placed, calls } => Span::styled(format!("placed {placed}/{calls}"), theme.dim),
            Standing::Faulty { faults } => Span::styled(counted(faults, "violation"), theme.bad.patch(BOLD)),
        });
    }
    line
}

/// As much as fits, with the sizes and then the program's name the first to go.
fn identity(painter: &mut Painter<'_>, area: Rect, header: &Header, has_unsaved_edits: bool) {
    let name = clipped(&header.name, usize::from(area.width) / 2) + if has_unsaved_edits { "*" } else { "" };
    let dotted = |parts: &[String]| parts.iter().map(|part| format!(" · {part}")).collect::<String>();
    let (traits, sizes) = (dotted(&header.traits), dotted(&header.sizes));
    let line = |program: &'static str, about: String| {
        Line::from(vec![Span::styled(program, BOLD), Span::raw(name.clone()), Span::styled(about, painter.theme.dim)])
    };
    let room = usize::from(area.width).saturating_sub(1);
    let choices = [line("hexspan  ", sizes + &traits), line("hexspan  ", traits.clone())];
    let shortest = line("", clipped(&traits, room.saturating_sub(Span::raw(&name).width())));
    painter.put(area, 1, 0, choices.into_iter().find(|line| line.width() <= room).unwrap_or(shortest));
}

/// Gives the column where they end.
fn phases(painter: &mut Painter<'_>, area: Rect, now: &Moment) -> u16 {
    let theme = painter.theme;
    let (current, is_done) = (now.step().phase, *now.event() == crate::engine::Event::Done);
    let mut column = 1;
    for (phase, name) in Phase::ALL.into_iter().zip(["Ordering", "Assignment", "Compression", "Smoothing"]) {
        let steps = now.timeline.steps_of(phase);
        let label = match phase {
            _ if phase == current && !is_done => Span::styled(format!("▸ {name} "), theme.badge),
            _ if phase <= current && !steps.is_empty() => Span::styled(format!("✓ {name} "), theme.good),
            _ => Span::styled(format!("· {name} "), theme.dim),
        };
        let drawn = painter.put(area, column, 1, label);
        steps.take(1).for_each(|step| painter.clickable(drawn, Target::Step(step)));
        column += i32::from(drawn.width) + if area.width >= 130 { 2 } else { 1 };
    }
    area.x + column as u16
}

fn views(painter: &mut Painter<'_>, area: Rect, from: u16, current: View) {
    let theme = painter.theme;
    let tab =
        |view: View| Span::styled(format!(" {view:?} "), if view == current { BOLD.patch(INVERSE) } else { theme.dim });
    let all = View::value_variants();
    let (width, room) =
        (all.iter().map(|&view| tab(view).width() as u16).sum::<u16>(), area.right().saturating_sub(from));
    if width <= room {
        let mut column = i32::from(area.width - width);
        for &view in all {
            let drawn = painter.put(area, column, 1, tab(view));
            painter.clickable(drawn, Look::View(view));
            column += i32::from(drawn.width);
        }
    } else if room >= 18 {
        let drawn = painter.put_right(
            area,
            1,
            vec![tab(current), Span::styled(format!(" {}/{}", current as usize + 1, all.len()), theme.dim)],
        );
        painter.clickable(drawn, Look::NextView(1));
    }
}
