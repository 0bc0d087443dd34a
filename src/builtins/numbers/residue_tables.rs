//! Tables of sums, products and powers modulo an integer.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, List, Result, sym};
use crate::limits::checkpoint;
use crate::number::{Integer, WordModulus, capped_size};
use crate::ring::{self, factor_integer};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("zn_add_table(n)", addition_table)
        .about("The table of sums modulo n.")
        .examples(&[("zn_add_table(3)", "matrix([0,1,2],[1,2,0],[2,0,1])")]),
    Builtin::function("zn_mult_table(n, [g])", multiplication_table)
        .about("The table of products of the units modulo n. With g it is of the residues whose gcd with n is g, and has headings; with `all`, of all but zero.")
        .examples(&[("zn_mult_table(6)", "matrix([1,5],[5,1])")]),
    Builtin::function("zn_power_table(n, [g], [last])", power_table)
        .about("A row of powers for each unit modulo n, for each residue whose gcd with n is g, or for `all`. They run up to the exponent last, or else until they repeat.")
        .examples(&[("zn_power_table(5)", "matrix([1,1,1,1],[2,4,3,1],[3,4,2,1],[4,1,4,1])")]),
];

fn word(value: u64) -> Expr {
    Expr::Int(value.into())
}

/// A modulus for which a table of `n` rows and `columns(n)` columns fits.
fn table_modulus(e: &Expr, columns: impl Fn(f64) -> f64) -> Result<WordModulus> {
    let n = e.want_at_least(2)?;
    List::require_room(n.to_f64() * columns(n.to_f64()));
    Ok(WordModulus::new(capped_size(&n)))
}

/// A matrix with a row for each of `rows`, and a column for each of `columns`.
pub fn table<T>(rows: &[T], columns: &[T], entry: impl Fn(&T, &T) -> Expr) -> Expr {
    Expr::matrix(rows.iter().map(|a| {
        checkpoint();
        columns.iter().map(|b| entry(a, b)).collect()
    }))
}

/// The residues that the optional argument selects.
fn selection(modulus: &WordModulus, choice: Option<&Expr>) -> Result<Vec<u64>> {
    let residues = 0..modulus.value();
    let wanted = match choice {
        Some(Expr::Symbol(sym::ALL)) => return Ok(residues.collect()),
        Some(gcd) => gcd.want_integer()?,
        None => Integer::ONE,
    };
    let n = Integer::from(modulus.value());
    Ok(residues.filter(|&a| n.gcd(&a.into()) == wanted).collect())
}

fn addition_table(_: &mut Session, args: &[Expr]) -> Result {
    let modulus = table_modulus(&args[0], |n| n)?;
    let residues: Vec<u64> = (0..modulus.value()).collect();
    Ok(table(&residues, &residues, |&a, &b| word(modulus.add(a, b))))
}

fn multiplication_table(_: &mut Session, args: &[Expr]) -> Result {
    let modulus = table_modulus(&args[0], |n| n)?;
    let has_headings = args.get(1).is_some_and(|choice| !choice.is_symbol(sym::ALL));
    let residues = selection(&modulus, args.get(1))?;
    if residues.is_empty() {
        return Ok(Expr::FALSE);
    }
    let nonzero = residues.into_iter().filter(|&a| a > 0 || has_headings).map(Some);
    let places: Vec<_> = has_headings.then_some(None).into_iter().chain(nonzero).collect();
    Ok(table(&places, &places, |a, b| match (*a, *b) {
        (None, None) => Expr::string("*"),
        (a, b) => word(modulus.mul(a.unwrap_or(1), b.unwrap_or(1))),
    }))
}

fn power_table(_: &mut Session, args: &[Expr]) -> Result {
    let last = args.get(2).map(Expr::want_positive).transpose()?;
    let modulus = table_modulus(&args[0], |n| last.map_or(n, |last| last as f64))?;
    let until_repeat = || capped_size(&ring::carmichael(&factor_integer(&modulus.value().into())));
    let exponents: Vec<u64> = (1..=last.map_or_else(until_repeat, |last| last as u64)).collect();
    let residues = selection(&modulus, args.get(1))?;
    if residues.is_empty() {
        return Ok(Expr::FALSE);
    }
    Ok(table(&residues, &exponents, |&a, &k| word(modulus.pow(a, k))))
}
