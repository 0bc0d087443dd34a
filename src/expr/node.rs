//! An operator with its operands.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use smallvec::SmallVec;

use super::arithmetic::GrownSum;
use super::polynomial::PackedSum;
use super::{Expr, Origin, Place, Symbol, sym};
use crate::limits::stack::{deeper_in_drop, require_depth};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    /// `f(x)`, or an operator.
    Call,
    /// `'f(x)`: a call that is not carried out.
    Noun,
    /// `f[x]`
    Subscript,
}

/// Where what is called or subscripted is no plain name, as in `f[1](x)`, the operator is
/// `sym::APPLY` and that expression is the first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Head {
    pub op: Symbol,
    pub role: Role,
}

impl Head {
    pub fn noun(op: Symbol) -> Head {
        Head { op, role: Role::Noun }
    }

    pub fn subscript(op: Symbol) -> Head {
        Head { op, role: Role::Subscript }
    }
}

impl From<Symbol> for Head {
    #[inline]
    fn from(op: Symbol) -> Head {
        Head { op, role: Role::Call }
    }
}

/// A simplified node has no `-`, `/`, `sqrt` or `exp`: only sums, products and powers.
pub struct Node {
    op: Symbol,
    role: Role,
    simplified: bool,
    depth: u16,
    /// Where code was read from, with its first byte and the one after its last.
    origin: Option<(Rc<Origin>, u32, u32)>,
    operands: Operands,
}

enum Operands {
    Listed(SmallVec<[Expr; 2]>),
    /// A sum whose list of terms is built only for whoever takes it apart.
    Deferred(Box<Compact>, OnceCell<Vec<Expr>>),
}

enum Compact {
    Packed(PackedSum),
    Grown(GrownSum),
    /// Consecutive terms of a sum that is no run itself.
    Run(Rc<Node>, Range<usize>),
}

#[inline]
pub(super) fn depth_above(operands: &[Expr]) -> u16 {
    let depth = operands.iter().map(Expr::depth).max().unwrap_or(0) + 1;
    require_depth(depth);
    depth
}

impl Node {
    #[inline]
    pub fn new(head: Head, args: SmallVec<[Expr; 2]>, simplified: bool) -> Node {
        let (Head { op, role }, depth) = (head, depth_above(&args));
        Node { op, role, simplified, depth, origin: None, operands: Operands::Listed(args) }
    }

    pub fn read_from(mut self, origin: Option<&Rc<Origin>>, bytes: Range<u32>) -> Node {
        self.origin = origin.map(|origin| (origin.clone(), bytes.start, bytes.end));
        self
    }

    /// A sum of at least two terms that stays packed.
    pub fn packed_sum(sum: PackedSum) -> Node {
        let depth = depth_above(sum.variables()) + 2;
        Node::deferred(Compact::Packed(sum), depth)
    }

    pub(super) fn grown_sum(sum: GrownSum, depth: u16) -> Node {
        Node::deferred(Compact::Grown(sum), depth)
    }

    /// The sum of at least two consecutive terms of a simplified sum, in constant time.
    pub fn run_of_terms(sum: &Rc<Node>, range: Range<usize>) -> Node {
        let (whole, start) = match sum.compact() {
            Some(Compact::Run(whole, own)) => (whole, own.start),
            _ => (sum, 0),
        };
        Node::deferred(
            Compact::Run(whole.clone(), start + range.start..start + range.end),
            sum.depth,
        )
    }

    fn deferred(sum: Compact, depth: u16) -> Node {
        let operands = Operands::Deferred(Box::new(sum), OnceCell::new());
        Node { op: sym::PLUS, role: Role::Call, simplified: true, depth, origin: None, operands }
    }

    #[inline]
    pub fn op(&self) -> Symbol {
        self.op
    }

    #[inline]
    pub fn role(&self) -> Role {
        self.role
    }

    #[inline]
    pub fn head(&self) -> Head {
        Head { op: self.op, role: self.role }
    }

    #[inline]
    pub fn is_simplified(&self) -> bool {
        self.simplified
    }

    /// Where this stands in the source, if it is code.
    #[inline]
    pub fn place(&self) -> Option<Place> {
        let &(ref origin, start, end) = self.origin.as_ref()?;
        Some(Place { source: origin.number, start, end })
    }

    #[inline]
    pub(super) fn depth(&self) -> u16 {
        self.depth
    }

    #[inline]
    pub fn args(&self) -> &[Expr] {
        match &self.operands {
            Operands::Listed(args) => args,
            Operands::Deferred(sum, terms) => terms.get_or_init(|| sum.terms()),
        }
    }

    /// The operands that exist as expressions already, in no order.
    pub(super) fn stored_operands(&self) -> impl Iterator<Item = &Expr> {
        let listed = if let Operands::Listed(args) = &self.operands { &args[..] } else { &[] };
        listed.iter().chain(self.grown().into_iter().flat_map(GrownSum::stored_terms))
    }

    /// The number of operands, without unpacking.
    pub fn len(&self) -> usize {
        match self.compact() {
            Some(Compact::Packed(sum)) => sum.len(),
            Some(Compact::Grown(sum)) => sum.len(),
            Some(Compact::Run(_, range)) => range.len(),
            None => self.args().len(),
        }
    }

    /// One operand, without unpacking the others.
    pub fn arg(&self, index: usize) -> Expr {
        match self.compact() {
            Some(Compact::Packed(sum)) => sum.term(index),
            Some(Compact::Run(whole, range)) => whole.arg(range.start + index),
            _ => self.args()[index].clone(),
        }
    }

    #[inline]
    pub fn packed(&self) -> Option<&PackedSum> {
        if let Some(Compact::Packed(sum)) = self.compact() { Some(sum) } else { None }
    }

    pub(super) fn grown(&self) -> Option<&GrownSum> {
        if let Some(Compact::Grown(sum)) = self.compact() { Some(sum) } else { None }
    }

    #[inline]
    fn compact(&self) -> Option<&Compact> {
        if let Operands::Deferred(sum, _) = &self.operands { Some(sum) } else { None }
    }
}

impl Compact {
    #[cold]
    fn terms(&self) -> Vec<Expr> {
        match self {
            Compact::Packed(sum) => {
                let terms = (0..sum.len()).map(|index| sum.term(index));
                terms.inspect(|_| crate::limits::checkpoint()).collect()
            }
            Compact::Grown(sum) => sum.terms(),
            Compact::Run(whole, range) => whole.args()[range.clone()].to_vec(),
        }
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        const SHALLOW: u16 = 64;
        if self.depth > SHALLOW {
            let operands = std::mem::replace(&mut self.operands, Operands::Listed(SmallVec::new()));
            deeper_in_drop(|| drop(operands));
        }
    }
}
