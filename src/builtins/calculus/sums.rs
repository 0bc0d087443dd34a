//! Sums and products over a range or a list.

use crate::eval::{Builtin, Session};
use crate::expr::sign::{Fact, Signs};
use crate::expr::{Context, Expr, Head, Result, Symbol, opt, sym};
use crate::limits::checkpoint;
use crate::symbolic::calculus::summation;

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("sum(term, index, low, high)", |s, args| over_range(s, sym::SUM, args))
        .noun_rule(summation::sum)
        .about("The sum of the terms as the index runs from `low` to `high`. Over a symbolic range it stays a noun, unless `simpsum` finds a closed form.")
        .examples(&[("sum(x^k/k!, k, 0, 3)", "x^3/6+x^2/2+x+1"), ("sum(k, k, 1, n), simpsum", "(n^2+n)/2")]),
    Builtin::form("product(factor, index, low, high)", |s, args| over_range(s, sym::PRODUCT, args))
        .noun_rule(summation::product)
        .about("The product of the factors as the index runs from `low` to `high`.")
        .examples(&[("product(x+k, k, 1, 3)", "(x+1)*(x+2)*(x+3)")]),
    Builtin::form("prod(factor, index, low, high)", |s, args| over_range(s, sym::PRODUCT, args))
        .about("The same as `product`.")
        .examples(&[("prod(k, k, 1, 5)", "120")]),
    Builtin::form("lsum(term, index, list)", lsum)
        .about("The sum of the terms as the index runs through a list.")
        .examples(&[("lsum(x^k, k, [1,4])", "x^4+x")]),
    Builtin::option(opt::SIMPSUM).about("Whether polynomial, geometric and binomial sums are given in closed form."),
    Builtin::option(opt::SIMPPRODUCT).about("Whether the product of consecutive integers is written with factorials."),
    Builtin::function("nusum(term, index, low, high)", nusum)
        .about("The closed form of a sum, by Gosper's algorithm or as `simpsum` finds it.")
        .examples(&[("nusum(k, k, 1, n)", "n*(n+1)/2")]),
    Builtin::function("unsum(e, n)", unsum)
        .about("The difference between `e` at `n` and at `n-1`.")
        .examples(&[("unsum(n^2, n)", "2*n-1")]),
];

/// Terms are added up in batches of this many, so that a long numeric sum needs little memory.
const BATCH: usize = 1 << 16;

fn over_range(s: &mut Session, op: Symbol, args: &[Expr]) -> Result {
    let index = args[1].want_symbol()?;
    let (low, high) = (s.eval(&args[2])?.general(), s.eval(&args[3])?.general());
    let span = s.sub(&high, &low)?;
    let span = if span.is_number() || span.is_bag() { span } else { s.expand(&span)? };
    let Some(last) = span.exact_value().map(|span| span.floor()) else {
        let body = s.scoped(|s| {
            if low.is_number() {
                assume_from(s, index, &low)?;
            }
            free_body(s, &args[0], index)
        })?;
        return s.build(Head::noun(op), vec![body, index.into(), low, high]);
    };
    let count = if last.is_negative() { 0 } else { Expr::Int(last).want_i64()? as usize + 1 };
    let combine = if op == sym::SUM { Context::sum_of } else { Context::product_of };
    accumulate(s, &args[0], index, count, combine, |cx, offset| cx.add(&low, &offset.into()))
}

/// Until the scope ends, the index is at least `low`, whatever is assumed of that name outside.
fn assume_from(s: &mut Session, index: Symbol, low: &Expr) -> Result<()> {
    let statement = Expr::simplified(sym::GREATER_EQUAL, [index.into(), low.clone()]);
    let difference = s.sub(&index.into(), low)?;
    if matches!(s.sign(&difference)?, Signs::NEGATIVE | Signs::NOT_POSITIVE | Signs::ZERO) {
        s.hide_facts(index);
    }
    let (signs, context) = (Signs::NOT_NEGATIVE, s.current_context());
    s.facts.assumed.push(Fact { statement: statement.clone(), difference, signs, context });
    s.on_leaving(move |s| s.facts.assumed.retain(|fact| !fact.statement.is_identical(&statement)));
    Ok(())
}

fn free_body(s: &mut Session, body: &Expr, index: Symbol) -> Result {
    s.scoped(|s| s.bind(index, None).and_then(|()| s.eval(body)))
}

fn accumulate(
    s: &mut Session,
    body: &Expr,
    index: Symbol,
    count: usize,
    combine: fn(&Context, &[Expr]) -> Result,
    value_at: impl Fn(&Context, usize) -> Result,
) -> Result {
    s.scoped(|s| {
        s.bind(index, None)?;
        let (mut parts, name) = (Vec::new(), Expr::Symbol(index));
        for offset in 0..count {
            checkpoint();
            let value = value_at(s, offset)?;
            s.replace_value(index, Some(value.clone()));
            let part = s.eval(body)?;
            // The body may be a variable whose value has the index in it.
            let has_index = !part.is_number() && !value.contains(&name) && part.contains(&name);
            parts.push(if has_index {
                s.eval(&s.substitute(&value, &name, &part)?)?
            } else {
                part
            });
            if parts.len() % BATCH == 0 {
                crate::expr::List::require_room(parts.len() as f64);
                let (numbers, others): (Vec<_>, Vec<_>) =
                    parts.drain(parts.len() - BATCH..).partition(Expr::is_number);
                parts.extend(others.into_iter().chain([combine(s, &numbers)?]));
            }
        }
        combine(s, &parts)
    })
}

fn lsum(s: &mut Session, args: &[Expr]) -> Result {
    let index = args[1].want_symbol()?;
    let values = s.eval(&args[2])?;
    if values.as_list().is_none() && !values.is_call(sym::SET) {
        let body = free_body(s, &args[0], index)?;
        return s.build(Head::noun(sym::LSUM), vec![body, index.into(), values]);
    }
    let values = values.args();
    accumulate(s, &args[0], index, values.len(), Context::sum_of, |_, offset| {
        Ok(values[offset].clone())
    })
}

fn nusum(s: &mut Session, args: &[Expr]) -> Result {
    args[1].want_variable()?;
    let args = args.iter().map(|arg| s.plain(arg)).collect::<Result<Vec<_>>>()?;
    if let Some(sum) = summation::open_ended(s, &args)? {
        return Ok(sum);
    }
    let closed = summation::closed_form(s, &args)?;
    let span = s.expand(&s.sub(&args[3], &args[2])?)?.as_i64();
    let Some(last) = span.filter(|_| closed.any(&mut |part| part.is_call(sym::SUM))) else {
        return s.call_named("factor", &[closed]);
    };
    // Without a closed form, a range of known length is added up.
    let term = |offset: i64| {
        checkpoint();
        s.substitute(&s.add(&args[2], &Expr::int(offset))?, &args[1], &args[0])
    };
    crate::expr::List::require_room(last as f64);
    s.sum((0..=last).map(term).collect::<Result<Vec<_>>>()?)
}

fn unsum(s: &mut Session, args: &[Expr]) -> Result {
    let n = args[1].want_variable()?;
    let difference = s.sub(&args[0], &s.substitute(&s.sub(&n, &Expr::ONE)?, &n, &args[0])?)?;
    s.call_named("factor", &[difference])
}
