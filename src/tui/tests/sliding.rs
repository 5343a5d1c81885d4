//! Sliding a call, and planning by hand.

use super::*;

impl Window {
    /// Where the band has `channel`, in the row of the room.
    fn place_of(&self, channel: u32) -> (u16, u16) {
        let screen = self.screen();
        let ruler = screen.lines().find(|line| line.starts_with(" seen by")).unwrap();
        let row = screen.lines().position(|line| line.starts_with(" room for")).unwrap();
        (ruler.find(&format!(" {channel} ")).unwrap() as u16 + 1, row as u16)
    }
}

#[test]
fn a_call_that_clashes_cannot_be_put_down_and_letting_go_changes_nothing() {
    let mut window = Window::new("island", (80, 24));
    let before = window.command("step 16").buffer.clone();
    window.press("m Left").shows("clashes on 6 with its own cell's call on 2").shows("1 violation");
    window.press("Space").shows("v cannot stay on 6").press("Esc");
    assert_eq!(window.buffer, before);
    window.press("m Right Enter").shows("A branch from step 16").shows("1 edit");
    assert_eq!(window.now().moves()[0].to, 8);
}

#[test]
fn a_call_is_dragged_along_the_band() {
    let mut window = Window::new("island", (80, 24));
    window.command("step 16");
    let [from, clash, free] = [7, 3, 9].map(|channel| window.place_of(channel));
    window.mouse(MouseEventKind::Down(MouseButton::Left), from);
    window.mouse(MouseEventKind::Drag(MouseButton::Left), clash).shows("clashes on 3");
    window.mouse(MouseEventKind::Drag(MouseButton::Left), free).shows("fits on 9");
    window.mouse(MouseEventKind::Up(MouseButton::Left), free).shows("1 edit");
    assert_eq!(window.now().moves()[0].to, 9);
}

#[test]
fn a_plan_by_hand_stands_beside_the_algorithms_and_the_optimum() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.run.json");
    let mut window = Window::new("island", (80, 24));
    window.command("hand").shows("0 of 12 calls").shows("the greedy     12");
    for channel in [0, 5, 2, 9, 2, 7, 9, 0, 5, 11, 2, 7] {
        for _ in 0..channel {
            window.press("Right");
        }
        window.press("Space");
    }
    window.app.explorer.finish_hindsight();
    window.settle();
    window.shows("your plan      11").shows("the greedy     12").shows("the optimum    11").shows("whole, and none");
    let plan = window.command(&format!("save {}", path.display())).now().plan();
    assert_eq!(Window::new(path.to_str().unwrap(), (80, 24)).shows("your plan").now().plan(), plan);
    window.press("u").shows("Sliding call G#2").press("r").shows("seed 1").shows("span 12");
    assert!(window.snapshot().recipe().options.skip.is_empty());
}

#[test]
fn pins_are_placed_for_the_student_and_do_not_slide() {
    let mut window = Window::new("island", (80, 24));
    window.command("pin B 3").command("bar 1").command("hand").shows("1 of 12 calls");
    window.press("Right").shows("cannot have 1, which is barred").command("slide B").shows("pinned to 3");
}

#[test]
fn a_page_keeps_the_call_that_it_is_about_and_guards_the_students_own_plan() {
    let mut window = Window::new("island", (80, 24));
    window.command("learn 1").shows("Sliding call E").press("Space").shows("Sliding call E");
    window.press("Enter Enter Enter Enter Enter Enter").shows("Your turn").press("Space").shows("1 of 12 calls");
    window.press("Enter").shows("Turn the page and lose");
}
