//! Option variables, read as the Rust type that each is declared with in [`opt`].

pub mod opt;

use std::marker::PhantomData;

use super::{Context, Expr, Symbol, sym};
use crate::number::Integer;

/// An option whose value is read as a `T`.
pub struct Setting<T> {
    pub symbol: Symbol,
    pub name: &'static str,
    pub initial: fn() -> Expr,
    kind: PhantomData<T>,
}

impl<T> Clone for Setting<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Setting<T> {}

impl<T> Setting<T> {
    const fn new(symbol: Symbol, name: &'static str, initial: fn() -> Expr) -> Self {
        Setting { symbol, name, initial, kind: PhantomData }
    }
}

impl Context {
    /// The value of an option: its first one, in a context that has not set it.
    #[inline]
    pub fn get<T: OptionValue>(&self, option: Setting<T>) -> T {
        match self.value(option.symbol) {
            Some(value) => T::read(value),
            None => read_initial(option.initial),
        }
    }
}

#[cold]
fn read_initial<T: OptionValue>(initial: fn() -> Expr) -> T {
    T::read(&initial())
}

/// Scripts may give an option any value, so each type has a reading of every one.
pub trait OptionValue {
    fn read(value: &Expr) -> Self;
}

/// Anything but `false` is on.
impl OptionValue for bool {
    #[inline]
    fn read(value: &Expr) -> bool {
        !value.is_symbol(sym::FALSE)
    }
}

impl OptionValue for Expr {
    fn read(value: &Expr) -> Expr {
        value.clone()
    }
}

/// The elements of a list, or anything else alone.
impl OptionValue for Vec<Expr> {
    fn read(value: &Expr) -> Vec<Expr> {
        value.items_or_self()
    }
}

impl OptionValue for Option<Integer> {
    fn read(value: &Expr) -> Option<Integer> {
        value.general().as_integer().cloned()
    }
}

/// A count or a limit. One too large for a word reads as the largest.
impl OptionValue for Option<u64> {
    fn read(value: &Expr) -> Option<u64> {
        let count = Option::<Integer>::read(value).filter(|count| !count.is_negative())?;
        Some(count.to_u64().unwrap_or(u64::MAX))
    }
}

/// How far a rewriting goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Off,
    Usual,
    All,
    /// Only `logexpand` goes further with `super` than with `true`.
    Super,
}

impl OptionValue for Reach {
    #[inline]
    fn read(value: &Expr) -> Reach {
        match value.as_symbol() {
            Some(sym::FALSE) => Reach::Off,
            Some(sym::ALL) => Reach::All,
            Some(sym::SUPER) => Reach::Super,
            _ => Reach::Usual,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    Real,
    Complex,
}

impl OptionValue for Domain {
    #[inline]
    fn read(value: &Expr) -> Domain {
        if value.is_symbol(sym::COMPLEX) { Domain::Complex } else { Domain::Real }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_derived_context_has_the_first_values() {
        let derived = Context::default().with_digits(30);
        assert!(derived.get(opt::TRIGSIGN) && !derived.get(opt::HALFANGLES));
        assert_eq!(derived.get(opt::LOGEXPAND), Reach::Usual);
        assert_eq!(derived.get(opt::FPPREC), Some(30));
    }

    #[test]
    fn each_option_is_the_symbol_of_its_name() {
        for (number, name) in opt::NAMES.iter().enumerate() {
            assert_eq!(Symbol::new(name), Symbol::of_option(number));
        }
    }
}
