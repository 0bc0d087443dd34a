//! Gröbner bases. The first variables are the unknowns; the others are parameters in the
//! coefficients.

mod buchberger;
mod terms;

pub use terms::MonomialOrder;

use self::terms::Terms;
use super::{Monomial, Poly};
use crate::ring::Divided;

/// Polynomials in the same unknowns, each cleared of denominators.
pub struct Generators {
    order: MonomialOrder,
    polys: Vec<Terms>,
}

impl Generators {
    /// Variable 0 is the greatest.
    pub fn new(polys: &[&Poly], unknowns: usize, order: MonomialOrder) -> Self {
        Self { order, polys: polys.iter().map(|poly| Terms::new(poly, unknowns, order)).collect() }
    }

    fn nonzero(mut self) -> Vec<Terms> {
        self.polys.retain(|poly| !poly.is_zero());
        self.polys
    }

    /// A basis that starts with these polynomials.
    pub fn completed(self) -> Divided<Self> {
        let order = self.order;
        Ok(Self { order, polys: buchberger::complete(self.nonzero(), order)? })
    }

    pub fn interreduced(self) -> Divided<Self> {
        let order = self.order;
        Ok(Self { order, polys: buchberger::interreduce(self.nonzero(), order)? })
    }

    pub fn reduced_basis(self) -> Divided<Self> {
        self.completed()?.interreduced()
    }

    /// The remainder of a multiple of the first polynomial by the others.
    pub fn normal_form(mut self) -> Divided<Self> {
        let (dividend, order) = (self.polys.remove(0), self.order);
        Ok(Self { order, polys: vec![buchberger::normal_form(dividend, &self.nonzero(), order)?] })
    }

    /// Of the only two polynomials.
    pub fn s_polynomial(self) -> Divided<Self> {
        let order = self.order;
        let combination = match &self.nonzero()[..] {
            [a, b] => buchberger::s_polynomial(a, b, order)?,
            _ => Terms::default(),
        };
        Ok(Self { order, polys: vec![combination] })
    }

    /// For each polynomial its monomials in the unknowns, falling, with their coefficients.
    pub fn terms(&self) -> impl Iterator<Item = &[(Monomial, Poly)]> {
        self.polys.iter().map(|terms| &terms.0[..])
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::MonomialOrder::*;
    use super::*;
    use crate::number::WordModulus;
    use crate::poly::{BaseRing, samples};

    #[test]
    fn a_reduced_basis_takes_its_generators_and_its_s_polynomials_to_zero() {
        let mut rng = fastrand::Rng::with_seed(1);
        let rings = [BaseRing::Rationals, BaseRing::Word(WordModulus::new(7))];
        let orders = [Lex, GradedLex, GradedReverseLex, InverseLex];
        for (ring, order, _) in itertools::iproduct!(&rings, orders, 0..4) {
            let [f, g] = [(); 2].map(|()| samples::poly(&mut rng, ring, 2, 3, 2, 3));
            let given = || Generators::new(&[&f, &g], 2, order);
            let basis = given().reduced_basis().unwrap().polys;
            let pairs = basis.iter().array_combinations();
            let combinations = pairs.map(|[a, b]| buchberger::s_polynomial(a, b, order).unwrap());
            for member in given().polys.into_iter().chain(combinations) {
                assert!(buchberger::normal_form(member, &basis, order).unwrap().is_zero());
            }
        }
    }
}
