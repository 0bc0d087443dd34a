//! Derivatives, values at a point, and integrals.

use crate::eval::{Builtin, Session};
use crate::expr::derivative::{Dependencies, PointValue, held, subject};
use crate::expr::{Context, Expr, Head, Result, Symbol, Wanted, sym};
use crate::symbolic::calculus::derivatives::{held_derivative, highest_order, orders, repeated};
use crate::symbolic::calculus::integral::{antiderivative, definite};
use crate::symbolic::variables::variables;

pub const BUILTINS: &[Builtin] = &[
    Builtin::function("diff(e, [x], [order], ...)", diff)
        .noun_rule(held_derivative)
        .about("The derivative by `x`, of order 1 unless one is given; more variables and orders may follow. Without a variable, the total differential.")
        .examples(&[("diff(x^2*sin(x), x)", "2*x*sin(x)+x^2*cos(x)"), ("diff(f(x)*y^3, x, 1, y, 2)", "6*'diff(f(x),x,1)*y")]),
    Builtin::rule("del(x)", |cx, args| Ok(cx.is_constant(&args[0]).then_some(Expr::ZERO)))
        .about("The differential of a variable.")
        .examples(&[("diff(x^2)", "2*x*del(x)")]),
    Builtin::function("depends(names, variables, ...)", depends)
        .about("Declares that names are functions of variables, for `diff`.")
        .examples(&[("depends(y, x)$ diff(y^2, x)", "2*y*'diff(y,x,1)")]),
    Builtin::report("dependencies", dependencies).about("What `depends` has declared."),
    Builtin::form("gradef(call, ...)", gradef)
        .about("Gives the partial derivatives of a function. `gradef(y, x, slope)` gives that of a name.")
        .examples(&[("gradef(f(x), 1/f(x))$ diff(f(2*t), t)", "2/f(2*t)")]),
    Builtin::function("derivdegree(e, y, x)", |_, args| Ok(Expr::int(highest_order(&args[0], &args[1], &args[2]))))
        .about("The highest order of a derivative of `y` by `x` in `e`.")
        .examples(&[("derivdegree('diff(y,x,3)+'diff(y,x), y, x)", "3")]),
    Builtin::function("at(e, equations)", |s, args| s.at(&args[0], &point(&args[1])?))
        .about("The value of `e` at a point. The equations act at once, and a derivative that cannot be taken there stays under `'at`.")
        .examples(&[("at(x*y, [x=y, y=2])", "2*y")]),
    Builtin::function("atvalue(call, equations, value)", atvalue)
        .about("Gives the value of a function or of its derivative at a point, for `at`.")
        .examples(&[("atvalue('diff(f(x),x), x=0, 7)$ at(diff(f(x),x), x=0)", "7")]),
    Builtin::function("integrate(e, x, [low], [high])", integrate)
        .about("The integral of a polynomial, or of a power, an exponential, a sine or a cosine of a linear argument. Any other stays as a noun, with a warning.")
        .examples(&[("integrate(3*x^2+a, x)", "x^3+a*x"), ("integrate(x*(1-x), x, 0, 1)", "1/6")]),
];

#[derive(Debug, thiserror::Error)]
enum CalculusError {
    #[error("the arguments must come in pairs of names and variables")]
    Unpaired,
    #[error("a definite integral needs both limits")]
    MissingLimit,
    #[error(
        "integrate has no rule for {0:#}, since it is made for polynomials; the integral stays unevaluated"
    )]
    Unsupported(Expr),
}

fn diff(s: &mut Session, args: &[Expr]) -> Result {
    let mut e = args[0].clone();
    if args.len() == 1 {
        let term = |x: Expr| s.mul(&s.derivative(&e, &x)?, &s.call1(Symbol::new("del"), &x)?);
        return s.sum(variables(s, &e).into_iter().map(term).collect::<Result<Vec<_>>>()?);
    }
    for (x, order) in orders(args)? {
        e = if order.is_number() {
            repeated(s, e, &x, &order.want_count().and_then(|_| order.want_integer())?)?
        } else {
            held(s, &e, &x, &order)?
        };
    }
    Ok(e)
}

fn depends(s: &mut Session, args: &[Expr]) -> Result {
    let mut declared = Vec::new();
    for pair in args.chunks(2) {
        let [names, variables] = pair else { return Err(CalculusError::Unpaired.into()) };
        let variables = variables
            .items_or_self()
            .iter()
            .map(Expr::want_variable)
            .collect::<Result<Vec<_>>>()?;
        for name in names.items_or_self() {
            declared.push(add_dependencies(s, name.want_symbol()?, &variables));
        }
    }
    Ok(Expr::list(declared))
}

fn add_dependencies(cx: &Context, name: Symbol, variables: &[Expr]) -> Expr {
    let known = cx.state::<Dependencies>();
    let known = &mut known.borrow_mut().variables;
    let own = known.get_or_default(name);
    own.retain(|variable| !variables.contains(variable));
    own.splice(..0, variables.iter().cloned());
    Expr::simplified(name, own.clone())
}

fn dependencies(s: &Session) -> Expr {
    let known = s.state::<Dependencies>();
    let known = known.borrow();
    Expr::list(
        known.variables.iter().map(|(name, variables)| Expr::simplified(name, variables.clone())),
    )
}

fn gradef(s: &mut Session, args: &[Expr]) -> Result {
    let known = s.state::<Dependencies>();
    if let [Expr::Symbol(name), x, slope] = args {
        let (x, slope) = (x.want_variable()?, s.eval(slope)?);
        add_dependencies(s, *name, std::slice::from_ref(&x));
        known.borrow_mut().slopes.get_or_default(*name).insert(x, slope);
        return Ok(args[0].clone());
    }
    let call = args[0].as_node().ok_or_else(|| Wanted::Call.but_found(&args[0]))?;
    let partials = s.scoped(|s| {
        call.args().iter().try_for_each(|parameter| s.bind(parameter.want_symbol()?, None))?;
        s.eval_all(&args[1..])
    })?;
    known.borrow_mut().gradients.insert(call.op(), (call.args().to_vec(), partials));
    s.simplify(&args[0])
}

fn point(equations: &Expr) -> Result<Vec<(Expr, Expr)>> {
    let pair = |e: &Expr| e.want_equation().map(|(x, value)| (x.general(), value.general()));
    equations.items_or_self().iter().map(pair).collect()
}

fn atvalue(s: &mut Session, args: &[Expr]) -> Result {
    let name = subject(&args[0]).ok_or_else(|| Wanted::Call.but_found(&args[0]))?;
    let entry = PointValue { of: args[0].clone(), point: point(&args[1])?, value: args[2].clone() };
    s.state::<Dependencies>().borrow_mut().values.get_or_default(name).push(entry);
    Ok(args[2].clone())
}

fn integrate(s: &mut Session, args: &[Expr]) -> Result {
    let x = args[1].want_variable()?;
    s.map_bags(&args[0], &mut |e| {
        let e = s.plain(e)?;
        let found = match &args[2..] {
            [] => antiderivative(s, &e, &x)?,
            [low, high] => definite(s, &e, &x, &low.general(), &high.general())?,
            _ => return Err(CalculusError::MissingLimit.into()),
        };
        Ok(found.unwrap_or_else(|| {
            s.warn(CalculusError::Unsupported(e.clone()));
            Expr::simplified(Head::noun(sym::INTEGRATE), [&[e], &args[1..]].concat())
        }))
    })
}
