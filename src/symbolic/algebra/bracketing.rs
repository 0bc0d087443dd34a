//! Closes in on a sign change of a real function, in floats of either kind.

use super::AlgebraError;
use crate::expr::order::compare_numbers;
use crate::expr::{Context, Error, Expr, Result};
use crate::limits::checkpoint;

/// Halvings that cross the whole range of a float's exponent.
const RANGE_STEPS: u64 = 2200;

/// The search ends once the function's size is at most `absolute`, or `relative` times its larger
/// size at the ends.
pub struct Tolerance {
    pub absolute: Expr,
    pub relative: Expr,
}

/// By false position with the Illinois rule, halving whenever two steps have not done as much.
/// `cx` serves for arithmetic on numbers only.
pub fn find_sign_change(
    cx: &Context,
    function: &mut dyn FnMut(&Expr) -> Result,
    mut ends: [Expr; 2],
    tolerance: &Tolerance,
) -> Result {
    let size =
        |value: &Expr| if value.is_negative_number() { cx.neg(value) } else { Ok(value.clone()) };
    ends.sort_by(compare_numbers);
    let mut values = [function(&ends[0])?, function(&ends[1])?];
    let scale = std::cmp::max_by(size(&values[0])?, size(&values[1])?, compare_numbers);
    let enough = std::cmp::max_by(
        tolerance.absolute.clone(),
        cx.mul(&tolerance.relative, &scale)?,
        compare_numbers,
    );
    let best = |values: &[Expr; 2]| {
        Ok::<_, Error>(usize::from(compare_numbers(&size(&values[1])?, &size(&values[0])?).is_lt()))
    };
    if !values.iter().any(Expr::is_zero)
        && values[0].is_negative_number() == values[1].is_negative_number()
    {
        return Err(AlgebraError::SameSign(values[0].clone(), values[1].clone()).into());
    }
    let (mut weights, mut last_side, mut earlier_width) =
        (values.clone(), None, cx.sub(&ends[1], &ends[0])?);
    for step in 1..3 * (cx.precision() + RANGE_STEPS) {
        checkpoint();
        let width = cx.sub(&ends[1], &ends[0])?;
        let is_inside = |point: &Expr| {
            compare_numbers(&ends[0], point).is_lt() && compare_numbers(point, &ends[1]).is_lt()
        };
        let middle = cx.add(&ends[0], &cx.div(&width, &Expr::TWO)?)?;
        if !is_inside(&middle) || compare_numbers(&size(&values[best(&values)?])?, &enough).is_le()
        {
            break;
        }
        let mut is_slow = false;
        if step % 3 == 0 {
            is_slow = compare_numbers(&cx.mul(&width, &Expr::TWO)?, &earlier_width).is_gt();
            earlier_width = width.clone();
        }
        let share = cx.div(&weights[0], &cx.sub(&weights[0], &weights[1])?)?;
        let point = Some(cx.add(&ends[0], &cx.mul(&share, &width)?)?)
            .filter(|point| !is_slow && is_inside(point))
            .unwrap_or(middle);
        let value = function(&point)?;
        let side = usize::from(value.is_negative_number() != values[0].is_negative_number());
        if last_side.replace(side) == Some(side) {
            weights[1 - side] = cx.div(&weights[1 - side], &Expr::TWO)?;
        }
        (ends[side], weights[side], values[side]) = (point, value.clone(), value);
    }
    Ok(ends[best(&values)?].clone())
}
