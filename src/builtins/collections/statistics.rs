//! Exact descriptive statistics of a list, or of each column of a matrix.

use super::CollectionError;
use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, sym};
use crate::number::Rational;
use crate::symbolic::matrix::transposed;
use crate::symbolic::statistics::{
    centred, correlations, covariances, geometric_mean, interpolated, mean, mean_deviation, moment,
    standardised_moment, variance,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("mean(sample)", |s, args| each(s, args, |s, sample, _| mean(s, sample)))
        .about("The average of a list, or of each column of a matrix. So too the other statistics.")
        .examples(&[("mean([1,2,4])", "7/3")]),
    Builtin::function("var(sample)", |s, args| {
        each(s, args, |s, sample, _| variance(s, sample, 0))
    })
    .about("The variance, with the divisor n.")
    .examples(&[("var([1,2,4])", "14/9")]),
    Builtin::function("var1(sample)", |s, args| {
        each(s, args, |s, sample, _| variance(s, sample, 1))
    })
    .about("The variance, with the divisor n-1.")
    .examples(&[("var1([1,2,4])", "7/3")]),
    Builtin::function("std(sample)", |s, args| {
        each(s, args, |s, sample, _| s.sqrt(&variance(s, sample, 0)?))
    })
    .about("The square root of `var`.")
    .examples(&[("std([1,5])", "2")]),
    Builtin::function("std1(sample)", |s, args| {
        each(s, args, |s, sample, _| s.sqrt(&variance(s, sample, 1)?))
    })
    .about("The square root of `var1`.")
    .examples(&[("std1([1,2,3])", "1")]),
    Builtin::function("noncentral_moment(sample, k)", |s, args| {
        each(s, args, |s, sample, order| moment(s, sample, &order[0]))
    })
    .about("The average of the `k`th powers.")
    .examples(&[("noncentral_moment([1,3], 2)", "5")]),
    Builtin::function("central_moment(sample, k)", |s, args| {
        each(s, args, |s, sample, order| moment(s, &centred(s, sample)?, &order[0]))
    })
    .about("The average of the `k`th powers of the differences from the mean.")
    .examples(&[("central_moment([0,0,3], 3)", "2")]),
    Builtin::function("skewness(sample)", |s, args| {
        each(s, args, |s, sample, _| standardised_moment(s, sample, 3))
    })
    .about("The third central moment over the cube of `std`.")
    .examples(&[("skewness([0,0,3])", "1/sqrt(2)")]),
    Builtin::function("kurtosis(sample)", |s, args| {
        each(s, args, |s, sample, _| s.sub(&standardised_moment(s, sample, 4)?, &Expr::int(3)))
    })
    .about("The fourth central moment over the square of `var`, less 3.")
    .examples(&[("kurtosis([0,0,3])", "-3/2")]),
    Builtin::function("geometric_mean(sample)", |s, args| {
        each(s, args, |s, sample, _| geometric_mean(s, sample))
    })
    .about("The nth root of the product.")
    .examples(&[("geometric_mean([1,2,4])", "2")]),
    Builtin::function("harmonic_mean(sample)", |s, args| {
        each(s, args, |s, sample, _| s.recip(&moment(s, sample, &Expr::MINUS_ONE)?))
    })
    .about("The reciprocal of the average of the reciprocals.")
    .examples(&[("harmonic_mean([2,6])", "3")]),
    Builtin::function("mean_deviation(sample)", |s, args| {
        each(s, args, |s, sample, _| mean_deviation(s, sample))
    })
    .about("The average distance from the mean.")
    .examples(&[("mean_deviation([0,0,3])", "4/3")]),
    Builtin::function("smin(sample)", |s, args| {
        each(s, args, |s, sample, _| s.call(sym::MIN, sample.to_vec()))
    })
    .about("The least value.")
    .examples(&[("smin(matrix([1,5], [3,2]))", "[1,2]")]),
    Builtin::function("smax(sample)", |s, args| {
        each(s, args, |s, sample, _| s.call(sym::MAX, sample.to_vec()))
    })
    .about("The greatest value.")
    .examples(&[("smax([1,5,2])", "5")]),
    Builtin::function("median(sample)", |s, args| {
        each(s, args, |s, sample, _| quantile(s, sample, &Rational::HALF))
    })
    .about("The middle value, or the average of the two in the middle.")
    .examples(&[("median([7,1,5,2])", "7/2")]),
    Builtin::function("quantile(sample, p)", |s, args| each(s, args, given_quantile))
        .about("The value at the fraction `p` of the way through the sorted sample, interpolated.")
        .examples(&[("quantile([0,10,20], 1/4)", "5")]),
    Builtin::function("cov(m)", |s, args| {
        covariances(s, &args[0].want_rows()?, 0).map(Expr::matrix)
    })
    .about("The covariances of the columns of a matrix, with the divisor n.")
    .examples(&[("cov(matrix([0,0], [2,4]))", "matrix([1,2],[2,4])")]),
    Builtin::function("cov1(m)", |s, args| {
        covariances(s, &args[0].want_rows()?, 1).map(Expr::matrix)
    })
    .about("The covariances of the columns of a matrix, with the divisor n-1.")
    .examples(&[("cov1(matrix([0], [2]))", "matrix([2])")]),
    Builtin::function("cor(m)", |s, args| correlations(s, &args[0].want_rows()?).map(Expr::matrix))
        .about("The correlations of the columns of a matrix.")
        .examples(&[("cor(matrix([0,4], [2,0]))", "matrix([1,-1],[-1,1])")]),
];

/// Is given a sample that is not empty, and the further arguments.
type Statistic = fn(&mut Session, &[Expr], &[Expr]) -> Result;

fn each(s: &mut Session, args: &[Expr], statistic: Statistic) -> Result {
    if args[0].is_matrix() {
        let columns = transposed(&args[0].want_rows()?);
        return columns
            .iter()
            .map(|column| statistic(s, column, &args[1..]))
            .collect::<Result<Vec<_>>>()
            .map(Expr::list);
    }
    match &args[0].want_items()?[..] {
        [] => Err(CollectionError::Empty(args[0].clone()).into()),
        sample => statistic(s, sample, &args[1..]),
    }
}

fn given_quantile(s: &mut Session, sample: &[Expr], given: &[Expr]) -> Result {
    let fraction = given[0].exact_value().filter(|p| !p.is_negative() && *p <= Rational::ONE);
    let value = quantile(
        s,
        sample,
        &fraction.ok_or_else(|| CollectionError::NotFraction(given[0].clone()))?,
    )?;
    if given[0].is_inexact() { s.to_float(&value) } else { Ok(value) }
}

/// Sorts as the user's `<` does, which may know facts about symbols.
fn quantile(s: &mut Session, sample: &[Expr], fraction: &Rational) -> Result {
    let sorted = s.call_named("sort", &[Expr::list(sample.to_vec()), sym::LESS.into()])?;
    Ok(interpolated(s, &sorted.want_items()?, fraction)?.ok_or(CollectionError::Empty(sorted))?)
}
