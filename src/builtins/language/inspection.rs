//! Questions about what an expression is and what it contains.

use indexmap::IndexSet;

use crate::eval::{Builtin, Session};
use crate::expr::order::compare;
use crate::expr::{Context, Expr, Result, Role, Symbol, Wanted, deeper, opt, sym};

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

/// The names that an expression binds for itself, such as the index of a sum.
fn dummies(e: &Expr) -> Vec<Expr> {
    let Some(node) =
        e.as_node().filter(|node| node.role() != Role::Subscript && node.op() != sym::PLUS)
    else {
        return Vec::new();
    };
    match (node.op(), node.args()) {
        (sym::SUM | sym::PRODUCT | sym::INTEGRATE, [_, index, _, _])
        | (sym::LSUM, [_, index, _]) => vec![index.clone()],
        (sym::LAMBDA | sym::BLOCK, [Expr::List(names), ..]) => {
            names
                .iter()
                .map(|name| {
                    if name.is_atom() { name } else { name.args().first().cloned().unwrap_or(name) }
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

pub fn is_free_of(e: &Expr, part: &Expr) -> bool {
    if e == part {
        return false;
    }
    let operator = part.as_symbol().or(part.as_str().map(Symbol::from_operator));
    let is_named = part.as_symbol().is_some() || part.is_variable();
    if let Some(variables) = e.packed_variables().filter(|_| is_named) {
        return variables.iter().all(|variable| is_free_of(variable, part));
    }
    let e = e.general();
    if operator.is_some() && e.head().map(|head| head.op) == operator {
        return false;
    }
    crate::limits::checkpoint();
    let is_bound = dummies(&e).contains(part);
    // The limits of a sum lie outside the reach of its index.
    let outside = match e.head() {
        Some(head) if is_bound && matches!(head.op, sym::LAMBDA | sym::BLOCK) => return true,
        _ => {
            if is_bound {
                2
            } else {
                0
            }
        }
    };
    deeper(|| e.args().iter().skip(outside).all(|arg| is_free_of(arg, part)))
}

fn freeof(_: &mut Session, args: &[Expr]) -> Result {
    let (parts, e) = args.split_at(args.len() - 1);
    Ok(parts.iter().all(|part| is_free_of(&e[0], &part.general())).into())
}

/// The variables in the order in which they are first met, from the least term on.
pub fn variables(cx: &Context, e: &Expr) -> Vec<Expr> {
    let mut search = VariableSearch {
        cx,
        found: IndexSet::new(),
        constants: cx.get(opt::LISTCONSTVARS),
        dummies: cx.get(opt::LISTDUMMYVARS),
    };
    search.visit(e);
    search.found.into_iter().collect()
}

struct VariableSearch<'a> {
    cx: &'a Context,
    found: IndexSet<Expr>,
    constants: bool,
    dummies: bool,
}

impl VariableSearch<'_> {
    fn visit(&mut self, e: &Expr) {
        /// Past this many terms a packed sum is not unpacked just to order its variables.
        const FEW_TERMS: usize = 1000;
        crate::limits::checkpoint();
        if e.as_symbol().is_some() || e.is_variable() {
            if e.as_bool().is_none() && (self.constants || !self.cx.is_constant(e)) {
                self.found.insert(e.clone());
            }
            return;
        }
        let known = self.found.len();
        match e.packed_variables().filter(|_| e.packed().is_none() || e.term_count() > FEW_TERMS) {
            Some(variables) if e.packed().is_none() => variables.iter().for_each(|v| self.visit(v)),
            Some(variables) => {
                crate::expr::order::sorted(variables.to_vec()).iter().for_each(|v| self.visit(v))
            }
            None => {
                let skipped = usize::from(e.is_call(sym::APPLY));
                deeper(|| e.args().iter().skip(skipped).for_each(|arg| self.visit(arg)));
            }
        }
        if !self.dummies {
            for dummy in dummies(e) {
                if self.found.get_index_of(&dummy).is_some_and(|index| index >= known) {
                    self.found.shift_remove(&dummy);
                }
            }
        }
    }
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
