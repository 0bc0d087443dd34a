//! The directives of `printf`, which are those of Common Lisp's `format`.

mod control;
mod decimal;
mod fields;
mod words;

use std::ops::ControlFlow::{self, Break, Continue};

use control::{Directive, MAX_NESTING, Parameter, Piece};
use fields::{Settings, repeated};

use super::letters::{column_after, lowercase, uppercase};
use crate::display::{Style, linear};
use crate::expr::{Context, Expr, Result, Wanted, sym};
use crate::limits::{checkpoint, require_memory};
use crate::number::Integer;

#[derive(Debug, thiserror::Error)]
enum FormatError {
    #[error("the control string ends inside a directive")]
    Unfinished,
    #[error("there is no directive ~{0}")]
    Unknown(char),
    #[error("the control string lacks a ~{0}")]
    Unclosed(char),
    #[error("~{0} is out of place in the control string")]
    Stray(char),
    #[error("directives are nested more than {MAX_NESTING} deep")]
    TooDeep,
    #[error("{0} does not suit as the parameter of a directive")]
    Parameter(String),
    #[error("no value is left for ~{0}")]
    Exhausted(char),
    #[error("~{0} cannot show {1:#}")]
    Unsuited(char, Expr),
    #[error("~{{ would repeat for ever, since it uses up no value")]
    Endless,
}

/// How values become text.
pub struct Printer<'a> {
    pub cx: &'a Context,
    pub style: Style<'a>,
    /// The lines that `~m` writes.
    pub draw: &'a dyn Fn(&Expr) -> String,
}

impl Printer<'_> {
    /// The text for a control string and its values, when it starts in a given column.
    pub fn format(&self, control: &str, values: &[Expr], column: usize) -> Result<String> {
        let mut writer = Writer { printer: self, text: String::new(), column, depth: 0 };
        let _ = writer.run(&control::parse(control)?, &mut Values::new(values))?;
        Ok(writer.text)
    }

    fn text(&self, e: &Expr) -> String {
        linear(e, self.style)
    }

    /// Like `text`, but a string stands without quotes.
    fn bare(&self, e: &Expr) -> String {
        e.as_str().map_or_else(|| self.text(e), str::to_owned)
    }
}

fn letter_of(e: &Expr) -> Result<char> {
    e.as_char().ok_or_else(|| Wanted::Character.but_found(e))
}

fn integer_of(e: &Expr) -> Result<Integer> {
    e.general().as_integer().cloned().ok_or_else(|| Wanted::Integer.but_found(e))
}

struct Values<'a> {
    all: &'a [Expr],
    next: usize,
    /// Whether these are the last of the lists that `~:{` goes through.
    is_last_list: bool,
}

impl<'a> Values<'a> {
    fn new(all: &'a [Expr]) -> Self {
        Values { all, next: 0, is_last_list: false }
    }

    fn left(&self) -> usize {
        self.all.len() - self.next
    }

    fn take(&mut self, letter: char) -> Result<&'a Expr> {
        let value = self.all.get(self.next).ok_or(FormatError::Exhausted(letter))?;
        self.next += 1;
        Ok(value)
    }

    fn move_to(&mut self, index: Option<usize>, letter: char) -> Result<()> {
        self.next =
            index.filter(|&index| index <= self.all.len()).ok_or(FormatError::Exhausted(letter))?;
        Ok(())
    }

    /// Fills in the parameters that come from the values.
    fn settings(&mut self, directive: &Directive) -> Result<Settings> {
        let resolved = |&parameter: &Parameter| match parameter {
            Parameter::ValuesLeft => Ok(Parameter::Number(self.left() as i64)),
            Parameter::NextValue => match self.take(directive.letter)? {
                Expr::Symbol(sym::FALSE) => Ok(Parameter::Omitted),
                text @ Expr::Str(_) => letter_of(text).map(Parameter::Character),
                number => integer_of(number)?
                    .to_i64()
                    .map(Parameter::Number)
                    .ok_or_else(|| Wanted::SmallInteger.but_found(number)),
            },
            given => Ok(given),
        };
        let parameters = directive.parameters.iter().map(resolved).collect::<Result<_>>()?;
        Ok(Settings { parameters, colon: directive.colon, at: directive.at })
    }
}

/// What `~^` leaves.
#[derive(Clone, Copy, PartialEq)]
enum Escape {
    Innermost,
    AllLists,
}

type Flow = Result<ControlFlow<Escape>>;

/// The elements of a list or a set, or the rows of a matrix.
fn sequence(e: &Expr) -> Result<Vec<Expr>> {
    if e.is_list_or_matrix() || e.is_call(sym::SET) {
        return Ok(e.args().into_owned());
    }
    Err(Wanted::List.but_found(e))
}

struct Writer<'a> {
    printer: &'a Printer<'a>,
    text: String,
    column: usize,
    /// How many control strings that were values are being run.
    depth: usize,
}

impl Writer<'_> {
    fn push(&mut self, text: &str) {
        require_memory(2.0 * (self.text.len() + text.len()) as f64);
        self.text += text;
        self.column = column_after(self.column, text);
    }

    fn run(&mut self, pieces: &[Piece], values: &mut Values) -> Flow {
        checkpoint();
        for piece in pieces {
            match piece {
                Piece::Text(text) => self.push(text),
                Piece::Directive(directive) => {
                    if let Break(escape) = self.directive(directive, values)? {
                        return Ok(Break(escape));
                    }
                }
            }
        }
        Ok(Continue(()))
    }

    /// Runs pieces, and takes back what they wrote.
    fn captured(
        &mut self,
        pieces: &[Piece],
        values: &mut Values,
    ) -> Result<(String, ControlFlow<Escape>)> {
        let (start, column) = (self.text.len(), self.column);
        let flow = self.run(pieces, values)?;
        self.column = column;
        Ok((self.text.split_off(start), flow))
    }

    fn directive(&mut self, directive: &Directive, values: &mut Values) -> Flow {
        let (settings, letter) = (values.settings(directive)?, directive.letter);
        let count = |default| settings.count(0).unwrap_or(default);
        let text = match letter {
            '%' => repeated('\n', count(1)),
            '&' => repeated('\n', count(1).saturating_sub(usize::from(self.column == 0))),
            '|' => repeated('\x0c', count(1)),
            '~' => repeated('~', count(1)),
            '\n' => repeated('\n', usize::from(settings.at)),
            't' => repeated(' ', settings.tabulation(self.column)),
            '*' => {
                let target = match (settings.at, settings.colon) {
                    (true, _) => Some(count(0)),
                    (_, true) => values.next.checked_sub(count(1)),
                    _ => values.next.checked_add(count(1)),
                };
                return values.move_to(target, letter).map(Continue);
            }
            '^' => return Ok(escape(&settings, values)),
            '[' => return self.choose(directive, &settings, values),
            '{' => return self.repeat(directive, &settings, values).map(Continue),
            '?' => return self.indirect(&settings, values).map(Continue),
            '<' => self.justified(directive, &settings, values)?,
            '(' => {
                let (text, flow) = self.captured(&directive.clauses[0].pieces, values)?;
                self.push(&recased(&text, &settings));
                return Ok(flow);
            }
            _ => {
                let field = fields::for_letter(letter).ok_or(FormatError::Unknown(letter))?;
                if letter == 'p' && settings.colon {
                    values.move_to(values.next.checked_sub(1), letter)?;
                }
                let value = values.take(letter)?;
                field(self.printer, value, &settings)?
                    .ok_or_else(|| FormatError::Unsuited(letter, value.clone()))?
            }
        };
        self.push(&text);
        Ok(Continue(()))
    }

    /// Unlike Lisp, Maxima counts clauses from 1 when a value chooses among them.
    fn choose(&mut self, directive: &Directive, settings: &Settings, values: &mut Values) -> Flow {
        let clauses = &directive.clauses;
        let index = if settings.at || settings.colon {
            let is_true = values.take('[')?.as_bool() != Some(false);
            values.next -= usize::from(settings.at && is_true);
            Some(usize::from(is_true != settings.at))
        } else if settings.number(0).is_some() {
            settings.count(0)
        } else {
            integer_of(values.take('[')?)?.to_usize().and_then(|number| number.checked_sub(1))
        };
        let default =
            clauses.last().filter(|_| clauses.iter().any(|clause| clause.ends_with_colon));
        match index.and_then(|index| clauses.get(index)).or(default) {
            Some(clause) => self.run(&clause.pieces, values),
            None => Ok(Continue(())),
        }
    }

    fn repeat(
        &mut self,
        directive: &Directive,
        settings: &Settings,
        outer: &mut Values,
    ) -> Result<()> {
        let (body, limit) = (&directive.clauses[0], settings.count(0));
        let own = if settings.at {
            outer.all[outer.next..].to_vec()
        } else {
            sequence(outer.take('{')?)?
        };
        let mut values = Values::new(&own);
        for round in 0..limit.unwrap_or(usize::MAX) {
            if values.left() == 0 && (round > 0 || !body.ends_with_colon) {
                break;
            }
            if limit.is_none() && round > own.len() {
                return Err(FormatError::Endless.into());
            }
            let is_over = if settings.colon {
                let list =
                    if values.left() == 0 { Vec::new() } else { sequence(values.take('{')?)? };
                let mut inner = Values { is_last_list: values.left() == 0, ..Values::new(&list) };
                self.run(&body.pieces, &mut inner)? == Break(Escape::AllLists)
            } else {
                self.run(&body.pieces, &mut values)?.is_break()
            };
            if is_over {
                break;
            }
        }
        outer.next += if settings.at { values.next } else { 0 };
        Ok(())
    }

    fn indirect(&mut self, settings: &Settings, values: &mut Values) -> Result<()> {
        let text = values.take('?')?;
        let pieces = control::parse(text.as_str().ok_or_else(|| Wanted::String.but_found(text))?)?;
        if self.depth == MAX_NESTING {
            return Err(FormatError::TooDeep.into());
        }
        self.depth += 1;
        let _ = if settings.at {
            self.run(&pieces, values)?
        } else {
            self.run(&pieces, &mut Values::new(&sequence(values.take('?')?)?))?
        };
        self.depth -= 1;
        Ok(())
    }

    fn justified(
        &mut self,
        directive: &Directive,
        settings: &Settings,
        values: &mut Values,
    ) -> Result<String> {
        let mut segments = Vec::new();
        for clause in &directive.clauses {
            let (text, Continue(())) = self.captured(&clause.pieces, values)? else { break };
            segments.push(text);
        }
        if settings.colon || !settings.at && segments.len() < 2 {
            segments.insert(0, String::new());
        }
        if settings.at {
            segments.push(String::new());
        }
        Ok(settings.spread(&segments))
    }
}

fn escape(settings: &Settings, values: &Values) -> ControlFlow<Escape> {
    let leaves = match [0, 1, 2].map(|index| settings.number(index)) {
        [Some(low), Some(middle), Some(high)] => low <= middle && middle <= high,
        [Some(a), Some(b), None] => a == b,
        [Some(only), ..] => only == 0,
        _ if settings.colon => values.is_last_list,
        _ => values.left() == 0,
    };
    match (leaves, settings.colon) {
        (false, _) => Continue(()),
        (true, false) => Break(Escape::Innermost),
        (true, true) => Break(Escape::AllLists),
    }
}

/// In lower case, but for the first letter of each word (`:`), of the first word (`@`), or all (both).
fn recased(text: &str, settings: &Settings) -> String {
    let (mut in_word, mut words) = (false, 0);
    let change = |letter: char| {
        let starts_word = !std::mem::replace(&mut in_word, letter.is_alphanumeric()) && in_word;
        words += usize::from(starts_word);
        let is_capital = match (settings.colon, settings.at) {
            (true, true) => true,
            (true, false) => starts_word,
            (false, at) => at && starts_word && words == 1,
        };
        if is_capital { uppercase(letter) } else { lowercase(letter) }
    };
    text.chars().map(change).collect()
}
