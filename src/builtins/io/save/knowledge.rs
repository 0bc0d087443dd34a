//! The statements that tell a session again what it knows, beside values and definitions.

use indexmap::IndexMap;
use itertools::Itertools;

use super::recipe::text;
use super::{SaveWarning, Script};
use crate::builtins::io::tex::notation_calls;
use crate::builtins::language::{Attached, Templates};
use crate::builtins::numbers::{current_field, field_recipe};
use crate::eval::{Action, Body, NumericValues, Pattern, Session};
use crate::expr::derivative::Dependencies;
use crate::expr::polynomial::Declarations;
use crate::expr::series::DeclaredSeries;
use crate::expr::{Expr, Result, Symbol, opt, sym};
use crate::number::RandomState;

/// Options that tell of a moment, or would change the loading itself.
const UNSAVED_OPTIONS: [&str; 3] = ["error", "file_output_append", "showtime"];

/// The generator is put back by drawing as many numbers again, which must not take long.
const MOST_DRAWS: u64 = 10_000_000;

/// An argument of a statement.
enum Argument {
    /// It is not evaluated.
    Code(Expr),
    Value(Expr),
}
use Argument::{Code, Value};

/// The options that differ from their first values, apart from `modulus`.
pub fn changed_options(s: &Session) -> Vec<(Symbol, Expr)> {
    let options = s.builtins().filter(|option| !UNSAVED_OPTIONS.contains(&option.name()));
    let changed = options.filter_map(|option| {
        let Body::Variable(initial) = option.body else { return None };
        let name = Symbol::new(option.name());
        let value = s.value(name).filter(|value| **value != initial())?;
        (name != opt::MODULUS.symbol).then(|| (name, value.clone()))
    });
    changed.collect()
}

impl Script {
    /// `None` after a warning, if an argument cannot be written.
    fn call(
        &mut self,
        s: &Session,
        function: &str,
        args: impl IntoIterator<Item = Argument>,
    ) -> Result<Option<String>> {
        let args = args.into_iter().collect_vec();
        let texts = args.iter().map(|argument| match argument {
            Code(code) => self.recipes.typed(s, code),
            Value(value) => self.recipes.value(s, value),
        });
        let call = texts
            .collect::<Result<Vec<_>>>()
            .map(|texts| format!("{function}({})", texts.join(", ")));
        self.written(s, call, || match args.first() {
            Some(Code(subject) | Value(subject)) => format!("the `{function}` of {subject:#}"),
            None => function.to_owned(),
        })
    }

    fn tell(
        &mut self,
        s: &Session,
        function: &str,
        args: impl IntoIterator<Item = Argument>,
    ) -> Result<()> {
        let call = self.call(s, function, args)?;
        self.knowledge.extend(call.map(|call| call + "$"));
        Ok(())
    }

    /// What a later statement must not know is taken back by `remove`, which format 1 cannot do.
    fn take_back(&mut self, s: &Session, name: Symbol, property: &str) -> Result<()> {
        self.needs_format_2 = true;
        self.tell(s, "remove", [Code(name.into()), Code(Expr::symbol(property))])
    }

    /// In an order in which nothing changes how a later statement is read or simplified.
    pub(super) fn all_knowledge(&mut self, s: &Session) -> Result<()> {
        self.properties(s)?;
        self.derivatives(s)?;
        self.relations(s)?;
        self.generators(s)?;
        self.facts(s)?;
        self.rules(s)?;
        self.options(s)?;
        self.aliases(s)
    }

    fn properties(&mut self, s: &Session) -> Result<()> {
        for (name, values) in s.state::<Attached>().borrow().0.iter() {
            for (key, value) in values {
                self.tell(s, "put", [name.into(), value.clone(), key.clone()].map(Value))?;
            }
        }
        for (name, value) in s.state::<NumericValues>().borrow().0.iter() {
            self.tell(s, "numerval", [Code(name.into()), Value(value.clone())])?;
        }
        for (name, template) in s.state::<Templates>().borrow().0.iter() {
            let fields = template.fields.iter().map(|(field, value)| {
                let name = text(s, &(*field).into());
                Ok(if value.is_symbol(*field) {
                    name
                } else {
                    format!("{name} = {}", self.recipes.value(s, value)?)
                })
            });
            let fields = fields.collect::<Result<Vec<_>>>();
            let statement = fields.map(|fields| {
                format!("defstruct({}({}))$", text(s, &name.into()), fields.join(", "))
            });
            let statement = self.written(s, statement, || format!("the structure {name}"))?;
            self.knowledge.extend(statement);
        }
        notation_calls(s)
            .into_iter()
            .try_for_each(|(function, args)| self.tell(s, function, args.into_iter().map(Value)))
    }

    fn derivatives(&mut self, s: &Session) -> Result<()> {
        let known = s.state::<Dependencies>();
        let known = known.borrow();
        for name in known.variables.names().chain(known.slopes.names()).unique() {
            let variables = known.variables.get(name).cloned().unwrap_or_default();
            let slopes = known.slopes.get(name).into_iter().flatten();
            for (x, slope) in slopes.clone() {
                self.tell(s, "gradef", [Code(name.into()), Code(x.clone()), Value(slope.clone())])?;
            }
            if slopes.into_iter().any(|(x, _)| !variables.contains(x)) {
                self.take_back(s, name, "dependency")?;
            }
            if !variables.is_empty() {
                self.tell(s, "depends", [name.into(), Expr::list(variables)].map(Value))?;
            }
        }
        for (name, (parameters, partials)) in known.gradients.iter() {
            let call = Code(Expr::verbatim(name, parameters.clone()));
            self.tell(s, "gradef", [call].into_iter().chain(partials.iter().cloned().map(Value)))?;
        }
        for entry in known.values.iter().flat_map(|(_, entries)| entries) {
            let point =
                entry.point.iter().map(|(x, value)| Expr::equation(x.clone(), value.clone()));
            self.tell(
                s,
                "atvalue",
                [entry.of.clone(), Expr::list(point), entry.value.clone()].map(Value),
            )?;
        }
        for (name, (parameter, series)) in s.state::<DeclaredSeries>().borrow().0.iter() {
            self.tell(
                s,
                "deftaylor",
                [Code(Expr::verbatim(name, [parameter.clone()])), Value(series.clone())],
            )?;
        }
        Ok(())
    }

    fn relations(&mut self, s: &Session) -> Result<()> {
        for equation in Declarations::equations(s)? {
            self.tell(s, "tellrat", [Value(equation)])?;
        }
        for pair in Declarations::weights(s).items_or_self().chunks(2).rev() {
            self.tell(s, "ratweight", pair.iter().cloned().map(Value))?;
        }
        Ok(())
    }

    /// The finite field and the generator of random numbers.
    fn generators(&mut self, s: &Session) -> Result<()> {
        self.knowledge
            .extend(current_field(s).and_then(|field| field_recipe(&field)).map(|call| call + "$"));
        let state = s.state::<RandomState>();
        let state = state.borrow();
        match state.origin() {
            _ if *state == RandomState::default() => {}
            (_, draws) if draws > MOST_DRAWS => s.warn(SaveWarning::Generator),
            (seed, draws) => self.knowledge.push(format!(
                "set_random_state(make_random_state({seed}))$ thru {draws} do random(2)$"
            )),
        }
        Ok(())
    }

    fn facts(&mut self, s: &Session) -> Result<()> {
        let contexts = &s.facts.contexts;
        for (&name, parent) in
            contexts.iter().filter(|(name, _)| ![sym::GLOBAL, sym::INITIAL].contains(name))
        {
            let parent = parent.filter(|parent| {
                contexts
                    .get_index_of(parent)
                    .is_some_and(|index| Some(index) < contexts.get_index_of(&name))
            });
            let [name, parent] =
                [name, parent.unwrap_or(sym::GLOBAL)].map(|name| text(s, &name.into()));
            self.knowledge.push(format!("if not member('{name}, contexts) then block([context], supcontext('{name}, '{parent}))$"));
        }
        for fact in &s.facts.assumed {
            let call = self.call(s, "assume", [Value(fact.statement.clone())])?;
            self.knowledge.extend(call.map(|call| match fact.context {
                sym::INITIAL => call + "$",
                context => format!("block([context: '{}], {call})$", text(s, &context.into())),
            }));
        }
        for &context in s.facts.activated.iter().rev().filter(|name| contexts.contains_key(*name)) {
            self.tell(s, "activate", [Value(context.into())])?;
        }
        let declared = s
            .facts
            .declared
            .iter()
            .flat_map(|(name, features)| features.iter().map(move |&feature| (name, feature)));
        // A feature of the user's own is declared before it is used.
        for (name, feature) in
            declared.sorted_by_key(|&(_, feature)| feature != Symbol::new("feature"))
        {
            self.tell(s, "declare", [Code(name.into()), Code(feature.into())])?;
        }
        Ok(())
    }

    /// A pattern has the variables that were declared when it was made, so they are declared anew
    /// for each. Rules that simplify come last, lest they rewrite the others.
    fn rules(&mut self, s: &Session) -> Result<()> {
        let (simplifying, named): (Vec<_>, Vec<_>) =
            s.rules.named().iter().partition(|(_, rule)| rule.operator().is_some());
        let mut declared = IndexMap::new();
        for rule in &s.rules.monomial {
            self.pattern_variables(s, &rule.pattern, &mut declared)?;
            let predicate = rule.condition.head().map(|head| Expr::from(head.op));
            let codes = [rule.replacement.clone()]
                .into_iter()
                .chain(predicate)
                .chain(rule.condition.args().into_owned());
            self.tell(
                s,
                "let",
                [Value(rule.pattern.shape.clone())].into_iter().chain(codes.map(Code)),
            )?;
        }
        for (&name, rule) in named.into_iter().chain(simplifying) {
            self.pattern_variables(s, &rule.pattern, &mut declared)?;
            let shape = rule.pattern.shape.clone();
            let (function, codes) = match &rule.action {
                Action::Report { parameters } => (
                    "defmatch",
                    [name.into(), shape]
                        .into_iter()
                        .chain(parameters.iter().map(|&name| name.into()))
                        .collect(),
                ),
                Action::Replace(code) => ("defrule", vec![name.into(), shape, code.clone()]),
                Action::Simplify(code) => ("tellsimp", vec![shape, code.clone()]),
            };
            self.tell(s, function, codes.into_iter().map(Code))?;
        }
        for name in declared.keys().chain(s.rules.declared.keys()).copied().unique().collect_vec() {
            self.declare_variable(s, name, s.rules.declared.get(&name), &mut declared)?;
        }
        Ok(())
    }

    fn pattern_variables(
        &mut self,
        s: &Session,
        pattern: &Pattern,
        declared: &mut IndexMap<Symbol, Option<Expr>>,
    ) -> Result<()> {
        let mut names = Vec::new();
        pattern
            .shape
            .visit(&mut |part| names.extend(part.as_symbol().or(part.head().map(|head| head.op))));
        names.into_iter().try_for_each(|name| {
            self.declare_variable(s, name, pattern.variables.get(&name), declared)
        })
    }

    /// `declared` is what the script has said so far. The session that loads it may be this one.
    fn declare_variable(
        &mut self,
        s: &Session,
        name: Symbol,
        predicate: Option<&Expr>,
        declared: &mut IndexMap<Symbol, Option<Expr>>,
    ) -> Result<()> {
        let before = declared.insert(name, predicate.cloned());
        match (predicate, before) {
            (_, Some(before)) if before.as_ref() == predicate => Ok(()),
            (Some(predicate), _) => {
                self.tell(s, "matchdeclare", [Code(name.into()), Code(predicate.clone())])
            }
            (None, None) if !s.rules.declared.contains_key(&name) => Ok(()),
            (None, _) => self.take_back(s, name, "matchdeclare"),
        }
    }

    /// They are reset first, since `kill` leaves them, and they would act on what is loaded.
    fn options(&mut self, s: &Session) -> Result<()> {
        let changed = changed_options(s);
        if !changed.is_empty() {
            self.opening
                .insert(0, format!("reset({})$", changed.iter().map(|(name, _)| name).join(", ")));
        }
        // Flags such as `numer` would change the values of the others.
        for (name, value) in
            changed.into_iter().sorted_by_key(|(_, value)| value.as_bool().is_some())
        {
            let statement =
                self.recipes.value(s, &value).map(|recipe| format!("{name}: {recipe}$"));
            let statement = self.written(s, statement, || name.to_string())?;
            self.knowledge.extend(statement);
        }
        Ok(())
    }

    fn aliases(&mut self, s: &Session) -> Result<()> {
        let aliases = s.aliases.iter().filter(|(new, old)| new.name() != old.name());
        let pairs =
            aliases.sorted_by_key(|(new, _)| new.name()).flat_map(|(&new, &old)| [new, old]);
        let args = pairs.map(|name| Code(name.into())).collect_vec();
        if args.is_empty() { Ok(()) } else { self.tell(s, "alias", args) }
    }
}

/// The calls of `ordergreat` and `orderless` that give each name its rank again.
pub fn orderings(s: &Session) -> Vec<String> {
    let reordered = s.aliases.iter().filter(|(new, old)| new.name() == old.name());
    let mut left = reordered
        .map(|(_, &name)| name)
        .sorted_by_key(|name| (name.rank().abs(), name.name()))
        .collect_vec();
    let mut calls = Vec::new();
    while let Some(first) = left.pop() {
        // The rank is the distance from the end, and where a name is repeated the first counts.
        let mut names = vec![first];
        for distance in (1..first.rank().abs()).rev() {
            let next =
                left.iter().rposition(|name| name.rank() == distance * first.rank().signum());
            names.push(next.map_or(first, |index| left.remove(index)));
        }
        let function = if first.rank() > 0 { "ordergreat" } else { "orderless" };
        calls.push(format!(
            "{function}({})$",
            names.iter().map(|&name| text(s, &name.into())).join(", ")
        ));
    }
    calls
}
