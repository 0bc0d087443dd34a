//! Proofs that a part of a constant is zero, which no ball can give.

use rustc_hash::FxHashMap;

use super::is_exact_constant;
use crate::expr::functions::complex::rectangular;
use crate::expr::{Context, Expr, Result, deeper, opt, sym};

/// A constant whose parts may be longer than this, when written out, is not split into them.
const LONGEST_PARTS: f64 = 1e6;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Whole,
    Real,
    Imaginary,
}

/// The state of the context that proofs work in. A proof asks for signs, and they for proofs, so
/// all of them share it. What is being proved counts as unproved.
#[derive(Default)]
struct Verdicts(Option<FxHashMap<(Expr, Part), bool>>);

pub struct ZeroParts<'a> {
    cx: &'a Context,
    /// Without `numer` and the like. It is made on first use.
    exact: Option<Box<Context>>,
}

impl<'a> ZeroParts<'a> {
    pub fn new(cx: &'a Context) -> Self {
        ZeroParts { cx, exact: None }
    }

    pub fn proves(&mut self, e: &Expr, part: Part) -> bool {
        let (cx, key) = (self.context(), (e.clone(), part));
        let verdicts = cx.state::<Verdicts>();
        let record =
            |verdict| verdicts.borrow_mut().0.get_or_insert_default().insert(key.clone(), verdict);
        let verdict = record(false)
            .unwrap_or_else(|| is_exact_constant(e) && is_zero(cx, e, part).unwrap_or(false));
        record(verdict);
        verdict
    }

    fn context(&mut self) -> &Context {
        let cx = self.cx;
        if cx.state::<Verdicts>().borrow().0.is_some() {
            return cx;
        }
        self.exact.get_or_insert_with(|| {
            let mut exact = cx.with_digits(0);
            exact.replace_value(opt::DOMAIN.symbol, cx.value(opt::DOMAIN.symbol).cloned());
            Box::new(exact)
        })
    }
}

fn is_zero(cx: &Context, e: &Expr, part: Part) -> Result<bool> {
    let e = cx.simplify(e)?;
    cx.is_proved_zero(&match part {
        Part::Whole => e,
        _ if length_of_parts(&e) > LONGEST_PARTS => return Ok(false),
        Part::Real => rectangular(cx, &e)?.re,
        Part::Imaginary => rectangular(cx, &e)?.im,
    })
}

/// An estimate: each factor and each function doubles the length, and a power is multiplied out.
fn length_of_parts(e: &Expr) -> f64 {
    let Some(node) = e.as_node() else { return 1.0 };
    let growth = match (node.op(), node.args()) {
        (sym::PLUS, _) => 1.0,
        (sym::TIMES, factors) => (factors.iter().filter(|f| !f.is_atom()).count() as f64).exp2(),
        (sym::POWER, [base, exponent]) if !base.is_atom() => {
            1.0 + exponent.as_rational().map_or(1.0, |ratio| ratio.numer().to_f64().powi(2))
        }
        _ => 2.0,
    };
    growth * deeper(|| node.args().iter().map(length_of_parts).sum::<f64>())
}
