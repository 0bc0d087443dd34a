//! Rearranging sums and products that stay as nouns.

use crate::eval::Builtin;
use crate::expr::nested_sums::numbered_index;
use crate::expr::opt;
use crate::symbolic::calculus::sum_nouns::{intosum, niceindices, sumcontract, with_indices};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("intosum(e)", |s, args| intosum(s, &args[0]))
        .about("Moves the factors of a sum noun inside it.")
        .examples(&[("intosum(a*'sum(k, k, 1, n))", "'sum(a*k,k,1,n)")]),
    Builtin::function("sumcontract(e)", |s, args| sumcontract(s, &args[0]))
        .about("Joins the sum nouns that run over the same range.")
        .examples(&[("sumcontract('sum(k, k, 1, n)+'sum(j^2, j, 1, n))", "'sum(j^2+j,j,1,n)")]),
    Builtin::function("bashindices(e)", |s, args| {
        with_indices(s, &args[0], &mut |_| numbered_index(s, "j"))
    })
    .about("Gives each sum and product an index of its own.")
    .examples(&[("bashindices('sum(f(k), k, 1, n))", "'sum(f(j1),j1,1,n)")]),
    Builtin::function("niceindices(e)", |s, args| niceindices(s, &args[0]))
        .about("Renames each index to the first of `niceindicespref` that is free.")
        .examples(&[("niceindices('sum(f(index, i), index, 1, n))", "'sum(f(j,i),j,1,n)")]),
    Builtin::option(opt::NICEINDICESPREF).about("The names that `niceindices` prefers."),
    Builtin::option(opt::SUMEXPAND)
        .about("Whether products and powers of sums become nested sums."),
    Builtin::option(opt::CAUCHYSUM)
        .about("Whether, under `sumexpand`, two endless sums multiply as a Cauchy product."),
];
