//! `export`.

use super::*;

#[test]
fn exports_hold_every_channel_and_keep_names_as_text() {
    let shell = Shell::new();
    shell.ok("export p2 -o map.svg");
    let svg = shell.read("map.svg");
    let listed =
        svg.lines().filter(|line| line.contains("text-anchor=\"middle\">")).map(|line| line.split(' ').count() - 3);
    assert_eq!((svg.matches("<polygon").count(), listed.sum::<usize>()), (21, 481));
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
    assert!(terminal.screen().contents().contains("span 45   Y 19.29"));
}
