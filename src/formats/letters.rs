//! Text counted and changed by characters.

use itertools::Itertools;

/// A letter whose capital is several characters stays as it is, so that positions do too.
pub fn uppercase(letter: char) -> char {
    letter.to_uppercase().exactly_one().unwrap_or(letter)
}

pub fn lowercase(letter: char) -> char {
    letter.to_lowercase().exactly_one().unwrap_or(letter)
}

/// The column in which `text` ends, if it starts in column `start`.
pub fn column_after(start: usize, text: &str) -> usize {
    match text.rsplit_once('\n') {
        Some((_, last_line)) => last_line.chars().count(),
        None => start + text.chars().count(),
    }
}
