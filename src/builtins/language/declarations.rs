//! Features that names are declared to have, and properties that scripts attach to them.

use indexmap::IndexMap;

use crate::eval::{Builtin, Session};
use crate::expr::derivative::Dependencies;
use crate::expr::{ByName, Expr, Result, Symbol, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("declare(names, features, ...)", declare)
        .about("Gives names features. Of variables: `integer`, `noninteger`, `even`, `odd`, `real`, `complex`, `imaginary`, `constant`, `scalar`, `nonscalar`. Of functions: `linear`, `additive`, `multiplicative`, `outative`, `commutative`, `symmetric`, `antisymmetric`, `nary`, `lassociative`, `rassociative`, `evenfun`, `oddfun`, `posfun`, `integervalued`, `noun`, `evfun`. Of options: `evflag`.")
        .examples(&[("declare(n, integer)$ cos(2*%pi*n)", "1"), ("declare(f, linear)$ f(2*x+y)", "f(y)+2*f(x)")]),
    Builtin::function("featurep(e, feature)", featurep)
        .about("Whether `e` is known to have a feature.")
        .examples(&[("declare(n, even)$ featurep(n+1, odd)", "true")]),
    Builtin::form("remove(names, features, ...)", remove)
        .about("Takes features from names, or their `value`, `function`, `array`, `op`, `alias`, `dependency`, `gradef`, `atvalue` or `matchdeclare`.")
        .examples(&[("declare(n, integer)$ remove(n, integer)$ featurep(n, integer)", "false")]),
    Builtin::function("put(name, value, key)", put)
        .about("Attaches a value to a name under a key.")
        .examples(&[("put(water, 18, mass)$ get(water, mass)", "18")]),
    Builtin::form("qput(name, value, key)", put)
        .about("Like `put`, without evaluating its arguments.")
        .examples(&[("m: 1$ qput(water, m, mass)$ get(water, mass)", "m")]),
    Builtin::function("get(name, key)", get)
        .about("The value that `put` has attached, or `false`.")
        .examples(&[("get(water, mass)", "false")]),
    Builtin::function("rem(name, key)", rem)
        .about("Removes the value that `put` has attached.")
        .examples(&[("put(water, 18, mass)$ rem(water, mass)", "done")]),
    Builtin::form("properties(name)", properties)
        .about("What is known about a name.")
        .examples(&[("f(x) := x$ f: 1$ properties(f)", "[value,function]")]),
    Builtin::report("props", |s| Expr::list(names_with_properties(s).into_iter().map(Expr::from)))
        .about("The names that have features or attached values."),
    Builtin::form("propvars(feature)", propvars)
        .about("The names that have a feature.")
        .examples(&[("declare(n, integer)$ propvars(integer)", "[n]")]),
];

const FEATURES: &[&str] = &[
    "additive",
    "alphabetic",
    "analytic",
    "antisymmetric",
    "bindtest",
    "commutative",
    "complex",
    "constant",
    "decreasing",
    "even",
    "evenfun",
    "evflag",
    "evfun",
    "feature",
    "imaginary",
    "increasing",
    "integer",
    "integervalued",
    "irrational",
    "lassociative",
    "linear",
    "mainvar",
    "multiplicative",
    "nary",
    "nonarray",
    "noninteger",
    "nonscalar",
    "noun",
    "odd",
    "oddfun",
    "outative",
    "posfun",
    "rassociative",
    "rational",
    "real",
    "scalar",
    "special",
    "symmetric",
];

#[derive(Debug, thiserror::Error)]
enum DeclarationError {
    #[error("the arguments must come in pairs of names and features")]
    Unpaired,
    #[error("{0} is not a feature; a new one is made by declare({0}, feature)")]
    UnknownFeature(Symbol),
    #[error("{name} cannot be {feature}, since it is {earlier}")]
    Contradiction { name: Symbol, feature: Symbol, earlier: Symbol },
    #[error("mainvar does not change the order of terms in Twiddle; ordergreat does")]
    MainVariable,
}

/// What `put` has attached to each name.
#[derive(Default)]
pub struct Attached(pub ByName<IndexMap<Expr, Expr>>);

fn pairs(args: &[Expr]) -> Result<Vec<(Symbol, Symbol)>> {
    if args.len() % 2 == 1 {
        return Err(DeclarationError::Unpaired.into());
    }
    let names = |e: &Expr| {
        e.items_or_self()
            .iter()
            .map(|name| name.unary(Symbol::new("nounify")).unwrap_or(name).want_function_name())
            .collect::<Result<Vec<_>>>()
    };
    let mut pairs = Vec::new();
    for pair in args.chunks(2) {
        pairs.extend(itertools::iproduct!(names(&pair[0])?, names(&pair[1])?));
    }
    Ok(pairs)
}

fn declare(s: &mut Session, args: &[Expr]) -> Result {
    const CLASHES: [(Symbol, Symbol); 3] =
        [(sym::EVEN, sym::ODD), (sym::INTEGER, sym::NONINTEGER), (sym::SCALAR, sym::NONSCALAR)];
    for (name, feature) in pairs(args)? {
        if !FEATURES.contains(&&*feature.name())
            && !s.facts.features(feature).contains(&Symbol::new("feature"))
        {
            return Err(DeclarationError::UnknownFeature(feature).into());
        }
        match &*feature.name() {
            "alphabetic" => s.operators.declare_letters(&name.name()),
            "mainvar" => s.warn(DeclarationError::MainVariable),
            _ => {}
        }
        let features = s.facts.declared.get_or_default(name);
        let clashes = |&earlier: &Symbol| {
            CLASHES.contains(&(earlier, feature)) || CLASHES.contains(&(feature, earlier))
        };
        if let Some(earlier) = features.iter().copied().find(clashes) {
            return Err(DeclarationError::Contradiction { name, feature, earlier }.into());
        }
        if !features.contains(&feature) {
            features.push(feature);
        }
    }
    Ok(Expr::DONE)
}

fn featurep(s: &mut Session, args: &[Expr]) -> Result {
    let (e, feature) = (&s.plain(&args[0])?, args[1].want_symbol()?);
    let name = e.as_str().map_or(e.clone(), |text| Symbol::from_operator(text).into());
    let has = |feature: &str| s.facts.has_feature(&name, Symbol::new(feature));
    let is_irrational =
        || has("irrational") || matches!(e, Expr::Symbol(sym::E | sym::PI | sym::PHI));
    let is_implied = match &*feature.name() {
        "integer" => s.is_integer(e),
        "even" | "odd" => {
            s.parity(e).is_some_and(|parity| parity.is_even() == (feature == sym::EVEN))
        }
        "noninteger" => matches!(e, Expr::Ratio(_)) || is_irrational(),
        "rational" => e.is_rational() || s.is_integer(e),
        "irrational" => is_irrational(),
        "real" => {
            s.is_integer(e)
                || has("rational")
                || is_irrational()
                || (s.is_constant(e) && s.is_real(e))
        }
        "imaginary" => e.as_complex_number().is_some_and(|(re, im)| re.is_zero() && !im.is_zero()),
        "complex" => {
            has("real")
                || has("imaginary")
                || s.is_integer(e)
                || s.is_constant(e)
                || !s.is_presumed_real(e)
        }
        _ => false,
    };
    Ok((is_implied || has(&feature.name())).into())
}

fn remove(s: &mut Session, args: &[Expr]) -> Result {
    for (name, feature) in pairs(args)? {
        let names = if name == sym::ALL { super::properties::names(s) } else { vec![name] };
        for name in names {
            match &*feature.name() {
                "value" => drop(s.remove_value(name)),
                "function" | "macro" => drop(s.remove_function(name)),
                "array" => s.set_array(name, None),
                "op" | "operator" => drop(s.operators.remove(&name.name())),
                "dependency" => drop(s.state::<Dependencies>().borrow_mut().variables.remove(name)),
                "atvalue" => drop(s.state::<Dependencies>().borrow_mut().values.remove(name)),
                "gradef" | "grad" | "atomgrad" => {
                    s.state::<Dependencies>().borrow_mut().gradients.remove(name);
                    s.state::<Dependencies>().borrow_mut().slopes.remove(name);
                }
                "matchdeclare" => drop(s.rules.declared.shift_remove(&name)),
                "alias" => s.aliases.retain(|&new, &mut old| new != name && old != name),
                _ => s
                    .facts
                    .declared
                    .get_mut(name)
                    .into_iter()
                    .for_each(|features| features.retain(|&own| own != feature)),
            }
        }
    }
    Ok(Expr::DONE)
}

fn put(s: &mut Session, args: &[Expr]) -> Result {
    let (name, value) = (args[0].want_function_name()?, args[1].clone());
    s.state::<Attached>()
        .borrow_mut()
        .0
        .get_or_default(name)
        .insert(args[2].clone(), value.clone());
    Ok(value)
}

fn get(s: &mut Session, args: &[Expr]) -> Result {
    let (name, attached) = (args[0].want_function_name()?, s.state::<Attached>());
    let value = attached.borrow().0.get(name).and_then(|values| values.get(&args[1]).cloned());
    Ok(value.unwrap_or(Expr::FALSE))
}

fn rem(s: &mut Session, args: &[Expr]) -> Result {
    let (name, attached) = (args[0].want_function_name()?, s.state::<Attached>());
    let removed =
        attached.borrow_mut().0.get_mut(name).and_then(|values| values.shift_remove(&args[1]));
    Ok(if removed.is_some() { Expr::DONE } else { Expr::FALSE })
}

pub(super) fn names_with_properties(s: &Session) -> Vec<Symbol> {
    let attached = s.state::<Attached>();
    let attached = attached.borrow();
    let declared =
        s.facts.declared.iter().filter(|(_, features)| !features.is_empty()).map(|(name, _)| name);
    let with_values =
        attached.0.iter().filter(|(_, values)| !values.is_empty()).map(|(name, _)| name);
    itertools::Itertools::unique(declared.chain(with_values)).collect()
}

fn properties(s: &mut Session, args: &[Expr]) -> Result {
    let name = args[0].want_function_name()?;
    let kinds = [
        (s.value(name).is_some(), "value"),
        (s.function(name).is_some(), "function"),
        (s.array(name).is_some(), "array"),
        (s.array_function(name).is_some(), "array function"),
        (s.builtin(name).is_some(), "system function"),
    ];
    let shown =
        |kind: &str| if kind.contains(' ') { Expr::string(kind) } else { Expr::symbol(kind) };
    let mut found: Vec<_> =
        kinds.into_iter().filter(|(holds, _)| *holds).map(|(_, kind)| shown(kind)).collect();
    found.extend(s.facts.features(name).iter().map(|&feature| Expr::from(feature)));
    if let Some(values) =
        s.state::<Attached>().borrow().0.get(name).filter(|values| !values.is_empty())
    {
        found.push(Expr::list(
            std::iter::once(Expr::string("user properties")).chain(values.keys().cloned()),
        ));
    }
    Ok(Expr::list(found))
}

fn propvars(s: &mut Session, args: &[Expr]) -> Result {
    let feature = args[0].want_symbol()?;
    let having = s.facts.declared.iter().filter(|(_, features)| features.contains(&feature));
    Ok(Expr::list(having.map(|(name, _)| name.into())))
}
