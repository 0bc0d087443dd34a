//! Asking the user for input.

use crate::eval::{Builtin, Printed, Session};
use crate::expr::{Expr, Result};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("read(...)", |s, args| readonly(s, args).and_then(|code| s.eval(&code)))
        .about("Prints its arguments, reads one expression from standard input, and evaluates it.")
        .examples(&[("ask() := read(\"Which degree?\")", "ask():=read(\"Which degree?\")")]),
    Builtin::function("readonly(...)", readonly)
        .about("Like `read`, but does not evaluate what it reads.")
        .examples(&[("ask() := readonly(\"Which name?\")", "ask():=readonly(\"Which name?\")")]),
];

#[derive(Debug, thiserror::Error)]
#[error("there is no more input to read")]
struct NoInput;

fn readonly(s: &mut Session, args: &[Expr]) -> Result {
    if !args.is_empty() {
        s.show(Printed::Message(args))?;
    }
    let statement = s.read_from_host();
    s.simplify(&statement.ok_or(NoInput)??.code)
}
