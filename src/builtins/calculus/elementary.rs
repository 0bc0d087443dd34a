//! Roots, exponentials, logarithms, sizes and rounding.

use crate::eval::{Builtin, Session};
use crate::expr::functions::{complex, logarithm, magnitude, rounding};
use crate::expr::{Expr, Result, opt, sym};
use crate::symbolic::algebra::{denesting, logarithms};
use crate::symbolic::special::steps::step;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("float(e)", |s, args| s.to_float(&args[0]))
        .about("Turns the numbers and constants of an expression into floats. An exact constant is rounded as a whole, so no digit is lost on the way.")
        .examples(&[("float(%pi/4+x)", "x+0.7853981633974483")]),
    Builtin::native("sqrt(x)")
        .about("The square root. Variables are real, so `sqrt(x^2)` is `abs(x)`.")
        .examples(&[("[sqrt(12), sqrt(-9), sqrt(x^2)]", "[2*sqrt(3),3*%i,abs(x)]")]),
    Builtin::function("sqrtdenest(e)", |s, args| denesting::denest(s, &args[0]))
        .about("Writes square roots of `a+b*sqrt(c)` without nesting, where that is possible.")
        .examples(&[("sqrtdenest(sqrt(5+2*sqrt(6)))", "sqrt(3)+sqrt(2)")]),
    Builtin::native("exp(x)").about("`%e^x`.").examples(&[("exp(%i*%pi/2)", "%i")]),
    Builtin::option(opt::RADEXPAND).about("Whether factors come out of roots: `true` for those known not to be negative, or `all`."),
    Builtin::option(opt::DOMAIN).about("With `complex`, `sqrt(x^2)` and `(-1)^(1/3)` stay as they are."),
    Builtin::option(opt::M1PBRANCH).about("Whether, in the `complex` domain, a root of -1 is written as its principal value."),
    Builtin::option(opt::EMODE).about("Whether `%e^(%i*%pi*x)` is simplified for rational `x`."),
    Builtin::rule("log(x)", logarithm::log)
        .distributes()
        .about("The natural logarithm.")
        .examples(&[("[log(%e^2), log(x^3), log(2.0)]", "[2,3*log(x),0.6931471805599453]")]),
    Builtin::function("plog(x)", |s, args| complex::rectangular(s, &s.call1(sym::LOG, &args[0])?)?.joined(s))
        .about("The principal value of the logarithm, in rectangular form.")
        .examples(&[("plog(-1)", "%i*%pi")]),
    Builtin::function("logcontract(e)", logcontract)
        .about("Joins sums of logarithms into one.")
        .examples(&[("logcontract(2*log(x)-log(y))", "log(x^2/y)")]),
    Builtin::option(opt::LOGEXPAND).about("What `log` splits: powers with `true`, products too with `all`, fractions too with `super`."),
    Builtin::option(opt::LOGCONCOEFFP).about("A predicate for the factors that `logcontract` takes inside, in place of integers."),
    Builtin::option(opt::LOGSIMP).about("Whether `%e^log(x)` becomes `x`."),
    Builtin::option(opt::LOGNEGINT).about("Whether the logarithm of a negative integer is written with `%i*%pi`."),
    Builtin::rule("abs(x)", magnitude::abs)
        .distributes()
        .about("The absolute value.")
        .examples(&[("[abs(-3*x), abs(3+4*%i)]", "[3*abs(x),5]")]),
    Builtin::rule("signum(x)", magnitude::signum)
        .distributes()
        .about("-1, 0 or 1, by the sign of `x`.")
        .examples(&[("signum(3-%pi)", "-1")]),
    Builtin::rule("unit_step(x)", |cx, args| step(cx, &args[0], Expr::ZERO))
        .about("1 for a positive `x`, and otherwise 0.")
        .examples(&[("[unit_step(0), unit_step(2)]", "[0,1]")]),
    Builtin::rule("hstep(x)", |cx, args| step(cx, &args[0], Expr::fraction(1, 2)))
        .about("Like `unit_step`, but 1/2 at 0.")
        .examples(&[("hstep(0)", "1/2")]),
    Builtin::rule("max(...)", |cx, args| magnitude::extremum(cx, sym::MAX, args))
        .about("The greatest argument, as far as they can be compared.")
        .examples(&[("max(2, %e, x)", "max(%e,x)")]),
    Builtin::rule("min(...)", |cx, args| magnitude::extremum(cx, sym::MIN, args))
        .about("The least argument, as far as they can be compared.")
        .examples(&[("min(x, x+1)", "x")]),
    Builtin::function("lmax(list)", |s, args| s.call(sym::MAX, args[0].want_elements()?))
        .about("The greatest element of a list or a set.")
        .examples(&[("lmax([3,9,4])", "9")]),
    Builtin::function("lmin(list)", |s, args| s.call(sym::MIN, args[0].want_elements()?))
        .about("The least element of a list or a set.")
        .examples(&[("lmin({3,9,4})", "3")]),
    Builtin::rule("floor(x)", |cx, args| rounding::simplify(cx, sym::FLOOR, &args[0]))
        .distributes()
        .about("The greatest integer that is not above `x`. It is exact for constants of any size.")
        .examples(&[("[floor(-5/2), floor(10^20*%pi)]", "[-3,314159265358979323846]")]),
    Builtin::function("entier(x)", |s, args| s.call1(sym::FLOOR, &args[0]))
        .about("The same as `floor`.")
        .examples(&[("entier(2.5)", "2")]),
    Builtin::function("fix(x)", |s, args| s.call1(sym::FLOOR, &args[0]))
        .about("The same as `floor`.")
        .examples(&[("fix(-2.5)", "-3")]),
    Builtin::rule("ceiling(x)", |cx, args| rounding::simplify(cx, sym::CEILING, &args[0]))
        .distributes()
        .about("The least integer that is not below `x`.")
        .examples(&[("ceiling(log(1000)/log(2))", "10")]),
    Builtin::rule("round(x)", |cx, args| rounding::simplify(cx, sym::ROUND, &args[0]))
        .distributes()
        .about("The nearest integer; of two, the even one.")
        .examples(&[("round([1/2, 3/2, %e])", "[0,2,3]")]),
    Builtin::rule("truncate(x)", |cx, args| rounding::simplify(cx, sym::TRUNCATE, &args[0]))
        .distributes()
        .about("The integer part, rounded towards zero.")
        .examples(&[("truncate(-5/2)", "-2")]),
];

fn logcontract(s: &mut Session, args: &[Expr]) -> Result {
    let Some(predicate) = Some(s.get(opt::LOGCONCOEFFP)).filter(|value| value.as_bool().is_none())
    else {
        return logarithms::contract(s, &args[0], None);
    };
    let (mut factors, mut chosen) = (Vec::new(), Vec::new());
    args[0]
        .visit(&mut |part| factors.extend_from_slice(part.args_of(sym::TIMES).unwrap_or_default()));
    for factor in factors {
        if s.holds(&predicate, std::slice::from_ref(&factor))? {
            chosen.push(factor);
        }
    }
    logarithms::contract(s, &args[0], Some(&chosen))
}
