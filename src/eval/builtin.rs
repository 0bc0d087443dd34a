//! How a built-in function or variable is declared, with its own manual entry.

use super::Session;
use crate::expr::{Expr, Result, Rule, RuleFn, Setting};

pub type Call = fn(&mut Session, &[Expr]) -> Result;

/// Input, and the text of its last value.
pub type Example = (&'static str, &'static str);

/// A section of the manual.
pub struct Topic {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

pub struct Builtin {
    /// As in `rest(list, [count])`: brackets mark an optional argument, and `...` any number.
    pub signature: &'static str,
    pub about: &'static str,
    pub examples: &'static [Example],
    pub body: Body,
    /// The least and the most arguments, read off the signature.
    pub arity: (usize, usize),
    /// With whether it is for the noun form only.
    rule: Option<(RuleFn, bool)>,
    distributes: bool,
    /// Refuses a value for a variable.
    pub check: Option<fn(&Expr) -> Result<()>>,
    /// For a switch that is not heeded, though Maxima's results depend on it: how Twiddle behaves.
    pub assumed_value: Option<bool>,
}

#[derive(Clone, Copy)]
pub enum Body {
    /// Is given its arguments evaluated.
    Function(Call),
    /// Is given its arguments as code.
    Form(Call),
    /// A mathematical function, which the simplifier applies wherever it meets it.
    Rule(RuleFn),
    /// An option, with its first value.
    Variable(fn() -> Expr),
    /// A variable that reports on the session.
    Report(fn(&Session) -> Expr),
    /// Part of the evaluator or the simplifier; the entry only describes it.
    Native,
}

impl Builtin {
    const fn new(signature: &'static str, body: Body) -> Builtin {
        let arity = arity(signature.as_bytes());
        let (about, examples, rule, check) = ("", &[], None, None);
        Builtin {
            signature,
            about,
            examples,
            body,
            arity,
            rule,
            distributes: false,
            check,
            assumed_value: None,
        }
    }

    pub const fn function(signature: &'static str, call: Call) -> Builtin {
        Builtin::new(signature, Body::Function(call))
    }

    pub const fn form(signature: &'static str, call: Call) -> Builtin {
        Builtin::new(signature, Body::Form(call))
    }

    pub const fn rule(signature: &'static str, simplify: RuleFn) -> Builtin {
        Builtin::new(signature, Body::Rule(simplify))
    }

    /// A variable that only scripts read.
    pub const fn variable(name: &'static str, initial: fn() -> Expr) -> Builtin {
        Builtin::new(name, Body::Variable(initial))
    }

    pub const fn option<T>(option: Setting<T>) -> Builtin {
        Builtin::variable(option.name, option.initial)
    }

    /// A switch of Maxima that nothing here reads.
    pub const fn ignored_switch(name: &'static str, initial: bool) -> Builtin {
        Builtin::variable(name, if initial { || Expr::TRUE } else { || Expr::FALSE })
    }

    /// Like `ignored_switch`, but the first change of its value gives a warning.
    pub const fn unheeded_switch(name: &'static str, assumed: bool) -> Builtin {
        Builtin { assumed_value: Some(assumed), ..Builtin::ignored_switch(name, assumed) }
    }

    pub const fn report(name: &'static str, value: fn(&Session) -> Expr) -> Builtin {
        Builtin::new(name, Body::Report(value))
    }

    pub const fn native(signature: &'static str) -> Builtin {
        Builtin::new(signature, Body::Native)
    }

    pub const fn about(self, about: &'static str) -> Builtin {
        Builtin { about, ..self }
    }

    pub const fn examples(self, examples: &'static [Example]) -> Builtin {
        Builtin { examples, ..self }
    }

    /// The rule maps over lists, matrices and equations.
    pub const fn distributes(self) -> Builtin {
        Builtin { distributes: true, ..self }
    }

    /// Simplifies the noun form of a function or a form.
    pub const fn noun_rule(self, simplify: RuleFn) -> Builtin {
        Builtin { rule: Some((simplify, true)), ..self }
    }

    /// Simplifies calls of a function that are built without being evaluated.
    pub const fn simplified_by(self, simplify: RuleFn) -> Builtin {
        Builtin { rule: Some((simplify, false)), ..self }
    }

    pub const fn check(self, check: fn(&Expr) -> Result<()>) -> Builtin {
        Builtin { check: Some(check), ..self }
    }

    pub fn name(&self) -> &'static str {
        self.signature.split_once('(').map_or(self.signature, |(name, _)| name)
    }

    pub fn is_variable(&self) -> bool {
        !self.signature.contains('(')
    }

    pub(super) fn simplifier_rule(&self) -> Option<Rule> {
        let (simplify, nouns_only) = match self.body {
            Body::Rule(simplify) => (simplify, false),
            _ => self.rule?,
        };
        Some(Rule { simplify, arity: self.arity, distributes: self.distributes, nouns_only })
    }
}

const fn arity(signature: &[u8]) -> (usize, usize) {
    let (mut least, mut most, mut index) = (0, 0, 1);
    let mut is_open = false;
    while index < signature.len() {
        if matches!(signature[index - 1], b'(' | b' ') {
            match signature[index] {
                b')' => {}
                b'.' => is_open = true,
                b'[' => most += 1,
                _ => (least, most) = (least + 1, most + 1),
            }
        }
        index += 1;
    }
    (least, if is_open { usize::MAX } else { most })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_signature_gives_the_number_of_arguments() {
        assert_eq!(arity(b"f()"), (0, 0));
        assert_eq!(arity(b"rest(list, [count])"), (1, 2));
        assert_eq!(arity(b"map(f, list, ...)"), (2, usize::MAX));
    }
}
