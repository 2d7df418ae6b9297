//! Generalized multiple zeta functions with a proved error radius.
//!
//! ```
//! use polyzeta::{Options, Status, evaluate};
//!
//! let result = evaluate("zeta(2, 1)", &Options::digits(20))?;
//! assert_eq!(result.status, Status::Certified);
//! assert_eq!(result.re, "1.2020569031595942854");
//! # Ok::<(), polyzeta::Error>(())
//! ```
//!
//! [`evaluate`] takes the text language; [`Sum`] takes the same sums as typed data. The family of
//! sums is that of Jayanta Phadikar, *Certified Arbitrary-Precision Evaluation of a Family of
//! Generalized Multiple Zeta Functions*.

mod ball;
mod check;
mod decimal;
mod engine;
mod error;
mod evaluation;
mod exact;
mod formula;
mod function;
mod limits;
mod method;
mod options;
mod plot;
mod relation;
mod remainder;
mod report;
mod sigma;
mod sum;
#[cfg(test)]
mod testing;
mod text;

use std::ops::ControlFlow;

pub use error::{Error, ErrorKind, Span};
pub use evaluation::{
    Certificate, ErrorBudget, Evaluation, Finding, FindingKind, LevelTest, Limit, Progress, Split,
    Status,
};
pub use exact::Number;
pub use options::{Method, Options};
pub use sum::{Chain, Letter, Level, Sum};

/// Evaluates an input of the text language. What the input itself says wins over `options`.
///
/// # Errors
/// The text cannot be read, or the sum is not defined, diverges or is out of reach;
/// [`Error::kind`] says which.
pub fn evaluate(input: &str, options: &Options) -> Result<Evaluation, Error> {
    evaluate_with(input, options, |_| ControlFlow::Continue(()))
}

/// Like [`evaluate`], and calls `progress` every few milliseconds of a long evaluation.
///
/// # Errors
/// As for [`evaluate`], and [`ErrorKind::Cancelled`] once `progress` breaks.
pub fn evaluate_with(
    input: &str,
    options: &Options,
    mut progress: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Evaluation, Error> {
    text::query::Query::read(input, options)?.answer(&mut method::Watch::new(&mut progress))
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct ReadmeExamples;

/// What the page and the element need beyond the public API. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::plot::{Convergence, Errors, convergence};
    pub use crate::text::harmonic::is_harmonic;
    pub use crate::text::outline::{LetterOutline, LevelOutline, Outline, outline};
    pub use crate::text::parser::parse;
    pub use crate::text::syntax::{Expr, Function, Node, Symbol};
    pub use crate::text::typeset::{Typeset, typeset};
}
