//! Calls of built-ins, of the user's functions and macros, and of lambda expressions.

use std::rc::Rc;

use itertools::Itertools;

use super::evaluate::Arguments;
use super::{Body, Builtin, EvalError, Function, Kind, Session, Warning};
use crate::expr::{Expr, Result, Role, Symbol, sym};
use crate::limits::checkpoint;
use crate::limits::stack::with_stack;

const MAX_CALL_DEPTH: usize = 200_000;
/// How many variables may stand in a row between a name and the function that it means.
const MAX_INDIRECTION: usize = 64;

/// The functions of Maxima's manual, one a line, in order.
const MAXIMA_FUNCTIONS: &str = include_str!("maxima_functions.txt");

/// What a call turns out to call.
enum Callee {
    Own(Rc<Function>),
    Builtin(Symbol, &'static Builtin),
    Undefined(Expr),
}

impl Session {
    /// Calls a function on values: a name, an operator in a string, or a lambda expression.
    pub fn apply(&mut self, function: &Expr, args: &[Expr]) -> Result {
        checkpoint();
        match self.callee(function)? {
            Callee::Own(function) => {
                let value = self.invoke(&function, args.iter().cloned().collect())?;
                if function.kind == Kind::Macro { self.eval(&value) } else { Ok(value) }
            }
            Callee::Builtin(name, builtin) => self.call_builtin(name, builtin, args),
            Callee::Undefined(callee) => self.call_undefined(&callee, args.to_vec()),
        }
    }

    /// Calls the function of this name, as the user's own code would.
    pub fn call_named(&mut self, name: &str, args: &[Expr]) -> Result {
        self.apply(&Expr::symbol(name), args)
    }

    #[inline]
    pub(super) fn eval_call(&mut self, name: Symbol, code: &[Expr]) -> Result {
        match self.meanings(name).map(|meanings| (&meanings.own.function, meanings.builtin)) {
            Some((Some(function), _)) => self.call_own(&function.clone(), code),
            Some((None, Some(builtin))) => self.eval_builtin(name, builtin, code),
            _ => self.call_value(&name.into(), code),
        }
    }

    /// Calls a value on arguments that are still code.
    #[inline(never)]
    pub(super) fn call_value(&mut self, callee: &Expr, code: &[Expr]) -> Result {
        match self.callee(callee)? {
            Callee::Own(function) => self.call_own(&function, code),
            Callee::Builtin(name, builtin) => self.eval_builtin(name, builtin, code),
            Callee::Undefined(callee) => {
                let args = self.eval_all(code)?;
                self.call_undefined(&callee, args)
            }
        }
    }

    /// A name without a function stands for the function that is its value.
    fn callee(&self, function: &Expr) -> Result<Callee> {
        let mut current = function;
        for _ in 0..MAX_INDIRECTION {
            let name = match current {
                Expr::Symbol(name) => *name,
                Expr::Str(text) => Symbol::from_operator(text),
                _ if current.is_call(sym::LAMBDA) => {
                    return Ok(Callee::Own(Rc::new(Function::from_lambda(current)?)));
                }
                _ if current.is_number() || current.is_bag() => {
                    return Err(EvalError::NotCallable(current.clone()).into());
                }
                _ => return Ok(Callee::Undefined(current.clone())),
            };
            if let Some(own) = self.function(name) {
                return Ok(Callee::Own(own.clone()));
            }
            if let Some(builtin) = self.builtin(name) {
                return Ok(Callee::Builtin(name, builtin));
            }
            match self.value(name).filter(|value| !value.is_symbol(name)) {
                Some(value) if names_a_function(value) => current = value,
                Some(value @ Expr::Node(_))
                    if !value.is_bag() && self.stand_in(name, value).is_some() =>
                {
                    current = value
                }
                _ if matches!(name, sym::TRUE | sym::FALSE) => {
                    return Err(EvalError::TruthValueCalled(name).into());
                }
                _ => return Ok(Callee::Undefined(name.into())),
            }
        }
        Ok(Callee::Undefined(function.clone()))
    }

    #[inline]
    fn eval_builtin(&mut self, name: Symbol, builtin: &'static Builtin, code: &[Expr]) -> Result {
        if matches!(builtin.body, Body::Form(_)) {
            return self.call_builtin(name, builtin, code);
        }
        let place = self.place;
        let args = self.eval_arguments(code)?;
        self.place = place;
        self.call_builtin(name, builtin, &args)
    }

    #[inline]
    fn call_builtin(&mut self, name: Symbol, builtin: &'static Builtin, args: &[Expr]) -> Result {
        if !(builtin.arity.0..=builtin.arity.1).contains(&args.len()) {
            return Err(wrong_count(builtin.signature.to_owned(), builtin.arity, args.len()));
        }
        let result = match builtin.body {
            Body::Function(call) | Body::Form(call) => self.nested(|session| call(session, args)),
            Body::Rule(simplify) if args.iter().all(Expr::is_atom) => {
                simplify(self, args).map(|simpler| {
                    simpler.unwrap_or_else(|| Expr::simplified(name, args.iter().cloned()))
                })
            }
            _ => self.build(name.into(), args.to_vec()),
        };
        self.pass_on_warnings();
        result.map_err(
            |error| if name.operator_text().is_some() { error } else { error.within(name) },
        )
    }

    fn call_undefined(&mut self, callee: &Expr, args: Vec<Expr>) -> Result {
        match callee.as_symbol() {
            Some(
                op @ (sym::AND
                | sym::OR
                | sym::NOT
                | sym::IF
                | sym::DO
                | sym::DO_IN
                | sym::SEQUENCE),
            )
            | Some(op @ (sym::ASSIGN | sym::ASSIGN_THROUGH | sym::DEFINE | sym::DEFINE_MACRO))
            | Some(op @ (sym::QUOTE | sym::FIELD)) => {
                return self.nested(|session| session.eval(&Expr::verbatim(op, args)));
            }
            Some(name) if self.rules.named().contains_key(&name) => {
                let rule = self.rules.named()[&name].clone();
                return Ok(self.apply_user_rule(&rule, &args)?.unwrap_or(Expr::FALSE));
            }
            Some(name) if name.operator_text().is_none() => self.report_undefined(name),
            _ => {}
        }
        self.applied(callee, Role::Call, args)
    }

    fn report_undefined(&mut self, name: Symbol) {
        if std::mem::replace(&mut self.meanings_mut(name).is_reported, true) {
            return;
        }
        if MAXIMA_FUNCTIONS.lines().contains(&&*name.name()) {
            self.warn(Warning::Unsupported(name));
        } else {
            self.host.borrow_mut().undefined_function(self, name);
        }
    }

    fn call_own(&mut self, function: &Function, code: &[Expr]) -> Result {
        let mut args = Arguments::new();
        for (position, e) in code.iter().enumerate() {
            args.push(if function.quotes(position) { e.clone() } else { self.eval(e)? });
        }
        let value = self.invoke(function, args)?;
        match function.kind {
            Kind::Function => Ok(value),
            Kind::Macro => self.nested(|session| session.eval(&value)),
        }
    }

    /// What a call of a macro stands for; `None` for any other expression.
    pub fn expand_macro(&mut self, code: &Expr) -> Result<Option<Expr>> {
        let call = code.as_node().filter(|node| node.role() == Role::Call);
        let function = call.and_then(|call| self.function(call.op())).cloned();
        match function.filter(|function| function.kind == Kind::Macro) {
            Some(function) => {
                self.invoke(&function, code.args().iter().cloned().collect()).map(Some)
            }
            None => Ok(None),
        }
    }

    #[inline]
    pub(super) fn invoke(&mut self, function: &Function, args: Arguments) -> Result {
        let fixed = function.parameters.len();
        let arity = (fixed, if function.rest.is_some() { usize::MAX } else { fixed });
        if !(arity.0..=arity.1).contains(&args.len()) {
            return Err(wrong_count(format!("{:#}", function.header()), arity, args.len()));
        }
        self.scoped(|session| {
            let mut args = args.into_iter();
            for (parameter, value) in function.parameters.iter().zip(&mut args) {
                session.bind(parameter.name, Some(value))?;
            }
            if let Some(rest) = function.rest {
                session.bind(rest.name, Some(Expr::list(args)))?;
            }
            session.nested(|session| session.eval(&function.body))
        })
    }

    /// Runs code that may recur without end, one level deeper.
    #[inline]
    pub fn nested<T>(&mut self, body: impl FnOnce(&mut Session) -> Result<T>) -> Result<T> {
        checkpoint();
        if self.call_depth >= MAX_CALL_DEPTH {
            return Err(EvalError::Recursion(MAX_CALL_DEPTH).into());
        }
        self.call_depth += 1;
        let result = with_stack(|| body(self));
        self.call_depth -= 1;
        result
    }
}

fn names_a_function(value: &Expr) -> bool {
    matches!(value, Expr::Symbol(_) | Expr::Str(_))
        || value.is_call(sym::LAMBDA)
        || value.is_variable()
}

#[cold]
fn wrong_count(usage: String, arity: (usize, usize), found: usize) -> crate::expr::Error {
    EvalError::ArgumentCount { usage, arity, found }.into()
}
