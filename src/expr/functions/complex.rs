//! Real and imaginary parts, modulus, argument and conjugate. Variables are real by default.

use super::branches::principal_angle;
use super::inverse_trigonometry::logarithmic_form;
use super::trigonometry::Ratio;
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Formula, Head, Result, Symbol, deeper, sym};
use crate::number::Integer;

#[derive(Clone)]
pub struct Rectangular {
    pub re: Expr,
    pub im: Expr,
}

impl Rectangular {
    fn real(re: Expr) -> Rectangular {
        Rectangular { re, im: Expr::ZERO }
    }

    fn new(cx: &Context, re: Formula, im: Formula) -> Result<Rectangular> {
        Ok(Rectangular { re: re.value(cx)?, im: im.value(cx)? })
    }

    fn from_polar(cx: &Context, size: Formula, angle: Formula) -> Result<Rectangular> {
        Rectangular::new(cx, &size * angle.under(sym::COS), &size * angle.under(sym::SIN))
    }

    fn unknown(e: &Expr) -> Rectangular {
        let part = |function| Expr::simplified(Head::noun(function), [e.clone()]);
        Rectangular { re: part(sym::REALPART), im: part(sym::IMAGPART) }
    }

    fn formulas(&self) -> (Formula, Formula) {
        (self.re.formula(), self.im.formula())
    }

    pub fn joined(&self, cx: &Context) -> Result {
        cx.add(&self.re, &cx.mul(&Expr::I, &self.im)?)
    }

    fn times(&self, cx: &Context, other: &Rectangular) -> Result<Rectangular> {
        let ((a, b), (c, d)) = (self.formulas(), other.formulas());
        Rectangular::new(cx, &a * &c - &b * &d, a * d + b * c)
    }

    fn norm(&self) -> Formula {
        self.re.formula().pow(2) + self.im.formula().pow(2)
    }

    fn size(&self) -> Formula {
        if self.im.is_zero() { self.re.formula().under(sym::ABS) } else { self.norm().sqrt() }
    }

    fn angle(&self) -> Formula {
        Formula::call(sym::ATAN2, [self.im.formula(), self.re.formula()])
    }

    fn integer_power(&self, cx: &Context, exponent: &Integer) -> Result<Rectangular> {
        let [re, im] = [&self.re, &self.im];
        if re.is_number() && im.is_number() && (re.is_inexact() || im.is_inexact()) {
            let args = [Expr::complex_number(re.clone(), im.clone()), exponent.clone().into()];
            if let Some(power) = cx.approximate(sym::POWER, &args)? {
                return rectangular(cx, &power);
            }
        }
        if exponent.is_negative() {
            let power = self.integer_power(cx, &-exponent)?;
            return Rectangular::new(
                cx,
                power.re.formula() / power.norm(),
                -(power.im.formula() / power.norm()),
            );
        }
        if exponent.is_one() {
            return Ok(self.clone());
        }
        // The parts are kept whole while the power is multiplied out.
        let (a, b) = (Expr::symbol("real part"), Expr::symbol("imaginary part"));
        let is_numeric = self.re.is_number() && self.im.is_number();
        let base =
            if is_numeric { self.clone() } else { Rectangular { re: a.clone(), im: b.clone() } };
        let power =
            rectangular(cx, &cx.expand(&cx.pow(&base.joined(cx)?, &exponent.clone().into())?)?)?;
        let restored = |e: &Expr| cx.substitute(&self.re, &a, &cx.substitute(&self.im, &b, e)?);
        Ok(Rectangular { re: restored(&power.re)?, im: restored(&power.im)? })
    }
}

pub fn rectangular(cx: &Context, e: &Expr) -> Result<Rectangular> {
    if let Some((re, im)) = e.as_complex_number() {
        return Ok(Rectangular { re, im });
    }
    if cx.facts.has_feature(e, sym::IMAGINARY) {
        return Ok(Rectangular { re: Expr::ZERO, im: cx.div(e, &Expr::I)? });
    }
    let Some(node) = e.as_node().filter(|_| !e.is_variable()) else {
        return Ok(if cx.is_real(e) {
            Rectangular::real(e.clone())
        } else {
            Rectangular::unknown(e)
        });
    };
    crate::limits::checkpoint();
    let each = || {
        deeper(|| node.args().iter().map(|arg| rectangular(cx, arg)).collect::<Result<Vec<_>>>())
    };
    match (node.op(), node.args()) {
        (sym::PLUS, _) => {
            let (re, im): (Vec<_>, Vec<_>) = each()?.into_iter().map(|z| (z.re, z.im)).unzip();
            Ok(Rectangular { re: cx.sum(re)?, im: cx.sum(im)? })
        }
        (sym::TIMES, _) => {
            let (real, complex): (Vec<_>, Vec<_>) =
                each()?.into_iter().partition(|z| z.im.is_zero());
            let product =
                complex.iter().try_fold(Rectangular::real(Expr::ONE), |all, z| all.times(cx, z))?;
            product.times(cx, &Rectangular::real(cx.product(real.into_iter().map(|z| z.re))?))
        }
        (sym::POWER, [_, exponent]) => {
            let parts = each()?;
            power(cx, &parts[0], exponent, &parts[1])
        }
        (sym::ABS | sym::REALPART | sym::IMAGPART | sym::CARG, _) => {
            Ok(Rectangular::real(e.clone()))
        }
        (function, [_]) if cx.rule(function).is_some() => call(cx, e, function, &each()?[0]),
        (function, _) => {
            let is_real = cx.rule(function).is_some()
                || cx.facts.features(function).contains(&Symbol::new("real"));
            Ok(if is_real && cx.is_real(e) {
                Rectangular::real(e.clone())
            } else {
                Rectangular::unknown(e)
            })
        }
    }
}

fn power(
    cx: &Context,
    base: &Rectangular,
    exponent: &Expr,
    parts: &Rectangular,
) -> Result<Rectangular> {
    let is_real_base = base.im.is_zero();
    let is_odd_root =
        exponent.as_rational().is_some_and(|r| r.denom().is_odd()) && cx.has_real_odd_roots();
    let is_positive = is_real_base && cx.sign(&base.re)?.implies(Signs::NOT_NEGATIVE);
    if is_real_base && parts.im.is_zero() && (is_positive || is_odd_root || cx.is_integer(exponent))
    {
        return Ok(Rectangular::real(cx.pow(&base.re, &parts.re)?));
    }
    if let Expr::Int(n) = exponent {
        return base.integer_power(cx, n);
    }
    let ((a, _), (c, d)) = (base.formulas(), parts.formulas());
    if let Some(halves) = exponent.as_rational().filter(|r| *r.denom() == Integer::TWO)
        && let signs @ (Signs::POSITIVE | Signs::NEGATIVE) = cx.sign(&base.im)?
    {
        let half_root = |u: Formula| u.sqrt() / Formula::from(2).sqrt();
        let sign = if signs == Signs::POSITIVE { 1 } else { -1 };
        let root =
            Rectangular::new(cx, half_root(base.size() + &a), sign * half_root(base.size() - &a))?;
        return root.integer_power(cx, halves.numer());
    }
    let (size, angle) = if is_positive { (a, 0.into()) } else { (base.size(), base.angle()) };
    Rectangular::from_polar(
        cx,
        size.pow(&c) * (-(&d * &angle)).under(sym::EXP),
        d * size.under(sym::LOG) + c * angle,
    )
}

fn call(cx: &Context, e: &Expr, function: Symbol, z: &Rectangular) -> Result<Rectangular> {
    let (a, b) = z.formulas();
    match function {
        sym::LOG if z.im.is_zero() && cx.sign(&z.re)?.implies(Signs::NOT_NEGATIVE) => {}
        sym::LOG => return Rectangular::new(cx, z.size().under(sym::LOG), z.angle()),
        sym::CONJUGATE => return Rectangular::new(cx, a, -b),
        _ => {}
    }
    if z.im.is_zero() && cx.is_in_real_domain(function, &z.re)? == Some(true) {
        return Ok(Rectangular::real(cx.call1(function, &z.re)?));
    }
    let Some(ratio) = Ratio::of(function) else {
        return match logarithmic_form(function, &z.joined(cx)?.formula()) {
            Some(form) => rectangular(cx, &form.value(cx)?),
            None => Ok(Rectangular::unknown(e)),
        };
    };
    let twin = Ratio { hyperbolic: !ratio.hyperbolic, ..ratio };
    let sign = if ratio.hyperbolic { 1 } else { -1 };
    let own = |x: &Formula| (x.under(ratio.sine()), x.under(ratio.cosine()));
    let other = |x: &Formula| (x.under(twin.sine()), x.under(twin.cosine()));
    let ((sine, cosine), (twin_sine, twin_cosine)) = (own(&a), other(&b));
    let (upright, power) = match (ratio.sine_power, ratio.cosine_power) {
        (power, 0) => (Rectangular::new(cx, sine * twin_cosine, cosine * twin_sine)?, power),
        (0, power) => (Rectangular::new(cx, cosine * twin_cosine, sign * sine * twin_sine)?, power),
        (power, _) => {
            let ((sine, cosine), (twin_sine, twin_cosine)) = (own(&(2 * a)), other(&(2 * b)));
            let below = cosine + twin_cosine;
            (Rectangular::new(cx, sine / &below, twin_sine / &below)?, power)
        }
    };
    upright.integer_power(cx, &power.into())
}

pub fn modulus(cx: &Context, e: &Expr) -> Result {
    match e.binary(sym::POWER) {
        _ if e.is_call(sym::TIMES) => cx.map_args(e, |factor| modulus(cx, factor)),
        _ if e.is_variable() || e.is_inexact_complex() => cx.call1(sym::ABS, e),
        Some((Expr::Symbol(sym::E), exponent)) => cx.pow(&Expr::E, &rectangular(cx, exponent)?.re),
        Some((base, exponent)) if exponent.is_number() => cx.pow(&modulus(cx, base)?, exponent),
        _ => match rectangular(cx, e)? {
            z if z.re.is_call(sym::REALPART) => Ok(Expr::simplified(sym::ABS, [e.clone()])),
            z if z.re.is_zero() => cx.call1(sym::ABS, &z.im),
            z => z.size().value(cx),
        },
    }
}

pub fn argument(cx: &Context, e: &Expr) -> Result {
    if let Some((Expr::Symbol(sym::E), exponent)) = e.binary(sym::POWER)
        && let Some(angle) = principal_angle(cx, &rectangular(cx, exponent)?.im)?
    {
        return Ok(angle);
    }
    match rectangular(cx, e)? {
        z if z.re.is_zero() && z.im.is_zero() => Ok(Expr::ZERO),
        z if z.re.is_call(sym::REALPART) => {
            Ok(Expr::simplified(Head::noun(sym::CARG), [e.clone()]))
        }
        z => z.angle().value(cx),
    }
}

pub fn conjugate(cx: &Context, args: &[Expr]) -> Result<Option<Expr>> {
    let e = &args[0];
    let each = || cx.map_args(e, |part| cx.call1(sym::CONJUGATE, part)).map(Some);
    if e.is_symbol(sym::I) || cx.facts.has_feature(e, sym::IMAGINARY) {
        return cx.neg(e).map(Some);
    }
    let Some(node) = e.as_node().filter(|_| !e.is_variable()) else {
        return Ok(cx.is_real(e).then(|| e.clone()));
    };
    // Powers and logarithms commute with conjugation away from the negative real axis.
    let is_off_cut = |x: &Expr| -> Result<bool> {
        let z = rectangular(cx, x)?;
        Ok(cx.sign(&z.re)?.implies(Signs::NOT_NEGATIVE) || cx.sign(&z.im)?.implies(Signs::NOT_ZERO))
    };
    match (node.op(), node.args()) {
        (sym::PLUS | sym::TIMES | sym::SET | sym::DOT, _) => each(),
        (sym::CONJUGATE, [inner]) => Ok(Some(inner.clone())),
        (sym::POWER, [base, exponent]) if cx.is_integer(exponent) || is_off_cut(base)? => each(),
        (sym::POWER, [base, exponent]) if base.is_negative_number() && exponent.is_number() => {
            (base.formula().under(sym::ABS).pow(exponent) / Formula::from(-1).pow(exponent))
                .simplified(cx)
        }
        (sym::LOG, [x]) if is_off_cut(x)? => each(),
        (function, [_]) if Ratio::of(function).is_some() => each(),
        _ => match rectangular(cx, e)? {
            z if z.im.is_zero() => Ok(Some(e.clone())),
            z if cx.is_constant(e) && !z.re.is_call(sym::REALPART) => {
                Rectangular { im: cx.neg(&z.im)?, ..z }.joined(cx).map(Some)
            }
            _ => Ok(None),
        },
    }
}
