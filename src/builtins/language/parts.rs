//! Taking expressions apart by position, and putting parts back.

use crate::eval::{Builtin, Session};
use crate::expr::{Context, Expr, Parts, Result, Symbol, View, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("op(e)", |s, args| operator(s, &args[0]))
        .about("The operator of an expression as it is shown: a string, or the name of a function.")
        .examples(&[("[op(x/y), op(f(x))]", "[\"/\",f]")]),
    Builtin::function("args(e)", |s, args| Ok(Expr::list(Parts::of(s, &args[0])?.args)))
        .about("The operands of an expression as it is shown.")
        .examples(&[("args(x^2-y+1)", "[-y,x^2,1]")]),
    Builtin::function("operatorp(e, operators)", operatorp)
        .about("Whether the operator of `e` is the given one, or one of a list.")
        .examples(&[("operatorp(a+b, [\"+\", \"*\"])", "true")]),
    Builtin::function("part(e, ...)", |s, args| part(s, args, View::chosen(s)))
        .about("A part of an expression as it is shown, by a path of positions from 1. Position 0 is the operator. The last may be a list of positions, or `allbut(...)`.")
        .examples(&[("part(x^2+3*y, 1, 2)", "y"), ("part(a+b+c, [1,3])", "c+a")]),
    Builtin::function("inpart(e, ...)", |s, args| part(s, args, View::Internal))
        .about("Like `part`, for the internal form: least term first, and without `-`, `/` and `sqrt`.")
        .examples(&[("inpart(x/y, 2)", "1/y")]),
    Builtin::form("substpart(new, e, ...)", |s, args| substpart(s, args, View::chosen(s)))
        .about("Replaces the part that `part` would pick. In `new`, `piece` stands for that part.")
        .examples(&[("substpart(f(piece), x^2+y, 2, 1)", "y+f(x)^2")]),
    Builtin::form("substinpart(new, e, ...)", |s, args| substpart(s, args, View::Internal))
        .about("Replaces the part that `inpart` would pick.")
        .examples(&[("substinpart(z, x/y, 2)", "x*z")]),
    Builtin::function("dpart(e, ...)", |s, args| boxed_part(s, &args[0], &args[1..], None))
        .about("The whole expression, with a `box` around the part that `part` would pick.")
        .examples(&[("dpart(f(a,b), 2)", "f(a,box(b))")]),
    Builtin::function("lpart(label, e, ...)", |s, args| boxed_part(s, &args[1], &args[2..], Some(&args[0])))
        .about("Like `dpart`, with a label on the box.")
        .examples(&[("lpart(k, f(a,b), 2)", "f(a,box(b,k))")]),
    Builtin::function("lhs(e)", |s, args| Ok(sides(s, &args[0]).map_or(args[0].clone(), |sides| sides.0)))
        .about("The left side of an equation, a comparison or a definition; anything else as it is.")
        .examples(&[("lhs(x^2 = 4)", "x^2")]),
    Builtin::function("rhs(e)", |s, args| Ok(sides(s, &args[0]).map_or(Expr::ZERO, |sides| sides.1)))
        .about("The right side of an equation, a comparison or a definition; 0 for anything else.")
        .examples(&[("rhs(x^2 = 4)", "4")]),
    Builtin::option(opt::INFLAG).about("Whether functions that take expressions apart see the internal form."),
    Builtin::option(opt::PARTSWITCH).about("Whether `part` gives `end` for a position that is not there, rather than an error."),
    Builtin::option(opt::PIECE).about("The part that was picked last."),
];

#[derive(Debug, thiserror::Error)]
#[error("{0:#} has no part {1:#}")]
struct NoPart(Expr, Expr);

/// The indices, from 0, that a list of positions or `allbut(...)` picks.
fn chosen(parts: &Parts, whole: &Expr, positions: &Expr) -> Result<Vec<usize>> {
    let listed = positions
        .args()
        .iter()
        .map(|position| index(parts, whole, position))
        .collect::<Result<Vec<_>>>()?;
    Ok(match positions {
        Expr::List(_) => listed,
        _ => (0..parts.args.len()).filter(|i| !listed.contains(i)).collect(),
    })
}

fn index(parts: &Parts, whole: &Expr, position: &Expr) -> Result<usize> {
    match position.want_integer()?.to_usize() {
        Some(position @ 1..) if position <= parts.args.len() => Ok(position - 1),
        _ => Err(NoPart(whole.clone(), position.clone()).into()),
    }
}

fn picks_several(position: &Expr) -> bool {
    position.as_list().is_some() || position.is_call(Symbol::new("allbut"))
}

fn operator(s: &Session, e: &Expr) -> Result {
    // Loops that walk a long sum or list ask for its operator at every step.
    if e.term_count() > 2 || e.as_list().is_some() {
        return Ok(Expr::string(e.head().map(|head| head.op.to_string()).unwrap_or_default()));
    }
    let parts = Parts::of(s, e)?;
    let name = parts.head.op.name();
    let is_declared = s.operators.fixity(&name, parts.args.len()).is_some();
    Ok(if is_declared { Expr::string(&*name) } else { parts.operator() })
}

fn operatorp(s: &mut Session, args: &[Expr]) -> Result {
    Ok(args[1].items_or_self().contains(&operator(s, &args[0])?).into())
}

fn picked(cx: &Context, e: &Expr, position: &Expr, view: View) -> Result {
    let offset =
        position.as_i64().and_then(|position| usize::try_from(position.checked_sub(1)?).ok());
    // Long lists and sums are not copied for the sake of one part.
    let direct = match e {
        Expr::List(list) | Expr::Matrix(list) => offset.and_then(|index| list.get(index)),
        _ if e.term_count() > 2 && position.is_zero() => Some(Expr::string("+")),
        _ if e.term_count() > 2 && view == View::Shown => {
            offset.filter(|&index| index < e.term_count()).map(|index| e.shown_term(index))
        }
        _ => None,
    };
    if let Some(part) = direct {
        return Ok(part);
    }
    let parts = Parts::viewed(e, view).map_err(|_| NoPart(e.clone(), position.clone()))?;
    if position.as_i64() == Some(0) {
        Ok(parts.operator())
    } else if picks_several(position) {
        parts.rebuilt(
            cx,
            chosen(&parts, e, position)?.into_iter().map(|i| parts.args[i].clone()).collect(),
        )
    } else {
        Ok(parts.args[index(&parts, e, position)?].clone())
    }
}

fn part(s: &mut Session, args: &[Expr], view: View) -> Result {
    let found = match args[1..]
        .iter()
        .try_fold(args[0].clone(), |e, position| picked(s, &e, position, view))
    {
        Err(error) if error.cause::<NoPart>().is_some() && s.get(opt::PARTSWITCH) => {
            Expr::symbol("end")
        }
        Ok(found) if found.is_verbatim() && !args[0].is_verbatim() => s.simplify(&found)?,
        found => found?,
    };
    s.replace_value(opt::PIECE.symbol, Some(found.clone()));
    Ok(found)
}

fn substpart(s: &mut Session, code: &[Expr], view: View) -> Result {
    let args = s.eval_all(&code[1..])?;
    let old = part(s, &args, view)?;
    if old == Expr::symbol("end") && s.get(opt::PARTSWITCH) {
        return Ok(old);
    }
    let new = s.eval(&code[0])?;
    replaced(s, &args[0], &args[1..], new, view)
}

fn replaced(cx: &Context, e: &Expr, path: &[Expr], new: Expr, view: View) -> Result {
    let Some((position, rest)) = path.split_first() else { return Ok(new) };
    let new = replaced(cx, &picked(cx, e, position, view)?, rest, new, view)?;
    let parts = Parts::viewed(e, view)?;
    let mut args = parts.args.clone();
    if position.as_i64() == Some(0) {
        return cx.simplify(&cx.applied(&new, parts.head.role, args)?);
    }
    if picks_several(position) {
        let chosen = chosen(&parts, e, position)?;
        let first = chosen.iter().min().copied().unwrap_or(0);
        args = (0..args.len()).filter(|i| !chosen.contains(i)).map(|i| args[i].clone()).collect();
        args.insert(first, new);
    } else {
        args[index(&parts, e, position)?] = new;
    }
    parts.rebuilt(cx, args)
}

fn boxed_part(s: &mut Session, e: &Expr, path: &[Expr], label: Option<&Expr>) -> Result {
    let inner = part(s, &[std::slice::from_ref(e), path].concat(), View::Shown)?;
    let boxed = Expr::simplified(Symbol::new("box"), std::iter::once(inner).chain(label.cloned()));
    replaced(s, e, path, boxed, View::Shown)
}

fn sides(s: &Session, e: &Expr) -> Option<(Expr, Expr)> {
    let op = e.as_node()?.op();
    let has_sides = op.is_relation()
        || [
            sym::IS_EQUAL,
            sym::IS_NOT_EQUAL,
            sym::ASSIGN,
            sym::ASSIGN_THROUGH,
            sym::DEFINE,
            sym::DEFINE_MACRO,
        ]
        .contains(&op)
        || s.operators.fixity(&op.name(), 2).is_some();
    let (left, right) = e.binary(op).filter(|_| has_sides)?;
    let simplified =
        |side: &Expr| if e.holds_code() { s.simplify(side).ok() } else { Some(side.clone()) };
    simplified(left).zip(simplified(right))
}
