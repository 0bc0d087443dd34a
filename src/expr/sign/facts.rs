//! What the user has assumed and declared.

use indexmap::IndexMap;

use super::Signs;
use crate::expr::{ByName, Context, Expr, Symbol, opt, sym};

pub struct Facts {
    pub assumed: Vec<Fact>,
    /// The features of each name, such as `integer` or `linear`.
    pub declared: ByName<Vec<Symbol>>,
    /// Each context, with the one whose facts it inherits.
    pub contexts: IndexMap<Symbol, Option<Symbol>, rustc_hash::FxBuildHasher>,
    /// Contexts that are in force beside the current one.
    pub activated: Vec<Symbol>,
}

impl Default for Facts {
    fn default() -> Facts {
        let contexts =
            [(sym::GLOBAL, None), (sym::INITIAL, Some(sym::GLOBAL))].into_iter().collect();
        Facts { assumed: Vec::new(), declared: ByName::default(), contexts, activated: Vec::new() }
    }
}

impl Context {
    pub fn current_context(&self) -> Symbol {
        self.get(opt::CONTEXT).as_symbol().unwrap_or(sym::INITIAL)
    }

    pub fn is_in_force(&self, fact: &Fact) -> bool {
        let contexts = &self.facts.contexts;
        let ancestry = |start| {
            std::iter::successors(Some(start), |name| *contexts.get(name)?).take(contexts.len() + 1)
        };
        let starts =
            std::iter::once(self.current_context()).chain(self.facts.activated.iter().copied());
        starts.flat_map(ancestry).any(|context| context == fact.context)
    }
}

/// `difference` has one of `signs`.
#[derive(Clone)]
pub struct Fact {
    /// As `facts()` lists it.
    pub statement: Expr,
    pub difference: Expr,
    pub signs: Signs,
    pub context: Symbol,
}

impl Fact {
    pub fn mentions(&self, is_meant: impl Fn(Symbol) -> bool) -> bool {
        self.statement.any(&mut |part| part.as_symbol().is_some_and(&is_meant))
    }
}

impl Facts {
    #[inline]
    pub fn features(&self, name: Symbol) -> &[Symbol] {
        self.declared.get(name).map_or(&[], Vec::as_slice)
    }

    /// Whether a name, or the name in `a[1]`, is declared to have the feature.
    pub fn has_feature(&self, e: &Expr, feature: Symbol) -> bool {
        if self.declared.is_empty() {
            return false;
        }
        let name = e.as_symbol().or_else(|| Some(e.head().filter(|_| e.is_variable())?.op));
        name.is_some_and(|name| self.features(name).contains(&feature))
    }
}
