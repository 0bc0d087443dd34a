//! Random numbers, and the states of their generator.

use std::fmt;

use super::NumberError;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Opaque, Result};
use crate::number::RandomState;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("random(bound)", random)
        .about("A random integer or float from 0 up to, but without, the bound. Each run starts from a fixed seed, and gives the same numbers as Maxima.")
        .examples(&[("makelist(random(1000), 3)", "[612,302,734]")]),
    Builtin::function("make_random_state(seed)", make_state)
        .about("A state of the generator: from an integer, a copy of another state, a fresh one for `true`, or the current one for `false`.")
        .examples(&[("set_random_state(make_random_state(654321))$ random(1000)", "768")]),
    Builtin::function("set_random_state(state)", set_state)
        .about("Makes the generator go on from a copy of a state.")
        .examples(&[("s: make_random_state(false)$ a: random(10^9)$ set_random_state(s)$ a - random(10^9)", "0")]),
];

struct Saved(RandomState);

impl Opaque for Saved {}

impl fmt::Display for Saved {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("random_state")
    }
}

fn random(s: &mut Session, args: &[Expr]) -> Result {
    let state = s.state::<RandomState>();
    match args[0].general() {
        Expr::Int(bound) if bound.is_positive() => Ok(state.borrow_mut().below(&bound).into()),
        Expr::Float(bound) if bound > 0.0 => Expr::float(state.borrow_mut().fraction() * bound),
        _ => Err(NumberError::RandomBound(args[0].clone()).into()),
    }
}

fn saved(e: &Expr) -> Result<RandomState> {
    Ok(e.as_object::<Saved>().ok_or_else(|| NumberError::NotRandomState(e.clone()))?.0.clone())
}

fn make_state(s: &mut Session, args: &[Expr]) -> Result {
    let state = match (&args[0], args[0].as_bool()) {
        (Expr::Int(seed), _) => RandomState::from_seed(seed),
        (_, Some(true)) => RandomState::from_seed(&fastrand::u32(..).into()),
        (_, Some(false)) => s.state::<RandomState>().borrow().clone(),
        (other, None) => saved(other)?,
    };
    Ok(Expr::object(Saved(state)))
}

fn set_state(s: &mut Session, args: &[Expr]) -> Result {
    s.state::<RandomState>().replace(saved(&args[0])?);
    Ok(Expr::DONE)
}
