//! The text language: characters → tokens → tree → exact sums and formulas.

mod call;
pub mod harmonic;
mod levels;
mod lexer;
pub mod outline;
pub mod parser;
pub mod query;
mod range;
mod suggestion;
mod summand;
pub mod syntax;
pub mod typeset;
mod value;
