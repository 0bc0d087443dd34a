//! Floats as decimal digits, and the directives that lay them out.

use super::control::Parameter;
use super::fields::{Settings, padded_left, repeated};
use crate::expr::Expr;

/// `0.digits` times ten to the power `point`. The digits neither start nor end with a zero.
#[derive(Clone)]
pub struct Decimal {
    is_negative: bool,
    digits: String,
    point: i64,
}

/// Keeps the arithmetic on counts of digits from overflowing; no such count fits in memory.
fn bounded(count: i64) -> i64 {
    count.clamp(-(1 << 50), 1 << 50)
}

fn zeros(count: i64) -> String {
    repeated('0', count.max(0) as usize)
}

impl Settings {
    fn places(&self, index: usize) -> Option<i64> {
        self.number(index).map(|places| bounded(places).max(0))
    }

    /// Pads to the width, which is parameter 0, or fills it with the overflow character. That is
    /// parameter `overflow`, and the padding comes next.
    fn fitted(&self, text: String, overflow: usize) -> String {
        match (self.count(0), self.character(overflow)) {
            (Some(width), Some(mark)) if text.chars().count() > width => repeated(mark, width),
            (width, _) => padded_left(text, width, self.character(overflow + 1).unwrap_or(' ')),
        }
    }

    /// A number below 1 gets its leading zero if there is room.
    fn joined(&self, sign: &str, (whole, fraction): (String, String), suffix: &str) -> String {
        let length = sign.len() + fraction.len() + suffix.len() + 1;
        let has_zero = whole.is_empty()
            && (fraction.is_empty() || self.count(0).is_none_or(|width| length < width));
        format!("{sign}{}{whole}.{fraction}{suffix}", if has_zero { "0" } else { "" })
    }
}

fn exponent_text(mark: char, exponent: i64, least_digits: Option<usize>) -> String {
    let digits = padded_left(exponent.unsigned_abs().to_string(), least_digits, '0');
    format!("{mark}{}{digits}", if exponent < 0 { '-' } else { '+' })
}

impl Decimal {
    /// The digits with which a float or a big float prints.
    pub fn of(number: &Expr) -> Option<Decimal> {
        let (digits, exponent) = match number {
            Expr::Float(x) => {
                let text = format!("{:e}", x.abs());
                let (mantissa, exponent) = text.split_once('e')?;
                (mantissa.replace('.', ""), exponent.parse().ok()?)
            }
            Expr::BigFloat(x) => x.to_decimal(x.digits()),
            _ => return None,
        };
        let digits = digits.trim_end_matches('0').to_owned();
        Some(Decimal { is_negative: number.is_negative_number(), digits, point: exponent + 1 })
    }

    /// Times a power of ten.
    fn shifted(&self, power: i64) -> Decimal {
        Decimal { point: self.point + power, ..self.clone() }
    }

    /// To this many digits after the point, with halves away from zero.
    fn rounded(&self, places: i64) -> Decimal {
        let kept = self.point + places;
        let mut rounded = self.clone();
        rounded.digits.truncate(kept.max(0) as usize);
        if kept >= 0
            && self.digits.as_bytes().get(kept as usize).is_some_and(|&digit| digit >= b'5')
        {
            rounded.digits.truncate(rounded.digits.trim_end_matches('9').len());
            let last = rounded.digits.pop();
            rounded.digits.push(last.map_or('1', |digit| char::from(digit as u8 + 1)));
            rounded.point += i64::from(last.is_none());
        }
        rounded.digits.truncate(rounded.digits.trim_end_matches('0').len());
        rounded
    }

    /// How many digits stand before the point.
    fn whole_length(&self) -> i64 {
        if self.digits.is_empty() { 0 } else { self.point.max(0) }
    }

    /// How many digits stand after the point; at least one is shown.
    fn fraction_length(&self) -> i64 {
        if self.digits.is_empty() { 1 } else { (self.digits.len() as i64 - self.point).max(1) }
    }

    /// The digits before the point, and this many after it.
    fn split(&self, places: i64) -> (String, String) {
        let rounded = self.rounded(places);
        let before = rounded.whole_length();
        let mut text = zeros((-rounded.point).min(places)) + &rounded.digits;
        text += &zeros(before + places - text.len() as i64);
        let fraction = text.split_off(before as usize);
        (text, fraction)
    }

    /// As many places as the digits need and the width allows, beside `others` more characters.
    fn places_within(&self, width: Option<i64>, others: usize) -> i64 {
        let room = width
            .map_or(i64::MAX, |width| (width - others as i64 - self.whole_length() - 1).max(0));
        let rounded = self.rounded(room.min(self.fraction_length()));
        let carry = rounded.whole_length() - self.whole_length();
        rounded.fraction_length().min((room - carry).max(0))
    }

    /// `~width,places,scale,overflow,paddingF`
    pub fn fixed_field(&self, settings: &Settings) -> String {
        let (scaled, sign) = (
            self.shifted(bounded(settings.number(2).unwrap_or(0))),
            settings.sign(self.is_negative),
        );
        let places = settings
            .places(1)
            .unwrap_or_else(|| scaled.places_within(settings.places(0), sign.len()));
        settings.fitted(settings.joined(sign, scaled.split(places), ""), 3)
    }

    /// `~width,places,exponent digits,scale,overflow,padding,markE`
    pub fn exponential_field(&self, settings: &Settings) -> String {
        let (scale, sign) =
            (bounded(settings.number(3).unwrap_or(1)), settings.sign(self.is_negative));
        let mut exponent = if self.digits.is_empty() { 0 } else { self.point - scale };
        let suffix = |exponent| {
            exponent_text(settings.character(6).unwrap_or('e'), exponent, settings.count(2))
        };
        let mantissa = self.shifted(-exponent);
        let places = match settings.places(1) {
            Some(places) if scale > 0 => (places - scale + 1).max(0),
            Some(places) => places,
            None => mantissa.places_within(settings.places(0), sign.len() + suffix(exponent).len()),
        };
        let mut mantissa = mantissa.rounded(places);
        if !mantissa.digits.is_empty() && mantissa.point > scale {
            (mantissa, exponent) = (mantissa.shifted(-1), exponent + 1);
        }
        settings.fitted(settings.joined(sign, mantissa.split(places), &suffix(exponent)), 4)
    }

    /// Like `~E`, but in fixed form where that shows the same digits.
    pub fn general_field(&self, settings: &Settings) -> String {
        const MOST_WHOLE_DIGITS: i64 = 7;
        let magnitude = if self.digits.is_empty() { 0 } else { self.point };
        let needed = (self.digits.len() as i64).max(magnitude.min(MOST_WHOLE_DIGITS)).max(1);
        let digits = settings.places(1).unwrap_or(needed);
        if !(0..=digits).contains(&magnitude) {
            return self.exponential_field(settings);
        }
        let blank = settings.places(2).unwrap_or(2) + 2;
        let given = |index| settings.parameters.get(index).copied().unwrap_or(Parameter::Omitted);
        let width =
            settings.places(0).map_or(Parameter::Omitted, |width| Parameter::Number(width - blank));
        let parameters = vec![
            width,
            Parameter::Number(digits - magnitude),
            Parameter::Omitted,
            given(4),
            given(5),
        ];
        self.fixed_field(&Settings { parameters, ..*settings }) + &repeated(' ', blank as usize)
    }

    /// `~places,whole digits,width,padding$`
    pub fn money_field(&self, settings: &Settings) -> String {
        let (whole, fraction) = self.split(settings.places(0).unwrap_or(2));
        let amount =
            format!("{}.{fraction}", padded_left(whole, settings.count(1).or(Some(1)), '0'));
        let (sign, padding) =
            (settings.sign(self.is_negative), settings.character(3).unwrap_or(' '));
        if settings.colon {
            return sign.to_owned()
                + &padded_left(
                    amount,
                    settings.count(2).map(|width| width.saturating_sub(sign.len())),
                    padding,
                );
        }
        padded_left(sign.to_owned() + &amount, settings.count(2), padding)
    }

    /// `~width,places,exponent digits,exponent,overflow,paddingH`
    pub fn big_float_field(&self, settings: &Settings) -> String {
        let exponent = bounded(settings.number(3).unwrap_or(0));
        let has_exponent = exponent != 0 || settings.count(2).is_some();
        let suffix = if has_exponent {
            exponent_text('b', exponent, settings.count(2))
        } else {
            String::new()
        };
        let mantissa = self.shifted(-exponent);
        let digits = mantissa.split(settings.places(1).unwrap_or(mantissa.fraction_length()));
        settings.fitted(settings.joined(settings.sign(self.is_negative), digits, &suffix), 4)
    }
}
