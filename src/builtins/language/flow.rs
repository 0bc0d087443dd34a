//! Blocks, jumps, errors and the clock.

use std::time::SystemTime;

use crate::eval::{Builtin, EvalError, Jump, Printed, Session};
use crate::expr::{Error, Expr, Result, Wanted, opt, sym};
use crate::limits::{Abort, despite_interruption};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("block([locals], ...)", |s, args| s.eval_block(args))
        .about("Runs statements with local variables, and gives the last value. Scope is dynamic: the functions called from the block see its variables. `%%` is the value of the statement before.")
        .examples(&[("block([s: 0], for i thru 4 do s: s+i, s)", "10")]),
    Builtin::function("return([value])", |_, args| Err(Jump::Return(args.first().cloned().unwrap_or(Expr::DONE)).into()))
        .about("Leaves the innermost block or loop with a value.")
        .examples(&[("for i do if i^2 > 50 then return(i)", "8")]),
    Builtin::form("go(tag)", |_, args| Err(Jump::Go(args[0].clone()).into()))
        .about("Goes on from a tag, which is an atom among the statements of the block.")
        .examples(&[("block([n: 1], top, n: 2*n, if n < 9 then go(top), n)", "16")]),
    Builtin::form("catch(...)", catch)
        .about("Runs statements, and gives the value of a `throw` inside them, or else the last value.")
        .examples(&[("catch(for e in [3,-4,5] do if e < 0 then throw(e))", "-4")]),
    Builtin::function("throw(value)", |_, args| Err(Jump::Throw(args[0].clone()).into()))
        .about("Leaves the innermost `catch` with a value.")
        .examples(&[("catch(throw(1), 2)", "1")]),
    Builtin::form("errcatch(...)", errcatch)
        .about("Runs statements, and gives the last value in a list, or `[]` after an error.")
        .examples(&[("[errcatch(1/2), errcatch(1/0)]", "[[1/2],[]]")]),
    Builtin::function("error(...)", error)
        .about("Stops with an error whose message is the arguments.")
        .examples(&[("errcatch(error(\"too big:\", 7))$ error", "[\"too big:\",7]")]),
    Builtin::option(opt::ERROR)
        .about("The message of the last error that was caught."),
    Builtin::function("errormsg()", errormsg)
        .about("Prints the message of the last error that was caught.")
        .examples(&[("errormsg()", "done")]),
    Builtin::option(opt::ERRORMSG).about("Whether `errcatch` reports the errors that it catches."),
    Builtin::function("warning(...)", warning)
        .about("Reports a warning whose message is the arguments.")
        .examples(&[("warning(\"slow\")", "false")]),
    Builtin::form("unwind_protect(work, ...)", unwind_protect)
        .about("Runs the first statement, and then the others however it ended.")
        .examples(&[("errcatch(unwind_protect(1/0, closed: true))$ closed", "true")]),
    Builtin::option(opt::PREDERROR)
        .about("Whether a condition that cannot be decided is an error, rather than left as it is."),
    Builtin::function("quit([status])", quit)
        .about("Ends the program, with an exit status from 0 to 255.")
        .examples(&[("if false then quit()", "false")]),
    Builtin::function("elapsed_real_time()", elapsed_time)
        .about("The seconds since the program started, at the clock's full resolution.")
        .examples(&[("floatnump(elapsed_real_time())", "true")]),
    Builtin::function("elapsed_run_time()", elapsed_time)
        .about("The same as `elapsed_real_time`.")
        .examples(&[("floatnump(elapsed_run_time())", "true")]),
    Builtin::function("absolute_real_time()", absolute_real_time)
        .about("The whole seconds since the start of 1900, UTC.")
        .examples(&[("integerp(absolute_real_time())", "true")]),
];

fn catch(s: &mut Session, args: &[Expr]) -> Result {
    s.eval_sequence(args).or_else(|error| match error.cause() {
        Some(Jump::Throw(value)) => Ok(value.clone()),
        _ => Err(error),
    })
}

/// Whether an error is a fault of the script, and not a way to leave it.
fn is_fault(error: &Error) -> bool {
    error.cause::<Jump>().is_none()
        && !matches!(error.cause(), Some(Abort::Interrupted | Abort::Full { .. }))
        && !matches!(error.cause(), Some(EvalError::Output(_)))
}

fn errcatch(s: &mut Session, args: &[Expr]) -> Result {
    let error = match s.protected(|s| s.eval_sequence(args)) {
        Ok(value) => return Ok(Expr::list([value])),
        Err(error) if is_fault(&error) => error,
        Err(jump) => return Err(jump),
    };
    if !matches!(error.cause(), Some(EvalError::Raised(_))) {
        s.set_value(opt::ERROR.symbol, Expr::list([Expr::string(error.to_string())]))?;
    }
    if s.get(opt::ERRORMSG) {
        s.warn(error);
    }
    Ok(Expr::list([]))
}

fn error(s: &mut Session, args: &[Expr]) -> Result {
    s.set_value(opt::ERROR.symbol, Expr::list(args.to_vec()))?;
    let message = s.printed_text(Printed::Message(args));
    Err(Error::from(EvalError::Raised(message)).at(s.place()))
}

fn errormsg(s: &mut Session, _: &[Expr]) -> Result {
    let parts = s.get(opt::ERROR);
    s.show(Printed::Message(&parts)).map(|()| Expr::DONE)
}

fn warning(s: &mut Session, args: &[Expr]) -> Result {
    s.warn(EvalError::Raised(s.printed_text(Printed::Message(args))));
    Ok(sym::FALSE.into())
}

fn unwind_protect(s: &mut Session, args: &[Expr]) -> Result {
    let result = s.protected(|s| s.eval(&args[0]));
    despite_interruption(|| s.protected(|s| s.eval_sequence(&args[1..])))?;
    result
}

fn quit(_: &mut Session, args: &[Expr]) -> Result {
    let status =
        |e: &Expr| u8::try_from(e.want_count()?).map_err(|_| Wanted::SmallInteger.but_found(e));
    Err(Jump::Quit(args.first().map_or(Ok(0), status)?).into())
}

fn elapsed_time(s: &mut Session, _: &[Expr]) -> Result {
    Ok(Expr::Float(s.started.elapsed().as_secs_f64()))
}

fn absolute_real_time(_: &mut Session, _: &[Expr]) -> Result {
    const SECONDS_FROM_1900_TO_1970: u64 = 2_208_988_800;
    let since_1970 = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    Ok(Expr::Int((SECONDS_FROM_1900_TO_1970 + since_1970).into()))
}
