//! `save` and `stringout`: a session's values and definitions as a script that restores them.

mod knowledge;
mod recipe;

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::load::FORMAT_LEAD;
use crate::builtins::files::{Mode, path_value, write_text};
use crate::eval::{Builtin, Kind, Label, LabelKind, Session};
use crate::expr::{Expr, Result, Symbol, Wanted, sym};
use crate::syntax::{Fixity, escape_name};
use recipe::Recipes;

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("save(file, ...)", save)
        .about(
            "Writes a script that `load` runs to restore what is named: variables, functions and \
             arrays, `name=value`, the groups `values`, `functions`, `macros`, `arrays` and `labels`, \
             the labels `[m,n]`, or `all`, which adds all else that the session knows: facts, \
             dependencies, rules, properties and changed options.",
        )
        .examples(&[("a: 2$ f(x) := a*x$ save(\"work.cas\", all)$ kill(all)$ load(\"work.cas\")$ f(3)", "6")]),
    Builtin::form("stringout(file, ...)", stringout)
        .about(
            "Writes the values of expressions as statements. The groups of `save` are written as it \
             writes them, and `input` or `[m,n]` stands for the statements that were typed.",
        )
        .examples(&[("a: 2$ stringout(\"a.cas\", values)$ a: 0$ load(\"a.cas\")$ a", "2")]),
];

#[derive(Debug, thiserror::Error)]
enum SaveWarning {
    #[error("{0} has no value, function or array to save")]
    Nothing(Symbol),
    #[error("{0} holds something that cannot be written, such as a stream, and is left out")]
    Unwritable(String),
    #[error(
        "{0} has variables from before and from after a reordering, and comes back with the later ones only"
    )]
    Reordered(Symbol),
    #[error("too many random numbers have been drawn for the state of their generator to be saved")]
    Generator,
}

/// The parts of a script, in the order in which they have to run.
#[derive(Default)]
struct Script {
    recipes: Recipes,
    opening: Vec<String>,
    /// Values from before `ordergreat`, in which the names are other variables.
    early_data: Vec<String>,
    orderings: Vec<String>,
    data: Vec<String>,
    /// After the data, which is rebuilt by built-ins that these might replace or disturb.
    definitions: Vec<String>,
    knowledge: Vec<String>,
    /// The first variable to hold each list, array and structure, by its address.
    owners: FxHashMap<usize, Symbol>,
    needs_format_2: bool,
    /// Whether the global `modulus` belongs to what is saved.
    wants_modulus: bool,
}

fn save(s: &mut Session, args: &[Expr]) -> Result {
    write(s, args, |s, script, item| match (item, item.binary(sym::EQUAL)) {
        (Expr::Symbol(name), _) => {
            let found =
                [script.array(s, *name)?, script.value(s, *name)?, script.function(s, *name)];
            if !found.contains(&true) {
                s.warn(SaveWarning::Nothing(*name));
            }
            Ok(())
        }
        (_, Some((name, code))) => {
            let value = s.eval(code)?;
            script.assignment(s, name.want_symbol()?, &value)
        }
        _ => match line_range(s, item) {
            Some(lines) => script.labels(s, lines),
            None => Err(Wanted::Symbol.but_found(item)),
        },
    })
}

fn stringout(s: &mut Session, args: &[Expr]) -> Result {
    write(s, args, |s, script, item| {
        let lines =
            if *item == Expr::symbol("input") { Some(1..s.line) } else { line_range(s, item) };
        let statements = match lines {
            Some(lines) => lines
                .filter_map(|line| s.label_value(LabelKind::Input.at(line)))
                .map(|code| recipe::text(s, code))
                .collect(),
            None => {
                let value = s.eval(item)?;
                vec![script.recipes.expression(s, &value)?]
            }
        };
        script.data.extend(statements.into_iter().map(|statement| statement + ";"));
        Ok(())
    })
}

/// The numbers of the statements in `[m,n]`, as far as they have been run.
fn line_range(s: &Session, item: &Expr) -> Option<std::ops::Range<usize>> {
    let (first, last) =
        item.as_list()?.iter().map(|line| line.as_integer()?.to_usize()).collect_tuple()?;
    Some(first?..last?.saturating_add(1).min(s.line))
}

/// `add` is for the items that are not the names of groups.
fn write(
    s: &mut Session,
    args: &[Expr],
    add: fn(&mut Session, &mut Script, &Expr) -> Result<()>,
) -> Result {
    let path = s.eval(&args[0])?.want_path()?;
    let mut script = Script { recipes: Recipes::new(s), ..Script::default() };
    for item in &args[1..] {
        if !script.group(s, &item.as_symbol().map(Symbol::name).unwrap_or_default())? {
            add(s, &mut script, item)?;
        }
    }
    let mode = Mode::of(s);
    let goes_on = mode == Mode::Append && path.metadata().is_ok_and(|old| old.len() > 0);
    // The earliest format that serves, so that earlier releases read what they can.
    let format = if script.needs_format_2 { 2 } else { 1 };
    let header = (!goes_on).then(|| format!("{FORMAT_LEAD}{format} */"));
    let modulus = s.modulus().filter(|_| script.wants_modulus || script.recipes.has_residues());
    let lines = (header.into_iter().chain(declarations(s)))
        .chain(script.opening)
        .chain(script.early_data)
        .chain(script.orderings)
        .chain(script.data)
        .chain(script.definitions)
        .chain(script.knowledge)
        .chain(modulus.map(|modulus| format!("modulus: {modulus}$")));
    write_text(&path, &lines.flat_map(|line| [line, "\n".to_owned()]).collect::<String>(), mode)?;
    Ok(path_value(&path))
}

/// The user's operators, without which what follows might not be read.
fn declarations(s: &Session) -> impl Iterator<Item = String> {
    s.operators.iter().map(|(name, fixity)| {
        let name = Expr::string(name);
        match fixity {
            Fixity::Prefix { right } => format!("prefix({name}, {right})$"),
            Fixity::Postfix { left } => format!("postfix({name}, {left})$"),
            Fixity::Infix { left, right } => format!("infix({name}, {left}, {right})$"),
            Fixity::Nary { power } => format!("nary({name}, {power})$"),
            Fixity::Matchfix { closing } => format!("matchfix({name}, {})$", Expr::string(closing)),
            Fixity::Nofix => format!("nofix({name})$"),
        }
    })
}

impl Script {
    /// Returns whether `word` names a group.
    fn group(&mut self, s: &mut Session, word: &str) -> Result<bool> {
        match word {
            "values" => {
                self.wants_modulus = true;
                s.user_variables().try_for_each(|name| self.value(s, name).map(drop))?;
            }
            "arrays" => s.defined_names().try_for_each(|name| self.array(s, name).map(drop))?,
            "functions" | "macros" => {
                let kind = if word == "macros" { Kind::Macro } else { Kind::Function };
                for name in s
                    .defined_names()
                    .filter(|&name| s.function(name).is_some_and(|own| own.kind == kind))
                {
                    self.function(s, name);
                }
            }
            "labels" => self.labels(s, 1..s.line)?,
            "all" => {
                self.orderings = knowledge::orderings(s);
                self.opening.extend((!self.orderings.is_empty()).then(|| "unorder()$".to_owned()));
                for group in ["arrays", "values", "functions", "macros"] {
                    self.group(s, group)?;
                }
                self.all_knowledge(s)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Variables that share a list go on sharing it.
    fn value(&mut self, s: &Session, name: Symbol) -> Result<bool> {
        let Some(value) = s.value(name) else { return Ok(false) };
        let address = match value {
            Expr::List(list) | Expr::Matrix(list) => Some(list.address()),
            Expr::Array(array) => Some(Rc::as_ptr(array).addr()),
            Expr::Object(object) => Some(Rc::as_ptr(object).addr()),
            _ => None,
        };
        let address = address.filter(|_| self.orderings.is_empty());
        let length = self.data.len();
        match address.and_then(|address| self.owners.get(&address)) {
            Some(&owner) => self.data.push(format!(
                "{}: {}$",
                escape_name(&name.name()),
                escape_name(&owner.name())
            )),
            None => self.assignment(s, name, value)?,
        }
        if let Some(address) = address.filter(|_| self.data.len() > length) {
            self.owners.entry(address).or_insert(name);
        }
        Ok(true)
    }

    fn assignment(&mut self, s: &Session, name: Symbol, value: &Expr) -> Result<()> {
        let recipe = self.recipes.value(s, value);
        let statement = recipe.map(|recipe| format!("{}: {recipe}$", escape_name(&name.name())));
        let statement = self.written(s, statement, || name.to_string())?;
        let mentions = |is_meant: &dyn Fn(Symbol) -> bool| {
            is_meant(name) || value.any(&mut |part| part.as_symbol().is_some_and(is_meant))
        };
        let is_replaced =
            |name: Symbol| name != s.meant_by(name) && name.name() == s.meant_by(name).name();
        let is_early = !self.orderings.is_empty() && mentions(&is_replaced);
        if is_early && mentions(&|name| name.rank() != 0) {
            s.warn(SaveWarning::Reordered(name));
            self.data.extend(statement);
        } else {
            (if is_early { &mut self.early_data } else { &mut self.data }).extend(statement);
        }
        Ok(())
    }

    /// One thing that cannot be written does not cost the user all the rest.
    fn written(
        &self,
        s: &Session,
        code: Result<String>,
        what: impl FnOnce() -> String,
    ) -> Result<Option<String>> {
        match code {
            Err(error) if error.cause::<recipe::Unwritable>().is_some() => {
                s.warn(SaveWarning::Unwritable(what()));
                Ok(None)
            }
            code => code.map(Some),
        }
    }

    fn function(&mut self, s: &Session, name: Symbol) -> bool {
        let definition =
            s.function(name).map(|function| recipe::text(s, &function.definition) + "$");
        self.definitions.extend(definition.clone());
        definition.is_some()
    }

    /// Its function goes with the data, because the array is removed before it is rebuilt.
    fn array(&mut self, s: &Session, name: Symbol) -> Result<bool> {
        let Some(array) = s.array(name) else { return Ok(false) };
        let statement = self.recipes.named_array(s, name, array).map(|recipe| recipe + "$");
        let statement = self.written(s, statement, || name.to_string())?;
        self.data.extend(statement);
        self.data.extend(
            s.array_function(name).map(|function| recipe::text(s, &function.definition) + "$"),
        );
        Ok(true)
    }

    fn labels(&mut self, s: &Session, lines: std::ops::Range<usize>) -> Result<()> {
        let is_saved =
            |label: &Label| lines.contains(&label.line) && label.kind != LabelKind::Intermediate;
        let mut labels = s.labels().filter(|(label, _)| is_saved(label));
        labels.try_for_each(|(label, value)| self.assignment(s, label.symbol(), value))
    }
}
