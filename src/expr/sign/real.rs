//! Which expressions are real. Variables are, unless declared complex.

use super::Signs;
use super::structure::Search;
use crate::expr::{Context, Domain, Expr, Result, Symbol, deeper, opt, sym};

/// What is taken to be real without proof. What is shown not to be real never is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Presumed {
    Nothing,
    /// `sqrt(x)`.
    Roots,
    /// Also `log(x)`, `asin(x)` and `x^y`.
    Functions,
}

/// The real arguments at which a function is real.
#[derive(Clone, Copy)]
enum RealDomain {
    FromZero,
    FromOne,
    ZeroToOne,
    WithinOne,
    BeyondOne,
}

impl RealDomain {
    /// None for the whole line.
    fn of(function: Symbol) -> Option<RealDomain> {
        Some(match function {
            sym::LOG => RealDomain::FromZero,
            sym::ACOSH => RealDomain::FromOne,
            sym::ASECH => RealDomain::ZeroToOne,
            sym::ASIN | sym::ACOS | sym::ATANH => RealDomain::WithinOne,
            sym::ASEC | sym::ACSC | sym::ACOTH => RealDomain::BeyondOne,
            _ => return None,
        })
    }
}

impl Context {
    /// Whether `e` is proved to be real wherever it is defined.
    pub fn is_real(&self, e: &Expr) -> bool {
        self.is_real_given(Presumed::Nothing, e)
    }

    /// Whether `e` is real if its variables stay in the real domains of its roots and functions.
    pub fn is_presumed_real(&self, e: &Expr) -> bool {
        self.is_real_given(Presumed::Functions, e)
    }

    fn is_real_given(&self, presumed: Presumed, e: &Expr) -> bool {
        let is_real = |e: &Expr| Search::new(self, presumed).is_real(e);
        if e.is_verbatim() { self.simplify(e).and_then(|e| is_real(&e)) } else { is_real(e) }
            .unwrap_or(false)
    }

    /// Whether a function is real at a real argument, if that is known.
    pub fn is_in_real_domain(&self, function: Symbol, x: &Expr) -> Result<Option<bool>> {
        let Some(domain) = RealDomain::of(function) else { return Ok(Some(true)) };
        Ok(Search::new(self, Presumed::Functions).margin(domain, x)?.decide(Signs::NOT_NEGATIVE))
    }

    /// Whether the cube root of a negative number is the real one, and not the principal one.
    pub fn has_real_odd_roots(&self) -> bool {
        self.get(opt::DOMAIN) == Domain::Real
    }
}

impl Search<'_> {
    pub fn is_real(&mut self, e: &Expr) -> Result<bool> {
        if e.is_atom() || e.is_variable() {
            let is = |feature| self.cx.facts.has_feature(e, feature);
            let is_complex = matches!(e, Expr::Symbol(sym::I | sym::INFINITY));
            return Ok(!(is_complex || is(sym::COMPLEX) || is(sym::IMAGINARY)));
        }
        crate::limits::checkpoint();
        if let Some(variables) = e.packed_variables() {
            return self.are_real(variables);
        }
        let Some(node) = e.as_node() else { return self.are_real(&e.args()) };
        match (node.op(), node.args(), RealDomain::of(node.op())) {
            (sym::ABS | sym::REALPART | sym::IMAGPART | sym::CARG, [_], _) => Ok(true),
            (sym::POWER, [base, exponent], _) if exponent.as_integer().is_none() => {
                Ok(deeper(|| self.power(base, exponent))?.is_real())
            }
            (_, [x], Some(domain)) => {
                let margin = deeper(|| self.margin(domain, x))?;
                Ok(admits(margin, self.presumed == Presumed::Functions))
            }
            (_, args, _) => self.are_real(args),
        }
    }

    fn are_real(&mut self, parts: &[Expr]) -> Result<bool> {
        for part in parts {
            if !deeper(|| self.is_real(part))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The signs of a quantity that is negative just where `x` is outside the domain.
    fn margin(&mut self, domain: RealDomain, x: &Expr) -> Result<Signs> {
        Ok(match domain {
            RealDomain::FromZero => self.sign(x)?,
            RealDomain::FromOne => self.against(x, &Expr::ONE)?,
            RealDomain::ZeroToOne => self.sign(x)?.times(self.against(x, &Expr::ONE)?).negated(),
            RealDomain::WithinOne => self.size_against(x, &Expr::ONE)?.negated(),
            RealDomain::BeyondOne => self.size_against(x, &Expr::ONE)?,
        })
    }

    /// Whether a real power of a base with these signs counts as real.
    pub fn is_real_power(&self, of_base: Signs, exponent: &Expr) -> bool {
        let cx = self.cx;
        let is_odd_root = exponent.as_rational().is_some_and(|r| r.denom().is_odd());
        let is_whole_float = matches!(exponent, Expr::Float(x) if x.fract() == 0.0);
        match self.presumed {
            _ if of_base.implies(Signs::NOT_NEGATIVE) => true,
            _ if (is_odd_root && cx.has_real_odd_roots()) || is_whole_float => true,
            _ if cx.is_integer(exponent) => true,
            Presumed::Nothing => false,
            Presumed::Roots => admits(of_base, exponent.is_number()),
            // The `n` of `(-1)^n` is meant to be an integer.
            Presumed::Functions => admits(of_base, true) || !cx.is_constant(exponent),
        }
    }
}

/// Whether a quantity with these signs counts as not negative.
fn admits(margin: Signs, is_presumed: bool) -> bool {
    margin.implies(Signs::NOT_NEGATIVE)
        || (is_presumed && margin.is_real() && margin.allows(Signs::POSITIVE))
}
