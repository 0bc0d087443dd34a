//! Buchberger's algorithm, without fractions.

use std::collections::BTreeSet;

use super::terms::{MonomialOrder, Terms};
use crate::limits::checkpoint;
use crate::poly::Monomial;
use crate::ring::Divided;

fn lcm(a: &Terms, b: &Terms) -> Monomial {
    let (a, b) = (a.leader(), b.leader());
    a.times(&b.ratio(&a.gcd(b)))
}

fn divides(divisor: &Terms, monomial: &Monomial) -> bool {
    monomial.divided_by(divisor.leader()).is_some()
}

/// Of two polynomials that are not zero.
pub(super) fn s_polynomial(a: &Terms, b: &Terms, order: MonomialOrder) -> Divided<Terms> {
    a.times_monomial(&lcm(a, b).ratio(a.leader())).cancel(0, b, order)
}

/// The remainder of a multiple of the dividend. No divisor is zero.
pub(super) fn normal_form(
    mut dividend: Terms,
    divisors: &[Terms],
    order: MonomialOrder,
) -> Divided<Terms> {
    let mut settled = 0;
    while let Some((monomial, _)) = dividend.0.get(settled) {
        checkpoint();
        match divisors.iter().find(|divisor| divides(divisor, monomial)) {
            Some(divisor) => dividend = dividend.cancel(settled, divisor, order)?,
            None => settled += 1,
        }
    }
    Ok(dividend)
}

/// Appends to the generators until they are a basis. The pair with the least lcm goes first.
pub(super) fn complete(mut basis: Vec<Terms>, order: MonomialOrder) -> Divided<Vec<Terms>> {
    let pairs_with = |j: usize| (0..j).map(move |i| (i, j));
    let mut open: BTreeSet<_> = (0..basis.len()).flat_map(pairs_with).collect();
    loop {
        checkpoint();
        let lcms = open.iter().map(|&(i, j)| (lcm(&basis[i], &basis[j]), i, j));
        let Some((multiple, i, j)) = lcms.min_by(|a, b| order.compare(&a.0, &b.0)) else {
            return Ok(basis);
        };
        open.remove(&(i, j));
        let is_done = |a: usize, b: usize| a != b && !open.contains(&(a.min(b), a.max(b)));
        let is_link = |k: usize| is_done(i, k) && is_done(j, k) && divides(&basis[k], &multiple);
        if basis[i].leader().gcd(basis[j].leader()).is_one() || (0..basis.len()).any(is_link) {
            continue;
        }
        let new = normal_form(s_polynomial(&basis[i], &basis[j], order)?, &basis, order)?;
        if !new.is_zero() {
            open.extend(pairs_with(basis.len()));
            basis.push(new.primitive()?);
        }
    }
}

/// Reduces each by the others until nothing changes. One that has changed moves to the end.
pub(super) fn interreduce(mut basis: Vec<Terms>, order: MonomialOrder) -> Divided<Vec<Terms>> {
    let is_reducible = |basis: &[Terms], index: usize| {
        let mut others = basis[..index].iter().chain(&basis[index + 1..]);
        others.any(|other| basis[index].0.iter().any(|(monomial, _)| divides(other, monomial)))
    };
    while let Some(index) = (0..basis.len()).find(|&index| is_reducible(&basis, index)) {
        let reduced = normal_form(basis.remove(index), &basis, order)?;
        if !reduced.is_zero() {
            basis.push(reduced);
        }
    }
    basis.into_iter().map(Terms::primitive).collect()
}
