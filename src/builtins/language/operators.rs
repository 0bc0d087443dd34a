//! The built-in operators, and the declaration of new ones.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Wanted};
use crate::syntax::Fixity;

pub const BUILTINS: &[Builtin] = &[
    Builtin::native("+(...)")
        .about("Addition. Like the other arithmetic operators it goes element by element through lists, matrices and equations, and can be passed as a string.")
        .examples(&[("[1,2]+x", "[x+1,x+2]"), ("apply(\"+\", [a,b,a])", "b+2*a")]),
    Builtin::native("-(...)").about("Negation and subtraction.").examples(&[("x-(y-x)", "2*x-y")]),
    Builtin::native("*(...)")
        .about("Commutative multiplication. Products of sums stay as they are until `expand` or `rat`.")
        .examples(&[("2*x*(x+1)*x", "2*x^2*(x+1)")]),
    Builtin::native("/(a, b)").about("Division, exact for exact numbers.").examples(&[("6/4", "3/2")]),
    Builtin::native("^(base, exponent)").about("A power; also written `**`.").examples(&[("8^(2/3)*x^2", "4*x^2")]),
    Builtin::native("=(a, b)")
        .about("An equation. As a condition it asks whether both sides have the same form, and `#` whether they differ; `equal` compares values.")
        .examples(&[("(x = 2)^2+1", "x^2+1 = 5")]),
    Builtin::native("%pi").about("The ratio of a circle's circumference to its diameter."),
    Builtin::native("%e").about("The base of the natural logarithm."),
    Builtin::native("%i").about("The imaginary unit."),
    Builtin::native("%phi").about("The golden ratio."),
    Builtin::native("%gamma").about("The Euler-Mascheroni constant."),
    Builtin::native("inf").about("Positive infinity; `minf` is negative infinity."),
    Builtin::function("infix(name, [left], [right], ...)", infix)
        .about("Declares an operator that stands between its operands. The binding powers are 180 by default; `+` has 100, `*` 120 and `^` 140. It is defined like a function.")
        .examples(&[("infix(\"<+>\")$ a <+> b := a^2+b^2$ 3 <+> 4", "25")]),
    Builtin::function("nary(name, [power], ...)", |s, args| declare(s, args, Fixity::Nary { power: power(args, 1)? }))
        .about("Declares an operator that stands between any number of operands.")
        .examples(&[("nary(\"&\")$ args(a & b & c)", "[a,b,c]")]),
    Builtin::function("prefix(name, [power], ...)", |s, args| declare(s, args, Fixity::Prefix { right: power(args, 1)? }))
        .about("Declares an operator that stands before its operand.")
        .examples(&[("prefix(\"half\")$ half x := x/2$ half 10", "5")]),
    Builtin::function("postfix(name, [power], ...)", |s, args| declare(s, args, Fixity::Postfix { left: power(args, 1)? }))
        .about("Declares an operator that stands after its operand.")
        .examples(&[("postfix(\"deg\")$ x deg := x*%pi/180$ 90 deg", "%pi/2")]),
    Builtin::function("nofix(name, ...)", |s, args| declare(s, args, Fixity::Nofix))
        .about("Declares an operator without operands, which is called by its bare name.")
        .examples(&[("nofix(\"answer\")$ \"answer\"() := 42$ answer", "42")]),
    Builtin::function("matchfix(opening, closing, ...)", |s, args| declare(s, args, Fixity::Matchfix { closing: token(&args[1])? }))
        .about("Declares a pair of brackets around any number of operands.")
        .examples(&[("matchfix(\"<<\", \">>\")$ <<a, b>> := a*b$ <<2, 3>>", "6")]),
];

const DEFAULT_POWER: i32 = 180;

#[derive(Debug, thiserror::Error)]
#[error(
    "{0:#} cannot be an operator: it must not be empty or hold spaces, quotes, commas or terminators"
)]
struct UnfitToken(Expr);

fn token(name: &Expr) -> Result<String> {
    let text = name.want_function_name()?.name();
    let is_fit =
        !text.is_empty() && !text.contains(|c: char| c.is_whitespace() || "\";$,".contains(c));
    if is_fit { Ok(text.to_string()) } else { Err(UnfitToken(name.clone()).into()) }
}

fn power(args: &[Expr], position: usize) -> Result<i32> {
    let Some(given) = args.get(position) else { return Ok(DEFAULT_POWER) };
    let power =
        i16::try_from(given.want_count()?).map_err(|_| Wanted::SmallInteger.but_found(given))?;
    Ok(power.into())
}

fn declare(s: &mut Session, args: &[Expr], fixity: Fixity) -> Result {
    let name = token(&args[0])?;
    s.operators.declare(&name, fixity);
    Ok(args[0].clone())
}

fn infix(s: &mut Session, args: &[Expr]) -> Result {
    declare(s, args, Fixity::Infix { left: power(args, 1)?, right: power(args, 2)? })
}
