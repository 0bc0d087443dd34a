//! Operands that take over a sum or a product: lists, matrices, equations, series, rat forms.

use crate::expr::{Context, Expr, MathError, Result, opt, polynomial, series, sym};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    Sum,
    Product,
}

/// The strongest kind among the operands decides how they are combined.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Ordinary,
    Rat,
    Series,
    List,
    Matrix,
    Equation,
    Verbatim,
}

impl Context {
    #[inline]
    fn kind(&self, e: &Expr) -> Kind {
        match e {
            Expr::Rat(_) => Kind::Rat,
            Expr::Series(_) => Kind::Series,
            Expr::List(_) if self.get(opt::LISTARITH) => Kind::List,
            Expr::Matrix(_) => Kind::Matrix,
            Expr::Node(node) if !node.is_simplified() => Kind::Verbatim,
            Expr::Node(_) if e.is_call(sym::EQUAL) => Kind::Equation,
            _ => Kind::Ordinary,
        }
    }

    /// The result, unless all operands are ordinary expressions.
    #[inline]
    pub(super) fn taken_over(&self, operation: Operation, operands: &[Expr]) -> Option<Result> {
        let strongest = operands.iter().map(|e| self.kind(e)).max()?;
        Some(match (strongest, operation) {
            (Kind::Ordinary, _) => return None,
            (Kind::Rat, Operation::Sum) => polynomial::rat_sum(self, operands),
            (Kind::Rat, Operation::Product) => polynomial::rat_product(self, operands),
            (Kind::Series, Operation::Sum) => series::sum(self, operands),
            (Kind::Series, Operation::Product) => series::product(self, operands),
            (Kind::Verbatim, _) => self.after_simplifying(operation, operands),
            (kind, _) => self.elementwise(kind, operation, operands),
        })
    }

    fn combine(&self, operation: Operation, operands: &[Expr]) -> Result {
        match (operation, operands) {
            (Operation::Sum, [a, b]) => self.add(a, b),
            (Operation::Sum, _) => self.sum_of(operands),
            (Operation::Product, [a, b]) => self.mul(a, b),
            (Operation::Product, _) => self.product_of(operands),
        }
    }

    fn after_simplifying(&self, operation: Operation, operands: &[Expr]) -> Result {
        let simplified = |e: &Expr| if e.is_verbatim() { self.simplify(e) } else { Ok(e.clone()) };
        self.combine(operation, &operands.iter().map(simplified).collect::<Result<Vec<_>>>()?)
    }

    /// Operands of `kind` go element by element, and the others meet every element. Against a
    /// matrix, a list gives one element to each row.
    fn elementwise(&self, kind: Kind, operation: Operation, operands: &[Expr]) -> Result {
        let is_spread = |e: &Expr| match (kind, e) {
            (Kind::Matrix, Expr::List(_)) => true,
            _ => self.kind(e) == kind,
        };
        let spread: Vec<_> = (operands.iter().enumerate())
            .filter(|(_, operand)| is_spread(operand))
            .map(|(position, operand)| (position, operand.args()))
            .collect();
        let length = spread[0].1.len();
        if let Some((_, other)) = spread.iter().find(|(_, elements)| elements.len() != length) {
            return Err(MathError::UnequalLengths(length, other.len()).into());
        }
        let mut row = operands.to_vec();
        let results = (0..length).map(|index| {
            crate::limits::checkpoint();
            spread.iter().for_each(|(position, elements)| row[*position] = elements[index].clone());
            crate::expr::deeper(|| self.combine(operation, &row))
        });
        let head = match kind {
            Kind::Matrix => sym::MATRIX,
            Kind::Equation => sym::EQUAL,
            _ => sym::LIST,
        };
        self.build(head.into(), results.collect::<Result<_>>()?)
    }
}
