//! Values as two-dimensional text: raised exponents, stacked fractions and aligned matrices.

mod block;
mod flow;

use itertools::Itertools;

use super::shape::{Shape, binding, operand_binding};
use super::{Notation, Style, linear};
use crate::expr::{Expr, deeper};
use crate::syntax::Fixity;
use block::Block;
use flow::Flow;

/// The columns at the right that only punctuation may use.
const MARGIN: usize = 2;
const NARROWEST: usize = 16;

/// Lines of text, and the index of the one on which a label belongs.
pub struct Picture {
    pub lines: Vec<String>,
    pub base_line: usize,
}

/// Draws values side by side, in lines of at most `width` columns.
/// With `style.bare_text`, those that are strings stand without quotes.
pub fn pretty(values: &[Expr], style: Style, width: usize) -> Picture {
    let width = width.max(NARROWEST) - MARGIN;
    let draw = |value: &Expr| {
        let style = Style { bare_text: style.bare_text && value.is_atom(), ..style };
        Drawer { style, width }.flow(value, binding::ANY)
    };
    let flow =
        Flow::group(Itertools::intersperse_with(values.iter().map(draw), || Flow::text(" ")));
    let blocks = flow.into_lines(width);
    let spaced = blocks.iter().any(|block| block.height() > 1);
    let base_line = blocks[0].lines().position(|(_, is_base)| is_base).unwrap_or(0);
    let mut lines = Vec::new();
    for block in &blocks {
        lines.extend((spaced && !lines.is_empty()).then(String::new));
        lines.extend(block.lines().map(|(line, _)| line.to_owned()));
    }
    Picture { lines, base_line }
}

struct Drawer<'a> {
    style: Style<'a>,
    /// What is stacked cannot be broken, so it is written in line if it is wider than this.
    width: usize,
}

impl Drawer<'_> {
    /// Bracketed, if it binds less tightly than `least`.
    fn flow(&self, e: &Expr, least: i32) -> Flow {
        let (flow, binding) = self.bare(e);
        bracketed_if(binding < least, flow)
    }

    fn bare(&self, e: &Expr) -> (Flow, i32) {
        let shape = Shape::of(e, self.style.operators);
        let binding = shape.binding();
        let flow = deeper(|| self.shape(shape));
        match e {
            Expr::Series(_) => (Flow::group([flow, Flow::text(" + ...")]), binding::SUM),
            _ => (flow, binding),
        }
    }

    fn shape(&self, shape: Shape) -> Flow {
        match shape {
            Shape::Atom(atom) => {
                Flow::text(linear(&atom, self.style).replace(char::is_control, " "))
            }
            Shape::Negation(operand) => {
                // A sign that touches a fraction's bar would be lost in it.
                let is_stacked = matches!(Shape::of(&operand, None), Shape::Quotient(..));
                self.after(if is_stacked { "- " } else { "-" }, &operand, binding::SUM + 1)
            }
            Shape::Sum(first, rest) => {
                let later = rest.iter().map(|(subtracted, term)| {
                    self.after(if *subtracted { " - " } else { " + " }, term, binding::SUM + 1)
                });
                Flow::group([self.flow(&first, binding::SUM)].into_iter().chain(later))
            }
            Shape::Product(factors) => self.product(&factors),
            Shape::Quotient(above, below) => self.quotient(&above, &below),
            Shape::Power(base, exponent) => self.power(&base, &exponent),
            Shape::List(items) => self.items(&items).between("[", "]"),
            Shape::Matrix(rows) => self.matrix(&rows),
            Shape::Subscript(base, indices) => {
                let (base, indices) = (self.flow(&base, binding::WHOLE), self.items(&indices));
                match base.width() + indices.width() <= self.width {
                    true => Flow::Block(base.into_block().with_subscript(&indices.into_block())),
                    false => Flow::group([base, indices.between("[", "]")]),
                }
            }
            Shape::Call { callee, is_noun, args } => {
                let callee = self.after(if is_noun { "'" } else { "" }, &callee, binding::WHOLE);
                Flow::group([callee, self.items(&args).between("(", ")")])
            }
            Shape::Quote(quoted) => {
                self.after("'", &quoted, binding::WHOLE + i32::from(!quoted.is_atom()))
            }
            Shape::Operation(_, notation, operands) => self.operation(&notation, &operands),
            Shape::Clauses(clauses) => {
                Flow::group(clauses.iter().enumerate().map(|(index, (keyword, e))| {
                    let least = binding::CLAUSES + i32::from(index + 1 < clauses.len());
                    let least = if is_assignment(e) { binding::ANY } else { least };
                    self.after(&format!("{}{keyword} ", if index > 0 { " " } else { "" }), e, least)
                }))
            }
        }
    }

    fn after(&self, text: &str, e: &Expr, least: i32) -> Flow {
        Flow::group([Flow::text(text), self.flow(e, least)])
    }

    fn items(&self, items: &[Expr]) -> Flow {
        Flow::group(items.iter().enumerate().map(|(index, item)| {
            self.flow(item, binding::ANY)
                .between("", if index + 1 < items.len() { ", " } else { "" })
        }))
    }

    /// Factors stand side by side, unless that would put a number next to something else.
    fn product(&self, factors: &[Expr]) -> Flow {
        Flow::group(factors.iter().enumerate().map(|(index, factor)| {
            let sign = match factor.base() {
                _ if index == 0 => "",
                base if base.is_number() && !base.is_negative_number() => "*",
                _ => " ",
            };
            self.after(sign, factor, binding::PRODUCT)
        }))
    }

    fn quotient(&self, above: &Expr, below: &Expr) -> Flow {
        let ((above, above_binding), (below, below_binding)) = (self.bare(above), self.bare(below));
        if above.width().max(below.width()) <= self.width.saturating_sub(" + ".len()) {
            return Flow::Block(Block::fraction(above.into_block(), below.into_block()));
        }
        let below = bracketed_if(below_binding <= binding::PRODUCT, below).between("/", "");
        Flow::group([bracketed_if(above_binding < binding::PRODUCT, above), below])
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> Flow {
        let base = self.flow(base, binding::POWER + 1);
        // A stacked fraction is hard to read up there.
        let is_fraction = matches!(exponent, Expr::Ratio(_));
        let exponent = if is_fraction {
            Flow::text(linear(exponent, self.style))
        } else {
            self.flow(exponent, binding::ANY)
        };
        match base.width() + exponent.width() <= self.width {
            true => Flow::Block(base.into_block().with_superscript(&exponent.into_block())),
            false => Flow::group([base, exponent.between("^(", ")")]),
        }
    }

    fn matrix(&self, rows: &[Expr]) -> Flow {
        let entries = |row: &Expr| {
            row.args().iter().map(|entry| self.flow(entry, binding::ANY)).collect_vec()
        };
        let rows = rows.iter().map(entries).collect_vec();
        let columns = rows.first().map_or(0, Vec::len);
        let widest =
            |column: usize| rows.iter().filter_map(|row| row.get(column)).map(Flow::width).max();
        let width: usize = (0..columns).filter_map(widest).map(|width| width + 2).sum();
        if columns > 0 && width + 2 <= self.width {
            let blocks =
                rows.into_iter().map(|row| row.into_iter().map(Flow::into_block).collect());
            return Flow::Block(Block::matrix(blocks.collect()));
        }
        let listed = |items: Vec<Flow>| {
            Flow::group(Itertools::intersperse_with(items.into_iter(), || Flow::text(", ")))
        };
        listed(rows.into_iter().map(|row| listed(row).between("[", "]")).collect())
            .between("matrix(", ")")
    }

    fn operation(&self, notation: &Notation, operands: &[Expr]) -> Flow {
        let Notation { token, fixity, spaced } = notation;
        let space = if *spaced { " " } else { "" };
        let operand = |index: usize, before: &str| {
            self.after(before, &operands[index], operand_binding(fixity, index))
        };
        match fixity {
            Fixity::Nofix => Flow::text(&**token),
            Fixity::Matchfix { closing } => self
                .items(operands)
                .between(&format!("{token}{space}"), &format!("{space}{closing}")),
            Fixity::Prefix { .. } => operand(0, &format!("{token}{space}")),
            Fixity::Postfix { .. } => operand(0, "").between("", &format!("{space}{token}")),
            Fixity::Infix { .. } | Fixity::Nary { .. } => {
                let space = if token.starts_with(':') { " " } else { space };
                let sign = format!("{space}{token}{space}");
                Flow::group(
                    (0..operands.len())
                        .map(|index| operand(index, if index > 0 { &sign } else { "" })),
                )
            }
        }
    }
}

fn is_assignment(e: &Expr) -> bool {
    e.is_call(crate::expr::sym::ASSIGN)
}

fn bracketed_if(needed: bool, flow: Flow) -> Flow {
    if needed { flow.between("(", ")") } else { flow }
}
