//! Rewriting between factorials, gamma functions and binomial coefficients.

use super::factorials::rising;
use super::natural;
use crate::expr::{Context, Expr, Result, opt, sym};
use crate::limits::checkpoint;
use crate::number::{Integer, Rational, require_integers};

/// Writes each of the gamma function's kin by way of `gamma`.
pub fn rewrite(cx: &Context, e: &Expr, gamma: &dyn Fn(&Expr) -> Result) -> Result {
    let e = cx.map_args(e, |part| rewrite(cx, part, gamma))?;
    let Some(name) = e.head().map(|head| head.op).filter(|&op| e.is_call(op)) else { return Ok(e) };
    let factorial = |x: &Expr| gamma(&cx.add(x, &Expr::ONE)?);
    match (&*name.name(), &*e.args()) {
        ("gamma", [x]) => gamma(x),
        ("factorial", [x]) => factorial(x),
        ("binomial", [n, k]) => cx.div(
            &factorial(n)?,
            &cx.mul(&factorial(k)?, &factorial(&cx.expand(&cx.sub(n, k)?)?)?)?,
        ),
        ("beta", [a, b]) => cx.div(&cx.mul(&gamma(a)?, &gamma(b)?)?, &gamma(&cx.add(a, b)?)?),
        ("pochhammer", [x, n]) => cx.div(&gamma(&cx.add(x, n)?)?, &gamma(x)?),
        ("genfact", [x, count, step]) => {
            let (top, count) = (cx.div(x, step)?, cx.call1(sym::FLOOR, count)?);
            let ratio = cx.div(&factorial(&top)?, &factorial(&cx.sub(&top, &count)?)?)?;
            cx.mul(&ratio, &cx.pow(step, &count)?)
        }
        _ => Ok(e.clone()),
    }
}

pub fn minimize(cx: &Context, e: &Expr) -> Result {
    let mut arguments = Vec::new();
    e.any(&mut |part| {
        arguments.extend(part.unary(sym::FACTORIAL).filter(|x| !arguments.contains(*x)).cloned());
        false
    });
    cx.replace(&cx.plain(e)?, &mut |part| {
        let Some(x) = part.unary(sym::FACTORIAL) else { return Ok(None) };
        let (mut lowest, mut distance) = (x, Integer::ZERO);
        for other in &arguments {
            if let Expr::Int(above) = cx.expand(&cx.sub(x, other)?)?
                && above > distance
            {
                (lowest, distance) = (other, above);
            }
        }
        let factors = rising(cx, &cx.add(lowest, &Expr::ONE)?, &distance)?;
        cx.mul(&factors, &Expr::simplified(sym::FACTORIAL, [lowest.clone()])).map(Some)
    })
}

pub fn factcomb(cx: &Context, e: &Expr) -> Result {
    let combined = combine(cx, &cx.plain(e)?)?;
    if cx.get(opt::SUMSPLITFACT) { Ok(combined) } else { minimize(cx, &combined) }
}

fn combine(cx: &Context, e: &Expr) -> Result {
    let mut product = cx.map_args(e, |part| combine(cx, part))?;
    let count = product.factors().len();
    for index in (0..count).rev() {
        let Some(power) = product.factors().get(index).cloned() else { continue };
        if let (Some(x), Some(sign @ (1 | -1))) =
            (power.base().unary(sym::FACTORIAL), power.exponent().as_i64())
        {
            let rest = cx.pow(&cx.div(&product, &power)?, &Expr::int(sign))?;
            let (x, rest) = absorb(cx, x.clone(), rest)?;
            product = match sign {
                1 => spread(cx, &x, &rest)?,
                _ => cx.recip(&cx.mul(&cx.call1(sym::FACTORIAL, &x)?, &rest)?)?,
            };
        }
    }
    Ok(product)
}

/// Rewrites `x! * rest` with the factors of `rest` that extend or shorten the factorial taken in.
fn absorb(cx: &Context, mut x: Expr, mut rest: Expr) -> Result<(Expr, Expr)> {
    let exponent = |rest: &Expr, base: &Expr| {
        let power = rest.factors().iter().find(|factor| factor.base() == base);
        power.and_then(|power| power.exponent().as_i64()).unwrap_or(0)
    };
    while exponent(&rest, &x) < 0 {
        rest = cx.mul(&rest, &x)?;
        x = cx.sub(&x, &Expr::ONE)?;
    }
    while exponent(&rest, &cx.add(&x, &Expr::ONE)?) > 0 {
        x = cx.add(&x, &Expr::ONE)?;
        rest = cx.div(&rest, &x)?;
    }
    Ok((x, rest))
}

/// Writes `x! * rest` as a sum of the factorials of x, x+1, ..., which take in the factors x+d of
/// `rest` by (x+d) (x+j)! = (x+j+1)! + (d-j-1) (x+j)!.
fn spread(cx: &Context, x: &Expr, rest: &Expr) -> Result {
    let (mut weights, mut others) = (vec![Rational::ONE], Vec::new());
    for factor in rest.factors() {
        let offset =
            cx.expand(&cx.sub(factor.base(), x)?)?.as_rational().filter(|_| !x.is_number());
        let Some((offset, count)) = offset.zip(natural(&factor.exponent())) else {
            others.push(factor.clone());
            continue;
        };
        require_integers(count as f64, count as f64);
        for _ in 0..count {
            checkpoint();
            weights.push(Rational::ZERO);
            for j in (0..weights.len()).rev() {
                let lower = if j > 0 { &weights[j - 1] } else { &Rational::ZERO };
                weights[j] = &weights[j] * (&offset - Rational::from(j as i64 + 1)) + lower;
            }
        }
    }
    let term = |(j, weight): (usize, Rational)| {
        let factorial = cx.call1(sym::FACTORIAL, &cx.add(x, &j.into())?)?;
        cx.product(others.iter().cloned().chain([weight.into(), factorial]))
    };
    cx.sum(weights.into_iter().enumerate().map(term).collect::<Result<Vec<_>>>()?)
}
