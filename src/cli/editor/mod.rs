//! Reads entries from the terminal, with editing and history.

mod highlight;
mod paste;

use std::borrow::Cow;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use colored::Colorize;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{ColorMode, CompletionType, Config, Context, Event, EventHandler};

use crate::api::{Completeness, TokenKind, Vocabulary};
use paste::{Keys, Pace};

const HISTORY_LENGTH: usize = 10_000;
/// Longer entries are not coloured or hinted, which would be redone at every key.
const LONGEST_DECORATED: usize = 10_000;

pub enum Entry {
    Text(String),
    /// Dropped with Ctrl-C.
    Cancelled,
    End,
}

pub struct Editor {
    lines: rustyline::Editor<Assistant, FileHistory>,
    pace: Arc<Pace>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new(colored: bool) -> Result<Editor, ReadlineError> {
        let config = Config::builder()
            .max_history_size(HISTORY_LENGTH)?
            .completion_type(CompletionType::List)
            .color_mode(if colored { ColorMode::Enabled } else { ColorMode::Disabled })
            .build();
        let mut lines = rustyline::Editor::with_config(config)?;
        let pace = Arc::<Pace>::default();
        lines.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(Keys(pace.clone()))));
        // The prompt works without history, so a missing or read-only home is no error.
        let history = history_file();
        if let Some(file) = &history {
            let _ = lines.load_history(file);
        }
        Ok(Editor { lines, pace, history })
    }

    pub fn read(&mut self, prompt: &str, vocabulary: Vocabulary) -> Result<Entry, ReadlineError> {
        self.lines.set_helper(Some(Assistant { vocabulary, pace: self.pace.clone() }));
        let read = self.lines.readline(&(prompt, prompt.green().bold().to_string()));
        let text = match (read, self.pace.take_waiting()) {
            (Ok(text), _) => text,
            (Err(ReadlineError::Eof), Some(text)) => text,
            (Err(ReadlineError::Eof), None) => return Ok(Entry::End),
            (Err(ReadlineError::Interrupted), _) => return Ok(Entry::Cancelled),
            (Err(ReadlineError::Io(error)), _)
                if error.kind() == std::io::ErrorKind::InvalidData =>
            {
                return Ok(Entry::Cancelled);
            }
            (Err(error), _) => return Err(error),
        };
        if let (Ok(true), Some(file)) = (self.lines.add_history_entry(text.trim()), &self.history) {
            let _ = self.lines.append_history(file);
        }
        Ok(Entry::Text(text))
    }

    /// Ends the lines of the last entry that stand alone.
    pub fn with_terminators(&self, text: String) -> String {
        match self.lines.helper() {
            Some(assistant) => assistant.vocabulary.with_terminators(text),
            None => text,
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::data_local_dir()?.join("twiddle");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

struct Assistant {
    vocabulary: Vocabulary,
    pace: Arc<Pace>,
}

impl rustyline::Helper for Assistant {}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let text = context.input();
        // A second Enter on an empty line asks what is wrong with an entry that seems unfinished.
        let insists =
            text[text.trim_end().len()..].matches('\n').count() > 1 && !self.pace.is_pasting();
        let goes_on = match self.vocabulary.completeness(text) {
            _ if text.trim_start().starts_with('?') || insists => false,
            Completeness::Terminated => false,
            Completeness::Unterminated => self.pace.wait_for_more(text),
            _ => true,
        };
        Ok(if goes_on { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > LONGEST_DECORATED {
            return line.into();
        }
        let cursor = (!self.pace.is_leaving()).then_some(cursor);
        highlight::paint(line, cursor, &self.vocabulary).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, _: CmdKind) -> bool {
        line.len() <= LONGEST_DECORATED
    }
}

/// Shown after the line, and never inserted into it.
struct Reminder(String);

impl Hint for Reminder {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Reminder;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Reminder> {
        if line.len() > LONGEST_DECORATED {
            return None;
        }
        self.vocabulary.signature(&line[..cursor]).map(|call| Reminder(format!("    {call}")))
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        match self.vocabulary.tokens(&line[..cursor]).pop() {
            Some((Range { start: quote, .. }, TokenKind::UnclosedString)) => {
                let (start, files) =
                    FilenameCompleter::new().complete_path(&line[quote..cursor], cursor - quote)?;
                Ok((quote + start, files))
            }
            _ => {
                let (start, names) = self.vocabulary.completions(&line[..cursor]);
                let pair =
                    |name: &str| Pair { display: name.to_owned(), replacement: name.to_owned() };
                Ok((start, names.into_iter().map(pair).collect()))
            }
        }
    }
}
