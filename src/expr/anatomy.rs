//! Looking inside a value: its operands, terms and factors, and what occurs in it.

use std::borrow::Cow;
use std::rc::Rc;
use std::slice;

use super::polynomial::PackedSum;
use super::{Expr, Head, Node, Role, Symbol, deeper, sym};

impl Expr {
    /// A string of one character.
    pub fn as_char(&self) -> Option<char> {
        itertools::Itertools::exactly_one(self.as_str()?.chars()).ok()
    }

    /// The elements of a list, or anything else alone.
    pub fn items_or_self(&self) -> Vec<Expr> {
        self.as_list().map_or_else(|| vec![self.clone()], super::List::to_vec)
    }

    /// Whether this is `op(...)`, as a verb or a noun.
    #[inline]
    pub fn is_call(&self, op: Symbol) -> bool {
        matches!(self, Expr::Node(node) if node.op() == op && node.role() != Role::Subscript)
    }

    /// The operands of `op(...)`.
    #[inline]
    pub fn args_of(&self, op: Symbol) -> Option<&[Expr]> {
        self.as_node().filter(|_| self.is_call(op)).map(Node::args)
    }

    /// The operand of `op(x)`.
    pub fn unary(&self, op: Symbol) -> Option<&Expr> {
        if let [only] = self.args_of(op)? { Some(only) } else { None }
    }

    /// The operands of `op(x, y)`.
    #[inline]
    pub fn binary(&self, op: Symbol) -> Option<(&Expr, &Expr)> {
        if let [left, right] = self.args_of(op)? { Some((left, right)) } else { None }
    }

    /// The terms of a sum in ascending order; anything else is its own only term.
    #[inline]
    pub fn terms(&self) -> &[Expr] {
        self.args_of(sym::PLUS).unwrap_or(slice::from_ref(self))
    }

    /// The length of `terms`, without unpacking.
    pub fn term_count(&self) -> usize {
        self.as_node().filter(|_| self.is_call(sym::PLUS)).map_or(1, Node::len)
    }

    /// The factors of a product, the number first; anything else is its own only factor.
    #[inline]
    pub fn factors(&self) -> &[Expr] {
        self.args_of(sym::TIMES).unwrap_or(slice::from_ref(self))
    }

    /// The numeric coefficient if there is one, and the other factors.
    #[inline]
    pub fn split_coefficient(&self) -> (Option<&Expr>, &[Expr]) {
        match self.factors() {
            [first, rest @ ..] if first.is_number() => (Some(first), rest),
            factors => (None, factors),
        }
    }

    /// The product of some of the factors of a simplified product, kept in their order.
    pub fn from_factors(factors: &[Expr]) -> Expr {
        match factors {
            [] => Expr::ONE,
            [only] => only.clone(),
            _ => Expr::simplified(sym::TIMES, factors.iter().cloned()),
        }
    }

    /// A negative number, or a product with one.
    pub fn has_minus_sign(&self) -> bool {
        self.split_coefficient().0.is_some_and(Expr::is_negative_number)
    }

    /// The base of a power; anything else is its own base.
    #[inline]
    pub fn base(&self) -> &Expr {
        self.binary(sym::POWER).map_or(self, |(base, _)| base)
    }

    /// The exponent of a power, and 1 for anything else.
    pub fn exponent(&self) -> Expr {
        self.binary(sym::POWER).map_or(Expr::ONE, |(_, exponent)| exponent.clone())
    }

    /// The packed form of a sum that has one.
    #[inline]
    pub fn packed(&self) -> Option<&PackedSum> {
        self.as_node()?.packed()
    }

    /// The head of a node, a list or a matrix.
    pub fn head(&self) -> Option<Head> {
        match self {
            Expr::Node(node) => Some(node.head()),
            Expr::List(_) => Some(sym::LIST.into()),
            Expr::Matrix(_) => Some(sym::MATRIX.into()),
            _ => None,
        }
    }

    /// The operands of a node, the elements of a list or the rows of a matrix.
    pub fn args(&self) -> Cow<'_, [Expr]> {
        match self {
            Expr::Node(node) => Cow::Borrowed(node.args()),
            Expr::List(list) | Expr::Matrix(list) => Cow::Owned(list.to_vec()),
            _ => Cow::Borrowed(&[]),
        }
    }

    /// The variables of a packed sum, a rat form or a series.
    pub fn packed_variables(&self) -> Option<&[Expr]> {
        match self {
            Expr::Rat(rat) => Some(rat.variables()),
            Expr::Series(series) => Some(series.variables()),
            _ => self.packed().map(PackedSum::variables),
        }
    }

    /// A rat form or a series as an ordinary expression; anything else as it is.
    pub fn general(&self) -> Expr {
        match self {
            Expr::Rat(rat) => rat.general(),
            Expr::Series(series) => series.general(),
            _ => self.clone(),
        }
    }

    /// Whether `test` holds for this or any subexpression. Of a packed value it sees the
    /// variables, and not the terms.
    pub fn any(&self, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
        if test(self) {
            return true;
        }
        if self.is_atom() {
            return false;
        }
        crate::limits::checkpoint();
        deeper(|| match (self, self.packed_variables()) {
            (_, Some(variables)) => variables.iter().any(|e| e.any(test)),
            (Expr::List(list) | Expr::Matrix(list), _) => {
                list.with(|items| items.iter().any(|e| e.any(test)))
            }
            _ => self.args().iter().any(|e| e.any(test)),
        })
    }

    /// Calls `look` on everything that `any` would see.
    pub fn visit(&self, look: &mut impl FnMut(&Expr)) {
        self.any(&mut |part| {
            look(part);
            false
        });
    }

    /// Whether a name, or a call such as `f(x)`, occurs in this.
    pub fn contains(&self, variable: &Expr) -> bool {
        self.any(&mut |part| part == variable)
    }

    /// Whether both are one and the same object, or equal atoms.
    #[inline]
    pub fn is_identical(&self, other: &Expr) -> bool {
        match (self, other) {
            (Expr::Node(a), Expr::Node(b)) => Rc::ptr_eq(a, b),
            (Expr::List(a), Expr::List(b)) | (Expr::Matrix(a), Expr::Matrix(b)) => a.is_same(b),
            (Expr::Rat(a), Expr::Rat(b)) => Rc::ptr_eq(a, b),
            (Expr::Series(a), Expr::Series(b)) => Rc::ptr_eq(a, b),
            _ => self.is_atom() && other.is_atom() && self == other,
        }
    }

    #[inline]
    pub(super) fn depth(&self) -> u16 {
        match self {
            Expr::Node(node) => node.depth(),
            Expr::List(list) | Expr::Matrix(list) => list.depth(),
            Expr::Rat(_) | Expr::Series(_) => {
                super::node::depth_above(self.packed_variables().unwrap_or_default())
            }
            _ => 0,
        }
    }
}
