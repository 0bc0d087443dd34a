//! Factored forms of numbers and rational functions.

use super::algebraic_divisors::square_free;
use super::{AlgebraError, constant_like, convert, is_arithmetic, nested, reducing, try_map};
use crate::expr::polynomial::{Frame, sum_of_terms};
use crate::expr::{Context, Expr, MathError, Result, Symbol, deeper, opt, sym};
use crate::number::{Integer, Rational};
use crate::poly::Poly;
use crate::poly::multivariate::{self, Depth, NumberField};
use crate::ring::factor_integer;

/// How a polynomial is taken apart.
#[derive(Clone, Copy)]
pub enum Factoring<'a> {
    SquareFree,
    Rational,
    /// With `%i`.
    Gaussian,
    /// With a root of this polynomial, for which its variable stands.
    Extended(&'a Expr),
}

/// A number times powers of expressions.
pub(super) struct Product {
    pub number: Rational,
    pub powers: Vec<(Expr, Integer)>,
}

/// Maps over lists, matrices and equations. A lone number is split into primes.
pub fn factored(cx: &Context, e: &Expr, method: Factoring) -> Result {
    cx.map_bags(e, &mut |part| {
        let Product { number, mut powers } = factor_product(cx, part, method)?;
        if matches!(method, Factoring::Rational) && cx.modulus().is_none() {
            for (base, _) in &mut powers {
                *base = with_factored_arguments(cx, base)?;
            }
        }
        let shows_primes = matches!(method, Factoring::Rational) && cx.modulus().is_none();
        if powers.is_empty() && shows_primes {
            return Ok(prime_powers(&number, Vec::new(), Vec::new()));
        }
        if shows_primes && cx.get(opt::FACTORFLAG) {
            let (above, below) =
                multiplied(cx, Product { number: Rational::ONE, powers })?.split_quotient();
            return Ok(prime_powers(
                &number,
                above.into_iter().filter(|e| !e.is_one()).collect(),
                below,
            ));
        }
        match &powers[..] {
            // Simplification would multiply the sign out.
            [(sum, power)] if power.is_one() && sum.is_call(sym::PLUS) && number == (-1).into() => {
                Ok(Expr::verbatim(sym::MINUS, [sum.clone()]))
            }
            _ => multiplied(cx, Product { number, powers }),
        }
    })
}

/// Takes numbers and monomials out of the sums that are arguments of functions.
fn with_factored_arguments(cx: &Context, e: &Expr) -> Result {
    let is_function = |op: Symbol| op == sym::FACTORIAL || op.operator_text().is_none();
    cx.replace(e, &mut |part| match part.head() {
        _ if is_arithmetic(part) => Ok(None),
        Some(head) if is_function(head.op) && !part.holds_code() => {
            cx.map_args(part, |arg| with_common_term_apart(cx, arg)).map(Some)
        }
        _ => Ok(Some(part.clone())),
    })
}

fn with_common_term_apart(cx: &Context, e: &Expr) -> Result {
    if !e.is_call(sym::PLUS) {
        return Ok(e.clone());
    }
    let (frame, [fraction]) = convert(cx, [e], &[])?;
    let above = fraction.numerator();
    if above.is_zero() {
        return Ok(Expr::ZERO);
    }
    let common = constant_like(above, above.content()).times_monomial(&above.common_monomial());
    let rest = multivariate::divide_exactly(&above.numerator(), &common)?;
    let [common, rest, below] =
        [common, rest, fraction.whole_denominator()].map(|part| nested(cx, &frame, &part));
    cx.div(&cx.mul(&common?, &rest?)?, &below?)
}

/// As an ordinary simplified product, with its number whole.
pub fn factor(cx: &Context, e: &Expr) -> Result {
    multiplied(cx, factor_product(cx, e, Factoring::Rational)?)
}

pub(super) fn multiplied(cx: &Context, product: Product) -> Result {
    let powers = try_map(product.powers, |(base, power)| cx.pow(&base, &power.into()))?;
    cx.product(powers.into_iter().chain([product.number.into()]))
}

/// Factors each factor by itself, so that products and powers are never multiplied out.
pub(super) fn factor_product(cx: &Context, e: &Expr, method: Factoring) -> Result<Product> {
    let mut product = Product { number: Rational::ONE, powers: Vec::new() };
    match method {
        // Square-free parts must be coprime, which those of separate factors are not.
        Factoring::SquareFree => product = factor_fraction(cx, e, method)?,
        _ => factor_into(cx, &mut product, e, &Integer::ONE, method)?,
    }
    if cx.modulus().is_some() {
        let ring = cx.ring();
        let balanced = |value: &Integer| ring.balanced(ring.reduce(value.clone()));
        let residue = ring.residue(&product.number)?;
        product.number = match product.powers.iter().any(|(_, power)| power.is_negative()) {
            true => {
                Rational::new(balanced(product.number.numer()), balanced(product.number.denom()))
            }
            false => balanced(&residue).into(),
        };
    }
    Ok(product)
}

fn factor_into(
    cx: &Context,
    product: &mut Product,
    e: &Expr,
    power: &Integer,
    method: Factoring,
) -> Result<()> {
    match e.binary(sym::POWER) {
        _ if e.is_verbatim() => factor_into(cx, product, &cx.plain(e)?, power, method),
        Some((base, Expr::Int(own))) => {
            deeper(|| factor_into(cx, product, base, &(own * power), method))
        }
        _ if e.is_call(sym::TIMES) => e
            .factors()
            .iter()
            .try_for_each(|factor| factor_into(cx, product, factor, power, method)),
        _ => {
            let Product { number, powers } = factor_fraction(cx, e, method)?;
            if number.is_zero() && power.is_negative() {
                return Err(MathError::DivisionByZero.into());
            }
            let raised = |value: &Integer| cx.ring().power(value, &power.abs());
            let number = Rational::new(raised(number.numer()), raised(number.denom()))
                .pow(power.signum().into());
            product.number = &product.number * &number;
            product.powers.extend(powers.into_iter().map(|(base, own)| (base, own * power)));
            Ok(())
        }
    }
}

fn factor_fraction(cx: &Context, e: &Expr, method: Factoring) -> Result<Product> {
    let gaussian = Expr::simplified(
        sym::PLUS,
        [Expr::ONE, Expr::simplified(sym::POWER, [Expr::I, Expr::TWO])],
    );
    let (frame, fraction, field) = match method {
        Factoring::Gaussian | Factoring::Extended(_) => {
            let defining =
                if let Factoring::Extended(minimal) = method { minimal } else { &gaussian };
            let (frame, [fraction, minimal]) = convert(cx, [e, defining], &[])?;
            let told = frame.index_of(&Expr::I).and_then(|unit| {
                frame
                    .relations()
                    .minimal_polynomials()
                    .iter()
                    .find(|relation| relation.0 == unit)
                    .cloned()
            });
            let relation = match (minimal.as_polynomial(), &minimal.occurring()[..], told) {
                (Some(minimal), &[generator], _) => (generator, minimal.clone()),
                (_, [], Some(told)) if minimal.is_zero() => told,
                _ => return Err(AlgebraError::NotUnivariate(defining.clone()).into()),
            };
            (frame, fraction, Some(NumberField::new(vec![relation])))
        }
        _ => reducing(cx, e, &[]).map(|(frame, fraction)| (frame, fraction, None))?,
    };
    let fraction = frame.pruned(cx, fraction)?;
    let mut product = Product { number: Rational::ONE, powers: Vec::new() };
    let sides = [(Some(fraction.numerator()), 1), (fraction.denominator(), -1)];
    for (poly, sign) in sides.into_iter().filter_map(|(poly, sign)| Some((poly?, sign))) {
        let found = match (&field, method) {
            (Some(field), _) => field.factor(poly)?,
            (_, Factoring::SquareFree) => square_free(cx, &frame, poly)?,
            _ => multivariate::factor(poly, Depth::Irreducible)?,
        };
        if found.number.is_zero() && sign < 0 {
            return Err(MathError::DivisionByZero.into());
        }
        product.number = &product.number * &found.number.pow(sign);
        for (factor, power) in joined_by_dontfactor(cx, &frame, found.factors) {
            let written = match method {
                Factoring::SquareFree => nested(cx, &frame, &factor)?,
                _ => sum_of_terms(cx, frame.variables(), factor)?,
            };
            product.powers.push((written, power * Integer::from(sign)));
        }
    }
    Ok(product)
}

/// Multiplies back the factors whose main variable is in `dontfactor`, or after one that is.
fn joined_by_dontfactor(
    cx: &Context,
    frame: &Frame,
    factors: Vec<(Poly, Integer)>,
) -> Vec<(Poly, Integer)> {
    let listed = cx.get(opt::DONTFACTOR);
    let Some(first) = listed.iter().filter_map(|variable| frame.index_of(variable)).min() else {
        return factors;
    };
    let is_kept = |(factor, _): &(Poly, Integer)| {
        factor.occurring().first().is_some_and(|&main| main < first)
    };
    let (mut kept, joined): (Vec<_>, Vec<_>) = factors.into_iter().partition(is_kept);
    if !joined.is_empty() {
        kept.push((
            Poly::product(joined.iter().map(|(factor, power)| factor.raise(power)).collect()),
            Integer::ONE,
        ));
    }
    kept
}

/// The polynomial whose power `degree` this is.
pub fn polynomial_root(cx: &Context, e: &Expr, degree: &Integer) -> Result {
    let (frame, [whole]) = convert(cx, [e], &[])?;
    let no_power = || AlgebraError::NoPerfectPower(e.clone(), degree.clone());
    let found =
        multivariate::factor(whole.as_polynomial().ok_or_else(no_power)?, Depth::SquareFree)?;
    let number = cx.pow(&found.number.into(), &Rational::from(degree.clone()).recip().into())?;
    let mut root = super::constant_like(whole.numerator(), 1)
        .scale_rational(&number.as_rational().ok_or_else(no_power)?)?;
    for (part, power) in found.factors {
        root = &root * &part.raise(&power.checked_div_exact(degree).ok_or_else(no_power)?);
    }
    nested(cx, &frame, &root)
}

/// The number in prime powers times further factors, as a form that is not simplified until used.
fn prime_powers(number: &Rational, above: Vec<Expr>, below: Vec<Expr>) -> Expr {
    if number.is_zero() {
        return Expr::ZERO;
    }
    let side = |value: &Integer, others: Vec<Expr>| {
        let primes =
            factor_integer(&value.abs()).into_iter().map(|(prime, power)| (prime.into(), power));
        verbatim_product(primes.chain(others.into_iter().map(|other| (other, 1))))
    };
    let size = match (side(number.numer(), above), side(number.denom(), below)) {
        (above, below) if below.is_one() => above,
        (Expr::Int(above), Expr::Int(below)) => Rational::new(above, below).into(),
        (above, below) => Expr::verbatim(sym::DIVIDE, [above, below]),
    };
    match size.as_rational() {
        _ if !number.is_negative() => size,
        Some(_) => number.clone().into(),
        None => Expr::verbatim(sym::MINUS, [size]),
    }
}

pub(super) fn verbatim_product(powers: impl Iterator<Item = (Expr, u32)>) -> Expr {
    let power = |(base, exponent): (Expr, u32)| match exponent {
        1 => base,
        _ => Expr::verbatim(sym::POWER, [base, Expr::int(exponent.into())]),
    };
    let mut factors: Vec<_> = powers.map(power).collect();
    if factors.len() > 1 {
        Expr::verbatim(sym::TIMES, factors)
    } else {
        factors.pop().unwrap_or(Expr::ONE)
    }
}
