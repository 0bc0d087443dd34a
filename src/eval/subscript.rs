//! Reading and writing `a[i]`: elements of lists, matrices and arrays.

use std::rc::Rc;

use super::{EvalError, Session};
use crate::expr::{Array, Expr, List, MathError, Node, Result, Role, Symbol, Wanted, opt, sym};

impl Session {
    #[inline(never)]
    pub(super) fn eval_subscript(&mut self, node: &Node) -> Result {
        if let (sym::APPLY, [base, subscripts @ ..]) = (node.op(), node.args()) {
            let base = self.eval(base)?;
            let subscripts = self.eval_arguments(subscripts)?;
            return self.element(&base, &subscripts);
        }
        let subscripts = self.eval_arguments(node.args())?;
        let base = match self.subscripted(node.op()) {
            Expr::Symbol(name) if name == node.op() => self.symbolic_base(name),
            base => base,
        };
        self.element(&base, &subscripts)
    }

    /// What `name[...]` is read from where the name has no list.
    fn symbolic_base(&self, name: Symbol) -> Expr {
        let value = self.value(name).filter(|_| self.array(name).is_none());
        value.and_then(|value| self.stand_in(name, value)).unwrap_or_else(|| name.into())
    }

    /// The value, if it takes the place of the name in `name[1]` and `name(t)`: a local name means
    /// nothing outside. Beside a constant, and after `y: y[0]+t`, `y[0]` is a variable of its own.
    pub(super) fn stand_in(&self, name: Symbol, value: &Expr) -> Option<Expr> {
        if !matches!(value, Expr::Node(_) | Expr::Rat(_)) || !self.is_local(name) {
            return None;
        }
        let value = value.general();
        let uses_name = value.any(&mut |part| part.head().is_some_and(|head| head.op == name));
        (!uses_name && !self.is_constant(&value)).then_some(value)
    }

    /// What `name[...]` refers to: the name's own array, or else its value.
    #[inline]
    fn subscripted(&self, name: Symbol) -> Expr {
        let takes_subscripts = |value: &&Expr| {
            is_indexable(value) || value.is_variable() || value.is_call(sym::LAMBDA)
        };
        match self.value(name).filter(takes_subscripts) {
            Some(value) if self.array(name).is_none() => value.clone(),
            _ => name.into(),
        }
    }

    /// `base[subscripts]`, for values.
    pub fn element(&mut self, base: &Expr, subscripts: &[Expr]) -> Result {
        let found = match (base, subscripts) {
            (Expr::List(list) | Expr::Matrix(list), [index]) => item(list, index)?,
            (Expr::Matrix(rows), [row, column]) => match item(rows, row)? {
                Some(Expr::List(row)) => item(&row, column)?,
                _ => None,
            },
            (Expr::List(_) | Expr::Matrix(_), _) => {
                return Err(EvalError::NotSubscriptable(base.clone()).into());
            }
            (Expr::Array(array), _) => Some(array.get(subscripts)?.unwrap_or(Expr::FALSE)),
            (Expr::Symbol(name), _) => self.named_element(*name, subscripts)?,
            _ if base.is_call(sym::LAMBDA) => Some(self.apply(base, subscripts)?),
            _ => None,
        };
        found.map_or_else(|| self.applied(base, Role::Subscript, subscripts.to_vec()), Ok)
    }

    fn named_element(&mut self, name: Symbol, subscripts: &[Expr]) -> Result<Option<Expr>> {
        let Some(array) = self.array(name).cloned() else {
            return match self.value(name).filter(|value| is_indexable(value)).cloned() {
                Some(value) => self.element(&value, subscripts).map(Some),
                None => Ok(None),
            };
        };
        match (array.get(subscripts)?, self.array_function(name).cloned()) {
            (None, Some(function)) => {
                let value = self.compute_element(&function, subscripts)?;
                array.set(subscripts, value.clone())?;
                Ok(Some(value))
            }
            (found, _) => Ok(found),
        }
    }

    pub(super) fn assign_subscript(&mut self, target: &Node, value: Expr) -> Result<()> {
        let (base, subscripts) = match (target.op(), target.args()) {
            (sym::APPLY, [base, subscripts @ ..]) => (self.eval(base)?, subscripts),
            (name, subscripts) => (self.subscripted(name), subscripts),
        };
        let subscripts = self.eval_arguments(subscripts)?;
        self.set_element(&base, &subscripts, value)
    }

    /// `base[subscripts]: value`, for values. A name without an array is given a hashed one.
    pub fn set_element(&mut self, base: &Expr, subscripts: &[Expr], value: Expr) -> Result<()> {
        match (base, subscripts) {
            (Expr::List(list), [index]) => list.set(position(list, index)?, value),
            (Expr::Matrix(rows), [index]) => {
                let index = position(rows, index)?;
                let width = rows.get(index).map_or(0, |row| row.as_list().map_or(0, List::len));
                match value.as_list().map(List::len) {
                    Some(length) if length == width => rows.set(index, value),
                    Some(length) => Err(MathError::UnequalLengths(width, length).into()),
                    None => Err(Wanted::List.but_found(&value)),
                }
            }
            (Expr::Matrix(rows), [row, column]) => {
                let row = rows.get(position(rows, row)?).unwrap_or(Expr::FALSE);
                self.set_element(&row, std::slice::from_ref(column), value)
            }
            (Expr::Array(array), _) => array.set(subscripts, value),
            (Expr::Symbol(name), _) if !name.is_constant() => {
                match (self.array(*name), self.value(*name)) {
                    (Some(array), _) => array.set(subscripts, value),
                    (None, Some(held)) if is_indexable(held) => {
                        self.set_element(&held.clone(), subscripts, value)
                    }
                    _ => {
                        let array = Rc::new(Array::hashed(None));
                        array.set(subscripts, value)?;
                        if self.get(opt::USE_FAST_ARRAYS) {
                            return self.set_value(*name, Expr::Array(array));
                        }
                        self.set_array(*name, Some(array));
                        Ok(())
                    }
                }
            }
            _ => Err(EvalError::NotSubscriptable(base.clone()).into()),
        }
    }
}

fn is_indexable(e: &Expr) -> bool {
    matches!(e, Expr::List(_) | Expr::Matrix(_) | Expr::Array(_))
}

/// `None` for an index that is not a number yet.
#[inline]
fn item(list: &List, index: &Expr) -> Result<Option<Expr>> {
    match index {
        Expr::Rat(_) => item(list, &index.general()),
        _ if index.is_number() => Ok(list.get(position(list, index)?)),
        _ => Ok(None),
    }
}

#[inline]
fn position(list: &List, index: &Expr) -> Result<usize> {
    let length = list.len();
    match index.as_i64().or_else(|| index.general().as_i64()) {
        Some(index @ 1..) if index as u64 <= length as u64 => Ok(index as usize - 1),
        _ => Err(EvalError::Index { index: index.clone(), length }.into()),
    }
}
