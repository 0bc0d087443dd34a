//! The sign and the floor of a constant such as `sqrt(2)-log(4)`.
//!
//! An interval of floats settles most cases. The rest are evaluated at rising precision until
//! two evaluations agree, and a value that stays lost in rounding is zero only if that is proved.

use super::Signs;
use crate::expr::cyclotomic::is_provably_zero;
use crate::expr::numeric::{float_constant, real_function};
use crate::expr::{Context, Expr, Result, deeper, sym};
use crate::number::{Integer, Rational};
use crate::ring::factor_integer;

/// The digits of the evaluations, beyond those of the largest number in the constant.
const DIGITS: [u64; 3] = [32, 200, 1500];

#[derive(Clone, Copy)]
struct Interval {
    low: f64,
    high: f64,
}

impl Interval {
    /// The hull of values that may each be off by a few units in the last place.
    fn around(values: &[f64]) -> Option<Interval> {
        let slack = |x: f64| x.abs() * 8.0 * f64::EPSILON + f64::MIN_POSITIVE;
        let low = values.iter().map(|&x| x - slack(x)).reduce(f64::min)?;
        let high = values.iter().map(|&x| x + slack(x)).reduce(f64::max)?;
        values.iter().all(|x| x.is_finite()).then_some(Interval { low, high })
    }

    fn corners(self, other: Interval, f: fn(f64, f64) -> f64) -> Option<Interval> {
        let (a, b) = (self, other);
        Interval::around(&[f(a.low, b.low), f(a.low, b.high), f(a.high, b.low), f(a.high, b.high)])
    }

    fn of(e: &Expr) -> Option<Interval> {
        let Expr::Node(node) = e else {
            return Interval::around(&[e.as_f64().or_else(|| float_constant(e.as_symbol()?))?]);
        };
        let fold = |parts: &[Expr], f| {
            let rest = &mut parts[1..].iter();
            rest.try_fold(Interval::of(&parts[0])?, |all, part| all.corners(Interval::of(part)?, f))
        };
        deeper(|| match (node.op(), node.args()) {
            _ if e.is_variable() => None,
            (sym::PLUS, terms) => fold(terms, |a, b| a + b),
            (sym::TIMES, factors) => fold(factors, |a, b| a * b),
            (sym::POWER, [base, exponent]) => {
                let base = Interval::of(base).filter(|base| base.low > 0.0)?;
                base.corners(Interval::of(exponent)?, f64::powf)
            }
            (op @ (sym::LOG | sym::ATAN | sym::SINH | sym::TANH), [x]) => {
                let x = Interval::of(x)?;
                Interval::around(&[real_function(op, x.low)?, real_function(op, x.high)?])
            }
            (op @ (sym::SIN | sym::COS), [x]) => {
                let x = Interval::of(x)?;
                let (value, width) = (real_function(op, x.low)?, x.high - x.low + f64::EPSILON);
                Interval::around(&[value - width, value + width])
            }
            _ => None,
        })
    }
}

impl Context {
    fn is_numeric(&self, e: &Expr) -> bool {
        let is_valueless = |part: &Expr| {
            part.is_bag()
                || part.as_str().is_some()
                || part.as_symbol().is_some_and(|s| s != sym::I && float_constant(s).is_none())
        };
        !e.any(&mut |part| is_valueless(part)) && self.is_constant(e)
    }

    /// `None` if `e` is no constant, or its sign could not be found.
    pub(super) fn sign_of_constant(&self, e: &Expr) -> Result<Option<Signs>> {
        if !self.is_numeric(e) {
            return Ok(None);
        }
        match Interval::of(e) {
            Some(Interval { low, .. }) if low > 0.0 => return Ok(Some(Signs::POSITIVE)),
            Some(Interval { high, .. }) if high < 0.0 => return Ok(Some(Signs::NEGATIVE)),
            _ if e.contains(&Expr::I) => return Ok(Some(Signs::COMPLEX)),
            _ => {}
        }
        Ok(match self.settled_value(e)? {
            Some((re, im)) if im.is_zero() => Some(re.signum().cmp(&0).into()),
            Some(_) => Some(Signs::COMPLEX),
            None => None,
        })
    }

    /// Whether a real or complex expression is zero, if that is known.
    pub(super) fn constant_is_zero(&self, e: &Expr) -> Result<Option<bool>> {
        let e = self.ratsimp(e)?;
        if !self.is_numeric(&e) {
            return Ok(None);
        }
        Ok(self.settled_value(&e)?.map(|(re, im)| re.is_zero() && im.is_zero()))
    }

    /// The floor of a real constant, if it can be found.
    pub fn floor_of_constant(&self, e: &Expr) -> Result<Option<Integer>> {
        if !self.is_numeric(e) {
            return Ok(None);
        }
        if let Some(Interval { low, high }) = Interval::of(e)
            && low.floor() == high.floor()
        {
            return Ok(Rational::from_f64(low).map(|low| low.floor()));
        }
        let Some((rough, _)) = self.settled_value(e)?.filter(|(_, im)| im.is_zero()) else {
            return Ok(None);
        };
        let digits = rough.floor().bits() / 3 + largest_digits(e) + DIGITS[1];
        let Some((value, _)) = self.value_to_digits(e, digits) else { return Ok(None) };
        let nearest = value.round();
        Ok(match self.sign(&self.sub(e, &nearest.clone().into())?)? {
            Signs::NEGATIVE => Some(nearest - Integer::ONE),
            signs => signs.implies(Signs::NOT_NEGATIVE).then_some(nearest),
        })
    }

    /// Real and imaginary parts whose leading digits can be trusted.
    fn settled_value(&self, e: &Expr) -> Result<Option<(Rational, Rational)>> {
        for (round, digits) in
            DIGITS.map(|digits| digits + largest_digits(e)).into_iter().enumerate()
        {
            let values = self.value_to_digits(e, digits).zip(self.value_to_digits(e, 2 * digits));
            let Some(((rough_re, rough_im), (re, im))) = values else { return Ok(None) };
            let error = &(&re - &rough_re).abs() + &(&im - &rough_im).abs();
            if &error * &Rational::from(1000) < &re.abs() + &im.abs() {
                return Ok(Some((re, im)));
            }
            if round == 0
                && (self.ratsimp(&self.over_primes(e)?)?.is_zero() || is_provably_zero(self, e))
            {
                return Ok(Some(Default::default()));
            }
        }
        Ok(None)
    }

    fn value_to_digits(&self, e: &Expr, digits: u64) -> Option<(Rational, Rational)> {
        let precise = self.with_digits(digits);
        let value = precise.expand(&precise.to_big_float(e).ok()?).ok()?;
        let (re, im) = value.as_complex_number()?;
        re.exact_value().zip(im.exact_value())
    }

    /// Splits logarithms and roots of integers into those of primes, which are independent.
    pub fn over_primes(&self, e: &Expr) -> Result {
        let primes = |n: &Integer, sign: i64| {
            let factors = if n.is_positive() && n.bits() <= 128 {
                factor_integer(n)
            } else {
                vec![(n.clone(), 1)]
            };
            factors
                .into_iter()
                .map(move |(p, count)| (Expr::Int(p), Expr::int(sign * i64::from(count))))
        };
        self.replace(e, &mut |part| {
            if let Some(r) =
                part.unary(sym::LOG).and_then(Expr::as_rational).filter(|r| r.signum() > 0)
            {
                let logs = (primes(r.numer(), 1).chain(primes(r.denom(), -1)))
                    .map(|(p, count)| self.mul(&count, &self.call1(sym::LOG, &p)?));
                return self.sum(logs.collect::<Result<Vec<_>>>()?).map(Some);
            }
            let Some((Expr::Int(n), exponent)) = part.binary(sym::POWER) else { return Ok(None) };
            let roots = primes(n, 1).map(|(p, count)| self.pow(&p, &self.mul(&count, exponent)?));
            self.product(roots.collect::<Result<Vec<_>>>()?).map(Some)
        })
    }
}

fn largest_digits(e: &Expr) -> u64 {
    match e.as_rational() {
        Some(r) => r.numer().bits().max(r.denom().bits()) / 3,
        None => deeper(|| e.args().iter().map(largest_digits).max().unwrap_or(0)),
    }
}
