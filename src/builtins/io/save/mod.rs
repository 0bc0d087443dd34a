//! `save` and `stringout`: a session's values and definitions as a script that restores them.

mod recipe;

use itertools::Itertools;

use super::load::{FORMAT, FORMAT_LEAD};
use crate::builtins::files::{Mode, path_value, write_text};
use crate::eval::{Body, Builtin, Kind, Label, LabelKind, Session};
use crate::expr::{Expr, Result, Symbol, Wanted, opt, sym};
use crate::syntax::{Fixity, escape_name};
use recipe::Recipes;

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("save(file, ...)", save)
        .about(
            "Writes a script that `load` runs to restore what is named: variables, functions and \
             arrays, `name=value`, the groups `values`, `functions`, `macros`, `arrays` and `labels`, \
             the labels `[m,n]`, or `all`, which adds changed options and assumptions.",
        )
        .examples(&[("a: 2$ f(x) := a*x$ save(\"work.cas\", all)$ kill(all)$ load(\"work.cas\")$ f(3)", "6")]),
    Builtin::form("stringout(file, ...)", stringout)
        .about(
            "Writes the values of expressions as statements. The groups of `save` are written as it \
             writes them, and `input` or `[m,n]` stands for the statements that were typed.",
        )
        .examples(&[("a: 2$ stringout(\"a.cas\", values)$ a: 0$ load(\"a.cas\")$ a", "2")]),
];

/// Options that tell of a moment, or would change the loading itself.
const UNSAVED_OPTIONS: [&str; 3] = ["error", "file_output_append", "showtime"];

#[derive(Debug, thiserror::Error)]
enum SaveWarning {
    #[error("{0} has no value, function or array to save")]
    Nothing(Symbol),
    #[error("{0} holds something that cannot be written, such as a stream, and is left out")]
    Unwritable(Symbol),
}

/// The parts of a script, in the order in which they have to run.
#[derive(Default)]
struct Script {
    recipes: Recipes,
    data: Vec<String>,
    /// After the data, which is rebuilt by built-ins that these might replace or disturb.
    definitions: Vec<String>,
    options: Vec<String>,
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
    let mut script = Script::default();
    for item in &args[1..] {
        if !script.group(s, &item.as_symbol().map(Symbol::name).unwrap_or_default())? {
            add(s, &mut script, item)?;
        }
    }
    let mode = Mode::of(s);
    let goes_on = mode == Mode::Append && path.metadata().is_ok_and(|old| old.len() > 0);
    let header = (!goes_on).then(|| format!("{FORMAT_LEAD}{FORMAT} */"));
    let modulus = s.modulus().filter(|_| script.wants_modulus || script.recipes.has_residues());
    let lines = (header.into_iter().chain(declarations(s)))
        .chain(script.data)
        .chain(script.definitions)
        .chain(script.options)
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
        let defined = s.defined_names().collect_vec();
        match word {
            "values" => {
                self.wants_modulus = true;
                s.user_variables().try_for_each(|name| self.value(s, name).map(drop))?;
            }
            "arrays" => defined.into_iter().try_for_each(|name| self.array(s, name).map(drop))?,
            "functions" | "macros" => {
                let kind = if word == "macros" { Kind::Macro } else { Kind::Function };
                for name in defined
                    .into_iter()
                    .filter(|&name| s.function(name).is_some_and(|own| own.kind == kind))
                {
                    self.function(s, name);
                }
            }
            "labels" => self.labels(s, 1..s.line)?,
            "all" => {
                for group in ["arrays", "values", "functions", "macros"] {
                    self.group(s, group)?;
                }
                self.settings(s)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn value(&mut self, s: &Session, name: Symbol) -> Result<bool> {
        s.value(name).map_or(Ok(false), |value| self.assignment(s, name, value).map(|()| true))
    }

    fn assignment(&mut self, s: &Session, name: Symbol, value: &Expr) -> Result<()> {
        let recipe = self.recipes.value(s, value);
        let statement = recipe.map(|recipe| format!("{}: {recipe}$", escape_name(&name.name())));
        self.keep(s, name, statement)
    }

    /// One thing that cannot be written does not cost the user all the rest.
    fn keep(&mut self, s: &Session, name: Symbol, statement: Result<String>) -> Result<()> {
        match statement {
            Err(error) if error.cause::<recipe::Unwritable>().is_some() => {
                s.warn(SaveWarning::Unwritable(name))
            }
            statement => self.data.push(statement?),
        }
        Ok(())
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
        self.keep(s, name, statement)?;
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

    /// Changed options, and what `assume`, `declare` and `tellrat` were told.
    fn settings(&mut self, s: &mut Session) -> Result<()> {
        for (ask, tell) in [("facts", "assume"), ("tellrat", "tellrat")] {
            for told in s.call_named(ask, &[])?.items_or_self() {
                self.options.push(match told.binary(Symbol::new("kind")) {
                    Some((name, kind)) => {
                        format!("declare({}, {})$", recipe::text(s, name), recipe::text(s, kind))
                    }
                    None => format!("{tell}({})$", self.recipes.value(s, &told)?),
                });
            }
        }
        for option in s.builtins().filter(|option| !UNSAVED_OPTIONS.contains(&option.name())) {
            let name = Symbol::new(option.name());
            if let (Body::Variable(initial), Some(value)) = (option.body, s.value(name))
                && name != opt::MODULUS.symbol
                && *value != initial()
            {
                self.options.push(format!("{name}: {}$", self.recipes.value(s, value)?));
            }
        }
        Ok(())
    }
}
