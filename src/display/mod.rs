//! Values as text and pictures.

mod abridge;
pub mod explain;
pub mod fourier;
mod linear;
mod notation;
mod numbers;
pub mod plot;
mod pretty;
mod shape;
pub mod tex;

pub use abridge::{abridged, length_within, size_in_words};
pub use linear::{Style, linear};
pub use notation::{Notation, keyword_clauses, notation};
pub use numbers::float_text;
pub use pretty::pretty;
