//! Replacing parts of an expression.

use super::{Context, Expr, Head, Result, Role, sym};

impl Context {
    /// Puts values in for the `packed_variables` of `e`, without unpacking it where they allow.
    pub fn with_packed_variables(&self, e: &Expr, values: &[Expr]) -> Result {
        let variables = e.packed_variables().unwrap_or_default();
        if variables.iter().zip(values).all(|(old, new)| old.is_identical(new)) {
            return Ok(e.clone());
        }
        match (e, e.packed()) {
            (Expr::Rat(rat), _) => rat.with_values(self, values),
            (Expr::Series(series), _) => series.with_values(self, values),
            (_, Some(sum)) => sum.with_values(self, values),
            _ => Ok(e.clone()),
        }
    }

    /// Replaces the outermost parts for which `replacement` has a value. In a packed value it
    /// is asked about the variables only, so it should look for names or calls.
    pub fn replace(
        &self,
        e: &Expr,
        replacement: &mut dyn FnMut(&Expr) -> Result<Option<Expr>>,
    ) -> Result {
        if let Some(new) = replacement(e)? {
            return Ok(new);
        }
        if let Some(replaced) = self.replace_around_bound(e, replacement)? {
            return Ok(replaced);
        }
        if e.holds_code() {
            return self.replace_in_code(e, replacement);
        }
        match e.packed_variables() {
            Some(variables) => {
                let values = variables.iter().map(|variable| self.replace(variable, replacement));
                self.with_packed_variables(e, &values.collect::<Result<Vec<_>>>()?)
            }
            None => self.map_args(e, |part| self.replace(part, replacement)),
        }
    }

    /// The index of a sum, the parameter of a function and their kin can be renamed, but take no
    /// other value. `None` if `e` binds nothing that would get one.
    fn replace_around_bound(
        &self,
        e: &Expr,
        replacement: &mut dyn FnMut(&Expr) -> Result<Option<Expr>>,
    ) -> Result<Option<Expr>> {
        let Some(node) = e.as_node().filter(|node| node.role() != Role::Subscript) else {
            return Ok(None);
        };
        let left_sides = |place: &Expr| {
            place
                .items_or_self()
                .iter()
                .filter_map(|e| Some(e.binary(sym::EQUAL)?.0.clone()))
                .collect()
        };
        let bound: Vec<Expr> = match (node.op(), node.len()) {
            (sym::SUM | sym::PRODUCT | sym::INTEGRATE, 4) | (sym::LSUM, 3) => vec![node.arg(1)],
            (sym::AT, 2) => left_sides(&node.arg(1)),
            (sym::LAMBDA, 2..) => node.arg(0).items_or_self(),
            _ => return Ok(None),
        };
        let mut kept = Vec::new();
        for variable in bound {
            if replacement(&variable)?.is_some_and(|new| !new.is_variable()) {
                kept.push(variable);
            }
        }
        if kept.is_empty() {
            return Ok(None);
        }
        let mut inside =
            |part: &Expr| if kept.contains(part) { Ok(None) } else { replacement(part) };
        if e.holds_code() {
            return self.replace_in_code(e, &mut inside).map(Some);
        }
        let mut args = node.args().to_vec();
        let scope = if node.op() == sym::AT { 1 } else { 2 };
        for arg in &mut args[..scope] {
            *arg = self.replace(arg, &mut inside)?;
        }
        for arg in &mut args[scope..] {
            *arg = match node.op() {
                sym::AT => self.replace(arg, &mut |part| match part.binary(sym::EQUAL) {
                    Some((x, value)) => {
                        Ok(Some(Expr::equation(x.clone(), self.replace(value, replacement)?)))
                    }
                    None => Ok(None),
                })?,
                _ => self.replace(arg, replacement)?,
            };
        }
        self.build(node.head(), args).map(Some)
    }

    /// Like `replace`, but simplifies nothing.
    pub fn replace_in_code(
        &self,
        code: &Expr,
        replacement: &mut dyn FnMut(&Expr) -> Result<Option<Expr>>,
    ) -> Result {
        let Some(head) = code.head() else { return Ok(code.clone()) };
        let parts = super::deeper(|| {
            let replaced = |part: &Expr| match replacement(part)? {
                Some(new) => Ok(new),
                None => self.replace_in_code(part, replacement),
            };
            code.args().iter().map(replaced).collect::<Result<Vec<_>>>()
        })?;
        match code {
            Expr::Node(_) if code.holds_code() => Ok(Expr::simplified(head, parts)),
            Expr::Node(_) => Ok(Expr::verbatim(head, parts)),
            _ => self.build(head, parts),
        }
    }

    /// Puts `new` for every complete subexpression `old` of `e`.
    pub fn substitute(&self, new: &Expr, old: &Expr, e: &Expr) -> Result {
        let is_arithmetic = [sym::PLUS, sym::TIMES, sym::POWER].iter().any(|&op| old.is_call(op));
        if !old.is_number() && !is_arithmetic {
            return self.replace(e, &mut |part| Ok((part == old).then(|| new.clone())));
        }
        if e == old {
            return Ok(new.clone());
        }
        // `1/x^2` is shown with `x^2` in it.
        if let (Some((base, power)), Some((old_base, old_power))) =
            (e.binary(sym::POWER), old.binary(sym::POWER))
            && base == old_base
            && self.add(power, old_power)?.is_zero()
        {
            return self.pow(new, &Expr::MINUS_ONE);
        }
        match e {
            Expr::Ratio(ratio) if old.as_integer().is_some() => {
                let part =
                    |n: &crate::number::Integer| self.substitute(new, old, &n.clone().into());
                self.div(&part(ratio.numer())?, &part(ratio.denom())?)
            }
            _ => self.map_args(e, |part| self.substitute(new, old, part)),
        }
    }

    /// The call or subscript of any expression: `callee(args)` or `callee[args]`.
    pub fn applied(&self, callee: &Expr, role: Role, args: Vec<Expr>) -> Result {
        match callee {
            Expr::Symbol(op) => self.build(Head { op: *op, role }, args),
            Expr::Str(text) if role != Role::Subscript => {
                self.build(Head { op: super::Symbol::from_operator(text), role }, args)
            }
            _ => {
                let operands = std::iter::once(callee.clone()).chain(args);
                Ok(Expr::simplified(Head { op: sym::APPLY, role }, operands))
            }
        }
    }
}
