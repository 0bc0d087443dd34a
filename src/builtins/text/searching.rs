//! Comparing, searching, replacing in and splitting strings.

use std::ops::Range;

use itertools::Itertools;

use super::characters::{character, folded, is_constituent};
use super::span;
use super::strings::charlist;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Symbol};
use crate::limits::require_memory;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("sequal(a, b)", |_, args| Ok((args[0] == args[1]).into()))
        .about("Whether two strings are the same.")
        .examples(&[("sequal(\"a\", \"A\")", "false")]),
    Builtin::function("sequalignore(a, b)", sequalignore)
        .about("Whether two strings are the same but for case.")
        .examples(&[("sequalignore(\"é\", \"É\")", "true")]),
    Builtin::function("smismatch(a, b, [same])", smismatch)
        .about("The first position at which two strings differ, or `false`.")
        .examples(&[("smismatch(\"seven\", \"seventh\")", "6")]),
    Builtin::function("sposition(character, string)", |s, args| args[0].want_character().and_then(|_| ssearch(s, args)))
        .about("The first position of a character, or `false`.")
        .examples(&[("sposition(\"n\", \"banana\")", "3")]),
    Builtin::function("ssearch(piece, string, [same], [start], [end])", ssearch)
        .about("The first position of a piece, or `false`. `same` is `sequal`, `sequalignore` or another test of two strings.")
        .examples(&[("ssearch(\"AN\", \"banana\", sequalignore, 3)", "4")]),
    Builtin::function("ssubst(new, old, string, [same], [start], [end])", |s, args| replaced(s, args[0].want_str()?, &args[1..], usize::MAX))
        .about("A string with every occurrence of a piece replaced.")
        .examples(&[("ssubst(\"**\", \"^\", \"x^2+y^3\")", "\"x**2+y**3\"")]),
    Builtin::function("ssubstfirst(new, old, string, [same], [start], [end])", |s, args| replaced(s, args[0].want_str()?, &args[1..], 1))
        .about("A string with the first occurrence of a piece replaced.")
        .examples(&[("ssubstfirst(\"o\", \"a\", \"banana\")", "\"bonana\"")]),
    Builtin::function("sremove(piece, string, [same], [start], [end])", |s, args| replaced(s, "", args, usize::MAX))
        .about("A string without the occurrences of a piece.")
        .examples(&[("sremove(\"a\", \"banana\")", "\"bnn\"")]),
    Builtin::function("sremovefirst(piece, string, [same], [start], [end])", |s, args| replaced(s, "", args, 1))
        .about("A string without the first occurrence of a piece.")
        .examples(&[("sremovefirst(\"a\", \"banana\")", "\"bnana\"")]),
    Builtin::function("split(string, [separator], [merge])", split)
        .about("The pieces between separators, by default spaces. Separators in a row count as one unless `merge` is `false`.")
        .examples(&[("[split(\"a  b\"), split(\"a,,b\", \",\", false)]", "[[\"a\",\"b\"],[\"a\",\"\",\"b\"]]")]),
    Builtin::function("tokens(string, [test])", tokens)
        .about("The runs of characters that pass a test, by default `constituent`.")
        .examples(&[("tokens(\"x12+345\", digitcharp)", "[\"12\",\"345\"]")]),
];

fn sequalignore(_: &mut Session, args: &[Expr]) -> Result {
    Ok(args[0].want_str()?.chars().map(folded).eq(args[1].want_str()?.chars().map(folded)).into())
}

/// The test among the arguments, unless it is plain equality.
fn special_test(test: Option<&Expr>) -> Option<&Expr> {
    test.filter(|test| !test.is_symbol(Symbol::new("sequal")))
}

fn smismatch(s: &mut Session, args: &[Expr]) -> Result {
    let pairs = args[0].want_str()?.chars().zip_longest(args[1].want_str()?.chars());
    for (index, pair) in pairs.enumerate() {
        let agree = match (pair.both(), special_test(args.get(2))) {
            (Some((a, b)), Some(test)) => s.holds(test, &[character(a), character(b)])?,
            (Some((a, b)), None) => a == b,
            (None, _) => false,
        };
        if !agree {
            return Ok((index + 1).into());
        }
    }
    Ok(Expr::FALSE)
}

/// The bytes of the first `limit` occurrences that do not overlap, given the piece, the string,
/// and the optional test and bounds.
fn occurrences(s: &mut Session, args: &[Expr], limit: usize) -> Result<Vec<Range<usize>>> {
    let (piece, text) = (args[0].want_str()?, args[1].want_str()?);
    let within = span(text, args.get(3..).unwrap_or_default())?;
    let Some(test) = special_test(args.get(2)).filter(|_| !piece.is_empty()) else {
        let starts =
            text[within.clone()].match_indices(piece).map(|(start, _)| within.start + start);
        return Ok(starts.take(limit).map(|start| start..start + piece.len()).collect());
    };
    let starts = text[within.clone()].char_indices().map(|(start, _)| within.start + start);
    let boundaries = starts.chain([within.end]).collect_vec();
    let mut found: Vec<Range<usize>> = Vec::new();
    for (&start, &end) in boundaries.iter().zip(boundaries.iter().skip(piece.chars().count())) {
        let is_open = found.len() < limit && found.last().is_none_or(|last| last.end <= start);
        if is_open && s.holds(test, &[args[0].clone(), Expr::string(&text[start..end])])? {
            found.push(start..end);
        }
    }
    Ok(found)
}

fn ssearch(s: &mut Session, args: &[Expr]) -> Result {
    let text = args[1].want_str()?;
    let first = occurrences(s, args, 1)?.pop();
    Ok(first.map_or(Expr::FALSE, |found| (text[..found.start].chars().count() + 1).into()))
}

fn replaced(s: &mut Session, new: &str, args: &[Expr], limit: usize) -> Result {
    let (found, text) = (occurrences(s, args, limit)?, args[1].want_str()?);
    require_memory(text.len() as f64 + found.len() as f64 * new.len() as f64);
    let (mut result, mut done) = (String::new(), 0);
    for old in found {
        result.extend([&text[done..old.start], new]);
        done = old.end;
    }
    Ok(Expr::string(result + &text[done..]))
}

fn split(s: &mut Session, args: &[Expr]) -> Result {
    let (text, separator) = (args[0].want_str()?, args.get(1).map_or(Ok(" "), Expr::want_str)?);
    if separator.is_empty() {
        return charlist(s, args);
    }
    let merges = args.get(2).map_or(Ok(true), Expr::want_bool)?;
    let pieces = text.split(separator).collect_vec();
    // Maxima keeps an empty last piece even when it merges.
    let kept = pieces
        .iter()
        .enumerate()
        .filter(|(index, piece)| !merges || !piece.is_empty() || index + 1 == pieces.len());
    Ok(Expr::list(kept.map(|(_, &piece)| Expr::string(piece))))
}

fn tokens(s: &mut Session, args: &[Expr]) -> Result {
    let mut runs = vec![String::new()];
    for letter in args[0].want_str()?.chars() {
        let passes = args
            .get(1)
            .map_or(Ok(is_constituent(letter)), |test| s.holds(test, &[character(letter)]))?;
        match runs.last_mut() {
            Some(run) if passes => run.push(letter),
            Some(run) if run.is_empty() => {}
            _ => runs.push(String::new()),
        }
    }
    Ok(Expr::list(runs.into_iter().filter(|run| !run.is_empty()).map(Expr::string)))
}
