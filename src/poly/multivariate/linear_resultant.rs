//! The resultant with a linear polynomial, which is a value of the other one.

use crate::limits::checkpoint;
use crate::number::Integer;
use crate::poly::Poly;

/// For polynomials of positive degree; none unless one of them is linear in the variable.
pub fn linear_resultant(left: &Poly, right: &Poly, variable: usize) -> Option<Poly> {
    let parts = |line: &Poly| [0, 1].map(|power| line.coefficient(variable, &power.into()));
    let (other, above, below) = if left.degree(variable).is_one() {
        let [constant, slope] = parts(left);
        (right, -&constant, slope)
    } else if right.degree(variable).is_one() {
        let [constant, slope] = parts(right);
        (left, constant, -&slope)
    } else {
        return None;
    };
    let terms = other.coefficients_in(variable);
    Some(&homogeneous_value(&terms, &above, &below) * &above.raise(&terms[0].0))
}

/// The sum of `c * above^(k - lowest) * below^(highest - k)` over the terms `(k, c)`, by halves.
fn homogeneous_value(terms: &[(Integer, Poly)], above: &Poly, below: &Poly) -> Poly {
    if let [(_, only)] = terms {
        return only.clone();
    }
    checkpoint();
    let (low, high) = terms.split_at(terms.len() / 2);
    let top = |part: &[(Integer, Poly)]| part[part.len() - 1].0.clone();
    &(&homogeneous_value(low, above, below) * &below.raise(&(top(high) - top(low))))
        + &(&homogeneous_value(high, above, below) * &above.raise(&(&high[0].0 - &low[0].0)))
}
