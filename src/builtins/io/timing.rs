//! How long statements take.

use std::time::Instant;

use crate::eval::{Builtin, Input, Label, LabelKind, Session};
use crate::expr::{Expr, Result, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::option(opt::SHOWTIME).about(
        "Whether each statement reports its time: that of the processors, summed over the \
         threads, and then that on the clock.",
    ),
    Builtin::form("time(label, ...)", time)
        .about("The seconds on the clock that each result, such as `%o1`, took; `unknown` if it is no result.")
        .examples(&[("time(x)", "[unknown]")]),
];

/// Runs a statement at the top level, and reports its time if that is asked for.
pub fn run_timed(s: &mut Session, input: &Input) -> Result {
    let (clock, processor) = (Instant::now(), processor_seconds());
    let value = s.run(input)?;
    let elapsed = clock.elapsed().as_secs_f64();
    if s.get(opt::SHOWTIME) {
        let used = processor_seconds().zip(processor).map_or(elapsed, |(now, before)| now - before);
        s.write(&format!("Evaluation took {used:.4} seconds ({elapsed:.4} elapsed)\n"))?;
    }
    Ok(value)
}

#[cfg(unix)]
fn processor_seconds() -> Option<f64> {
    let time = rustix::time::clock_gettime(rustix::time::ClockId::ProcessCPUTime);
    Some(std::time::Duration::try_from(time).ok()?.as_secs_f64())
}

#[cfg(not(unix))]
fn processor_seconds() -> Option<f64> {
    None
}

fn time(s: &mut Session, args: &[Expr]) -> Result {
    let seconds = |label: &Expr| {
        let line = match label.as_symbol()? {
            sym::PREVIOUS => s.line - 1,
            name => Label::named(name).filter(|label| label.kind != LabelKind::Intermediate)?.line,
        };
        s.seconds_taken(line).map(Expr::Float)
    };
    Ok(Expr::list(args.iter().map(|label| seconds(label).unwrap_or(sym::UNKNOWN.into()))))
}
