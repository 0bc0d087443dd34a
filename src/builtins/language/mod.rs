//! The core of the language: evaluation, control, functions, and expressions as data.

mod accepted;
mod contexts;
mod declarations;
mod evaluation;
mod facts;
mod flow;
mod functions;
mod inspection;
mod macros;
mod mapping;
mod names;
mod operators;
mod parts;
mod printing;
mod properties;
mod restructuring;
mod rules;
mod structures;
mod substitution;

pub(super) use declarations::Attached;
pub(super) use structures::Templates;

use crate::eval::Topic;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Operators", builtins: operators::BUILTINS },
    Topic { title: "Evaluation", builtins: evaluation::BUILTINS },
    Topic { title: "Program flow", builtins: flow::BUILTINS },
    Topic { title: "Functions", builtins: functions::BUILTINS },
    Topic { title: "Macros", builtins: macros::BUILTINS },
    Topic { title: "Mapping", builtins: mapping::BUILTINS },
    Topic { title: "Structures", builtins: structures::BUILTINS },
    Topic { title: "Kinds of expressions", builtins: inspection::BUILTINS },
    Topic { title: "Parts of expressions", builtins: parts::BUILTINS },
    Topic { title: "Substitution", builtins: substitution::BUILTINS },
    Topic { title: "Rearranging expressions", builtins: restructuring::BUILTINS },
    Topic { title: "Patterns and rules", builtins: rules::BUILTINS },
    Topic { title: "Comparisons and facts", builtins: facts::BUILTINS },
    Topic { title: "Contexts", builtins: contexts::BUILTINS },
    Topic { title: "Declarations and properties", builtins: declarations::BUILTINS },
    Topic { title: "Names and labels", builtins: names::BUILTINS },
    Topic { title: "Printing", builtins: printing::BUILTINS },
    Topic { title: "Accepted for compatibility", builtins: accepted::BUILTINS },
];
