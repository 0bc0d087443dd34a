//! `ev`: evaluation under temporary values and flags.

use crate::eval::{Body, Builtin, Nouns, NumericValues, Session};
use crate::expr::enclosure::{Format, is_exact_constant};
use crate::expr::{Expr, Head, MathError, Result, Role, Symbol, deeper, opt, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("ev(e, ...)", ev)
        .about("Evaluates `e` once more, under the other arguments: equations that give values, options to turn on, functions such as `factor` to apply, names of nouns to carry out, and the flags `numer`, `float`, `expand`, `nouns`, `pred`, `eval`, `noeval` and `infeval`. As a statement it can be written `e, flag`.")
        .examples(&[("p: x^2+y$ ev(p, x=3, y=1)", "10"), ("sqrt(2), numer", "1.4142135623730951"), ("ev('diff(x^3,x), nouns)", "3*x^2")]),
    Builtin::option(opt::NUMER).about("Whether fractions, constants and functions of numbers become floats."),
    Builtin::option(opt::FLOAT).about("Whether fractions become floats."),
    Builtin::option(opt::NUMER_PBRANCH).about("Whether an inexact power of a negative number becomes a complex float."),
    Builtin::option(opt::ENUMER).about("Whether, under `numer`, the base of `%e^x` becomes a float too."),
    Builtin::form("numerval(name, value, ...)", numerval)
        .about("Gives names values that they have only under `numer`.")
        .examples(&[("numerval(g, 9.81)$ [g, ev(g, numer)]", "[g,9.81]")]),
    Builtin::option(opt::SIMP).about("Whether arithmetic is simplified as it is evaluated."),
    Builtin::option(opt::DOMXEXPT).about("Whether a power with a matrix as its exponent is taken element by element."),
    Builtin::option(opt::USE_FAST_ARRAYS).about("Whether an assignment to `a[i]` makes the new hashed array the value of `a`, rather than the array named `a`."),
    Builtin::option(opt::LISTARITH).about("Whether arithmetic on lists goes element by element."),
    Builtin::function("nounify(name)", |_, args| Ok(args[0].want_function_name()?.into()))
        .about("The name itself: a noun and its verb go by one name, so `op('f(x))` equals `nounify(f)`.")
        .examples(&[("is(op('diff(y,x)) = nounify(diff))", "true")]),
    Builtin::function("verbify(name)", |_, args| Ok(args[0].want_function_name()?.into()))
        .about("The name itself, as for `nounify`.")
        .examples(&[("verbify(diff)", "diff")]),
];

/// Options that `ev` turns on.
const FLAGS: &[&str] = &[
    "algebraic",
    "cauchysum",
    "demoivre",
    "detout",
    "dotscrules",
    "%emode",
    "%enumer",
    "exponentialize",
    "exptisolate",
    "factorflag",
    "float",
    "halfangles",
    "isolate_wrt_times",
    "keepfloat",
    "letrat",
    "listarith",
    "logabs",
    "logarc",
    "logexpand",
    "lognegint",
    "m1pbranch",
    "numer_pbranch",
    "programmode",
    "radexpand",
    "ratalgdenom",
    "ratfac",
    "ratmx",
    "ratsimpexpons",
    "simp",
    "simpproduct",
    "simpsum",
    "sumexpand",
    "trigexpand",
];

/// Functions that `ev` applies to its result.
const FUNCTIONS: &[&str] = &[
    "bfloat",
    "expand",
    "factor",
    "fullratsimp",
    "logcontract",
    "polarform",
    "radcan",
    "ratexpand",
    "ratsimp",
    "rectform",
    "rootscontract",
    "trigreduce",
];

/// `infeval` gives up on a value that still changes after this many evaluations.
const MOST_EVALUATIONS: usize = 10_000;

#[derive(Debug, thiserror::Error)]
enum EvError {
    #[error("{0:#} is neither an equation nor a flag")]
    NotAFlag(Expr),
    #[error("the value still changes after {MOST_EVALUATIONS} evaluations")]
    Unsettled,
}

#[derive(Default)]
struct Setting {
    values: Vec<(Symbol, Expr)>,
    substitutions: Vec<(Expr, Expr)>,
    /// Each with its arguments after the first.
    functions: Vec<(Symbol, Vec<Expr>)>,
    verbs: Vec<Symbol>,
    all_verbs: bool,
    extra_evaluations: usize,
    skips_evaluation: bool,
    until_settled: bool,
    is_predicate: bool,
}

impl Setting {
    fn read(&mut self, s: &mut Session, code: &Expr) -> Result<()> {
        if let Some((target, value)) = code.binary(sym::EQUAL).or(code.binary(sym::ASSIGN)) {
            let target = match target.head() {
                Some(head) if head == Head::noun(sym::QUOTE) => s.eval(target)?,
                Some(head) if head.role == Role::Subscript => {
                    let subscripts = s.eval_all(&target.args())?;
                    s.build(head, subscripts)?
                }
                _ => s.simplify(target.unary(sym::QUOTE).unwrap_or(target))?,
            };
            let value = s.eval(value)?;
            return self.equate(target, value);
        }
        match (code, code.head().map(|head| head.op.name()).as_deref()) {
            (Expr::Symbol(name), _) if self.read_flag(s, *name) => Ok(()),
            (Expr::List(items), _) => items.iter().try_for_each(|item| self.read(s, &item)),
            (_, Some("expand")) => {
                self.functions.push((Symbol::new("expand"), s.eval_all(&code.args())?));
                Ok(())
            }
            (_, Some("derivlist")) => {
                self.verbs.push(sym::DIFF);
                Ok(())
            }
            (_, Some("local")) => s.eval(code).map(drop),
            (_, Some(":=")) => {
                if let Some(head) = code.args().first().and_then(Expr::head) {
                    s.hide_definitions(head.op);
                }
                s.eval(code).map(drop)
            }
            _ => {
                let value = s.eval(code)?;
                self.read_value(s, &value)
            }
        }
    }

    fn read_value(&mut self, s: &Session, value: &Expr) -> Result<()> {
        match (value, value.binary(sym::EQUAL)) {
            (_, Some((target, value))) => self.equate(target.general(), value.clone()),
            (Expr::List(items), _) => {
                items.iter().try_for_each(|item| deeper(|| self.read_value(s, &item)))
            }
            (Expr::Symbol(name), _) => {
                if !self.read_flag(s, *name) {
                    self.verbs.push(*name);
                }
                Ok(())
            }
            _ => Err(EvError::NotAFlag(value.clone()).into()),
        }
    }

    fn equate(&mut self, target: Expr, value: Expr) -> Result<()> {
        match (target, value) {
            (Expr::Symbol(name), value) if !name.is_constant() => self.values.push((name, value)),
            (Expr::List(targets), Expr::List(values)) if targets.len() == values.len() => {
                return targets.iter().zip(values.iter()).try_for_each(|(t, v)| self.equate(t, v));
            }
            pair => self.substitutions.push(pair),
        }
        Ok(())
    }

    fn read_flag(&mut self, s: &Session, name: Symbol) -> bool {
        let is_declared = |feature: &str| s.facts.features(name).contains(&Symbol::new(feature));
        match &*name.name() {
            "numer" => self
                .values
                .extend([(opt::NUMER.symbol, Expr::TRUE), (opt::FLOAT.symbol, Expr::TRUE)]),
            "nouns" => self.all_verbs = true,
            "eval" => self.extra_evaluations += 1,
            "noeval" => self.skips_evaluation = true,
            "infeval" => self.until_settled = true,
            "pred" => self.is_predicate = true,
            text if FLAGS.contains(&text) || is_declared("evflag") => {
                self.values.push((name, Expr::TRUE))
            }
            text if FUNCTIONS.contains(&text) || is_declared("evfun") => {
                self.functions.push((name, Vec::new()))
            }
            _ => return false,
        }
        true
    }

    fn evaluate(&self, s: &mut Session, code: &Expr) -> Result {
        let first = if self.skips_evaluation { s.resimplify(code) } else { s.eval(code) };
        let mut value = if s.get(opt::NUMER) { sharpened(s, code, first) } else { first }?;
        for _ in 0..self.extra_evaluations {
            value = s.eval(&value)?;
        }
        if self.until_settled {
            value = settled(s, value)?;
        }
        if s.wants_floats() {
            value = ratios_to_floats(s, &value)?;
        }
        if self.is_predicate {
            value = s.settle(&value)?;
        }
        for (function, more) in &self.functions {
            value = s.apply(&(*function).into(), &[&[value], &more[..]].concat())?;
        }
        Ok(value)
    }
}

fn numerval(s: &mut Session, args: &[Expr]) -> Result {
    for pair in args.chunks_exact(2) {
        let (name, value) = (pair[0].want_symbol()?, s.eval(&pair[1])?);
        s.state::<NumericValues>().borrow_mut().0.insert(name, value);
    }
    Ok(Expr::list(args.chunks_exact(2).map(|pair| pair[0].clone())))
}

/// Where floats were used step by step for an exact constant, its nearest float in their place.
fn sharpened(s: &Session, code: &Expr, stepwise: Result) -> Result {
    if let (Expr::List(codes), Ok(Expr::List(values))) = (code, &stepwise) {
        let each =
            codes.iter().zip(values.iter()).map(|(code, value)| sharpened(s, &code, Ok(value)));
        return deeper(|| each.collect::<Result<Vec<_>>>()).map(Expr::list);
    }
    let is_numeric = match &stepwise {
        Ok(value) => value.is_inexact_complex() && code.as_complex_number().is_none(),
        Err(error) => error.cause::<MathError>().is_some(),
    };
    let is_redefined =
        |part: &Expr| part.as_node().is_some_and(|call| s.function(call.op()).is_some());
    if is_numeric && is_exact_constant(code) && !code.any(&mut |part| is_redefined(part)) {
        return Format::Float.rounded(s, code).or(stepwise);
    }
    stepwise
}

fn ratios_to_floats(s: &Session, e: &Expr) -> Result {
    match e {
        Expr::Ratio(_) => s.to_float(e),
        Expr::Rat(_) | Expr::Series(_) => Ok(e.clone()),
        _ if e.holds_code() => Ok(e.clone()),
        _ => s.map_args(e, |part| ratios_to_floats(s, part)),
    }
}

fn settled(s: &mut Session, mut value: Expr) -> Result {
    for _ in 0..MOST_EVALUATIONS {
        let next = s.eval(&value)?;
        if next == value {
            return Ok(next);
        }
        value = next;
    }
    Err(EvError::Unsettled.into())
}

fn ev(s: &mut Session, args: &[Expr]) -> Result {
    s.scoped(|s| {
        let mut setting = Setting::default();
        args[1..].iter().try_for_each(|code| setting.read(s, code))?;
        let mut kept: Vec<Symbol> = setting.values.iter().map(|(name, _)| *name).collect();
        let mut code = with_variables_replaced(s, &args[0], &mut kept, &setting.substitutions);
        if !setting.substitutions.is_empty() {
            let mut replacement = |part: &Expr| {
                Ok(setting
                    .substitutions
                    .iter()
                    .find(|(old, _)| old == part)
                    .map(|(_, new)| new.clone()))
            };
            code = match replacement(&code)? {
                Some(new) => new,
                None => s.replace_in_code(&code, &mut replacement)?,
            };
        }
        for (name, value) in &setting.values {
            s.bind_setting(*name, value.clone())?;
        }
        let nouns = match &setting.verbs[..] {
            _ if setting.all_verbs => Nouns::All,
            [] => s.nouns.clone(),
            verbs => Nouns::Named(verbs.into()),
        };
        let outer = std::mem::replace(&mut s.nouns, nouns);
        let value = setting.evaluate(s, &code);
        s.nouns = outer;
        value
    })
}

/// The first of `ev`'s two evaluations. Names that the code itself binds or assigns stay.
fn with_variables_replaced(
    s: &mut Session,
    code: &Expr,
    kept: &mut Vec<Symbol>,
    substitutions: &[(Expr, Expr)],
) -> Expr {
    let Some(head) = code.head().filter(|_| code.packed().is_none()) else {
        let value =
            code.as_symbol().filter(|name| !kept.contains(name)).and_then(|name| s.value(name));
        return value.unwrap_or(code).clone();
    };
    if head.role == Role::Subscript
        && !substitutions.iter().any(|(old, _)| old == code)
        && !code.any(&mut |part| part.as_symbol().or(part.head().map(|head| head.op)).is_some_and(|name| kept.contains(&name)))
        // An element that is not there may stand in a branch that is never taken.
        && let Ok(element) = s.eval(code)
    {
        return element;
    }
    let is_form = s.builtin(head.op).is_some_and(|builtin| matches!(builtin.body, Body::Form(_)));
    let is_closed = match head.op {
        sym::EV | sym::SUM | sym::PRODUCT => false,
        sym::QUOTE | sym::DO | sym::DO_IN | sym::FIELD => true,
        _ => is_form || code.holds_code(),
    };
    if is_closed {
        return code.clone();
    }
    let (args, outer) = (code.args(), kept.len());
    if matches!(head.op, sym::SUM | sym::PRODUCT) {
        kept.extend(args.get(1).and_then(Expr::as_symbol));
    }
    if head.op == sym::EV {
        kept.extend(args.iter().skip(1).filter_map(|flag| flag.binary(sym::EQUAL)?.0.as_symbol()));
    }
    let replaced = deeper(|| {
        let is_target = |position| match position {
            0 => head.op == sym::ASSIGN || head == Head::noun(sym::APPLY),
            _ => head.op == sym::EV,
        };
        let replace = |(position, arg): (usize, &Expr)| {
            if is_target(position) {
                arg.clone()
            } else {
                with_variables_replaced(s, arg, kept, substitutions)
            }
        };
        args.iter().enumerate().map(replace).collect::<Vec<_>>()
    });
    kept.truncate(outer);
    match code {
        _ if replaced.iter().zip(&*args).all(|(new, old)| new.is_identical(old)) => code.clone(),
        Expr::List(_) => Expr::list(replaced),
        _ => Expr::verbatim(head, replaced),
    }
}
