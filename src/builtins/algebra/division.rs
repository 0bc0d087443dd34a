//! Division, common divisors and multiples, and resultants.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result};
use crate::symbolic::algebra;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("divide(p, q, ...)", |s, args| Ok(Expr::list(algebra::divide(s, &args[0], &args[1], &args[2..])?)))
        .about("The quotient and the remainder in the last variable named, or else in the main variable of `q`. Other variables may end up in denominators. Integers are divided towards zero.")
        .examples(&[("divide(x^3+2, x^2+1, x)", "[x,2-x]"), ("divide(-23, 4)", "[-5,-3]")]),
    Builtin::function("quotient(p, q, ...)", |s, args| algebra::quotient(s, &args[0], &args[1], &args[2..]))
        .about("The first half of `divide`.")
        .examples(&[("quotient(x^4-1, x^2+3, x)", "x^2-3")]),
    Builtin::function("remainder(p, q, ...)", |s, args| algebra::remainder(s, &args[0], &args[1], &args[2..]))
        .about("The second half of `divide`. A huge power in `p` is reduced by squaring.")
        .examples(&[("remainder(x^(10^18), x^2+x+1, x)", "x")]),
    Builtin::function("gcd(p, q, ...)", |s, args| algebra::gcd(s, &args[0], &args[1], &args[2..]))
        .about("The greatest common divisor: monic under `modulus`, and otherwise with a positive leading coefficient. Further arguments order the variables as in `rat`. With `algebraic` it is taken over the algebraic numbers that occur.")
        .examples(&[("gcd(x^3-y^3, x^2-y^2)", "y-x"), ("gcd(84, 120)", "12")]),
    Builtin::function("ezgcd(p, ...)", |s, args| Ok(Expr::list(algebra::gcd_with_cofactors(s, args)?)))
        .about("The gcd of the polynomials, and then each of them divided by it.")
        .examples(&[("ezgcd(x^2-4, 3*x+6)", "[x+2,x-2,3]")]),
    Builtin::function("gcdex(f, g, [x])", |s, args| Ok(Expr::list(algebra::extended_gcd(s, &args[0], &args[1], args.get(2))?)))
        .about("`[a, b, u]`, where `u = a*f + b*g` is a gcd in `x`, and 1 if the polynomials are coprime.")
        .examples(&[("gcdex(x^2+1, x+1)", "[1/2,-((x-1)/2),1]"), ("gcdex(15, 4)", "[-1,4,1]")]),
    Builtin::function("lcm(...)", lcm)
        .about("The least common multiple of the arguments or of a list of them, with the sign of their product. A polynomial comes back factored.")
        .examples(&[("lcm(6, 10, 4)", "60"), ("lcm(x^2-1, x^2+x)", "(x-1)*x*(x+1)")]),
    Builtin::function("content(p, ...)", |s, args| Ok(Expr::list(algebra::content(s, &args[0], &args[1..])?)))
        .about("The gcd of the coefficients in the main variable, which is the last one named, and `p` divided by it.")
        .examples(&[("content(4*a*x^2+6*a, x)", "[2*a,2*x^2+3]")]),
    Builtin::function("resultant(p, q, x)", |s, args| algebra::resultant(s, &args[0], &args[1], &args[2]))
        .about("The resultant in `x`, which is zero just where the polynomials have a common root.")
        .examples(&[("resultant(x^2+y^2-5, x-2*y, x)", "5*(y^2-1)")]),
    Builtin::function("poly_discriminant(p, x)", |s, args| algebra::discriminant(s, &args[0], &args[1]))
        .about("The discriminant in `x`, which is zero just where `p` has a multiple root.")
        .examples(&[("poly_discriminant(a*x^2+b*x+c, x)", "b^2-4*a*c")]),
    Builtin::function("bezout(p, q, x)", |s, args| algebra::bezout(s, &args[0], &args[1], &args[2]))
        .about("Bézout's matrix, whose determinant is the resultant up to its sign.")
        .examples(&[("bezout(x^2+a, x+b, x)", "matrix([b,-a],[1,b])")]),
];

fn lcm(s: &mut Session, args: &[Expr]) -> Result {
    let mut operands = args.iter().flat_map(Expr::items_or_self);
    let first = operands.next().unwrap_or(Expr::ONE);
    let multiple = operands.try_fold(first, |multiple, next| algebra::lcm(s, &multiple, &next))?;
    if multiple.is_number() { Ok(multiple) } else { algebra::factor(s, &multiple) }
}
