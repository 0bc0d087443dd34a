//! Checked views of an argument. Each fails with an error that says what was expected.
//! Only built-ins can see them, so that no lower layer comes to depend on them.

mod numbers;

use std::path::PathBuf;

pub use numbers::{TooSmall, integers};

use crate::expr::{Context, Expr, List, Result, Symbol, Wanted, sym};
use crate::symbolic::matrix::{self, Rows};

impl Expr {
    fn want<T>(&self, found: Option<T>, wanted: Wanted) -> Result<T> {
        found.ok_or_else(|| wanted.but_found(self))
    }

    pub(in crate::builtins) fn want_bool(&self) -> Result<bool> {
        self.want(self.as_bool(), Wanted::Boolean)
    }

    pub(in crate::builtins) fn want_symbol(&self) -> Result<Symbol> {
        self.want(self.as_symbol(), Wanted::Symbol)
    }

    /// A name, or an operator in a string.
    pub(in crate::builtins) fn want_function_name(&self) -> Result<Symbol> {
        self.want(self.as_symbol().or(self.as_str().map(Symbol::from_operator)), Wanted::Symbol)
    }

    /// A name or a subscripted name.
    pub(in crate::builtins) fn want_variable(&self) -> Result<Expr> {
        self.want(Some(self.general()).filter(Expr::is_variable), Wanted::Variable)
    }

    /// Anything that can stand as the variable of a polynomial.
    pub(in crate::builtins) fn want_unknown(&self, cx: &Context) -> Result<Expr> {
        self.want(Some(cx.plain(self)?).filter(|e| !e.is_number() && !e.is_bag()), Wanted::Variable)
    }

    pub(in crate::builtins) fn want_str(&self) -> Result<&str> {
        self.want(self.as_str(), Wanted::String)
    }

    pub(in crate::builtins) fn want_character(&self) -> Result<char> {
        self.want(self.as_char(), Wanted::Character)
    }

    /// A file's name, given as a string or a symbol.
    pub(in crate::builtins) fn want_path(&self) -> Result<PathBuf> {
        let text = self.want(self.as_word(), Wanted::String)?;
        let in_home = text.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        Ok(in_home.unwrap_or_else(|| text.into()))
    }

    pub(in crate::builtins) fn want_list(&self) -> Result<&List> {
        self.want(self.as_list(), Wanted::List)
    }

    /// The elements of a list.
    pub(in crate::builtins) fn want_items(&self) -> Result<Vec<Expr>> {
        Ok(self.want_list()?.to_vec())
    }

    /// The elements of a set.
    pub(in crate::builtins) fn want_set(&self) -> Result<&[Expr]> {
        self.want(self.args_of(sym::SET), Wanted::Set)
    }

    /// The elements of a list or a set.
    pub(in crate::builtins) fn want_elements(&self) -> Result<Vec<Expr>> {
        let is_collection = self.as_list().is_some() || self.is_call(sym::SET);
        self.want(is_collection.then(|| self.args().into_owned()), Wanted::ListOrSet)
    }

    /// A copy of the entries of a matrix.
    pub(in crate::builtins) fn want_rows(&self) -> Result<Rows> {
        matrix::rows_of(self)
    }

    pub(in crate::builtins) fn want_square(&self) -> Result<Rows> {
        matrix::square(self.want_rows()?)
    }

    pub(in crate::builtins) fn want_equation(&self) -> Result<(&Expr, &Expr)> {
        self.want(self.binary(sym::EQUAL), Wanted::Equation)
    }
}
