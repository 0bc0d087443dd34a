//! The ranks of the variables of a system, which decide how its solutions are written.

use itertools::Itertools;

use crate::expr::polynomial::Frame;
use crate::expr::{Context, Expr, Result};
use crate::symbolic::algebra::{reducing, try_map};

/// The variables of a system, the main one last: the unknowns rank highest, and the parameters of
/// earlier equations above those of later ones.
pub fn ranked_for_system(cx: &Context, sides: &[Expr], unknowns: &[Expr]) -> Result<Vec<Expr>> {
    let frames = try_map(sides, |side| Ok(reducing(cx, side, &[])?.0))?;
    let parameters =
        frames.iter().flat_map(Frame::variables).filter(|variable| variable.is_variable());
    let mut main = unknowns.iter().chain(parameters).unique().cloned().collect_vec();
    main.reverse();
    Ok(main)
}
