//! Contexts, which hold groups of facts.

use crate::eval::{Builtin, Session};
use crate::expr::{Expr, Result, Symbol, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::option(opt::CONTEXT).about("The context in which `assume` files facts."),
    Builtin::report("contexts", |s| {
        Expr::list(s.facts.contexts.keys().rev().map(|&name| name.into()))
    })
    .about("The contexts that exist."),
    Builtin::function("newcontext([name])", |s, args| enter(s, args.first(), sym::GLOBAL))
        .about("Makes a context without the facts of the current one, and enters it.")
        .examples(&[("assume(a > 0)$ newcontext(c)$ is(a > 0)", "unknown")]),
    Builtin::function("supcontext([name], [parent])", supcontext)
        .about("Makes a context that inherits the facts of the current one, and enters it.")
        .examples(&[("assume(a > 0)$ supcontext(c)$ is(a > 0)", "true")]),
    Builtin::function("killcontext(...)", killcontext)
        .about("Removes contexts with their facts.")
        .examples(&[("supcontext(c)$ assume(a > 0)$ killcontext(c)$ is(a > 0)", "unknown")]),
    Builtin::function("activate(...)", |s, args| set_active(s, args, true))
        .about("Puts the facts of other contexts in force.")
        .examples(&[("assume(a > 0)$ newcontext(c)$ activate(initial)$ is(a > 0)", "true")]),
    Builtin::function("deactivate(...)", |s, args| set_active(s, args, false))
        .about("Undoes `activate`.")
        .examples(&[("activate(initial)$ deactivate(initial)", "done")]),
    Builtin::report("activecontexts", |s| {
        Expr::list(s.facts.activated.iter().map(|&name| name.into()))
    })
    .about("The contexts that `activate` has put in force."),
];

#[derive(Debug, thiserror::Error)]
enum ContextError {
    #[error("there is no context {0}")]
    Missing(Symbol),
    #[error("the context {0} exists already")]
    Exists(Symbol),
}

fn existing(s: &Session, name: &Expr) -> Result<Symbol> {
    let name = name.want_symbol()?;
    if s.facts.contexts.contains_key(&name) {
        Ok(name)
    } else {
        Err(ContextError::Missing(name).into())
    }
}

fn enter(s: &mut Session, name: Option<&Expr>, parent: Symbol) -> Result {
    let name = match name {
        Some(name) => name.want_symbol()?,
        None => super::names::fresh_name(s, "context"),
    };
    if s.facts.contexts.contains_key(&name) {
        return Err(ContextError::Exists(name).into());
    }
    s.facts.contexts.insert(name, Some(parent));
    s.set_value(opt::CONTEXT.symbol, name.into()).map(|()| name.into())
}

fn supcontext(s: &mut Session, args: &[Expr]) -> Result {
    let parent = args.get(1).map_or(Ok(s.current_context()), |name| existing(s, name))?;
    enter(s, args.first(), parent)
}

fn killcontext(s: &mut Session, args: &[Expr]) -> Result {
    for name in args {
        let name = existing(s, name)?;
        s.facts.assumed.retain(|fact| fact.context != name);
        if matches!(name, sym::INITIAL | sym::GLOBAL) {
            continue;
        }
        let parent =
            s.facts.contexts.shift_remove(&name).flatten().filter(|&parent| parent != sym::GLOBAL);
        if s.current_context() == name {
            s.set_value(opt::CONTEXT.symbol, parent.unwrap_or(sym::INITIAL).into())?;
        }
    }
    Ok(Expr::DONE)
}

fn set_active(s: &mut Session, args: &[Expr], active: bool) -> Result {
    for name in args {
        let name = existing(s, name)?;
        s.facts.activated.retain(|&own| own != name);
        s.facts.activated.splice(..0, active.then_some(name));
    }
    Ok(Expr::DONE)
}
