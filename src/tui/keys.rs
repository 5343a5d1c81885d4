//! The one table of keys. It drives the keyboard, the help, the footer and the manual.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Delete, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};

use super::intent::Intent::{self, *};
use crate::explorer::action::{
    Action, Break, Edit as E, Look as L, Predict, Review, Run as R, Search, Study, Time as T,
};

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

pub struct Binding {
    pub group: Group,
    pub label: &'static str,
    pub help: &'static str,
    pub keys: &'static [(KeyCode, Intent)],
}

const fn bind(group: Group, label: &'static str, help: &'static str, keys: &'static [(KeyCode, Intent)]) -> Binding {
    Binding { group, label, help, keys }
}

/// Control keys stand in the table as the control characters that they are.
const fn ctrl(letter: char) -> KeyCode {
    Char((letter as u8 & 31) as char)
}

use Group::{Change, Look, Program, Time};

const fn time(action: T) -> Intent {
    Do(Action::Time(action))
}

const fn look(action: L) -> Intent {
    Do(Action::Look(action))
}

const fn run(action: R) -> Intent {
    Do(Action::Run(action))
}

const fn edit(action: E) -> Intent {
    Do(Action::Edit(action))
}

const fn study(action: Study) -> Intent {
    Do(Action::Study(action))
}

pub const BINDINGS: &[Binding] = &[
    bind(Group::Lesson, "enter", "next page", &[(Enter, study(Study::Page(1)))]),
    bind(Group::Lesson, "backspace", "previous page", &[(Backspace, study(Study::Page(-1)))]),
    bind(
        Group::Editor,
        "arrows",
        "move on the grid (also h j k l, or click)",
        &[
            (Left, edit(E::Walk(-1, 0))),
            (Right, edit(E::Walk(1, 0))),
            (Up, edit(E::Walk(0, -1))),
            (Down, edit(E::Walk(0, 1))),
            (Char('h'), edit(E::Walk(-1, 0))),
            (Char('l'), edit(E::Walk(1, 0))),
            (Char('k'), edit(E::Walk(0, -1))),
            (Char('j'), edit(E::Walk(0, 1))),
        ],
    ),
    bind(
        Group::Editor,
        "space",
        "add a cell (or click an empty place)",
        &[(Char(' '), edit(E::Add)), (Enter, edit(E::Add))],
    ),
    bind(
        Group::Editor,
        "d",
        "delete the cell (or right-click it)",
        &[(Char('d'), edit(E::Remove)), (Delete, edit(E::Remove))],
    ),
    bind(
        Group::Editor,
        "+ -",
        "change its demand (or type it, or use the wheel)",
        &[(Char('+'), edit(E::Demand(1))), (Char('='), edit(E::Demand(1))), (Char('-'), edit(E::Demand(-1)))],
    ),
    bind(Group::Editor, "n", "name the cell", &[(Char('n'), Prompt("rename "))]),
    bind(Group::Editor, "tab", "choose a separation", &[(Tab, edit(E::NextRule(1))), (BackTab, edit(E::NextRule(-1)))]),
    bind(
        Group::Editor,
        "< >",
        "change that separation",
        &[
            (Char('>'), edit(E::Separation(1, None))),
            (Char('.'), edit(E::Separation(1, None))),
            (Char('<'), edit(E::Separation(-1, None))),
            (Char(','), edit(E::Separation(-1, None))),
        ],
    ),
    bind(Group::Editor, "p", "pair this cell with another, to set their separation", &[(Char('p'), edit(E::Mark))]),
    bind(Group::Editor, "N", "start from nothing", &[(Char('N'), edit(E::StartAfresh))]),
    bind(Group::Editor, "e", "leave the editor", &[(Char('e'), edit(E::Leave)), (Esc, edit(E::Leave))]),
    bind(
        Time,
        "←→",
        "one step on, playing its beats, or back",
        &[(Right, time(T::Step(1))), (Left, time(T::Step(-1)))],
    ),
    bind(Time, ", .", "one beat on (.), back (,)", &[(Char('.'), time(T::Beat(1))), (Char(','), time(T::Beat(-1)))]),
    bind(Time, "space", "play, pause", &[(Char(' '), time(T::Play))]),
    bind(
        Time,
        "+ -",
        "faster, slower",
        &[(Char('+'), time(T::Speed(1))), (Char('='), time(T::Speed(1))), (Char('-'), time(T::Speed(-1)))],
    ),
    bind(Time, "n p", "next, previous phase", &[(Char('n'), time(T::Phase(1))), (Char('p'), time(T::Phase(-1)))]),
    bind(Time, "home end", "start, end of the run", &[(End, time(T::End(1))), (Home, time(T::End(-1)))]),
    bind(Time, "b", "set or clear a breakpoint on the cell", &[(Char('b'), Do(Action::Break(Break::OnCell)))]),
    bind(
        Time,
        "c C",
        "continue to the next, previous breakpoint",
        &[(Char('c'), Do(Action::Break(Break::Continue(1)))), (Char('C'), Do(Action::Break(Break::Continue(-1))))],
    ),
    bind(
        Time,
        "d D",
        "hindsight: next step that costs; branch on the better choice",
        &[(Char('d'), Do(Action::Review(Review::NextSetback))), (Char('D'), Do(Action::Review(Review::Branch)))],
    ),
    bind(
        Look,
        "tab",
        "next view (shift-tab: previous)",
        &[(Tab, look(L::NextView(1))), (BackTab, look(L::NextView(-1)))],
    ),
    bind(
        Look,
        "w W",
        "why? next, previous list at the side",
        &[(Char('w'), look(L::NextList(1))), (Char('W'), look(L::NextList(-1)))],
    ),
    bind(
        Look,
        "hjkl",
        "select a cell (or click it)",
        &[
            (Char('l'), look(L::Walk(1, 0))),
            (Char('h'), look(L::Walk(-1, 0))),
            (Char('j'), look(L::Walk(0, 1))),
            (Char('k'), look(L::Walk(0, -1))),
        ],
    ),
    bind(
        Look,
        "[ ]",
        "select a lower, higher call of the cell",
        &[(Char(']'), look(L::NextCall(1))), (Char('['), look(L::NextCall(-1)))],
    ),
    bind(Look, "i", "step into this step's tries, and out", &[(Char('i'), time(T::StepInOrOut))]),
    bind(
        Look,
        "↑↓",
        "move in the list (also page up, page down)",
        &[
            (Down, look(L::Scroll(1))),
            (Up, look(L::Scroll(-1))),
            (PageDown, look(L::Scroll(10))),
            (PageUp, look(L::Scroll(-10))),
        ],
    ),
    bind(Look, "enter", "go to what the list's row names", &[(Enter, look(L::Choose(None)))]),
    bind(Look, "z Z", "zoom in, out (or the wheel)", &[(Char('z'), Zoom(1)), (Char('Z'), Zoom(-1))]),
    bind(
        Look,
        "HJKL",
        "pan (or drag)",
        &[(Char('L'), Pan(1, 0)), (Char('H'), Pan(-1, 0)), (Char('J'), Pan(0, 1)), (Char('K'), Pan(0, -1))],
    ),
    bind(Look, "f", "fill the map by lane, demand, top, room or reuse", &[(Char('f'), look(L::NextShading))]),
    bind(Look, "esc", "back out: tries, selection, list, lesson", &[(Esc, Do(Action::Back))]),
    bind(
        Change,
        "r R",
        "run the next, previous seed",
        &[(Char('r'), run(R::NextSeed(1))), (Char('R'), run(R::NextSeed(-1)))],
    ),
    bind(Change, "O", "run the next ordering", &[(Char('O'), run(R::NextOrdering))]),
    bind(Change, "m", "what if: move the call to another channel", &[(Char('m'), Prompt("move "))]),
    bind(Change, "u U", "undo, redo", &[(Char('u'), run(R::Undo(-1))), (Char('U'), run(R::Undo(1)))]),
    bind(Change, "v", "compare this run with another", &[(Char('v'), Prompt("compare "))]),
    bind(
        Change,
        "s",
        "start or stop a search for a better plan",
        &[(Char('s'), Do(Action::Search(Search::StartOrStop)))],
    ),
    bind(
        Change,
        "B P",
        "bar channels; pin the call, or take its pin away",
        &[(Char('B'), Prompt("bar ")), (Char('P'), edit(E::Pin))],
    ),
    bind(Change, "M", "after a change to the network, mend the plan from before", &[(Char('M'), edit(E::Keep))]),
    bind(Change, "e", "edit the network", &[(Char('e'), edit(E::Open))]),
    bind(Program, "t", "take a lesson", &[(Char('t'), study(Study::OpenMenu))]),
    bind(Program, "g", "guess each beat before it is shown", &[(Char('g'), Do(Action::Predict(Predict::Toggle)))]),
    bind(Program, "o", "open an instance or a run", &[(Char('o'), Open)]),
    bind(Program, "S", "save the run (in the editor: the instance)", &[(Char('S'), Save), (ctrl('s'), Save)]),
    bind(Program, "x", "export a picture, a page, a cast or the plan", &[(Char('x'), Export)]),
    bind(Program, ":", "command line", &[(Char(':'), Prompt(""))]),
    bind(Program, "ctrl-z", "suspend", &[(ctrl('z'), Suspend)]),
    bind(Program, "?", "help", &[(Char('?'), Help)]),
    bind(Program, "q", "quit (also ctrl-c)", &[(Char('q'), Do(Action::Quit)), (ctrl('c'), Do(Action::Interrupt))]),
];

/// The intent of `key`. The groups of a lesson and the editor come first, where they apply.
pub fn intent(key: KeyEvent, in_lesson: bool, in_editor: bool) -> Option<Intent> {
    let code = match key.code {
        Char(letter) if key.modifiers.contains(KeyModifiers::CONTROL) && letter.is_ascii_alphabetic() => ctrl(letter),
        _ if key.modifiers.contains(KeyModifiers::ALT) => return None,
        Char(digit @ '0'..='9') if in_editor => {
            return digit.to_digit(10).map(|digit| edit(E::Digit(digit)));
        }
        code => code,
    };
    let applies = |binding: &&Binding| match binding.group {
        Group::Lesson => in_lesson && !in_editor,
        Group::Editor => in_editor,
        _ => true,
    };
    let intent = BINDINGS.iter().filter(applies).flat_map(|binding| binding.keys).find(|&&(bound, _)| bound == code)?.1;
    let fits_editor = match intent {
        Do(Action::Edit(_) | Action::Run(_) | Action::Quit | Action::Interrupt) => true,
        Do(_) | Pan(..) | Prompt("move " | "compare ") => false,
        _ => true,
    };
    (!in_editor || fits_editor).then_some(intent)
}
