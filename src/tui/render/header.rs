//! The two top rows: the instance and its live numbers, then the phases and the views.

use clap::ValueEnum;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::{Painter, clipped};
use crate::engine::Phase;
use crate::model::text::counted;
use crate::teach::lesson::Spot;
use crate::tui::View;
use crate::tui::action::{Action, Target};
use crate::tui::theme::{BOLD, INVERSE};

pub fn draw(painter: &mut Painter<'_>, area: Rect) {
    let area = Rect { width: area.width.saturating_sub(1), ..area };
    if !painter.app.has_run {
        painter.put(area, 1, 0, Span::styled("hexspan", BOLD));
        return;
    }
    let numbers = numbers(painter, area.width);
    let numbers = painter.put_right(area, 0, numbers);
    identity(painter, Rect { width: numbers.x.saturating_sub(area.x + 2), ..area });
    let phases_end = phases(painter, area);
    views(painter, area, phases_end);
}

fn numbers(painter: &Painter<'_>, width: u16) -> Line<'static> {
    let (app, theme, step) = (painter.app, painter.theme, painter.app.now.step());
    let gap = if width >= 100 { "   " } else { "  " };
    let mut line = Line::from(Vec::from_iter(
        (painter.pointed_at() == Some(Spot::Header))
            .then(|| [Span::styled(" see ▶ ", theme.badge), " ".into()])
            .into_iter()
            .flatten(),
    ));
    line.extend([Span::raw("span "), Span::styled(step.score.span.to_string(), theme.accent.patch(BOLD))]);
    line.extend([Span::raw(format!("{gap}Y ")), Span::styled(format!("{:.2}", step.score.y), theme.cool.patch(BOLD))]);
    if width >= 50 {
        line.push_span(Span::styled(format!("{gap}bound {}{gap}", app.bound.span), theme.dim));
        line.push_span(match app.now.faults.len() {
            0 if app.now.is_whole() => Span::styled(
                app.bound.verdict(step.score.span),
                if step.score.span <= app.bound.span { theme.good.patch(BOLD) } else { BOLD },
            ),
            0 => Span::styled(format!("placed {}/{}", step.placed, app.now.problem().call_count()), theme.dim),
            faults => Span::styled(counted(faults, "violation"), theme.bad.patch(BOLD)),
        });
    }
    line
}

/// As much as fits, with the sizes and then the program's name the first to go.
fn identity(painter: &mut Painter<'_>, area: Rect) {
    let (app, instance) = (painter.app, painter.app.now.instance());
    let name = clipped(&instance.name(), usize::from(area.width) / 2) + if app.has_unsaved_edits() { "*" } else { "" };
    let traits: String = app.recipe().traits().iter().map(|part| format!(" · {part}")).collect();
    let sizes = format!(" · {} · {}", counted(instance.cell_count(), "cell"), counted(instance.call_count(), "call"));
    let line = |program: &'static str, about: String| {
        Line::from(vec![Span::styled(program, BOLD), Span::raw(name.clone()), Span::styled(about, painter.theme.dim)])
    };
    let room = usize::from(area.width).saturating_sub(1);
    let choices = [line("hexspan  ", sizes + &traits), line("hexspan  ", traits.clone())];
    let shortest = line("", clipped(&traits, room.saturating_sub(Span::raw(&name).width())));
    painter.put(area, 1, 0, choices.into_iter().find(|line| line.width() <= room).unwrap_or(shortest));
}

/// Gives the column where they end.
fn phases(painter: &mut Painter<'_>, area: Rect) -> u16 {
    let (app, theme) = (painter.app, painter.theme);
    if app.editor.is_some() {
        let note = Span::styled("  every change runs the whole algorithm again", theme.dim);
        painter.put(area, 1, 1, vec![Span::styled(" Editor ", theme.badge), note]);
        return area.right();
    }
    let (current, is_done) = (app.now.step().phase, *app.now.event() == crate::engine::Event::Done);
    let mut column = 1;
    for (phase, name) in Phase::ALL.into_iter().zip(["Ordering", "Assignment", "Compression", "Smoothing"]) {
        let steps = app.now.timeline.steps_of(phase);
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

fn views(painter: &mut Painter<'_>, area: Rect, from: u16) {
    let (current, theme) = (painter.app.screen.view, painter.theme);
    let tab =
        |view: View| Span::styled(format!(" {view:?} "), if view == current { BOLD.patch(INVERSE) } else { theme.dim });
    let all = View::value_variants();
    let (width, room) =
        (all.iter().map(|&view| tab(view).width() as u16).sum::<u16>(), area.right().saturating_sub(from));
    if width <= room {
        let mut column = i32::from(area.width - width);
        for &view in all {
            let drawn = painter.put(area, column, 1, tab(view));
            painter.clickable(drawn, Target::View(view));
            column += i32::from(drawn.width);
        }
    } else if room >= 18 {
        let drawn = painter.put_right(
            area,
            1,
            vec![tab(current), Span::styled(format!(" {}/{}", current as usize + 1, all.len()), theme.dim)],
        );
        painter.clickable(drawn, Target::Action(Action::NextView(1)));
    }
}
