//! Values as text, under a session's display options.

use super::error::Error;
use super::{Session, Value};
use crate::builtins::io::tex_formula;
use crate::display::{abridged, length_within, pretty, size_in_words};
use crate::eval;
use crate::expr::opt;

/// A value in two dimensions, with raised exponents and stacked fractions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// From the top down.
    pub lines: Vec<String>,
    /// The index of the line on which a label belongs.
    pub base_line: usize,
}

/// What to show in place of a huge value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Abridged {
    /// The value with its middle left out.
    pub ends: Value,
    /// The size of the whole, in words.
    pub whole: String,
}

/// These fail if they are interrupted, if the text would not fit in memory, or if the value belongs
/// to another session.
impl Session {
    /// One line that reads back as input. Unlike the value's own `Display`, it heeds options such as
    /// `fpprintprec`, and knows the operators that the user has declared.
    pub fn text(&self, value: &Value) -> Result<String, Error> {
        let value = value.clone();
        self.request(move |session, _| Ok(session.text(&value.expr()?)))
    }

    /// The value in two dimensions, in at most `width` columns or `linel`, less `margin`. It is
    /// linear text if `display2d` is off.
    pub fn layout(&self, value: &Value, width: usize, margin: usize) -> Result<Layout, Error> {
        let value = value.clone();
        self.request(move |session, _| {
            let value = value.expr()?;
            let is_text_block = value.as_str().is_some_and(|text| text.contains('\n'));
            if !session.get(opt::DISPLAY2D) || is_text_block {
                return Ok(Layout { lines: vec![session.text(&value)], base_line: 0 });
            }
            let width = line_width(session, width).saturating_sub(margin);
            let picture = pretty(&[value], session.style(), width);
            Ok(Layout { lines: picture.lines, base_line: picture.base_line })
        })
    }

    /// TeX for mathematics mode, without `$$` around it. It heeds `texput`.
    pub fn tex(&mut self, value: &Value) -> Result<String, Error> {
        let value = value.clone();
        self.request(move |session, _| tex_formula(session, &value.expr()?))
    }

    /// If the value's text has more than `most` characters, about `kept` from its two ends.
    pub fn abridge(
        &self,
        value: &Value,
        most: usize,
        kept: usize,
    ) -> Result<Option<Abridged>, Error> {
        let value = value.clone();
        self.request(move |_, home| {
            let value = value.expr()?;
            Ok(length_within(&value, most).is_none().then(|| Abridged {
                ends: Value::of(home, abridged(&value, kept)),
                whole: size_in_words(&value),
            }))
        })
    }
}

/// The room that there is, or `linel` if the user has changed that to less.
pub(super) fn line_width(session: &eval::Session, room: usize) -> usize {
    let is_changed = session.value(opt::LINEL.symbol) != Some(&(opt::LINEL.initial)());
    let linel = session.get(opt::LINEL).filter(|_| is_changed);
    linel.map_or(room, |linel| linel.min(room as u64) as usize)
}
