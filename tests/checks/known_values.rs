//! Cases whose right value comes from mathematics, where Maxima is no judge.
//!
//! A case is a line `INPUT => VALUE`, run in a process of its own. The value is the last line
//! printed, spaces aside; `a | b` allows either, and `error` stands for a clear error.

use std::fs;
use std::path::Path;
use std::process::Command;

use libtest_mimic::Failed;

pub fn check(path: &Path) -> Result<(), Failed> {
    let text = fs::read_to_string(path)?;
    let mut faults = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (input, right) = line.split_once(" => ").ok_or(format!("no ` => ` in: {line}"))?;
        let found = answer(input)?;
        if !right.split(" | ").any(|choice| choice.replace(' ', "") == found) {
            faults.push(format!("{input}\n    right: {right}\n    found: {found:.300}"));
        }
    }
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}

fn answer(input: &str) -> Result<String, Failed> {
    let folder = tempfile::tempdir()?;
    let mut twiddle = Command::new(env!("CARGO_BIN_EXE_twiddle"));
    let output = twiddle.args(["--max-memory", "2G", "-e", input]).current_dir(&folder).output()?;
    let (printed, errors) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
    Ok(match output.status.code() {
        Some(0) => printed.lines().last().unwrap_or_default().replace(' ', ""),
        Some(1) if !errors.contains("internal error") => "error".to_owned(),
        _ => format!("{}: {errors}", output.status),
    })
}
