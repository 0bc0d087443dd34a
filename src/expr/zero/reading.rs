//! Reads an expression into a tower: every elementary function by exponentials and logarithms.

use rustc_hash::FxHashMap;

use super::tower::{Branch, Generator, PI, Sum, Tower};
use super::{FIRST_BITS, as_fraction};
use crate::expr::enclosure::{enclose, is_closed};
use crate::expr::functions::complex::rectangular;
use crate::expr::functions::inverse_trigonometry::logarithmic_form;
use crate::expr::functions::trigonometry::Ratio;
use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Formula, Symbol, deeper, sym};
use crate::number::{Integer, Rational};
use crate::poly::multivariate::{Depth, factor};

/// A sum under a root or a logarithm is factored if it has at most this many terms, and this degree.
const MOST_FACTORED: usize = 64;

/// The argument of `gamma` is shifted by at most this much.
const LONGEST_SHIFT: i64 = 200;

/// How an exponent with quotients is taken apart. Neither way finds all that the other does.
#[derive(Clone, Copy, PartialEq)]
enum Exponents {
    AsWritten,
    AsOneQuotient,
}

struct Reading<'a> {
    cx: &'a Context,
    tower: Tower<'a>,
    exponents: Exponents,
    known: FxHashMap<Expr, Sum>,
}

/// Whether `e` is proved to be zero wherever it is defined.
pub fn vanishes(cx: &Context, e: &Expr) -> bool {
    for exponents in [Exponents::AsWritten, Exponents::AsOneQuotient] {
        let mut reading =
            Reading { cx, tower: Tower::new(cx), exponents, known: FxHashMap::default() };
        if reading.read(e).and_then(|sum| reading.tower.vanishes(sum)) == Some(true) {
            return true;
        }
        let generators = &reading.tower.generators;
        let is_base = |(number, _): &(usize, _)| matches!(generators[*number], Generator::Base(..));
        if !generators
            .iter()
            .any(|own| matches!(own, Generator::Exponential(m) if m.iter().any(is_base)))
        {
            break;
        }
    }
    false
}

impl Reading<'_> {
    fn read(&mut self, e: &Expr) -> Option<Sum> {
        if let Some(number) = e.exact_value() {
            return Some(number.into());
        }
        match e {
            Expr::Symbol(sym::I) => Some(Sum::imaginary_unit()),
            Expr::Symbol(sym::E) => self.tower.exp(&Rational::ONE.into()),
            Expr::Symbol(sym::PHI) => self.formula((Formula::from(5).sqrt() + 1) / 2),
            Expr::Rat(_) | Expr::Series(_) => self.read(&e.general()),
            _ if e.is_atom() || e.holds_code() => {
                Some(Sum::generator(self.tower.number_of(Generator::Atom(e.clone()))))
            }
            _ if e.is_call(sym::PLUS) => e
                .terms()
                .iter()
                .try_fold(Sum::default(), |sum, term| Some(sum.plus(&deeper(|| self.read(term))?))),
            _ if e.is_call(sym::TIMES) => self.product(e.factors()),
            _ => {
                if !self.known.contains_key(e) {
                    let sum = deeper(|| self.call(e))?;
                    self.known.insert(e.clone(), sum);
                }
                self.known.get(e).cloned()
            }
        }
    }

    fn product(&mut self, factors: &[Expr]) -> Option<Sum> {
        factors.iter().try_fold(Rational::ONE.into(), |product: Sum, factor| {
            let factor = self.read(factor)?;
            self.tower.mul(&product, &factor)
        })
    }

    fn formula(&mut self, formula: Formula) -> Option<Sum> {
        self.read(&formula.value(self.cx).ok()?)
    }

    fn call(&mut self, e: &Expr) -> Option<Sum> {
        let (head, args) = (e.head()?, e.args());
        if let Some((ratio, angle)) = Ratio::of_call(e) {
            return self.trigonometric(ratio, angle);
        }
        let rewritten = match (head.op, &args[..]) {
            _ if e.is_variable() => None,
            (sym::POWER, [base, exponent]) => return self.power(base, exponent),
            (sym::LOG, [argument]) => {
                return self.logarithm(argument).map(|own| self.tower.related(&own));
            }
            (sym::ABS, [argument]) => self.abs(argument),
            (sym::REALPART | sym::IMAGPART, [argument]) => self.part(head.op, argument),
            (sym::MAX | sym::MIN, [a, b]) if self.cx.is_real(a) && self.cx.is_real(b) => {
                let distance = (a.formula() - b).under(sym::ABS);
                let signed = if head.op == sym::MAX { distance } else { -distance };
                self.formula((signed + a + b) / 2)
            }
            (sym::GAMMA, [argument]) => self.gamma(argument, 0),
            (sym::FACTORIAL, [argument]) => self.gamma(argument, 1),
            (sym::BINOMIAL, [n, k]) => self.binomial(n, k),
            (sym::ACOS, [x]) => self
                .formula(x.formula().under(sym::ASIN))
                .map(|sine| Sum::generator(PI).scaled(&Rational::HALF).minus(&sine)),
            // On an axis the size would be `log(x^2)/2`, which simplifies as if `x` were positive.
            (sym::ATAN2, [y, x]) if [x, y].iter().all(|u| !u.is_zero() && self.cx.is_real(u)) => {
                let (i, x, y) = (Expr::I.formula(), x.formula(), y.formula());
                let size = (x.pow(2) + y.pow(2)).under(sym::LOG) / 2;
                self.formula((size - (x + &i * y).under(sym::LOG)) * i)
            }
            (function, [argument]) => self.inverse_function(function, argument),
            _ => None,
        };
        rewritten.or_else(|| {
            let args = args.iter().map(|argument| self.read(argument)).collect::<Option<_>>()?;
            self.tower.number_by_value(Generator::Call(head, args)).map(Sum::generator)
        })
    }

    /// A real or imaginary part that the simplifier has left, by the conjugate.
    fn part(&mut self, function: Symbol, e: &Expr) -> Option<Sum> {
        let z = self.read(e)?;
        let call = Generator::Call(sym::CONJUGATE.into(), vec![z.clone()]);
        let conjugate = Sum::generator(self.tower.number_by_value(call)?);
        let doubled = match function {
            sym::REALPART => z.plus(&conjugate),
            _ => self.tower.mul(&conjugate.minus(&z), &Sum::imaginary_unit())?,
        };
        Some(doubled.scaled(&Rational::HALF))
    }

    fn inverse_function(&mut self, function: Symbol, argument: &Expr) -> Option<Sum> {
        self.formula(logarithmic_form(function, &argument.formula())?)
    }

    fn exponent(&mut self, e: &Expr) -> Option<Sum> {
        let sum = if self.exponents == Exponents::AsWritten || e.any(&mut |part| part.is_inexact())
        {
            self.read(e)?
        } else {
            let (frame, fraction) = as_fraction(e).ok()?;
            self.read(&frame.general(self.cx, &fraction).ok()?)?
        };
        Some(if self.tower.vanishes(sum.clone())? { Sum::default() } else { sum })
    }

    fn trigonometric(&mut self, ratio: Ratio, angle: &Expr) -> Option<Sum> {
        let unit = if ratio.hyperbolic { Rational::ONE.into() } else { Sum::imaginary_unit() };
        let angle = self.exponent(angle)?;
        let tower = &mut self.tower;
        let exponent = tower.mul(&angle, &unit)?;
        let up = tower.exp(&exponent)?;
        let down = tower.raise(&up, &Integer::MINUS_ONE)?;
        let over_unit = tower.raise(&unit, &Integer::MINUS_ONE)?;
        let sine = tower.mul(&up.clone().minus(&down), &over_unit)?.scaled(&Rational::HALF);
        let sine = tower.raise(&sine, &ratio.sine_power.into())?;
        let cosine =
            tower.raise(&up.plus(&down).scaled(&Rational::HALF), &ratio.cosine_power.into())?;
        tower.mul(&sine, &cosine)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Option<Sum> {
        if base.is_symbol(sym::E) {
            return self.exponent(exponent).and_then(|own| self.tower.exp(&own));
        }
        let Some(ratio) = exponent.as_rational() else {
            let (logarithm, exponent) = (self.logarithm(base)?, self.exponent(exponent)?);
            let logarithm = self.tower.related(&logarithm);
            return self.tower.mul(&logarithm, &exponent).and_then(|own| self.tower.exp(&own));
        };
        let sum = self.read(base)?;
        if ratio.is_integer() {
            return self.tower.raise(&sum, ratio.numer());
        }
        if self.tower.vanishes(sum.clone())? {
            return (!ratio.is_negative()).then(Sum::default);
        }
        let mut turned = Sum::default();
        if ratio.denom().is_odd() && self.cx.has_real_odd_roots() && !self.is_off_real_axis(base) {
            match self.real_sign(base) {
                // The principal root is turned back onto the real axis.
                Some(Signs::NEGATIVE) => {
                    turned = Sum::half_turns(&Rational::from(ratio.numer().clone()) - &ratio)
                }
                Some(Signs::POSITIVE) => {}
                _ => {
                    let number = self.tower.number_of(Generator::Base(sum, Branch::Real));
                    return self.tower.power_of(number, ratio);
                }
            }
        }
        let logarithm = self.logarithm(base)?;
        self.tower.exp(&logarithm.scaled(&ratio).plus(&turned))
    }

    fn is_off_real_axis(&self, e: &Expr) -> bool {
        enclose(self.cx, e, FIRST_BITS, &[]).is_some_and(|z| !z.im.contains_zero())
    }

    /// The sign apart from zero, or `ANY`; `None` unless `e` is known to be real.
    fn real_sign(&self, e: &Expr) -> Option<Signs> {
        let signs = self.cx.sign(e).ok().filter(|&signs| signs != Signs::COMPLEX)?;
        (is_closed(e) && signs.is_definite() || self.cx.is_real(e)).then(|| match signs {
            _ if signs.implies(Signs::NOT_NEGATIVE) => Signs::POSITIVE,
            _ if signs.implies(Signs::NOT_POSITIVE) => Signs::NEGATIVE,
            _ => Signs::ANY,
        })
    }

    fn abs(&mut self, e: &Expr) -> Option<Sum> {
        let sum = self.read(e)?;
        if self.tower.vanishes(sum.clone())? {
            return Some(Sum::default());
        }
        match self.real_sign(e) {
            Some(Signs::POSITIVE) => Some(sum),
            Some(Signs::NEGATIVE) => Some(Sum::default().minus(&sum)),
            _ => self.logarithm_of_size(e).and_then(|own| self.tower.exp(&own)),
        }
    }

    /// `log(abs(e))`.
    fn logarithm_of_size(&mut self, e: &Expr) -> Option<Sum> {
        let square = if self.real_sign(e).is_some() {
            Expr::simplified(sym::POWER, [e.clone(), Expr::TWO])
        } else {
            let z = rectangular(self.cx, e).ok()?;
            (z.re.formula().pow(2) + z.im.formula().pow(2)).value(self.cx).ok()?
        };
        Some(self.logarithm(&square)?.scaled(&Rational::HALF))
    }

    /// Only factors that cannot be negative come out of a logarithm.
    fn logarithm(&mut self, e: &Expr) -> Option<Sum> {
        let (mut total, mut rest) = (Sum::default(), Sum::from(Rational::ONE));
        let mut factors = Vec::new();
        self.gather(e, &Integer::ONE, &mut factors);
        for (factor, count) in factors {
            let multiple = Rational::from(count.clone());
            if let Some(own) = deeper(|| self.logarithm_of_positive_form(&factor)) {
                total = total.plus(&own.scaled(&multiple));
                continue;
            }
            let sum = self.read(&factor)?;
            // The power is `positive^multiple`, times `unit` if it is odd.
            let (positive, multiple, unit) = match self.real_sign(&factor) {
                Some(Signs::POSITIVE) => (sum, multiple, Rational::ONE.into()),
                Some(Signs::NEGATIVE) => {
                    (Sum::default().minus(&sum), multiple, Rational::from(-1).into())
                }
                Some(_) if !count.is_one() => {
                    (self.tower.mul(&sum, &sum)?, (&multiple * &Rational::HALF).floor().into(), sum)
                }
                _ => {
                    let power = self.tower.raise(&sum, &count)?;
                    rest = self.tower.mul(&rest, &power)?;
                    continue;
                }
            };
            if count.is_odd() {
                rest = self.tower.mul(&rest, &unit)?;
            }
            total = total.plus(&self.tower.logarithm(&positive)?.scaled(&multiple));
        }
        Some(total.plus(&self.tower.logarithm(&rest)?))
    }

    /// Of `%e`, an absolute value, or a real power of something positive.
    fn logarithm_of_positive_form(&mut self, e: &Expr) -> Option<Sum> {
        if e.is_symbol(sym::E) {
            return Some(Rational::ONE.into());
        }
        if let Some(inside) = e.unary(sym::ABS) {
            return self.logarithm_of_size(inside);
        }
        let (base, exponent) = e.binary(sym::POWER)?;
        self.real_sign(exponent)
            .and(self.real_sign(base))
            .filter(|&sign| sign == Signs::POSITIVE)?;
        let (logarithm, exponent) = (self.logarithm(base)?, self.read(exponent)?);
        self.tower.mul(&logarithm, &exponent)
    }

    /// Adds the factors of `e^count`, with their whole exponents.
    fn gather(&self, e: &Expr, count: &Integer, found: &mut Vec<(Expr, Integer)>) {
        match e.binary(sym::POWER) {
            Some((base, Expr::Int(own))) => deeper(|| self.gather(base, &(own * count), found)),
            _ if e.is_call(sym::TIMES) => {
                e.factors().iter().for_each(|own| self.gather(own, count, found))
            }
            _ => {
                let factors =
                    self.factors_of_sum(e).unwrap_or_else(|| vec![(e.clone(), Integer::ONE)]);
                found.extend(factors.into_iter().map(|(factor, own)| (factor, own * count)));
            }
        }
    }

    fn factors_of_sum(&self, e: &Expr) -> Option<Vec<(Expr, Integer)>> {
        let is_fit =
            (2..=MOST_FACTORED).contains(&e.term_count()) && !e.any(&mut |part| part.is_inexact());
        let (frame, fraction) = is_fit.then(|| as_fraction(e).ok())??;
        let mut found = Vec::new();
        for (side, sign) in [(Some(fraction.numerator()), 1), (fraction.denominator(), -1)] {
            let Some(side) = side else { continue };
            let is_small = side.total_degree() <= MOST_FACTORED.into();
            let parts = is_small.then(|| factor(side, Depth::Irreducible).ok())??;
            found.push((parts.number.into(), Integer::from(sign)));
            for (part, count) in parts.factors {
                found.push((
                    frame.general(self.cx, &part.into()).ok()?,
                    count * Integer::from(sign),
                ));
            }
        }
        Some(found)
    }

    /// `gamma(argument + offset)`, with the whole part of the constant term taken out.
    fn gamma(&mut self, argument: &Expr, offset: i64) -> Option<Sum> {
        let sum = self.read(argument)?.plus(&Rational::from(offset).into());
        let whole = sum.0.get(&Vec::new()).map_or(Some(0), |constant| constant.floor().to_i64())?;
        let start = sum.minus(&Rational::from(whole).into());
        if whole.abs() > LONGEST_SHIFT || self.tower.vanishes(start.clone())? {
            return None;
        }
        let call = Generator::Call(sym::GAMMA.into(), vec![start.clone()]);
        let mut value = Sum::generator(self.tower.number_by_value(call)?);
        for step in whole.min(0)..whole.max(0) {
            let factor = start.clone().plus(&Rational::from(step).into());
            let factor = self.tower.raise(&factor, &whole.signum().into())?;
            value = self.tower.mul(&value, &factor)?;
        }
        Some(value)
    }

    fn binomial(&mut self, n: &Expr, k: &Expr) -> Option<Sum> {
        let rest = self.cx.sub(n, k).ok()?;
        let [above, first, second] = [n, k, &rest].map(|argument| self.gamma(argument, 1));
        let below = self.tower.mul(&first?, &second?)?;
        self.tower.raise(&below, &Integer::MINUS_ONE).and_then(|own| self.tower.mul(&above?, &own))
    }
}
