//! Symbolic values, their order and their automatic simplification.

mod anatomy;
mod arithmetic;
mod array;
mod build;
mod by_name;
mod context;
pub mod cyclotomic;
pub mod derivative;
pub mod enclosure;
mod error;
mod footprint;
mod formula;
pub mod functions;
mod list;
mod node;
pub mod numeric;
mod object;
mod options;
pub mod order;
mod parts;
pub mod polynomial;
pub mod series;
mod shown;
pub mod sign;
mod source;
mod substitute;
mod symbol;
mod value;
pub mod zero;

pub use arithmetic::nested_sums;
pub use array::{Array, ArrayError, Storage};
pub use by_name::ByName;
pub use context::{Context, Rule, RuleFn};
pub use error::{Error, MathError, Result, Wanted};
pub use footprint::Footprint;
pub use formula::Formula;
pub use list::List;
pub use node::{Head, Node, Role};
pub use object::{Object, Opaque};
pub use options::{Domain, Reach, Setting, opt};
pub use parts::{Parts, View};
pub use source::{Origin, Place, Source};
pub use symbol::{Symbol, sym};
pub use value::Expr;

pub use crate::limits::stack::deeper;
