//! A call as a mathematician would write it: tree → [`Term`](term::Term) → [`Layout`] → markup.
//!
//! No arithmetic happens here, so a page may call it on every keystroke.

mod expression;
mod latex;
mod layout;
mod mathml;
mod series;
mod term;
#[cfg(test)]
mod tests;

use serde::Serialize;

use super::outline::outline;
use crate::error::Result;
use layout::Layout;

/// One formula in two notations. Text from the input is escaped in both.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Typeset {
    /// One `<math>` element with no attributes; set `display="block"` on it for a displayed formula.
    pub mathml: String,
    /// LaTeX for math mode, without delimiters.
    pub latex: String,
}

impl Typeset {
    fn of(layout: &Layout) -> Self {
        Self { mathml: mathml::render(layout), latex: latex::render(layout) }
    }
}

/// Writes a call as a sum, with its index chain under the Σ.
///
/// # Errors
/// As for [`outline`].
pub fn typeset(input: &str) -> Result<Typeset> {
    Ok(Typeset::of(&series::series(&outline(input)?).layout()))
}
