//! Which variables of a rat form are the more significant.

use super::terms::{Numbering, descending};
use crate::expr::{Context, Expr, opt};

/// What comes after the variables of `ratvars` and before the canonical order.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Precedence {
    Canonical,
    /// Roots of anything that varies, so that a result is collected by them.
    Radicals,
    /// The variables of earlier `rat` calls in this statement: `rat(x+1)*y` is a polynomial in x.
    Statement,
}

/// The variables that `rat` has met while one statement runs.
#[derive(Default)]
struct Met(Numbering<Expr>);

impl Context {
    /// The variables that `ratvars` puts above all others, the main one last.
    pub(super) fn ratvars(&self) -> Vec<Expr> {
        self.get(opt::RATVARS)
    }

    fn with_met<T>(&self, work: impl FnOnce(&mut Numbering<Expr>) -> T) -> T {
        work(&mut self.state::<Met>().borrow_mut().0)
    }

    /// Forgets what holds only within one statement.
    pub fn begin_statement(&self) {
        self.state::<Met>().take();
    }

    /// Keeps the variables of a rat form above any new ones until the statement ends.
    pub(super) fn keep_precedence(&self, rat: &Expr) {
        self.with_met(|met| met.extend(rat.packed_variables().unwrap_or_default().iter().cloned()));
    }

    /// The variables that rank above the canonical order in rat forms, the main one last, if
    /// there are at most `most`.
    pub(super) fn leading_variables(&self, most: usize) -> Option<Vec<Expr>> {
        let declared = self.ratvars();
        self.with_met(|met| {
            (met.len() + declared.len() <= most)
                .then(|| met.iter().rev().cloned().chain(declared).collect())
        })
    }

    /// The numbers of the variables, the main one first. The first `named` stay in front.
    pub(super) fn by_precedence(
        &self,
        found: &Numbering<Expr>,
        named: usize,
        precedence: Precedence,
    ) -> Vec<usize> {
        let declared =
            self.ratvars().into_iter().rev().filter_map(|variable| found.get_index_of(&variable));
        let mut rest = descending(found.len(), |number| &found[number]);
        match precedence {
            Precedence::Canonical => {}
            Precedence::Radicals => rest.sort_by_key(|&number| !is_varying_radical(&found[number])),
            Precedence::Statement => {
                self.with_met(|met| {
                    rest.sort_by_cached_key(|&number| {
                        met.get_index_of(&found[number]).unwrap_or(usize::MAX)
                    })
                });
            }
        }
        let mut is_placed = vec![false; found.len()];
        (0..named)
            .chain(declared)
            .chain(rest)
            .filter(|&number| !std::mem::replace(&mut is_placed[number], true))
            .collect()
    }
}

fn is_varying_radical(variable: &Expr) -> bool {
    matches!(variable.exponent(), Expr::Ratio(_)) && !variable.base().is_number()
}
