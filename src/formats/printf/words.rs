//! Integers in English words and in Roman numerals.

use crate::number::Integer;

const UNITS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen \
    fourteen fifteen sixteen seventeen eighteen nineteen";
const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
const THOUSANDS: &str = "thousand million billion trillion quadrillion quintillion sextillion \
    septillion octillion nonillion decillion undecillion duodecillion tredecillion \
    quattuordecillion quindecillion sexdecillion septendecillion octodecillion novemdecillion \
    vigintillion";

fn word(list: &str, index: usize) -> Option<String> {
    list.split(' ').nth(index).map(str::to_owned)
}

/// The words for 1 to 999.
fn below_thousand(number: usize) -> Option<String> {
    match (number / 100, number % 100) {
        (0, ..20) => word(UNITS, number),
        (0, _) if number.is_multiple_of(10) => word(TENS, number / 10 - 2),
        (0, _) => Some(word(TENS, number / 10 - 2)? + "-" + &word(UNITS, number % 10)?),
        (hundreds, 0) => Some(word(UNITS, hundreds)? + " hundred"),
        (hundreds, rest) => Some(word(UNITS, hundreds)? + " hundred " + &below_thousand(rest)?),
    }
}

/// `None` for a number too large to have a name.
pub fn cardinal(number: &Integer) -> Option<String> {
    if number.is_zero() {
        return word(UNITS, 0);
    }
    let mut words = Vec::from_iter(number.is_negative().then(|| "minus".to_owned()));
    for (power, group) in number.abs().to_string().as_bytes().rchunks(3).enumerate().rev() {
        let value = group.iter().fold(0, |value, digit| 10 * value + usize::from(digit - b'0'));
        if value > 0 {
            words.push(below_thousand(value)?);
            if power > 0 {
                words.push(word(THOUSANDS, power - 1)?);
            }
        }
    }
    Some(words.join(" "))
}

pub fn ordinal(number: &Integer) -> Option<String> {
    const ENDINGS: [(&str, &str); 9] = [
        ("one", "first"),
        ("two", "second"),
        ("three", "third"),
        ("five", "fifth"),
        ("eight", "eighth"),
        ("nine", "ninth"),
        ("twelve", "twelfth"),
        ("y", "ieth"),
        ("", "th"),
    ];
    let words = cardinal(number)?;
    ENDINGS.iter().find_map(|(old, new)| Some(words.strip_suffix(old)?.to_owned() + new))
}

/// The additive style writes 4 as IIII.
pub fn roman(mut number: usize, is_additive: bool) -> Option<String> {
    const NUMERALS: &str = "M CM D CD C XC L XL X IX V IV I";
    const VALUES: [usize; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    if !(1..if is_additive { 5000 } else { 4000 }).contains(&number) {
        return None;
    }
    let mut text = String::new();
    for (numeral, value) in
        NUMERALS.split(' ').zip(VALUES).filter(|(numeral, _)| !is_additive || numeral.len() == 1)
    {
        text += &numeral.repeat(number / value);
        number %= value;
    }
    Some(text)
}
