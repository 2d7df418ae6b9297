//! The exact tests that a sum passes before any method sees it.

mod convergence;
mod letters;

use crate::error::Result;
use crate::exact::{Number, Polynomial};
use crate::limits;
use crate::sum::{Chain, Sum};

/// A sum that is defined and converges, and is not 0 by a zero color.
pub struct Convergent {
    pub chain: Chain,
    pub levels: Vec<CheckedLevel>,
    /// The letters with a constant base, taken out of the sum.
    pub constants: Vec<CheckedLetter>,
    /// Whether every term is known to be real.
    pub real: bool,
}

pub struct CheckedLevel {
    /// The letters that depend on n.
    pub letters: Vec<CheckedLetter>,
    /// The least index that the chain reaches here.
    pub first: u64,
    pub cumulative: Cumulative,
}

pub struct CheckedLetter {
    pub base: Polynomial,
    pub exponent: Number,
    /// The exponent again, if it is an integer.
    pub integer_exponent: Option<i64>,
}

/// What the first k levels amount to.
pub struct Cumulative {
    /// X_k, the product of their colors; a rational 1 whenever it equals 1.
    pub color: Number,
    /// Levels with the same class have the same X_k. Class 0 is X_k = 1.
    pub class: usize,
    pub on_unit_circle: bool,
    /// S_k, the sum of their effective exponents.
    pub exponent: Number,
    /// Q_k, the number of j in [0, k) with X_j = X_k.
    pub repeats: usize,
    /// The inequality that holds, in words.
    pub statement: String,
}

impl Cumulative {
    pub fn is_one(&self) -> bool {
        self.class == 0
    }
}

/// Checks a sum level by level. `None` means that a zero color makes it exactly 0.
pub fn check(sum: &Sum) -> Result<Option<Convergent>> {
    let depth = sum.levels.len();
    limits::check_depth(depth)?;
    let mut vanishes = false;
    for (k, level) in sum.levels.iter().enumerate() {
        letters::check_shape(level).map_err(|error| error.in_level(k))?;
        // A color too near 0 to tell apart from it is simply a small one.
        vanishes |= level.color.is_zero() == Ok(true);
    }
    let mut checked =
        Convergent { chain: sum.chain, levels: Vec::new(), constants: Vec::new(), real: true };
    for (k, level) in sum.levels.iter().enumerate() {
        let first = if sum.chain == Chain::Strict { (depth - k) as u64 } else { 1 };
        let all = level.letters.iter().map(|letter| letters::check(letter, first));
        let all = all.collect::<Result<Vec<_>>>().map_err(|error| error.in_level(k))?;
        if vanishes {
            continue;
        }
        let (constants, letters): (Vec<_>, Vec<_>) = all
            .into_iter()
            .filter(|letter| letter.integer_exponent != Some(0))
            .flat_map(CheckedLetter::without_denominator)
            .partition(|letter| letter.base.degree() == 0);
        let cumulative =
            convergence::test(sum, &checked.levels, &letters).map_err(|error| error.in_level(k))?;
        checked.real = checked.real
            && level.color.is_real()
            && constants.iter().chain(&letters).all(|letter| letter.is_real_from(first));
        checked.constants.extend(constants);
        checked.levels.push(CheckedLevel { letters, first, cumulative });
    }
    Ok((!vanishes).then_some(checked))
}
