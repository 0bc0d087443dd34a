//! Arrays: declared ones with fixed bounds, and hashed ones with any subscripts.

use crate::limits::stack::deeper_in_drop;
use std::cell::{Ref, RefCell, RefMut};

use rustc_hash::FxHashMap;

use super::{Expr, List, Result, deeper, order};

pub struct Array(RefCell<Storage>);

pub enum Storage {
    /// Subscripts count from 0 and stay below `sizes`; the last varies fastest.
    Declared { sizes: Vec<usize>, items: Vec<Option<Expr>> },
    /// The first assignment fixes the number of subscripts.
    Hashed { rank: Option<usize>, items: FxHashMap<Box<[Expr]>, Expr> },
}

#[derive(Debug, thiserror::Error)]
pub enum ArrayError {
    #[error("this array takes {expected} subscript(s), not {found}")]
    Rank { expected: usize, found: usize },
    #[error("the subscript {found:#} is not an integer from 0 to {}", *size as i64 - 1)]
    Subscript { found: Expr, size: usize },
    #[error("an array cannot contain itself")]
    ContainsItself,
}

impl Array {
    pub fn declared(sizes: Vec<usize>, initial: Option<Expr>) -> Array {
        List::require_room(sizes.iter().map(|&size| size.max(1) as f64).product());
        let items = vec![initial; sizes.iter().product()];
        Array(RefCell::new(Storage::Declared { sizes, items }))
    }

    pub fn hashed(rank: Option<usize>) -> Array {
        Array(RefCell::new(Storage::Hashed { rank, items: FxHashMap::default() }))
    }

    pub fn storage(&self) -> Ref<'_, Storage> {
        self.0.borrow()
    }

    pub fn storage_mut(&self) -> RefMut<'_, Storage> {
        self.0.borrow_mut()
    }

    /// `None` where nothing was assigned, or a declared array has a symbolic subscript.
    pub fn get(&self, subscripts: &[Expr]) -> Result<Option<Expr>> {
        match &*self.storage() {
            Storage::Declared { sizes, .. } if !subscripts.iter().all(Expr::is_number) => {
                check_rank(sizes.len(), subscripts).map(|()| None)
            }
            Storage::Declared { sizes, items } => Ok(items[offset(sizes, subscripts)?].clone()),
            Storage::Hashed { rank, items } => {
                check_rank(rank.unwrap_or(subscripts.len()), subscripts)?;
                Ok(items.get(subscripts).cloned())
            }
        }
    }

    pub fn set(&self, subscripts: &[Expr], value: Expr) -> Result<()> {
        let is_self = |e: &Expr| matches!(e, Expr::Array(array) if std::ptr::eq(&**array, self));
        if is_self(&value) || subscripts.iter().any(is_self) {
            return Err(ArrayError::ContainsItself.into());
        }
        match &mut *self.storage_mut() {
            Storage::Declared { sizes, items } => items[offset(sizes, subscripts)?] = Some(value),
            Storage::Hashed { rank, items } => {
                check_rank(*rank.get_or_insert(subscripts.len()), subscripts)?;
                if items.len() == items.capacity() {
                    // The table doubles, at two expressions an entry and with some to spare.
                    List::require_room(5.0 * items.len() as f64);
                }
                items.insert(subscripts.iter().map(frozen).collect(), value);
            }
        }
        Ok(())
    }

    /// The subscripts and values of all that is assigned, in the order of the subscripts.
    pub fn entries(&self) -> Vec<(Vec<Expr>, Expr)> {
        match &*self.storage() {
            Storage::Declared { sizes, items } => (items.iter().enumerate())
                .filter_map(|(offset, item)| Some((subscripts_at(sizes, offset), item.clone()?)))
                .collect(),
            Storage::Hashed { items, .. } => {
                let entries = items.iter().map(|(key, value)| (key.to_vec(), value.clone()));
                order::sorted_by(entries.collect(), |a, b| order::compare_lists(&a.0, &b.0))
            }
        }
    }
}

impl Drop for Array {
    fn drop(&mut self) {
        let empty = Storage::Declared { sizes: Vec::new(), items: Vec::new() };
        deeper_in_drop(|| drop(self.0.replace(empty)));
    }
}

/// A copy that later assignments to a list cannot reach, since a key must not change.
fn frozen(key: &Expr) -> Expr {
    match key {
        Expr::List(list) => Expr::list(list.iter().map(|e| deeper(|| frozen(&e)))),
        Expr::Matrix(rows) => Expr::Matrix(rows.iter().map(|row| frozen(&row)).collect()),
        _ => key.general(),
    }
}

fn check_rank(expected: usize, subscripts: &[Expr]) -> Result<()> {
    match subscripts.len() {
        found if found == expected => Ok(()),
        found => Err(ArrayError::Rank { expected, found }.into()),
    }
}

fn offset(sizes: &[usize], subscripts: &[Expr]) -> Result<usize> {
    check_rank(sizes.len(), subscripts)?;
    sizes.iter().zip(subscripts).try_fold(0, |offset, (&size, subscript)| {
        match subscript.as_integer().and_then(|n| n.to_usize()) {
            Some(index) if index < size => Ok(offset * size + index),
            _ => Err(ArrayError::Subscript { found: subscript.clone(), size }.into()),
        }
    })
}

fn subscripts_at(sizes: &[usize], mut offset: usize) -> Vec<Expr> {
    let mut subscripts = vec![Expr::ZERO; sizes.len()];
    for (subscript, size) in subscripts.iter_mut().zip(sizes).rev() {
        *subscript = (offset % size).into();
        offset /= size;
    }
    subscripts
}
