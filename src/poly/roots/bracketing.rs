//! Closes in on a sign change of a real function, in floats of any kind.

use std::cmp::{Ordering, max_by};

use crate::limits::checkpoint;

/// Halvings that cross the whole range of a float's exponent.
const RANGE_STEPS: u64 = 2200;

/// Rounded arithmetic on real numbers, which may overflow.
pub trait Reals {
    type Number: Clone;
    type Error;

    /// The bits of a mantissa, at least.
    fn bits(&self) -> u64;
    fn integer(&self, value: i64) -> Self::Number;
    fn sign(a: &Self::Number) -> Ordering;
    fn compare(a: &Self::Number, b: &Self::Number) -> Ordering;
    fn add(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number, Self::Error>;
    fn sub(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number, Self::Error>;
    fn mul(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number, Self::Error>;
    fn div(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number, Self::Error>;
}

/// The search ends once the function's size is at most `absolute`, or `relative` times its larger
/// size at the ends.
pub struct Tolerance<T> {
    pub absolute: T,
    pub relative: T,
}

pub enum Outcome<T> {
    Root(T),
    /// The values at the ends.
    SameSign([T; 2]),
}

/// By false position with the Illinois rule, halving whenever two steps have not done as much.
pub fn find_sign_change<R: Reals>(
    reals: &R,
    mut function: impl FnMut(&R::Number) -> Result<R::Number, R::Error>,
    mut ends: [R::Number; 2],
    tolerance: &Tolerance<R::Number>,
) -> Result<Outcome<R::Number>, R::Error> {
    let [zero, two] = [0, 2].map(|value| reals.integer(value));
    let is_negative = |value: &R::Number| R::sign(value).is_lt();
    let size = |value: &R::Number| {
        if is_negative(value) { reals.sub(&zero, value) } else { Ok(value.clone()) }
    };
    ends.sort_by(R::compare);
    let mut values = [function(&ends[0])?, function(&ends[1])?];
    let scale = max_by(size(&values[0])?, size(&values[1])?, R::compare);
    let enough =
        max_by(tolerance.absolute.clone(), reals.mul(&tolerance.relative, &scale)?, R::compare);
    let best = |values: &[R::Number; 2]| {
        Ok::<_, R::Error>(usize::from(R::compare(&size(&values[1])?, &size(&values[0])?).is_lt()))
    };
    if !values.iter().any(|value| R::sign(value).is_eq())
        && is_negative(&values[0]) == is_negative(&values[1])
    {
        return Ok(Outcome::SameSign(values));
    }
    let (mut weights, mut last_side, mut earlier_width) =
        (values.clone(), None, reals.sub(&ends[1], &ends[0])?);
    for step in 1..3 * (reals.bits() + RANGE_STEPS) {
        checkpoint();
        let width = reals.sub(&ends[1], &ends[0])?;
        let is_inside = |point: &R::Number| {
            R::compare(&ends[0], point).is_lt() && R::compare(point, &ends[1]).is_lt()
        };
        let middle = reals.add(&ends[0], &reals.div(&width, &two)?)?;
        if !is_inside(&middle) || R::compare(&size(&values[best(&values)?])?, &enough).is_le() {
            break;
        }
        let mut is_slow = false;
        if step % 3 == 0 {
            is_slow = R::compare(&reals.mul(&width, &two)?, &earlier_width).is_gt();
            earlier_width = width.clone();
        }
        let share = reals.div(&weights[0], &reals.sub(&weights[0], &weights[1])?)?;
        let point = Some(reals.add(&ends[0], &reals.mul(&share, &width)?)?)
            .filter(|point| !is_slow && is_inside(point))
            .unwrap_or(middle);
        let value = function(&point)?;
        let side = usize::from(is_negative(&value) != is_negative(&values[0]));
        if last_side.replace(side) == Some(side) {
            weights[1 - side] = reals.div(&weights[1 - side], &two)?;
        }
        (ends[side], weights[side], values[side]) = (point, value.clone(), value);
    }
    Ok(Outcome::Root(ends[best(&values)?].clone()))
}
