//! The parts of an expression that may take any value, and the facts that bind them.

use indexmap::IndexSet;

use crate::expr::sign::Signs;
use crate::expr::{Context, Expr, Result, deeper, sym};

/// An expression with the signs that it is assumed to have.
pub type Condition = (Expr, Signs);

/// A name, or a call of a function of which nothing is known.
pub fn is_unknown(cx: &Context, e: &Expr) -> bool {
    let Some(node) = e.as_node() else {
        return !e.is_number()
            && e.is_atom()
            && !matches!(e, Expr::Symbol(sym::E | sym::I | sym::PI | sym::PHI | sym::EULER_GAMMA));
    };
    match node.op() {
        _ if e.is_variable() => true,
        // A held operation has a value of its own only where no rule could carry it out.
        sym::DIFF => node.args().first().is_some_and(|function| is_unknown(cx, function)),
        sym::AT => node.args().first().is_some_and(|e| {
            e.head().is_some_and(|head| head.op == sym::DIFF) && is_unknown(cx, e)
        }),
        sym::DOT | sym::DOT_POWER => !node.args().iter().any(|factor| factor.is_call(sym::PLUS)),
        sym::PLUS | sym::TIMES | sym::POWER => false,
        sym::REALPART | sym::IMAGPART | sym::CONJUGATE | sym::CARG => false,
        _ if binds_variable(e) => false,
        function => cx.rule(function).is_none() && &*function.name() != "limit",
    }
}

pub fn binds_variable(e: &Expr) -> bool {
    [sym::SUM, sym::LSUM, sym::PRODUCT, sym::INTEGRATE].iter().any(|&op| e.is_call(op))
}

/// An unknown that no other of this kind can equal, since its arguments have only one form.
pub fn is_independent(cx: &Context, e: &Expr) -> bool {
    let is_power = |factor: &Expr| {
        factor.is_rational()
            || factor.exponent().as_integer().is_some() && is_independent(cx, factor.base())
    };
    let is_expanded =
        |argument: &Expr| argument.terms().iter().all(|term| term.factors().iter().all(is_power));
    is_unknown(cx, e)
        && (e.is_atom() || e.is_call(sym::AT) || deeper(|| e.args().iter().all(is_expanded)))
}

/// Adds the outermost unknowns of `e`.
pub fn collect(cx: &Context, e: &Expr, found: &mut IndexSet<Expr>) {
    crate::limits::checkpoint();
    if is_unknown(cx, e) {
        found.insert(e.clone());
    } else if !e.is_atom() {
        let parts = e.packed_variables().map_or_else(|| e.args(), Into::into);
        deeper(|| parts.iter().for_each(|part| collect(cx, part, found)));
    }
}

pub fn has_equalities(cx: &Context) -> bool {
    cx.facts.assumed.iter().any(|fact| fact.signs == Signs::ZERO)
}

/// `e` without the unknowns that assumed equations give explicitly, and the facts that are left.
pub fn under_equalities(cx: &Context, e: &Expr) -> Result<(Expr, Vec<Condition>)> {
    let in_force = cx.facts.assumed.iter().filter(|fact| cx.is_in_force(fact));
    let mut facts: Vec<_> = in_force.map(|fact| (fact.difference.clone(), fact.signs)).collect();
    let mut e = e.clone();
    for index in 0..facts.len() {
        let (difference, Signs::ZERO) = facts[index].clone() else { continue };
        let Some((unknown, value)) = solved(cx, &difference)? else { continue };
        // What has a pole at the value keeps its unknown.
        let put_in = |e: &Expr| cx.substitute(&value, &unknown, e).unwrap_or_else(|_| e.clone());
        e = put_in(&e);
        facts.iter_mut().for_each(|(difference, _)| *difference = put_in(difference));
    }
    facts.retain(|(difference, _)| !difference.is_number());
    Ok((e, facts))
}

/// An unknown that is a term of `difference` and occurs in no other, with its value.
fn solved(cx: &Context, difference: &Expr) -> Result<Option<(Expr, Expr)>> {
    for term in difference.terms().iter().rev() {
        let (coefficient, [unknown]) = term.split_coefficient() else { continue };
        let rest = cx.sub(term, difference)?;
        if is_unknown(cx, unknown) && !rest.contains(unknown) {
            return Ok(Some((unknown.clone(), cx.div(&rest, coefficient.unwrap_or(&Expr::ONE))?)));
        }
    }
    Ok(None)
}

/// The unknowns of `e` and of the facts that bear on it, directly or through others; and those facts.
pub fn with_facts(cx: &Context, e: &Expr) -> Result<(IndexSet<Expr>, Vec<Condition>)> {
    let (mut unknowns, mut bearing) = (IndexSet::new(), Vec::new());
    collect(cx, e, &mut unknowns);
    if unknowns.is_empty() {
        return Ok((unknowns, bearing));
    }
    let mut others = under_equalities(cx, &Expr::ZERO)?.1;
    while let Some(place) =
        others.iter().position(|(fact, _)| fact.any(&mut |part| unknowns.contains(part)))
    {
        collect(cx, &others[place].0, &mut unknowns);
        bearing.push(others.swap_remove(place));
    }
    Ok((unknowns, bearing))
}

/// Whether an equation that could not be solved bears on `e`.
pub fn is_constrained(cx: &Context, e: &Expr) -> Result<bool> {
    Ok(with_facts(cx, e)?.1.iter().any(|(_, signs)| *signs == Signs::ZERO))
}

/// Whether `e` is a multiple of the polynomial in such an equation.
pub fn is_assumed_zero(cx: &Context, e: &Expr) -> Result<bool> {
    let divides = |(difference, signs): &Condition| {
        let both = [e.clone(), difference.clone()];
        let converted = crate::expr::polynomial::Frame::convert(&Context::default(), &both, &[]);
        *signs == Signs::ZERO
            && converted.is_ok_and(|(_, sides)| {
                !sides[1].is_zero()
                    && sides[0].numerator().div_exact(sides[1].numerator()).is_some()
            })
    };
    Ok(with_facts(cx, e)?.1.iter().any(divides))
}
