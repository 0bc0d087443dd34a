//! The non-commutative product, its options, and transposes.

use std::slice;

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Symbol, opt, sym};
use crate::symbolic::matrix::{
    self, Class, Rows, blocks, conformed, power_by, tabulate, transposed, try_map_entries,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function(".(...)", dot)
        .simplified_by(|cx, args| matrix::dot_product(cx, args).map(Some))
        .about("The product of matrices, the scalar product of two lists, and otherwise a product that does not commute.")
        .examples(&[("matrix([1,2], [3,4]) . [x,y]", "matrix([2*y+x],[4*y+3*x])"), ("[1,2] . [3,4]", "11")]),
    Builtin::function("^^(m, n)", dot_power)
        .simplified_by(|cx, args| matrix::dot_power(cx, &args[0], &args[1]).map(Some))
        .about("The power under `.`; that of a matrix may be negative or huge.")
        .examples(&[("matrix([1,1], [1,0])^^10", "matrix([89,55],[55,34])")]),
    Builtin::function("transpose(m)", transpose)
        .noun_rule(|cx, args| matrix::transpose(cx, &args[0]).map(Some))
        .about("Exchanges rows and columns. A list becomes a column.")
        .examples(&[("transpose([a,b])", "matrix([a],[b])")]),
    Builtin::function("ctranspose(m)", ctranspose)
        .about("The transpose of the complex conjugate.")
        .examples(&[("ctranspose(matrix([%i,1]))", "matrix([-%i],[1])")]),
    Builtin::function("kronecker_product(a, b)", kronecker_product)
        .about("The matrix in which each entry of `a` is replaced by its product with `b`.")
        .examples(&[("kronecker_product(matrix([1,2]), matrix([a,b]))", "matrix([a,b,2*a,2*b])")]),
    Builtin::function("mat_trace(m)", trace)
        .about("The sum of the diagonal.")
        .examples(&[("mat_trace(matrix([1,2], [3,4]))", "5")]),
    Builtin::function("mattrace(m)", trace)
        .about("The same as `mat_trace`.")
        .examples(&[("mattrace(ident(3))", "3")]),
    Builtin::function("tracematrix(m)", trace)
        .about("The same as `mat_trace`.")
        .examples(&[("tracematrix(ident(2))", "2")]),
    Builtin::function("scalarp(e)", |s, args| Ok((matrix::class(s, &args[0]) == Class::Scalar).into()))
        .about("Whether this is made only of numbers, constants and names declared `scalar`.")
        .examples(&[("[scalarp(%pi+1), scalarp(x)]", "[true,false]")]),
    Builtin::function("nonscalarp(e)", |s, args| Ok((matrix::class(s, &args[0]) == Class::Nonscalar).into()))
        .about("Whether this holds a list, a matrix or a name declared `nonscalar`.")
        .examples(&[("[nonscalarp(f([1])), nonscalarp(x)]", "[true,false]")]),
    Builtin::option(opt::SCALARMATRIXP).about("Whether a product or an inverse with only one entry becomes that entry."),
    Builtin::option(opt::MATRIX_ELEMENT_ADD).about("The function that sums the terms in a product of matrices."),
    Builtin::option(opt::MATRIX_ELEMENT_MULT)
        .about("The function that multiplies entries in a product of matrices; `\".\"` suits blocks."),
    Builtin::option(opt::MATRIX_ELEMENT_TRANSPOSE)
        .about("A function that `transpose` applies to each entry, or `nonscalars` to transpose those."),
    Builtin::option(opt::DOALLMXOPS).about("With `domxmxops`: if both are `false`, matrices are not multiplied."),
    Builtin::option(opt::DOMXMXOPS).about("See `doallmxops`."),
    Builtin::option(opt::DOMXNCTIMES).about("Whether matrices are multiplied even when `doallmxops` and `domxmxops` are `false`."),
    Builtin::option(opt::DOTASSOC).about("Whether `(a . b) . c` becomes `a . b . c`."),
    Builtin::option(opt::DOTCONSTRULES).about("Whether constants are taken out of a `.` product."),
    Builtin::option(opt::DOTSCRULES).about("Whether names declared `scalar` are taken out of a `.` product."),
    Builtin::option(opt::DOTDISTRIB).about("Whether `a . (b+c)` becomes `a . b + a . c`."),
    Builtin::option(opt::DOTEXPTSIMP).about("Whether `a . a` becomes `a^^2`."),
    Builtin::option(opt::DOT0SIMP).about("Whether `0 . s` is 0 for a scalar when `dotconstrules` is `false`."),
    Builtin::option(opt::DOT0NSCSIMP).about("Whether `0 . a` is 0 for anything else when `dotconstrules` is `false`."),
    Builtin::option(opt::DOT1SIMP).about("Whether `1 . a` is `a` when `dotconstrules` is `false`."),
    Builtin::option(opt::DOTIDENT).about("The value of `a^^0`."),
];

/// The values of `matrix_element_add` and `matrix_element_mult`, unless both are the usual ones.
fn element_operations(s: &Session) -> Option<(Expr, Expr)> {
    let (add, multiply) = (s.get(opt::MATRIX_ELEMENT_ADD), s.get(opt::MATRIX_ELEMENT_MULT));
    (add.as_str() != Some("+") || multiply.as_str() != Some("*")).then_some((add, multiply))
}

fn product_with(
    s: &mut Session,
    (add, multiply): &(Expr, Expr),
    left: &[Vec<Expr>],
    right: &[Vec<Expr>],
) -> Result<Rows> {
    let columns = transposed(right);
    tabulate(left.len(), columns.len(), |i, j| {
        let terms = left[i]
            .iter()
            .zip(&columns[j])
            .map(|(a, b)| s.apply(multiply, &[a.clone(), b.clone()]));
        let terms = terms.collect::<Result<Vec<_>>>()?;
        s.apply(add, &terms)
    })
}

fn dot(s: &mut Session, args: &[Expr]) -> Result {
    let (Some(operations), [earlier @ .., last]) = (element_operations(s), args) else {
        return s.call(sym::DOT, args.to_vec());
    };
    earlier.iter().rev().try_fold(last.clone(), |product, factor| {
        match conformed(factor, &product)? {
            Some((left, right)) => {
                product_with(s, &operations, &left, &right).map(|rows| matrix::scalarized(s, rows))
            }
            None => s.call(sym::DOT, [factor.clone(), product]),
        }
    })
}

fn dot_power(s: &mut Session, args: &[Expr]) -> Result {
    match (element_operations(s), args[1].as_integer()) {
        (Some(operations), Some(exponent)) if args[0].is_matrix() && exponent.is_positive() => {
            let product =
                |left: &[Vec<Expr>], right: &[Vec<Expr>]| product_with(s, &operations, left, right);
            power_by(&args[0].want_square()?, exponent, product).map(Expr::matrix)
        }
        _ => s.call(sym::DOT_POWER, args.to_vec()),
    }
}

fn transpose(s: &mut Session, args: &[Expr]) -> Result {
    let turned = matrix::transpose(s, &args[0])?;
    let on_entries = s.get(opt::MATRIX_ELEMENT_TRANSPOSE);
    if on_entries.as_bool() == Some(false) || !turned.is_matrix() {
        return Ok(turned);
    }
    let entries = try_map_entries(&turned.want_rows()?, |entry| {
        if !on_entries.is_symbol(Symbol::new("nonscalars")) {
            s.apply(&on_entries, slice::from_ref(entry))
        } else if matrix::class(s, entry) == Class::Nonscalar {
            s.nested(|s| transpose(s, slice::from_ref(entry)))
        } else {
            Ok(entry.clone())
        }
    });
    entries.map(Expr::matrix)
}

pub fn ctranspose(s: &mut Session, args: &[Expr]) -> Result {
    let conjugate = s.call1(sym::CONJUGATE, &args[0])?;
    transpose(s, &[conjugate])
}

fn kronecker_product(s: &mut Session, args: &[Expr]) -> Result {
    matrix::kronecker_product(s, &args[0].want_rows()?, &args[1].want_rows()?).map(Expr::matrix)
}

fn trace(s: &mut Session, args: &[Expr]) -> Result {
    if !args[0].is_matrix() {
        return Ok(Expr::simplified(Symbol::new("mat_trace"), args.to_vec()));
    }
    blocks::trace(s, &args[0])
}
