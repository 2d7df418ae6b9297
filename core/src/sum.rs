//! The one type behind all twelve evaluators.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::check::check;
use crate::engine;
use crate::error::{Error, Result, Span};
use crate::evaluation::{Evaluation, Progress};
use crate::exact::{Number, Polynomial};
use crate::method::Watch;
use crate::options::Options;

/// How the indices of neighboring levels compare.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Chain {
    /// n₁ > n₂ > … ≥ 1.
    #[default]
    Strict,
    /// n₁ ≥ n₂ ≥ … ≥ 1.
    Star,
}

/// The factor P(n)^−s, on the principal branch.
#[derive(Clone, Debug)]
pub struct Letter {
    pub(crate) base: Polynomial,
    pub(crate) exponent: Number,
    pub(crate) base_span: Option<Span>,
    pub(crate) exponent_span: Option<Span>,
}

impl Letter {
    /// (c₀ + c₁n + … + cₘnᵐ)^−exponent, from the coefficients in increasing powers.
    pub fn new(
        coefficients: impl IntoIterator<Item = impl Into<Number>>,
        exponent: impl Into<Number>,
    ) -> Letter {
        let base = Polynomial(coefficients.into_iter().map(Into::into).collect());
        Letter { base, exponent: exponent.into(), base_span: None, exponent_span: None }
    }

    /// n^−exponent.
    pub fn power(exponent: impl Into<Number>) -> Letter {
        Letter::new(Polynomial::index().0, exponent)
    }
}

/// The weight of one index n: colorⁿ times the letters.
#[derive(Clone, Debug)]
pub struct Level {
    pub(crate) color: Number,
    pub(crate) letters: Vec<Letter>,
    pub(crate) color_span: Option<Span>,
}

impl Level {
    /// A level with this color and these letters.
    pub fn new(color: impl Into<Number>, letters: impl IntoIterator<Item = Letter>) -> Level {
        Level { color: color.into(), letters: letters.into_iter().collect(), color_span: None }
    }
}

/// A nested sum. The first level has the largest index.
///
/// ```
/// use polyzeta::{Chain, Letter, Level, Options, Sum};
///
/// // Σ (−1)ⁿ / (2n − 1) = −π/4
/// let leibniz = Sum::new(Chain::Strict, [Level::new(-1, [Letter::new([-1, 2], 1)])]);
/// assert_eq!(leibniz.evaluate(&Options::default())?.re, "-0.7853981634");
/// # Ok::<(), polyzeta::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sum {
    pub(crate) chain: Chain,
    pub(crate) levels: Vec<Level>,
}

impl Sum {
    /// A sum over these levels, outermost first. It is checked when it is evaluated.
    pub fn new(chain: Chain, levels: impl IntoIterator<Item = Level>) -> Sum {
        Sum { chain, levels: levels.into_iter().collect() }
    }

    /// A multiple zeta value: every color is 1 and every base is n.
    pub fn zeta(chain: Chain, exponents: impl IntoIterator<Item = impl Into<Number>>) -> Sum {
        Sum::new(
            chain,
            exponents.into_iter().map(|exponent| Level::new(1, [Letter::power(exponent)])),
        )
    }

    /// Evaluates the sum.
    ///
    /// # Errors
    /// The sum is not defined, diverges, or is out of reach; [`Error::kind`] says which.
    pub fn evaluate(&self, options: &Options) -> Result<Evaluation> {
        self.evaluate_with(options, |_| ControlFlow::Continue(()))
    }

    /// Evaluates the sum, and calls `progress` every few milliseconds of a long evaluation.
    ///
    /// # Errors
    /// As for [`Sum::evaluate`], and [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled) once
    /// `progress` breaks.
    pub fn evaluate_with(
        &self,
        options: &Options,
        mut progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> std::result::Result<Evaluation, Error> {
        engine::evaluate(self, check(self)?.as_ref(), options, &mut Watch::new(&mut progress))
    }
}
