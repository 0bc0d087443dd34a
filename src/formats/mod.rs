//! Bytes to values and back.

pub mod letters;
pub mod printf;
pub mod table;
