//! What a transform asks of its values.

/// Values that add, and that a root `w` multiplies, whose power to the length of the transform is 1.
/// They need not multiply each other, so floats with a table and formal sums serve as rings do.
pub trait RootedModule {
    type Element: Clone;

    /// The least prime for which [`Self::convolve_with_powers`] beats the plain sums.
    const RADER_FROM: usize = usize::MAX;

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `value * w^power`, for a power below the length.
    fn rotate(&self, value: &Self::Element, power: usize) -> Self::Element;

    /// Whether `w` to half the length is -1, so that a butterfly may subtract.
    fn half_turn_negates(&self) -> bool {
        true
    }

    /// The sum of at least one value, each times its power of `w`.
    fn combine(
        &self,
        values: &[Self::Element],
        powers: impl Iterator<Item = usize>,
    ) -> Self::Element {
        let terms = values.iter().zip(powers).map(|(value, power)| self.rotate(value, power));
        terms.reduce(|sum, term| self.add(&sum, &term)).expect("there is a value")
    }

    /// The cyclic convolution of the values with as many powers of `w`.
    fn convolve_with_powers(
        &self,
        values: &[Self::Element],
        powers: &[usize],
    ) -> Vec<Self::Element> {
        let len = values.len();
        (0..len)
            .map(|k| self.combine(values, (0..len).map(|j| powers[(k + len - j) % len])))
            .collect()
    }
}
