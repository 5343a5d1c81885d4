//! `export`.

use super::*;

#[test]
fn exports_hold_every_channel_and_keep_names_as_text() {
    let shell = Shell::new();
    shell.ok("export p2 -o map.svg");
    let svg = shell.read("map.svg");
    assert_eq!((svg.matches("<polygon").count(), svg.matches("<tspan").count()), (21, 481));
    assert!(svg.contains("needs 77") && svg.contains("same cell 5, next door 2, two away 1"));
    shell.ok("export p2 -o p2.html");
    assert!(shell.read("p2.html").len() < 2_000_000);

    shell.write("x.json", r#"{"name": "<b>{{run}}", "labels": ["</script><i>&"], "demand": [2], "matrix": [[1]]}"#);
    for line in ["-o x.svg", "--view spectrum -o x.svg", "-o x.html"] {
        shell.ok(&format!("export x.json {line}"));
        let text = shell.read(line.rsplit(' ').next().unwrap());
        assert!(!text.contains("<i>") && !text.contains("<b>") && text.contains("&lt;b&gt;{{run}}"), "{line}");
    }
}

#[test]
fn a_cast_plays_to_the_final_screen() {
    let shell = Shell::new();
    shell.ok("export demo -o demo.cast");
    let events: Vec<Value> = shell.read("demo.cast").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(events[0]["version"] == 2 && events[1..].is_sorted_by_key(|event| event[0].as_f64()));
    let mut terminal = vt100::Parser::new(36.try_into().unwrap(), 120.try_into().unwrap(), 0);
    events[1..].iter().for_each(|event| terminal.process(event[2].as_str().unwrap().as_bytes()));
    assert!(terminal.screen().contents().contains("span 45  Y 19.29"));
}

#[test]
fn the_spectrum_as_svg_has_the_demands_and_marks_the_triangle() {
    let shell = Shell::new();
    shell.ok("export demo --step 77 --view spectrum -o band.svg");
    let svg = shell.read("band.svg");
    let spectrum = svg.split("beat 1 of 5").next().unwrap();
    assert!(
        ["c6 ×8", "data-role=\"u16\"", "data-role=\"v17\"", "data-role=\"x19\""].iter().all(|it| spectrum.contains(it))
    );
}

#[test]
fn each_beat_is_a_slide_of_16_by_9() {
    let shell = Shell::new();
    shell.ok("export island --step 23 --beat all -o slide.svg");
    shell.ok("export island --step 23 --beat 4 -o one.svg");
    let slide = shell.read("one.svg");
    assert_eq!((&slide, std::fs::read_dir(&shell.0).unwrap().count()), (&shell.read("slide-4.svg"), 6));
    for part in [r#"width="1920" height="1080""#, "beat 4 of 5", "span 13 -1", "these slide by 3"] {
        assert!(slide.contains(part), "{part}");
    }
    assert!(shell.piped("export island --step 23 --beat 6 -o one.svg", "").err.contains("Step 23 has 5 beats"));
    assert_eq!(shell.piped("export island --beat 1 -o plan.csv", "").status, 2);
}
