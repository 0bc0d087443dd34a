//! Defining, showing and calling functions.

use crate::eval::{Builtin, Kind, Session};
use crate::expr::{Expr, Result, Role, Symbol, Wanted, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("lambda(parameters, body, ...)", |s, args| s.lambda(args))
        .about("A function without a name. A last parameter in brackets takes the remaining arguments as a list.")
        .examples(&[("lambda([a, [more]], a*length(more))(5, x, y)", "10")]),
    Builtin::form("define(header, body)", define)
        .about("Defines a function as `:=` does, but evaluates the body first.")
        .examples(&[("define(f(x), diff(x^3, x))", "f(x):=3*x^2")]),
    Builtin::function("apply(f, arguments)", |s, args| s.apply(&args[0], &args[1].want_items()?))
        .about("Calls `f` on the elements of a list.")
        .examples(&[("apply(\"*\", [2, x, y])", "2*x*y")]),
    Builtin::function("funmake(f, arguments)", funmake)
        .about("The call of `f` on the elements of a list, not carried out.")
        .examples(&[("f(x) := x^2$ funmake(f, [3])", "f(3)")]),
    Builtin::form("fundef(name)", |s, args| definition(s, &args[0]))
        .about("The definition of a function, a macro or an array function.")
        .examples(&[("f(x) := x^2$ fundef(f)", "f(x):=x^2")]),
    Builtin::form("dispfun(...)", dispfun)
        .about("Prints the definitions of these functions, or of `all`.")
        .examples(&[("f(x) := x^2$ dispfun(f)", "[%t1]")]),
    Builtin::form("local(...)", local)
        .about("Hides the functions, arrays, dependencies, facts and properties of these names until the block or the call ends.")
        .examples(&[("f(x) := 1$ [block(local(f), f(x) := 2, f(0)), f(0)]", "[2,1]")]),
    Builtin::form("remfunction(...)", remfunction)
        .about("Removes the definitions of these functions, or of `all`.")
        .examples(&[("f(x) := 1$ remfunction(f, g)", "[f,false]")]),
    Builtin::report("functions", |s| Expr::list(headers(s, Kind::Function)))
        .about("The functions that the user has defined."),
    Builtin::report("macros", |s| Expr::list(headers(s, Kind::Macro)))
        .about("The macros that the user has defined."),
    Builtin::form("define_variable(name, value, mode, [description])", define_variable)
        .about("Gives a variable a value, unless it has one.")
        .examples(&[("define_variable(depth, 3, fixnum)$ depth", "3")]),
];

#[derive(Debug, thiserror::Error)]
#[error("no function {0} has been defined")]
struct Undefined(Symbol);

/// The names of the user's functions or macros, oldest first.
pub(super) fn defined(s: &Session, kind: Kind) -> Vec<Symbol> {
    s.defined_names().filter(|&name| s.function(name).is_some_and(|f| f.kind == kind)).collect()
}

fn headers(s: &Session, kind: Kind) -> Vec<Expr> {
    defined(s, kind).into_iter().filter_map(|name| Some(s.function(name)?.header())).collect()
}

fn define(s: &mut Session, args: &[Expr]) -> Result {
    let is_computed = |op: Symbol| ["funmake", "arraymake", "ev", "'"].contains(&&*op.name());
    let header = match args[0].head() {
        Some(head) if !is_computed(head.op) => {
            // `define(name(x), ...)` defines the function whose name is the value of `name`.
            let is_free = s.function(head.op).is_none();
            let named = s.value(head.op).and_then(Expr::as_symbol).filter(|_| is_free);
            let head = crate::expr::Head { op: named.unwrap_or(head.op), ..head };
            Expr::verbatim(head, args[0].args().iter().cloned())
        }
        _ => s.eval(&args[0])?,
    };
    let body = s.eval(&args[1])?;
    s.define(Kind::Function, &header, &body)
}

fn funmake(s: &mut Session, args: &[Expr]) -> Result {
    if args[0].is_number() || args[0].is_bag() {
        return Err(Wanted::Function.but_found(&args[0]));
    }
    s.applied(&args[0], Role::Call, args[1].want_items()?)
}

fn definition(s: &mut Session, name: &Expr) -> Result {
    if let Some(head) = name.head().filter(|head| head.role == Role::Subscript) {
        let element = s.eval(name)?;
        let header = Expr::simplified(head, s.eval_all(&name.args())?);
        return Ok(match element.binary(sym::LAMBDA) {
            Some((parameters, body)) => {
                let header = s.applied(&header, Role::Call, parameters.items_or_self())?;
                Expr::simplified(sym::DEFINE, [header, body.clone()])
            }
            None => Expr::simplified(sym::DEFINE, [header, element]),
        });
    }
    let name = name.want_function_name()?;
    let function = s.function(name).or(s.array_function(name)).ok_or(Undefined(name))?;
    Ok(function.definition.clone())
}

fn dispfun(s: &mut Session, args: &[Expr]) -> Result {
    let names = match args {
        [Expr::Symbol(sym::ALL)] => {
            let has_definition =
                |&name: &Symbol| s.function(name).or(s.array_function(name)).is_some();
            s.defined_names().filter(has_definition).map(Expr::from).collect()
        }
        _ => args.to_vec(),
    };
    let definitions = names.iter().map(|name| definition(s, name)).collect::<Result<_>>()?;
    super::printing::labelled(s, definitions)
}

fn local(s: &mut Session, args: &[Expr]) -> Result {
    for name in args {
        super::properties::hide(s, name.want_function_name()?);
    }
    Ok(Expr::DONE)
}

fn remfunction(s: &mut Session, args: &[Expr]) -> Result {
    let names = match args {
        [Expr::Symbol(sym::ALL)] => [defined(s, Kind::Function), defined(s, Kind::Macro)].concat(),
        _ => args.iter().map(Expr::want_function_name).collect::<Result<_>>()?,
    };
    let removed = |name| if s.remove_function(name) { name.into() } else { Expr::FALSE };
    Ok(Expr::list(names.into_iter().map(removed)))
}

fn define_variable(s: &mut Session, args: &[Expr]) -> Result {
    let name = args[0].want_symbol()?;
    if s.value(name).is_none() {
        let value = s.eval(&args[1])?;
        s.set_value(name, value)?;
    }
    s.eval(&args[0])
}
