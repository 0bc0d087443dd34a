//! Barrett's reduction: remainders by a fixed number, from products with its reciprocal.

use super::limbs::{add_if, add_multiple, subtract};
use crate::number::Integer;
use crate::number::natural::Divisor;

/// From this length in limbs, fast products beat loops over limbs.
const SHORT_BELOW: usize = 32;

/// Room for a sum of products of two short residues, and for its estimated quotient.
const BUFFER_LIMBS: usize = 2 * SHORT_BELOW;

pub struct Barrett {
    divisor: Divisor,
    short: Option<Short>,
}

/// A modulus of n limbs, for dividends of up to 2n + 1.
struct Short {
    /// With a zero limb on top.
    modulus: Vec<u64>,
    /// 2^(64 (2n + 1)) / modulus, rounded down.
    reciprocal: Vec<u64>,
}

impl Barrett {
    pub fn new(modulus: &Integer) -> Barrett {
        let len = modulus.bits().div_ceil(64) as usize;
        let short = (len < SHORT_BELOW).then(|| Short {
            modulus: modulus.limbs().chain([0]).collect(),
            reciprocal: ((Integer::ONE << (64 * (2 * len + 1))) / modulus).to_limbs(),
        });
        // The extra limb lets a sum of products take one step too.
        let divisor = Divisor::new(modulus.magnitude().into_owned(), modulus.bits() + 64);
        Barrett { divisor, short }
    }

    /// The remainder of the absolute value.
    pub fn reduce(&self, value: &Integer) -> Integer {
        match &self.short {
            Some(short) if value.bits() <= 64 * (2 * short.modulus.len() as u64 - 1) => {
                short.reduce(value)
            }
            _ => self.divisor.div_rem(&value.magnitude()).1.into(),
        }
    }
}

impl Short {
    fn reduce(&self, value: &Integer) -> Integer {
        let n = self.modulus.len() - 1;
        let mut limbs = [0; BUFFER_LIMBS];
        let used = limbs.iter_mut().zip(value.limbs()).map(|(slot, limb)| *slot = limb).count();

        // The dividend's limbs from n - 1 up times the reciprocal, without the columns below n.
        // From column n + 2 on this is the quotient, or at most three less.
        let mut columns = [0; BUFFER_LIMBS];
        for (row, &factor) in limbs[n - 1..used.max(n)].iter().enumerate() {
            let terms = &self.reciprocal[n.saturating_sub(row)..];
            let sum = &mut columns[row.saturating_sub(n)..];
            sum[terms.len()] = add_multiple(sum, terms, factor);
        }

        // So the remainder fits n + 1 limbs, and the higher ones need not be computed.
        let mut multiple = [0; SHORT_BELOW];
        for (shift, &factor) in columns[2..=n + 2].iter().enumerate() {
            add_multiple(&mut multiple[shift..=n], &self.modulus, factor);
        }
        let rest = &mut limbs[..=n];
        subtract(rest, &multiple);
        while !subtract(rest, &self.modulus) {}
        add_if(true, rest, &self.modulus);
        Integer::from_limbs(false, rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::natural::tests::random_natural;

    #[test]
    fn remainders_agree_with_division_at_the_ends_of_each_length() {
        let rng = &mut fastrand::Rng::with_seed(3);
        let power = |limbs: u64| Integer::ONE << (64 * limbs);
        for len in [1, 2, 3, 4, 9, 31, 32, 40] {
            let (least, random) = (power(len - 1), random_natural(rng, 64 * len - 20).into());
            for modulus in [&least + 1, least, random, power(len) >> 1u32, power(len) - 1] {
                let barrett = Barrett::new(&modulus);
                let mut values = vec![Integer::ZERO, modulus.clone(), (&modulus - 1).pow(2)];
                for limbs in [len, 2 * len, 2 * len + 1, 2 * len + 2, 5 * len] {
                    let multiple = (power(limbs) - 1) / &modulus * &modulus;
                    values.extend([power(limbs) - 1, &multiple - 1, multiple]);
                    values.extend((0..4).map(|_| Integer::from(random_natural(rng, 64 * limbs))));
                }
                for value in values {
                    assert_eq!(barrett.reduce(&value), &value % &modulus, "{value}, {modulus}");
                }
            }
        }
    }
}
