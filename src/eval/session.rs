//! The state of a session, and the scopes of its variables.

use std::cell::{Cell, RefCell};
use std::ops::{Deref, DerefMut};
use std::rc::Rc;
use std::time::Instant;

use rustc_hash::{FxHashMap, FxHashSet};

use super::labels::Labels;
use super::names::{Definitions, Meanings};
use super::rules::Rules;
use super::sources::Sources;
use super::statements::HostInput;
use super::{Body, Builtin, EvalError, Function, Host, Silence, Topic, Warning};
use crate::expr::sign::Fact;
use crate::expr::{Array, ByName, Context, Expr, Place, Result, Symbol};
use crate::limits::guarded;
use crate::limits::stack::with_stack;
use crate::syntax::Operators;

/// Dereferences to the simplifier's `Context`.
pub struct Session {
    context: Context,
    pub operators: Operators,
    /// Names that are read as other names.
    pub aliases: FxHashMap<Symbol, Symbol>,
    pub rules: Rules,
    pub topics: &'static [&'static [Topic]],
    meanings: Vec<Meanings>,
    /// What the open scopes hide, innermost last.
    hidden: Vec<Hidden>,
    assigned: ByName<()>,
    defined: ByName<()>,
    pub(super) host: RefCell<Box<dyn Host>>,
    pub(super) column: Cell<usize>,
    pub(super) host_input: HostInput,
    pub(super) sources: Sources,
    pub(super) labels: Labels,
    /// The values of the statements of the file that is being loaded, for `%th`.
    pub(super) loaded_results: Option<Vec<Expr>>,
    /// The number in the labels of the current statement.
    pub line: usize,
    pub started: Instant,
    /// The call that was entered last.
    pub(super) place: Option<Place>,
    pub(super) call_depth: usize,
    /// Whether any code has named `%%`. Holding a list there would make its next change a copy.
    pub(super) keeps_previous: bool,
    /// Which nouns are evaluated as verbs, inside `ev`.
    pub nouns: super::Nouns,
}

#[derive(Default)]
struct WarnedOptions(FxHashSet<Symbol>);

enum Hidden {
    Value(Symbol, Option<Expr>),
    /// As `Value`, for what `ev` puts in: the name is no local variable.
    Setting(Symbol, Option<Expr>),
    Definitions(Symbol, Box<Definitions>),
    /// Puts back anything else.
    Other(Box<dyn FnOnce(&mut Session)>),
}

impl Deref for Session {
    type Target = Context;

    #[inline]
    fn deref(&self) -> &Context {
        &self.context
    }
}

impl DerefMut for Session {
    #[inline]
    fn deref_mut(&mut self) -> &mut Context {
        &mut self.context
    }
}

impl Session {
    pub fn new(topics: &'static [&'static [Topic]]) -> Session {
        let mut session = Session {
            context: Context::default(),
            operators: Operators::default(),
            aliases: FxHashMap::default(),
            rules: Rules::default(),
            topics,
            meanings: Vec::new(),
            hidden: Vec::new(),
            assigned: ByName::default(),
            defined: ByName::default(),
            host: RefCell::new(Box::new(Silence)),
            column: Cell::new(0),
            host_input: HostInput::default(),
            sources: Sources::default(),
            labels: Labels::new(),
            loaded_results: None,
            line: 1,
            started: Instant::now(),
            place: None,
            call_depth: 0,
            keeps_previous: false,
            nouns: super::Nouns::default(),
        };
        session.builtins().for_each(|builtin| session.install(builtin));
        session
    }

    fn install(&mut self, builtin: &'static Builtin) {
        let name = Symbol::new(builtin.name());
        if let Some(rule) = builtin.simplifier_rule() {
            self.context.set_rule(name, rule);
        }
        if let Body::Variable(initial) = builtin.body {
            self.context.replace_value(name, Some(initial()));
        }
        let meanings = self.meanings_mut(name);
        let entry =
            if builtin.is_variable() { &mut meanings.variable } else { &mut meanings.builtin };
        *entry = Some(builtin);
    }

    /// Where the call that was entered last stands.
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    /// Every built-in function and variable.
    pub fn builtins(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        self.topics.iter().copied().flatten().flat_map(|topic| topic.builtins)
    }

    #[inline]
    pub(super) fn meanings(&self, name: Symbol) -> Option<&Meanings> {
        self.meanings.get(name.index())
    }

    #[inline]
    pub(super) fn meanings_mut(&mut self, name: Symbol) -> &mut Meanings {
        if name.index() >= self.meanings.len() {
            self.meanings.resize(name.index() + 1, Meanings::default());
        }
        &mut self.meanings[name.index()]
    }

    /// What a name is read as, after `alias` and `ordergreat`.
    pub fn meant_by(&self, name: Symbol) -> Symbol {
        self.aliases.get(&name).copied().unwrap_or(name)
    }

    pub fn builtin(&self, name: Symbol) -> Option<&'static Builtin> {
        self.meanings(name)?.builtin
    }

    pub fn builtin_variable(&self, name: Symbol) -> Option<&'static Builtin> {
        self.meanings(name)?.variable
    }

    /// The user's function or macro.
    #[inline]
    pub fn function(&self, name: Symbol) -> Option<&Rc<Function>> {
        self.meanings(name)?.own.function.as_ref()
    }

    /// The array that was declared under this name, or made by assigning to `name[i]`.
    pub fn array(&self, name: Symbol) -> Option<&Rc<Array>> {
        self.meanings(name)?.own.array.as_ref()
    }

    /// The definition `name[i] := ...`.
    pub fn array_function(&self, name: Symbol) -> Option<&Rc<Function>> {
        self.meanings(name)?.own.array_function.as_ref()
    }

    pub(super) fn definitions_mut(&mut self, name: Symbol) -> &mut Definitions {
        self.defined.insert(name, ());
        &mut self.meanings_mut(name).own
    }

    /// Sets or removes the array of this name, and removes the function that filled it.
    pub fn set_array(&mut self, name: Symbol, array: Option<Rc<Array>>) {
        let definitions = self.definitions_mut(name);
        (definitions.array, definitions.array_function) = (array, None);
        self.unlist_if_undefined(name);
    }

    /// Returns whether there was one.
    pub fn remove_function(&mut self, name: Symbol) -> bool {
        let function = self.meanings_mut(name).own.function.take();
        self.unlist_if_undefined(name);
        function.is_some()
    }

    fn unlist_if_undefined(&mut self, name: Symbol) {
        let hides = |hidden: &Hidden| matches!(hidden, Hidden::Definitions(own, _) if *own == name);
        if self.function(name).is_none()
            && self.array(name).is_none()
            && !self.hidden.iter().rev().any(hides)
        {
            self.defined.remove(name);
        }
    }

    /// The variables that the user has given values, oldest first.
    pub fn user_variables(&self) -> impl Iterator<Item = Symbol> {
        self.assigned.names().filter(|&name| self.value(name).is_some())
    }

    /// The names that have, or had, a function, a macro or an array, oldest first.
    pub fn defined_names(&self) -> impl Iterator<Item = Symbol> {
        self.defined.names()
    }

    #[inline]
    fn check_value(&self, name: Symbol, value: &Expr) -> Result<()> {
        if name.is_constant() {
            return Err(EvalError::Constant(name).into());
        }
        self.builtin_variable(name).map_or(Ok(()), |option| self.check_option(name, option, value))
    }

    #[inline(never)]
    fn check_option(&self, name: Symbol, option: &Builtin, value: &Expr) -> Result<()> {
        if let Some(assumed) = option.assumed_value
            && value.as_bool() != Some(assumed)
            && self.state::<WarnedOptions>().borrow_mut().0.insert(name)
        {
            self.warn(Warning::UnheededOption(name, assumed));
        }
        option.check.map_or(Ok(()), |check| check(value).map_err(|error| error.within(name)))
    }

    /// Sets the innermost binding of a variable.
    #[inline]
    pub fn set_value(&mut self, name: Symbol, value: Expr) -> Result<()> {
        self.check_value(name, &value)?;
        if self.context.replace_value(name, Some(value)).is_none() {
            // A name that was listed as a local variable takes its place when it becomes a global one.
            let (is_global, meanings) = (self.hidden.is_empty(), self.meanings_mut(name));
            if meanings.variable.is_none()
                && (!std::mem::replace(&mut meanings.is_listed, true) || is_global)
            {
                self.list_as_latest(name);
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn list_as_latest(&mut self, name: Symbol) {
        self.assigned.remove(name);
        self.assigned.insert(name, ());
        self.note_if_label(name);
    }

    /// Returns whether there was a value. An option goes back to its first one.
    pub fn remove_value(&mut self, name: Symbol) -> bool {
        let initial = match self.builtin_variable(name).map(|variable| variable.body) {
            Some(Body::Variable(initial)) => Some(initial()),
            _ => None,
        };
        let hides_value = |hidden: &Hidden| matches!(hidden, Hidden::Value(own, Some(_)) | Hidden::Setting(own, Some(_)) if *own == name);
        if !self.hidden.iter().rev().any(hides_value) {
            self.meanings_mut(name).is_listed = false;
            self.assigned.remove(name);
        }
        self.context.replace_value(name, initial).is_some()
    }

    /// Gives a variable a new binding, until the innermost `scoped` ends.
    #[inline]
    pub fn bind(&mut self, name: Symbol, value: Option<Expr>) -> Result<()> {
        match &value {
            Some(value) => self.check_value(name, value)?,
            None if name.is_constant() => return Err(EvalError::Constant(name).into()),
            None => {}
        }
        let old = self.context.replace_value(name, value);
        self.hidden.push(Hidden::Value(name, old));
        Ok(())
    }

    /// As `bind`, for a value that stands in for a global variable.
    pub fn bind_setting(&mut self, name: Symbol, value: Expr) -> Result<()> {
        self.check_value(name, &value)?;
        let old = self.context.replace_value(name, Some(value));
        self.hidden.push(Hidden::Setting(name, old));
        Ok(())
    }

    /// Whether the name is a parameter or a variable of a block or a loop.
    pub(super) fn is_local(&self, name: Symbol) -> bool {
        self.hidden
            .iter()
            .rev()
            .any(|hidden| matches!(hidden, Hidden::Value(own, _) if *own == name))
    }

    /// Runs `undo` when the innermost `scoped` ends, in whatever way.
    pub fn on_leaving(&mut self, undo: impl FnOnce(&mut Session) + 'static) {
        self.hidden.push(Hidden::Other(Box::new(undo)));
    }

    /// Hides what is assumed of a name, until the innermost `scoped` ends. What is assumed of it
    /// meanwhile ends there too.
    pub fn hide_facts(&mut self, name: Symbol) {
        let is_about = move |fact: &mut Fact| fact.mentions(|own| own == name);
        let old: Vec<_> = self.facts.assumed.extract_if(.., is_about).collect();
        self.on_leaving(move |session| {
            session.facts.assumed.retain_mut(|fact| !is_about(fact));
            session.facts.assumed.extend(old);
        });
    }

    /// Hides the functions and the array of a name, until the innermost `scoped` ends.
    pub fn hide_definitions(&mut self, name: Symbol) {
        let old = std::mem::take(&mut self.meanings_mut(name).own);
        self.hidden.push(Hidden::Definitions(name, Box::new(old)));
    }

    /// Runs `body`, and then undoes what it has bound.
    #[inline]
    pub fn scoped<T>(&mut self, body: impl FnOnce(&mut Session) -> T) -> T {
        let mark = self.hidden.len();
        let result = body(self);
        self.restore(mark);
        result
    }

    #[inline]
    fn restore(&mut self, mark: usize) {
        while self.hidden.len() > mark {
            match self.hidden.pop() {
                Some(Hidden::Value(name, old)) => drop(self.context.replace_value(name, old)),
                Some(other) => self.restore_other(other),
                None => {}
            }
        }
    }

    #[inline(never)]
    fn restore_other(&mut self, hidden: Hidden) {
        match hidden {
            Hidden::Value(name, old) | Hidden::Setting(name, old) => {
                drop(self.context.replace_value(name, old))
            }
            Hidden::Definitions(name, old) => self.meanings_mut(name).own = *old,
            Hidden::Other(undo) => undo(self),
        }
    }

    /// Runs `body`, and turns an `Abort` inside it into an error, with every scope closed.
    pub fn protected<T>(&mut self, body: impl FnOnce(&mut Session) -> Result<T>) -> Result<T> {
        let (mark, call_depth, nouns) = (self.hidden.len(), self.call_depth, self.nouns.clone());
        guarded(|| with_stack(|| body(self))).unwrap_or_else(|abort| {
            self.restore(mark);
            (self.call_depth, self.nouns) = (call_depth, nouns);
            Err(crate::expr::Error::from(abort).at(self.place))
        })
    }
}
