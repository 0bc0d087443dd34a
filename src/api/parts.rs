//! Taking values apart, and building them.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::error::{Error, Misuse};
use super::home::Home;
use super::{Session, Value};
use crate::expr::{self, Context, Expr, Head, Role, Symbol};
use crate::limits::checkpoint;

/// The top level of a value.
///
/// It is the internal form, which has sums, products and powers but no differences, quotients or
/// roots: `x/2` is `*` of `1/2` and `x`. A rat form or a series has the parts of its plain value.
/// Code, such as the body of a `lambda`, has its parts as they were written, and
/// [`Session::build`] simplifies those.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Parts {
    /// An integer of any size.
    Integer(BigInt),
    /// A fraction in lowest terms.
    Fraction(BigRational),
    /// A machine float.
    Float(f64),
    /// `true` or `false`.
    Boolean(bool),
    /// A variable, or a constant such as `%pi`.
    Name(String),
    /// A string.
    String(String),
    /// The elements of a list.
    List(Vec<Value>),
    /// The rows of a matrix.
    Matrix(Vec<Vec<Value>>),
    /// A function or an operator, such as `sin`, `+`, `=` or the `{` of a set, and its operands.
    Call(String, Vec<Value>),
    /// A call that is not carried out: `'f(x)`.
    Noun(String, Vec<Value>),
    /// `a[i]`
    Subscript(String, Vec<Value>),
    /// A value with no parts here, such as a big float, an array or a stream.
    Other,
}

impl Value {
    /// Takes the top level apart.
    ///
    /// # Errors
    ///
    /// The parts would not fit in memory.
    pub fn parts(&self) -> Result<Parts, Error> {
        let home = self.home().cloned();
        self.inspect(move |e| Ok(parts_of(&e.general(), home.as_ref())))
    }
}

fn parts_of(e: &Expr, home: Option<&Arc<Home>>) -> Parts {
    let values = |e: &Expr| {
        let held = |home| e.args().iter().map(|part| Value::of(home, part.clone())).collect();
        home.map_or_else(Vec::new, held)
    };
    match e {
        Expr::Int(n) => Parts::Integer(n.to_bigint()),
        Expr::Ratio(r) => {
            Parts::Fraction(BigRational::new_raw(r.numer().to_bigint(), r.denom().to_bigint()))
        }
        Expr::Float(x) => Parts::Float(*x),
        Expr::Symbol(name) => {
            e.as_bool().map_or_else(|| Parts::Name(name.to_string()), Parts::Boolean)
        }
        Expr::Str(text) => Parts::String(text.to_string()),
        Expr::List(_) => Parts::List(values(e)),
        Expr::Matrix(rows) => Parts::Matrix(rows.iter().map(|row| values(&row)).collect()),
        Expr::Node(node) => match node.role() {
            Role::Call => Parts::Call(node.op().to_string(), values(e)),
            Role::Noun => Parts::Noun(node.op().to_string(), values(e)),
            Role::Subscript => Parts::Subscript(node.op().to_string(), values(e)),
        },
        _ => Parts::Other,
    }
}

impl Session {
    /// Puts a value together. It is simplified but not evaluated: a name stays a name, and a
    /// function of the user's is not called.
    ///
    /// # Errors
    ///
    /// The value is undefined, the rows of a matrix differ in length, or a part belongs to another
    /// session.
    pub fn build(&mut self, parts: Parts) -> Result<Value, Error> {
        self.request(|session, home| Ok(Value::of(home, session.run_call(|s| built(s, parts))?)))
    }
}

pub(super) fn exprs(values: &[Value]) -> expr::Result<Vec<Expr>> {
    checkpoint();
    values.iter().map(Value::expr).collect()
}

/// The symbol that a script means by a name or an operator.
pub(super) fn named(session: &crate::eval::Session, name: &str) -> expr::Result<Symbol> {
    if name.is_empty() {
        return Err(Misuse::EmptyName.into());
    }
    Ok(session.meant_by(Symbol::from_operator(name)))
}

fn built(session: &crate::eval::Session, parts: Parts) -> expr::Result {
    let cx: &Context = session;
    let node = |role, name: &str, operands: &[Value]| {
        cx.build(Head { op: named(session, name)?, role }, exprs(operands)?)
    };
    match parts {
        Parts::Integer(n) => Value::from(n).expr(),
        Parts::Fraction(fraction) => Value::from(fraction).expr(),
        Parts::Float(x) => Expr::float(x),
        Parts::Boolean(truth) => Ok(truth.into()),
        Parts::Name(name) => Ok(named(session, &name)?.into()),
        Parts::String(text) => Ok(Expr::string(text)),
        Parts::List(items) => Ok(Expr::list(exprs(&items)?)),
        Parts::Matrix(rows) => {
            let rows = rows.iter().map(|row| exprs(row).map(Expr::list));
            cx.build(expr::sym::MATRIX.into(), rows.collect::<expr::Result<_>>()?)
        }
        Parts::Call(name, operands) => node(Role::Call, &name, &operands),
        Parts::Noun(name, operands) => node(Role::Noun, &name, &operands),
        Parts::Subscript(name, operands) => node(Role::Subscript, &name, &operands),
        Parts::Other => Err(Misuse::NoParts.into()),
    }
}
