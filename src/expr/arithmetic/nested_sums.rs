//! Products of `sum` nouns as nested sums, and the fresh indices that they need.

use crate::expr::{Context, Expr, Head, Result, opt, sym};

#[derive(Default)]
struct Indices(u64);

/// The next of `i1`, `i2`, ...
pub fn numbered_index(cx: &Context, prefix: &str) -> Expr {
    let counter = cx.state::<Indices>();
    counter.borrow_mut().0 += 1;
    Expr::symbol(&format!("{prefix}{}", counter.borrow().0))
}

/// The body of a sum or a product, given by its operands, with another expression for its index.
pub fn renamed(cx: &Context, operands: &[Expr], index: &Expr) -> Result {
    cx.substitute(index, &operands[1], &operands[0])
}

/// What `sumexpand` makes of factors, if two of them are sums or one is a power of a sum.
pub fn nested_product(cx: &Context, factors: &[Expr]) -> Result<Option<Expr>> {
    let is_sum = |f: &Expr| {
        f.base().args_of(sym::SUM).is_some_and(|operands| operands.len() == 4)
            && matches!(f.exponent().as_i64(), Some(1..=64))
    };
    let (powers, mut others): (Vec<_>, Vec<_>) = factors.iter().cloned().partition(is_sum);
    let sums: Vec<_> = powers
        .iter()
        .flat_map(|f| vec![f.base().args(); f.exponent().as_i64().unwrap_or(1) as usize])
        .collect();
    let [first, second, rest @ ..] = &sums[..] else { return Ok(None) };
    let held = |operands: [Expr; 4]| Expr::simplified(Head::noun(sym::SUM), operands);
    let (i, j) = (numbered_index(cx, "i"), numbered_index(cx, "i"));
    let is_endless =
        [first, second].iter().all(|sum| sum[2].is_zero() && sum[3].is_symbol(sym::INF));
    let inner = if is_endless && cx.get(opt::CAUCHYSUM) {
        let term = cx.mul(&renamed(cx, first, &j)?, &renamed(cx, second, &cx.sub(&i, &j)?)?)?;
        held([term, j, Expr::ZERO, i.clone()])
    } else {
        let term = cx.mul(&renamed(cx, first, &i)?, &renamed(cx, second, &j)?)?;
        held([term, j, second[2].clone(), second[3].clone()])
    };
    others.push(held([inner, i, first[2].clone(), first[3].clone()]));
    others.extend(rest.iter().map(|sum| Expr::simplified(Head::noun(sym::SUM), sum.to_vec())));
    cx.product(others).map(Some)
}
