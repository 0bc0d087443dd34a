//! The session: bindings, calls and control flow.

mod assign;
mod builtin;
mod call;
mod conditions;
mod control;
mod define;
mod error;
mod evaluate;
mod labels;
mod lowering;
mod names;
mod output;
mod rules;
mod session;
mod sources;
mod statements;
mod subscript;

pub use assign::Structure;
pub use builtin::{Body, Builtin, Topic};
pub use control::Jump;
pub use error::{EvalError, Warning};
pub use evaluate::{Nouns, NumericValues};
pub use labels::{Label, LabelKind};
pub use names::{Function, Kind};
pub use output::{Host, Picture, Printed, Silence, Terminal};
pub use rules::{Action, MonomialRule, Pattern, UserRule};
pub use session::Session;
pub use statements::{Input, Reader};
