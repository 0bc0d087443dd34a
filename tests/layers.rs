//! Holds the source to the order of the layers.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up. A layer imports only those before it.
const LAYERS: [&str; 18] = [
    "limits", "sorting", "threads", "ntt", "number", "ring", "linear", "poly", "fourier", "syntax",
    "expr", "symbolic", "display", "formats", "eval", "builtins", "api", "cli",
];

/// Each type, and the one layer that may give it public methods. A call of a method needs no import, so a
/// method from a higher layer could be called from below unseen.
const HOMES: [(&str, &str); 2] = [("Context", "expr"), ("Expr", "expr")];

struct File {
    path: PathBuf,
    layer: String,
    /// Without comments.
    code: String,
}

fn files_under(path: &Path, layer: &str) -> Vec<File> {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        return entries.flat_map(|path| files_under(&path, layer)).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let lines: Vec<_> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    vec![File { path: path.to_owned(), layer: layer.to_owned(), code: lines.join("\n") }]
}

fn files() -> Vec<File> {
    let tops = fs::read_dir("src").unwrap().map(|entry| entry.unwrap().path());
    let named = tops.map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), path));
    let layers = named.filter(|(name, _)| name != "lib" && name != "main");
    layers.flat_map(|(layer, path)| files_under(&path, &layer)).collect()
}

fn first_word(text: &str) -> &str {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap()
}

/// The first name of each path that starts at the root of the crate.
fn roots(code: &str) -> Vec<&str> {
    let mut roots = Vec::new();
    for rest in code.split("crate::").skip(1) {
        let mut depth = 0;
        for (index, letter) in rest.char_indices() {
            depth += i32::from(letter == '{') - i32::from(letter == '}');
            match (depth, letter) {
                (0, _) => break,
                (1, '{' | ',') => roots.push(first_word(rest[index + 1..].trim_start())),
                _ => {}
            }
        }
        roots.push(first_word(rest));
    }
    roots.retain(|root| !root.is_empty());
    roots
}

fn height(layer: &str) -> Option<usize> {
    LAYERS.iter().position(|known| *known == layer)
}

fn assert_none(what: &str, is_at_fault: impl Fn(&File) -> bool) {
    let faulty: Vec<_> = files().into_iter().filter(is_at_fault).map(|file| file.path).collect();
    assert!(faulty.is_empty(), "{what}: {faulty:#?}");
}

#[test]
fn paths_are_found_inside_groups() {
    assert_eq!(roots("use crate::{a::{b, c}, d}; crate::e::f()"), ["a", "d", "e"]);
}

#[test]
fn imports_point_down() {
    assert_none("in no layer", |file| height(&file.layer).is_none());
    assert_none("import from above", |file| {
        let is_above = |root| height(root).is_none_or(|other| Some(other) > height(&file.layer));
        roots(&file.code).into_iter().any(is_above)
    });
    assert_none("leave their layer by `super`", |file| {
        let depth = file.path.components().count() - 1 - usize::from(file.path.ends_with("mod.rs"));
        let outside_tests = file.code.split("#[cfg(test)]\nmod tests {").next().unwrap();
        outside_tests.contains(&"super::".repeat(depth))
    });
}

#[test]
fn the_command_uses_only_what_is_public() {
    assert_none("reach past `api`", |file| {
        file.layer == "cli" && roots(&file.code).iter().any(|root| !["api", "cli"].contains(root))
    });
    assert_none("lend the command more than others", |file| {
        file.layer == "api" && file.code.contains("pub(crate)")
    });
}

#[test]
fn methods_stand_in_the_layer_of_their_type() {
    for (name, home) in HOMES {
        assert_none(&format!("give {name} public methods"), |file| {
            let blocks = file.code.split(&format!("impl {name} {{")).skip(1).collect::<Vec<_>>();
            let is_public = |block: &&str| {
                let methods = block.split("\n}").next().unwrap();
                methods.contains("pub fn") || methods.contains("pub(crate)")
            };
            file.layer != home && blocks.iter().any(is_public)
        });
    }
}

#[test]
fn only_one_module_hands_work_to_other_threads() {
    assert_none("lose the session's limits", |file| {
        file.layer != "threads" && file.code.contains("rayon")
    });
}
