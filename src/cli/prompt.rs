//! The conversation at a terminal.

use super::editor::{Editor, Entry, Vocabulary};
use super::interrupt::{self, Effect};
use super::runner::{Runner, Stop};
use crate::eval::Session;
use crate::syntax::{Operators, read_statement};

const GREETING: &str = concat!(
    "Twiddle ",
    env!("CARGO_PKG_VERSION"),
    ". Type `help` to start, `? name` for a function, Ctrl-D to leave.\n"
);

/// Returns the exit status. Errors at the prompt do not count towards it.
pub fn converse(runner: &mut Runner) -> u8 {
    entries(runner).unwrap_or_else(|error| {
        super::diagnostics::complain(&error);
        1
    })
}

fn entries(runner: &mut Runner) -> rustyline::Result<u8> {
    let mut editor = Editor::new(runner.screen.is_colored())?;
    if runner.session.line == 1 {
        runner.screen.print(GREETING)?;
    }
    loop {
        interrupt::set(Effect::Nothing);
        runner.screen.fresh_line()?;
        let label = format!("%i{}", runner.session.line);
        let text = match editor.read(&format!("({label}) "), vocabulary(&runner.session))? {
            Entry::Text(text) => text,
            Entry::Cancelled => continue,
            Entry::End => return Ok(0),
        };
        let text = spelt_out(&text, &runner.session).unwrap_or(text);
        let text = with_terminators(text, &runner.session.operators);
        interrupt::set(Effect::StopWork);
        if let Err(Stop::Quit(status)) = runner.run_text(&label, text) {
            return Ok(status);
        }
    }
}

fn vocabulary(session: &Session) -> Vocabulary {
    let mut vocabulary =
        Vocabulary { operators: session.operators.clone(), ..Vocabulary::default() };
    let names = &mut vocabulary.names;
    let variables = session.user_variables().map(|name| name.to_string());
    let options = session.builtins().map(|builtin| builtin.name());
    names.extend(
        variables
            .chain(options.chain(["%e", "%i", "%pi"]).map(str::to_owned))
            .map(|name| (name, None)),
    );
    for builtin in session.builtins().filter(|builtin| !builtin.is_variable()) {
        names.insert(builtin.name().to_owned(), Some(builtin.signature.to_owned()));
    }
    for name in session.defined_names() {
        if let Some(function) = session.function(name) {
            names.insert(name.to_string(), Some(format!("{:#}", function.header())));
        } else if session.array(name).is_some() {
            names.entry(name.to_string()).or_default();
        }
    }
    vocabulary
}

/// The statement for what a newcomer types to get help or to leave.
fn spelt_out(entry: &str, session: &Session) -> Option<String> {
    let entry = entry.trim().trim_end_matches([';', '$']);
    let is_word =
        |text: &&str| text.chars().all(|letter| letter.is_alphanumeric() || "%_".contains(letter));
    match entry {
        "quit" | "exit" if session.value(crate::expr::Symbol::new(entry)).is_none() => {
            Some("quit()".to_owned())
        }
        "?" | "??" => Some("help".to_owned()),
        _ => {
            let topic = entry.strip_prefix('?').or(entry.strip_prefix("help ")).filter(is_word)?;
            Some(format!("? {topic}"))
        }
    }
}

/// Pasted lines run as typed ones would: a line that is complete, and that the next one does
/// not continue, gets its `;`.
fn with_terminators(mut text: String, operators: &Operators) -> String {
    let mut start = 0;
    loop {
        let mut end = start;
        let fault = match read_statement(&text, &mut end, operators) {
            None => return text,
            Some(read) => read.err().map(|error| error.span().start as usize),
        };
        let line_end = fault
            .and_then(|fault| text[start..fault].trim_end_matches([' ', '\t']).strip_suffix('\n'));
        let is_whole =
            |lines: &&str| matches!(read_statement(lines, &mut 0, operators), Some(Ok(_)));
        match line_end.filter(is_whole).map(str::len) {
            Some(length) => {
                text.insert(start + length, ';');
                start += length + 1;
            }
            None => start = end,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lines_that_stand_alone_get_a_terminator() {
        let ended = |text: &str| with_terminators(text.to_owned(), &Operators::default());
        assert_eq!(
            ended("a: 1\n  + 2\nb: 3\nif b>a then 4\nelse 5"),
            "a: 1\n  + 2;\nb: 3;\nif b>a then 4\nelse 5"
        );
        assert_eq!(ended("f(a\nb); c"), "f(a\nb); c");
    }
}
