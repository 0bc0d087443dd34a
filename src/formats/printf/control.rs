//! Reads a control string into text and directives.

use std::iter::Peekable;
use std::str::Chars;

use super::FormatError;

/// How deep brackets and `~?` may nest.
pub const MAX_NESTING: usize = 100;

pub enum Piece {
    Text(String),
    Directive(Directive),
}

#[derive(Clone, Copy)]
pub enum Parameter {
    Omitted,
    Number(i64),
    Character(char),
    /// `v`: the next value.
    NextValue,
    /// `#`: how many values are left.
    ValuesLeft,
}

pub struct Directive {
    /// In lower case.
    pub letter: char,
    pub parameters: Vec<Parameter>,
    pub colon: bool,
    pub at: bool,
    /// What stands between an opening bracket, each `~;` and the closing bracket.
    pub clauses: Vec<Clause>,
}

pub struct Clause {
    pub pieces: Vec<Piece>,
    /// Whether the directive that ends it has a colon.
    pub ends_with_colon: bool,
}

pub fn parse(control: &str) -> Result<Vec<Piece>, FormatError> {
    match pieces(&mut control.chars().peekable(), 0)? {
        (pieces, None) => Ok(pieces),
        (_, Some(stray)) => Err(FormatError::Stray(stray.letter)),
    }
}

/// Reads up to the end, or through a directive that ends a clause, which it returns too.
fn pieces(
    input: &mut Peekable<Chars>,
    depth: usize,
) -> Result<(Vec<Piece>, Option<Directive>), FormatError> {
    if depth > MAX_NESTING {
        return Err(FormatError::TooDeep);
    }
    let mut pieces = Vec::new();
    loop {
        pieces.push(Piece::Text(std::iter::from_fn(|| input.next_if(|&c| c != '~')).collect()));
        if input.next().is_none() {
            return Ok((pieces, None));
        }
        let mut directive = directive(input)?;
        match directive.letter {
            ';' | '}' | ']' | ')' | '>' => return Ok((pieces, Some(directive))),
            '{' => directive.clauses = clauses(input, '}', depth)?,
            '[' => directive.clauses = clauses(input, ']', depth)?,
            '(' => directive.clauses = clauses(input, ')', depth)?,
            '<' => directive.clauses = clauses(input, '>', depth)?,
            '\n' if !directive.colon => {
                while input.next_if(|&c| c == ' ' || c == '\t').is_some() {}
            }
            _ => {}
        }
        pieces.push(Piece::Directive(directive));
    }
}

fn clauses(
    input: &mut Peekable<Chars>,
    closing: char,
    depth: usize,
) -> Result<Vec<Clause>, FormatError> {
    let mut clauses = Vec::new();
    loop {
        let (pieces, end) = pieces(input, depth + 1)?;
        let end = end.ok_or(FormatError::Unclosed(closing))?;
        clauses.push(Clause { pieces, ends_with_colon: end.colon });
        match end.letter {
            ';' if matches!(closing, ']' | '>') => {}
            letter if letter == closing => return Ok(clauses),
            stray => return Err(FormatError::Stray(stray)),
        }
    }
}

/// Reads what follows a tilde.
fn directive(input: &mut Peekable<Chars>) -> Result<Directive, FormatError> {
    let mut parameters = vec![parameter(input)?];
    while input.next_if_eq(&',').is_some() {
        parameters.push(parameter(input)?);
    }
    let (mut colon, mut at) = (false, false);
    loop {
        match input.next().ok_or(FormatError::Unfinished)?.to_ascii_lowercase() {
            ':' => colon = true,
            '@' => at = true,
            letter => return Ok(Directive { letter, parameters, colon, at, clauses: Vec::new() }),
        }
    }
}

fn parameter(input: &mut Peekable<Chars>) -> Result<Parameter, FormatError> {
    let Some(first) =
        input.next_if(|c| matches!(c, '\'' | 'v' | 'V' | '#' | '+' | '-' | '0'..='9'))
    else {
        return Ok(Parameter::Omitted);
    };
    match first {
        '\'' => input.next().map(Parameter::Character).ok_or(FormatError::Unfinished),
        'v' | 'V' => Ok(Parameter::NextValue),
        '#' => Ok(Parameter::ValuesLeft),
        _ => {
            let digits = std::iter::from_fn(|| input.next_if(char::is_ascii_digit));
            let number: String = std::iter::once(first).chain(digits).collect();
            number.parse().map(Parameter::Number).map_err(|_| FormatError::Parameter(number))
        }
    }
}
