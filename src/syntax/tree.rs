//! The tree that the parser returns.

use crate::limits::stack::deeper_in_drop;
use crate::number::Integer;

/// A range of bytes in the parsed text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tree {
    pub kind: Kind,
    pub span: Span,
}

impl Drop for Tree {
    fn drop(&mut self) {
        if !matches!(self.kind, Kind::Integer(_) | Kind::Float(_) | Kind::Name(_)) {
            let kind = std::mem::replace(&mut self.kind, Kind::Float(0.0));
            deeper_in_drop(|| drop(kind));
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Integer(Integer),
    Float(f64),
    /// `digits * 10^exponent`, written as in `1.5b3`.
    BigFloat {
        digits: Integer,
        exponent: i64,
    },
    /// With its backslash escapes resolved, as is `String`.
    Name(String),
    String(String),
    List(Vec<Tree>),
    Set(Vec<Tree>),
    /// `(a, b)`. Brackets around one expression leave no node.
    Sequence(Vec<Tree>),
    Call(Box<Tree>, Vec<Tree>),
    Index(Box<Tree>, Vec<Tree>),
    /// `'e`. It takes in a following call or subscript: `'f(x)` is a quoted `Call`,
    /// and `'(f(x))` is a quoted `Sequence` of one.
    Quote(Box<Tree>),
    /// `''e`, with the same reach as `Quote`.
    QuoteQuote(Box<Tree>),
    /// A run of `+`, of `*`, of `and` or of `or` is one flat node, and `a-b` is `a + (-b)`.
    Operation(Operator, Vec<Tree>),
    /// The conditions with their results, and the `else` result.
    If(Vec<(Tree, Tree)>, Option<Box<Tree>>),
    Loop(Box<Loop>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Negate,
    Multiply,
    Divide,
    Power,
    Dot,
    DotPower,
    Factorial,
    DoubleFactorial,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    And,
    Or,
    Not,
    /// `:`
    Assign,
    /// `::`
    AssignThrough,
    /// `:=`
    Define,
    /// `::=`
    DefineMacro,
    /// `@`
    Field,
    /// Declared by the user; a matchfix operator goes by its opening token.
    User(String),
}

/// The clauses of any form of loop.
#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    pub variable: Option<Tree>,
    /// `in`
    pub items: Option<Tree>,
    pub from: Option<Tree>,
    pub step: Option<Tree>,
    pub next: Option<Tree>,
    pub thru: Option<Tree>,
    /// The `while` and `unless` clauses, in the order written.
    pub guards: Vec<Guard>,
    pub body: Tree,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Guard {
    While(Tree),
    Unless(Tree),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    /// `e, flag, x=1` at the top level arrives as the call `ev(e, flag, x=1)`.
    pub tree: Tree,
    /// Ended by `;` or by the end of the text, not by `$`.
    pub shown: bool,
}
