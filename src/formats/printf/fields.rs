//! The directives that show one value, and their parameters.

use itertools::Itertools;

use super::control::Parameter;
use super::decimal::Decimal;
use super::{Printer, letter_of, words};
use crate::expr::{Expr, Result};
use crate::limits::require_memory;
use crate::number::Integer;

/// The parameters and modifiers of a directive. A parameter of the wrong kind counts as omitted.
pub struct Settings {
    pub parameters: Vec<Parameter>,
    pub colon: bool,
    pub at: bool,
}

pub fn repeated(letter: char, count: usize) -> String {
    require_memory(2.0 * count as f64 * letter.len_utf8() as f64);
    letter.to_string().repeat(count)
}

pub fn padded_left(text: String, width: Option<usize>, padding: char) -> String {
    repeated(padding, width.unwrap_or(0).saturating_sub(text.chars().count())) + &text
}

impl Settings {
    pub fn number(&self, index: usize) -> Option<i64> {
        if let Some(&Parameter::Number(number)) = self.parameters.get(index) {
            Some(number)
        } else {
            None
        }
    }

    pub fn count(&self, index: usize) -> Option<usize> {
        self.number(index).map(|number| number.max(0) as usize)
    }

    pub fn character(&self, index: usize) -> Option<char> {
        if let Some(&Parameter::Character(letter)) = self.parameters.get(index) {
            Some(letter)
        } else {
            None
        }
    }

    pub fn sign(&self, is_negative: bool) -> &'static str {
        match (is_negative, self.at) {
            (true, _) => "-",
            (false, true) => "+",
            (false, false) => "",
        }
    }

    /// How many spaces `~t` writes from a column.
    pub fn tabulation(&self, column: usize) -> usize {
        let (target, step) = (self.count(0).unwrap_or(1), self.count(1).unwrap_or(1));
        match (self.at, step) {
            (true, _) => (column + target).next_multiple_of(step.max(1)) - column,
            _ if column < target => target - column,
            (_, 0) => 0,
            _ => step - (column - target) % step,
        }
    }

    /// Pads between segments, by the parameters width, step, least padding and its character.
    pub fn spread(&self, segments: &[String]) -> String {
        let gaps = segments.len().saturating_sub(1).max(1);
        let length: usize = segments.iter().map(|segment| segment.chars().count()).sum();
        let least = self.count(2).unwrap_or(0).saturating_mul(gaps);
        let missing = self.count(0).unwrap_or(0).saturating_sub(length).saturating_sub(least);
        let total =
            least.saturating_add(missing.next_multiple_of(self.count(1).unwrap_or(1).max(1)));
        let gap = |index: usize| {
            repeated(
                self.character(3).unwrap_or(' '),
                total / gaps + usize::from(gaps - index <= total % gaps),
            )
        };
        segments.iter().cloned().interleave((0..gaps).map(gap)).collect()
    }

    fn padded(&self, text: String) -> String {
        self.spread(&if self.at { [String::new(), text] } else { [text, String::new()] })
    }
}

/// Gives `None` for a value that it cannot show.
type FieldWriter = fn(&Printer, &Expr, &Settings) -> Result<Option<String>>;

pub fn for_letter(letter: char) -> Option<FieldWriter> {
    Some(match letter {
        'a' => |printer, value, settings| Ok(Some(settings.padded(printer.bare(value)))),
        's' => |printer, value, settings| {
            Ok(Some(settings.padded(printer.text(&Expr::string(printer.bare(value))))))
        },
        'm' => |printer, value, _| Ok(Some((printer.draw)(value))),
        'c' => {
            |_, value, settings| letter_of(value).map(|letter| Some(character(letter, settings)))
        }
        'p' => |_, value, settings| Ok(Some(plural(value, settings).to_owned())),
        'b' => |_, value, settings| Ok(whole(value).map(|n| digits(&n, 2, settings, 0))),
        'o' => |_, value, settings| Ok(whole(value).map(|n| digits(&n, 8, settings, 0))),
        'd' => |_, value, settings| Ok(whole(value).map(|n| digits(&n, 10, settings, 0))),
        'x' => |_, value, settings| Ok(whole(value).map(|n| digits(&n, 16, settings, 0))),
        'r' => |_, value, settings| Ok(whole(value).and_then(|n| radix(&n, settings))),
        'f' => {
            |printer, value, settings| Ok(real(printer, value)?.map(|x| x.fixed_field(settings)))
        }
        'e' => |printer, value, settings| {
            Ok(real(printer, value)?.map(|x| x.exponential_field(settings)))
        },
        'g' => {
            |printer, value, settings| Ok(real(printer, value)?.map(|x| x.general_field(settings)))
        }
        '$' => {
            |printer, value, settings| Ok(real(printer, value)?.map(|x| x.money_field(settings)))
        }
        'h' => |printer, value, settings| {
            Ok(Decimal::of(&printer.cx.to_big_float(value)?).map(|x| x.big_float_field(settings)))
        },
        _ => return None,
    })
}

fn real(printer: &Printer, value: &Expr) -> Result<Option<Decimal>> {
    Ok(Decimal::of(&if value.is_inexact() { value.clone() } else { printer.cx.to_float(value)? }))
}

/// Any other number loses its fraction, as in Maxima.
fn whole(value: &Expr) -> Option<Integer> {
    value.general().exact_value().map(|exact| exact.numer().div_rem(exact.denom()).0)
}

fn character(letter: char, settings: &Settings) -> String {
    let name = match letter {
        ' ' => Some("Space"),
        '\n' => Some("Newline"),
        '\t' => Some("Tab"),
        _ => None,
    };
    let name =
        name.filter(|_| settings.colon || settings.at).map_or(letter.to_string(), str::to_owned);
    if settings.at && !settings.colon { format!("#\\{name}") } else { name }
}

fn plural(value: &Expr, settings: &Settings) -> &'static str {
    match (value.is_one(), settings.at) {
        (true, false) => "",
        (false, false) => "s",
        (true, true) => "y",
        (false, true) => "ies",
    }
}

/// The parameters from `first` on are width, padding, the mark between groups, and their length.
fn digits(number: &Integer, radix: u32, settings: &Settings, first: usize) -> String {
    let size = number.abs();
    let mut text = if radix == 10 {
        size.to_string()
    } else {
        size.to_bigint().to_str_radix(radix).to_uppercase()
    };
    if settings.colon {
        let groups = text.as_bytes().rchunks(settings.count(first + 3).unwrap_or(3).max(1)).rev();
        text = groups
            .map(String::from_utf8_lossy)
            .join(&settings.character(first + 2).unwrap_or(',').to_string());
    }
    let signed = settings.sign(number.is_negative()).to_owned() + &text;
    padded_left(signed, settings.count(first), settings.character(first + 1).unwrap_or(' '))
}

fn radix(number: &Integer, settings: &Settings) -> Option<String> {
    match (settings.number(0), settings.at, settings.colon) {
        (Some(radix @ 2..=36), ..) => Some(digits(number, radix as u32, settings, 1)),
        (Some(_), ..) => None,
        (None, true, is_additive) => words::roman(number.to_usize()?, is_additive),
        (None, false, true) => words::ordinal(number),
        (None, false, false) => words::cardinal(number),
    }
}
