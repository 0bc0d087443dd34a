//! Scripts pick solutions and roots by position, so these follow what Maxima is seen to do where
//! its order has a pattern. Nothing here decides which solutions there are.

mod factors;
mod roots;
mod variables;
mod visible_factors;

pub use factors::{branching_order, by_multiplicity, is_zero_root_first};
pub use roots::in_order_of_finding;
pub use variables::ranked_for_system;
pub use visible_factors::{factors_in_solving_order, with_shared_factors};
