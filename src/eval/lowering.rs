//! Turns a syntax tree into code, which is an unsimplified expression.

use std::rc::Rc;

use super::Session;
use crate::expr::{Expr, Head, Node, Origin, Result, Role, Symbol, deeper, sym};
use crate::number::BigFloat;
use crate::syntax::{Guard, Kind, Loop, Operator, Tree};

pub(super) struct Lowering<'a> {
    pub session: &'a mut Session,
    pub origin: Option<&'a Rc<Origin>>,
}

impl Lowering<'_> {
    pub fn code(&mut self, tree: &Tree) -> Result {
        deeper(|| self.lower(tree))
    }

    fn lower(&mut self, tree: &Tree) -> Result {
        let (head, args) = match &tree.kind {
            Kind::Integer(n) => return Ok(n.clone().into()),
            Kind::Float(x) => return Expr::float(*x),
            Kind::BigFloat { digits, exponent } => {
                return Ok(
                    BigFloat::from_decimal(digits, *exponent, self.session.precision()).into()
                );
            }
            Kind::Name(name) => {
                let name = Symbol::new(name);
                self.session.keeps_previous |= name == sym::PREVIOUS_IN_BLOCK;
                return Ok(self.session.meant_by(name).into());
            }
            Kind::String(text) => return Ok(Expr::string(text)),
            Kind::List(items) => return Ok(Expr::list(self.all(items)?)),
            Kind::QuoteQuote(inner) => return self.evaluated_now(inner),
            Kind::Set(items) => (sym::SET.into(), self.all(items)?),
            Kind::Sequence(items) => (sym::SEQUENCE.into(), self.all(items)?),
            Kind::Call(callee, args) => self.application(callee, Role::Call, args)?,
            Kind::Index(base, args) => self.application(base, Role::Subscript, args)?,
            Kind::Quote(inner) => match &inner.kind {
                Kind::Call(callee, args) => self.application(callee, Role::Noun, args)?,
                Kind::Index(..) => (Head::noun(sym::QUOTE), vec![self.code(inner)?]),
                Kind::Sequence(items) if items.len() == 1 => (sym::QUOTE.into(), self.all(items)?),
                _ => (sym::QUOTE.into(), vec![self.code(inner)?]),
            },
            Kind::Operation(operator, operands) => {
                (symbol_of(operator).into(), self.all(operands)?)
            }
            Kind::If(branches, otherwise) => {
                let mut args =
                    self.all(branches.iter().flat_map(|(test, result)| [test, result]))?;
                args.extend([Expr::TRUE, self.optional(otherwise.as_deref())?]);
                (sym::IF.into(), args)
            }
            Kind::Loop(clauses) => self.repetition(clauses)?,
        };
        let node = Node::new(head, args.into_iter().collect(), false);
        Ok(node.read_from(self.origin, tree.span.start..tree.span.end).into())
    }

    fn all<'t>(&mut self, trees: impl IntoIterator<Item = &'t Tree>) -> Result<Vec<Expr>> {
        crate::limits::checkpoint();
        trees.into_iter().map(|tree| self.code(tree)).collect()
    }

    fn optional(&mut self, tree: Option<&Tree>) -> Result {
        tree.map_or(Ok(Expr::FALSE), |tree| self.code(tree))
    }

    /// `''e` stands for the value of `e`, but `''f(x)` only for the verb `f`.
    fn evaluated_now(&mut self, tree: &Tree) -> Result {
        let code = self.code(tree)?;
        if matches!(tree.kind, Kind::Call(..)) { Ok(code) } else { self.session.eval(&code) }
    }

    fn application(
        &mut self,
        callee: &Tree,
        role: Role,
        args: &[Tree],
    ) -> Result<(Head, Vec<Expr>)> {
        let (callee, mut args) = (self.code(callee)?, self.all(args)?);
        let op = match &callee {
            Expr::Symbol(name) => *name,
            Expr::Str(text) if role != Role::Subscript => Symbol::from_operator(text),
            _ => {
                args.insert(0, callee);
                sym::APPLY
            }
        };
        let is_noun = role == Role::Call && self.session.facts.features(op).contains(&sym::NOUN);
        Ok((Head { op, role: if is_noun { Role::Noun } else { role } }, args))
    }

    /// The operands are: variable, start or list, step, next, limit, when to stop, body.
    fn repetition(&mut self, clauses: &Loop) -> Result<(Head, Vec<Expr>)> {
        let mut stops = Vec::new();
        for guard in &clauses.guards {
            stops.push(match guard {
                Guard::While(test) => Expr::verbatim(sym::NOT, [self.code(test)?]),
                Guard::Unless(test) => self.code(test)?,
            });
        }
        let stop = if stops.len() > 1 { Some(Expr::verbatim(sym::OR, stops)) } else { stops.pop() };
        let start = clauses.items.as_ref().or(clauses.from.as_ref());
        let args = vec![
            self.optional(clauses.variable.as_ref())?,
            self.optional(start)?,
            self.optional(clauses.step.as_ref())?,
            self.optional(clauses.next.as_ref())?,
            self.optional(clauses.thru.as_ref())?,
            stop.unwrap_or(Expr::FALSE),
            self.code(&clauses.body)?,
        ];
        Ok((if clauses.items.is_some() { sym::DO_IN } else { sym::DO }.into(), args))
    }
}

fn symbol_of(operator: &Operator) -> Symbol {
    match operator {
        Operator::Add => sym::PLUS,
        Operator::Negate => sym::MINUS,
        Operator::Multiply => sym::TIMES,
        Operator::Divide => sym::DIVIDE,
        Operator::Power => sym::POWER,
        Operator::Dot => sym::DOT,
        Operator::DotPower => sym::DOT_POWER,
        Operator::Factorial => sym::FACTORIAL,
        Operator::DoubleFactorial => sym::DOUBLE_FACTORIAL,
        Operator::Equal => sym::EQUAL,
        Operator::NotEqual => sym::NOT_EQUAL,
        Operator::Less => sym::LESS,
        Operator::LessEqual => sym::LESS_EQUAL,
        Operator::Greater => sym::GREATER,
        Operator::GreaterEqual => sym::GREATER_EQUAL,
        Operator::And => sym::AND,
        Operator::Or => sym::OR,
        Operator::Not => sym::NOT,
        Operator::Assign => sym::ASSIGN,
        Operator::AssignThrough => sym::ASSIGN_THROUGH,
        Operator::Define => sym::DEFINE,
        Operator::DefineMacro => sym::DEFINE_MACRO,
        Operator::Field => sym::FIELD,
        Operator::User(name) => Symbol::new(name),
    }
}
