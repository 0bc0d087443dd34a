//! Runs the scripts under `tests/laws`, and sees that no built-in function goes without a test.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use libtest_mimic::Failed;

use crate::{files, transcript};

const TWIDDLE: &str = env!("CARGO_BIN_EXE_twiddle");
const PRELUDE: &str = "tests/laws/prelude.mac";

/// Runs the prelude and then the arguments. The last line printed counts the claims that held.
fn after_prelude(arguments: &[&str], input: Stdio) -> Result<Output, Failed> {
    let folder = tempfile::tempdir()?;
    Ok(Command::new(TWIDDLE)
        .arg("--keep-going")
        .arg(Path::new(PRELUDE).canonicalize()?)
        .args(arguments)
        .current_dir(&folder)
        .stdin(input)
        .output()?)
}

/// A file of the same name with the ending `input`, if there is one, is the standard input.
pub fn run(path: &Path) -> Result<(), Failed> {
    let input = fs::File::open(path.with_extension("input")).map_or(Stdio::null(), Stdio::from);
    let script = path.canonicalize()?;
    let output = after_prelude(&[&script.to_string_lossy(), "-e", "claims_checked"], input)?;
    let printed = String::from_utf8_lossy(&output.stdout);
    let claims = printed.lines().last().and_then(|line| line.trim().parse::<u32>().ok());
    if output.status.success() && output.stderr.is_empty() && claims > Some(0) {
        return Ok(());
    }
    let errors = String::from_utf8_lossy(&output.stderr);
    Err(format!("{}, claims that held: {claims:?}\n{errors}", output.status).into())
}

pub fn prelude_rejects_what_does_not_hold() -> Result<(), Failed> {
    let claims = [
        "n = 8",
        "n # 7",
        "n < 7",
        "x > n",
        "equal([n, x], [n, y])",
        "equal([n, n], [n])",
        "near(n, 7.001)",
        "near(x, x + y)",
        "n/0 = 1",
        "fails(n)",
        "lacking(n) = lacking(n)",
        "[1 + lacking(n)] # 0",
        "equal(lacking(n), lacking(n))",
        "not lacking(n)",
    ];
    let script = claims.map(|claim| format!("for_each(n, [7], law(\"named\", {claim}))$")).concat();
    let output = after_prelude(&["-e", &script], Stdio::null())?;
    let errors = String::from_utf8_lossy(&output.stderr);
    let is_report =
        |line: &&str| line.starts_with("error: The law named") && line.contains("[n = 7]");
    if errors.lines().filter(is_report).count() == claims.len() {
        return Ok(());
    }
    Err(format!("each of {claims:?} should be reported with its law and input:\n{errors}").into())
}

pub fn every_builtin_function_is_called() -> Result<(), Failed> {
    let mut called = BTreeSet::new();
    for path in ["tests/laws", "examples"].iter().flat_map(|own| files(Path::new(own), "cas")) {
        called.extend(called_names(&fs::read_to_string(path)?));
    }
    for path in files(Path::new("tests/transcripts"), "txt") {
        for entry in transcript::entries(&fs::read_to_string(path)?) {
            called.extend(called_names(&entry.code()));
        }
    }
    let reference = String::from_utf8(Command::new(TWIDDLE).arg("--reference").output()?.stdout)?;
    let functions: BTreeSet<_> = (reference.lines())
        .filter_map(|line| line.strip_prefix("**`")?.split('`').next()?.split_once('('))
        .map(|(name, _)| name.to_owned())
        .filter(|name| name.chars().all(is_in_name))
        .collect();
    if !functions.contains("expand") {
        return Err("the functions cannot be read from the reference".into());
    }
    match functions.difference(&called).collect::<Vec<_>>() {
        untested if untested.is_empty() => Ok(()),
        untested => Err(format!("no law, transcript or example script calls {untested:?}").into()),
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_%".contains(character)
}

/// The names that stand before a bracket, outside strings and comments.
fn called_names(code: &str) -> Vec<String> {
    let (mut names, mut name) = (Vec::new(), String::new());
    let mut rest = code.chars();
    while let Some(character) = rest.next() {
        match character {
            _ if is_in_name(character) => {
                name.push(character);
                continue;
            }
            '(' => names.push(name.clone()),
            '/' if rest.as_str().starts_with('*') => {
                rest = rest.as_str().split_once("*/").map_or("", |(_, after)| after).chars();
            }
            '"' => {
                while let Some(inside) = rest.next().filter(|&inside| inside != '"') {
                    if inside == '\\' {
                        rest.next();
                    }
                }
            }
            _ => {}
        }
        name.clear();
    }
    names
}
