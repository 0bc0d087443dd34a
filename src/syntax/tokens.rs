//! Runs the grammar over one statement, and lists its tokens.

use pest::Parser;
use pest::iterators::Pairs;

use super::Span;
use crate::limits::stack::on_new_stack;
use crate::limits::{checkpoint, require_memory};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/macsyma.pest"]
struct Grammar;

/// The last has room for the grammar to recurse through the deepest brackets allowed.
const DEEP_STACKS: [usize; 2] = [32 << 20, 256 << 20];

/// What reading takes for each comma or operator, with the token before it.
const BYTES_PER_SIGN: f64 = 300.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Number,
    Name,
    String,
    Keyword,
    Operator,
    /// A character that has no meaning unless it is declared as an operator.
    Symbol,
    Comma,
    Opener,
    Closer,
    /// Empty marks around the tokens of a superscript.
    Raise,
    Lower,
    Comment,
    Terminator,
    /// `? topic`, and `?? topic`; the span is that of the topic.
    Help,
    Search,
    Lisp,
    UnclosedString,
    UnclosedComment,
    TooDeep,
    /// The end of the text.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

impl Token {
    fn new(kind: TokenKind, start: usize, end: usize) -> Token {
        Token { kind, span: Span { start: start as u32, end: end as u32 } }
    }
}

/// The tokens of a whole text, for highlighting it.
pub fn tokenize(text: &str) -> Vec<Token> {
    let (mut tokens, mut position) = (Vec::new(), 0);
    while position < text.len() {
        tokens.extend(statement_tokens(text, &mut position));
    }
    tokens
}

/// The tokens of the statement at `position`, which moves past it, also on an abort.
pub(super) fn statement_tokens(text: &str, position: &mut usize) -> Vec<Token> {
    let start = *position;
    // The grammar cannot be stopped, so it is given only as much text as memory has room for.
    let mut end = start;
    loop {
        end = past_terminator(text, start + 2 * (end - start));
        let piece = &text[start..end];
        let is_plain = || {
            !piece.contains(|letter: char| "\"\\?".contains(letter) || !letter.is_ascii())
                && !piece.contains("/*")
                && !piece.contains(":lisp")
        };
        // Where the statement's end is in doubt, nothing after it is run.
        *position = if is_plain() { end } else { text.len() };
        let signs = piece.bytes().filter(u8::is_ascii_punctuation).count();
        require_memory(signs as f64 * BYTES_PER_SIGN);
        let tokens = grammar_tokens(piece, start);
        let is_cut = |token: &Token| {
            matches!(token.kind, TokenKind::UnclosedString | TokenKind::UnclosedComment)
                || &text[token.span.range()] == "“"
        };
        let last = tokens.last().filter(|last| last.ends_statement(text));
        let is_whole = last.is_some_and(|last| {
            last.kind == TokenKind::Terminator || (last.span.end as usize) < end
        });
        if end == text.len() || (is_whole && !tokens.iter().any(is_cut)) {
            *position = last.map_or(text.len(), |last| last.span.end as usize);
            return tokens;
        }
    }
}

/// The offset after the first `;` or `$` from `offset` on, which may stand in a string or a comment.
fn past_terminator(text: &str, offset: usize) -> usize {
    let rest = text.as_bytes().get(offset..).unwrap_or_default();
    rest.iter().position(|byte| b";$".contains(byte)).map_or(text.len(), |found| offset + found + 1)
}

/// The tokens of the first statement of a piece of text that begins at `start`.
fn grammar_tokens(piece: &str, start: usize) -> Vec<Token> {
    let parse = || Grammar::parse(Rule::statement, piece).ok();
    // The grammar matches every text, so it fails only by running out of stack.
    match parse().or_else(|| DEEP_STACKS.iter().find_map(|&bytes| on_new_stack(bytes, parse)?)) {
        Some(pairs) => list(pairs, start),
        None => vec![Token::new(TokenKind::TooDeep, start, start + piece.len())],
    }
}

impl Token {
    pub(super) fn ends_statement(&self, text: &str) -> bool {
        match self.kind {
            TokenKind::Terminator | TokenKind::Help | TokenKind::Search => true,
            TokenKind::Lisp => text[self.span.range()].starts_with(':'),
            _ => false,
        }
    }
}

fn list(pairs: Pairs<Rule>, offset: usize) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut superscript_end = None;
    let mut topic_kind = TokenKind::Help;
    let mut comment = 0..0;
    for pair in pairs.flatten() {
        checkpoint();
        let (start, end) = (offset + pair.as_span().start(), offset + pair.as_span().end());
        let kind = match pair.as_rule() {
            Rule::number | Rule::raised_integer => TokenKind::Number,
            Rule::name | Rule::raised_name => TokenKind::Name,
            Rule::operator | Rule::raised_sign => TokenKind::Operator,
            Rule::string => TokenKind::String,
            Rule::keyword => TokenKind::Keyword,
            Rule::comma => TokenKind::Comma,
            Rule::closer => TokenKind::Closer,
            Rule::symbol => TokenKind::Symbol,
            Rule::terminator => TokenKind::Terminator,
            Rule::lisp | Rule::lisp_name => TokenKind::Lisp,
            Rule::unclosed_string => TokenKind::UnclosedString,
            Rule::too_deep => TokenKind::TooDeep,
            Rule::topic => topic_kind,
            Rule::comment if start >= comment.end => {
                comment = start..end;
                TokenKind::Comment
            }
            Rule::unclosed_comment => {
                tokens.pop_if(|last| last.kind != TokenKind::TooDeep);
                tokens.push(Token::new(TokenKind::UnclosedComment, comment.start, comment.end));
                continue;
            }
            Rule::group => {
                tokens.push(Token::new(TokenKind::Opener, start, start + 1));
                continue;
            }
            Rule::superscript => {
                tokens.push(Token::new(TokenKind::Raise, start, start));
                superscript_end = Some(end);
                continue;
            }
            Rule::search => {
                topic_kind = TokenKind::Search;
                continue;
            }
            _ => continue,
        };
        tokens.push(Token::new(kind, start, end));
        if superscript_end == Some(end) {
            tokens.push(Token::new(TokenKind::Lower, end, end));
            superscript_end = None;
        }
    }
    tokens
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reading_in_pieces_agrees_with_reading_the_whole() {
        let parts =
            ["a", "1", ";", "$", "\"", "“", "”", "/*", "*/", "\\", "(", ")", "\n", " ", "? ", "#!"];
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..2000 {
            let text: String =
                (0..random.usize(1..14)).map(|_| parts[random.usize(..parts.len())]).collect();
            assert_eq!(statement_tokens(&text, &mut 0), grammar_tokens(&text, 0), "{text:?}");
        }
    }
}
