//! Characters, which are strings of length 1, and their codes.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::convert::identity;

use num_bigint::{BigInt, Sign};

use super::TextError;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Wanted};
use crate::formats::letters::{lowercase, uppercase};

pub const BUILTINS: &[Builtin] = &[
    Builtin::variable("newline", || character('\n')).about("The character that ends a line."),
    Builtin::variable("space", || character(' ')).about("The space character."),
    Builtin::variable("tab", || character('\t')).about("The tab character."),
    Builtin::function("charp(e)", |_, args| Ok(args[0].want_character().is_ok().into()))
        .about("Whether this is a string of one character.")
        .examples(&[("[charp(\"é\"), charp(\"ab\")]", "[true,false]")]),
    Builtin::function("alphacharp(character)", |_, args| test(args, char::is_alphabetic))
        .about("Whether a character is a letter.")
        .examples(&[("alphacharp(\"λ\")", "true")]),
    Builtin::function("digitcharp(character)", |_, args| test(args, |c| c.is_ascii_digit()))
        .about("Whether a character is one of 0 to 9.")
        .examples(&[("digitcharp(\"7\")", "true")]),
    Builtin::function("alphanumericp(character)", |_, args| {
        test(args, |c| c.is_alphabetic() || c.is_ascii_digit())
    })
    .about("Whether a character is a letter or a digit.")
    .examples(&[("alphanumericp(\"_\")", "false")]),
    Builtin::function("constituent(character)", |_, args| test(args, is_constituent))
        .about("Whether a character is visible.")
        .examples(&[("constituent(space)", "false")]),
    Builtin::function("lowercasep(character)", |_, args| test(args, char::is_lowercase))
        .about("Whether a character is a small letter.")
        .examples(&[("lowercasep(\"a\")", "true")]),
    Builtin::function("uppercasep(character)", |_, args| test(args, char::is_uppercase))
        .about("Whether a character is a capital.")
        .examples(&[("uppercasep(\"a\")", "false")]),
    Builtin::function("cequal(a, b)", |_, args| compare(args, identity, Equal))
        .about("Whether two characters are the same.")
        .examples(&[("cequal(\"a\", \"A\")", "false")]),
    Builtin::function("clessp(a, b)", |_, args| compare(args, identity, Less))
        .about("Whether the first character has the smaller code.")
        .examples(&[("clessp(\"a\", \"B\")", "false")]),
    Builtin::function("cgreaterp(a, b)", |_, args| compare(args, identity, Greater))
        .about("Whether the first character has the greater code.")
        .examples(&[("cgreaterp(\"a\", \"B\")", "true")]),
    Builtin::function("cequalignore(a, b)", |_, args| compare(args, folded, Equal))
        .about("Like `cequal`, regardless of case.")
        .examples(&[("cequalignore(\"a\", \"A\")", "true")]),
    Builtin::function("clesspignore(a, b)", |_, args| compare(args, folded, Less))
        .about("Like `clessp`, regardless of case.")
        .examples(&[("clesspignore(\"a\", \"B\")", "true")]),
    Builtin::function("cgreaterpignore(a, b)", |_, args| compare(args, folded, Greater))
        .about("Like `cgreaterp`, regardless of case.")
        .examples(&[("cgreaterpignore(\"a\", \"B\")", "false")]),
    Builtin::function("cint(character)", |_, args| args[0].want_character().map(code))
        .about("The Unicode code of a character.")
        .examples(&[("cint(\"A\")", "65")]),
    Builtin::function("unicode(code)", |_, args| with_code(&args[0]).map(character))
        .about("The character that has a Unicode code.")
        .examples(&[("unicode(955)", "\"λ\"")]),
    Builtin::function("ascii(code)", |_, args| with_code(&args[0]).map(character))
        .about("The same as `unicode`.")
        .examples(&[("ascii(65)", "\"A\"")]),
    Builtin::function("unicode_to_utf8(code)", |_, args| {
        Ok(octet_list(with_code(&args[0])?.to_string().as_bytes()))
    })
    .about("The octets of a character in UTF-8.")
    .examples(&[("unicode_to_utf8(955)", "[206,187]")]),
    Builtin::function("utf8_to_unicode(octets)", |s, args| {
        octets_to_string(s, args)?.want_character().map(code)
    })
    .about("The code of the character that has these octets in UTF-8.")
    .examples(&[("utf8_to_unicode([206,187])", "955")]),
    Builtin::function("string_to_octets(string)", |_, args| {
        Ok(octet_list(args[0].want_str()?.as_bytes()))
    })
    .about("The octets of a string in UTF-8.")
    .examples(&[("string_to_octets(\"aé\")", "[97,195,169]")]),
    Builtin::function("octets_to_string(octets)", octets_to_string)
        .about("The string that has these octets in UTF-8.")
        .examples(&[("octets_to_string([72,105])", "\"Hi\"")]),
    Builtin::function("number_to_octets(n)", number_to_octets)
        .about("The digits of a natural number in base 256, highest first.")
        .examples(&[("number_to_octets(258)", "[1,2]")]),
    Builtin::function("octets_to_number(octets)", |_, args| {
        Ok(Expr::Int(BigInt::from_bytes_be(Sign::Plus, &octets(&args[0])?).into()))
    })
    .about("The number that has these digits in base 256.")
    .examples(&[("octets_to_number([1,2])", "258")]),
];

pub fn character(letter: char) -> Expr {
    Expr::string(letter)
}

/// The same for all the cases of a letter, of which Greek sigma has three.
pub fn folded(letter: char) -> char {
    uppercase(lowercase(letter))
}

pub fn is_constituent(letter: char) -> bool {
    !letter.is_whitespace() && !letter.is_control()
}

fn test(args: &[Expr], property: fn(char) -> bool) -> Result {
    Ok(property(args[0].want_character()?).into())
}

fn compare(args: &[Expr], key: fn(char) -> char, wanted: Ordering) -> Result {
    Ok((key(args[0].want_character()?).cmp(&key(args[1].want_character()?)) == wanted).into())
}

fn code(letter: char) -> Expr {
    Expr::int(u32::from(letter).into())
}

fn with_code(code: &Expr) -> Result<char> {
    let found = code.general().as_i64().and_then(|code| char::from_u32(code.try_into().ok()?));
    Ok(found.ok_or_else(|| TextError::NotCode(code.clone()))?)
}

pub(super) fn octets(list: &Expr) -> Result<Vec<u8>> {
    list.want_list()?.iter().map(|e| e.want_octet()).collect()
}

pub(super) fn octet_list(octets: &[u8]) -> Expr {
    crate::expr::List::require_room(octets.len() as f64);
    Expr::list(octets.iter().map(|&octet| Expr::int(octet.into())))
}

fn octets_to_string(_: &mut Session, args: &[Expr]) -> Result {
    Ok(Expr::string(String::from_utf8(octets(&args[0])?).map_err(|_| TextError::NotUtf8)?))
}

fn number_to_octets(_: &mut Session, args: &[Expr]) -> Result {
    match args[0].want_integer()?.to_bigint().to_bytes_be() {
        (Sign::Minus, _) => Err(Wanted::Natural.but_found(&args[0])),
        (_, octets) => Ok(octet_list(&octets)),
    }
}
