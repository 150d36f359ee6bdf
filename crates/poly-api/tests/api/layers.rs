//! The crate's modules name only those below them.

use std::fs;
use std::path::Path;

/// From the bottom up. `poly` and `reader` share a layer: a polynomial that changes its generators is read again.
const LAYERS: &[&[&str]] = &[
    &["operators"],
    &["generators"],
    &["atoms"],
    &["dynamic"],
    &["domain"],
    &["options"],
    &["poly", "reader"],
    &["names"],
    &["typed"],
    &["basis"],
    &["matrices"],
    &["series"],
    &["partial_fractions"],
    &["special"],
    &["functions"],
    &["roots"],
    &["solve"],
    &["serialization"],
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|modules| modules.contains(&module))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The code of a file, or of all files in a folder, without comments.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// The names that follow `crate::`, alone or in braces.
fn names_from_root(code: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for path in code.split("crate::").skip(1) {
        match path.strip_prefix('{') {
            Some(list) => {
                names.extend(list.split('}').next().unwrap().split(',').filter_map(|item| words(item).next()))
            }
            None => names.extend(words(path).next()),
        }
    }
    names
}

/// The module that a name at the root comes from. The root lists all its exports but those of `functions`.
fn owner<'a>(name: &'a str, root: &'a str) -> &'a str {
    if layer(name).is_some() {
        return name;
    }
    let exports = root.split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let mut naming = exports.filter(|export| words(export).any(|word| word == name));
    naming.next().map_or("functions", |export| words(export).next().unwrap())
}

#[test]
fn no_module_names_a_higher_one() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = code(&source.join("lib.rs"));
    for entry in fs::read_dir(&source).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module == "lib" {
            continue;
        }
        let own_layer = layer(module).unwrap_or_else(|| panic!("give `{module}` a place in LAYERS"));
        for name in names_from_root(&code(&path)) {
            // What the root takes from other crates has no layer, and is below all.
            assert!(layer(owner(name, &root)) <= Some(own_layer), "`{module}` uses `{name}`, which is above it");
        }
    }
}
