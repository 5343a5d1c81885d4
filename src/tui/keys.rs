//! The one table of keys. It drives the keyboard, the help, the footer and the manual.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Delete, Down, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};

use super::action::Action::{self, *};
use super::action::EditAction as E;

/// Where a key works, and its heading in the help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Time,
    Look,
    Change,
    Program,
    Lesson,
    Editor,
}

impl Group {
    pub const ALL: [Self; 6] = [Self::Time, Self::Look, Self::Change, Self::Program, Self::Lesson, Self::Editor];

    pub fn title(self) -> &'static str {
        ["Move in time", "Look around", "Change the run", "Files and more", "In a lesson", "In the editor"]
            [self as usize]
    }
}

/// A situation with a footer of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Run,
    Band,
    Reuse,
    Charts,
    Searching,
    Tries,
    Lesson,
    Editor,
}

pub struct Binding {
    pub group: Group,
    pub label: &'static str,
    pub help: &'static str,
    pub keys: &'static [(KeyCode, Action)],
    /// The footers that show it, and its word there.
    pub hints: &'static [(Context, &'static str)],
}

const fn bind(
    group: Group,
    label: &'static str,
    help: &'static str,
    keys: &'static [(KeyCode, Action)],
    hints: &'static [(Context, &'static str)],
) -> Binding {
    Binding { group, label, help, keys, hints }
}

/// Control keys stand in the table as the control characters that they are.
const fn ctrl(letter: char) -> KeyCode {
    Char((letter as u8 & 31) as char)
}

use Context::{Band, Charts, Reuse, Run, Searching, Tries};
use Group::{Change, Look, Program, Time};

#[rustfmt::skip]
pub const BINDINGS: &[Binding] = &[
    bind(Group::Lesson, "enter", "next page", &[(Enter, Page(1))], &[(Context::Lesson, "next")]),
    bind(Group::Lesson, "backspace", "previous page", &[(Backspace, Page(-1))], &[(Context::Lesson, "back")]),

    bind(Group::Editor, "arrows", "move on the grid (also h j k l, or click)",
        &[(Left, Edit(E::Walk(-1, 0))), (Right, Edit(E::Walk(1, 0))), (Up, Edit(E::Walk(0, -1))), (Down, Edit(E::Walk(0, 1))),
          (Char('h'), Edit(E::Walk(-1, 0))), (Char('l'), Edit(E::Walk(1, 0))), (Char('k'), Edit(E::Walk(0, -1))), (Char('j'), Edit(E::Walk(0, 1)))], &[]),
    bind(Group::Editor, "space", "add a cell (or click an empty place)", &[(Char(' '), Edit(E::Add)), (Enter, Edit(E::Add))], &[(Context::Editor, "add")]),
    bind(Group::Editor, "d", "delete the cell (or right-click it)", &[(Char('d'), Edit(E::Remove)), (Delete, Edit(E::Remove))], &[(Context::Editor, "delete")]),
    bind(Group::Editor, "+ -", "change its demand (or type it, or use the wheel)",
        &[(Char('+'), Edit(E::Demand(1))), (Char('='), Edit(E::Demand(1))), (Char('-'), Edit(E::Demand(-1)))], &[(Context::Editor, "demand")]),
    bind(Group::Editor, "n", "name the cell", &[(Char('n'), Prompt("rename "))], &[]),
    bind(Group::Editor, "tab", "choose a separation", &[(Tab, Edit(E::NextRule(1))), (BackTab, Edit(E::NextRule(-1)))], &[]),
    bind(Group::Editor, "< >", "change that separation",
        &[(Char('>'), Edit(E::Separation(1))), (Char('.'), Edit(E::Separation(1))), (Char('<'), Edit(E::Separation(-1))), (Char(','), Edit(E::Separation(-1)))], &[]),
    bind(Group::Editor, "p", "pair this cell with another, to set their separation", &[(Char('p'), Edit(E::Mark))], &[]),
    bind(Group::Editor, "N", "start from nothing", &[(Char('N'), NewNetwork)], &[(Context::Editor, "new")]),
    bind(Group::Editor, "e", "leave the editor", &[(Char('e'), Edit(E::Leave)), (Esc, Edit(E::Leave))], &[(Context::Editor, "done")]),

    bind(Time, "←→", "one step on, back", &[(Right, Step(1)), (Left, Step(-1))],
        &[(Run, "step"), (Band, "step"), (Reuse, "step"), (Charts, "step"), (Tries, "try"), (Context::Lesson, "step")]),
    bind(Time, "space", "play, pause", &[(Char(' '), Play)], &[(Run, "play"), (Band, "play"), (Charts, "play")]),
    bind(Time, "+ -", "faster, slower", &[(Char('+'), Speed(1)), (Char('='), Speed(1)), (Char('-'), Speed(-1))], &[]),
    bind(Time, "n p", "next, previous phase", &[(Char('n'), Phase(1)), (Char('p'), Phase(-1))], &[(Run, "phase"), (Band, "phase"), (Charts, "phase"), (Tries, "leap")]),
    bind(Time, "home end", "start, end of the run", &[(KeyCode::End, End(1)), (Home, End(-1))], &[(Tries, "first, last")]),
    bind(Time, "b", "set or clear a breakpoint on the cell", &[(Char('b'), BreakOnCell)], &[]),
    bind(Time, "c C", "continue to the next, previous breakpoint", &[(Char('c'), Continue(1)), (Char('C'), Continue(-1))], &[]),

    bind(Look, "tab", "next view (shift-tab: previous)", &[(Tab, NextView(1)), (BackTab, NextView(-1))],
        &[(Run, "view"), (Band, "view"), (Reuse, "view"), (Charts, "view"), (Searching, "view")]),
    bind(Look, "w W", "why? next, previous list at the side", &[(Char('w'), NextLens(1)), (Char('W'), NextLens(-1))], &[(Run, "why")]),
    bind(Look, "hjkl", "select a cell (or click it)",
        &[(Char('l'), Walk(1, 0)), (Char('h'), Walk(-1, 0)), (Char('j'), Walk(0, 1)), (Char('k'), Walk(0, -1))], &[(Run, "cell"), (Band, "select"), (Reuse, "cell")]),
    bind(Look, "[ ]", "select a lower, higher call of the cell", &[(Char(']'), NextCall(1)), (Char('['), NextCall(-1))], &[]),
    bind(Look, "i", "step into this step's tries, and out", &[(Char('i'), StepInto)], &[(Run, "into"), (Tries, "step out")]),
    bind(Look, "↑↓", "move in the list (also page up, page down)", &[(Down, Scroll(1)), (Up, Scroll(-1)), (PageDown, Scroll(10)), (PageUp, Scroll(-10))],
        &[(Reuse, "channel"), (Searching, "choose")]),
    bind(Look, "enter", "go to what the list's row names", &[(Enter, Choose)], &[(Searching, "open")]),
    bind(Look, "z Z", "zoom in, out (or the wheel)", &[(Char('z'), Zoom(1)), (Char('Z'), Zoom(-1))], &[(Run, "zoom"), (Band, "zoom")]),
    bind(Look, "HJKL", "pan (or drag)", &[(Char('L'), Pan(1, 0)), (Char('H'), Pan(-1, 0)), (Char('J'), Pan(0, 1)), (Char('K'), Pan(0, -1))], &[(Band, "pan")]),
    bind(Look, "f", "fill the map by load, demand, top or room", &[(Char('f'), NextShading)], &[(Reuse, "fill")]),
    bind(Look, "esc", "back out: tries, selection, list, lesson", &[(Esc, Back)], &[(Context::Lesson, "leave")]),

    bind(Change, "r R", "run the next, previous seed", &[(Char('r'), NextSeed(1)), (Char('R'), NextSeed(-1))], &[(Run, "seed"), (Charts, "seed")]),
    bind(Change, "O", "run the next ordering", &[(Char('O'), NextOrdering)], &[]),
    bind(Change, "m", "what if: move the call to another channel", &[(Char('m'), Prompt("move "))], &[]),
    bind(Change, "u U", "undo, redo", &[(Char('u'), Undo(-1)), (Char('U'), Undo(1))], &[(Context::Editor, "undo")]),
    bind(Change, "v", "compare this run with another", &[(Char('v'), Prompt("compare "))], &[(Charts, "compare")]),
    bind(Change, "s", "start or stop a search for a better plan", &[(Char('s'), Search)], &[(Searching, "start, stop")]),
    bind(Change, "e", "edit the network", &[(Char('e'), OpenEditor)], &[(Run, "edit")]),

    bind(Program, "t", "take a lesson", &[(Char('t'), Lessons)], &[]),
    bind(Program, "g", "guess each step before it is shown", &[(Char('g'), Predict)], &[(Context::Lesson, "guess")]),
    bind(Program, "o", "open an instance or a run", &[(Char('o'), Open)], &[(Run, "open")]),
    bind(Program, "S", "save the run (in the editor: the instance)", &[(Char('S'), Save), (ctrl('s'), Save)], &[(Context::Editor, "save")]),
    bind(Program, "x", "export a picture, a page, a cast or the plan", &[(Char('x'), Export)], &[]),
    bind(Program, ":", "command line", &[(Char(':'), Prompt(""))], &[(Run, "command")]),
    bind(Program, "ctrl-z", "suspend", &[(ctrl('z'), Suspend)], &[]),
    bind(Program, "?", "help", &[(Char('?'), Help)], &[]),
    bind(Program, "q", "quit (also ctrl-c)", &[(Char('q'), Quit), (ctrl('c'), Interrupt)], &[]),
];

/// The action of `key`. The groups of a lesson and the editor come first, where they apply.
pub fn action(key: KeyEvent, in_lesson: bool, in_editor: bool) -> Option<Action> {
    let code = match key.code {
        Char(letter) if key.modifiers.contains(KeyModifiers::CONTROL) && letter.is_ascii_alphabetic() => ctrl(letter),
        _ if key.modifiers.contains(KeyModifiers::ALT) => return None,
        Char(digit @ '0'..='9') if in_editor => {
            return digit.to_digit(10).map(|digit| Edit(E::Digit(digit)));
        }
        code => code,
    };
    let applies = |binding: &&Binding| match binding.group {
        Group::Lesson => in_lesson && !in_editor,
        Group::Editor => in_editor,
        _ => true,
    };
    let action = BINDINGS.iter().filter(applies).flat_map(|binding| binding.keys).find(|&&(bound, _)| bound == code)?.1;
    let fits_editor = matches!(
        action,
        Edit(_)
            | Export
            | NewNetwork
            | Undo(_)
            | NextSeed(_)
            | NextOrdering
            | Zoom(_)
            | Save
            | Open
            | Prompt("" | "rename ")
            | Suspend
            | Help
            | Quit
            | Interrupt
    );
    (!in_editor || fits_editor).then_some(action)
}

/// The footer of `context`, most needed first: each key's label, its word, and what a click on it does.
pub fn hints(context: Context) -> impl Iterator<Item = (&'static str, &'static str, Action)> {
    let hint = move |binding: &Binding| {
        let always = matches!(binding.keys[0].1, Help | Quit).then(|| binding.help.split(' ').next()).flatten();
        let word = always.or(binding.hints.iter().find(|&&(shown, _)| shown == context).map(|&(_, word)| word))?;
        // A letter's capital does the same backwards, which the help tells.
        let label = binding
            .label
            .split_once(' ')
            .filter(|(first, second)| first.eq_ignore_ascii_case(second))
            .map_or(binding.label, |(first, _)| first);
        Some((label, word, binding.keys[0].1))
    };
    BINDINGS.iter().filter_map(hint)
}
