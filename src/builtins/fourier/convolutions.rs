//! Linear, cyclic and negacyclic convolution, and correlation.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result};
use crate::fourier::convolution::Wrap;
use crate::symbolic::transform;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("convolve(a, b)", |s, args| convolve(s, args, Wrap::None))
        .about("The coefficients of the product of two polynomials that are given by their coefficients. Results are exact, and reduced under `modulus`; on floats each is rounded only once.")
        .examples(&[("convolve([1,2,3], [4,5])", "[4,13,22,15]"), ("convolve([a,b], [c,d])", "[a*c,a*d+b*c,b*d]")]),
    Builtin::function("cyclic_convolve(a, b)", |s, args| convolve(s, args, Wrap::Cyclic))
        .about("The convolution of two lists of one length `n`, modulo `x^n-1`.")
        .examples(&[("cyclic_convolve([1,2,3], [4,5,6])", "[31,31,28]")]),
    Builtin::function("negacyclic_convolve(a, b)", |s, args| convolve(s, args, Wrap::Negacyclic))
        .about("The convolution of two lists of one length `n`, modulo `x^n+1`.")
        .examples(&[("negacyclic_convolve([1,2,3,4], [5,6,7,8])", "[-56,-36,2,60]")]),
    Builtin::function("correlate(a, b)", correlate)
        .about("The sums of `a[j+k]*conjugate(b[j])` for every shift `k` at which the lists overlap, from `1-length(b)` to `length(a)-1`.")
        .examples(&[("correlate([1,2,3], [0,1,5])", "[5,11,17,3,0]")]),
];

fn convolve(s: &Session, args: &[Expr], wrap: Wrap) -> Result {
    let (a, b) = (args[0].want_list()?, args[1].want_list()?);
    a.with(|a| b.with(|b| transform::convolve(s, a, b, wrap))).map(Expr::list)
}

fn correlate(s: &mut Session, args: &[Expr]) -> Result {
    transform::correlate(s, &args[0].want_items()?, args[1].want_list()?).map(Expr::list)
}
