//! Imports run one way, as docs/architecture.md says.

use std::path::{Path, PathBuf};

const LAYERS: [&str; 9] = ["model", "formats", "engine", "search", "timeline", "export", "teach", "tui", "cli"];

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        _ if path.file_stem().is_some_and(|name| name == "tests") => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

#[test]
fn each_folder_imports_only_from_those_above_it() {
    for (depth, layer) in LAYERS.into_iter().enumerate() {
        let files = sources(Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer));
        assert!(files.len() > 1, "{layer}");
        for file in files {
            let text = std::fs::read_to_string(&file).unwrap();
            let later = LAYERS[depth + 1..].iter().find(|later| text.contains(&format!("crate::{later}")));
            assert_eq!(later, None, "{}", file.display());
        }
    }
}
