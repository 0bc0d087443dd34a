//! A value as one line of text that reads back as input.

use std::fmt::{self, Write};

use super::{Notation, float_text, keyword_clauses, notation};
use crate::expr::{Array, Expr, Node, Role, Storage, Symbol, deeper, sym};
use crate::syntax::{Fixity, Operators, escape_name};

/// The binding powers of the operators on either side of an expression.
#[derive(Clone, Copy)]
struct Between(i32, i32);

const ALONE: Between = Between(0, 0);
const SUM: i32 = 100;
const SIGN: i32 = 134;
const EXPONENT: i32 = 139;
const CALL: i32 = 200;
/// Above assignment's hold on its right side, and below every other operator.
const KEYWORD: i32 = 25;
const CONDITION: i32 = 45;
const RANGE: i32 = 95;
/// How much of a value an error message quotes.
const BRIEF_LENGTH: usize = 120;

#[derive(Clone, Copy, Default)]
pub struct Style<'a> {
    pub operators: Option<&'a Operators>,
    /// `fpprintprec`; 0 for all digits.
    pub float_digits: usize,
    /// Keeps the trailing zeros of big floats.
    pub pad_big_floats: bool,
    /// `powerdisp`: sums begin with their least term.
    pub ascending: bool,
    /// Strings and names go without quotes and escapes, as `print` shows them.
    pub bare_text: bool,
}

pub fn linear(e: &Expr, style: Style) -> String {
    let mut printer = Printer { text: String::new(), style, room: usize::MAX };
    printer.expression(e, ALONE);
    printer.text
}

/// `{:#}` cuts a long value short, for messages.
impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let room = if f.alternate() { BRIEF_LENGTH } else { usize::MAX };
        let mut printer = Printer { text: String::new(), style: Style::default(), room };
        printer.expression(self, ALONE);
        match printer.text.char_indices().nth(room) {
            Some((end, _)) => write!(f, "{}...", &printer.text[..end]),
            None => f.write_str(&printer.text),
        }
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.to_string())
    }
}

struct Printer<'a> {
    text: String,
    style: Style<'a>,
    /// Past this many characters the rest is not wanted.
    room: usize,
}

impl Printer<'_> {
    fn is_full(&self) -> bool {
        self.text.len() / 4 > self.room
    }

    fn push(&mut self, piece: impl fmt::Display) {
        write!(self.text, "{piece}").expect("a string takes any text");
    }

    fn expression(&mut self, e: &Expr, between: Between) {
        if self.is_full() {
            return;
        }
        match e {
            Expr::Int(_) | Expr::Float(_) | Expr::BigFloat(_) => self.number(e, between),
            Expr::Symbol(symbol) => self.name(*symbol),
            Expr::Str(text) if self.style.bare_text => self.text.push_str(text),
            Expr::Str(text) => {
                self.push(format_args!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")));
            }
            Expr::Array(array) => deeper(|| self.array(array)),
            Expr::Object(object) => self.push(object.content()),
            _ => {
                crate::limits::checkpoint();
                crate::limits::require_memory(self.text.len() as f64);
                deeper(|| self.compound(e, between));
            }
        }
    }

    fn number(&mut self, number: &Expr, between: Between) {
        let digits = self.style.float_digits;
        self.bracket_if(
            number.is_negative_number() && needs_signed_brackets(between),
            between,
            |printer, _| match number {
                Expr::Float(x) => printer.push(float_text(*x, Some(digits))),
                Expr::BigFloat(x) => {
                    printer.push(x.to_text(digits as u64, !printer.style.pad_big_floats))
                }
                Expr::Int(n) => printer.push(n),
                _ => {}
            },
        );
    }

    fn name(&mut self, symbol: Symbol) {
        if self.style.bare_text {
            self.text.push_str(&symbol.name());
        } else {
            self.text.push_str(&escape_name(&symbol.name()));
        }
    }

    fn array(&mut self, array: &Array) {
        match &*array.storage() {
            Storage::Declared { sizes, .. } => {
                self.push(format_args!("\"array of {}\"", itertools::join(sizes, " by ")));
            }
            Storage::Hashed { items, .. } => {
                self.push(format_args!("\"hashed array of {}\"", items.len()));
            }
        }
    }

    fn compound(&mut self, e: &Expr, between: Between) {
        if e.term_count() > 1 {
            return self.sum(e, between);
        }
        match &e.shown() {
            Expr::List(list) => list.with(|items| self.enclosed("[", items, "]")),
            Expr::Matrix(rows) => rows.with(|rows| self.enclosed("matrix(", rows, ")")),
            sum if sum.is_call(sym::PLUS) && sum.term_count() > 0 => self.sum(sum, between),
            Expr::Node(node) => self.node(node, between),
            atom => self.expression(atom, between),
        }
    }

    fn node(&mut self, node: &Node, between: Between) {
        if let Some(clauses) = keyword_clauses(node) {
            return self.clauses(&clauses, between);
        }
        match (notation(node, self.style.operators), node.op(), node.args()) {
            (Some(_), sym::MINUS, [operand]) => self.negation(operand, between),
            (Some(notation), _, operands) => self.operation(&notation, operands, between),
            (None, sym::QUOTE, [quoted]) => {
                self.text.push('\'');
                let is_call =
                    quoted.as_node().is_some_and(|node| node.op().operator_text().is_none());
                self.bracket_if(
                    is_call && node.role() != Role::Noun,
                    Between(CALL, 0),
                    |printer, between| {
                        printer.expression(quoted, between);
                    },
                );
            }
            (None, ..) => self.call(node),
        }
    }

    fn call(&mut self, node: &Node) {
        if node.role() == Role::Noun {
            self.text.push('\'');
        }
        let args = match (node.op(), node.args()) {
            (sym::APPLY, [callee, args @ ..]) => {
                self.bracket_if(callee.is_number(), Between(CALL, CALL), |printer, between| {
                    printer.expression(callee, between);
                });
                args
            }
            (op, args) => {
                self.name(op);
                args
            }
        };
        match node.role() {
            Role::Subscript => self.enclosed("[", args, "]"),
            _ => self.enclosed("(", args, ")"),
        }
    }

    fn enclosed(&mut self, open: &str, items: &[Expr], close: &str) {
        self.text.push_str(open);
        for (index, item) in items.iter().enumerate() {
            if self.is_full() {
                break;
            }
            if index > 0 {
                self.text.push(',');
            }
            self.expression(item, ALONE);
        }
        self.text.push_str(close);
    }

    fn bracket_if(
        &mut self,
        needed: bool,
        between: Between,
        inside: impl FnOnce(&mut Self, Between),
    ) {
        if needed {
            self.text.push('(');
            inside(self, ALONE);
            self.text.push(')');
        } else {
            inside(self, between);
        }
    }

    fn sum(&mut self, sum: &Expr, between: Between) {
        let needs_brackets = between.0 >= SUM || between.1 > SUM;
        self.bracket_if(needs_brackets, between, |printer, Between(left, right)| {
            let count = sum.term_count();
            let ascending = printer.style.ascending && !sum.is_verbatim();
            let terms: Box<dyn Iterator<Item = Expr>> = match sum.as_node() {
                Some(node) if ascending => Box::new((0..count).map(|index| node.arg(index))),
                _ => Box::new(sum.shown_terms()),
            };
            for (index, term) in terms.enumerate() {
                if printer.is_full() {
                    break;
                }
                let right = if index + 1 == count { right } else { SUM };
                if index == 0 && count > 1 {
                    printer.expression(&term, Between(left, right));
                } else {
                    printer.later_term(&term, right);
                }
            }
        });
    }

    fn later_term(&mut self, term: &Expr, right: i32) {
        let shown = if term.term_count() > 1 { term.clone() } else { term.shown() };
        if let Some(operand) = shown.unary(sym::MINUS) {
            self.text.push('-');
            return self.expression(operand, Between(SUM + 1, right));
        }
        if !shown.is_negative_number() {
            self.text.push('+');
        }
        self.expression(&shown, Between(SUM, right));
    }

    fn negation(&mut self, operand: &Expr, between: Between) {
        self.bracket_if(
            needs_signed_brackets(between),
            between,
            |printer, Between(left, right)| {
                printer.text.push('-');
                // `-x*y` reads as `(-x)*y`, which is the same unless `x` is a sum.
                let is_loose = left <= SUM && right <= SUM && !starts_with_sum(operand);
                printer.expression(operand, Between(if is_loose { SUM + 1 } else { SIGN }, right));
            },
        );
    }

    fn operation(&mut self, notation: &Notation, operands: &[Expr], between: Between) {
        let space = if notation.spaced { " " } else { "" };
        let token = &*notation.token;
        let (left, right) = match &notation.fixity {
            Fixity::Matchfix { closing } => {
                return self.enclosed(
                    &format!("{token}{space}"),
                    operands,
                    &format!("{space}{closing}"),
                );
            }
            Fixity::Nofix => return self.text.push_str(token),
            Fixity::Prefix { right } => (i32::MAX, *right),
            Fixity::Postfix { left } => (*left, i32::MAX),
            Fixity::Infix { left, right } => (*left, *right),
            Fixity::Nary { power } => (*power, *power),
        };
        // Relations do not chain, and `x!!` is not `(x!)!`.
        let never_chains = (notation.spaced && left == right) || token.starts_with('!');
        let needs_brackets =
            between.0 >= left || between.1 > right || (never_chains && between.1 == left);
        self.bracket_if(needs_brackets, between, |printer, outer| {
            match (&notation.fixity, operands) {
                (Fixity::Prefix { .. }, [operand]) => {
                    printer.push(format_args!("{token}{space}"));
                    printer.expression(operand, Between(right, outer.1));
                }
                (Fixity::Postfix { .. }, [operand]) => {
                    printer.expression(operand, Between(outer.0, left));
                    printer.push(format_args!("{space}{token}"));
                }
                _ => {
                    for (index, operand) in operands.iter().enumerate() {
                        if index > 0 {
                            printer.text.extend([space, token, space]);
                        }
                        let before = if index == 0 { outer.0 } else { right };
                        let after = if index + 1 == operands.len() { outer.1 } else { left };
                        printer.expression(operand, Between(before, after));
                    }
                }
            }
        });
    }

    fn clauses(&mut self, clauses: &[(&str, Expr)], between: Between) {
        self.bracket_if(between.0 > KEYWORD || between.1 > 0, between, |printer, _| {
            for (index, (keyword, e)) in clauses.iter().enumerate() {
                printer.text.extend([if index > 0 { " " } else { "" }, keyword, " "]);
                // A keyword after an inner `if` or loop would be taken for part of it.
                let after = i32::from(index + 1 < clauses.len());
                let power = match *keyword {
                    "from" | "in" | "step" | "thru" => RANGE,
                    "if" | "elseif" | "while" | "unless" | "next" => CONDITION,
                    _ => KEYWORD,
                };
                printer.expression(e, Between(power, after));
            }
        });
    }
}

fn needs_signed_brackets(Between(left, right): Between) -> bool {
    right > SIGN || (left > SUM && left != EXPONENT)
}

fn starts_with_sum(e: &Expr) -> bool {
    if e.term_count() > 1 {
        return true;
    }
    let shown = e.shown();
    let operands = shown.args_of(sym::TIMES).or(shown.args_of(sym::DIVIDE));
    operands.and_then(<[Expr]>::first).is_some_and(|first| deeper(|| starts_with_sum(first)))
}
