pub mod laws;
pub mod transcript;
