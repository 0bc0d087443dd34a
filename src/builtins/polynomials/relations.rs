//! Algebraic numbers, extension fields, and truncation by weight.

use crate::eval::{Builtin, Session};
use crate::expr::polynomial::Declarations;
use crate::expr::{Expr, Result, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::option(opt::ALGEBRAIC)
        .about("Whether rat forms reduce powers of `%i`, of radicals and of the variables given to `tellrat`, and free denominators of them.")
        .examples(&[("algebraic: true$ ratsimp(1/(1+sqrt(2)))", "sqrt(2)-1")]),
    Builtin::function("tellrat(...)", tellrat)
        .about("Declares the main variable of each monic polynomial, or of each equation's left side, to be a root of it; `algebraic` puts that to use. With a prime `modulus` this makes finite fields. Gives all such polynomials.")
        .examples(&[("algebraic: true$ modulus: 2$ tellrat(t^8+t^4+t^3+t+1)$ rat(1/(t^6+t^4+t+1))", "t^7+t^6+t^3+t")]),
    Builtin::function("untellrat(...)", untellrat)
        .about("Forgets what `tellrat` declared about these variables.")
        .examples(&[("tellrat(v^2-2, w^2+1)$ untellrat(v)", "[w^2+1]")]),
    Builtin::function("ratweight(...)", ratweight)
        .about("Takes variables and their weights in turn, for `ratwtlvl`. Without arguments, gives the weights so far.")
        .examples(&[("ratweight(h, 1)$ ratwtlvl: 2$ rat(1+h)^100", "4950*h^2+100*h+1")]),
    Builtin::option(opt::RATWTLVL)
        .check(|level| if level.is_symbol(sym::FALSE) { Ok(()) } else { level.want_count().map(drop) })
        .about("Rat forms drop the terms whose exponents, times the weights of their variables, sum to more than this; or `false`."),
    Builtin::report("ratweights", |s| Declarations::weights(s)).about("The variables and weights given to `ratweight`."),
];

#[derive(Debug, thiserror::Error)]
#[error("{0:#} has no weight after it")]
struct MissingWeight(Expr);

fn tellrat(s: &mut Session, args: &[Expr]) -> Result {
    Declarations::tell(s, args)?;
    Ok(Declarations::told(s))
}

fn untellrat(s: &mut Session, args: &[Expr]) -> Result {
    args.iter().for_each(|variable| Declarations::untell(s, variable));
    Ok(Declarations::told(s))
}

fn ratweight(s: &mut Session, args: &[Expr]) -> Result {
    let (pairs, unpaired) = args.as_chunks();
    if let [variable] = unpaired {
        return Err(MissingWeight(variable.clone()).into());
    }
    let checked = |[variable, weight]: &[Expr; 2]| {
        let weight = weight.want_natural()?;
        Ok((variable.want_unknown(s)?, weight))
    };
    for (variable, weight) in pairs.iter().map(checked).collect::<Result<Vec<_>>>()? {
        Declarations::weigh(s, variable, weight);
    }
    Ok(if args.is_empty() { Declarations::weights(s) } else { Expr::list(args.iter().cloned()) })
}
