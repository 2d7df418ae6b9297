//! The text language: characters → tokens → tree → outline → exact sum.

mod lexer;
pub mod outline;
pub mod parser;
pub mod request;
mod suggestion;
pub mod syntax;
pub mod typeset;
mod value;
