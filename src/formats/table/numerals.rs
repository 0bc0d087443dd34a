//! Numbers as they are written in data: with either decimal mark, and with grouped thousands.

use std::borrow::Cow;

use super::cells::{Row, is_space};
use super::{Datum, TableError};
use crate::number::{Integer, Rational};
use crate::syntax::plain_char;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// A number in plain parts: the signed whole digits, and what follows them.
struct Numeral<'a> {
    whole: Cow<'a, str>,
    fraction: &'a str,
    /// Its letter and its signed digits.
    exponent: Option<(char, &'a str)>,
}

/// Writes typeset signs and digits in ASCII, and `×10⁻³` as `e-3`.
fn plain(text: &str) -> Cow<'_, str> {
    let text = text.trim_matches(is_space);
    if text.is_ascii() && !text.contains('^') {
        return text.into();
    }
    let (mut plain, mut raised) = (String::new(), false);
    for letter in text.chars() {
        let was_raised = std::mem::replace(&mut raised, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻".contains(letter));
        if raised && !was_raised {
            plain.push('^');
        }
        plain.push(match letter {
            '０'..='９' => char::from(b'0' + (letter as u32 - '０' as u32) as u8),
            '．' => '.',
            '－' => '-',
            _ if is_space(letter) => ' ',
            _ => plain_char(letter),
        });
    }
    plain.replace(" * ", "*").replace("*10^", "e").into()
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    !digits.is_empty() && is_digits(digits)
}

fn numeral(text: &str, mark: DecimalMark) -> Option<Numeral<'_>> {
    let (decimal, grouping) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (mantissa, exponent) = match text.find(['e', 'E', 'd', 'D', 'b', 'B']) {
        Some(at) => (&text[..at], Some((char::from(text.as_bytes()[at]), &text[at + 1..]))),
        None => (text, None),
    };
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    let digits = whole.strip_prefix(['-', '+']).unwrap_or(whole);
    let whole = match digits.chars().find(|letter| !letter.is_ascii_digit()) {
        None if digits.is_empty() && fraction.is_empty() => return None,
        None => Cow::from(whole),
        Some(gap) if [grouping, ' ', '\''].contains(&gap) && is_grouped(digits, gap) => {
            whole.replace(gap, "").into()
        }
        Some(_) => return None,
    };
    let sound = is_digits(fraction) && exponent.is_none_or(|(_, power)| is_integer(power));
    sound.then_some(Numeral { whole, fraction, exponent })
}

fn is_grouped(digits: &str, gap: char) -> bool {
    let mut groups = digits.split(gap);
    let leads =
        |first: &str| (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
    groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3 && is_digits(group))
}

/// The real and the imaginary part of `1+2i`, `(1.0-2.0j)` or `2j`, with their signs.
fn complex_parts(text: &str) -> Option<[String; 2]> {
    let inner = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let both = inner.strip_suffix(['i', 'j'])?.replace("+-", "-");
    let starts_part = |&(at, _): &(usize, &str)| !both[..at].ends_with(['e', 'E']);
    let at = both.rmatch_indices(['+', '-']).find(starts_part).map_or(0, |(at, _)| at);
    let (real, imaginary) = (both[..at].trim(), both[at..].replacen(' ', "", 1));
    Some(match (real, &*imaginary) {
        ("", _) => ["0".to_owned(), imaginary],
        (_, "+" | "-") => [real.to_owned(), imaginary + "1"],
        _ => [real.to_owned(), imaginary],
    })
}

pub fn is_complex(text: &str) -> bool {
    let is_part = |part: &String| {
        [DecimalMark::Point, DecimalMark::Comma].iter().any(|&mark| numeral(part, mark).is_some())
    };
    complex_parts(&plain(text)).is_some_and(|parts| parts.iter().all(is_part))
}

fn hexadecimal(text: &str) -> Option<Integer> {
    let size = text.strip_prefix(['-', '+']).unwrap_or(text);
    let digits = size.strip_prefix("0x").or(size.strip_prefix("0X"))?;
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    let limb = |digits| u64::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
    let limbs = digits.as_bytes().rchunks(16).map(limb).collect::<Option<Vec<_>>>()?;
    Some(Integer::from_limbs(text.starts_with('-'), &limbs))
}

pub fn has_shape(text: &str, mark: DecimalMark) -> bool {
    let text = plain(text);
    match complex_parts(&text) {
        Some(parts) => parts.iter().all(|part| numeral(part, mark).is_some()),
        None => numeral(&text, mark).is_some(),
    }
}

pub fn value(text: &str, mark: DecimalMark) -> Option<Datum> {
    let text = plain(text);
    if is_formula(&text) {
        return Some(Datum::Formula(text.into_owned()));
    }
    match complex_parts(&text) {
        Some([re, im]) => Some(Datum::Complex(Box::new([real(&re, mark)?, real(&im, mark)?]))),
        None => hexadecimal(&text).map(|n| Datum::Exact(n.into())).or_else(|| real(&text, mark)),
    }
}

fn real(text: &str, mark: DecimalMark) -> Option<Datum> {
    let integer = |text: &str| text.trim_start_matches('+').parse::<Integer>().ok();
    if let Some((above, below)) =
        text.split_once('/').filter(|(above, below)| is_integer(above) && is_digits(below))
    {
        let below = integer(below).filter(|below| !below.is_zero())?;
        return Some(Datum::Exact(Rational::new(integer(above)?, below)));
    }
    let Numeral { whole, fraction, exponent } = numeral(text, mark)?;
    match exponent {
        None if fraction.is_empty() => Some(Datum::Exact(integer(&whole)?.into())),
        Some(('b' | 'B', power)) => Some(Datum::Formula(format!("{whole}.{fraction}b{power}"))),
        _ => {
            let power = exponent.map_or("0", |(_, power)| power);
            let float = format!("{whole}.{fraction}e{power}").parse::<f64>().ok();
            float.filter(|float| float.is_finite()).map(Datum::Float)
        }
    }
}

/// An exact or complex constant as `write_data` writes it, such as `1.5-2*%i` or `sqrt(2)/2`.
pub fn is_formula(text: &str) -> bool {
    const CONSTANTS: [&str; 4] = ["%i", "%pi", "%e", "sqrt("];
    if !text.contains(['%', '(']) || !CONSTANTS.iter().any(|name| text.contains(name)) {
        return false;
    }
    let rest = CONSTANTS.iter().fold(text.to_owned(), |rest, name| rest.replace(name, ""));
    rest.chars().all(|letter| letter.is_ascii_digit() || "+-*/^().eEb".contains(letter))
}

/// Whether it was surely meant as a number, be it a well-written one or not. A date is not one.
pub fn is_number_like(text: &str) -> bool {
    let text = plain(text);
    if is_integer(&text) || is_formula(&text) || is_complex(&text) || hexadecimal(&text).is_some() {
        return true;
    }
    let core = text.trim_matches(|letter| "+-()$€£% ".contains(letter));
    let is_date =
        core.matches('/').count() == 2 || core.matches('-').count() == 2 || is_dotted_date(core);
    let in_number = |letter: char| letter.is_ascii_digit() || ".,' +-/^*eEdDbB".contains(letter);
    let starts_well =
        core.trim_start_matches(['.', ',']).starts_with(|letter: char| letter.is_ascii_digit());
    starts_well && !is_date && core.chars().all(in_number)
}

fn is_dotted_date(text: &str) -> bool {
    matches!(text.split('.').map(str::len).collect::<Vec<_>>()[..], [1 | 2, 1 | 2, 2 | 4])
}

/// What programs write where they have no number.
pub fn is_missing_mark(text: &str) -> bool {
    const MARKS: &str = "nan na n/a null none inf infinity ∞ #n/a #div/0! #value! #ref! #num! \
        #name? #getting_data nan(ind) 1.#inf 1.#ind 1.#qnan [-inf] ... …";
    let is_mark = |text: &str| {
        let text = text.strip_prefix(['-', '+']).unwrap_or(text);
        // `nA` is a unit and `Na` an element.
        MARKS.split(' ').any(|mark| mark.eq_ignore_ascii_case(text)) && !matches!(text, "nA" | "Na")
    };
    // As `#SPILL!` and `#WERT!` are.
    let is_error = text.len() > 4
        && text.starts_with('#')
        && text.ends_with(['!', '?'])
        && !text.contains(|letter: char| letter.is_lowercase() || letter == ' ');
    is_mark(text)
        || is_error
        || text.len() > 2 && text.bytes().all(|byte| byte == b'#')
        || complex_parts(text).is_some_and(|parts| {
            text.contains(['+', '-']) && parts.iter().any(|part| is_mark(part))
        })
}

/// As `1,234` and `1.234` are.
pub fn is_ambiguous(text: &str) -> bool {
    text.contains(['.', ','])
        && has_shape(text, DecimalMark::Point)
        && has_shape(text, DecimalMark::Comma)
}

/// The decimal mark, if some number can be read in only one way.
pub fn decimal_mark(rows: &[&Row]) -> Result<Option<DecimalMark>, TableError> {
    let witness = |mark, other| {
        let settles = |text: &str| {
            text.contains(['.', ',']) && has_shape(text, mark) && !has_shape(text, other)
        };
        rows.iter().find(|row| row.cells.iter().any(|cell| settles(cell.text))).map(|row| row.line)
    };
    use DecimalMark::{Comma, Point};
    match (witness(Point, Comma), witness(Comma, Point)) {
        (Some(point_line), Some(comma_line)) => {
            Err(TableError::MixedMarks { point_line, comma_line })
        }
        (point, comma) => Ok(point.map(|_| Point).or(comma.map(|_| Comma))),
    }
}

/// Whether a line has a number like `1 234`, with a no-break or thin space inside.
pub fn may_group_by_spaces(line: &str) -> bool {
    let is_grouped = |word: &str| {
        word.trim_matches(is_space).contains(is_space)
            && [DecimalMark::Point, DecimalMark::Comma].iter().any(|&mark| has_shape(word, mark))
    };
    !line.is_ascii() && line.split_ascii_whitespace().any(is_grouped)
}
