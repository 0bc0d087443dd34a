//! Builds a simplified expression from a head and simplified operands.

use super::{
    Context, Expr, Head, List, MathError, Result, Role, Rule, Symbol, Wanted, deeper, sym,
};

impl Context {
    /// `op(args)`, simplified. Nothing is evaluated.
    pub fn call(&self, op: Symbol, args: impl IntoIterator<Item = Expr>) -> Result {
        self.build(op.into(), args.into_iter().collect())
    }

    /// `op(argument)`, simplified.
    pub fn call1(&self, op: Symbol, argument: &Expr) -> Result {
        self.call(op, [argument.clone()])
    }

    pub fn build(&self, head: Head, args: Vec<Expr>) -> Result {
        if head.role == Role::Subscript {
            return Ok(Expr::simplified(head, self.plain_operands(args)?));
        }
        let unfit = || Err(MathError::Operands(head.op, args.len()).into());
        match (head.op, &args[..]) {
            (sym::PLUS, _) => self.sum(args),
            (sym::TIMES, _) => self.product(args),
            (sym::MINUS, []) => Ok(Expr::ZERO),
            (sym::MINUS, [only]) => self.neg(only),
            (sym::MINUS, [first, rest @ ..]) => self.sub(first, &self.sum(rest.to_vec())?),
            (sym::DIVIDE, [a, b]) => self.div(a, b),
            (sym::POWER, [a, b]) => self.pow(a, b),
            (sym::SQRT, [only]) => self.sqrt(only),
            (sym::EXP, [only]) => self.pow(&Expr::E, only),
            (sym::DIVIDE | sym::POWER | sym::SQRT | sym::EXP, _) => unfit(),
            (sym::LIST, _) => Ok(Expr::list(args)),
            (sym::SET, _) => Ok(Expr::set(args)),
            (sym::MATRIX, _) => matrix_of_rows(args),
            (op, [_, _]) if op.is_relation() => Ok(Expr::simplified(op, args)),
            (op, _) if op.is_relation() => unfit(),
            _ => match self.rule(head.op) {
                Some(rule) if !rule.nouns_only => self.apply_rule(rule, head.op.into(), args),
                Some(rule) if head.role == Role::Noun => self.apply_rule(rule, head, args),
                _ => self.declared_call(head, args),
            },
        }
    }

    fn apply_rule(&self, rule: &Rule, head: Head, args: Vec<Expr>) -> Result {
        if !(rule.arity.0..=rule.arity.1).contains(&args.len()) {
            return Err(MathError::Operands(head.op, args.len()).into());
        }
        if rule.distributes
            && let Some(position) = args.iter().position(Expr::is_bag)
        {
            return self.map_args(&args[position], |element| {
                let mut args = args.clone();
                args[position] = element.clone();
                self.apply_rule(rule, head, args)
            });
        }
        if args.iter().any(|arg| matches!(arg, Expr::Series(_)))
            && let Some(composed) = super::series::call(self, head.op, &args)?
        {
            return Ok(composed);
        }
        let args = self.plain_operands(args)?;
        let simpler = (rule.simplify)(self, &args).map_err(|error| error.within(head.op))?;
        Ok(simpler.unwrap_or_else(|| Expr::simplified(head, args)))
    }

    /// Turns rat forms, series and verbatim nodes into ordinary simplified expressions.
    fn plain_operands(&self, mut args: Vec<Expr>) -> Result<Vec<Expr>> {
        for arg in args.iter_mut().filter(|arg| !arg.is_atom()) {
            *arg = self.plain(arg)?;
        }
        Ok(args)
    }

    /// An ordinary simplified expression for a rat form, a series or a verbatim node.
    pub fn plain(&self, e: &Expr) -> Result {
        if e.is_verbatim() { self.simplify(e) } else { Ok(e.general()) }
    }

    /// Simplifies code without evaluating it, as a quote does.
    pub fn simplify(&self, e: &Expr) -> Result {
        match e {
            Expr::Node(node) if node.is_simplified() => Ok(e.clone()),
            _ => self.rebuild_with(e, &|part| self.simplify(part)),
        }
    }

    /// Simplifies every level again, as is needed after options or facts have changed.
    pub fn resimplify(&self, e: &Expr) -> Result {
        if e.packed().is_some_and(|sum| sum.variables().iter().all(Expr::is_atom)) {
            return Ok(e.clone());
        }
        self.rebuild_with(e, &|part| self.resimplify(part))
    }

    fn rebuild_with(&self, e: &Expr, simplify: &dyn Fn(&Expr) -> Result) -> Result {
        let Some(head) = e.head() else { return Ok(e.clone()) };
        if e.holds_code() {
            return Ok(Expr::simplified(head, e.args().iter().cloned()));
        }
        let args = deeper(|| e.args().iter().map(simplify).collect::<Result<_>>())?;
        self.build(head, args).map_err(|error| error.at(e.as_node().and_then(|node| node.place())))
    }

    /// Applies `change` to each operand, element or row, and simplifies the result.
    /// An atom stays as it is, and a rat form or a series loses its packing.
    pub fn map_args(&self, e: &Expr, mut change: impl FnMut(&Expr) -> Result) -> Result {
        self.map_args_by(e, &mut change)
    }

    /// Not generic, so that it is compiled once.
    fn map_args_by(&self, e: &Expr, change: &mut dyn FnMut(&Expr) -> Result) -> Result {
        let e = e.general();
        let Some(head) = e.head() else { return Ok(e) };
        crate::limits::checkpoint();
        let old = e.args();
        let new: Vec<Expr> = deeper(|| old.iter().map(change).collect::<Result<_>>())?;
        let is_settled = e.as_node().is_some_and(|node| node.is_simplified());
        if is_settled && new.iter().zip(&*old).all(|(new, old)| new.is_identical(old)) {
            Ok(e.clone())
        } else {
            self.build(head, new)
        }
    }

    /// Applies `change` to the entries of lists, matrices and equations, nested ones too, and
    /// to anything else as a whole.
    pub fn map_bags(&self, e: &Expr, change: &mut dyn FnMut(&Expr) -> Result) -> Result {
        if e.is_bag() { self.map_args(e, |part| self.map_bags(part, change)) } else { change(e) }
    }
}

impl Expr {
    pub fn is_matrix(&self) -> bool {
        matches!(self, Expr::Matrix(_))
    }

    #[inline]
    pub fn is_list_or_matrix(&self) -> bool {
        matches!(self, Expr::List(_) | Expr::Matrix(_))
    }

    /// A list, a matrix or an equation: what most functions map over.
    #[inline]
    pub fn is_bag(&self) -> bool {
        self.is_list_or_matrix() || self.is_call(sym::EQUAL)
    }

    #[inline]
    pub fn is_verbatim(&self) -> bool {
        matches!(self, Expr::Node(node) if !node.is_simplified())
    }

    /// Whether the operands are code that is kept as it was written.
    pub fn holds_code(&self) -> bool {
        [sym::LAMBDA, sym::DEFINE, sym::DEFINE_MACRO].iter().any(|&op| self.is_call(op))
    }
}

fn matrix_of_rows(rows: Vec<Expr>) -> Result {
    let length =
        |row: &Expr| row.as_list().map(List::len).ok_or_else(|| Wanted::List.but_found(row));
    for row in &rows {
        let (first, this) = (length(&rows[0])?, length(row)?);
        if first != this {
            return Err(MathError::UnequalLengths(first, this).into());
        }
    }
    Ok(Expr::Matrix(List::new(rows)))
}
