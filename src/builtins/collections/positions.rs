//! Elements and runs of elements, chosen by position.

use std::ops::Range;

use super::{CollectionError, edited};
use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Node, Parts, Result, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("length(e)", |s, args| Ok(length(s, &args[0])?.into()))
        .about("The number of elements of a list or a set, of rows of a matrix, or of operands of any other expression.")
        .examples(&[("[length([a,b]), length(x+y+z)]", "[2,3]")]),
    Builtin::function("emptyp(e)", |_, args| Ok(is_empty(&args[0]).into()))
        .about("Whether this is a list, a set or a matrix with nothing in it.")
        .examples(&[("[emptyp([]), emptyp({0})]", "[true,false]")]),
    Builtin::function("first(e)", nth::<1>)
        .about("The first element, row or operand, in the order in which they are shown.")
        .examples(&[("[first([a,b]), first(x^2+1)]", "[a,x^2]")]),
    Builtin::function("second(e)", nth::<2>)
        .about("The second element, row or operand.")
        .examples(&[("second([a,b,c])", "b")]),
    Builtin::function("third(e)", nth::<3>)
        .about("The third element, row or operand.")
        .examples(&[("third([a,b,c])", "c")]),
    Builtin::function("fourth(e)", nth::<4>)
        .about("The fourth element, row or operand.")
        .examples(&[("fourth([a,b,c,d])", "d")]),
    Builtin::function("fifth(e)", nth::<5>)
        .about("The fifth element, row or operand.")
        .examples(&[("fifth([a,b,c,d,e])", "e")]),
    Builtin::function("sixth(e)", nth::<6>)
        .about("The sixth element, row or operand.")
        .examples(&[("sixth([a,b,c,d,e,f])", "f")]),
    Builtin::function("seventh(e)", nth::<7>)
        .about("The seventh element, row or operand.")
        .examples(&[("seventh([a,b,c,d,e,f,g])", "g")]),
    Builtin::function("eighth(e)", nth::<8>)
        .about("The eighth element, row or operand.")
        .examples(&[("eighth([a,b,c,d,e,f,g,h])", "h")]),
    Builtin::function("ninth(e)", nth::<9>)
        .about("The ninth element, row or operand.")
        .examples(&[("ninth([a,b,c,d,e,f,g,h,i])", "i")]),
    Builtin::function("tenth(e)", nth::<10>)
        .about("The tenth element, row or operand.")
        .examples(&[("tenth([a,b,c,d,e,f,g,h,i,j])", "j")]),
    Builtin::function("last(e)", last)
        .about("The last element, row or operand.")
        .examples(&[("[last([a,b]), last(x^2+1)]", "[b,1]")]),
    Builtin::function("rest(e, [count])", rest)
        .about("All but the first `count` elements (one by default), or all but the last if `count` is negative. On a list or a sum it takes constant time.")
        .examples(&[("[rest([a,b,c]), rest([a,b,c], -2)]", "[[b,c],[a]]")]),
    Builtin::function("firstn(e, count)", firstn)
        .about("The first `count` elements, or all if there are fewer.")
        .examples(&[("firstn([a,b,c], 2)", "[a,b]")]),
    Builtin::function("lastn(e, count)", lastn)
        .about("The last `count` elements, or all if there are fewer.")
        .examples(&[("lastn([a,b,c], 2)", "[b,c]")]),
];

fn length(cx: &Context, e: &Expr) -> Result<usize> {
    match e {
        Expr::List(list) | Expr::Matrix(list) => Ok(list.len()),
        Expr::Node(node) if node.op() == sym::PLUS || node.op() == sym::SET => Ok(node.len()),
        _ => Ok(Parts::of(cx, e)?.args.len()),
    }
}

fn is_empty(e: &Expr) -> bool {
    match e {
        Expr::List(list) => list.is_empty(),
        Expr::Matrix(rows) => rows.get(0).is_none_or(|row| is_empty(&row)),
        _ => e.args_of(sym::SET).is_some_and(<[Expr]>::is_empty),
    }
}

/// Whether this is a sum whose terms are shown in just the reverse of their stored order.
fn is_long_sum(e: &Expr) -> bool {
    !e.is_verbatim() && e.term_count() > 2
}

/// The element at an index that counts from 0. A packed sum stays packed.
fn element(cx: &Context, e: &Expr, index: usize) -> Result<Option<Expr>> {
    match e {
        Expr::List(list) | Expr::Matrix(list) => Ok(list.get(index)),
        Expr::Node(node) if e.is_call(sym::SET) => Ok(node.args().get(index).cloned()),
        Expr::Node(sum) if is_long_sum(e) => {
            let stored = |index| if cx.get(opt::INFLAG) { index } else { sum.len() - 1 - index };
            Ok((index < sum.len()).then(|| sum.arg(stored(index))))
        }
        _ => Ok(Parts::of(cx, e)?.args.into_iter().nth(index)),
    }
}

fn too_short(whole: &Expr, needed: usize) -> CollectionError {
    let whole = whole.clone();
    if needed == 1 {
        CollectionError::Empty(whole)
    } else {
        CollectionError::TooShort { whole, needed }
    }
}

fn nth<const POSITION: usize>(s: &mut Session, args: &[Expr]) -> Result {
    Ok(element(s, &args[0], POSITION - 1)?.ok_or_else(|| too_short(&args[0], POSITION))?)
}

fn last(s: &mut Session, args: &[Expr]) -> Result {
    let index = length(s, &args[0])?.saturating_sub(1);
    Ok(element(s, &args[0], index)?.ok_or_else(|| too_short(&args[0], 1))?)
}

fn slice(cx: &Context, e: &Expr, range: Range<usize>) -> Result {
    match e {
        Expr::List(list) => Ok(Expr::List(list.slice(range))),
        Expr::Node(sum) if is_long_sum(e) && range.len() > 1 => {
            let mirrored = sum.len() - range.end..sum.len() - range.start;
            Ok(Node::run_of_terms(sum, if cx.get(opt::INFLAG) { range } else { mirrored }).into())
        }
        _ => edited(cx, e, |items| *items = items[range].to_vec()),
    }
}

fn rest(s: &mut Session, args: &[Expr]) -> Result {
    let count = args.get(1).map_or(Ok(1), Expr::want_i64)?;
    if count == 0 && args[0].is_atom() {
        return Ok(args[0].clone());
    }
    let (length, dropped) = (length(s, &args[0])?, count.unsigned_abs() as usize);
    match length.checked_sub(dropped) {
        Some(kept) => slice(s, &args[0], if count < 0 { 0..kept } else { dropped..length }),
        None if s.get(opt::PARTSWITCH) => Ok(Expr::symbol("end")),
        None => Err(too_short(&args[0], dropped).into()),
    }
}

fn firstn(s: &mut Session, args: &[Expr]) -> Result {
    slice(s, &args[0], 0..args[1].want_count()?.min(length(s, &args[0])?))
}

fn lastn(s: &mut Session, args: &[Expr]) -> Result {
    let length = length(s, &args[0])?;
    slice(s, &args[0], length.saturating_sub(args[1].want_count()?)..length)
}
