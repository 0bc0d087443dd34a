//! What can be proved about signs, comparisons and integers.

mod constant;
mod facts;
mod integers;
mod logic;
mod real;
mod signs;
mod structure;

pub use facts::{Fact, Facts};
pub use logic::{connect, negation};
pub use signs::Signs;

use self::real::Presumed;
use super::order::compare_numbers;
use super::{Context, Expr, Result, Symbol, sym};

impl Context {
    /// The signs that `e` may have, given the facts. Variables are real unless declared complex,
    /// and whoever asks for the sign of `log(x)` or `sqrt(x)` means an `x` for which it has one.
    pub fn sign(&self, e: &Expr) -> Result<Signs> {
        self.sign_given(Presumed::Functions, e)
    }

    /// As [`Self::sign`], but `log(x)`, `asin(x)` and `x^y` may be complex.
    pub fn complex_sign(&self, e: &Expr) -> Result<Signs> {
        self.sign_given(Presumed::Roots, e)
    }

    fn sign_given(&self, presumed: Presumed, e: &Expr) -> Result<Signs> {
        match Signs::of_number(e) {
            Some(signs) => Ok(signs),
            None => structure::Search::new(self, presumed).sign(&self.plain(e)?),
        }
    }

    /// The signs that `a - b` may have.
    pub fn sign_of_difference(&self, a: &Expr, b: &Expr) -> Result<Signs> {
        if a.is_number() && b.is_number() {
            return Ok(compare_numbers(a, b).into());
        }
        if infinite_side(a) != 0 || infinite_side(b) != 0 {
            return Ok(infinite_side(a).cmp(&infinite_side(b)).into());
        }
        if a.is_bag() || b.is_bag() {
            return Ok(Signs::ANY);
        }
        let difference = self.plain(&self.sub(a, b)?)?;
        let signs = self.thorough_sign(&difference)?;
        if signs.is_definite() || difference.is_atom() {
            return Ok(signs);
        }
        let simpler = self.ratsimp(&difference)?;
        Ok(if simpler == difference { signs } else { signs.and(self.sign(&simpler)?) })
    }

    /// Whether `a relation b` holds, if that is known. `=` and `#` compare forms, and `equal`
    /// and `notequal` values.
    pub fn decide(&self, relation: Symbol, a: &Expr, b: &Expr) -> Result<Option<bool>> {
        match relation {
            sym::EQUAL => Ok(Some(a == b)),
            sym::NOT_EQUAL => Ok(Some(a != b)),
            sym::IS_EQUAL => self.are_equal(a, b),
            sym::IS_NOT_EQUAL => Ok(self.are_equal(a, b)?.map(|equal| !equal)),
            _ => match Signs::of_relation(relation) {
                Some(wanted) => Ok(self.sign_of_difference(a, b)?.decide(wanted)),
                None => Ok(None),
            },
        }
    }

    /// Whether two expressions have the same value, if that is known.
    pub fn are_equal(&self, a: &Expr, b: &Expr) -> Result<Option<bool>> {
        let is_algebraic = |e: &Expr| {
            let is_opaque = matches!(e, Expr::Str(_) | Expr::Array(_) | Expr::Object(_));
            !(is_opaque || e.is_bag() || e.is_call(sym::SET) || e.as_bool().is_some())
        };
        if a == b {
            return Ok(Some(true));
        }
        if is_algebraic(a) && is_algebraic(b) {
            let signs = self.sign_of_difference(a, b)?;
            if !signs.is_definite()
                && signs.allows(Signs::ZERO)
                && self.is_proved_zero(&self.sub(a, b)?)?
            {
                return Ok(Some(true));
            }
            if signs == Signs::COMPLEX {
                return self.constant_is_zero(&self.sub(a, b)?);
            }
            return Ok(signs.decide(Signs::ZERO));
        }
        let (left, right) = (a.args(), b.args());
        if a.head().is_none() || a.head() != b.head() || left.len() != right.len() {
            return Ok(Some(false));
        }
        let mut verdict = Some(true);
        for (x, y) in left.iter().zip(&*right) {
            match super::deeper(|| self.are_equal(x, y))? {
                Some(false) => return Ok(Some(false)),
                Some(true) => {}
                None => verdict = None,
            }
        }
        Ok(verdict)
    }

    /// Made of numbers, constants and built-in functions of them.
    pub fn is_constant(&self, e: &Expr) -> bool {
        !e.any(&mut |part| match part {
            _ if self.facts.has_feature(part, sym::CONSTANT) => false,
            Expr::Symbol(symbol) => !symbol.is_constant(),
            Expr::Node(node) => {
                part.is_variable()
                    || (node.op().operator_text().is_none() && self.rule(node.op()).is_none())
            }
            Expr::Array(_) | Expr::Object(_) => true,
            _ => false,
        })
    }
}

/// 1 for a positive multiple of `inf`, -1 for one of `minf`, and 0 for anything else.
fn infinite_side(e: &Expr) -> i32 {
    let sign = if e.has_minus_sign() { -1 } else { 1 };
    match e.split_coefficient().1 {
        [Expr::Symbol(sym::INF)] => sign,
        [Expr::Symbol(sym::MINF)] => -sign,
        _ => 0,
    }
}
