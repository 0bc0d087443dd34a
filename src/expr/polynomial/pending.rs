//! Long rat forms that are built a few terms at a time.
//!
//! Each addition copies the polynomial, which would be quadratic. After a run of small additions
//! the summands are only listed, and added up when they are many or someone looks.

use std::cell::RefCell;

use itertools::Itertools;

use super::frame::Frame;
use super::rat::{Quotient, RatForm};
use super::terms::draft;
use crate::expr::{Context, Expr, Result, sym};
use crate::poly::BaseRing;

/// An addition is small where the polynomial has this many times the terms that are added.
const LOPSIDED: usize = 32;
/// Small additions in a row that are done at once.
const LONGEST_STREAK: u8 = 4;
/// Each pending sum keeps a list of the variables that lead, which must stay cheap to copy.
const MOST_LEADING: usize = 16;

pub(super) enum Growth {
    /// How many small additions in a row made this form.
    Streak(u8),
    Pending(Box<PendingSum>),
}

/// Polynomials over one ring, with no relations to heed.
#[derive(Clone)]
pub(super) struct PendingSum {
    summands: rpds::List<Expr>,
    ring: BaseRing,
    /// The variables that rank first, the main one last.
    leading: Vec<Expr>,
    /// The slots of the polynomial that this started from, and of what was added since.
    start: usize,
    added: usize,
}

impl Growth {
    /// Adds up a pending sum, which stays pending if that is interrupted.
    #[cold]
    pub fn settle(growth: &RefCell<Self>) -> Quotient {
        let quotient = match &*growth.borrow() {
            Self::Pending(pending) => {
                let PendingSum { summands, ring, leading, .. } = &**pending;
                let sum = draft(sym::PLUS, summands.iter().cloned());
                let converted = Frame::convert_in(&Context::default(), ring, &[sum], leading);
                let (frame, mut fractions) = converted.expect("adding polynomials cannot fail");
                Quotient::new(&frame.variables().into(), fractions.swap_remove(0))
            }
            Self::Streak(_) => unreachable!("a form has a quotient or a pending sum"),
        };
        growth.replace(Self::Streak(0));
        quotient
    }
}

/// About the number of terms, without adding anything up.
fn size(e: &Expr) -> usize {
    let Expr::Rat(rat) = e else { return e.term_count() };
    if let Growth::Pending(sum) = &*rat.growth.borrow() {
        return sum.start;
    }
    rat.fraction().numerator().slots()
}

/// The sum of the terms, which `add` computes unless it can be put off.
pub(super) fn deferred_sum(
    cx: &Context,
    terms: &[Expr],
    add: impl Fn(&[Expr]) -> Result,
) -> Result {
    let longest = terms.iter().map(size).position_max();
    let Some((place, Expr::Rat(long))) = longest.map(|place| (place, &terms[place])) else {
        return add(terms);
    };
    let others = || terms[..place].iter().chain(&terms[place + 1..]);
    if size(&terms[place]) < LOPSIDED * others().map(size).sum::<usize>() {
        return add(terms);
    }
    let streak = match *long.growth.borrow() {
        Growth::Streak(streak) => streak,
        Growth::Pending(_) => LONGEST_STREAK,
    };
    let sum = if streak < LONGEST_STREAK {
        add(terms)?
    } else {
        let short = cx.rat(&draft(sym::PLUS, others().cloned()), &[])?;
        match extended(cx, &terms[place], &short) {
            Some(sum) => return Ok(RatForm::pending(sum)),
            None => add(&[terms[place].clone(), short])?,
        }
    };
    if let Expr::Rat(rat) = &sum {
        rat.growth.replace(Growth::Streak(LONGEST_STREAK.min(streak + 1)));
    }
    Ok(sum)
}

/// `None` where the sum is better done now.
fn extended(cx: &Context, long: &Expr, short: &Expr) -> Option<PendingSum> {
    let (Expr::Rat(long_form), Expr::Rat(short_form)) = (long, short) else { return None };
    let added = short_form.ready(cx)?;
    let known = match &*long_form.growth.borrow() {
        Growth::Pending(sum) => Some(PendingSum::clone(sum)),
        Growth::Streak(_) => None,
    };
    let mut sum = known.or_else(|| {
        let poly = long_form.ready(cx)?;
        let summands = rpds::List::new().push_front(long.clone());
        Some(PendingSum {
            summands,
            ring: poly.ring().clone(),
            leading: Vec::new(),
            start: poly.slots(),
            added: 0,
        })
    })?;
    sum.summands.push_front_mut(short.clone());
    sum.leading = cx.leading_variables(MOST_LEADING)?;
    sum.added += added.slots().max(1);
    (sum.ring == *added.ring() && 2 * sum.added < sum.start).then_some(sum)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn adding_term_by_term_agrees_with_adding_at_once() {
        let (cx, mut rng) = (Context::default(), fastrand::Rng::with_seed(3));
        let (mut sum, mut terms, mut was_pending) =
            (cx.rat(&Expr::ZERO, &[]).unwrap(), Vec::new(), false);
        for step in 0..400 {
            let variable = Expr::symbol(["x", "y", "a"][rng.usize(..=step / 150)]);
            let power = cx
                .pow(&variable, &Expr::int(if step == 390 { -1 } else { rng.i64(0..200) }))
                .unwrap();
            terms.push(cx.mul(&Expr::fraction(rng.i64(-2..3), 2), &power).unwrap());
            sum = cx.add(&sum, &terms[step]).unwrap();
            was_pending |= matches!(&sum, Expr::Rat(rat) if matches!(*rat.growth.borrow(), Growth::Pending(_)));
            if step % 97 == 0 || step == 399 {
                assert_eq!(sum, cx.rat(&cx.sum_of(&terms).unwrap(), &[]).unwrap());
            }
        }
        assert!(was_pending);
    }
}
