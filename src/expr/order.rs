//! The canonical order of expressions, and the equality and hashing that go with it.
//!
//! Numbers come first, then constants, strings and names. A compound expression is placed by
//! its most significant part: a sum by its last term, a product by its last factor, a power by
//! its base (an exponential by its exponent), and a call by its first argument.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use itertools::Itertools;

use super::{Expr, Head, Symbol, deeper, sym};
use crate::limits::checkpoint;

pub fn compare(a: &Expr, b: &Expr) -> Ordering {
    // Powers of one variable are most of what is ever compared.
    if let (Some((Expr::Symbol(x), Expr::Int(m))), Some((Expr::Symbol(y), Expr::Int(n)))) =
        (a.binary(sym::POWER), b.binary(sym::POWER))
        && x == y
    {
        return m.cmp(n);
    }
    match (a.is_atom(), b.is_atom()) {
        (true, true) => compare_atoms(a, b),
        (true, false) if a.is_number() && b.as_node().is_some() => Less,
        (false, true) if b.is_number() && a.as_node().is_some() => Greater,
        _ if a.is_identical(b) => Equal,
        _ if a.depth() > 16 || a.as_list().is_some() => {
            checkpoint();
            deeper(|| compare_compound(a, b))
        }
        _ => compare_compound(a, b),
    }
}

/// Compares numbers of any kinds by their values.
pub fn compare_numbers(a: &Expr, b: &Expr) -> Ordering {
    match (a, b) {
        (Expr::Int(a), Expr::Int(b)) => a.cmp(b),
        (Expr::Float(a), Expr::Float(b)) => a.partial_cmp(b).unwrap_or(Equal),
        (Expr::BigFloat(a), Expr::BigFloat(b)) => a.cmp(b),
        (Expr::Float(x), Expr::Int(n)) if n.bits() <= 53 => (x + 0.0).total_cmp(&n.to_f64()),
        (Expr::Int(_), Expr::Float(_)) => compare_numbers(b, a).reverse(),
        (Expr::BigFloat(x), _) => x.cmp_rational(&b.exact_value().unwrap_or_default()),
        (_, Expr::BigFloat(_)) => compare_numbers(b, a).reverse(),
        _ => a.exact_value().cmp(&b.exact_value()),
    }
}

fn compare_atoms(a: &Expr, b: &Expr) -> Ordering {
    let rank = |atom: &Expr| match atom {
        Expr::Int(_) | Expr::Ratio(_) => 0,
        Expr::Float(_) => 1,
        Expr::BigFloat(_) => 2,
        Expr::Symbol(symbol) if symbol.is_constant() => 3,
        Expr::Str(_) => 4,
        Expr::Symbol(_) => 5,
        Expr::Array(_) => 6,
        _ => 7,
    };
    let by_rank = rank(a).cmp(&rank(b));
    match (a, b) {
        (Expr::Symbol(a), Expr::Symbol(b)) if a == b => Equal,
        (Expr::Symbol(a), Expr::Symbol(b)) => by_rank.then_with(|| a.compare(*b)),
        (Expr::Str(a), Expr::Str(b)) => a.cmp(b),
        (Expr::Array(a), Expr::Array(b)) => Rc::as_ptr(a).cmp(&Rc::as_ptr(b)),
        (Expr::Object(a), Expr::Object(b)) => Rc::as_ptr(a).cmp(&Rc::as_ptr(b)),
        _ if a.is_number() && b.is_number() => compare_numbers(a, b).then(by_rank),
        _ => by_rank,
    }
}

fn compare_compound(a: &Expr, b: &Expr) -> Ordering {
    let is_packed = |e: &Expr| matches!(e, Expr::Rat(_) | Expr::Series(_));
    if is_packed(a) || is_packed(b) {
        compare(&a.general(), &b.general())
    } else if a.is_call(sym::TIMES) || b.is_call(sym::TIMES) {
        compare_from_end(a.factors(), b.factors(), &Expr::ONE)
    } else if a.is_call(sym::PLUS) || b.is_call(sym::PLUS) {
        compare_from_end(a.terms(), b.terms(), &Expr::ZERO)
    } else if a.binary(sym::POWER).is_some() || b.binary(sym::POWER).is_some() {
        compare_powers(a, b)
    } else {
        match (a.head(), b.head()) {
            (Some(head_a), Some(head_b)) => compare_calls(a, head_a, b, head_b),
            (Some(_), None) => compare_call_with_atom(a, b),
            _ => compare_call_with_atom(b, a).reverse(),
        }
    }
}

/// The shorter side is continued by `neutral`, so that `x-1 < x < x+1`.
fn compare_from_end(a: &[Expr], b: &[Expr], neutral: &Expr) -> Ordering {
    let (mut a, mut b) = (a.iter().rev(), b.iter().rev());
    loop {
        match (a.next(), b.next()) {
            (None, None) => return Equal,
            (Some(x), None) => return compare(x, neutral).then(Greater),
            (None, Some(y)) => return compare(neutral, y).then(Less),
            (Some(x), Some(y)) => match compare(x, y) {
                Equal => {}
                unequal => return unequal,
            },
        }
    }
}

/// Compares the terms of a sum without their numeric coefficients, so like terms are equal.
pub(super) fn compare_terms(a: &Expr, b: &Expr) -> Ordering {
    compare_from_end(a.split_coefficient().1, b.split_coefficient().1, &Expr::ONE)
}

/// Compares the factors of a product, among which `x^2` comes before `x+1`.
pub(super) fn compare_factors(a: &Expr, b: &Expr) -> Ordering {
    fn place(factor: &Expr) -> &Expr {
        if is_exponential(factor) { factor } else { factor.base() }
    }
    compare(place(a), place(b))
}

/// A constant to a power that varies, as `2^n`, or `%e` to any power but a number.
pub(super) fn is_exponential(e: &Expr) -> bool {
    e.binary(sym::POWER).is_some_and(|(base, power)| {
        !power.is_number() && is_constant(base) && (base.is_symbol(sym::E) || !is_constant(power))
    })
}

fn is_constant(e: &Expr) -> bool {
    match e {
        Expr::Symbol(symbol) => symbol.is_constant(),
        Expr::Node(node) => {
            !e.is_variable() && node.args().iter().rev().all(|arg| deeper(|| is_constant(arg)))
        }
        _ => e.is_number(),
    }
}

fn compare_powers(a: &Expr, b: &Expr) -> Ordering {
    let by_base = || compare(a.base(), b.base());
    let by_exponent = || compare(&a.exponent(), &b.exponent());
    match (is_exponential(a), is_exponential(b)) {
        (true, true) => by_exponent().then_with(by_base),
        (true, false) if a.base() != b.base() => compare_exponential(a, b.base()),
        (false, true) if a.base() != b.base() => compare_exponential(b, a.base()).reverse(),
        _ => by_base().then_with(by_exponent).then_with(|| a.depth().cmp(&b.depth())),
    }
}

fn compare_exponential(exponential: &Expr, other: &Expr) -> Ordering {
    let exponent = exponential.exponent();
    if other.is_call(sym::PLUS) || other.is_call(sym::TIMES) {
        compare(exponential, other).then(Greater)
    } else if other.is_atom() && exponent.contains(other) {
        Greater
    } else {
        compare(&exponent, other).then(Greater)
    }
}

fn compare_calls(a: &Expr, head_a: Head, b: &Expr, head_b: Head) -> Ordering {
    let by_head = || {
        let name = |op: Symbol| (op != sym::SET).then(|| op.name());
        if head_a == head_b {
            return Equal;
        }
        name(head_a.op).cmp(&name(head_b.op)).then(head_a.role.cmp(&head_b.role))
    };
    with_arguments(a, |args_a, callee_a| {
        with_arguments(b, |args_b, callee_b| {
            compare_lists(args_a, args_b)
                .then_with(|| compare_lists(callee_a, callee_b))
                .then_with(by_head)
        })
    })
}

/// Lends the arguments of a call, and apart from them a callee that is no plain name.
fn with_arguments<T>(call: &Expr, read: impl FnOnce(&[Expr], &[Expr]) -> T) -> T {
    match call {
        Expr::List(list) | Expr::Matrix(list) => list.with(|items| read(items, &[])),
        Expr::Node(node) if node.op() == sym::APPLY && node.len() > 0 => {
            read(&node.args()[1..], &node.args()[..1])
        }
        _ => read(&call.args(), &[]),
    }
}

fn compare_call_with_atom(call: &Expr, atom: &Expr) -> Ordering {
    if atom.is_number() || atom.as_symbol().is_some_and(Symbol::is_constant) {
        return Greater;
    }
    with_arguments(call, |args, _| args.first().map_or(Less, |x| compare(x, atom).then(Greater)))
}

/// Lexicographic order.
pub fn compare_lists(a: &[Expr], b: &[Expr]) -> Ordering {
    let difference = a.iter().zip(b).map(|(x, y)| compare(x, y)).find(|order| order.is_ne());
    difference.unwrap_or(a.len().cmp(&b.len()))
}

pub fn sorted(items: Vec<Expr>) -> Vec<Expr> {
    sorted_by(items, compare)
}

/// A stable sort that merges the runs it finds. Unlike the standard one it cannot panic on an
/// order that is not transitive, which Macsyma's is not in some corners.
pub fn sorted_by<T>(mut items: Vec<T>, mut order: impl FnMut(&T, &T) -> Ordering) -> Vec<T> {
    let starts: Vec<usize> =
        (1..items.len()).filter(|&i| order(&items[i - 1], &items[i]).is_gt()).collect();
    if starts.is_empty() {
        return items;
    }
    if starts.len() == items.len() - 1 {
        items.reverse();
        return items;
    }
    let mut runs: Vec<Vec<T>> = starts.iter().rev().map(|&start| items.split_off(start)).collect();
    runs.push(items);
    runs.reverse();
    while runs.len() > 1 {
        let mut pending = runs.into_iter();
        runs = Vec::new();
        while let Some(left) = pending.next() {
            checkpoint();
            let right = pending.next().unwrap_or_default();
            runs.push(left.into_iter().merge_by(right, |a, b| order(a, b).is_le()).collect());
        }
    }
    runs.pop().unwrap_or_default()
}

impl PartialEq for Expr {
    #[inline]
    fn eq(&self, other: &Expr) -> bool {
        match (self, other) {
            (Expr::Int(a), Expr::Int(b)) => a == b,
            (Expr::Symbol(a), Expr::Symbol(b)) => a == b,
            _ => alike(self, other),
        }
    }
}

impl Eq for Expr {}

fn alike(a: &Expr, b: &Expr) -> bool {
    match (a, b) {
        (Expr::Node(x), Expr::Node(y)) => {
            if Rc::ptr_eq(x, y) {
                return true;
            }
            checkpoint();
            x.head() == y.head()
                && x.len() == y.len()
                && match (x.packed(), y.packed()) {
                    (Some(x), Some(y)) => x == y,
                    _ => deeper(|| x.args() == y.args()),
                }
        }
        (Expr::List(x), Expr::List(y)) | (Expr::Matrix(x), Expr::Matrix(y)) => {
            checkpoint();
            x.is_same(y) || deeper(|| x.with(|x| y.with(|y| x == y)))
        }
        (Expr::Rat(_) | Expr::Series(_), _) | (_, Expr::Rat(_) | Expr::Series(_)) => {
            a.general() == b.general()
        }
        _ => a.is_atom() && b.is_atom() && compare_atoms(a, b).is_eq(),
    }
}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Expr::Int(n) => n.hash(state),
            Expr::Ratio(r) => r.hash(state),
            // Adding zero makes -0.0 into 0.0, which it equals.
            Expr::Float(x) => (x + 0.0).to_bits().hash(state),
            Expr::BigFloat(x) => x.to_f64().to_bits().hash(state),
            Expr::Symbol(symbol) => symbol.hash(state),
            Expr::Str(text) => text.hash(state),
            Expr::List(list) | Expr::Matrix(list) => deeper(|| list.with(|all| all.hash(state))),
            Expr::Node(node) => {
                checkpoint();
                deeper(|| (node.head(), node.args()).hash(state));
            }
            Expr::Rat(_) | Expr::Series(_) => self.general().hash(state),
            Expr::Array(array) => Rc::as_ptr(array).hash(state),
            Expr::Object(object) => Rc::as_ptr(object).hash(state),
        }
    }
}
