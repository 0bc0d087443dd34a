//! The evaluator's dispatch on the kind of an expression.

use std::rc::Rc;

use smallvec::SmallVec;

use super::{Body, EvalError, Function, Kind, Session};
use crate::expr::numeric::float_constant;
use crate::expr::{ByName, Expr, Head, Node, Result, Role, Symbol, deeper, opt, sym};

pub(super) type Arguments = SmallVec<[Expr; 4]>;

/// Which noun forms are evaluated as if they were calls.
#[derive(Clone, Default)]
pub enum Nouns {
    #[default]
    None,
    Named(Rc<[Symbol]>),
    All,
}

/// The values that names have under `numer` only.
#[derive(Default)]
pub struct NumericValues(pub ByName<Expr>);

impl Session {
    #[inline(always)]
    pub fn eval(&mut self, e: &Expr) -> Result {
        match e {
            Expr::Int(_) => Ok(e.clone()),
            Expr::Symbol(name) => Ok(match self.value(*name) {
                Some(value) => value.clone(),
                None => self.unbound(*name),
            }),
            Expr::Node(node) if self.rules.simplify_anything() => self.eval_with_rules(e, node),
            Expr::Node(node) => self.eval_node(e, node).map_err(|error| error.at(node.place())),
            _ => self.eval_value(e),
        }
    }

    pub fn eval_all(&mut self, code: &[Expr]) -> Result<Vec<Expr>> {
        code.iter().map(|e| self.eval(e)).collect()
    }

    #[inline]
    pub(super) fn eval_arguments(&mut self, code: &[Expr]) -> Result<Arguments> {
        let mut values = Arguments::new();
        for e in code {
            values.push(self.eval(e)?);
        }
        Ok(values)
    }

    fn unbound(&self, name: Symbol) -> Expr {
        if name.is_constant() {
            let value = self.get(opt::NUMER).then(|| float_constant(name)).flatten();
            return value.map_or(name.into(), Expr::Float);
        }
        if self.get(opt::NUMER)
            && let Some(value) = self.state::<NumericValues>().borrow().0.get(name)
        {
            return value.clone();
        }
        match self.builtin_variable(name).map(|variable| variable.body) {
            Some(Body::Report(report)) => report(self),
            _ => name.into(),
        }
    }

    fn eval_value(&mut self, e: &Expr) -> Result {
        match e {
            Expr::List(list) => deeper(|| list.with(|items| Ok(Expr::list(self.eval_all(items)?)))),
            Expr::Matrix(rows) => {
                let rows = rows.with(|rows| self.eval_all(rows))?;
                self.build(sym::MATRIX.into(), rows)
            }
            Expr::Ratio(_) if self.wants_floats() => self.to_float(e),
            Expr::Rat(rat) => {
                let values = self.eval_all(rat.variables())?;
                rat.evaluated(self, &values)
            }
            _ => match e.packed_variables() {
                Some(variables) => {
                    let values = self.eval_all(variables)?;
                    self.with_packed_variables(e, &values)
                }
                None => Ok(e.clone()),
            },
        }
    }

    #[cold]
    #[inline(never)]
    fn eval_with_rules(&mut self, e: &Expr, node: &Node) -> Result {
        let value = self.eval_node(e, node).map_err(|error| error.at(node.place()))?;
        // These only hand on a value that the rules have seen.
        let hands_on = [sym::ASSIGN, sym::SEQUENCE, sym::IF, sym::BLOCK].contains(&node.op())
            || self.function(node.op()).is_some();
        if hands_on || value.is_verbatim() || !self.get(opt::SIMP) {
            return Ok(value);
        }
        self.simplify_by_rules(&value)
    }

    fn eval_node(&mut self, e: &Expr, node: &Node) -> Result {
        match node.role() {
            Role::Call => {}
            Role::Noun => return self.eval_noun(node),
            Role::Subscript => return self.eval_subscript(node),
        }
        if node.packed().is_some() {
            return self.eval_value(e);
        }
        if !self.get(opt::SIMP)
            && let Some(held) = self.eval_unsimplified(node)?
        {
            return Ok(held);
        }
        match (node.op(), node.args()) {
            (sym::PLUS, [a, b]) => self.eval_pair(a, b).and_then(|(a, b)| self.add(&a, &b)),
            (sym::TIMES, [a, b]) => self.eval_pair(a, b).and_then(|(a, b)| self.mul(&a, &b)),
            (sym::MINUS, [a]) => self.eval(a).and_then(|a| self.neg(&a)),
            (sym::ASSIGN, [target, value]) => {
                let value = self.eval(value)?;
                self.assign(target, value.clone()).map(|()| value)
            }
            (sym::IF, args) => self.eval_if(args),
            (sym::SEQUENCE, args) => self.eval_sequence(args),
            (op, args) if op.operator_text().is_none() && op != sym::APPLY => {
                self.place = node.place().or(self.place);
                self.eval_call(op, args)
            }
            _ => self.eval_operator(e, node),
        }
    }

    #[inline(always)]
    fn eval_pair(&mut self, a: &Expr, b: &Expr) -> Result<(Expr, Expr)> {
        Ok((self.eval(a)?, self.eval(b)?))
    }

    /// With `simp` off, arithmetic and mathematical functions stay as they are written.
    #[cold]
    fn eval_unsimplified(&mut self, node: &Node) -> Result<Option<Expr>> {
        let is_mathematical = |body| matches!(body, Body::Rule(_) | Body::Native);
        Ok(match (node.op(), node.args()) {
            (sym::QUOTE, [quoted]) => Some(quoted.clone()),
            (sym::MINUS, [number]) if number.is_number() => None,
            (op, args) if self.builtin(op).is_some_and(|builtin| is_mathematical(builtin.body)) => {
                Some(Expr::verbatim(op, self.eval_all(args)?))
            }
            _ => None,
        })
    }

    #[inline(never)]
    fn eval_operator(&mut self, e: &Expr, node: &Node) -> Result {
        self.place = node.place().or(self.place);
        match (node.op(), node.args()) {
            (sym::PLUS, terms) => self.eval_arguments(terms).and_then(|terms| self.sum_of(&terms)),
            (sym::TIMES, all) => self.eval_arguments(all).and_then(|all| self.product_of(&all)),
            (sym::DIVIDE, [a, b]) => self.eval_pair(a, b).and_then(|(a, b)| self.div(&a, &b)),
            // Under `numer`, `%e^x` keeps its base.
            (sym::POWER, [Expr::Symbol(sym::E), b]) if !self.get(opt::ENUMER) => {
                self.eval(b).and_then(|b| self.pow(&Expr::E, &b))
            }
            (sym::POWER, [a, b]) => match self.eval_pair(a, b)? {
                (a, b) if !b.is_atom() && self.get(opt::RATSIMPEXPONS) => {
                    self.pow(&a, &self.ratsimp(&b)?)
                }
                (a, b) => self.pow(&a, &b),
            },
            (sym::QUOTE, [quoted]) => self.simplify(quoted),
            (sym::AND | sym::OR | sym::NOT, _) => self.condition(e),
            (sym::DO, args) => self.eval_counted_loop(args),
            (sym::DO_IN, args) => self.eval_loop_over(args),
            (sym::ASSIGN_THROUGH, [target, value]) => {
                let (target, value) = self.eval_pair(target, value)?;
                self.assign(&target, value.clone()).map(|()| value)
            }
            (sym::DEFINE, [header, body]) => self.define(Kind::Function, header, body),
            (sym::DEFINE_MACRO, [header, body]) => self.define(Kind::Macro, header, body),
            (sym::FIELD, [structure, field]) => self.eval_field(structure, field),
            (sym::APPLY, [callee, args @ ..]) => {
                let callee = self.eval(callee)?;
                self.call_value(&callee, args)
            }
            (sym::ASSIGN | sym::ASSIGN_THROUGH | sym::DEFINE | sym::DEFINE_MACRO, _)
            | (sym::QUOTE | sym::FIELD | sym::APPLY, _) => {
                Err(EvalError::Malformed(e.clone()).into())
            }
            (op, args) => self.eval_call(op, args),
        }
    }

    #[inline(never)]
    fn eval_noun(&mut self, node: &Node) -> Result {
        if let (sym::QUOTE, [element]) = (node.op(), node.args()) {
            return self.held_element(element);
        }
        let is_verb = match &self.nouns {
            Nouns::None => false,
            Nouns::Named(names) => names.contains(&called_name(node)),
            Nouns::All => true,
        };
        if is_verb {
            return self.eval(&Expr::verbatim(node.op(), node.args().iter().cloned()));
        }
        let args = match (node.op(), node.args()) {
            (sym::APPLY, [callee, args @ ..])
                if callee.head().is_some_and(|head| head.role == Role::Subscript) =>
            {
                [vec![self.held_element(callee)?], self.eval_all(args)?].concat()
            }
            // The index of a sum is its own, whatever value that name has outside.
            (sym::SUM | sym::PRODUCT | sym::LSUM, [body, Expr::Symbol(index), limits @ ..]) => {
                self.eval_binding(body, *index, limits)?
            }
            (sym::INTEGRATE, [body, Expr::Symbol(variable), limits @ ..])
                if limits.len() == 2
                    && self.value(*variable).is_some_and(|value| !value.is_variable()) =>
            {
                self.eval_binding(body, *variable, limits)?
            }
            (_, args) => self.eval_all(args)?,
        };
        self.build(node.head(), args)
    }

    fn eval_binding(
        &mut self,
        body: &Expr,
        variable: Symbol,
        limits: &[Expr],
    ) -> Result<Vec<Expr>> {
        let body =
            self.scoped(|session| session.bind(variable, None).and_then(|()| session.eval(body)))?;
        Ok([vec![body, variable.into()], self.eval_all(limits)?].concat())
    }

    /// `'a[i]`, and the `a[i]` of `'a[i](x)`: the subscripts are evaluated, and nothing is looked up.
    fn held_element(&mut self, code: &Expr) -> Result {
        let Some(node) = code.as_node().filter(|_| !code.holds_code()) else {
            return self.simplify(code);
        };
        let args = match (node.op(), node.args()) {
            (sym::APPLY, [base, rest @ ..]) => {
                [vec![deeper(|| self.held_element(base))?], self.eval_all(rest)?].concat()
            }
            _ if node.role() == Role::Subscript => self.eval_all(node.args())?,
            (op, _) if op.operator_text().is_some() => return self.simplify(code),
            (op, args) => {
                return self.eval_all(args).and_then(|args| self.build(Head::noun(op), args));
            }
        };
        self.build(node.head(), args)
    }

    /// The value of a lambda expression is itself, once it is seen to be well formed.
    pub fn lambda(&self, operands: &[Expr]) -> Result {
        let lambda = Expr::simplified(sym::LAMBDA, operands.iter().cloned());
        Function::from_lambda(&lambda).map(|_| lambda)
    }
}

/// The `p` of `p(x)`, and of `p[n](x)`.
fn called_name(call: &Node) -> Symbol {
    let callee = call.args().first().and_then(Expr::head).filter(|_| call.op() == sym::APPLY);
    callee.map_or(call.op(), |head| head.op)
}
