//! How each operator is written, for every kind of display.

use std::borrow::Cow;

use crate::expr::{Expr, Node, Role, Symbol, sym};
use crate::syntax::{Fixity, Operator, Operators};

/// The token of an operator, and where it stands.
pub struct Notation {
    pub token: Cow<'static, str>,
    pub fixity: Fixity,
    /// Whether spaces set the token off from its operands.
    pub spaced: bool,
}

/// `None` for a node that is written as a call, a subscript, `if` or a loop.
pub fn notation(node: &Node, declared: Option<&Operators>) -> Option<Notation> {
    if node.role() == Role::Subscript {
        return None;
    }
    let count = node.len();
    let brackets = |closing: &str| Fixity::Matchfix { closing: closing.to_owned() };
    let (fixity, spaced) = match (node.op(), count) {
        (sym::SET, _) => (brackets("}"), false),
        (sym::SEQUENCE, 1..) => (brackets(")"), false),
        (sym::DOT, 2..) => (Operator::Dot.fixity()?, true),
        _ => match built_in(node.op(), count) {
            Some(operator) => {
                let is_word = matches!(operator, Operator::And | Operator::Or | Operator::Not);
                (operator.fixity()?, is_word || node.op().is_relation())
            }
            None => {
                let token = node.op().name();
                let fixity = declared?.fixity(&token, count)?.clone();
                let is_bracket = matches!(fixity, Fixity::Matchfix { .. });
                (fixity, !is_bracket || token.starts_with(char::is_alphanumeric))
            }
        },
    };
    let token = node.op().operator_text().map_or_else(|| node.op().to_string().into(), Cow::from);
    Some(Notation { token, fixity, spaced })
}

fn built_in(op: Symbol, count: usize) -> Option<Operator> {
    Some(match (op, count) {
        (sym::PLUS, 1..) => Operator::Add,
        (sym::MINUS, 1) => Operator::Negate,
        (sym::TIMES, 2..) => Operator::Multiply,
        (sym::DIVIDE, 2) => Operator::Divide,
        (sym::POWER, 2) => Operator::Power,
        (sym::DOT_POWER, 2) => Operator::DotPower,
        (sym::FACTORIAL, 1) => Operator::Factorial,
        (sym::DOUBLE_FACTORIAL, 1) => Operator::DoubleFactorial,
        (op, 2) if op.is_relation() => Operator::Equal,
        (sym::AND, 2..) => Operator::And,
        (sym::OR, 2..) => Operator::Or,
        (sym::NOT, 1) => Operator::Not,
        (sym::ASSIGN | sym::ASSIGN_THROUGH | sym::DEFINE | sym::DEFINE_MACRO, 2) => {
            Operator::Assign
        }
        (sym::FIELD, 2) => Operator::Field,
        _ => return None,
    })
}

/// The keywords of an `if` or a loop, each with the expression that follows it.
pub fn keyword_clauses(node: &Node) -> Option<Vec<(&'static str, Expr)>> {
    if node.role() == Role::Subscript {
        return None;
    }
    match (node.op(), node.args()) {
        (sym::IF, args) if args.len() >= 2 && args.len() % 2 == 0 => Some(if_clauses(args)),
        (sym::DO | sym::DO_IN, [variable, start, step, next, limit, stop, body]) => {
            let start_word = if node.op() == sym::DO { "from" } else { "in" };
            let stop = stop.unary(sym::NOT).map_or(("unless", stop), |go_on| ("while", go_on));
            let clauses = [
                ("for", variable),
                (start_word, start),
                ("step", step),
                ("next", next),
                ("thru", limit),
                stop,
            ];
            let is_default = |word: &str, e: &Expr| {
                e.is_symbol(sym::FALSE) && word != "while" || word == "from" && e.is_one()
            };
            let given = clauses.into_iter().filter(|(word, e)| !is_default(word, e));
            Some(given.chain([("do", body)]).map(|(word, e)| (word, e.clone())).collect())
        }
        _ => None,
    }
}

fn if_clauses(args: &[Expr]) -> Vec<(&'static str, Expr)> {
    let mut clauses = Vec::new();
    for (index, pair) in args.chunks_exact(2).enumerate() {
        let is_last = 2 * index + 2 == args.len();
        if index > 0 && is_last && pair[0].is_symbol(sym::TRUE) {
            clauses.extend((!pair[1].is_symbol(sym::FALSE)).then(|| ("else", pair[1].clone())));
        } else {
            clauses.push((if index == 0 { "if" } else { "elseif" }, pair[0].clone()));
            clauses.push(("then", pair[1].clone()));
        }
    }
    clauses
}
