//! What simplification depends on: option variables, facts, and the rules of functions.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::sign::Facts;
use super::{Error, Expr, Result, Symbol, opt};
use crate::number::{BigFloat, Integer};

/// Simplifies a call, given its simplified arguments; `None` leaves it as it is.
pub type RuleFn = fn(&Context, &[Expr]) -> Result<Option<Expr>>;

#[derive(Clone, Copy)]
pub struct Rule {
    pub simplify: RuleFn,
    pub arity: (usize, usize),
    /// Maps over a list, a matrix or an equation among the arguments.
    pub distributes: bool,
    /// The function is a command, and the rule is for its noun form, as in `'sum(...)`.
    pub nouns_only: bool,
}

/// The default has no variables, facts or rules, and every option at its first value,
/// which suits plain sums, products and powers.
#[derive(Default)]
pub struct Context {
    values: Vec<Option<Expr>>,
    rules: Rc<Vec<Option<Rule>>>,
    pub facts: Facts,
    states: RefCell<FxHashMap<TypeId, Rc<dyn Any>>>,
    warnings: RefCell<Vec<Error>>,
}

impl Context {
    /// The current value of a variable.
    #[inline]
    pub fn value(&self, variable: Symbol) -> Option<&Expr> {
        self.values.get(variable.index())?.as_ref()
    }

    /// Returns the value that the variable had.
    #[inline]
    pub fn replace_value(&mut self, variable: Symbol, value: Option<Expr>) -> Option<Expr> {
        if variable.index() >= self.values.len() {
            self.values.resize(variable.index() + 1, None);
        }
        std::mem::replace(&mut self.values[variable.index()], value)
    }

    pub fn modulus(&self) -> Option<&Integer> {
        self.value(opt::MODULUS.symbol)?.as_integer().filter(|modulus| modulus.is_positive())
    }

    /// The precision of big floats, in bits.
    pub fn precision(&self) -> u64 {
        let digits = self.get(opt::FPPREC).filter(|&digits| digits > 0);
        BigFloat::bits_for_digits(digits.unwrap_or(16))
    }

    /// A context with the same rules, in which big floats have this many digits.
    pub fn with_digits(&self, digits: u64) -> Context {
        let mut context = Context { rules: self.rules.clone(), ..Context::default() };
        context.replace_value(opt::FPPREC.symbol, Some(Expr::Int(digits.into())));
        context
    }

    #[inline]
    pub fn rule(&self, function: Symbol) -> Option<&Rule> {
        self.rules.get(function.index())?.as_ref()
    }

    pub fn set_rule(&mut self, function: Symbol, rule: Rule) {
        let rules = Rc::make_mut(&mut self.rules);
        if function.index() >= rules.len() {
            rules.resize(function.index() + 1, None);
        }
        rules[function.index()] = Some(rule);
    }

    /// Leaves a warning for the evaluator, which shows it once when the function returns.
    pub fn warn_later(&self, warning: impl Into<Error>) {
        const MOST_AT_ONCE: usize = 8;
        let (warning, mut waiting) = (warning.into(), self.warnings.borrow_mut());
        let text = warning.to_string();
        if waiting.len() < MOST_AT_ONCE && waiting.iter().all(|own| own.to_string() != text) {
            waiting.push(warning);
        }
    }

    #[inline]
    pub fn has_warnings(&self) -> bool {
        !self.warnings.borrow().is_empty()
    }

    pub fn take_warnings(&self) -> Vec<Error> {
        self.warnings.take()
    }

    /// A topic's own state, such as the random generator. It is made on first use.
    pub fn state<T: Default + 'static>(&self) -> Rc<RefCell<T>> {
        let mut states = self.states.borrow_mut();
        let state = states.entry(TypeId::of::<T>()).or_insert_with(|| Rc::<RefCell<T>>::default());
        state.clone().downcast().expect("a state is filed under its own type")
    }
}
