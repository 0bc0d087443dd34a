//! The user's rules: named ones, those that join in simplification, and those of `let`.

mod monomials;
mod pattern;

pub use monomials::MonomialRule;
pub use pattern::Pattern;

use std::rc::Rc;

use indexmap::IndexMap;

use self::pattern::Bindings;
use super::{EvalError, Session};
use crate::expr::{Expr, Result, Symbol, deeper};
use crate::limits::checkpoint;

pub enum Action {
    /// Assigns the variables and lists them. The parameters are given with each call.
    Report { parameters: Vec<Symbol> },
    /// Evaluates this code when the rule is called or applied.
    Replace(Expr),
    /// Evaluates this code wherever the pattern turns up in a value.
    Simplify(Expr),
}

pub struct UserRule {
    pub pattern: Pattern,
    pub action: Action,
}

#[derive(Default)]
pub struct Rules {
    /// Pattern variables, with their predicates.
    pub declared: IndexMap<Symbol, Expr>,
    /// Oldest first.
    pub monomial: Vec<Rc<MonomialRule>>,
    named: IndexMap<Symbol, Rc<UserRule>>,
    /// Those of the named rules that simplify, newest first.
    simplifying: Vec<Rc<UserRule>>,
}

impl Rules {
    pub fn pattern(&self, shape: Expr) -> Pattern {
        Pattern { shape, variables: self.declared.clone() }
    }

    pub fn named(&self) -> &IndexMap<Symbol, Rc<UserRule>> {
        &self.named
    }

    pub fn insert(&mut self, name: Symbol, rule: UserRule) {
        self.named.insert(name, Rc::new(rule));
        self.retain(|_, _| true);
    }

    pub fn retain(&mut self, mut keep: impl FnMut(Symbol, &UserRule) -> bool) {
        self.named.retain(|&name, rule| keep(name, rule));
        let newest_first = self.named.values().rev();
        self.simplifying = newest_first.filter(|rule| rule.operator().is_some()).cloned().collect();
    }

    #[inline]
    pub(super) fn simplify_anything(&self) -> bool {
        !self.simplifying.is_empty()
    }
}

impl UserRule {
    /// The operator that a simplifying rule is about.
    pub fn operator(&self) -> Option<Symbol> {
        let head = self.pattern.shape.head();
        head.filter(|_| matches!(self.action, Action::Simplify(_))).map(|head| head.op)
    }
}

impl Session {
    /// `None` if the pattern does not match.
    pub fn apply_user_rule(&mut self, rule: &UserRule, args: &[Expr]) -> Result<Option<Expr>> {
        let parameters = match &rule.action {
            Action::Report { parameters } => &parameters[..],
            _ => &[],
        };
        let count = parameters.len() + 1;
        if args.len() != count {
            let usage = format!("the rule for {:#}", rule.pattern.shape);
            let (arity, found) = ((count, count), args.len());
            return Err(EvalError::ArgumentCount { usage, arity, found }.into());
        }
        let given = parameters.iter().copied().zip(args[1..].iter().cloned()).collect();
        let Some(found) = rule.pattern.matched(self, &args[0], given)? else { return Ok(None) };
        match &rule.action {
            Action::Replace(code) | Action::Simplify(code) => {
                self.with_bindings(&found, |s| s.eval(code))
            }
            Action::Report { .. } if found.is_empty() => Ok(Expr::TRUE),
            Action::Report { .. } => {
                for (&name, value) in found.iter().skip(parameters.len()) {
                    self.set_value(name, value.clone())?;
                }
                let equation = |(name, value): (Symbol, Expr)| Expr::equation(name.into(), value);
                Ok(Expr::list(found.into_iter().rev().map(equation)))
            }
        }
        .map(Some)
    }

    fn with_bindings(
        &mut self,
        found: &Bindings,
        body: impl FnOnce(&mut Session) -> Result,
    ) -> Result {
        self.scoped(|s| {
            found.iter().try_for_each(|(&name, value)| s.bind(name, Some(value.clone())))?;
            s.nested(body)
        })
    }

    /// Like `map_args`, but `change` may evaluate. What does not change stays the same object.
    pub fn map_operands(
        &mut self,
        e: &Expr,
        change: &mut dyn FnMut(&mut Session, &Expr) -> Result,
    ) -> Result {
        let Some(head) = e.head().filter(|_| !e.holds_code()) else { return Ok(e.clone()) };
        checkpoint();
        let old = e.args();
        let new: Vec<_> =
            deeper(|| old.iter().map(|part| change(self, part)).collect::<Result<_>>())?;
        let is_same = new.iter().zip(&*old).all(|(new, old)| new.is_identical(old));
        if is_same { Ok(e.clone()) } else { self.build(head, new) }
    }

    /// Applies the simplifying rules throughout a value, from the inside out.
    pub(super) fn simplify_by_rules(&mut self, e: &Expr) -> Result {
        let e = self.map_operands(e, &mut Session::simplify_by_rules)?;
        let Some(head) = e.head() else { return Ok(e) };
        let mut index = 0;
        while let Some(rule) = self.rules.simplifying.get(index).cloned() {
            if rule.operator() == Some(head.op)
                && let Some(value) = self.apply_user_rule(&rule, std::slice::from_ref(&e))?
            {
                return Ok(value);
            }
            index += 1;
        }
        Ok(e)
    }
}
