pub mod known_values;
pub mod laws;
pub mod transcript;
