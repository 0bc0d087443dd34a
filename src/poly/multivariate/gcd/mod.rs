//! Greatest common divisors and contents: the cheap cases, and the choice of a method.

mod bounds;
mod zippel;

use super::compression::{Compression, split_monomial};
use super::division::{divide_exactly, remainder};
use super::one_variable;
use super::sparse::MAX_DENSE_DEGREE;
use super::subresultant::remainder_sequence;
use crate::limits::checkpoint;
use crate::number::{Integer, Rational};
use crate::poly::{BaseRing, Poly};
use crate::ring::{NotInvertible, is_prime};
use crate::sorting::CompactSort;

/// The gcd: monic under a modulus, and otherwise with a positive leading coefficient and the
/// largest number that leaves both quotients with integer coefficients.
pub fn gcd(left: &Poly, right: &Poly) -> Result<Poly, NotInvertible> {
    if !left.denominator().is_one() || !right.denominator().is_one() {
        let denominator = left.denominator().lcm(right.denominator());
        return Ok(gcd(&left.numerator(), &right.numerator())?.over(&denominator));
    }
    if left.is_zero() || right.is_zero() {
        return normalized(if left.is_zero() { right } else { left }.clone());
    }
    let is_single = left.slots() == 1 || right.slots() == 1;
    // The shortcuts rest on unique factors, but modulo 4, x+2 divides x^2.
    if left.variables() == 1
        && (is_single || !one_variable::are_lists(left, right))
        && !(left.is_constant() || right.is_constant())
        && left.ring().modulus().is_some_and(|modulus| !is_prime(&modulus))
        && let Ok(common) = gcd_in_one_variable(left, right).and_then(normalized)
    {
        return Ok(common);
    }
    if is_single {
        return Ok(common_term(left, right));
    }
    if one_variable::are_lists(left, right) {
        return one_variable::gcd(left, right);
    }
    let common = common_term(left, right);
    let (left, right) = (split_monomial(left).1, split_monomial(right).1);
    let compression = Compression::of_exponents(&[&left, &right]);
    let shrink = |poly: &Poly| primitive_part(&compression.apply(poly));
    let reduced = gcd_of_reduced(&shrink(&left)?, &shrink(&right)?)?;
    normalized(&compression.undo(&reduced) * &common)
}

/// The gcd, and each polynomial divided by it. They are not both zero.
pub fn gcd_cofactors(left: &Poly, right: &Poly) -> Result<(Poly, Poly, Poly), NotInvertible> {
    let is_integral =
        |poly: &Poly| !poly.ring().is_modular() && poly.denominator().is_one() && poly.slots() > 1;
    if one_variable::are_lists(left, right) && is_integral(left) && is_integral(right) {
        return Ok(one_variable::gcd_cofactors(left, right));
    }
    let common = gcd(left, right)?;
    let (left, right) = (divide_exactly(left, &common)?, divide_exactly(right, &common)?);
    Ok((common, left, right))
}

/// The gcd of at least one polynomial.
pub fn gcd_of_all(mut polys: Vec<Poly>) -> Result<Poly, NotInvertible> {
    polys.compact_sort_by_key(|poly| std::cmp::Reverse(poly.slots()));
    let mut common = normalized(polys.pop().expect("there is a polynomial"))?;
    while let Some(next) = polys.pop() {
        checkpoint();
        common = gcd(&common, &next)?;
    }
    Ok(common)
}

/// The gcd of the coefficients in a variable, and the nonzero polynomial divided by it.
pub fn split_content(poly: &Poly, variable: usize) -> Result<(Poly, Poly), NotInvertible> {
    let content = gcd_of_all(coefficients(poly, variable).collect())?;
    let rest = divide_exactly(poly, &content)?;
    Ok((content, rest))
}

/// The multiple by a number that is monic under a modulus, and otherwise has coprime integer
/// coefficients and a positive leading one.
pub fn primitive_part(poly: &Poly) -> Result<Poly, NotInvertible> {
    if poly.ring().is_modular() || poly.is_zero() {
        return normalized(poly.clone());
    }
    let (content, numerator) = (poly.content(), poly.numerator());
    normalized(if content.is_one() { numerator } else { numerator.div_exact_integer(&content) })
}

fn normalized(poly: Poly) -> Result<Poly, NotInvertible> {
    let lead = poly.leading_coefficient();
    if poly.ring().is_modular() && !lead.is_zero() && !lead.is_one() {
        return poly.scale_rational(&Rational::from(lead).recip());
    }
    Ok(if lead.is_negative() { -&poly } else { poly })
}

fn coefficients(poly: &Poly, variable: usize) -> impl Iterator<Item = Poly> {
    poly.coefficients_in(variable).into_iter().map(|(_, coefficient)| coefficient)
}

/// The largest single term that divides both.
fn common_term(left: &Poly, right: &Poly) -> Poly {
    let (short, long) = if left.slots() <= right.slots() { (left, right) } else { (right, left) };
    let (mut monomial, mut number) = (short.common_monomial(), Integer::ONE);
    if !monomial.is_one() {
        monomial = monomial.gcd(&long.common_monomial());
    }
    if !short.ring().is_modular() {
        number = short.content();
    }
    if !number.is_one() {
        number = number.gcd(&long.content());
    }
    Poly::from_terms(left.variables(), left.ring(), [(monomial, number)])
}

/// For primitive polynomials without a monomial factor, between them in all their variables.
fn gcd_of_reduced(left: &Poly, right: &Poly) -> Result<Poly, NotInvertible> {
    let one = Poly::one(left.variables(), left.ring());
    if left.is_constant() || right.is_constant() {
        return Ok(one);
    }
    if left == right {
        return Ok(left.clone());
    }
    if left.variables() == 1 {
        return gcd_in_one_variable(left, right);
    }
    let degrees = [left.degrees(), right.degrees()];
    let fits_images = degrees.iter().flatten().all(|degree| degree.bits() <= u64::from(u32::BITS));
    if !fits_images || left.ring().modulus().is_some_and(|modulus| !is_prime(&modulus)) {
        return gcd_by_subresultants(left, right);
    }
    let bounds = bounds::degree_bounds(left, right);
    if bounds.iter().all(|&bound| bound == 0) {
        return Ok(one);
    }
    if let Some(absent) = bounds.iter().position(|&bound| bound == 0) {
        return gcd_of_all(coefficients(left, absent).chain(coefficients(right, absent)).collect());
    }
    for (divisor, degrees, other) in [(left, &degrees[0], right), (right, &degrees[1], left)] {
        let may_divide =
            degrees.iter().zip(&bounds).all(|(degree, &bound)| *degree == bound.into());
        if may_divide && other.div_exact(divisor).is_some() {
            return Ok(divisor.clone());
        }
    }
    if degrees.iter().flatten().any(|degree| *degree > MAX_DENSE_DEGREE.into()) {
        return gcd_by_subresultants(left, right);
    }
    zippel::gcd(left, right, &bounds)
}

/// Takes sparse remainders until the degrees allow lists of coefficients.
fn gcd_in_one_variable(left: &Poly, right: &Poly) -> Result<Poly, NotInvertible> {
    let too_long = |poly: &Poly| !poly.is_dense() && poly.degree(0) > MAX_DENSE_DEGREE.into();
    if !left.ring().is_modular() && (too_long(left) || too_long(right)) {
        // Remainders of huge powers have huge coefficients, which a prime avoids.
        let ring = BaseRing::Word(crate::ring::word_primes().next().expect("there are primes"));
        let image = left.to_ring(&ring)?;
        if image.degree(0) == left.degree(0) && gcd(&image, &right.to_ring(&ring)?)?.is_constant() {
            return Ok(Poly::one(1, left.ring()));
        }
    }
    let (mut high, mut low) = (left.clone(), right.clone());
    while too_long(&high) || too_long(&low) {
        checkpoint();
        let rest = primitive_part(&remainder(&high, &low, 0)?.0)?;
        if rest.is_zero() {
            return Ok(low);
        }
        high = std::mem::replace(&mut low, rest);
    }
    one_variable::gcd(&high, &low)
}

/// The plain method, for nonzero polynomials: it takes any degree and any modulus.
pub(super) fn gcd_by_subresultants(left: &Poly, right: &Poly) -> Result<Poly, NotInvertible> {
    let highest =
        left.degrees().into_iter().zip(right.degrees()).map(|(own, other)| own.max(other));
    let lowest = highest
        .enumerate()
        .filter(|(_, degree)| !degree.is_zero())
        .min_by_key(|(_, degree)| degree.clone());
    let Some((variable, _)) = lowest else { return Ok(common_term(left, right)) };
    let ((left_content, left), (right_content, right)) =
        (split_content(left, variable)?, split_content(right, variable)?);
    let last = remainder_sequence(&left, &right, variable, false)?.last;
    normalized(&split_content(&last, variable)?.1 * &gcd(&left_content, &right_content)?)
}
