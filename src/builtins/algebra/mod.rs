//! Built-ins: algebra.

mod division;
mod equations;
mod factoring;
mod ideals;
mod rearranging;
mod recurrences;
mod roots;

use crate::eval::{Session, Topic};
use crate::expr::{Expr, Result, opt};

pub const TOPICS: &[Topic] = &[
    Topic { title: "Division, gcds and resultants", builtins: division::BUILTINS },
    Topic { title: "Factoring", builtins: factoring::BUILTINS },
    Topic { title: "Rearranging quotients and radicals", builtins: rearranging::BUILTINS },
    Topic { title: "Equations", builtins: equations::BUILTINS },
    Topic { title: "Recurrences", builtins: recurrences::BUILTINS },
    Topic { title: "Gröbner bases", builtins: ideals::BUILTINS },
    Topic { title: "Counting and approximating roots", builtins: roots::BUILTINS },
];

/// Does work for which floats must become fractions, whatever `keepfloat` says.
fn exactly<T>(s: &mut Session, work: impl FnOnce(&Session) -> Result<T>) -> Result<T> {
    s.scoped(|s| {
        s.bind(opt::KEEPFLOAT.symbol, Some(Expr::FALSE))?;
        work(s)
    })
}
