//! Roughly how much memory values hold.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Expr, Node, Storage, deeper};
use crate::number::Integer;

/// What the allocator and a reference count add to each piece.
const OVERHEAD: usize = 32;
/// Smaller numbers are counted wherever they occur, so that this takes little memory itself.
const LEAST_NOTED: usize = 1 << 10;

/// Counts what several values share only for the first of them.
#[derive(Default)]
pub struct Footprint {
    seen: FxHashSet<usize>,
}

impl Footprint {
    /// The bytes that `e` holds beyond those counted so far.
    pub fn add(&mut self, e: &Expr) -> usize {
        deeper(|| match e {
            Expr::Int(n) => self.integer(n),
            Expr::Ratio(r) => OVERHEAD + self.integer(r.numer()) + self.integer(r.denom()),
            Expr::BigFloat(x) if self.is_new(x) => OVERHEAD + x.bits() as usize / 8,
            Expr::Str(text) if self.is_new(text) => OVERHEAD + text.len(),
            Expr::List(list) | Expr::Matrix(list) if self.is_first(list.shared_storage()) => {
                match list.floats() {
                    Some(floats) => floats.len() * size_of::<f64>(),
                    None => 4 * OVERHEAD + list.with(|items| self.all(items)),
                }
            }
            Expr::Node(node) if self.is_new(node) => match node.packed() {
                Some(sum) => sum.poly().bytes(),
                None => {
                    OVERHEAD
                        + size_of::<Node>()
                        + node.stored_operands().map(|part| self.add(part)).sum::<usize>()
                }
            },
            Expr::Rat(rat) if self.is_new(rat) => rat.bytes(),
            Expr::Series(series) if self.is_new(series) => series.bytes(self),
            Expr::Array(array) if self.seen.insert(Rc::as_ptr(array).addr()) => {
                match &*array.storage() {
                    Storage::Declared { items, .. } => {
                        size_of_val(&items[..])
                            + items.iter().flatten().map(|item| self.add(item)).sum::<usize>()
                    }
                    Storage::Hashed { items, .. } => items
                        .iter()
                        .map(|(key, value)| 2 * OVERHEAD + self.all(key) + self.add(value))
                        .sum(),
                }
            }
            _ => 0,
        })
    }

    pub(super) fn all(&mut self, items: &[Expr]) -> usize {
        size_of_val(items) + items.iter().map(|item| self.add(item)).sum::<usize>()
    }

    pub(super) fn integer(&mut self, n: &Integer) -> usize {
        let Integer::Big(digits) = n else { return 0 };
        let bytes = 2 * OVERHEAD + n.bits() as usize / 8;
        if bytes < LEAST_NOTED || self.seen.insert(Arc::as_ptr(digits).addr()) { bytes } else { 0 }
    }

    fn is_new<T>(&mut self, piece: &Rc<T>) -> bool {
        self.is_first((Rc::strong_count(piece) > 1).then(|| Rc::as_ptr(piece).addr()))
    }

    /// Whether something is met for the first time, given its address if it is shared.
    fn is_first(&mut self, address: Option<usize>) -> bool {
        address.is_none_or(|address| self.seen.insert(address))
    }
}
