//! Recognises the units of measurement in the row below a table's names.

const PREFIXES: &str = "f p n u µ μ m c d h k K M G T";
const SYMBOLS: &str = "s m g A K V W J N C F H T S Hz Pa Ω ohm Ohm bar mol cd lm lx l L eV Wh Ah VA \
    var Wb Bq Gy Sv B bit b Sa rad sr sec min h hr d yr deg degC degF ° °C °F % ‰ ppm ppb dB dBm \
    dBV dBA dBFS dBc Vpp Vrms rpm psi atm Torr Hg mmHg in ft lb mph px FS LSB au a.u. arb. Nm $ € £ 1 #";
const WORDS: &str = "second minute hour day year volt amp ampere watt ohm hertz degree radian meter \
    metre gram kelvin celsius pascal newton joule percent count sample sequence index unit linear";

/// Anything in brackets counts, and so do an empty cell and a dash.
pub fn is_unit(text: &str) -> bool {
    let is_bracketed = text.starts_with(['(', '[']) && text.ends_with([')', ']']);
    let mut factors = text.split(['/', '*', '·', ' ']).filter(|factor| !factor.is_empty());
    is_bracketed || text == "-" || text != "1" && factors.all(is_simple_unit)
}

fn is_simple_unit(text: &str) -> bool {
    let is_in = |list: &str, text: &str| list.split_whitespace().any(|known| known == text);
    let base = text.trim_end_matches(|letter| "^-⁻¹²³23".contains(letter));
    let word = text.to_lowercase();
    let word = word.strip_suffix('s').unwrap_or(&word);
    let prefixed_word = ["", "nano", "micro", "milli", "centi", "kilo", "mega"]
        .iter()
        .filter_map(|prefix| word.strip_prefix(prefix));
    let prefixed = PREFIXES.split(' ').filter_map(|prefix| base.strip_prefix(prefix));
    prefixed.chain([base]).any(|symbol| is_in(SYMBOLS, symbol))
        || prefixed_word.into_iter().any(|word| is_in(WORDS, word))
}
