//! The source keeps the shape that docs/architecture.md describes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::visit::Visit;

const LAYERS: [&str; 11] =
    ["model", "formats", "engine", "search", "timeline", "scene", "teach", "explorer", "tui", "export", "cli"];
/// rustfmt leaves a whole block alone, without a word, if one line cannot be made to fit.
const WIDEST_LINE: usize = 120;

/// A module, or a name in one, from the crate's root.
type Name = Vec<String>;

fn files(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|ending| ending == "snap") => Vec::new(),
        Err(_) => vec![path],
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The paths that a file names outside its inline modules, which hold its tests.
#[derive(Default)]
struct Paths {
    found: Vec<Name>,
    prefix: Name,
}

impl Visit<'_> for Paths {
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    fn visit_use_path(&mut self, path: &syn::UsePath) {
        self.prefix.push(path.ident.to_string());
        self.visit_use_tree(&path.tree);
        self.prefix.pop();
    }

    fn visit_ident(&mut self, name: &syn::Ident) {
        if !self.prefix.is_empty() {
            self.found.push([&self.prefix[..], &[name.to_string()]].concat());
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.found.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }
}

/// The text of each file that is not a test, by its module.
fn sources() -> BTreeMap<Name, String> {
    let mut sources = BTreeMap::new();
    for file in LAYERS.iter().flat_map(|layer| files(root().join("src").join(layer))) {
        let inner = file.strip_prefix(root().join("src")).unwrap().with_extension("");
        let module: Name =
            inner.iter().map(|part| part.to_str().unwrap().into()).filter(|part| part != "mod").collect();
        if module.iter().all(|part| part != "tests") {
            sources.insert(module, std::fs::read_to_string(file).unwrap());
        }
    }
    sources
}

/// Each module, with those that it takes names from. A re-exported name counts for the module that passes it on, and
/// for the one that it comes from.
fn imports(sources: &BTreeMap<Name, String>) -> BTreeMap<Name, BTreeSet<Name>> {
    let mut named: BTreeMap<Name, Vec<Name>> = BTreeMap::new();
    for (module, text) in sources {
        let mut paths = Paths::default();
        paths.visit_file(&syn::parse_file(text).unwrap());
        named.insert(module.clone(), paths.found.iter().map(|path| absolute(module, path)).collect());
    }
    let home = |name: &Name| {
        let mut starts = (1..=name.len()).rev().map(|end| name[..end].to_vec());
        starts.find(|start| named.contains_key(start))
    };
    let origin = |name: &Name| {
        let module = home(name)?;
        let passed_on = |other: &&Name| other.len() > module.len() + 1 && other.last() == name.get(module.len());
        home(named[&module].iter().filter(|other| other.starts_with(&module)).find(passed_on)?)
    };
    let both = |name: &Name| home(name).into_iter().chain(origin(name));
    named.iter().map(|(module, names)| (module.clone(), names.iter().flat_map(both).collect())).collect()
}

/// Some modules that import each other in a circle, or none.
fn circle(mut left: BTreeMap<Name, BTreeSet<Name>>) -> Vec<String> {
    // A folder's mod.rs and its own children may know each other.
    for (module, others) in &mut left {
        others.retain(|other| !module.starts_with(other));
    }
    while let Some(leaf) = left.iter().find(|(_, others)| others.is_empty()).map(|(module, _)| module.clone()) {
        left.remove(&leaf);
        for others in left.values_mut() {
            others.remove(&leaf);
        }
    }
    let walk = std::iter::successors(left.keys().next(), |module| left[*module].first());
    walk.skip(left.len()).take(8).map(|module| module.join("/")).collect()
}

fn absolute(module: &Name, path: &Name) -> Name {
    let ups = path.iter().take_while(|part| *part == "super").count();
    if path[0] == "crate" { path[1..].to_vec() } else { [&module[..module.len() - ups], &path[ups..]].concat() }
}

#[test]
fn each_folder_imports_only_from_those_above_it() {
    let depth = |module: &Name| LAYERS.iter().position(|layer| *layer == module[0]);
    let imports = imports(&sources());
    assert_eq!(imports.keys().map(depth).collect::<BTreeSet<_>>().len(), LAYERS.len());
    for (module, others) in &imports {
        assert_eq!(others.iter().find(|other| depth(other) > depth(module)), None, "{module:?}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = imports(&sources());
    assert!(imports.values().flatten().count() > 300);
    assert_eq!(circle(imports), Vec::<String>::new());
}

#[test]
fn a_circle_through_a_re_export_is_seen() {
    let sources = [
        ("tui/hits", "use super::map::View;"),
        ("tui/map", "mod view; pub use view::View; use super::painter::Painter;"),
        ("tui/map/view", "pub struct View;"),
        ("tui/painter", "use super::hits::Hits;"),
    ];
    let sources = sources.map(|(path, text)| (path.split('/').map(String::from).collect(), text.to_owned()));
    assert!(circle(imports(&sources.into())).contains(&"tui/painter".to_owned()));
}

#[test]
fn the_explorer_and_the_scene_know_no_terminal() {
    for file in ["scene", "teach", "explorer"].iter().flat_map(|layer| files(root().join("src").join(layer))) {
        let text = std::fs::read_to_string(&file).unwrap();
        assert!(!text.contains("ratatui") && !text.contains("crossterm"), "{}", file.display());
    }
}

#[test]
fn no_source_line_is_too_long_for_rustfmt() {
    let folders = ["src", "tests", "benches", "scripts", "assets", "fuzz/fuzz_targets"];
    let is_source = |file: &PathBuf| {
        file.extension().is_some_and(|it| ["rs", "py", "js", "css", "html"].iter().any(|known| it == *known))
    };
    for file in folders.iter().flat_map(|folder| files(root().join(folder))).filter(is_source) {
        let text = std::fs::read_to_string(&file).unwrap();
        let too_long = text.lines().position(|line| line.chars().count() > WIDEST_LINE);
        assert_eq!(too_long.map(|index| index + 1), None, "{}", file.display());
    }
}
