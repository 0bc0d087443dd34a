//! The conversation at a terminal.

use super::editor::{Editor, Entry};
use super::interrupt::{self, Effect};
use super::runner::{Runner, Stop};
use crate::api::{Script, Session};

const GREETING: &str = concat!(
    "Twiddle ",
    env!("CARGO_PKG_VERSION"),
    ". Type `help` to start, `? name` for a function, Ctrl-D to leave.\n"
);

/// Returns the exit status. Errors at the prompt do not count towards it.
pub fn converse(runner: &mut Runner, session: &mut Session) -> u8 {
    entries(runner, session).unwrap_or_else(|error| {
        super::diagnostics::complain(&error);
        1
    })
}

fn entries(runner: &mut Runner, session: &mut Session) -> rustyline::Result<u8> {
    let mut editor = Editor::new(runner.screen.is_colored())?;
    if session.next_label() == 1 {
        runner.screen.print(GREETING)?;
    }
    loop {
        interrupt::set(Effect::Nothing);
        runner.screen.fresh_line()?;
        let label = format!("%i{}", session.next_label());
        let text = match editor.read(&format!("({label}) "), session.vocabulary())? {
            Entry::Text(text) => text,
            Entry::Cancelled => continue,
            Entry::End => return Ok(0),
        };
        let text = spelt_out(&text, session).unwrap_or(text);
        let text = editor.with_terminators(text);
        interrupt::set(Effect::StopWork);
        if let Err(Stop::Quit(status)) = runner.run(session.run(Script::new(label, text))) {
            return Ok(status);
        }
    }
}

/// The statement for what a newcomer types to get help or to leave.
fn spelt_out(entry: &str, session: &Session) -> Option<String> {
    let entry = entry.trim().trim_end_matches([';', '$']);
    let is_word =
        |text: &&str| text.chars().all(|letter| letter.is_alphanumeric() || "%_".contains(letter));
    match entry {
        "quit" | "exit" if session.get(entry).is_none() => Some("quit()".to_owned()),
        "?" | "??" => Some("help".to_owned()),
        _ => {
            let topic = entry.strip_prefix('?').or(entry.strip_prefix("help ")).filter(is_word)?;
            Some(format!("? {topic}"))
        }
    }
}
