//! The exported page in headless Chromium: `cargo test --test browser -- --ignored`.
//! `CHROMIUM` names the browser if it is not `chromium` on the path.

use std::process::Command;

use serde_json::{Value, json};

/// Works the page as a student would, and leaves what it saw in place of the page.
const STUDENT: &str = r##"<script>{
const text = id => document.getElementById(id).textContent;
const press = key => dispatchEvent(new KeyboardEvent("keydown", { key }));
const seen = {};
press("ArrowRight"); press("ArrowRight"); press("ArrowLeft"); seen.stepped = text("title");
press("n"); press("n"); seen.phase = text("title");
const all = query => [...document.querySelectorAll(query)];
const beat = () => ({
  words: text("words"), span: text("span"),
  marks: all("#picture [data-role]").map(block => block.dataset.role).sort(),
  labels: all("#picture .label").map(label => label.textContent),
});
seen.beats = [0, 1, 2, 3, 4].map(() => { const shown = beat(); press(","); return shown; }).reverse();
seen.before = text("step");
const slider = document.getElementById("slider");
slider.value = 5; slider.dispatchEvent(new Event("input")); seen.slid = text("step");
press("End"); seen.span = text("span");
const cells = all("#map > g:has(polygon)");
seen.channels = cells.map(cell => {
  cell.querySelector("polygon").dispatchEvent(new Event("click"));
  return all("#channels span").map(entry => Number(entry.textContent));
});
seen.names = cells.map(cell => cell.querySelector(".name").textContent.trim());
seen.heading = document.querySelector("h1").textContent;
seen.injected = document.querySelectorAll("img").length;
seen.requests = performance.getEntriesByType("resource").length;
press("Home"); press(" ");
setTimeout(() => {
  seen.played = Number(slider.value) > 0;
  document.body.textContent = "SEEN" + encodeURIComponent(JSON.stringify(seen)) + "SEEN";
}, 2000);
}</script></body>"##;

fn visit(instance: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("run.html");
    let mut export = assert_cmd::Command::new(env!("CARGO_BIN_EXE_hexspan"));
    export.args(["export", "-", "-o"]).arg(&page).write_stdin(instance).assert().success();
    std::fs::write(&page, std::fs::read_to_string(&page).unwrap().replace("</body>", STUDENT)).unwrap();

    let mut browser = Command::new(std::env::var("CHROMIUM").unwrap_or_else(|_| "chromium".to_owned()));
    browser.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
    ]);
    browser.args(["--disable-component-update", "--disable-sync", "--virtual-time-budget=5000", "--dump-dom"]);
    // Chromium will not start its sandbox as root.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&page.metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    let output = browser
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg(&page)
        .output()
        .unwrap();
    let encoded =
        String::from_utf8(output.stdout).unwrap().split("SEEN").nth(1).expect("the page ran to the end").to_owned();
    let mut parts = encoded.split('%');
    let mut bytes = parts.next().unwrap().as_bytes().to_vec();
    parts.for_each(|part| {
        bytes.extend([u8::from_str_radix(&part[..2], 16).unwrap()].into_iter().chain(part[2..].bytes()))
    });
    serde_json::from_slice(&bytes).unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_replays_p2_to_the_solvers_plan() {
    let seen = visit(include_str!("../instances/p2.json"));
    let solved = hexspan::solve(&hexspan::load("p2").unwrap(), &hexspan::Options::default()).unwrap();
    assert_eq!(seen["channels"], json!(solved.assignment.channels()));
    let shown = ["stepped", "phase", "slid", "span", "played", "requests"].map(|key| seen[key].clone());
    assert_eq!(json!(shown), json!(["Degrees", "Compression 1", "step 5 of 744", "440", true, 0]));
    assert_eq!(seen["before"], "step 634 of 744");

    // The SVG of that step has the same beats, with the same marks.
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("step.svg");
    let mut export = assert_cmd::Command::new(env!("CARGO_BIN_EXE_hexspan"));
    export.args(["export", "p2", "--step", "635", "-o"]).arg(&path).assert().success();
    let svg = std::fs::read_to_string(path).unwrap();
    let beats = seen["beats"].as_array().unwrap();
    assert_eq!(
        json!(beats.iter().map(|beat| &beat["span"]).collect::<Vec<_>>()),
        json!(["446", "441", "441", "443", "443"])
    );
    for (beat, panel) in beats.iter().zip(svg.split("Compression 1, beat").skip(1)) {
        let mut marks: Vec<&str> = panel.split("data-role=\"").skip(1).filter_map(|it| it.split('"').next()).collect();
        let labels: Vec<&str> = panel.split("class=\"label\">").skip(1).filter_map(|it| it.split('<').next()).collect();
        marks.sort_unstable();
        assert_eq!((&beat["marks"], &beat["labels"]), (&json!(marks), &json!(labels)));
        assert!(panel.contains(beat["words"].as_str().unwrap()));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_replays_a_real_network() {
    let seen = visit(include_str!("../instances/city.json"));
    let solved = hexspan::solve(&hexspan::load("city").unwrap(), &hexspan::Options::default()).unwrap();
    assert_eq!([&seen["channels"], &seen["names"][0]], [&json!(solved.assignment.channels()), &json!("TWN001A")]);
}

#[test]
#[ignore = "needs Chromium"]
fn names_stay_text() {
    let name = "</script><img src=x onerror=alert(1)><!--";
    let seen = visit(&json!({"name": name, "labels": [name], "demand": [3], "matrix": [[2]]}).to_string());
    assert_eq!([&seen["heading"], &seen["names"][0], &seen["injected"]], [&json!(name), &json!(name), &json!(0)]);
}
