//! The circular and hyperbolic functions.

use crate::expr::numeric::function_of_reciprocal;
use crate::expr::{Context, Expr, Formula, MathError, Reach, Result, Symbol, opt, sym};
use crate::number::{Integer, Rational};

/// Each circular function with its hyperbolic twin.
const TWINS: [(Symbol, Symbol); 6] = [
    (sym::SIN, sym::SINH),
    (sym::COS, sym::COSH),
    (sym::TAN, sym::TANH),
    (sym::COT, sym::COTH),
    (sym::SEC, sym::SECH),
    (sym::CSC, sym::CSCH),
];

/// One of the twelve functions, as `sine^sine_power * cosine^cosine_power`.
#[derive(Clone, Copy)]
pub struct Ratio {
    pub hyperbolic: bool,
    pub sine_power: i64,
    pub cosine_power: i64,
}

impl Ratio {
    const POWERS: [(i64, i64); 6] = [(1, 0), (0, 1), (1, -1), (-1, 1), (0, -1), (-1, 0)];

    pub fn of(function: Symbol) -> Option<Ratio> {
        let index =
            TWINS.iter().position(|&(circular, twin)| function == circular || function == twin)?;
        let (sine_power, cosine_power) = Ratio::POWERS[index];
        Some(Ratio { hyperbolic: function == TWINS[index].1, sine_power, cosine_power })
    }

    /// The ratio and the argument of a call of one of the functions.
    pub fn of_call(e: &Expr) -> Option<(Ratio, &Expr)> {
        let function = e.as_node()?.op();
        Ratio::of(function).zip(e.unary(function))
    }

    pub fn function(self) -> Option<Symbol> {
        let index =
            Ratio::POWERS.iter().position(|&own| own == (self.sine_power, self.cosine_power))?;
        Some(if self.hyperbolic { TWINS[index].1 } else { TWINS[index].0 })
    }

    pub fn sine(self) -> Symbol {
        if self.hyperbolic { sym::SINH } else { sym::SIN }
    }

    pub fn cosine(self) -> Symbol {
        if self.hyperbolic { sym::COSH } else { sym::COS }
    }

    pub fn combining(self, sine: &Formula, cosine: &Formula) -> Formula {
        let power = |base: &Formula, power| if power == 0 { 1.into() } else { base.pow(power) };
        power(sine, self.sine_power) * power(cosine, self.cosine_power)
    }

    /// The function in terms of exponentials.
    pub fn exponential_form(self, x: &Formula) -> Formula {
        let i = Expr::I.formula();
        let x = if self.hyperbolic { x.clone() } else { &i * x };
        let (up, down) = (x.under(sym::EXP), (-x).under(sym::EXP));
        let sine = if self.hyperbolic { (&up - &down) / 2 } else { (&up - &down) / (2 * i) };
        self.combining(&sine, &((up + down) / 2))
    }
}

pub fn simplify(cx: &Context, function: Symbol, x: &Expr) -> Result<Option<Expr>> {
    let Some(ratio) = Ratio::of(function) else { return Ok(None) };
    if let Some(value) = cx.approximate_call(function, x)? {
        return Ok(Some(value));
    }
    let undefined = |_| MathError::Undefined(Expr::simplified(function, [x.clone()])).into();
    if x.is_zero() {
        return ratio.combining(&0.into(), &1.into()).simplified(cx).map_err(undefined);
    }
    if !ratio.hyperbolic
        && x.contains(&Expr::PI)
        && cx.get(opt::PIARGS)
        && let Some(value) = at_multiple_of_pi(cx, ratio, x).map_err(undefined)?
    {
        return Ok(Some(value));
    }
    if x.factors().contains(&Expr::I) && cx.get(opt::IARGS) {
        let twin = Ratio { hyperbolic: !ratio.hyperbolic, ..ratio }.function().unwrap_or(function);
        let i = Expr::I.formula();
        return (i.pow(ratio.sine_power) * (x.formula() / &i).under(twin)).simplified(cx);
    }
    if let Some(value) =
        of_inverse(cx, ratio, x).filter(|_| cx.get(opt::TRIGINVERSES) != Reach::Off)
    {
        return value.simplified(cx);
    }
    if let Some(rewritten) = rewritten_by_options(cx, ratio, x)? {
        return Ok(Some(rewritten));
    }
    match cx.reflection(x)?.filter(|_| cx.get(opt::TRIGSIGN)) {
        Some(reflected) => (Formula::from(-1).pow(ratio.sine_power)
            * reflected.formula().under(function))
        .simplified(cx),
        None => Ok(None),
    }
}

fn rewritten_by_options(cx: &Context, ratio: Ratio, x: &Expr) -> Result<Option<Expr>> {
    if cx.get(opt::EXPONENTIALIZE) {
        return ratio.exponential_form(&x.formula()).simplified(cx);
    }
    if cx.get(opt::TRIGEXPAND) {
        return super::angle_sums::expanded_call(cx, ratio, x);
    }
    let is_half = x
        .split_coefficient()
        .0
        .and_then(Expr::as_rational)
        .is_some_and(|r| *r.denom() == Integer::TWO);
    if !(is_half && !cx.is_constant(x) && cx.get(opt::HALFANGLES) && cx.is_presumed_real(x)) {
        return Ok(None);
    }
    let whole = 2 * x.formula();
    let (sine, cosine) = (whole.under(ratio.sine()), whole.under(ratio.cosine()));
    let sign_after = |shift: Formula| {
        Formula::from(-1).pow(((&whole + shift) / (2 * Expr::PI.formula())).under(sym::FLOOR))
    };
    let (below_one, sine_sign, cosine_sign) = if ratio.hyperbolic {
        (&cosine - 1, whole.under(sym::ABS) / &whole, 1.into())
    } else {
        (1 - &cosine, sign_after(0.into()), sign_after(Expr::PI.formula()))
    };
    let root_two = Formula::from(2).sqrt();
    match (ratio.sine_power, ratio.cosine_power) {
        (power, 1 | -1) if power != 0 => (below_one / sine).pow(power),
        _ => ratio.combining(
            &(sine_sign * below_one.sqrt() / &root_two),
            &(cosine_sign * (cosine + 1).sqrt() / &root_two),
        ),
    }
    .simplified(cx)
}

/// The sine of `twelfths*%pi/12`, where it is a plain radical.
pub(super) fn exact_sine(twelfths: i64) -> Option<Formula> {
    let half_root = |n: i64| Formula::from(n).sqrt() / 2;
    match twelfths.rem_euclid(24) {
        0 => Some(0.into()),
        2 => Some(half_root(1)),
        3 => Some(half_root(2)),
        4 => Some(half_root(3)),
        6 => Some(1.into()),
        angle @ 7..=12 => exact_sine(12 - angle),
        angle @ 13.. => Some(-exact_sine(angle - 12)?),
        _ => None,
    }
}

fn at_multiple_of_pi(cx: &Context, ratio: Ratio, x: &Expr) -> Result<Option<Expr>> {
    // The angle is `(exact + integer)*%pi + rest`.
    let (mut exact, mut integer, mut rest) = (Rational::ZERO, Vec::new(), Vec::new());
    for term in x.terms() {
        if !term.factors().contains(&Expr::PI) {
            rest.push(term.clone());
            continue;
        }
        for part in cx.div(term, &Expr::PI)?.terms() {
            match part.as_rational() {
                Some(r) => exact = &exact + &r,
                None if cx.is_integer(part) => integer.push(part.clone()),
                None => rest.push(cx.mul(part, &Expr::PI)?),
            }
        }
    }
    let twelfths = Some(&exact * &Rational::from(12)).filter(Rational::is_integer);
    let Some(twelfths) = twelfths.and_then(|n| n.numer().mod_floor(&24.into()).to_i64()) else {
        return Ok(None);
    };
    let sign = Formula::from(-1)
        .pow(cx.sum(integer.clone())?.formula() * (ratio.sine_power + ratio.cosine_power).abs());
    if rest.is_empty() {
        let parts = exact_sine(twelfths).zip(exact_sine(twelfths + 6));
        return parts
            .map(|(sine, cosine)| (sign * ratio.combining(&sine, &cosine)).value(cx))
            .transpose();
    }
    if twelfths % 6 != 0 || (exact.is_zero() && integer.is_empty()) {
        return Ok(None);
    }
    // A quarter turn takes the sine to the cosine, and the cosine to minus the sine.
    let (mut turned, mut minus_signs) = (ratio, 0);
    for _ in 0..twelfths / 6 {
        minus_signs += turned.cosine_power;
        turned =
            Ratio { sine_power: turned.cosine_power, cosine_power: turned.sine_power, ..turned };
    }
    let value = |function| {
        sign * Formula::from(-1).pow(minus_signs)
            * Formula::call(sym::PLUS, rest.into_iter().map(Formula::from)).under(function)
    };
    turned.function().map(|function| value(function).value(cx)).transpose()
}

/// The function of an inverse function, through the sides of a right triangle.
fn of_inverse(cx: &Context, ratio: Ratio, x: &Expr) -> Option<Formula> {
    let inverse = x.as_node()?.op();
    if let Some((opposite, adjacent)) = x.binary(sym::ATAN2).filter(|_| !ratio.hyperbolic) {
        let hypotenuse = (opposite.formula().pow(2) + adjacent.formula().pow(2)).sqrt();
        return Some(
            ratio.combining(
                &(opposite.formula() / &hypotenuse),
                &(adjacent.formula() / &hypotenuse),
            ),
        );
    }
    let u = x.unary(inverse)?.formula();
    let undoes = |function: Symbol| inverse.name().strip_prefix('a') == Some(&*function.name());
    if undoes(ratio.function()?) {
        return Some(u);
    }
    let (inverse, u) = match function_of_reciprocal(inverse) {
        Some(other) if !ratio.hyperbolic && !cx.is_real(x.unary(inverse)?) => (other, 1 / u),
        _ => (inverse, u),
    };
    let square = u.pow(2);
    let (opposite, adjacent, hypotenuse): (Formula, Formula, Formula) =
        match (inverse, ratio.hyperbolic) {
            (sym::ASIN, false) => (u, (1 - square).sqrt(), 1.into()),
            (sym::ACOS, false) => ((1 - square).sqrt(), u, 1.into()),
            (sym::ATAN, false) => (u, 1.into(), (square + 1).sqrt()),
            // These take the angle of `1/u` for a real `u`, whose sign the roots must keep.
            (sym::ACOT, false) => (1 / &u, 1.into(), (square + 1).sqrt() / u.under(sym::ABS)),
            (sym::ASEC, false) => ((square - 1).sqrt() / u.under(sym::ABS), 1 / u, 1.into()),
            (sym::ACSC, false) => (1 / &u, (square - 1).sqrt() / u.under(sym::ABS), 1.into()),
            (sym::ASINH, true) => (u, (square + 1).sqrt(), 1.into()),
            (sym::ACOSH, true) => ((&u - 1).sqrt() * (&u + 1).sqrt(), u, 1.into()),
            (sym::ATANH, true) => (u.clone(), 1.into(), (1 - &u).sqrt() * (u + 1).sqrt()),
            _ => return None,
        };
    Some(ratio.combining(&(opposite / &hypotenuse), &(adjacent / &hypotenuse)))
}
