//! The error that evaluation returns, and the faults of arithmetic itself.

use std::fmt;
use std::rc::Rc;

use super::{Expr, Place, Symbol};

pub type Result<T = Expr> = std::result::Result<T, Error>;

/// Any topic's typed error, with the place and the built-in at which it arose.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    cause: Rc<dyn std::error::Error>,
    place: Option<Place>,
    function: Option<Symbol>,
}

impl<E: std::error::Error + 'static> From<E> for Error {
    #[cold]
    fn from(cause: E) -> Error {
        Error(Box::new(Details { cause: Rc::new(cause), place: None, function: None }))
    }
}

impl Error {
    pub fn cause<E: std::error::Error + 'static>(&self) -> Option<&E> {
        self.0.cause.downcast_ref()
    }

    pub fn place(&self) -> Option<Place> {
        self.0.place
    }

    /// Records the place, unless a more exact one is known.
    #[cold]
    pub fn at(mut self, place: Option<Place>) -> Error {
        self.0.place = self.0.place.or(place);
        self
    }

    /// Names the built-in that failed, unless the fault lies in code that it called.
    #[cold]
    pub fn within(mut self, function: Symbol) -> Error {
        if self.0.place.is_none() {
            self.0.function.get_or_insert(function);
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let message = self.0.cause.to_string();
        let names_it = |function: &Symbol| {
            message.strip_prefix(&*function.name()).is_some_and(|rest| rest.starts_with([' ', '(']))
        };
        match self.0.function.filter(|function| !names_it(function)) {
            Some(function) => write!(f, "{function}: {message}"),
            None => f.write_str(&message),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum MathError {
    #[error("division by zero")]
    DivisionByZero,
    #[error("0^0 is undefined")]
    ZeroToZero,
    #[error("{0:#} is undefined")]
    Undefined(Expr),
    #[error("the result is too large for a float; bfloat has no such limit")]
    FloatOverflow,
    #[error(
        "the digits of {0:#} are beyond reach: it is too large or too small, or cancels too far"
    )]
    OutOfReach(Expr),
    #[error("the lists must have the same length, but one has {0} elements and another {1}")]
    UnequalLengths(usize, usize),
    #[error("a list cannot contain itself")]
    ContainsItself,
    #[error("\"{0}\" cannot take {1} operands")]
    Operands(Symbol, usize),
    #[error("expected {0}, found {1:#}")]
    Expected(Wanted, Expr),
}

/// A kind of value that an argument has to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Wanted {
    #[error("an integer")]
    Integer,
    #[error("an integer that fits a machine word")]
    SmallInteger,
    #[error("an integer that is not negative")]
    Natural,
    #[error("a positive integer")]
    Positive,
    #[error("a prime")]
    Prime,
    #[error("an integer from 0 to 255")]
    Octet,
    #[error("an integer or a fraction")]
    Rational,
    #[error("a real number")]
    Real,
    #[error("true or false")]
    Boolean,
    #[error("a name")]
    Symbol,
    #[error("a variable")]
    Variable,
    #[error("a string of one character")]
    Character,
    #[error("a string")]
    String,
    #[error("a list")]
    List,
    #[error("a set")]
    Set,
    #[error("a list or a set")]
    ListOrSet,
    #[error("a matrix")]
    Matrix,
    #[error("an array")]
    Array,
    #[error("an equation")]
    Equation,
    #[error("a function")]
    Function,
    #[error("a call such as f(x)")]
    Call,
    #[error("an expression that has parts")]
    Compound,
    #[error("a polynomial")]
    Polynomial,
}

impl Wanted {
    /// The error for finding `found` instead.
    #[cold]
    pub fn but_found(self, found: &Expr) -> Error {
        MathError::Expected(self, found.clone()).into()
    }
}
