//! The one table of keys. It drives the keyboard, the help, the footer and the manual.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Delete, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};

use super::intent::Intent::{self, Do, Export, Help, Open, Pan, Prompt, Save, Suspend, Walk, Zoom};
use crate::explorer::action::{Action, Break, Edit, Look, LookBack, Predict, Run, Search, Slide, Study, Time};
use crate::scene::Snapshot;

/// Where a key works, and its heading in the help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Time,
    Look,
    Change,
    Program,
    Lesson,
    Sliding,
    Trade,
    Editor,
}

impl Group {
    pub const ALL: [Self; 8] =
        [Self::Time, Self::Look, Self::Change, Self::Sliding, Self::Trade, Self::Program, Self::Lesson, Self::Editor];

    pub fn title(self) -> &'static str {
        match self {
            Self::Time => "Move in time",
            Self::Look => "Look around",
            Self::Change => "Change the run",
            Self::Program => "Files and more",
            Self::Lesson => "In a lesson",
            Self::Sliding => "While a call slides",
            Self::Trade => "While changes are on offer",
            Self::Editor => "In the editor",
        }
    }

    pub fn applies(self, situation: Situation) -> bool {
        match self {
            Self::Lesson => situation.in_lesson && !situation.in_editor,
            Self::Sliding => situation.is_sliding,
            Self::Trade => situation.is_trading,
            Self::Editor => situation.in_editor,
            Self::Time | Self::Look | Self::Change | Self::Program => true,
        }
    }
}

/// What decides which groups of keys apply.
#[derive(Clone, Copy, Default)]
pub struct Situation {
    pub in_lesson: bool,
    pub in_editor: bool,
    pub is_sliding: bool,
    pub is_trading: bool,
    /// A plan at rest has no steps to move through.
    pub is_plan: bool,
}

impl Situation {
    pub fn of(snapshot: &Snapshot) -> Self {
        let is_sliding = snapshot.playhead.held().is_some();
        Self {
            in_lesson: snapshot.in_lesson,
            in_editor: snapshot.in_editor,
            is_sliding,
            is_trading: snapshot.trade().is_some(),
            is_plan: snapshot.recipe().is_plan(),
        }
    }
}

pub struct Binding {
    pub group: Group,
    pub label: &'static str,
    pub help: &'static str,
    pub keys: &'static [(KeyCode, Intent)],
}

impl Binding {
    /// Whether its first key does what its help says, and is of any use.
    pub fn works(&self, situation: Situation) -> bool {
        let (key, own_intent) = self.keys[0];
        let needs_steps = self.group == Group::Time && !matches!(own_intent, Do(Action::Hindsight(_)))
            || matches!(own_intent, Do(Action::Time(_) | Action::Predict(_)));
        if situation.is_plan && needs_steps {
            return false;
        }
        self.group.applies(situation) && intent(key.into(), situation) == Some(own_intent)
    }
}

const fn bind(group: Group, label: &'static str, help: &'static str, keys: &'static [(KeyCode, Intent)]) -> Binding {
    Binding { group, label, help, keys }
}

/// Control keys stand in the table as the control characters that they are.
const fn ctrl(letter: char) -> KeyCode {
    const CONTROL_BITS: u8 = 0b1_1111;
    Char((letter as u8 & CONTROL_BITS) as char)
}

const fn time(action: Time) -> Intent {
    Do(Action::Time(action))
}

const fn look(action: Look) -> Intent {
    Do(Action::Look(action))
}

const fn run(action: Run) -> Intent {
    Do(Action::Run(action))
}

const fn edit(action: Edit) -> Intent {
    Do(Action::Edit(action))
}

const fn slide(action: Slide) -> Intent {
    Do(Action::Slide(action))
}

const fn search(action: Search) -> Intent {
    Do(Action::Search(action))
}

const fn study(action: Study) -> Intent {
    Do(Action::Study(action))
}

pub const BINDINGS: &[Binding] = &[
    bind(Group::Lesson, "enter", "next page", &[(Enter, study(Study::Page(1)))]),
    bind(Group::Lesson, "backspace", "previous page", &[(Backspace, study(Study::Page(-1)))]),
    bind(Group::Sliding, "←→", "slide it (or drag it)", &[(Right, slide(Slide::By(1))), (Left, slide(Slide::By(-1)))]),
    bind(
        Group::Sliding,
        "n p",
        "leap to the next, previous room",
        &[(Char('n'), slide(Slide::Leap(1))), (Char('p'), slide(Slide::Leap(-1)))],
    ),
    bind(
        Group::Sliding,
        "space",
        "put it down",
        &[(Char(' '), slide(Slide::PutDown)), (Enter, slide(Slide::PutDown)), (Char('m'), slide(Slide::PutDown))],
    ),
    bind(
        Group::Sliding,
        "hjkl",
        "take a call of another cell instead (or click it)",
        &[
            (Char('l'), slide(Slide::Walk(1, 0))),
            (Char('h'), slide(Slide::Walk(-1, 0))),
            (Char('j'), slide(Slide::Walk(0, 1))),
            (Char('k'), slide(Slide::Walk(0, -1))),
        ],
    ),
    bind(
        Group::Sliding,
        "[ ]",
        "take another call of the same cell",
        &[(Char(']'), slide(Slide::NextCall(1))), (Char('['), slide(Slide::NextCall(-1)))],
    ),
    bind(Group::Sliding, "esc", "let it go back", &[(Esc, slide(Slide::LetGo))]),
    bind(
        Group::Trade,
        "←→",
        "fewer, more changes (or click the curve)",
        &[(Right, search(Search::Along(1))), (Left, search(Search::Along(-1)))],
    ),
    bind(
        Group::Trade,
        "home end",
        "no change, as many as pay",
        &[(End, search(Search::Budget(usize::MAX))), (Home, search(Search::Budget(0)))],
    ),
    bind(
        Group::Trade,
        "P",
        "strike the selected change out, by pinning its carrier",
        &[(Char('P'), search(Search::Strike)), (Delete, search(Search::Strike))],
    ),
    bind(Group::Trade, "enter", "take this plan", &[(Enter, search(Search::OpenBestPlan))]),
    bind(
        Group::Editor,
        "arrows",
        "move the cursor (also h j k l, or click)",
        &[
            (Left, Walk(-1, 0)),
            (Right, Walk(1, 0)),
            (Up, Walk(0, -1)),
            (Down, Walk(0, 1)),
            (Char('h'), Walk(-1, 0)),
            (Char('l'), Walk(1, 0)),
            (Char('k'), Walk(0, -1)),
            (Char('j'), Walk(0, 1)),
        ],
    ),
    bind(
        Group::Editor,
        "space",
        "add a cell or a site (or click an empty hexagon)",
        &[(Char(' '), edit(Edit::Add)), (Enter, edit(Edit::Add))],
    ),
    bind(
        Group::Editor,
        "d D",
        "delete the cell (or right-click it); its whole site",
        &[(Char('d'), edit(Edit::Remove)), (Delete, edit(Edit::Remove)), (Char('D'), edit(Edit::RemoveSite))],
    ),
    bind(Group::Editor, "m", "pick up a site, and put it down (or drag its mast)", &[(Char('m'), edit(Edit::Carry))]),
    bind(
        Group::Editor,
        "+ -",
        "change its demand (or type it, or use the wheel)",
        &[(Char('+'), edit(Edit::Demand(1))), (Char('='), edit(Edit::Demand(1))), (Char('-'), edit(Edit::Demand(-1)))],
    ),
    bind(Group::Editor, "n", "name the cell", &[(Char('n'), Prompt("rename "))]),
    bind(
        Group::Editor,
        "tab",
        "choose a separation",
        &[(Tab, edit(Edit::NextRule(1))), (BackTab, edit(Edit::NextRule(-1)))],
    ),
    bind(
        Group::Editor,
        "< >",
        "change that separation",
        &[
            (Char('>'), edit(Edit::Separation(1, None))),
            (Char('.'), edit(Edit::Separation(1, None))),
            (Char('<'), edit(Edit::Separation(-1, None))),
            (Char(','), edit(Edit::Separation(-1, None))),
        ],
    ),
    bind(Group::Editor, "p", "pair this cell with another, to set their separation", &[(Char('p'), edit(Edit::Mark))]),
    bind(Group::Editor, "N", "start from nothing", &[(Char('N'), edit(Edit::StartAfresh))]),
    bind(Group::Editor, "e", "leave the editor", &[(Char('e'), edit(Edit::Leave)), (Esc, edit(Edit::Leave))]),
    bind(Group::Time, "←→", "one beat on, or back", &[(Right, time(Time::Beat(1))), (Left, time(Time::Beat(-1)))]),
    bind(
        Group::Time,
        ", .",
        "a whole step back (,) or on (.)",
        &[(Char('.'), time(Time::Step(1))), (Char(','), time(Time::Step(-1)))],
    ),
    bind(Group::Time, "space", "play, pause", &[(Char(' '), time(Time::Play))]),
    bind(
        Group::Time,
        "+ -",
        "faster, slower",
        &[(Char('+'), time(Time::Speed(1))), (Char('='), time(Time::Speed(1))), (Char('-'), time(Time::Speed(-1)))],
    ),
    bind(
        Group::Time,
        "n p",
        "next, previous phase",
        &[(Char('n'), time(Time::Phase(1))), (Char('p'), time(Time::Phase(-1)))],
    ),
    bind(Group::Time, "home end", "start, end of the run", &[(End, time(Time::End(1))), (Home, time(Time::End(-1)))]),
    bind(Group::Time, "b", "set or clear a breakpoint on the cell", &[(Char('b'), Do(Action::Break(Break::OnCell)))]),
    bind(
        Group::Time,
        "c C",
        "continue to the next, previous breakpoint",
        &[(Char('c'), Do(Action::Break(Break::Continue(1)))), (Char('C'), Do(Action::Break(Break::Continue(-1))))],
    ),
    bind(
        Group::Time,
        "d D",
        "the next step that loses, and its remedy; in a log, the next violation, and the best plan",
        &[(Char('d'), Do(Action::Hindsight(LookBack::NextLoss))), (Char('D'), Do(Action::Hindsight(LookBack::Remedy)))],
    ),
    bind(
        Group::Look,
        "tab",
        "next view (shift-tab: previous)",
        &[(Tab, look(Look::NextView(1))), (BackTab, look(Look::NextView(-1)))],
    ),
    bind(
        Group::Look,
        "w W",
        "why? next, previous list at the side",
        &[(Char('w'), look(Look::NextList(1))), (Char('W'), look(Look::NextList(-1)))],
    ),
    bind(
        Group::Look,
        "hjkl",
        "select a cell (or click it)",
        &[
            (Char('l'), look(Look::Walk(1, 0))),
            (Char('h'), look(Look::Walk(-1, 0))),
            (Char('j'), look(Look::Walk(0, 1))),
            (Char('k'), look(Look::Walk(0, -1))),
        ],
    ),
    bind(Group::Look, "/", "find a cell by any part of its name or site", &[(Char('/'), Prompt("cell "))]),
    bind(
        Group::Look,
        "[ ]",
        "select a lower, higher call of the cell",
        &[(Char(']'), look(Look::NextCall(1))), (Char('['), look(Look::NextCall(-1)))],
    ),
    bind(Group::Look, "i", "step into this step's tries, and out", &[(Char('i'), time(Time::StepInOrOut))]),
    bind(
        Group::Look,
        "↑↓",
        "move in the list (also page up, page down)",
        &[
            (Down, look(Look::Scroll(1))),
            (Up, look(Look::Scroll(-1))),
            (PageDown, look(Look::Scroll(10))),
            (PageUp, look(Look::Scroll(-10))),
        ],
    ),
    bind(Group::Look, "enter", "go to what the list's row names", &[(Enter, look(Look::Choose(None)))]),
    bind(Group::Look, "z Z", "zoom in, out (or the wheel)", &[(Char('z'), Zoom(1)), (Char('Z'), Zoom(-1))]),
    bind(
        Group::Look,
        "HJKL",
        "pan (or drag)",
        &[(Char('L'), Pan(1, 0)), (Char('H'), Pan(-1, 0)), (Char('J'), Pan(0, 1)), (Char('K'), Pan(0, -1))],
    ),
    bind(
        Group::Look,
        "f",
        "fill the map by lane, demand, top, room, reuse or interference",
        &[(Char('f'), look(Look::NextShading))],
    ),
    bind(Group::Look, "y", "light the core: the cells that alone need the bound", &[(Char('y'), search(Search::Core))]),
    bind(Group::Look, "G", "from the honeycomb to the ground, and back", &[(Char('G'), look(Look::OtherMap))]),
    bind(Group::Look, "esc", "back out: tries, selection, list, lesson", &[(Esc, Do(Action::Back))]),
    bind(
        Group::Change,
        "r R",
        "run the next, previous seed; on a plan, run the greedy",
        &[(Char('r'), run(Run::NextSeed(1))), (Char('R'), run(Run::NextSeed(-1)))],
    ),
    bind(Group::Change, "O", "run the next ordering", &[(Char('O'), run(Run::NextOrdering))]),
    bind(
        Group::Change,
        "m",
        "what if: pick up the call, to slide it (or drag it)",
        &[(Char('m'), slide(Slide::PickUp(None)))],
    ),
    bind(Group::Change, "u U", "undo, redo", &[(Char('u'), run(Run::Undo(-1))), (Char('U'), run(Run::Undo(1)))]),
    bind(Group::Change, "v", "compare this run with another", &[(Char('v'), Prompt("compare "))]),
    bind(Group::Change, "s", "start or stop a search for a better plan", &[(Char('s'), search(Search::StartOrStop))]),
    bind(
        Group::Change,
        "B P",
        "bar channels; pin the call, or take its pin away",
        &[(Char('B'), Prompt("bar ")), (Char('P'), edit(Edit::Pin))],
    ),
    bind(Group::Change, "M", "mend a plan that no longer fits the network", &[(Char('M'), edit(Edit::Mend))]),
    bind(Group::Change, "e", "edit the network", &[(Char('e'), edit(Edit::Open))]),
    bind(Group::Program, "t", "take a lesson", &[(Char('t'), study(Study::OpenMenu))]),
    bind(
        Group::Program,
        "g",
        "guess each beat before it is shown",
        &[(Char('g'), Do(Action::Predict(Predict::Toggle)))],
    ),
    bind(Group::Program, "o", "open an instance or a run", &[(Char('o'), Open)]),
    bind(Group::Program, "S", "save the run (in the editor: the instance)", &[(Char('S'), Save), (ctrl('s'), Save)]),
    bind(Group::Program, "x", "export a picture, a page, a cast or the plan", &[(Char('x'), Export)]),
    bind(Group::Program, ":", "command line", &[(Char(':'), Prompt(""))]),
    bind(Group::Program, "ctrl-z", "suspend", &[(ctrl('z'), Suspend)]),
    bind(Group::Program, "?", "help", &[(Char('?'), Help)]),
    bind(
        Group::Program,
        "q",
        "quit (also ctrl-c)",
        &[(Char('q'), Do(Action::Quit)), (ctrl('c'), Do(Action::Interrupt))],
    ),
];

/// The intent of `key`. The groups of a lesson, a sliding call, offers and the editor come first, where they apply.
pub fn intent(key: KeyEvent, situation: Situation) -> Option<Intent> {
    let code = match key.code {
        Char(letter) if key.modifiers.contains(KeyModifiers::CONTROL) && letter.is_ascii_alphabetic() => ctrl(letter),
        _ if key.modifiers.contains(KeyModifiers::ALT) => return None,
        Char(digit @ '0'..='9') if situation.in_editor => {
            return digit.to_digit(10).map(|digit| edit(Edit::Digit(digit)));
        }
        code => code,
    };
    let bindings = BINDINGS.iter().filter(|binding| binding.group.applies(situation));
    let &(_, intent) = bindings.flat_map(|binding| binding.keys).find(|(bound, _)| *bound == code)?;
    if situation.in_editor && !works_in_editor(intent) {
        return None;
    }
    Some(intent)
}

fn works_in_editor(intent: Intent) -> bool {
    match intent {
        Do(Action::Edit(_) | Action::Run(_) | Action::Quit | Action::Interrupt | Action::Look(Look::OtherMap)) => true,
        Do(_) | Pan(..) | Prompt("compare ") => false,
        _ => true,
    }
}
