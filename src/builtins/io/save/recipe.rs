//! Code that rebuilds a value exactly, whatever variables are set where it runs.

use std::rc::Rc;

use itertools::Itertools;

use super::knowledge::changed_options;
use crate::builtins::collections::has_type;
use crate::builtins::numbers::field_recipe;
use crate::display::{Style, linear};
use crate::eval::{Session, Structure};
use crate::expr::polynomial::RatForm;
use crate::expr::series::Series;
use crate::expr::{Array, Context, Expr, Result, Role, Storage, Symbol, deeper, sym};
use crate::number::Integer;

/// The local variable that holds an array while it is filled.
const ARRAY: &str = "%array";

#[derive(Debug, thiserror::Error)]
#[error("a stream, a random state, or an array that contains itself cannot be written")]
pub struct Unwritable;

#[derive(Default)]
pub struct Recipes {
    /// The arrays and structures that are being written.
    open: Vec<Expr>,
    has_residues: bool,
    /// How a fresh session simplifies.
    fresh: Context,
    /// How it does under `settings`.
    adjusted: Context,
    /// The changed options, as the variables of a block.
    settings: String,
}

/// Linear text with every digit, whatever the display options are.
pub fn text(s: &Session, e: &Expr) -> String {
    linear(e, Style { operators: Some(&s.operators), ..Style::default() })
}

/// Whether text alone would lose something of this: a form, a precision, or the contents.
fn needs_building(e: &Expr) -> bool {
    matches!(
        e,
        Expr::Rat(_) | Expr::Series(_) | Expr::BigFloat(_) | Expr::Array(_) | Expr::Object(_)
    )
}

/// Whether simplifying leaves this as it is.
fn is_stable(cx: &Context, e: &Expr) -> bool {
    cx.resimplify(e).is_ok_and(|again| again == *e)
}

/// Whether this has a part such as `2^2*3`, which is held as it is. Code is so by nature.
fn has_held_part(e: &Expr) -> bool {
    let has_any = || deeper(|| e.args().iter().any(has_held_part));
    e.is_verbatim() || e.packed_variables().is_none() && !e.holds_code() && has_any()
}

impl Recipes {
    pub fn new(s: &Session) -> Recipes {
        let digits = 16;
        let (mut adjusted, mut settings) = (s.with_digits(digits), Vec::new());
        for (name, value) in
            changed_options(s).into_iter().filter(|(_, value)| value.as_symbol().is_some())
        {
            settings.push(format!("{name}: '{}", text(s, &value)));
            adjusted.replace_value(name, Some(value));
        }
        Recipes {
            fresh: s.with_digits(digits),
            adjusted,
            settings: settings.join(", "),
            ..Recipes::default()
        }
    }

    /// Whether a rat form or a series was written, on which `modulus` acts.
    pub fn has_residues(&self) -> bool {
        self.has_residues
    }

    /// As it would be typed, where that loses nothing.
    pub fn expression(&mut self, s: &Session, e: &Expr) -> Result<String> {
        if e.any(&mut needs_building) { self.value(s, e) } else { Ok(text(s, e)) }
    }

    pub fn value(&mut self, s: &Session, e: &Expr) -> Result<String> {
        crate::limits::checkpoint();
        let recipe = deeper(|| match e {
            Expr::Int(_) | Expr::Ratio(_) | Expr::Float(_) | Expr::Str(_) => Ok(text(s, e)),
            Expr::Symbol(sym::TRUE | sym::FALSE) => Ok(text(s, e)),
            Expr::Symbol(_) => Ok(format!("'{}", text(s, e))),
            Expr::BigFloat(x) => {
                Ok(format!("block([fpprec: {}], bfloat({}))", x.digits(), x.to_rational()))
            }
            Expr::List(list) => Ok(format!("[{}]", self.values(s, &list.to_vec())?)),
            Expr::Matrix(rows) => Ok(format!("matrix({})", self.values(s, &rows.to_vec())?)),
            Expr::Rat(rat) => self.rat(s, rat),
            Expr::Series(series) => self.series(s, series),
            Expr::Array(_) | Expr::Object(_) => self.container(s, e),
            Expr::Node(_) => self.node(s, e),
        })?;
        crate::limits::require_memory(4.0 * recipe.len() as f64);
        Ok(recipe)
    }

    fn values(&mut self, s: &Session, items: &[Expr]) -> Result<String> {
        items
            .iter()
            .map(|item| self.value(s, item))
            .process_results(|mut recipes| recipes.join(","))
    }

    fn node(&mut self, s: &Session, e: &Expr) -> Result<String> {
        if e.is_verbatim() {
            return Ok(format!("block([simp: false], {})", self.held(s, e)?));
        }
        let node = e
            .as_node()
            .filter(|_| !e.holds_code() && e.any(&mut needs_building) || has_held_part(e));
        let Some(node) = node.filter(|node| node.op() != sym::APPLY) else {
            return self.quoted(s, e);
        };
        let (op, name) = (node.op(), text(s, &node.op().into()));
        let is_arithmetic =
            matches!(op, sym::PLUS | sym::TIMES | sym::POWER | sym::DOT | sym::DOT_POWER);
        let (before, after) = match node.role() {
            Role::Subscript => (format!("arraymake('{name}, ["), "])"),
            Role::Noun => (format!("funmake(nounify('{name}), ["), "])"),
            _ if op == sym::SET => ("{".to_owned(), "}"),
            _ if is_arithmetic || op.is_relation() => (format!("apply(\"{op}\", ["), "])"),
            _ if op.operator_text().is_none() => (format!("funmake('{name}, ["), "])"),
            _ => return self.quoted(s, e),
        };
        Ok(before + &self.values(s, node.args())? + after)
    }

    /// What gives the value where `simp` is off, and arithmetic stays as it is written.
    fn held(&mut self, s: &Session, e: &Expr) -> Result<String> {
        let Some(node) = e.as_node().filter(|_| e.is_verbatim()) else {
            let is_plain = matches!(e, Expr::Int(_) | Expr::Float(_) | Expr::Symbol(_));
            let recipe = self.value(s, e)?;
            return Ok(match is_plain {
                true if e.is_negative_number() => format!("({recipe})"),
                true => recipe,
                false => format!("block([simp: true], {recipe})"),
            });
        };
        let is_arithmetic = match (node.op(), node.args()) {
            (sym::PLUS | sym::TIMES, [_, _, ..])
            | (sym::DIVIDE | sym::POWER, [_, _])
            | (sym::MINUS, [_]) => node.role() == Role::Call,
            _ => false,
        };
        if !is_arithmetic {
            return Ok(format!("'({})", self.typed(s, e)?));
        }
        let operands = node
            .args()
            .iter()
            .map(|operand| deeper(|| self.held(s, operand)))
            .collect::<Result<Vec<_>>>()?;
        let sign = if node.op() == sym::MINUS { "-" } else { "" };
        Ok(format!("({sign}{})", operands.join(&node.op().name())))
    }

    /// A value that was made under other options or facts must not be simplified further.
    fn quoted(&self, s: &Session, e: &Expr) -> Result<String> {
        let quoted = format!("'({})", self.typed(s, e)?);
        Ok(match is_stable(&self.fresh, e) {
            true => quoted,
            false if is_stable(&self.adjusted, e) => {
                format!("block([{}], {quoted})", self.settings)
            }
            false => format!("block([simp: false], {quoted})"),
        })
    }

    /// As it reads, which in code loses the precision of big floats, as in a definition.
    pub fn typed(&self, s: &Session, e: &Expr) -> Result<String> {
        if e.any(&mut |part| matches!(part, Expr::Array(_) | Expr::Object(_))) {
            return Err(Unwritable.into());
        }
        Ok(text(s, e))
    }

    fn under_modulus(&mut self, modulus: Option<Integer>, call: &str) -> String {
        self.has_residues = true;
        format!(
            "block([modulus: {}, keepfloat: true], {call})",
            modulus.map_or(Expr::FALSE, Expr::from)
        )
    }

    fn rat(&mut self, s: &Session, rat: &RatForm) -> Result<String> {
        let variables =
            rat.variables().iter().rev().filter(|variable| !variable.is_number()).cloned();
        let arguments =
            self.values(s, &[rat.general()].into_iter().chain(variables).collect_vec())?;
        Ok(self.under_modulus(
            rat.fraction().numerator().ring().modulus(),
            &format!("rat({arguments})"),
        ))
    }

    /// A series holds its residues as integers, which only the global `modulus` makes residues.
    fn series(&mut self, s: &Session, series: &Series) -> Result<String> {
        let mut arguments = vec![series.general()];
        for request in series.requests() {
            let one_or_list = |items: &[Expr]| {
                if let [only] = items { only.clone() } else { Expr::list(items.to_vec()) }
            };
            let axis = &request.axis;
            arguments.extend([
                one_or_list(axis.variables()),
                one_or_list(&axis.points()),
                request.order.clone().into(),
            ]);
        }
        let call = format!("taylor({})", self.values(s, &arguments)?);
        Ok(self.under_modulus(None, &call))
    }

    fn container(&mut self, s: &Session, e: &Expr) -> Result<String> {
        if self.open.iter().any(|open| open.is_identical(e)) {
            return Err(Unwritable.into());
        }
        self.open.push(e.clone());
        let recipe = match (e, e.as_object::<Structure>()) {
            (Expr::Array(array), _) => self.array_value(s, array),
            (_, Some(structure)) => self.structure(s, structure),
            _ => field_recipe(e)
                .map(|call| keeping_the_field(&call))
                .ok_or_else(|| Unwritable.into()),
        };
        self.open.pop();
        recipe
    }

    fn structure(&mut self, s: &Session, structure: &Structure) -> Result<String> {
        let template =
            Expr::verbatim(structure.name, structure.fields.iter().map(|&field| field.into()));
        let values = self.values(s, &structure.values.to_vec())?;
        Ok(format!("(defstruct({template}), new({}({values})))", Expr::from(structure.name)))
    }

    fn array_value(&mut self, s: &Session, array: &Array) -> Result<String> {
        let empty = match &*array.storage() {
            Storage::Declared { sizes, .. } => {
                format!("make_array('any, {})", sizes.iter().join(", "))
            }
            Storage::Hashed { .. } => "make_array('hashed)".to_owned(),
        };
        Ok(format!("block([{ARRAY}: {empty}]{}, {ARRAY})", self.elements(s, ARRAY, array)?))
    }

    /// The name is made local, since a subscript would otherwise go to a list that it holds.
    pub fn named_array(&mut self, s: &Session, name: Symbol, array: &Rc<Array>) -> Result<String> {
        let name = text(s, &name.into());
        let declaration = match &*array.storage() {
            Storage::Declared { sizes, .. } => {
                let kind = if has_type(s, array) { "complete, " } else { "" };
                format!(", array({name}, {kind}{})", sizes.iter().map(|size| size - 1).join(", "))
            }
            Storage::Hashed { .. } => String::new(),
        };
        Ok(format!(
            "block([{name}], remarray({name}){declaration}{})",
            self.elements(s, &name, array)?
        ))
    }

    /// The statements that fill an array, each after a comma.
    fn elements(&mut self, s: &Session, name: &str, array: &Array) -> Result<String> {
        let full = match &*array.storage() {
            Storage::Declared { items, .. } => items.iter().cloned().collect::<Option<Vec<_>>>(),
            Storage::Hashed { .. } => None,
        };
        if let Some(items) = full.filter(|items| !items.is_empty()) {
            return Ok(format!(", fillarray({name}, [{}])", self.values(s, &items)?));
        }
        let assignment = |(key, value): &(Vec<Expr>, Expr)| {
            Ok(format!(",\n  {name}[{}]: {}", self.values(s, key)?, self.value(s, value)?))
        };
        array.entries().iter().map(assignment).collect()
    }
}

/// The field that a call sets, with the current one left as it is.
fn keeping_the_field(call: &str) -> String {
    format!(
        "block([errormsg: false, %old, %new], %old: errcatch(gf_get_data()), {call}, \
         %new: gf_get_data(), gf_unset(), map('gf_set_again, %old), %new)"
    )
}
