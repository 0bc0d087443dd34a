//! What the modular algorithms share: working fields, images of polynomials in them, sparse
//! interpolation, and the way back to the integers.

mod extension;
mod field;
mod image;
mod probe;
mod reconstruction;

pub(super) use field::with_field;
pub use field::{ImageField, WorkingField};
pub use image::Image;
pub use probe::Probe;
pub use reconstruction::Reconstruction;

/// Past this degree, a polynomial is not spread into a list of all its coefficients.
pub const MAX_DENSE_DEGREE: usize = 1 << 22;

/// Every modular algorithm checks its result, so the seed decides only how long it takes.
pub fn seeded_rng() -> fastrand::Rng {
    fastrand::Rng::with_seed(1)
}
