//! Values that any thread can hold.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::error::Error;
use super::home::{Handle, Home, Kept};
use crate::expr::{self, Expr, MathError};
use crate::limits::guarded;
use crate::number::{Integer, Rational};

/// The result of an evaluation. It displays as linear text that is valid input.
///
/// An integer, a fraction or a float stands alone, and any session takes it. Every other value
/// stays in its own session, packed as it is there, and outlives that session's variables.
/// Cloning shares it, and a list changes when a script assigns to one of its elements. Looking at
/// it waits for any work that its session is doing.
///
/// `==` is the language's `=`. Values of different sessions are equal if their texts are.
#[derive(Clone)]
pub struct Value(Form);

#[derive(Clone)]
enum Form {
    Integer(Integer),
    /// As it was given: the denominator may be zero.
    Fraction(Arc<[Integer; 2]>),
    /// As it was given: it need not be finite.
    Float(f64),
    Held(Arc<Handle>),
}

impl Value {
    /// To be called on the thread of `home`.
    pub(super) fn of(home: &Arc<Home>, e: Expr) -> Value {
        Value(match e {
            Expr::Int(n) => Form::Integer(n),
            Expr::Ratio(r) => Form::Fraction([r.numer().clone(), r.denom().clone()].into()),
            Expr::Float(x) => Form::Float(x),
            _ => Form::Held(Handle::new(home, Kept::Value(e)).into()),
        })
    }

    /// Fails for a value that another thread holds.
    pub(super) fn expr(&self) -> expr::Result {
        match &self.0 {
            Form::Integer(n) => Ok(n.clone().into()),
            Form::Fraction(parts) if parts[1].is_zero() => Err(MathError::DivisionByZero.into()),
            Form::Fraction(parts) => Ok(Rational::new(parts[0].clone(), parts[1].clone()).into()),
            Form::Float(x) => Expr::float(*x),
            Form::Held(handle) => Ok(handle.value()?),
        }
    }

    pub(super) fn home(&self) -> Option<&Arc<Home>> {
        if let Form::Held(handle) = &self.0 { Some(&handle.home) } else { None }
    }

    /// Runs `look` where the value is.
    pub(super) fn inspect<T: Send + 'static>(
        &self,
        look: impl FnOnce(Expr) -> expr::Result<T> + Send + 'static,
    ) -> Result<T, Error> {
        let value = self.clone();
        let job = move || value.expr().and_then(look).map_err(Error::unplaced);
        match self.home() {
            Some(home) => home.inspect(job)?,
            None => guarded(job).map_err(Error::unplaced)?,
        }
    }

    /// The text that stands for the value in any session. An array or a stream has none.
    fn portable_text(&self) -> Option<String> {
        let is_unique = |part: &Expr| matches!(part, Expr::Array(_) | Expr::Object(_));
        let text = move |e: Expr| Ok((!e.any(&mut { is_unique })).then(|| e.general().to_string()));
        self.inspect(text).ok()?
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        match (&self.0, &other.0) {
            (Form::Float(x), Form::Float(y)) => x == y || x.to_bits() == y.to_bits(),
            (Form::Fraction(a), Form::Fraction(b)) if a == b => true,
            (Form::Held(a), Form::Held(b)) if !Arc::ptr_eq(&a.home, &b.home) => {
                self.portable_text().is_some_and(|text| Some(text) == other.portable_text())
            }
            _ => {
                let (near, far) = if self.home().is_some() { (self, other) } else { (other, self) };
                let far = far.clone();
                near.inspect(move |near| Ok(near == far.expr()?)).unwrap_or(false)
            }
        }
    }
}

impl Eq for Value {}

/// Where the text cannot be made, as past the memory limit, the reason stands in angle brackets.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.inspect(|e| Ok(e.to_string())) {
            Ok(text) => f.write_str(&text),
            Err(error) => write!(f, "<{error}>"),
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Value").field(&format_args!("{self}")).finish()
    }
}

impl From<i64> for Value {
    fn from(n: i64) -> Value {
        Value(Form::Integer(n.into()))
    }
}

impl From<BigInt> for Value {
    fn from(n: BigInt) -> Value {
        Value(Form::Integer(n.into()))
    }
}

impl From<BigRational> for Value {
    fn from(fraction: BigRational) -> Value {
        let (numerator, denominator) = fraction.into_raw();
        Value(Form::Fraction([numerator.into(), denominator.into()].into()))
    }
}

/// A session refuses an infinity or a NaN with an error.
impl From<f64> for Value {
    fn from(x: f64) -> Value {
        Value(Form::Float(x))
    }
}
