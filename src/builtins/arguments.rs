//! Checked views of an argument. Each fails with an error that says what was expected.

use crate::expr::{Expr, List, Result, Symbol, Wanted, sym};
use crate::number::{Integer, Rational};

impl Expr {
    fn want<T>(&self, found: Option<T>, wanted: Wanted) -> Result<T> {
        found.ok_or_else(|| wanted.but_found(self))
    }

    pub fn want_integer(&self) -> Result<Integer> {
        self.want(self.general().as_integer().cloned(), Wanted::Integer)
    }

    pub fn want_i64(&self) -> Result<i64> {
        self.want(self.want_integer()?.to_i64(), Wanted::SmallInteger)
    }

    /// An integer from 0 on. One too large for a word becomes the largest, so that the size
    /// check which follows refuses it.
    pub fn want_count(&self) -> Result<usize> {
        let count = self.general().as_integer().filter(|n| !n.is_negative()).cloned();
        Ok(self.want(count, Wanted::Natural)?.to_usize().unwrap_or(usize::MAX))
    }

    /// Like `want_count`, from 1 on.
    pub fn want_positive(&self) -> Result<usize> {
        self.want(self.want_count().ok().filter(|&count| count > 0), Wanted::Positive)
    }

    pub fn want_rational(&self) -> Result<Rational> {
        self.want(self.general().as_rational(), Wanted::Rational)
    }

    pub fn want_bool(&self) -> Result<bool> {
        self.want(self.as_bool(), Wanted::Boolean)
    }

    pub fn want_symbol(&self) -> Result<Symbol> {
        self.want(self.as_symbol(), Wanted::Symbol)
    }

    /// A name, or an operator in a string.
    pub fn want_function_name(&self) -> Result<Symbol> {
        self.want(self.as_symbol().or(self.as_str().map(Symbol::from_operator)), Wanted::Symbol)
    }

    /// A name or a subscripted name.
    pub fn want_variable(&self) -> Result<Expr> {
        self.want(Some(self.general()).filter(Expr::is_variable), Wanted::Variable)
    }

    pub fn want_str(&self) -> Result<&str> {
        self.want(self.as_str(), Wanted::String)
    }

    pub fn want_list(&self) -> Result<&List> {
        self.want(self.as_list(), Wanted::List)
    }

    /// The elements of a list.
    pub fn want_items(&self) -> Result<Vec<Expr>> {
        Ok(self.want_list()?.to_vec())
    }

    /// The elements of a list or a set.
    pub fn want_elements(&self) -> Result<Vec<Expr>> {
        let is_collection = self.as_list().is_some() || self.is_call(sym::SET);
        self.want(is_collection.then(|| self.args().into_owned()), Wanted::ListOrSet)
    }

    pub fn want_equation(&self) -> Result<(&Expr, &Expr)> {
        self.want(self.binary(sym::EQUAL), Wanted::Equation)
    }
}
