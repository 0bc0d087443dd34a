//! Reads transcripts, and sees that each output in them has been confirmed.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use itertools::Itertools;
use libtest_mimic::Failed;
use sha2::{Digest, Sha256};

#[derive(Default)]
pub struct Entry<'a> {
    pub comments: Vec<&'a str>,
    pub input: Vec<&'a str>,
    pub output: Vec<&'a str>,
}

impl Entry<'_> {
    pub fn code(&self) -> String {
        self.input.iter().map(|line| &line[2..]).join("\n")
    }

    /// The key of this input with this output, as `tests/maxima/confirm.py` computes it.
    fn digest(&self) -> String {
        let digest = Sha256::digest(self.input.iter().chain(&self.output).join("\n"));
        digest[..5].iter().map(|byte| format!("{byte:02x}")).join("")
    }
}

pub fn entries(transcript: &str) -> Vec<Entry<'_>> {
    let (mut entries, mut comments) = (Vec::<Entry>::new(), Vec::new());
    for line in transcript.lines().filter(|line| !line.is_empty()) {
        if line.starts_with("# ") {
            comments.push(line);
        } else if line.starts_with("> ") {
            let comments = std::mem::take(&mut comments);
            entries.push(Entry { comments, input: vec![line], output: Vec::new() });
        } else if let Some(entry) = entries.last_mut() {
            if line.starts_with("| ") { &mut entry.input } else { &mut entry.output }.push(line);
        }
    }
    entries
}

/// The transcript in a file. In a page of the manual it is the indented blocks.
pub fn read(path: &Path) -> Result<String, Failed> {
    let text = fs::read_to_string(path)?;
    if !is_page(path) {
        return Ok(text);
    }
    Ok(text.lines().filter_map(|line| line.strip_prefix("    ")).join("\n"))
}

pub fn is_page(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "md")
}

/// Each line of a record holds a digest, who confirmed that output, and the start of the input.
pub fn check_confirmed(path: &Path) -> Result<(), Failed> {
    let beside = match path.file_name().filter(|_| is_page(path)) {
        Some(name) => &Path::new("tests/transcripts").join(name),
        None => path,
    };
    let record = fs::read_to_string(beside.with_extension("confirmed")).unwrap_or_default();
    let confirmed: HashSet<_> = (record.lines())
        .filter_map(|line| line.split('\t').collect_tuple())
        .filter_map(|(digest, witness, _)| (!witness.trim().is_empty()).then_some(digest))
        .collect();
    let transcript = read(path)?;
    let open = (entries(&transcript).iter())
        .filter(|entry| !entry.output.is_empty() && !confirmed.contains(entry.digest().as_str()))
        .map(|entry| format!("{} {}", entry.digest(), entry.input[0]))
        .join("\n");
    if open.is_empty() {
        return Ok(());
    }
    let command = format!("tests/maxima/confirm.py {}", path.display());
    Err(format!("nothing has confirmed these outputs; run `{command}`\n{open}").into())
}
