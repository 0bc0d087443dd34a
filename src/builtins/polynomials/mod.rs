//! Built-ins: polynomials.

mod expansion;

mod parts;
mod products;
mod rat_forms;
mod relations;

use crate::eval::Topic;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Expanding", builtins: expansion::BUILTINS },
    Topic { title: "Rat forms", builtins: rat_forms::BUILTINS },
    Topic { title: "Coefficients and degrees", builtins: parts::BUILTINS },
    Topic { title: "Multiplying polynomials", builtins: products::BUILTINS },
    Topic { title: "Algebraic numbers and weights", builtins: relations::BUILTINS },
];
