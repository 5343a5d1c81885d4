//! What is written, and how it reads back.

use super::*;
use crate::formats::saving;

#[test]
fn awkward_names_stay_text_and_survive_csv() {
    let names = ["=1+1", "-2", "@x", "'=y", "a,b", "say \"hi\"", "7", "demand", "東京", "a;b", "#1", "cell", "x: 3"]
        .map(str::to_owned);
    let details = Details { labels: Some(names.to_vec()), ..Details::default() };
    let instance = Instance::new(&[1; 13], Geometry::Pairs(vec![[0, 1, 2]]), details).unwrap();
    let csv = write_instance(&instance, Path::new("x.csv")).unwrap().value;
    assert!(csv.starts_with("cell,demand,'=1+1,'-2,'@x,''=y,"));
    assert_eq!(labels(&read(&csv).unwrap().value), names);
    let plan = Assignment::new((0..13).map(|cell| vec![2 * cell]).collect());
    let csv = plan::table::write(&instance, &plan, &[]);
    assert!(csv.contains("\n'=1+1,0\n"));
    assert_eq!(read_assignment(&Source::from_bytes("plan", csv), &instance).unwrap().value, plan);
}

#[test]
fn a_name_that_looks_like_syntax_survives_csv_on_its_own() {
    for name in ["&", "1&2", "1;2", "|", "{", "p edge 1 0", "total", ".", "matrix", "a=[1;2]"] {
        let details = Details { labels: Some(vec![name.to_owned()]), ..Details::default() };
        let instance = Instance::new(&[5], Geometry::Pairs(Vec::new()), details).unwrap();
        let csv = write_instance(&instance, Path::new("x.csv")).unwrap().value;
        assert_eq!(labels(&read(csv).unwrap().value), [name]);
    }
}

#[test]
fn control_characters_in_names_never_come_out() {
    let instance =
        read(r#"{"name": "a\u001b[2J", "labels": ["\u009b31m"], "demand": [1], "matrix": [[1]]}"#).unwrap().value;
    let written = INSTANCE_EXTENSIONS
        .map(|extension| write_instance(&instance, Path::new(&format!("x.{extension}"))).unwrap().value);
    let shown = [instance.name(), instance.label_of(CellId::new(0)), written.concat().replace('\n', "")];
    assert!(!shown.concat().contains(char::is_control));
}

#[test]
fn converting_says_what_is_lost() {
    let warnings =
        |name| write_instance(&builtin::instance("p2"), Path::new(name)).unwrap().diagnostics.warnings.concat();
    assert_eq!(warnings("p2.JSON"), "");
    assert!(warnings("p2.col").contains("positions") && warnings("p2.csv").contains("best known span"));
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.json");
    saving::write_atomically(&path, "old").unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    assert!(saving::write_atomically(&path, "new").is_err());
    assert_eq!(
        (std::fs::read_to_string(&path).unwrap().as_str(), folder.path().read_dir().unwrap().count()),
        ("old", 1)
    );
}

#[test]
fn names_that_differ_in_any_way_come_back_as_they_were() {
    let names = ["a\tb", "a b", "a\u{a0}b", "A B", " c", "\\u{9}", "\u{1b}", "\u{7}", "# d", "01", "1", "-", "x\ny"]
        .map(str::to_owned);
    let details = Details { labels: Some(names.to_vec()), ..Details::default() };
    let instance = Instance::new(&[1; 13], Geometry::Pairs(vec![[0, 1, 2]]), details).unwrap();
    for name in ["x.csv", "x.json"] {
        let back = read(write_instance(&instance, Path::new(name)).unwrap().value).unwrap().value;
        assert_eq!(back.details().labels.as_deref(), Some(&names[..]));
    }
    let plan = Assignment::new((0..13).map(|cell| vec![2 * cell]).collect());
    let source = Source::from_bytes("plan", plan::table::write(&instance, &plan, &[]));
    assert_eq!(read_assignment(&source, &instance).unwrap().value, plan);
}

#[cfg(unix)]
#[test]
fn a_write_keeps_a_dangling_link_and_a_files_owner() {
    use std::os::unix::fs::{MetadataExt, chown, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [link, target] = ["link.csv", "plan.csv"].map(|name| folder.path().join(name));
    symlink("plan.csv", &link).unwrap();
    saving::write_atomically(&link, "old").unwrap();
    // Only root can give the file away. For others it stays their own.
    _ = chown(&target, Some(1234), Some(1234));
    let owner = target.metadata().unwrap().uid();
    saving::write_atomically(&link, "new").unwrap();
    assert!(link.is_symlink() && target.metadata().unwrap().uid() == owner);
    assert_eq!(std::fs::read_to_string(target).unwrap(), "new");
}
