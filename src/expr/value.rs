//! The value type, and the ways to make one and to tell its kind.

use std::rc::Rc;

use super::polynomial::RatForm;
use super::series::Series;
use super::{Array, Head, List, MathError, Node, Object, Result, Role, Symbol, sym};
use crate::number::{BigFloat, Integer, Rational};

/// A value, or a piece of code. Cloning shares it.
///
/// `==` is Macsyma's `=`, and `order::compare` its canonical order.
#[derive(Clone)]
pub enum Expr {
    Int(Integer),
    /// Never an integer.
    Ratio(Rc<Rational>),
    /// Always finite.
    Float(f64),
    BigFloat(Rc<BigFloat>),
    Symbol(Symbol),
    Str(Rc<String>),
    List(List),
    /// The rows, each an `Expr::List`, all of one length.
    Matrix(List),
    /// An operator or a function with its operands. Sets are nodes too.
    Node(Rc<Node>),
    Rat(Rc<RatForm>),
    Series(Rc<Series>),
    Array(Rc<Array>),
    Object(Rc<Object>),
}

impl Expr {
    pub const ZERO: Expr = Expr::int(0);
    pub const ONE: Expr = Expr::int(1);
    pub const TWO: Expr = Expr::int(2);
    pub const MINUS_ONE: Expr = Expr::int(-1);
    pub const TRUE: Expr = Expr::Symbol(sym::TRUE);
    pub const FALSE: Expr = Expr::Symbol(sym::FALSE);
    pub const DONE: Expr = Expr::Symbol(sym::DONE);
    pub const I: Expr = Expr::Symbol(sym::I);
    pub const E: Expr = Expr::Symbol(sym::E);
    pub const PI: Expr = Expr::Symbol(sym::PI);

    #[inline]
    pub const fn int(value: i64) -> Expr {
        Expr::Int(Integer::Small(value))
    }

    /// `numer/denom`, for a `denom` that is not zero.
    pub fn fraction(numer: i64, denom: i64) -> Expr {
        Rational::new(numer.into(), denom.into()).into()
    }

    #[inline]
    pub fn float(value: f64) -> Result {
        if value.is_finite() {
            Ok(Expr::Float(value))
        } else {
            Err(MathError::FloatOverflow.into())
        }
    }

    pub fn symbol(name: &str) -> Expr {
        Expr::Symbol(Symbol::new(name))
    }

    pub fn string(text: impl Into<String>) -> Expr {
        Expr::Str(Rc::new(text.into()))
    }

    pub fn list(items: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::List(items.into_iter().collect())
    }

    /// A matrix of rows that are equally long.
    pub fn matrix(rows: impl IntoIterator<Item = Vec<Expr>>) -> Expr {
        Expr::Matrix(rows.into_iter().map(Expr::list).collect())
    }

    /// Sorts the elements and drops repeats.
    pub fn set(items: impl IntoIterator<Item = Expr>) -> Expr {
        let mut items = super::order::sorted(items.into_iter().map(|e| e.general()).collect());
        items.dedup();
        Expr::simplified(sym::SET, items)
    }

    pub fn equation(left: Expr, right: Expr) -> Expr {
        Expr::simplified(sym::EQUAL, [left, right])
    }

    /// A node that the caller knows to be in simplest form.
    pub fn simplified(head: impl Into<Head>, args: impl IntoIterator<Item = Expr>) -> Expr {
        Node::new(head.into(), args.into_iter().collect(), true).into()
    }

    /// A node that prints as it is built, and is simplified when it is used: code, or `2^3*5`.
    pub fn verbatim(head: impl Into<Head>, args: impl IntoIterator<Item = Expr>) -> Expr {
        Node::new(head.into(), args.into_iter().collect(), false).into()
    }

    #[inline]
    pub fn is_number(&self) -> bool {
        matches!(self, Expr::Int(_) | Expr::Ratio(_) | Expr::Float(_) | Expr::BigFloat(_))
    }

    #[inline]
    pub fn is_rational(&self) -> bool {
        matches!(self, Expr::Int(_) | Expr::Ratio(_))
    }

    /// A float or a big float.
    #[inline]
    pub fn is_inexact(&self) -> bool {
        matches!(self, Expr::Float(_) | Expr::BigFloat(_))
    }

    /// Zero as a number of any kind.
    #[inline]
    pub fn is_zero(&self) -> bool {
        match self {
            Expr::Int(n) => n.is_zero(),
            Expr::Float(x) => *x == 0.0,
            Expr::BigFloat(x) => x.is_zero(),
            _ => false,
        }
    }

    /// Exactly the integer 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.as_i64() == Some(1)
    }

    pub fn is_negative_number(&self) -> bool {
        match self {
            Expr::Int(n) => n.is_negative(),
            Expr::Ratio(r) => r.is_negative(),
            Expr::Float(x) => *x < 0.0,
            Expr::BigFloat(x) => x.is_negative(),
            _ => false,
        }
    }

    /// Without parts in the internal form. A fraction counts as one.
    #[inline]
    pub fn is_atom(&self) -> bool {
        !matches!(
            self,
            Expr::Node(_) | Expr::List(_) | Expr::Matrix(_) | Expr::Rat(_) | Expr::Series(_)
        )
    }

    /// A name that is no constant, or a subscripted name.
    pub fn is_variable(&self) -> bool {
        match self {
            Expr::Symbol(symbol) => !symbol.is_constant(),
            Expr::Node(node) => node.role() == Role::Subscript && node.op() != sym::APPLY,
            _ => false,
        }
    }

    #[inline]
    pub fn is_symbol(&self, symbol: Symbol) -> bool {
        matches!(self, Expr::Symbol(own) if *own == symbol)
    }

    #[inline]
    pub fn as_integer(&self) -> Option<&Integer> {
        if let Expr::Int(n) = self { Some(n) } else { None }
    }

    #[inline]
    pub fn as_i64(&self) -> Option<i64> {
        if let Expr::Int(Integer::Small(n)) = self { Some(*n) } else { None }
    }

    pub fn as_rational(&self) -> Option<Rational> {
        match self {
            Expr::Int(n) => Some(n.clone().into()),
            Expr::Ratio(r) => Some((**r).clone()),
            _ => None,
        }
    }

    /// The exact value of a number of any kind.
    pub fn exact_value(&self) -> Option<Rational> {
        match self {
            Expr::Float(x) => Rational::from_f64(*x),
            Expr::BigFloat(x) => Some(x.to_rational()),
            _ => self.as_rational(),
        }
    }

    /// The nearest float to a number of any kind, which may be infinite.
    pub fn as_f64(&self) -> Option<f64> {
        match self {
            Expr::Int(n) => Some(n.to_f64()),
            Expr::Ratio(r) => Some(r.to_f64()),
            Expr::Float(x) => Some(*x),
            Expr::BigFloat(x) => Some(x.to_f64()),
            _ => None,
        }
    }

    #[inline]
    pub fn as_symbol(&self) -> Option<Symbol> {
        if let Expr::Symbol(symbol) = self { Some(*symbol) } else { None }
    }

    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        match self {
            Expr::Symbol(sym::TRUE) => Some(true),
            Expr::Symbol(sym::FALSE) => Some(false),
            _ => None,
        }
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Expr::Str(text) = self { Some(text) } else { None }
    }

    /// The text of a string, or of a name.
    pub fn as_word(&self) -> Option<String> {
        self.as_str().map(str::to_owned).or_else(|| Some(self.as_symbol()?.to_string()))
    }

    #[inline]
    pub fn as_list(&self) -> Option<&List> {
        if let Expr::List(list) = self { Some(list) } else { None }
    }

    #[inline]
    pub fn as_node(&self) -> Option<&Node> {
        if let Expr::Node(node) = self { Some(node) } else { None }
    }
}

impl From<Integer> for Expr {
    #[inline]
    fn from(value: Integer) -> Expr {
        Expr::Int(value)
    }
}

impl From<usize> for Expr {
    fn from(value: usize) -> Expr {
        Expr::Int(value.into())
    }
}

impl From<Rational> for Expr {
    fn from(value: Rational) -> Expr {
        if value.is_integer() {
            Expr::Int(value.into_parts().0)
        } else {
            Expr::Ratio(Rc::new(value))
        }
    }
}

impl From<BigFloat> for Expr {
    fn from(value: BigFloat) -> Expr {
        Expr::BigFloat(Rc::new(value))
    }
}

impl From<bool> for Expr {
    #[inline]
    fn from(value: bool) -> Expr {
        if value { Expr::TRUE } else { Expr::FALSE }
    }
}

impl From<Symbol> for Expr {
    #[inline]
    fn from(symbol: Symbol) -> Expr {
        Expr::Symbol(symbol)
    }
}

impl From<Node> for Expr {
    #[inline]
    fn from(node: Node) -> Expr {
        Expr::Node(Rc::new(node))
    }
}
