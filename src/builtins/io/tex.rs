//! TeX for values, and the user's own notation in it.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::builtins::files::{Mode, write_to};
use crate::display::Style;
use crate::display::tex::{TexRule, TexRules, Typesetter, escaped};
use crate::eval::{Builtin, Label, Session};
use crate::expr::{Expr, Result, Symbol, Wanted, sym};
use crate::syntax::Fixity;

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("tex(e, [destination])", tex)
        .about(
            "Prints a value as a displayed TeX formula, or adds it to a file or a stream. \
             With the destination `false` it gives the text.",
        )
        .examples(&[("tex(x^2/2)", "false")]),
    Builtin::function("tex1(e)", |s, args| formula(s, &args[0]).map(Expr::string))
        .about("The TeX for a value, without the signs around a formula.")
        .examples(&[("tex1(sqrt(x)+%pi)", "\"\\\\sqrt{x}+\\\\pi\"")]),
    Builtin::function("texput(name, text, [kind])", texput)
        .about(
            "Sets the TeX for a name or an operator, which is used as it is given. The kind is `prefix`, \
             `infix`, `postfix`, `nary`, `nofix`, or `matchfix` with a list of the two brackets and, if \
             wanted, a separator. A function in the place of the text is given each call and returns its TeX.",
        )
        .examples(&[("texput(w, \"W_N\")$ tex1(w^2)", "\"W_N^2\"")]),
    Builtin::function("get_tex_environment(operator)", |s, args| Ok(environment_list(s, Some(args[0].want_function_name()?))))
        .about("What `tex` writes before and after a formula with this main operator.")
        .examples(&[("get_tex_environment(\"+\")", "[\"$$\",\"$$\"]")]),
    Builtin::function("set_tex_environment(operator, before, after)", |s, args| {
        set_environment(s, Some(args[0].want_function_name()?), &args[1..])
    })
    .about("Sets what `tex` writes before and after a formula with this main operator.")
    .examples(&[("set_tex_environment(\"=\", \"$\", \"$\")$ tex(a=b, false)", "\"$a=b$\n\"")]),
    Builtin::function("get_tex_environment_default()", |s, _| Ok(environment_list(s, None)))
        .about("What `tex` writes before and after any other formula.")
        .examples(&[("get_tex_environment_default()", "[\"$$\",\"$$\"]")]),
    Builtin::function("set_tex_environment_default(before, after)", |s, args| set_environment(s, None, args))
        .about("Sets what `tex` writes before and after any other formula.")
        .examples(&[("set_tex_environment_default(\"$\", \"$\")", "[\"$\",\"$\"]")]),
];

const VERBATIM_END: &str = "\\end{verbatim}";
/// That of an operator for which none was declared.
const DEFAULT_POWER: i32 = 180;

#[derive(Clone, Default)]
struct Notations {
    rules: TexRules,
    /// By main operator; the default is under `None`.
    environments: FxHashMap<Option<Symbol>, [String; 2]>,
}

#[derive(Debug, thiserror::Error)]
enum TexError {
    #[error(
        "{0:#} is no kind of operator; there are prefix, infix, postfix, nary, nofix and matchfix"
    )]
    Kind(Expr),
    #[error("a matchfix operator needs a list of two or three strings, not {0:#}")]
    Brackets(Expr),
}

/// TeX for a value, with the user's own notations and no environment around it.
pub fn formula(s: &mut Session, e: &Expr) -> Result<String> {
    let (rules, operators) = (s.state::<Notations>().borrow().rules.clone(), s.operators.clone());
    let Style { float_digits, pad_big_floats, ascending, .. } = s.style();
    let style = Style {
        operators: Some(&operators),
        float_digits,
        pad_big_floats,
        ascending,
        ..Style::default()
    };
    let mut apply = |function: &Expr, call: &Expr| {
        let text = s.apply(function, std::slice::from_ref(call))?;
        Ok(s.bare_text(&text))
    };
    Typesetter { style, rules: &rules, apply: &mut apply }.tex(e)
}

/// The calls that set the user's notations again: each function with its arguments.
pub(super) fn notation_calls(s: &Session) -> Vec<(&'static str, Vec<Expr>)> {
    let Notations { rules, environments } = s.state::<Notations>().borrow().clone();
    let arguments = |rule| match rule {
        TexRule::Word(text) => vec![Expr::string(text)],
        TexRule::Function(function) => vec![function],
        TexRule::Operator { text, fixity: Fixity::Matchfix { closing }, separator } => {
            vec![Expr::list([text, closing, separator].map(Expr::string)), Expr::symbol("matchfix")]
        }
        TexRule::Operator { text, fixity, .. } => {
            let kind = match fixity {
                Fixity::Prefix { .. } => "prefix",
                Fixity::Postfix { .. } => "postfix",
                Fixity::Infix { .. } => "infix",
                Fixity::Nary { .. } => "nary",
                Fixity::Nofix | Fixity::Matchfix { .. } => "nofix",
            };
            vec![Expr::string(text), Expr::symbol(kind)]
        }
    };
    let rules = rules.into_iter().sorted_by_key(|(name, _)| name.name());
    let rules = rules.map(|(name, rule)| ("texput", [vec![name.into()], arguments(rule)].concat()));
    let environments = environments.into_iter().sorted_by_key(|(op, _)| op.map(Symbol::name));
    let environments = environments.map(|(op, texts)| {
        let function =
            if op.is_some() { "set_tex_environment" } else { "set_tex_environment_default" };
        (function, op.map(Expr::from).into_iter().chain(texts.map(Expr::string)).collect())
    });
    rules.chain(environments).collect()
}

fn is_definition(op: Option<Symbol>) -> bool {
    matches!(op, Some(sym::DEFINE | sym::DEFINE_MACRO))
}

fn environment(s: &Session, op: Option<Symbol>) -> [String; 2] {
    let notations = s.state::<Notations>();
    let environments = &notations.borrow().environments;
    match environments.get(&op) {
        Some(own) => own.clone(),
        None if is_definition(op) => {
            ["\n\\begin{verbatim}\n".to_owned(), format!(";\n{VERBATIM_END}\n")]
        }
        None => environments.get(&None).cloned().unwrap_or_else(|| ["$$"; 2].map(String::from)),
    }
}

fn environment_list(s: &Session, op: Option<Symbol>) -> Expr {
    Expr::list(environment(s, op).map(Expr::string))
}

fn set_environment(s: &Session, op: Option<Symbol>, texts: &[Expr]) -> Result {
    let texts = [texts[0].want_str()?.to_owned(), texts[1].want_str()?.to_owned()];
    s.state::<Notations>().borrow_mut().environments.insert(op, texts);
    Ok(environment_list(s, op))
}

fn tex(s: &mut Session, args: &[Expr]) -> Result {
    let is_label = |name: &Symbol| Label::named(*name).is_some();
    let label =
        args[0].as_symbol().filter(is_label).map(|name| format!("({})", escaped(&name.name())));
    let value = s.eval(&args[0])?;
    let function = value.as_symbol().and_then(|name| s.function(name).or(s.array_function(name)));
    let value = function.map_or(value, |function| function.definition.clone());
    let op = value.head().map(|head| head.op);
    let body = match &label {
        // A string in the definition must not end the environment.
        _ if is_definition(op) => s.text(&value).replace(VERBATIM_END, "\\end {verbatim}"),
        Some(label) => format!("{}\\leqno{{\\tt {label}}}", formula(s, &value)?),
        None => formula(s, &value)?,
    };
    let [before, after] = environment(s, op);
    let text = format!("{before}{body}{after}\n");
    match args.get(1).map(|destination| s.eval(destination)).transpose()? {
        Some(Expr::Symbol(sym::FALSE)) => return Ok(Expr::string(text)),
        None | Some(Expr::Symbol(sym::TRUE)) => s.write(&text)?,
        Some(destination) => write_to(s, &destination, &text, Mode::Append)?,
    }
    Ok(label.map_or(Expr::FALSE, Expr::string))
}

fn texput(s: &mut Session, args: &[Expr]) -> Result {
    let name = args[0].want_function_name()?;
    let rule = match (&args[1], args.get(2)) {
        (text, Some(kind)) => operator_rule(s, name, text, kind)?,
        (Expr::Str(text), None) => TexRule::Word(text.to_string()),
        (function, None) if function.as_symbol().is_some() || function.is_call(sym::LAMBDA) => {
            TexRule::Function(function.clone())
        }
        (other, None) => return Err(Wanted::String.but_found(other)),
    };
    s.state::<Notations>().borrow_mut().rules.insert(name, rule);
    Ok(args[1].clone())
}

fn operator_rule(s: &Session, name: Symbol, text: &Expr, kind: &Expr) -> Result<TexRule> {
    let declared = |operands, otherwise| {
        s.operators
            .fixity(&name.name(), operands)
            .cloned()
            .filter(|fixity| std::mem::discriminant(fixity) == std::mem::discriminant(&otherwise))
            .unwrap_or(otherwise)
    };
    let mut separator = " , ".to_owned();
    let items = text.items_or_self();
    let texts = items.iter().map(Expr::want_str).collect::<Result<Vec<_>>>()?;
    let fixity = match (&*kind.want_symbol()?.name(), &texts[..]) {
        ("matchfix", [_, closing, own @ ..]) if own.len() <= 1 => {
            separator = own.first().map_or(separator, |own| own.to_string());
            Fixity::Matchfix { closing: closing.to_string() }
        }
        ("matchfix", _) => return Err(TexError::Brackets(text.clone()).into()),
        (_, [] | [_, _, ..]) => return Err(Wanted::String.but_found(text)),
        ("prefix", _) => declared(1, Fixity::Prefix { right: DEFAULT_POWER }),
        ("postfix", _) => declared(1, Fixity::Postfix { left: DEFAULT_POWER }),
        ("infix", _) => declared(2, Fixity::Infix { left: DEFAULT_POWER, right: DEFAULT_POWER }),
        ("nary", _) => declared(2, Fixity::Nary { power: DEFAULT_POWER }),
        ("nofix", _) => Fixity::Nofix,
        _ => return Err(TexError::Kind(kind.clone()).into()),
    };
    Ok(TexRule::Operator { text: texts[0].to_owned(), fixity, separator })
}
