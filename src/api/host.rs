//! The program around a session: what it is told, and what it is asked.

use std::io;

use super::error::Error;
use super::hints::misspelling;
use super::relay::{self, Stream};
use super::showing::line_width;
use crate::display::{Style, length_within, pretty};
use crate::eval::{self, Printed};
use crate::expr::{self, Expr, Symbol, opt};
use crate::limits::checkpoint;

/// What a script prints is never cut, but past this length it is linear text.
const LONGEST_DRAWN: usize = 100_000;
/// Long output can be interrupted after each piece of this many bytes.
const PIECE: usize = 1 << 14;
/// The columns of a terminal that does not tell its size.
const USUAL_COLUMNS: usize = 80;

/// Hears what a session does besides giving results. It is called on the session's thread, while
/// the caller waits: it must not need a lock that the caller holds. A panic in it ends the statement
/// with [`ErrorKind::Internal`](crate::ErrorKind::Internal).
///
/// A closure that takes an [`Event`] is a host too.
///
/// ```
/// use twiddle::{Event, Session};
///
/// let (sender, printed) = std::sync::mpsc::channel();
/// let mut session = Session::with_host(move |event: Event| {
///     if let Event::Text(text) = event {
///         sender.send(text.to_owned()).unwrap();
///     }
/// });
/// session.eval("print(2^10)")?;
/// assert_eq!(printed.try_iter().collect::<String>(), "1024\n");
/// # Ok::<(), twiddle::Error>(())
/// ```
pub trait Host: Send {
    /// Takes an event as it happens.
    ///
    /// # Errors
    ///
    /// An error for text or a picture ends the statement, and a script cannot catch it.
    fn event(&mut self, event: Event) -> io::Result<()>;

    /// One or more whole statements for the function `read` and for
    /// [`Session::run_input`](crate::Session::run_input), or `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// An error ends the statement that wanted input.
    fn read(&mut self) -> io::Result<Option<String>> {
        Ok(None)
    }

    /// The terminal that text goes to, if any. There, values are printed in two dimensions.
    fn terminal(&self) -> Option<Terminal> {
        None
    }
}

impl<F: FnMut(Event) + Send> Host for F {
    fn event(&mut self, event: Event) -> io::Result<()> {
        self(event);
        Ok(())
    }
}

/// Something that a statement does on the way to its result.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Printed text, in pieces that need not be whole lines.
    Text(&'a str),
    /// Text that a script writes to the stream `stderr`.
    ErrorText(&'a str),
    /// A warning, or an error that `errcatch` has caught.
    Warning(&'a Error),
    /// What the user probably meant by a function that nobody has defined.
    Hint(&'a str),
    /// A plot or a diagram that is not sent to a file.
    Picture(Picture<'a>),
}

/// A plot or a diagram.
#[derive(Clone, Copy)]
pub struct Picture<'a>(eval::Picture<'a>);

impl Picture<'_> {
    /// The picture in characters, fitted to the host's terminal, with the end of its last line.
    pub fn text(&self) -> &str {
        self.0.text
    }

    /// The picture as an SVG document.
    pub fn svg(&self) -> String {
        (self.0.svg)()
    }
}

/// What a session needs to know of a terminal.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Terminal {
    /// Its columns and lines, if it tells them.
    pub size: Option<(usize, usize)>,
    /// Whether pictures may have colours.
    pub is_colored: bool,
}

impl Terminal {
    /// From its two fields.
    pub fn new(size: Option<(usize, usize)>, is_colored: bool) -> Terminal {
        Terminal { size, is_colored }
    }
}

/// Standard output and standard error.
pub(super) struct Streams;

impl Host for Streams {
    fn event(&mut self, event: Event) -> io::Result<()> {
        match event {
            Event::Text(text) => relay::write(Stream::Output, text),
            Event::Picture(picture) => relay::write(Stream::Output, picture.text()),
            Event::ErrorText(text) => relay::write(Stream::Errors, text),
            Event::Warning(warning) => {
                relay::write(Stream::Errors, &format!("warning: {warning}\n"))
            }
            Event::Hint(_) => Ok(()),
        }
    }
}

/// A public host as the evaluator's.
pub(super) struct Adapter(pub Box<dyn Host>);

impl Adapter {
    /// A remark that cannot be delivered is no reason to stop.
    fn remark(&mut self, event: Event) {
        let _ = self.0.event(event);
    }
}

impl eval::Host for Adapter {
    fn write(&mut self, mut text: &str) -> io::Result<()> {
        while text.len() > PIECE {
            let piece;
            (piece, text) = text.split_at(text.floor_char_boundary(PIECE));
            self.0.event(Event::Text(piece))?;
            checkpoint();
        }
        if text.is_empty() { Ok(()) } else { self.0.event(Event::Text(text)) }
    }

    fn show(&mut self, session: &eval::Session, printed: Printed) -> io::Result<()> {
        let (values, bare_text) = match printed {
            Printed::Value(value) => (std::slice::from_ref(value), false),
            Printed::Message(parts) => (parts, true),
        };
        let can_be_drawn = |value: &Expr| {
            length_within(value, LONGEST_DRAWN).is_some()
                && !value.as_str().is_some_and(|text| text.contains(char::is_control))
        };
        let is_flat = |value: &Expr| value.is_atom() && !matches!(value, Expr::Ratio(_));
        let is_drawn = session.get(opt::DISPLAY2D) && !values.iter().all(is_flat);
        let terminal = is_drawn.then(|| self.0.terminal()).flatten();
        let Some(terminal) = terminal.filter(|_| values.iter().all(can_be_drawn)) else {
            return self.write(&(session.printed_text(printed) + "\n"));
        };
        let columns = terminal.size.map_or(USUAL_COLUMNS, |(columns, _)| columns);
        let width = line_width(session, columns.saturating_sub(1));
        let picture = pretty(values, Style { bare_text, ..session.style() }, width);
        let line_end = if session.column() > 0 { "\n" } else { "" };
        self.write(&format!("{line_end}{}\n", picture.lines.join("\n")))
    }

    fn warn(&mut self, session: &eval::Session, warning: &expr::Error) {
        self.remark(Event::Warning(&Error::located(session, warning)));
    }

    fn undefined_function(&mut self, session: &eval::Session, name: Symbol) {
        if let Some(hint) = misspelling(session, name) {
            self.remark(Event::Hint(&hint.to_string()));
        }
    }

    fn write_errors(&mut self, text: &str) -> io::Result<()> {
        self.0.event(Event::ErrorText(text))
    }

    fn draw(&mut self, picture: eval::Picture) -> io::Result<()> {
        self.0.event(Event::Picture(Picture(picture)))
    }

    fn read(&mut self) -> io::Result<Option<String>> {
        self.0.read()
    }

    fn terminal(&self) -> Option<eval::Terminal> {
        self.0.terminal().map(|Terminal { size, is_colored }| eval::Terminal { size, is_colored })
    }
}
