//! Every table that says something of a name, for `kill` to empty and `local` to hide.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::declarations::Attached;
use super::structures::Templates;
use crate::eval::{NumericValues, Session};
use crate::expr::derivative::Dependencies;
use crate::expr::series::DeclaredSeries;
use crate::expr::{ByName, Symbol};

/// Every name of which something is known, apart from values, definitions and assumptions.
pub(super) fn names(s: &Session) -> Vec<Symbol> {
    let mut names: Vec<Symbol> = s.facts.declared.names().collect();
    names.extend(s.aliases.keys().chain(s.rules.declared.keys()).chain(s.rules.named().keys()));
    names.extend(s.operators.iter().map(|(name, _)| Symbol::new(name)));
    names.extend(s.state::<Attached>().borrow().0.names());
    names.extend(s.state::<Templates>().borrow().0.names());
    names.extend(s.state::<NumericValues>().borrow().0.names());
    names.extend(s.state::<DeclaredSeries>().borrow().0.names());
    let known = s.state::<Dependencies>();
    let known = known.borrow();
    names.extend(known.variables.names().chain(known.values.names()));
    names.extend(known.gradients.names().chain(known.slopes.names()));
    names
}

/// Removes everything that these names stand for. Each table is gone through at most once.
pub(super) fn kill(s: &mut Session, names: &[Symbol]) {
    for &name in names {
        if s.builtin_variable(name).is_none() {
            s.remove_value(name);
        }
        s.remove_function(name);
        s.set_array(name, None);
        s.operators.remove(&name.name());
        s.facts.declared.remove(name);
        s.state::<Attached>().borrow_mut().0.remove(name);
        s.state::<Templates>().borrow_mut().0.remove(name);
        s.state::<NumericValues>().borrow_mut().0.remove(name);
        s.state::<DeclaredSeries>().borrow_mut().0.remove(name);
        s.state::<Dependencies>().borrow_mut().forget(name);
    }
    let names: FxHashSet<Symbol> = names.iter().copied().collect();
    s.aliases.retain(|new, old| !names.contains(new) && !names.contains(old));
    s.facts.assumed.retain(|fact| !fact.mentions(|name| names.contains(&name)));
    s.rules.declared.retain(|name, _| !names.contains(name));
    s.rules.retain(|name, rule| {
        !names.contains(&name) && rule.operator().is_none_or(|op| !names.contains(&op))
    });
}

/// Hides what is known of a name until the innermost scope ends. As in Maxima, the derivatives and
/// the series of a function stay.
pub(super) fn hide(s: &mut Session, name: Symbol) {
    s.hide_definitions(name);
    s.hide_facts(name);
    hide_in(s, name, |attached: &mut Attached| &mut attached.0);
    hide_in(s, name, |numeric: &mut NumericValues| &mut numeric.0);
    hide_in(s, name, |known: &mut Dependencies| &mut known.variables);
    hide_in(s, name, |known: &mut Dependencies| &mut known.slopes);
    hide_in(s, name, |known: &mut Dependencies| &mut known.values);
    let (features, predicate) =
        (s.facts.declared.remove(name), s.rules.declared.shift_remove(&name));
    s.on_leaving(move |s| {
        s.facts.declared.restore(name, features);
        s.rules.declared.shift_remove(&name);
        s.rules.declared.extend(predicate.map(|predicate| (name, predicate)));
    });
}

fn hide_in<State: Default + 'static, T: 'static>(
    s: &mut Session,
    name: Symbol,
    table: fn(&mut State) -> &mut ByName<T>,
) {
    let state: Rc<RefCell<State>> = s.state();
    let old = table(&mut state.borrow_mut()).remove(name);
    s.on_leaving(move |_| table(&mut state.borrow_mut()).restore(name, old));
}
