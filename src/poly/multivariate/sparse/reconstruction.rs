//! Builds an integer polynomial from its images modulo several primes.

use crate::number::Integer;
use crate::poly::{BaseRing, Poly};

/// Coefficients this many bits under the modulus are unlikely to be there by chance.
const MARGIN_BITS: u64 = 12;

pub struct Reconstruction {
    value: Poly,
    modulus: Integer,
}

impl Reconstruction {
    pub fn new(variables: usize) -> Self {
        Self { value: Poly::zero(variables, &BaseRing::Rationals), modulus: Integer::ONE }
    }

    /// Takes in the image modulo a new odd prime, and tells whether that changed anything.
    pub fn include(&mut self, image: &Poly) -> bool {
        let ring = image.ring();
        let difference = image - &self.value.to_ring(ring).expect("integers have residues");
        let inverse = ring.inverse(&self.modulus).expect("the primes differ");
        let digit =
            difference.scale(&inverse).to_ring(&BaseRing::Rationals).expect("residues lift");
        self.value = &self.value + &digit.scale(&self.modulus);
        self.modulus *= ring.modulus().expect("an image is modular");
        !digit.is_zero()
    }

    /// The polynomial with the smallest coefficients that has every image.
    pub fn value(&self) -> &Poly {
        &self.value
    }

    pub fn modulus_bits(&self) -> u64 {
        self.modulus.bits()
    }

    pub fn looks_complete(&self) -> bool {
        self.value.max_bits() + MARGIN_BITS < self.modulus.bits()
    }
}
