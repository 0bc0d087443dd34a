//! Replays every transcript under `tests/transcripts`, and runs every script under `examples` and
//! `tests/laws`.
//!
//! In a transcript a line that starts with `> ` is input, and one with `| ` goes on with it.
//! What the input prints follows, and then `! ` with the first line of each error or warning.
//! Lines that start with `# ` are comments. With `BLESS=1` the answers are rewritten.

mod checks;

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use checks::{known_values, laws, transcript};
use libtest_mimic::{Arguments, Failed, Trial};

const MARK: &str = "@@";

fn main() {
    let mut trials = Vec::new();
    let mut add =
        |prefix: &str, paths: &[PathBuf], check: fn(&Path) -> Result<(), Failed>| {
            trials.extend(paths.iter().cloned().map(|path| {
                Trial::test(format!("{prefix}{}", path.display()), move || check(&path))
            }));
        };
    let mut transcripts = files(Path::new("tests/transcripts"), "txt");
    transcripts.push("docs/tutorial.md".into());
    add("", &transcripts, replay);
    if !is_blessing() {
        add("confirmed: ", &transcripts, transcript::check_confirmed);
    }
    add("", &files(Path::new("examples"), "cas"), run_example);
    add("", &files(Path::new("tests/laws"), "cas"), laws::run);
    add("", &files(Path::new("tests/right"), "txt"), known_values::check);
    trials.extend([
        Trial::test("laws: the prelude rejects", laws::prelude_rejects_what_does_not_hold),
        Trial::test("laws: every built-in is called", laws::every_builtin_function_is_called),
    ]);
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn is_blessing() -> bool {
    std::env::var_os("BLESS").is_some()
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// An example checks its own results, and calls `error` where one is off.
fn run_example(path: &Path) -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    let mut twiddle = Command::new(env!("CARGO_BIN_EXE_twiddle"));
    let output = twiddle.arg(path.canonicalize()?).current_dir(&folder).output()?;
    if output.status.success() && output.stderr.is_empty() && !output.stdout.is_empty() {
        return Ok(());
    }
    Err(format!("{}\n{}", output.status, String::from_utf8_lossy(&output.stderr)).into())
}

/// Standard output and standard error of a script, in the order in which they were written.
fn run(script: &str) -> Result<String, Failed> {
    let folder = tempfile::tempdir()?;
    fs::File::create(folder.path().join("input.cas"))?.write_all(script.as_bytes())?;
    let (mut reader, writer) = std::io::pipe()?;
    let mut child = Command::new(env!("CARGO_BIN_EXE_twiddle"))
        .args(["--keep-going", "input.cas"])
        .current_dir(&folder)
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    let mut output = String::new();
    reader.read_to_string(&mut output)?;
    child.wait()?;
    Ok(output)
}

/// The printed lines, with each diagnostic cut down to its first.
fn answer_lines(output: &str) -> Vec<String> {
    let (mut lines, mut in_diagnostic) = (Vec::new(), false);
    for line in output.lines() {
        let margin =
            line.trim_start_matches([' ', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9']);
        if line.starts_with("error: ") || line.starts_with("warning: ") {
            lines.push(format!("! {line}"));
            in_diagnostic = true;
        } else if !(in_diagnostic && ["-->", "|", "= "].iter().any(|lead| margin.starts_with(lead)))
        {
            lines.extend(Some(line.trim_end().to_owned()).filter(|line| !line.is_empty()));
            in_diagnostic = false;
        }
    }
    lines
}

fn replay(path: &Path) -> Result<(), Failed> {
    let expected = transcript::read(path)?;
    let found = answered(&expected)?;
    if is_blessing() && !transcript::is_page(path) {
        return Ok(fs::write(path, found.join("\n") + "\n")?);
    }
    compare(&expected, &found)
}

/// The lines of a transcript, with the answers that the program gives now.
fn answered(text: &str) -> Result<Vec<String>, Failed> {
    let entries = transcript::entries(text);
    let script: String = (entries.iter())
        .map(|entry| format!("{}\n(print(\"{MARK}\"), %)$\n", entry.code()))
        .collect();
    let output = run(&script)?;
    let mut answers = output.split(MARK);
    let mut found = Vec::new();
    for entry in &entries {
        found.extend(entry.comments.iter().chain(&entry.input).map(|line| line.to_string()));
        found.extend(answer_lines(answers.next().unwrap_or("(the program had ended)")));
    }
    Ok(found)
}

fn compare(expected: &str, found: &[String]) -> Result<(), Failed> {
    let expected: Vec<_> = expected.lines().filter(|line| !line.is_empty()).collect();
    let length = expected.len().max(found.len());
    match (0..length).find(|&i| expected.get(i).copied() != found.get(i).map(String::as_str)) {
        None => Ok(()),
        Some(i) => {
            let input = found[..i.min(found.len())].iter().rfind(|line| line.starts_with("> "));
            Err(format!("{input:?}\nexpected: {:?}\nfound:    {:?}", expected.get(i), found.get(i))
                .into())
        }
    }
}
