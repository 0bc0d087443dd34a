//! Runs the grammar over one statement, and lists its tokens.

use pest::Parser;
use pest::iterators::Pairs;

use super::Span;
use crate::limits::checkpoint;
use crate::limits::stack::on_new_stack;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/macsyma.pest"]
struct Grammar;

/// The last has room for the grammar to recurse through the deepest brackets allowed.
const DEEP_STACKS: [usize; 2] = [32 << 20, 256 << 20];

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

/// The tokens of the statement at `position`, which moves past it.
pub(super) fn statement_tokens(text: &str, position: &mut usize) -> Vec<Token> {
    let start = *position;
    let parse = || Grammar::parse(Rule::statement, &text[start..]).ok();
    // The grammar matches every text, so it fails only by running out of stack.
    let tokens = match parse()
        .or_else(|| DEEP_STACKS.iter().find_map(|&bytes| on_new_stack(bytes, parse)?))
    {
        Some(pairs) => list(pairs, start),
        None => vec![Token::new(TokenKind::TooDeep, start, text.len())],
    };
    *position = match tokens.last() {
        Some(last) if last.ends_statement(text) => last.span.end as usize,
        _ => text.len(),
    };
    tokens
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
