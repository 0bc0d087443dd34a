//! Which variables occur in an expression, free or bound.

use indexmap::IndexSet;

use crate::expr::{Context, Expr, Role, Symbol, deeper, opt, sym};

/// The names that an expression binds for itself, such as the index of a sum.
fn dummies(e: &Expr) -> Vec<Expr> {
    let Some(node) =
        e.as_node().filter(|node| node.role() != Role::Subscript && node.op() != sym::PLUS)
    else {
        return Vec::new();
    };
    match (node.op(), node.args()) {
        (sym::SUM | sym::PRODUCT | sym::INTEGRATE, [_, index, _, _])
        | (sym::LSUM, [_, index, _]) => vec![index.clone()],
        (sym::LAMBDA | sym::BLOCK, [Expr::List(names), ..]) => {
            names
                .iter()
                .map(|name| {
                    if name.is_atom() { name } else { name.args().first().cloned().unwrap_or(name) }
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

pub fn is_free_of(e: &Expr, part: &Expr) -> bool {
    if e == part {
        return false;
    }
    let operator = part.as_symbol().or(part.as_str().map(Symbol::from_operator));
    let is_named = part.as_symbol().is_some() || part.is_variable();
    if let Some(variables) = e.packed_variables().filter(|_| is_named) {
        return variables.iter().all(|variable| is_free_of(variable, part));
    }
    let e = e.general();
    if operator.is_some() && e.head().map(|head| head.op) == operator {
        return false;
    }
    crate::limits::checkpoint();
    let is_bound = dummies(&e).contains(part);
    // The limits of a sum lie outside the reach of its index.
    let outside = match e.head() {
        Some(head) if is_bound && matches!(head.op, sym::LAMBDA | sym::BLOCK) => return true,
        _ => {
            if is_bound {
                2
            } else {
                0
            }
        }
    };
    deeper(|| e.args().iter().skip(outside).all(|arg| is_free_of(arg, part)))
}

/// The variables in the order in which they are first met, from the least term on.
pub fn variables(cx: &Context, e: &Expr) -> Vec<Expr> {
    let mut search = VariableSearch {
        cx,
        found: IndexSet::new(),
        constants: cx.get(opt::LISTCONSTVARS),
        dummies: cx.get(opt::LISTDUMMYVARS),
    };
    search.visit(e);
    search.found.into_iter().collect()
}

struct VariableSearch<'a> {
    cx: &'a Context,
    found: IndexSet<Expr>,
    constants: bool,
    dummies: bool,
}

impl VariableSearch<'_> {
    fn visit(&mut self, e: &Expr) {
        /// Past this many terms a packed sum is not unpacked just to order its variables.
        const FEW_TERMS: usize = 1000;
        crate::limits::checkpoint();
        if e.as_symbol().is_some() || e.is_variable() {
            if e.as_bool().is_none() && (self.constants || !self.cx.is_constant(e)) {
                self.found.insert(e.clone());
            }
            return;
        }
        let known = self.found.len();
        match e.packed_variables().filter(|_| e.packed().is_none() || e.term_count() > FEW_TERMS) {
            Some(variables) if e.packed().is_none() => variables.iter().for_each(|v| self.visit(v)),
            Some(variables) => {
                crate::expr::order::sorted(variables.to_vec()).iter().for_each(|v| self.visit(v))
            }
            None => {
                let skipped = usize::from(e.is_call(sym::APPLY));
                deeper(|| e.args().iter().skip(skipped).for_each(|arg| self.visit(arg)));
            }
        }
        if !self.dummies {
            for dummy in dummies(e) {
                if self.found.get_index_of(&dummy).is_some_and(|index| index >= known) {
                    self.found.shift_remove(&dummy);
                }
            }
        }
    }
}
