//! Twiddle: computer algebra in the Macsyma language, on a fast exact multiplication engine.
//!
//! A [`Session`] evaluates text as the `twiddle` command does, and [`Polynomial`], [`convolve`]
//! and [`ntt()`] offer the arithmetic without the language.
//!
//! ```
//! let mut session = twiddle::Session::new();
//! session.eval("p: expand((x+10)^3)")?;
//! assert_eq!(session.eval("coeffs(p, x)")?.to_string(), "[1000,300,30,1]");
//! assert_eq!(session.eval("p/0").unwrap_err().position(), Some((1, 1)));
//! # Ok::<(), twiddle::Error>(())
//! ```

// A layer imports only the layers listed before it.
mod limits;

mod sorting;

mod threads;

mod ntt;

mod number;

mod ring;

mod linear;

mod poly;

mod fourier;

mod syntax;

mod expr;

mod symbolic;

mod display;

mod formats;

mod eval;

mod builtins;

mod api;

#[cfg(feature = "cli")]
mod cli;

pub use api::{
    Abridged, Completeness, Convolution, Error, ErrorKind, Event, Factorization, Host, Integers,
    Interrupter, Layout, Parts, Picture, Polynomial, PolynomialError, PolynomialErrorKind, Script,
    Session, Span, Statement, StatementStream, Statements, Terminal, TokenKind, Value, Vocabulary,
    convolve, convolve_modulo, inverse_ntt, ntt, process,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command;
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use poly::mul::Method;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
