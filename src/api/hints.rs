//! Guesses at what the user meant, and at what would help.

use std::fmt;

use crate::builtins::io::nearest_name;
use crate::eval::Session;
use crate::expr::{Expr, Footprint, Role, Symbol, sym};
use crate::limits::size_text;

/// Shorter names are too close to each other, and too often meant as unknown functions.
const SHORTEST_MISSPELLING: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hint {
    Misspelling { name: Symbol, known: Symbol },
    Pi,
    ImaginaryUnit,
    E,
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Hint::Misspelling { name, known } => {
                write!(f, "`{name}` is not defined; did you mean `{known}`?")
            }
            Hint::Pi => {
                write!(f, "`pi` and `π` are ordinary variables; the number is written `%pi`")
            }
            Hint::ImaginaryUnit => {
                write!(f, "`i` is an ordinary variable; the imaginary unit is written `%i`")
            }
            Hint::E => write!(
                f,
                "`e` is an ordinary variable; the base of natural logarithms is written `%e`"
            ),
        }
    }
}

pub fn misspelling(session: &Session, name: Symbol) -> Option<Hint> {
    let typed = &*name.name();
    let built_in = session
        .builtins()
        .filter(|builtin| !builtin.is_variable())
        .map(|builtin| -> &str { builtin.name() });
    let own: Vec<_> = session
        .defined_names()
        .filter(|&own| session.function(own).is_some())
        .map(Symbol::name)
        .collect();
    let stem =
        |name: &str| name.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_owned();
    let may_be_meant = |known: &&str| match typed.len() {
        ..SHORTEST_MISSPELLING => typed.len() > 2 && known.eq_ignore_ascii_case(typed),
        _ => stem(known) != stem(typed),
    };
    let known = match typed {
        "ln" => "log",
        "arcsin" => "asin",
        "arccos" => "acos",
        "arctan" => "atan",
        "simplify" => "ratsimp",
        _ => nearest_name(
            typed,
            built_in.chain(own.iter().map(|name| &**name)).filter(may_be_meant),
        )?,
    };
    Some(Hint::Misspelling { name, known: Symbol::new(known) })
}

/// Names the labels, or else the variable, if that holds a good part of the bytes `used`.
pub fn memory_holder(session: &Session, used: f64) -> Option<String> {
    const GOOD_PART: f64 = 0.2;
    let mut footprint = Footprint::default();
    let variables =
        session.user_variables().filter_map(|name| Some((name, session.value(name)?.clone())));
    let arrays = session
        .defined_names()
        .filter_map(|name| Some((name, Expr::Array(session.array(name)?.clone()))));
    let sizes = variables.chain(arrays).map(|(name, value)| (name, footprint.add(&value)));
    let largest = sizes.max_by_key(|&(_, bytes)| bytes).map(|(name, bytes)| (name, bytes as f64));
    let in_labels = session.labels().map(|(_, value)| footprint.add(value)).sum::<usize>() as f64;
    if in_labels > GOOD_PART * used {
        let size = size_text(in_labels);
        return Some(format!(
            "earlier results hold about {size} under their labels; kill(labels) frees it"
        ));
    }
    let (name, bytes) = largest.filter(|&(_, bytes)| bytes > GOOD_PART * used)?;
    Some(format!("`{name}` holds about {}; kill({name}, labels) frees it", size_text(bytes)))
}

/// Gives each hint about a constant once.
#[derive(Default)]
pub struct Hints {
    given: Vec<Hint>,
}

impl Hints {
    /// For a constant that was written without its `%`, and so is still in the value.
    pub fn about(&mut self, code: &Expr, value: &Expr) -> Option<Hint> {
        let [pi, letter, i, e] = ["pi", "π", "i", "e"].map(Expr::symbol);
        let is_left = |name: &Expr| code.contains(name) && value.contains(name) && value != name;
        let applies = |hint: &Hint| match hint {
            Hint::Pi => [&pi, &letter].iter().any(|pi| code.contains(pi) && value.contains(pi)),
            Hint::E => {
                is_left(&e)
                    && code.any(&mut |part| part.base() == &e && !part.exponent().is_number())
            }
            _ => {
                is_left(&i)
                    && !value.any(&mut has_index)
                    && code.any(&mut |part| looks_complex(part, &i))
            }
        };
        let hint = [Hint::Pi, Hint::ImaginaryUnit, Hint::E]
            .into_iter()
            .filter(|hint| !self.given.contains(hint))
            .find(applies)?;
        self.given.push(hint);
        Some(hint)
    }
}

/// Whether an `i` in this is likely to count something.
fn has_index(e: &Expr) -> bool {
    let binders = [sym::SUM, sym::LSUM, sym::PRODUCT, sym::LAMBDA, sym::DEFINE, sym::DO];
    e.head().is_some_and(|head| head.role == Role::Subscript || binders.contains(&head.op))
}

/// As in `i^2`, `2+3*i`, `exp(i*x)` and `myfft(4, a, i)`.
fn looks_complex(code: &Expr, i: &Expr) -> bool {
    let Some(node) = code.as_node() else { return false };
    let is_multiple = |term: &Expr| {
        let factors = term.unary(sym::MINUS).unwrap_or(term).factors();
        factors.contains(i) && factors.iter().all(|factor| factor == i || factor.is_number())
    };
    match (node.op(), node.args()) {
        (sym::POWER, [base, exponent]) if base.is_symbol(sym::E) => exponent.contains(i),
        (sym::POWER, [base, exponent]) => base == i && exponent.is_number(),
        (sym::TIMES, [left, right]) => left == i && right == i,
        (sym::EXP, [exponent]) => exponent.contains(i),
        (sym::PLUS, [real, imaginary]) => real.is_number() && is_multiple(imaginary),
        (op, [.., root]) => {
            matches!(&*op.name(), "myfft" | "myifft" | "dft_matrix") && is_multiple(root)
        }
        _ => false,
    }
}
