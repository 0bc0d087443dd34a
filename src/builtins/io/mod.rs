//! Built-ins for files, help, plots and TeX.

mod console;
mod data;

mod help;
mod load;
mod output;
mod plot;
mod save;
mod tex;
mod timing;

pub use help::{description, nearest_name, reference_page};
pub use load::{in_script, read_script};
pub use tex::formula as tex_formula;
pub use timing::run_timed;

use crate::eval::Topic;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Loading scripts", builtins: load::BUILTINS },
    Topic { title: "Saving", builtins: save::BUILTINS },
    Topic { title: "Data files", builtins: data::BUILTINS },
    Topic { title: "Output to files", builtins: output::BUILTINS },
    Topic { title: "Plots", builtins: plot::BUILTINS },
    Topic { title: "TeX", builtins: tex::BUILTINS },
    Topic { title: "Asking for input", builtins: console::BUILTINS },
    Topic { title: "Timing", builtins: timing::BUILTINS },
    Topic { title: "Help", builtins: help::BUILTINS },
];
