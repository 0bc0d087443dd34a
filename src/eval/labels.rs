//! The labels `%i1`, `%o1` and `%t1`, under which statements and their values are kept.
//!
//! A label is a variable whose symbol is provisional until a script names it, so killing it
//! leaves nothing behind.

use std::collections::BTreeMap;
use std::fmt;

use super::Session;
use crate::expr::{Expr, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label {
    pub line: usize,
    pub kind: LabelKind,
}

/// In the order in which a statement makes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LabelKind {
    Input,
    Intermediate,
    Output,
}

impl LabelKind {
    pub fn prefix(self) -> &'static str {
        match self {
            LabelKind::Input => "%i",
            LabelKind::Intermediate => "%t",
            LabelKind::Output => "%o",
        }
    }

    pub fn at(self, line: usize) -> Label {
        Label { line, kind: self }
    }
}

impl Label {
    pub fn named(name: Symbol) -> Option<Label> {
        let name = name.name();
        [LabelKind::Input, LabelKind::Intermediate, LabelKind::Output].into_iter().find_map(
            |kind| {
                let digits =
                    name.strip_prefix(kind.prefix()).filter(|n| !n.starts_with(['0', '+']))?;
                Some(kind.at(digits.parse().ok()?))
            },
        )
    }

    pub fn symbol(self) -> Symbol {
        Symbol::new(&self.to_string())
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.kind.prefix(), self.line)
    }
}

pub(super) struct Entry {
    variable: Symbol,
    /// How long the statement took, for the label of a result.
    seconds: Option<f64>,
}

pub(super) type Labels = BTreeMap<Label, Entry>;

impl Session {
    pub fn set_label(&mut self, label: Label, value: Expr, seconds: Option<f64>) {
        let variable = Symbol::provisional(&label.to_string());
        self.labels.insert(label, Entry { variable, seconds });
        self.replace_value(variable, Some(value));
    }

    /// A script may assign to a label as to any variable, as a saved session does.
    pub(super) fn note_if_label(&mut self, variable: Symbol) {
        if let Some(label) = Label::named(variable) {
            self.labels.entry(label).or_insert(Entry { variable, seconds: None });
        }
    }

    pub fn label_value(&self, label: Label) -> Option<&Expr> {
        self.value(self.labels.get(&label)?.variable)
    }

    pub fn seconds_taken(&self, line: usize) -> Option<f64> {
        self.labels.get(&LabelKind::Output.at(line))?.seconds
    }

    /// The labels up to the current statement that have values, oldest first.
    pub fn labels(&self) -> impl DoubleEndedIterator<Item = (Label, &Expr)> {
        let labels = self.labels.range(..=LabelKind::Output.at(self.line));
        labels.filter_map(|(&label, entry)| Some((label, self.value(entry.variable)?)))
    }

    /// Removes every label up to the current statement but those `kept`. Returns the ones that a
    /// script has named, which may stand for more than their values.
    pub fn remove_labels(&mut self, kept: &[Expr]) -> Vec<Symbol> {
        let is_doomed =
            |_: &Label, entry: &mut Entry| !kept.iter().any(|name| name.is_symbol(entry.variable));
        let range = ..=LabelKind::Output.at(self.line);
        let doomed: Vec<_> = self.labels.extract_if(range, is_doomed).collect();
        let variables = doomed.into_iter().map(|(_, entry)| entry.variable);
        variables
            .filter(|&variable| {
                self.replace_value(variable, None);
                !variable.release()
            })
            .collect()
    }
}
