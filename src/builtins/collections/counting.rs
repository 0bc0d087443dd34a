//! The numbers of partitions, and Kronecker's delta.

use crate::eval::Builtin;
use crate::expr::{Expr, Symbol};
use crate::number::partition_counts::{Parts, partition_counts};
use crate::symbolic::special::steps::kron_delta;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("num_partitions(n, [list])", |_, args| Ok(count(Parts::Any, args)))
        .about("In how many ways `n` is a sum of positive integers. With `list`, the counts for 1 to `n`.")
        .examples(&[("[num_partitions(100), num_partitions(5, list)]", "[190569292,[1,2,3,5,7]]")]),
    Builtin::function("num_distinct_partitions(n, [list])", |_, args| Ok(count(Parts::Distinct, args)))
        .about("In how many ways `n` is a sum of distinct positive integers. With `list`, the counts for 1 to `n`.")
        .examples(&[("num_distinct_partitions(12)", "15")]),
    Builtin::rule("kron_delta(...)", kron_delta)
        .about("1 if all the arguments are equal, and 0 if two differ.")
        .examples(&[("[kron_delta(n, n), kron_delta(n, n+1), kron_delta(n, m)]", "[1,0,kron_delta(m,n)]")]),
];

fn count(parts: Parts, args: &[Expr]) -> Expr {
    let Ok(n) = args[0].want_count() else {
        let name = if parts == Parts::Any { "num_partitions" } else { "num_distinct_partitions" };
        return Expr::simplified(Symbol::new(name), args.to_vec());
    };
    let mut counts = partition_counts(parts, n);
    match args.get(1) {
        Some(form) if form.is_symbol(Symbol::new("list")) => {
            Expr::list(counts.drain(1..).map(Expr::Int))
        }
        _ => counts.swap_remove(n).into(),
    }
}
