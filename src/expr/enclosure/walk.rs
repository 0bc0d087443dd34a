//! One evaluation of an expression in balls, with the simplifier's meaning of each form.

use super::zero_parts::{Part, ZeroParts};
use crate::expr::functions::rounding::integer_rounding;
use crate::expr::numeric::function_of_reciprocal;
use crate::expr::{Context, Expr, Role, Symbol, deeper, sym};
use crate::limits::checkpoint;
use crate::number::ball::{Ball, Bound, ComplexBall, Midpoint};
use crate::number::{BigFloat, Integer, Rational};

/// The extra bits that are tried for any constant.
const PATIENCE: u64 = 4096;
/// A value whose binary exponent is beyond this is not worth a precision to match.
const WIDEST_SPREAD: u64 = 1 << 18;

/// The same two where gamma or zeta occur, which take more than quadratic time.
const SLOW_PATIENCE: u64 = 1024;
const WIDEST_SLOW_SPREAD: u64 = 1 << 11;

/// A big float with a binary exponent up to this counts as written out in full.
const LONGEST_NOTATION: u64 = 1 << 22;

/// A ball around zero is worth a proof once it is below 2 to this power.
const NEAR_ZERO: i64 = -64;

/// What becomes of a part whose ball cannot tell it from zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hidden {
    Kept,
    /// It is zero if that is proved.
    Proved,
    /// It is zero too if it is below half the precision of the other part.
    Guessed,
}

/// The sizes that an evaluation has met, in bits.
#[derive(Default)]
pub struct Sizes {
    longest_number: u64,
    widest_exponent: u64,
    has_slow_function: bool,
    has_extreme_value: bool,
}

impl Sizes {
    fn spread(&self) -> u64 {
        let spread = self.longest_number.max(self.widest_exponent);
        if self.has_slow_function { spread.min(WIDEST_SLOW_SPREAD) } else { spread }
    }

    /// The extra bits from which on a constant is given up.
    pub fn patience(&self) -> u64 {
        if self.has_slow_function {
            SLOW_PATIENCE + self.spread()
        } else {
            PATIENCE + 3 * self.spread()
        }
    }

    /// Whether some value may be lost beside another at any precision that is tried.
    pub fn are_beyond_reach(&self) -> bool {
        self.has_extreme_value || self.spread() < self.longest_number.max(self.widest_exponent)
    }

    fn note_number(&mut self, bits: u64) {
        self.longest_number = self.longest_number.max(bits);
    }

    /// Notes e^(-2|x|), by which `tanh(x)` differs from its limit.
    fn note_decay<M: Midpoint>(&mut self, x: &Ball<M>) {
        match (3.0 * x.least_size().to_f64()) as u64 {
            bits if bits > WIDEST_SPREAD => self.has_extreme_value = true,
            bits => self.widest_exponent = self.widest_exponent.max(bits),
        }
    }

    fn note<M: Midpoint>(&mut self, part: &Ball<M>) {
        let exponent = part.size().magnitude().unsigned_abs();
        if part.is_zero() || !part.is_finite() {
            return;
        }
        if exponent > WIDEST_SPREAD.max(self.longest_number) + 2 * part.bits() {
            self.has_extreme_value = true;
        } else if !part.contains_zero() {
            self.widest_exponent = self.widest_exponent.max(exponent);
        }
    }
}

pub struct Walk<'a> {
    cx: &'a Context,
    values: &'a [(Expr, Expr)],
    pub bits: u64,
    pub sizes: Sizes,
    pub hidden: Hidden,
    pub has_guessed: bool,
    zero_parts: ZeroParts<'a>,
}

impl<'a> Walk<'a> {
    pub fn new(cx: &'a Context, bits: u64, values: &'a [(Expr, Expr)]) -> Self {
        let (sizes, zero_parts) = (Sizes::default(), ZeroParts::new(cx));
        Walk { cx, values, bits, sizes, hidden: Hidden::Kept, has_guessed: false, zero_parts }
    }

    /// `None` where no precision would give a value, and the unknown ball where more might.
    pub fn value<M: Midpoint>(&mut self, e: &Expr) -> Option<ComplexBall<M>> {
        if let Some((_, given)) = self.values.iter().find(|(variable, _)| variable == e) {
            return Walk::new(self.cx, self.bits, &[]).value(given);
        }
        let value = match e {
            Expr::Int(n) => return Some(self.integer(n).into()),
            Expr::Ratio(r) => {
                return Some((self.integer(r.numer()) / self.integer(r.denom())).into());
            }
            Expr::Float(x) => Ball::from_f64(*x, self.bits).into(),
            Expr::BigFloat(x) => {
                let places = Some(x.magnitude().unsigned_abs()).filter(|&n| n <= LONGEST_NOTATION);
                self.sizes.note_number(x.bits() + places.unwrap_or(0));
                M::from_big(x, self.bits).into()
            }
            Expr::Symbol(name) => return self.constant(*name),
            Expr::Node(node) if node.role() == Role::Subscript => return None,
            Expr::Node(node) => {
                checkpoint();
                deeper(|| self.call(node.op(), node.args()))?
            }
            Expr::Rat(_) => return self.value(&e.general()),
            _ => return None,
        };
        self.sizes.note(&value.re);
        self.sizes.note(&value.im);
        Some(if self.hidden == Hidden::Kept { value } else { self.without_hidden_zeros(e, value) })
    }

    fn without_hidden_zeros<M: Midpoint>(&mut self, e: &Expr, z: ComplexBall<M>) -> ComplexBall<M> {
        let is_near_zero = |x: &Ball<M>| x.contains_zero() && x.size().magnitude() < NEAR_ZERO;
        if !z.is_finite() || z.is_zero() {
            return z;
        }
        if is_near_zero(&z.re) && is_near_zero(&z.im) {
            return if self.zero_parts.proves(e, Part::Whole) { z.constant(0.0) } else { z };
        }
        let noise = z.least_size().scaled(-(z.re.bits() as i64) / 2);
        let mut cleaned = |x: Ball<M>, part| {
            if x.is_zero() || !x.contains_zero() {
                return x;
            }
            let is_proved = is_near_zero(&x) && self.zero_parts.proves(e, part);
            let is_guessed = !is_proved && self.hidden == Hidden::Guessed && x.size() < noise;
            self.has_guessed |= is_guessed;
            if is_proved || is_guessed { x.constant(0.0) } else { x }
        };
        ComplexBall { re: cleaned(z.re, Part::Real), im: cleaned(z.im, Part::Imaginary) }
    }

    fn integer<M: Midpoint>(&mut self, n: &Integer) -> Ball<M> {
        self.sizes.note_number(n.bits());
        M::from_integer(n, self.bits)
    }

    fn constant<M: Midpoint>(&self, name: Symbol) -> Option<ComplexBall<M>> {
        let number = |value| Ball::from_f64(value, self.bits);
        Some(ComplexBall::from(match name {
            sym::I => return Some(ComplexBall { re: number(0.0), im: number(1.0) }),
            sym::PI => M::pi(self.bits),
            sym::E => number(1.0).exp(),
            sym::PHI => (number(5.0).sqrt() + number(1.0)).halved(),
            sym::EULER_GAMMA => {
                let bits = number(0.0).bits();
                M::from_big(&BigFloat::euler_gamma(bits), bits)
                    .widened(Bound::power_of_two(-(bits as i64)))
            }
            _ => return None,
        }))
    }

    /// A ball of an argument that has to be real. It is unknown until that is proved.
    fn real<M: Midpoint>(&mut self, e: &Expr) -> Option<Ball<M>> {
        let z = self.value(e)?;
        z.im.contains_zero().then(|| if z.is_real() { z.re } else { z.re.unknown() })
    }

    fn call<M: Midpoint>(&mut self, function: Symbol, args: &[Expr]) -> Option<ComplexBall<M>> {
        match (function, args) {
            (sym::PLUS, [first, rest @ ..]) => {
                rest.iter().try_fold(self.value(first)?, |sum, e| Some(sum + self.value(e)?))
            }
            (sym::TIMES, [first, rest @ ..]) => {
                rest.iter().try_fold(self.value(first)?, |all, e| Some(all * self.value(e)?))
            }
            (sym::MINUS, [e]) => Some(-self.value(e)?),
            (sym::DIVIDE, [above, below]) => {
                Some(self.value(above)? * self.power(below, &Expr::MINUS_ONE)?)
            }
            (sym::POWER, [Expr::Symbol(sym::E), exponent]) => Some(self.value(exponent)?.exp()),
            (sym::POWER, [base, exponent]) => self.power(base, exponent),
            (sym::MAX | sym::MIN, _) => {
                let signed = |x: Ball<M>| if function == sym::MAX { x } else { -x };
                let all: Option<Vec<_>> = args.iter().map(|e| self.real(e).map(signed)).collect();
                Some(signed(all?.into_iter().reduce(|a, b| a.max(&b))?).into())
            }
            (sym::ATAN2, [y, x]) => Some(self.real(y)?.atan2(&self.real(x)?).into()),
            (sym::FLOOR | sym::CEILING | sym::ROUND | sym::TRUNCATE, [x]) => {
                Some(whole(function, &self.real(x)?).into())
            }
            (sym::GAMMA | sym::FACTORIAL | sym::LOG_GAMMA | sym::ZETA, _)
            | (sym::BETA | sym::BINOMIAL | sym::POCHHAMMER, _) => {
                self.sizes.has_slow_function = true;
                special(function, &args.iter().map(|e| self.value(e)).collect::<Option<Vec<_>>>()?)
            }
            (_, [argument]) => {
                let z = self.value(argument)?;
                match function {
                    sym::TANH | sym::COTH => self.sizes.note_decay(&z.re),
                    sym::TAN | sym::COT => self.sizes.note_decay(&z.im),
                    _ => {}
                }
                let is_unit_or_zero =
                    |x: &Ball<M>| x.is_zero() || (x.abs() - x.constant(1.0)).is_zero();
                // The poles that a ball can be exactly on are at 0, 1, -1, %i and -%i.
                elementary(function, &z).filter(|value| {
                    value.is_finite() || !(is_unit_or_zero(&z.re) && is_unit_or_zero(&z.im))
                })
            }
            _ => None,
        }
    }

    fn power<M: Midpoint>(&mut self, base: &Expr, exponent: &Expr) -> Option<ComplexBall<M>> {
        let z = self.value(base)?;
        let given = self.values.iter().find(|(variable, _)| variable == exponent);
        let exponent = given.map_or(exponent, |(_, value)| value);
        if z.is_zero() && (exponent.is_zero() || exponent.is_negative_number()) {
            return None;
        }
        let may_be_negative = !z.re.is_positive() && z.im.contains_zero();
        let Some(ratio) = written_ratio(exponent) else {
            if may_be_negative && exponent.is_verbatim() {
                // Only its simplest form shows whether this is an odd root.
                return None;
            }
            let w = self.value(exponent)?;
            // An integer or a half keeps a part that is exactly zero.
            return Some(match (&w + &w).to_i64() {
                Some(halves) => z.pow_rational(&Rational::new(halves.into(), Integer::TWO)),
                None => z.pow(&w),
            });
        };
        self.sizes.note_number(ratio.numer().bits());
        let is_odd_root = ratio.denom().is_odd() && !ratio.is_integer();
        if !(is_odd_root && may_be_negative && self.cx.has_real_odd_roots()) {
            return Some(z.pow_rational(&ratio));
        }
        // An odd root of a negative number is real, and one of its neighbours is principal.
        let size = ComplexBall::from(z.abs()).pow_rational(&ratio);
        Some(match (z.is_real(), z.re.is_negative()) {
            (true, true) if ratio.numer().is_odd() => -size,
            (true, true) => size,
            (true, false) => size.within(size.size()).re.into(),
            (false, _) => size.within(size.size()),
        })
    }
}

/// A rational number, or code such as `-1/3` that spells one.
fn written_ratio(e: &Expr) -> Option<Rational> {
    match (e.unary(sym::MINUS), e.binary(sym::DIVIDE)) {
        (Some(inner), _) => Some(-deeper(|| written_ratio(inner))?),
        (_, Some((above, Expr::Int(below)))) if !below.is_zero() => {
            Some(deeper(|| written_ratio(above))? / Rational::from(below.clone()))
        }
        _ => e.as_rational(),
    }
}

/// `floor` or one of its kin.
fn whole<M: Midpoint>(function: Symbol, x: &Ball<M>) -> Ball<M> {
    let exact = x.decide_integer(integer_rounding(function));
    exact.map_or_else(|| x.clone().widened(Bound::ONE), |n| M::from_integer(&n, x.bits()))
}

fn elementary<M: Midpoint>(function: Symbol, z: &ComplexBall<M>) -> Option<ComplexBall<M>> {
    Some(match function {
        sym::SQRT => z.sqrt(),
        sym::EXP => z.exp(),
        sym::LOG => z.ln(),
        sym::SIN => z.sin_cos().0,
        sym::COS => z.sin_cos().1,
        sym::TAN => z.tan(),
        sym::COT => z.tan().recip(),
        sym::CSC => z.times_i().csch_sech().0.times_i(),
        sym::SEC => z.times_i().csch_sech().1,
        sym::SINH => z.sinh_cosh().0,
        sym::COSH => z.sinh_cosh().1,
        sym::TANH => z.tanh(),
        sym::COTH => z.tanh().recip(),
        sym::CSCH => z.csch_sech().0,
        sym::SECH => z.csch_sech().1,
        sym::ASIN => z.asin(),
        sym::ACOS => z.acos(),
        sym::ATAN => z.atan(),
        sym::ASINH => z.asinh(),
        sym::ACOSH => z.acosh(),
        sym::ATANH => z.atanh(),
        sym::ACOT if z.is_zero() => z.acos(),
        sym::SIGNUM | sym::CARG if z.is_zero() => z.clone(),
        sym::SIGNUM if z.is_real() && z.re.is_positive() => z.constant(1.0),
        sym::SIGNUM if z.is_real() && z.re.is_negative() => z.constant(-1.0),
        sym::SIGNUM => z / ComplexBall::from(z.abs()),
        sym::CARG => z.arg().into(),
        sym::ABS => z.abs().into(),
        sym::CONJUGATE => z.conjugate(),
        sym::REALPART | sym::IMAGPART if !z.is_finite() => z.unknown(),
        sym::REALPART => z.re.clone().into(),
        sym::IMAGPART => z.im.clone().into(),
        _ => elementary(function_of_reciprocal(function)?, &z.recip())?,
    })
}

fn special<M: Midpoint>(function: Symbol, args: &[ComplexBall<M>]) -> Option<ComplexBall<M>> {
    match (function, args) {
        (sym::GAMMA, [z]) => z.gamma(),
        (sym::FACTORIAL, [z]) => (z + z.constant(1.0)).gamma(),
        (sym::LOG_GAMMA, [z]) => z.ln_gamma(),
        (sym::ZETA, [s]) => s.zeta(),
        (sym::ZETA, [s, offset]) => s.hurwitz_zeta(offset),
        (sym::BETA, [a, b]) => a.beta(b),
        (sym::BINOMIAL, [n, k]) => n.binomial(k),
        (sym::POCHHAMMER, [x, count]) => x.pochhammer(count),
        _ => None,
    }
}
