//! Joining, cutting and changing strings. Positions count characters from 1.

use super::characters::character;
use super::{TextError, offset, span};
use crate::eval::{Builtin, Reader, Session};
use crate::expr::{Expr, List, Result};
use crate::formats::letters::{lowercase, uppercase};
use crate::limits::require_memory;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("stringp(e)", |_, args| Ok(args[0].as_str().is_some().into()))
        .about("Whether this is a string.")
        .examples(&[("[stringp(\"a\"), stringp(a)]", "[true,false]")]),
    Builtin::function("concat(atom, ...)", concat)
        .about("Joins atoms: into a name if the first is a name, and otherwise into a string.")
        .examples(&[("[concat(f, 1), concat(1, f)]", "[f1,\"1f\"]")]),
    Builtin::function("sconcat(...)", |s, args| Ok(joined(s, args, "")))
        .about("Joins strings and the texts of other values into a string.")
        .examples(&[("sconcat(\"p = \", x^2)", "\"p = x^2\"")]),
    Builtin::function("simplode(list, [separator])", simplode)
        .about("Joins the elements of a list as `sconcat` does, with a separator between them.")
        .examples(&[("simplode([1,x^2], \", \")", "\"1, x^2\"")]),
    Builtin::function("smake(count, character)", smake)
        .about("A string of one character, repeated.")
        .examples(&[("smake(3, \"-\")", "\"---\"")]),
    Builtin::function("scopy(string)", |_, args| args[0].want_str().map(Expr::string))
        .about("An equal string.")
        .examples(&[("scopy(\"a\")", "\"a\"")]),
    Builtin::function("slength(string)", |_, args| Ok(args[0].want_str()?.chars().count().into()))
        .about("The number of characters in a string.")
        .examples(&[("slength(\"naïve\")", "5")]),
    Builtin::function("charat(string, position)", charat)
        .about("The character at a position, counted from 1.")
        .examples(&[("charat(\"αβγ\", 2)", "\"β\"")]),
    Builtin::function("charlist(string)", charlist)
        .about("The list of the characters of a string.")
        .examples(&[("charlist(\"ab\")", "[\"a\",\"b\"]")]),
    Builtin::function("sexplode(string)", charlist)
        .about("The same as `charlist`.")
        .examples(&[("sexplode(\"\")", "[]")]),
    Builtin::function("substring(string, start, [end])", substring)
        .about("The characters from `start` to just before `end`.")
        .examples(&[("substring(\"twiddle\", 2, 5)", "\"wid\"")]),
    Builtin::function("sinsert(piece, string, position)", sinsert)
        .about("A string with a piece put in before a position.")
        .examples(&[("sinsert(\"-\", \"ab\", 2)", "\"a-b\"")]),
    Builtin::function("sreverse(string)", |_, args| {
        Ok(Expr::string(String::from_iter(args[0].want_str()?.chars().rev())))
    })
    .about("The characters in the opposite order.")
    .examples(&[("sreverse(\"abc\")", "\"cba\"")]),
    Builtin::function("ssort(string, [before])", ssort)
        .about("The characters sorted by their codes, or by a test such as `cgreaterp`.")
        .examples(&[("ssort(\"banana\")", "\"aaabnn\"")]),
    Builtin::function("supcase(string, [start], [end])", |_, args| recased(args, uppercase))
        .about("A string in capitals, or with those from `start` to just before `end` so.")
        .examples(&[("supcase(\"élan\", 1, 2)", "\"Élan\"")]),
    Builtin::function("sdowncase(string, [start], [end])", |_, args| recased(args, lowercase))
        .about("A string in small letters.")
        .examples(&[("sdowncase(\"FFT\")", "\"fft\"")]),
    Builtin::function("sinvertcase(string, [start], [end])", |_, args| recased(args, inverted))
        .about("A string with capitals and small letters exchanged.")
        .examples(&[("sinvertcase(\"aB\")", "\"Ab\"")]),
    Builtin::function("strim(characters, string)", |_, args| {
        trimmed(args, |text, set| text.trim_matches(set))
    })
    .about("A string without any of these characters at its ends.")
    .examples(&[("strim(\"[] \", \"[ a ]\")", "\"a\"")]),
    Builtin::function("striml(characters, string)", |_, args| {
        trimmed(args, |text, set| text.trim_start_matches(set))
    })
    .about("A string without any of these characters at its start.")
    .examples(&[("striml(\"0\", \"0070\")", "\"70\"")]),
    Builtin::function("strimr(characters, string)", |_, args| {
        trimmed(args, |text, set| text.trim_end_matches(set))
    })
    .about("A string without any of these characters at its end.")
    .examples(&[("strimr(\"0\", \"0070\")", "\"007\"")]),
    Builtin::function("parse_string(string)", |s, args| {
        parsed(s, &args[0]).and_then(|code| s.simplify(&code))
    })
    .about("The first expression in a string, not evaluated.")
    .examples(&[("x: 2$ parse_string(\"x+1\")", "x+1")]),
    Builtin::function("eval_string(string)", |s, args| {
        parsed(s, &args[0]).and_then(|code| s.eval(&code))
    })
    .about("The value of the first expression in a string.")
    .examples(&[("x: 2$ eval_string(\"x+1\")", "3")]),
];

/// A string as it is, and any other value as it would be typed.
pub fn text_of(s: &Session, e: &Expr) -> String {
    e.as_str().map_or_else(|| s.text(e), str::to_owned)
}

fn joined(s: &Session, parts: &[Expr], separator: &str) -> Expr {
    let lengths =
        parts.iter().map(|part| (part.as_str().map_or(0, str::len) + separator.len()) as f64);
    require_memory(2.0 * lengths.sum::<f64>());
    let mut text = String::new();
    for (index, part) in parts.iter().enumerate() {
        text += if index > 0 { separator } else { "" };
        match part.as_str() {
            Some(own) => text += own,
            None => text += &s.text(part),
        }
    }
    Expr::string(text)
}

fn concat(s: &mut Session, args: &[Expr]) -> Result {
    let bare = |part: &Expr| match part.general() {
        Expr::Symbol(name) => Ok(Expr::string(name.to_string())),
        atom if atom.is_atom() => Ok(atom),
        other => Err(TextError::NotAtom(other).into()),
    };
    let text = joined(s, &args.iter().map(bare).collect::<Result<Vec<_>>>()?, "");
    Ok(if args[0].as_symbol().is_some() { Expr::symbol(text.want_str()?) } else { text })
}

fn simplode(s: &mut Session, args: &[Expr]) -> Result {
    Ok(joined(s, &args[0].want_items()?, args.get(1).map_or(Ok(""), Expr::want_str)?))
}

fn smake(_: &mut Session, args: &[Expr]) -> Result {
    let (count, letter) = (args[0].want_count()?, args[1].want_character()?);
    require_memory(count as f64 * letter.len_utf8() as f64);
    Ok(Expr::string(letter.to_string().repeat(count)))
}

fn charat(_: &mut Session, args: &[Expr]) -> Result {
    let text = args[0].want_str()?;
    let found = args[1].want_positive().ok().and_then(|position| text.chars().nth(position - 1));
    let outside =
        || TextError::Position { found: args[1].clone(), first: 1, last: text.chars().count() };
    Ok(character(found.ok_or_else(outside)?))
}

pub fn charlist(_: &mut Session, args: &[Expr]) -> Result {
    /// What a string of one character takes, counted in elements.
    const SIZE: f64 = 6.0;
    let text = args[0].want_str()?;
    List::require_room(SIZE * text.len() as f64);
    Ok(Expr::list(text.chars().map(character)))
}

fn substring(_: &mut Session, args: &[Expr]) -> Result {
    let text = args[0].want_str()?;
    Ok(Expr::string(&text[span(text, &args[1..])?]))
}

fn sinsert(_: &mut Session, args: &[Expr]) -> Result {
    let (piece, text) = (args[0].want_str()?, args[1].want_str()?);
    let (before, after) = text.split_at(offset(text, &args[2], 1)?);
    require_memory((piece.len() + text.len()) as f64);
    Ok(Expr::string([before, piece, after].concat()))
}

fn ssort(s: &mut Session, args: &[Expr]) -> Result {
    let letters = charlist(s, args)?;
    let before = args.get(1).cloned().unwrap_or(Expr::symbol("clessp"));
    let sorted = s.call_named("sort", &[letters, before])?;
    simplode(s, &[sorted])
}

fn inverted(letter: char) -> char {
    if letter.is_uppercase() { lowercase(letter) } else { uppercase(letter) }
}

fn recased(args: &[Expr], change: fn(char) -> char) -> Result {
    let text = args[0].want_str()?;
    let range = span(text, &args[1..])?;
    let changed = text
        .char_indices()
        .map(|(offset, letter)| if range.contains(&offset) { change(letter) } else { letter });
    Ok(Expr::string(String::from_iter(changed)))
}

fn trimmed(args: &[Expr], trim: for<'a> fn(&'a str, &[char]) -> &'a str) -> Result {
    let unwanted: Vec<char> = args[0].want_str()?.chars().collect();
    Ok(Expr::string(trim(args[1].want_str()?, &unwanted)))
}

fn parsed(s: &mut Session, text: &Expr) -> Result {
    let input = s.read(&mut Reader::unnamed(text.want_str()?.to_owned()));
    Ok(input.ok_or(TextError::NoExpression)??.code)
}
