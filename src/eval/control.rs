//! `if`, loops, sequences and blocks, and the jumps that leave them.

use super::{EvalError, Session};
use crate::expr::sign::{Signs, negation};
use crate::expr::{Error, Expr, List, Result, Symbol, Wanted, opt, sym};
use crate::limits::checkpoint;

/// Travels as an error until the construct that it is meant for takes it.
#[derive(Debug, thiserror::Error)]
pub enum Jump {
    #[error("return is not inside a block or a loop")]
    Return(Expr),
    #[error("no block has the tag {0:#}")]
    Go(Expr),
    #[error("throw is not inside a catch")]
    Throw(Expr),
    /// `quit`, with the exit status.
    #[error("quit")]
    Quit(u8),
}

fn returned(error: Error) -> Result {
    match error.cause() {
        Some(Jump::Return(value)) => Ok(value.clone()),
        _ => Err(error),
    }
}

fn given(clause: &Expr) -> Option<&Expr> {
    Some(clause).filter(|clause| !clause.is_symbol(sym::FALSE))
}

impl Session {
    pub(super) fn eval_if(&mut self, args: &[Expr]) -> Result {
        for (index, branch) in args.chunks_exact(2).enumerate() {
            let truth = self.condition(&branch[0])?;
            match truth.as_bool() {
                Some(true) => return self.eval(&branch[1]),
                Some(false) => {}
                None => return self.undecided_if(truth, &args[2 * index + 1..]),
            }
        }
        Ok(Expr::FALSE)
    }

    /// The branches get the values of their variables, but nothing in them is carried out.
    #[cold]
    fn undecided_if(&mut self, truth: Expr, rest: &[Expr]) -> Result {
        if self.get(opt::PREDERROR) {
            return Err(EvalError::Undecided(truth).into());
        }
        let mut args = vec![truth, self.with_values(&rest[0])?];
        for branch in rest[1..].chunks_exact(2) {
            let truth = self.condition(&branch[0])?;
            let settled = truth.as_bool();
            if settled != Some(false) {
                args.extend([truth, self.with_values(&branch[1])?]);
            }
            if settled == Some(true) {
                break;
            }
        }
        Ok(Expr::simplified(sym::IF, args))
    }

    /// Simplified code in which variables are replaced by their values.
    pub fn with_values(&self, code: &Expr) -> Result {
        match code.as_node().map(|node| (node.head(), node.args())) {
            _ if code.holds_code() => self.simplify(code),
            Some((head, [quoted])) if head.op == sym::QUOTE => self.simplify(quoted),
            Some((head, [target, value])) if head.op == sym::ASSIGN => {
                Ok(Expr::simplified(head, [target.clone(), self.with_values(value)?]))
            }
            _ => match code {
                Expr::Symbol(name) => Ok(self.value(*name).unwrap_or(code).clone()),
                _ => self.map_args(code, |part| self.with_values(part)),
            },
        }
    }

    pub fn eval_sequence(&mut self, statements: &[Expr]) -> Result {
        let Some((last, earlier)) = statements.split_last() else { return Ok(Expr::DONE) };
        for statement in earlier {
            let value = self.eval(statement)?;
            if self.keeps_previous {
                self.replace_value(sym::PREVIOUS_IN_BLOCK, Some(value));
            }
        }
        self.eval(last)
    }

    /// The operands of `block`: local variables if the first is a list, then statements and tags.
    pub fn eval_block(&mut self, operands: &[Expr]) -> Result {
        self.scoped(|session| {
            let statements = match operands {
                [Expr::List(locals), statements @ ..] => {
                    locals.with(|locals| session.bind_locals(locals))?;
                    statements
                }
                _ => operands,
            };
            let mut start = 0;
            loop {
                let error = match session.eval_sequence(&statements[start..]) {
                    Err(error) => error,
                    done => return done,
                };
                let Some(Jump::Go(tag)) = error.cause() else { return returned(error) };
                start = statements.iter().position(|statement| statement == tag).ok_or(error)?;
                checkpoint();
            }
        })
    }

    /// Evaluates all initial values before it binds any.
    pub fn bind_locals(&mut self, locals: &[Expr]) -> Result<()> {
        let mut bindings = smallvec::SmallVec::<[(Symbol, Option<Expr>); 8]>::new();
        for local in locals {
            bindings.push(match (local, local.binary(sym::ASSIGN)) {
                // An option keeps its value, so that functions can go on reading it.
                (Expr::Symbol(name), _) if self.builtin_variable(*name).is_some() => {
                    (*name, self.value(*name).cloned())
                }
                (Expr::Symbol(name), _) => (*name, None),
                (_, Some((Expr::Symbol(name), value))) => (*name, Some(self.eval(value)?)),
                _ => return Err(EvalError::NotBindable(local.clone()).into()),
            });
        }
        bindings.into_iter().try_for_each(|(name, value)| self.bind(name, value))
    }

    #[inline(never)]
    pub(super) fn eval_counted_loop(&mut self, operands: &[Expr]) -> Result {
        let [variable, start, step, next, limit, stop, body] = loop_operands(sym::DO, operands)?;
        let variable = loop_variable(variable)?;
        let mut counter = given(start).map_or(Ok(Expr::ONE), |start| self.eval(start))?;
        // The limit is evaluated at every turn, unless it is plain arithmetic such as `10^6`.
        let limit =
            &if is_arithmetic_on_numbers(limit) { self.eval(limit)? } else { limit.clone() };
        let run = |session: &mut Session| {
            variable.map_or(Ok(()), |name| session.bind(name, None))?;
            loop {
                checkpoint();
                if let Some(name) = variable {
                    session.replace_value(name, Some(counter.clone()));
                }
                let step = given(step).map_or(Ok(Expr::ONE), |step| session.eval(step))?;
                if session.is_past(&counter, &step, limit)? || session.stops(stop)? {
                    return Ok(Expr::DONE);
                }
                session.eval(body)?;
                counter = match given(next) {
                    Some(next) => session.eval(next)?,
                    None => {
                        let current = variable.and_then(|name| session.value(name));
                        session.add(current.unwrap_or(&counter), &step)?
                    }
                };
            }
        };
        self.scoped(run).or_else(returned)
    }

    #[inline]
    fn is_past(&mut self, counter: &Expr, step: &Expr, limit: &Expr) -> Result<bool> {
        let Some(limit) = given(limit) else { return Ok(false) };
        let limit = self.eval(limit)?;
        if let (Some(counter), Some(step), Some(limit)) =
            (counter.as_i64(), step.as_i64(), limit.as_i64())
        {
            return Ok(if step < 0 { counter < limit } else { counter > limit });
        }
        let descends = self.sign(step)?.decide(Signs::NEGATIVE);
        let past = if descends.ok_or_else(|| EvalError::StepSign(step.clone()))? {
            sym::LESS
        } else {
            sym::GREATER
        };
        let undecided =
            || EvalError::Undecided(Expr::simplified(past, [counter.clone(), limit.clone()]));
        Ok(self.decide(past, counter, &limit)?.ok_or_else(undecided)?)
    }

    #[inline]
    fn stops(&mut self, stop: &Expr) -> Result<bool> {
        let Some(stop) = given(stop) else { return Ok(false) };
        let truth = self.condition(stop)?;
        truth.as_bool().ok_or_else(|| {
            let written = if stop.is_call(sym::NOT) { negation(&truth) } else { truth };
            EvalError::Undecided(written).into()
        })
    }

    #[inline(never)]
    pub(super) fn eval_loop_over(&mut self, operands: &[Expr]) -> Result {
        let [variable, items, _, _, limit, stop, body] = loop_operands(sym::DO_IN, operands)?;
        let variable = loop_variable(variable)?;
        let items = match self.eval(items)? {
            Expr::List(list) => list,
            Expr::Array(array) => array.entries().into_iter().map(|(_, value)| value).collect(),
            atom if atom.is_atom() => return Err(Wanted::List.but_found(&atom)),
            compound => List::new(
                compound.shown().args().iter().map(|e| self.simplify(e)).collect::<Result<_>>()?,
            ),
        };
        let run = |session: &mut Session| {
            variable.map_or(Ok(()), |name| session.bind(name, None))?;
            for (index, item) in items.iter().enumerate() {
                checkpoint();
                if let Some(name) = variable {
                    session.replace_value(name, Some(item));
                }
                if session.is_past(&(index + 1).into(), &Expr::ONE, limit)?
                    || session.stops(stop)?
                {
                    break;
                }
                session.eval(body)?;
            }
            Ok(Expr::DONE)
        };
        self.scoped(run).or_else(returned)
    }
}

fn is_arithmetic_on_numbers(code: &Expr) -> bool {
    let is_arithmetic = |part: &Expr| {
        [sym::PLUS, sym::MINUS, sym::TIMES, sym::POWER].iter().any(|&op| part.is_call(op))
    };
    !code.any(&mut |part| !part.is_number() && !is_arithmetic(part))
}

fn loop_operands(op: Symbol, operands: &[Expr]) -> Result<&[Expr; 7]> {
    let malformed = |_| EvalError::Malformed(Expr::verbatim(op, operands.iter().cloned()));
    Ok(operands.try_into().map_err(malformed)?)
}

fn loop_variable(variable: &Expr) -> Result<Option<Symbol>> {
    let name = |e: &Expr| e.as_symbol().ok_or_else(|| EvalError::NotBindable(e.clone()).into());
    given(variable).map(name).transpose()
}
