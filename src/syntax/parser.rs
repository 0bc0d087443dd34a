//! Orders the tokens of one statement by their binding powers.

use std::borrow::Cow;

use super::error::{Fault, excerpt};
use super::tokens::{Token, TokenKind};
use super::{Fixity, Kind, MAX_NESTING, Operator, Operators, Span, SyntaxError, Tree, literals};
use crate::limits::checkpoint;
use crate::limits::stack::deeper;

const ARGUMENT_POWER: i32 = 10;
const SUPERSCRIPT_POWER: i32 = 140;
const QUOTE_POWER: i32 = 190;
pub(super) const CALL_POWER: i32 = 200;

/// A level of nesting can pass through `or`, `and`, `+` and `*` on its way down.
const MAX_RECURSION: u32 = 6 * MAX_NESTING;

pub(super) type Parsed<T = Node> = Result<T, SyntaxError>;

/// A tree, with what its parent needs to know about how it was written.
pub(super) struct Node {
    pub tree: Tree,
    /// With the brackets around it, if any.
    pub extent: Span,
    /// Its levels, apart from flat runs such as sums.
    pub height: u32,
}

impl Node {
    fn is_bracketed(&self) -> bool {
        self.extent != self.tree.span
    }

    /// Gives up the tree to a parent, whose highest child so far is `height`.
    pub fn adopt(self, height: &mut u32) -> Tree {
        *height = self.height.max(*height);
        self.tree
    }
}

pub(super) struct Parser<'a> {
    text: &'a str,
    /// The last one is a terminator or the end, and is never passed.
    tokens: &'a [Token],
    next: usize,
    pub operators: &'a Operators,
    /// The innermost bracket that is open, and what closes it.
    pub open: Option<(Span, &'a str)>,
    recursion: u32,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, tokens: &'a [Token], operators: &'a Operators) -> Self {
        Parser { text, tokens, next: 0, operators, open: None, recursion: 0 }
    }

    pub fn statement(mut self) -> Parsed<Tree> {
        let start = self.peek().span;
        let (mut parts, _) = self.arguments()?;
        if !self.at_end() {
            return Err(self.unexpected());
        }
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let span = start.to(self.previous().span);
        let ev = Tree { kind: Kind::Name("ev".to_owned()), span };
        Ok(Tree { kind: Kind::Call(Box::new(ev), parts), span })
    }

    /// An expression whose operators all bind more tightly than `power`.
    pub fn expression(&mut self, power: i32) -> Parsed {
        checkpoint();
        if self.recursion > MAX_RECURSION {
            return Err(Fault::TooDeep.at(self.peek().span));
        }
        self.recursion += 1;
        let expression = deeper(|| self.operand().and_then(|left| self.extend(left, power)));
        self.recursion -= 1;
        expression
    }

    fn operand(&mut self) -> Parsed {
        let token = self.peek();
        let source = self.source(token.span);
        let kind = match token.kind {
            TokenKind::Number => literals::number(source).map_err(|fault| fault.at(token.span))?,
            TokenKind::Name => Kind::Name(literals::name(source)),
            TokenKind::String => Kind::String(literals::string(source)),
            _ => return self.compound_operand(),
        };
        self.advance();
        Ok(Node { tree: Tree { kind, span: token.span }, extent: token.span, height: 0 })
    }

    fn compound_operand(&mut self) -> Parsed {
        let (start, spelling) = (self.peek().span, self.spelling());
        if let Some(fixity) = self.operators.leading(&spelling) {
            return self.leading(Operator::User(spelling.into_owned()), fixity);
        }
        match &*spelling {
            "(" => self.parentheses(),
            "[" => self
                .bracketed("]")
                .and_then(|(items, height)| self.node(Kind::List(items), start, height)),
            "{" => self
                .bracketed("}")
                .and_then(|(items, height)| self.node(Kind::Set(items), start, height)),
            "-" => self.leading(Operator::Negate, &Fixity::SIGN),
            "not" => self.leading(Operator::Not, &Fixity::NOT),
            "+" => self.leading(Operator::Add, &Fixity::SIGN),
            "'" => self.quote(Kind::Quote),
            "''" => self.quote(Kind::QuoteQuote),
            "if" => self.conditional(),
            "for" | "from" | "step" | "next" | "thru" | "while" | "unless" | "do" => {
                self.repetition()
            }
            _ => Err(self.missing_operand()),
        }
    }

    fn leading(&mut self, operator: Operator, fixity: &'a Fixity) -> Parsed {
        let start = self.peek().span;
        let (operands, height) = match fixity {
            Fixity::Matchfix { closing } => self.bracketed(closing)?,
            Fixity::Prefix { right } => {
                self.advance();
                let operand = self.expression(*right)?;
                (vec![operand.tree], operand.height)
            }
            _ => {
                self.advance();
                (Vec::new(), 0)
            }
        };
        self.node(Kind::Operation(operator, operands), start, height)
    }

    fn quote(&mut self, kind: fn(Box<Tree>) -> Kind) -> Parsed {
        let start = self.advance().span;
        let quoted = self.expression(QUOTE_POWER)?;
        let tree = match quoted.is_bracketed() {
            true => Tree { kind: Kind::Sequence(vec![quoted.tree]), span: quoted.extent },
            false => quoted.tree,
        };
        self.node(kind(Box::new(tree)), start, quoted.height)
    }

    fn parentheses(&mut self) -> Parsed {
        let start = self.peek().span;
        let (mut items, height) = self.bracketed(")")?;
        let extent = start.to(self.previous().span);
        match items.len() {
            0 => Err(Fault::MissingAfter("(".to_owned()).at(extent)),
            1 => Ok(Node { tree: items.remove(0), extent, height }),
            _ => self.node(Kind::Sequence(items), start, height),
        }
    }

    /// The items from the opening token, which is next, to `closing`; and the greatest height.
    fn bracketed(&mut self, closing: &'a str) -> Parsed<(Vec<Tree>, u32)> {
        let opening = self.advance().span;
        let outer = self.open.replace((opening, closing));
        let items = if self.at_closing() { (Vec::new(), 0) } else { self.arguments()? };
        if !self.at_closing() {
            return Err(self.unexpected());
        }
        self.advance();
        self.open = outer;
        Ok(items)
    }

    fn arguments(&mut self) -> Parsed<(Vec<Tree>, u32)> {
        let mut height = 0;
        let mut items = vec![self.expression(ARGUMENT_POWER)?.adopt(&mut height)];
        while self.peek().kind == TokenKind::Comma {
            self.advance();
            items.push(self.expression(ARGUMENT_POWER)?.adopt(&mut height));
        }
        Ok((items, height))
    }

    /// Takes in whatever follows `left` and binds more tightly than `power`.
    fn extend(&mut self, mut left: Node, power: i32) -> Parsed {
        loop {
            left = match (self.trailing_operator(), self.peek().kind) {
                (Some((operator, fixity)), _) if fixity.left_power() > Some(power) => {
                    self.operation(left, operator, fixity)?
                }
                (None, TokenKind::Opener) if CALL_POWER > power && self.spelling() != "{" => {
                    self.application(left)?
                }
                (None, TokenKind::Raise) if SUPERSCRIPT_POWER > power => self.superscript(left)?,
                _ => return Ok(left),
            };
        }
    }

    fn trailing_operator(&self) -> Option<(Operator, Fixity)> {
        use TokenKind::{Keyword, Operator as BuiltIn, Symbol};
        if !matches!(self.peek().kind, BuiltIn | Keyword | Symbol) || self.at_closing() {
            return None;
        }
        let spelling = self.spelling();
        match Operator::trailing(&spelling) {
            Some(operator) => operator.fixity().map(|fixity| (operator, fixity)),
            None => {
                let fixity = self.operators.trailing(&spelling)?.clone();
                Some((Operator::User(spelling.into_owned()), fixity))
            }
        }
    }

    fn operation(&mut self, left: Node, operator: Operator, fixity: Fixity) -> Parsed {
        let follows_relation = matches!(&left.tree.kind, Kind::Operation(first, _) if first.is_relation())
            && !left.is_bracketed();
        if follows_relation && operator.is_relation() {
            return Err(Fault::ChainedRelation.at(self.peek().span));
        }
        let (start, mut height) = (left.extent, left.height);
        let operands = match fixity {
            Fixity::Nary { power } => return self.run(left, operator, power),
            Fixity::Infix { right, .. } => {
                self.advance();
                vec![left.tree, self.expression(right)?.adopt(&mut height)]
            }
            _ => {
                self.advance();
                vec![left.tree]
            }
        };
        self.node(Kind::Operation(operator, operands), start, height)
    }

    /// A run of one n-ary operator, as one flat node.
    fn run(&mut self, first: Node, operator: Operator, power: i32) -> Parsed {
        let (start, mut height) = (first.extent, first.height);
        let mut operands = Vec::with_capacity(2);
        operands.push(first.tree);
        while self.trailing_operator().is_some_and(|(next, _)| next == operator) {
            let (sign, subtracts) = (self.peek().span, self.spelling() == "-");
            self.advance();
            let mut operand = self.expression(power)?.adopt(&mut height);
            if subtracts {
                let span = sign.to(self.previous().span);
                operand = Tree { kind: Kind::Operation(Operator::Negate, vec![operand]), span };
            }
            operands.push(operand);
        }
        // Only declared operators can alternate without end and without brackets.
        if matches!(operator, Operator::User(_)) {
            return self.node(Kind::Operation(operator, operands), start, height);
        }
        let span = start.to(self.previous().span);
        Ok(Node {
            tree: Tree { kind: Kind::Operation(operator, operands), span },
            extent: span,
            height,
        })
    }

    /// A call or a subscript.
    fn application(&mut self, head: Node) -> Parsed {
        use Operator::{Add, Divide, Multiply, Negate, Power};
        let (bracket, is_call) = (self.peek().span, self.spelling() == "(");
        let refusal: Option<fn(String) -> Fault> = match (&head.tree.kind, is_call) {
            (Kind::Integer(_) | Kind::Float(_) | Kind::BigFloat { .. }, false) => {
                Some(Fault::NotIndexable)
            }
            (Kind::Integer(_) | Kind::Float(_) | Kind::BigFloat { .. }, true)
            | (Kind::Operation(Add | Negate | Multiply | Divide | Power, _), true) => {
                Some(Fault::NotCallable)
            }
            _ => None,
        };
        if let Some(fault) = refusal {
            return Err(fault(excerpt(self.source(head.extent))).at(bracket));
        }
        let (arguments, height) = self.bracketed(if is_call { ")" } else { "]" })?;
        if !is_call && arguments.is_empty() {
            return Err(Fault::EmptySubscript.at(bracket.to(self.previous().span)));
        }
        let kind = if is_call { Kind::Call } else { Kind::Index };
        self.node(kind(Box::new(head.tree), arguments), head.extent, height.max(head.height))
    }

    fn superscript(&mut self, base: Node) -> Parsed {
        self.advance();
        let exponent = self.expression(ARGUMENT_POWER)?;
        if self.peek().kind != TokenKind::Lower {
            return Err(self.unexpected());
        }
        self.advance();
        let height = base.height.max(exponent.height);
        self.node(
            Kind::Operation(Operator::Power, vec![base.tree, exponent.tree]),
            base.extent,
            height,
        )
    }

    /// A node from `start` to the last token read, over children of the given height.
    pub fn node(&self, kind: Kind, start: Span, height: u32) -> Parsed {
        let span = start.to(self.previous().span);
        if height >= MAX_NESTING {
            return Err(Fault::TooDeep.at(self.previous().span));
        }
        Ok(Node { tree: Tree { kind, span }, extent: span, height: height + 1 })
    }

    pub fn peek(&self) -> Token {
        self.tokens[self.next]
    }

    pub fn previous(&self) -> Token {
        self.tokens[self.next.saturating_sub(1)]
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek();
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        token
    }

    pub fn source(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// The next token as it would be typed on a keyboard.
    pub fn spelling(&self) -> Cow<'a, str> {
        let source = self.source(self.peek().span);
        if self.peek().kind == TokenKind::Operator {
            literals::plain(source)
        } else {
            source.into()
        }
    }

    pub fn at_end(&self) -> bool {
        self.next == self.tokens.len() - 1
    }

    fn at_closing(&self) -> bool {
        !self.at_end()
            && self.open.is_some_and(|(_, closing)| self.source(self.peek().span) == closing)
    }
}
