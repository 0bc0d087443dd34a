//! What can go wrong in evaluation itself.

use crate::expr::{Expr, Symbol};

#[derive(Debug, thiserror::Error)]
pub enum EvalError {
    #[error("{usage} takes {}, but was given {found}", count_text(*arity))]
    ArgumentCount { usage: String, arity: (usize, usize), found: usize },
    #[error("{0:#} is not a function")]
    NotCallable(Expr),
    #[error("{0} is not a function; quote a function whose name is an option too, as in 'float")]
    TruthValueCalled(Symbol),
    #[error("{0:#} cannot be assigned to")]
    NotAssignable(Expr),
    #[error("{0} is a constant, and cannot be given a value")]
    Constant(Symbol),
    #[error("{0:#} cannot be defined as a function")]
    NotDefinable(Expr),
    #[error("{0:#} cannot be a parameter or a local variable")]
    NotBindable(Expr),
    #[error("the parameter {0} is named twice")]
    RepeatedParameter(Symbol),
    #[error("{names} names cannot take their values from {value:#}")]
    Destructuring { names: usize, value: Expr },
    #[error("there is no element {index:#}: there are {length}, counted from 1")]
    Index { index: Expr, length: usize },
    #[error("{0:#} has no such element")]
    NotSubscriptable(Expr),
    #[error("{structure:#} has no field {field:#}")]
    NoField { structure: Expr, field: Expr },
    #[error("cannot tell whether {0:#} is true")]
    Undecided(Expr),
    #[error("cannot tell whether the step {0:#} is positive or negative")]
    StepSign(Expr),
    #[error("calls are nested more than {0} deep; is a recursion missing its end?")]
    Recursion(usize),
    #[error("{0:#} is not a well-formed use of this operator")]
    Malformed(Expr),
    #[error("cannot write the output: {0}")]
    Output(std::io::Error),
    #[error("cannot read standard input: {0}")]
    Input(std::io::Error),
    /// The script called `error`.
    #[error("{0}")]
    Raised(String),
}

fn count_text((least, most): (usize, usize)) -> String {
    let noun = if least.max(most % usize::MAX) == 1 { "argument" } else { "arguments" };
    match most {
        usize::MAX => format!("at least {least} {noun}"),
        _ if least == most => format!("{least} {noun}"),
        _ if least + 1 == most => format!("{least} or {most} {noun}"),
        _ => format!("{least} to {most} {noun}"),
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Warning {
    #[error("{0} is a function of Maxima that Twiddle does not have; the call stays unevaluated")]
    Unsupported(Symbol),
    #[error(
        "{0} has no effect in Twiddle; results stay as with {0}: {1}, and may differ from Maxima's"
    )]
    UnheededOption(Symbol, bool),
}
