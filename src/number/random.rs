//! Pseudo-random numbers in the same sequence as Maxima's.

use rand_mt::Mt;

use super::Integer;

/// A Mersenne twister MT19937. The default has the generator's standard seed, as Maxima does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RandomState {
    twister: Mt,
    seed: u32,
    draws: u64,
}

impl Default for RandomState {
    fn default() -> RandomState {
        RandomState::from_seed(&i64::from(Mt::DEFAULT_SEED).into())
    }
}

impl RandomState {
    /// The seed counts modulo 2^32.
    pub fn from_seed(seed: &Integer) -> RandomState {
        let seed = seed.mod_floor(&(1i64 << 32).into()).low_limb() as u32;
        RandomState { twister: Mt::new(seed), seed, draws: 0 }
    }

    /// The seed, and how many outputs of 32 bits have been drawn since.
    pub fn origin(&self) -> (u32, u64) {
        (self.seed, self.draws)
    }

    /// Up to two outputs of 32 bits, the first of them lowest.
    fn limb(&mut self, outputs: u64) -> u64 {
        self.draws += outputs.min(2);
        (0..outputs.min(2)).map(|index| u64::from(self.twister.next_u32()) << (32 * index)).sum()
    }

    /// A number in [0, bound) for a positive bound: the fewest outputs that cover it, reduced.
    pub fn below(&mut self, bound: &Integer) -> Integer {
        if let Some(bound) = bound.to_u64() {
            let bits = u64::BITS - (bound - 1).leading_zeros();
            return (self.limb(bits.div_ceil(32).into()) % bound).into();
        }
        let outputs = (bound - 1).bits().div_ceil(32);
        let limbs: Vec<u64> =
            (0..outputs).step_by(2).map(|done| self.limb(outputs - done)).collect();
        let value = Integer::from_limbs(false, &limbs);
        if value < *bound { value } else { value % bound }
    }

    /// A float in [0, 1), from 52 random bits.
    pub fn fraction(&mut self) -> f64 {
        (self.limb(2) % (1 << 52)) as f64 * f64::EPSILON
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sequence_is_maximas() {
        assert_eq!(RandomState::default().below(&1000.into()), 612.into());
        let mut state = RandomState::from_seed(&654_321.into());
        let bounds = [1.into(), 1000.into(), 9_573_684.into(), Integer::ONE << 75u32];
        let drawn = bounds.map(|bound| state.below(&bound).to_string());
        assert_eq!(drawn, ["0", "768", "7657880", "11804491615036831636390"]);
        assert!((state.fraction() - 0.231_012_724_410_713_2).abs() < 1e-16);
    }
}
