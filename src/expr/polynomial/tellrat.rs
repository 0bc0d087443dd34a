//! What `tellrat` and `ratweight` have declared about variables.

use std::cell::RefCell;
use std::rc::Rc;
use std::slice;

use indexmap::IndexMap;

use super::frame::Frame;
use crate::expr::{Context, Expr, Result, opt, sym};
use crate::number::Integer;
use crate::poly::{BaseRing, Monomial, Poly, Truncation};

#[derive(Debug, thiserror::Error)]
enum TellratError {
    #[error("{0:#} is no polynomial in a variable")]
    NoPolynomial(Expr),
    #[error("{0:#} must be monic in {1:#}")]
    NotMonic(Expr, Expr),
    #[error("the relation for {0:#} leads back to itself through the others")]
    Circular(Expr),
}

/// A power of a variable is replaced by a polynomial of lower degree in it.
#[derive(Clone)]
struct Relation {
    degree: Integer,
    replacement: Expr,
    /// The minimal polynomial as it is listed.
    shown: Expr,
}

#[derive(Clone, Default)]
pub struct Declarations {
    relations: IndexMap<Expr, Relation>,
    weights: IndexMap<Expr, Integer>,
}

/// Puts the declarations back as they were when it is dropped.
pub struct Suspension(Rc<RefCell<Declarations>>, Declarations);

impl Drop for Suspension {
    fn drop(&mut self) {
        self.0.replace(std::mem::take(&mut self.1));
    }
}

impl Declarations {
    /// Declares all of the polynomials to vanish, or after an error none.
    pub fn tell(cx: &Context, polynomials: &[Expr]) -> Result<()> {
        let state = cx.state::<Self>();
        let mut declarations = state.borrow().clone();
        polynomials.iter().try_for_each(|e| declarations.add(cx, e))?;
        state.replace(declarations);
        Ok(())
    }

    /// The relation is for the main variable, or for that of an equation's left side.
    fn add(&mut self, cx: &Context, e: &Expr) -> Result<()> {
        // Earlier relations, and the modulus of the moment, must not change what is stored.
        let bare = &Context::default();
        let zero = Expr::ZERO;
        let (left, right) = e.binary(sym::EQUAL).unwrap_or((e, &zero));
        let (left, right) = (cx.plain(left)?, cx.plain(right)?);
        let no_polynomial = || TellratError::NoPolynomial(e.clone());
        let (frame, sides) = Frame::convert(bare, slice::from_ref(&left), &[])?;
        let variable =
            frame.variables()[*sides[0].occurring().first().ok_or_else(no_polynomial)?].clone();

        let (frame, mut fractions) =
            Frame::convert(bare, &[bare.sub(&left, &right)?], slice::from_ref(&variable))?;
        let poly = fractions.swap_remove(0).into_polynomial().ok_or_else(no_polynomial)?;
        let degree = Some(poly.degree(0)).filter(Integer::is_positive).ok_or_else(no_polynomial)?;
        let poly = if poly.leading_coefficient().is_negative() { -&poly } else { poly };
        if !poly.coefficient(0, &degree).is_one() {
            return Err(TellratError::NotMonic(e.clone(), variable).into());
        }
        let top = Poly::from_terms(
            poly.variables(),
            &BaseRing::Rationals,
            [(Monomial::power(0, degree.clone()), Integer::ONE)],
        );
        let replacement = frame.rat((&top - &poly).into());
        if self.leads_to(&frame.variables()[1..], &variable) {
            return Err(TellratError::Circular(variable).into());
        }
        self.relations.shift_remove(&variable);
        self.relations
            .insert(variable, Relation { degree, replacement, shown: frame.rat(poly.into()) });
        Ok(())
    }

    /// Whether reducing any of `variables` can bring in `target`.
    fn leads_to(&self, variables: &[Expr], target: &Expr) -> bool {
        let mut reached: indexmap::IndexSet<&Expr> = variables.iter().collect();
        let mut next = 0;
        while let Some(&variable) = reached.get_index(next) {
            if variable.contains(target) {
                return true;
            }
            let further = self
                .relations
                .get(variable)
                .and_then(|relation| relation.replacement.packed_variables());
            reached.extend(further.unwrap_or_default());
            next += 1;
        }
        false
    }

    pub fn untell(cx: &Context, variable: &Expr) {
        cx.state::<Self>().borrow_mut().relations.shift_remove(variable);
    }

    /// Sets aside the relations for the variables of a polynomial that is to define them anew.
    pub fn suspend(cx: &Context, minimal: &Expr) -> Suspension {
        let state = cx.state::<Self>();
        let before = state.borrow().clone();
        state.borrow_mut().relations.retain(|variable, _| !minimal.contains(variable));
        Suspension(state, before)
    }

    pub fn retain(cx: &Context, is_kept: impl Fn(&Expr) -> bool) {
        let state = cx.state::<Self>();
        state.borrow_mut().relations.retain(|variable, _| is_kept(variable));
        state.borrow_mut().weights.retain(|variable, _| is_kept(variable));
    }

    /// Each relation with the power that it replaces on the left, the oldest first.
    pub fn equations(cx: &Context) -> Result<Vec<Expr>> {
        let equation = |(variable, relation): (&Expr, &Relation)| {
            let power = Context::default().pow(variable, &relation.degree.clone().into())?;
            Ok(Expr::equation(power, relation.replacement.general()))
        };
        cx.state::<Self>().borrow().relations.iter().map(equation).collect()
    }

    /// The minimal polynomials, the latest first.
    pub fn told(cx: &Context) -> Expr {
        Expr::list(
            cx.state::<Self>()
                .borrow()
                .relations
                .values()
                .rev()
                .map(|relation| relation.shown.clone()),
        )
    }

    /// Whether a variable of `e` has a relation.
    pub fn concern(cx: &Context, e: &Expr) -> bool {
        cx.state::<Self>().borrow().relations.keys().any(|variable| e.contains(variable))
    }

    /// The degree of a variable's relation, and what replaces that power.
    pub(super) fn relation(cx: &Context, variable: &Expr) -> Option<(Integer, Expr)> {
        let relation = cx.state::<Self>().borrow().relations.get(variable).cloned()?;
        Some((relation.degree, relation.replacement))
    }

    pub fn weigh(cx: &Context, variable: Expr, weight: Integer) {
        cx.state::<Self>().borrow_mut().weights.insert(variable, weight);
    }

    /// Variables and their weights in turn, the latest first.
    pub fn weights(cx: &Context) -> Expr {
        let state = cx.state::<Self>();
        let declarations = state.borrow();
        Expr::list(
            declarations
                .weights
                .iter()
                .rev()
                .flat_map(|(variable, weight)| [variable.clone(), weight.clone().into()]),
        )
    }

    pub(super) fn truncation(cx: &Context, variables: &[Expr]) -> Option<Truncation> {
        let level = cx.get(opt::RATWTLVL)?;
        let state = cx.state::<Self>();
        let weight =
            |variable| state.borrow().weights.get::<Expr>(variable).cloned().unwrap_or_default();
        Some(Truncation { weights: variables.iter().map(weight).collect(), level })
    }
}
