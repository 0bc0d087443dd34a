//! Rearranging sums and products that stay as nouns.

use crate::expr::nested_sums::{numbered_index, renamed};
use crate::expr::{Context, Expr, Head, Result, opt, sym};

/// Renames the indices from the inside out. `choose` is given the sum or the product.
pub fn with_indices(cx: &Context, e: &Expr, choose: &mut dyn FnMut(&Expr) -> Expr) -> Result {
    let e = cx.map_args(e, |part| with_indices(cx, part, choose))?;
    match (e.head(), &e.args()[..]) {
        (Some(head), operands @ [_, _, low, high])
            if e.is_call(sym::SUM) || e.is_call(sym::PRODUCT) =>
        {
            let index = choose(&e);
            Ok(Expr::simplified(
                head,
                [renamed(cx, operands, &index)?, index, low.clone(), high.clone()],
            ))
        }
        _ => Ok(e.clone()),
    }
}

pub fn niceindices(cx: &Context, e: &Expr) -> Result {
    let preferred = cx.get(opt::NICEINDICESPREF);
    with_indices(cx, e, &mut |sum| {
        let is_free =
            |name: &&Expr| name.is_variable() && (**name == sum.args()[1] || !sum.contains(name));
        preferred.iter().find(is_free).cloned().unwrap_or_else(|| numbered_index(cx, "i"))
    })
}

pub fn intosum(cx: &Context, e: &Expr) -> Result {
    let e = cx.map_args(e, |part| intosum(cx, part))?;
    let Some([term, range @ ..]) =
        e.factors().iter().find_map(|f| f.args_of(sym::SUM).filter(|args| args.len() == 4))
    else {
        return Ok(e);
    };
    let sum = |term: Expr| Expr::simplified(Head::noun(sym::SUM), [&[term], range].concat());
    let outside = cx.div(&e, &sum(term.clone()))?;
    Ok(if outside.contains(&range[0]) { e.clone() } else { sum(cx.mul(&outside, term)?) })
}

pub fn sumcontract(cx: &Context, e: &Expr) -> Result {
    let e = cx.map_args(e, |part| sumcontract(cx, part))?;
    let mut terms: Vec<Expr> = Vec::new();
    for term in e.terms() {
        let inside = intosum(cx, term)?;
        let partner = |own: &Expr| match (own.args_of(sym::SUM), inside.args_of(sym::SUM)) {
            (Some([_, own_index, own_range @ ..]), Some([body, index, range @ ..])) => {
                own_range == range && (own_index == index || !body.contains(own_index))
            }
            _ => false,
        };
        match terms.iter_mut().find(|own| partner(own)) {
            Some(own) => {
                let (mut joined, added) = (own.args().into_owned(), inside.args());
                joined[0] =
                    cx.add(&joined[0], &cx.substitute(&joined[1], &added[1], &added[0])?)?;
                *own = Expr::simplified(Head::noun(sym::SUM), joined);
            }
            None => terms.push(if e.is_call(sym::PLUS) { inside } else { term.clone() }),
        }
    }
    cx.sum(terms)
}
