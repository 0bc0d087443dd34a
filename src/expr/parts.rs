//! One level of any compound expression, as an operator and a list of operands.

use super::{Context, Expr, Head, Result, Wanted, opt, sym};

#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Shown,
    Internal,
}

impl View {
    pub fn chosen(cx: &Context) -> View {
        if cx.get(opt::INFLAG) { View::Internal } else { View::Shown }
    }
}

/// One level of an expression.
pub struct Parts {
    pub head: Head,
    /// What is called or subscripted, where that is no plain name.
    pub callee: Option<Expr>,
    pub args: Vec<Expr>,
}

impl Parts {
    pub fn of(cx: &Context, e: &Expr) -> Result<Parts> {
        Parts::viewed(e, View::chosen(cx))?.simplified(cx, e)
    }

    /// The operands may still be verbatim.
    pub fn viewed(e: &Expr, view: View) -> Result<Parts> {
        let level = match (view, e) {
            (View::Shown, Expr::Int(_) | Expr::Float(_) | Expr::BigFloat(_))
                if e.is_negative_number() =>
            {
                Expr::verbatim(sym::MINUS, [super::arithmetic::negated_number(e)])
            }
            (View::Shown, _) | (_, Expr::Ratio(_)) => e.shown(),
            (View::Internal, _) => e.general(),
        };
        let head = level.head().ok_or_else(|| Wanted::Compound.but_found(e))?;
        let mut args = level.args().into_owned();
        let callee = (head.op == sym::APPLY && !args.is_empty()).then(|| args.remove(0));
        Ok(Parts { head, callee, args })
    }

    /// Code stays as it was written, and so do the prime powers of a factored number.
    fn simplified(mut self, cx: &Context, whole: &Expr) -> Result<Parts> {
        if matches!(whole, Expr::Rat(_) | Expr::Series(_)) {
            self.args = self.args.iter().map(|arg| cx.simplify(arg)).collect::<Result<_>>()?;
        }
        Ok(self)
    }

    pub fn operator(&self) -> Expr {
        let name = || self.head.op.operator_text().map_or(self.head.op.into(), Expr::string);
        self.callee.clone().unwrap_or_else(name)
    }

    /// The same operator on other operands.
    pub fn rebuilt(&self, cx: &Context, args: Vec<Expr>) -> Result {
        match &self.callee {
            Some(callee) => cx.applied(callee, self.head.role, args),
            None => cx.build(self.head, args),
        }
    }
}
