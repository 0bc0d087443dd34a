//! What an editor needs: completions, signatures, tokens, and whether an entry is complete.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Session;
use crate::eval;
use crate::syntax::{self, Operators, read_statement, tokenize};

/// The names and operators that a session knew at one time. The default has no names, and only
/// the built-in operators.
#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    /// Each name, and for a function how it is called.
    names: BTreeMap<String, Option<String>>,
    operators: Operators,
}

/// How the last statement of a text ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completeness {
    /// With its `;` or `$`, or there is no statement at all.
    Terminated,
    /// Without one, but it can be run or refused as it is.
    Unterminated,
    /// In the middle of something: inside a bracket, say, or after an operator.
    Open,
}

/// The sorts of token that an editor may want to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// A number of any kind.
    Number,
    /// A name that stands for something.
    KnownName,
    /// Any other name.
    Name,
    /// A string, with its quotes.
    String,
    /// A string that the text ends in.
    UnclosedString,
    /// A word such as `if`.
    Keyword,
    /// A comment, closed or not.
    Comment,
    /// An opening bracket.
    Opener,
    /// A closing bracket.
    Closer,
    /// `;` or `$`.
    Terminator,
    /// Lisp, which will be refused.
    Unsupported,
    /// An operator, a comma, or any other sign.
    Other,
}

impl Session {
    /// What the session knows now. An editor can consult it while the session works.
    pub fn vocabulary(&self) -> Vocabulary {
        self.look(|session| Vocabulary {
            names: names(session),
            operators: session.operators.clone(),
        })
    }
}

fn names(session: &eval::Session) -> BTreeMap<String, Option<String>> {
    let variables = session.user_variables().map(|name| name.to_string());
    let built_in = session.builtins().map(|builtin| builtin.name()).chain(["%e", "%i", "%pi"]);
    let mut names: BTreeMap<_, _> =
        variables.chain(built_in.map(str::to_owned)).map(|name| (name, None)).collect();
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
    names
}

impl Vocabulary {
    /// The byte at which the name at the end of `before` starts, and the names it could become.
    pub fn completions(&self, before: &str) -> (usize, Vec<&str>) {
        let is_letter = |letter: char| letter.is_alphanumeric() || "%_".contains(letter);
        let (earlier, stem) = before.split_at(before.trim_end_matches(is_letter).len());
        let fitting = self.names.keys().filter(|name| !stem.is_empty() && name.starts_with(stem));
        (earlier.len(), fitting.map(String::as_str).collect())
    }

    /// How to call the innermost known function whose bracket is open at the end of `before`.
    pub fn signature(&self, before: &str) -> Option<&str> {
        let mut open = Vec::new();
        let mut previous = "";
        for (bytes, kind) in self.tokens(before) {
            let text = &before[bytes];
            match kind {
                TokenKind::Opener => open.push((text == "(").then_some(previous)),
                TokenKind::Closer => drop(open.pop()),
                TokenKind::Terminator => open.clear(),
                _ => {}
            }
            previous = text;
        }
        open.into_iter().rev().find_map(|name| self.names.get(name?)?.as_deref())
    }

    /// Whether an entry is ready to be run.
    pub fn completeness(&self, text: &str) -> Completeness {
        match syntax::completeness(text, &self.operators) {
            syntax::Completeness::Terminated => Completeness::Terminated,
            syntax::Completeness::Unterminated => Completeness::Unterminated,
            syntax::Completeness::Open => Completeness::Open,
        }
    }

    /// The bytes and the kind of each token of any text, in order.
    pub fn tokens(&self, text: &str) -> Vec<(Range<usize>, TokenKind)> {
        use syntax::TokenKind as Read;
        let classify = |token: syntax::Token| {
            let bytes = token.span.range();
            let kind = match token.kind {
                Read::Number => TokenKind::Number,
                Read::Name if self.names.contains_key(&text[bytes.clone()]) => TokenKind::KnownName,
                Read::Name => TokenKind::Name,
                Read::String => TokenKind::String,
                Read::UnclosedString => TokenKind::UnclosedString,
                Read::Keyword => TokenKind::Keyword,
                Read::Comment | Read::UnclosedComment => TokenKind::Comment,
                Read::Opener => TokenKind::Opener,
                Read::Closer => TokenKind::Closer,
                Read::Terminator => TokenKind::Terminator,
                Read::Lisp => TokenKind::Unsupported,
                _ => TokenKind::Other,
            };
            (bytes, kind)
        };
        tokenize(text).into_iter().map(classify).filter(|(bytes, _)| !bytes.is_empty()).collect()
    }

    /// Lets pasted lines run as typed ones would: a line that is complete, and that the next one
    /// does not continue, gets its `;`.
    pub fn with_terminators(&self, mut text: String) -> String {
        let operators = &self.operators;
        let mut start = 0;
        loop {
            let mut end = start;
            let fault = match read_statement(&text, &mut end, operators) {
                None => return text,
                Some(read) => read.err().map(|error| error.span().start as usize),
            };
            let line_end = fault.and_then(|fault| {
                text[start..fault].trim_end_matches([' ', '\t']).strip_suffix('\n')
            });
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
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hint_follows_the_open_call() {
        let names = ["f", "g"].map(|name| (name.to_owned(), Some(format!("{name}(x)"))));
        let vocabulary = Vocabulary { names: names.into(), ..Vocabulary::default() };
        let hint = |text| vocabulary.signature(text);
        assert_eq!(hint("f(g(1"), Some("g(x)"));
        assert_eq!(hint("f(g(1), [\")\", (2"), Some("f(x)"));
        assert_eq!(hint("f(1)"), None);
    }

    #[test]
    fn only_lines_that_stand_alone_get_a_terminator() {
        let ended = |text: &str| Vocabulary::default().with_terminators(text.to_owned());
        assert_eq!(
            ended("a: 1\n  + 2\nb: 3\nif b>a then 4\nelse 5"),
            "a: 1\n  + 2;\nb: 3;\nif b>a then 4\nelse 5"
        );
        assert_eq!(ended("f(a\nb); c"), "f(a\nb); c");
    }
}
