//! All that is public. Nothing here is `pub(crate)`, so the command can use no more than any other
//! program can.

mod arithmetic;
mod error;
mod hints;
mod home;
mod host;
mod parts;
pub mod process;
mod relay;
mod script;
mod session;
mod showing;
mod stream;
mod value;
mod vocabulary;

pub use arithmetic::{
    Convolution, Factorization, Integers, Polynomial, PolynomialError, PolynomialErrorKind,
    convolve, convolve_modulo, inverse_ntt, ntt,
};
pub use error::{Error, ErrorKind, Span};
pub use host::{Event, Host, Picture, Terminal};
pub use parts::Parts;
pub use script::{Script, Statement, Statements};
pub use session::{Interrupter, Session};
pub use showing::{Abridged, Layout};
pub use stream::StatementStream;
pub use value::Value;
pub use vocabulary::{Completeness, TokenKind, Vocabulary};
