//! Questions about what an expression is and what it contains.

use crate::eval::{Builtin, Session};
use crate::expr::order::compare;
use crate::expr::{Expr, Result, Role, Symbol, Wanted, opt, sym};
use crate::symbolic::variables::{is_free_of, variables};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("atom(e)", |_, args| Ok(is_atom(&args[0]).into()))
        .about("Whether `e` is an integer, a float, a name or a string.")
        .examples(&[("[atom(x), atom(1/2), atom([])]", "[true,false,false]")]),
    Builtin::function("mapatom(e)", |_, args| Ok(is_map_atom(&args[0]).into()))
        .about("Whether `e` is an atom, a fraction or a subscripted name.")
        .examples(&[("[mapatom(a[1]), mapatom(-x)]", "[true,false]")]),
    Builtin::function("symbolp(e)", |_, args| Ok(args[0].as_symbol().is_some().into()))
        .about("Whether `e` is a name.")
        .examples(&[("[symbolp(x), symbolp(x[1])]", "[true,false]")]),
    Builtin::function("constantp(e)", |s, args| Ok(s.is_constant(&args[0]).into()))
        .about("Whether `e` is made of numbers, constants and built-in functions of them.")
        .examples(&[("[constantp(sin(%pi/7)), constantp(x)]", "[true,false]")]),
    Builtin::function("freeof(e, ...)", freeof)
        .about(
            "Whether the last argument contains none of the others, as a part or as an operator.",
        )
        .examples(&[("[freeof(x, y+1), freeof(sin, sin(y))]", "[true,false]")]),
    Builtin::function("lfreeof(list, e)", |s, args| {
        freeof(s, &[args[0].want_items()?, vec![args[1].clone()]].concat())
    })
    .about("Whether `e` contains none of the elements of a list.")
    .examples(&[("lfreeof([a,b], x+b)", "false")]),
    Builtin::function("listofvars(e)", |s, args| Ok(Expr::list(variables(s, &args[0]))))
        .about("The variables of an expression.")
        .examples(&[("listofvars(f(x[1])+%pi*y)", "[x[1],y]")]),
    Builtin::option(opt::LISTCONSTVARS)
        .about("Whether `listofvars` lists constants such as `%pi`."),
    Builtin::option(opt::LISTDUMMYVARS)
        .about("Whether `listofvars` lists the indices of sums and products."),
    Builtin::function("ordergreatp(a, b)", |_, args| {
        Ok(compare(&args[0], &args[1]).is_gt().into())
    })
    .about("Whether `a` comes after `b` in the canonical order.")
    .examples(&[("ordergreatp(y, x^2)", "true")]),
    Builtin::function("orderlessp(a, b)", |_, args| Ok(compare(&args[0], &args[1]).is_lt().into()))
        .about("Whether `a` comes before `b` in the canonical order.")
        .examples(&[("orderlessp(100, x)", "true")]),
    Builtin::function("partition(e, x)", partition)
        .about(
            "Splits a sum, a product or a list into the parts that are free of `x` and the others.",
        )
        .examples(&[("partition(2*a*x*f(x), x)", "[2*a,x*f(x)]")]),
    Builtin::function("unknown(e)", unknown)
        .about("Whether `e` calls a function that the simplifier does not know.")
        .examples(&[("[unknown(sin(x)), unknown(f(x))]", "[false,true]")]),
];

fn is_atom(e: &Expr) -> bool {
    match e {
        Expr::Ratio(_) => false,
        Expr::Rat(rat) => {
            rat.variables().len() < 2 && rat.shown().is_atom() && is_atom(&rat.general())
        }
        _ => e.is_atom(),
    }
}

pub(super) fn is_map_atom(e: &Expr) -> bool {
    let is_subscripted = e.head().is_some_and(|head| head.role == Role::Subscript);
    e.is_atom() || is_subscripted || is_atom(e)
}

fn freeof(_: &mut Session, args: &[Expr]) -> Result {
    let (parts, e) = args.split_at(args.len() - 1);
    Ok(parts.iter().all(|part| is_free_of(&e[0], &part.general())).into())
}

fn partition(s: &mut Session, args: &[Expr]) -> Result {
    let e = s.plain(&args[0])?;
    let head = e.head().filter(|head| matches!(head.op, sym::PLUS | sym::TIMES | sym::LIST));
    let head = head.ok_or_else(|| Wanted::Compound.but_found(&e))?;
    let (free, others) = e.args().iter().cloned().partition(|part| is_free_of(part, &args[1]));
    Ok(Expr::list([s.build(head, free)?, s.build(head, others)?]))
}

fn unknown(s: &mut Session, args: &[Expr]) -> Result {
    let is_unknown =
        |op: Symbol| op.operator_text().is_none() && op != sym::MATRIX && s.rule(op).is_none();
    Ok(args[0]
        .any(&mut |part| !part.is_variable() && part.head().is_some_and(|head| is_unknown(head.op)))
        .into())
}
