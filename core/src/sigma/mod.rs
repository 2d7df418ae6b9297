//! Sums as people write them, turned into combinations of sums of the family.
//!
//! Indices are shifted so that the innermost starts at 1.

pub mod combine;
mod expand;
pub mod product;

use crate::error::{Error, ErrorKind, Result, Span};
use crate::exact::Number;
use crate::formula::Formula;
use crate::limits;
use crate::options::Options;
use crate::sum::Letter;
use product::Product;

/// A chain of indices, outermost first.
pub struct Sigma {
    /// Whether index i + 1 may equal index i.
    pub weak: Vec<bool>,
    pub options: Options,
    pub span: Span,
}

/// The sums of the family that converge, and the refusals of those that do not.
struct Pieces {
    convergent: Vec<Formula>,
    divergent: Vec<Error>,
}

impl Sigma {
    /// The least value that an index takes.
    pub fn first(&self, index: usize) -> u64 {
        1 + self.weak[index..].iter().filter(|weak| !**weak).count() as u64
    }

    pub fn of(&self, mut terms: Vec<Product>) -> Result<Formula> {
        let mut pieces = self.pieces(&terms)?;
        if pieces.divergent.len() > 1 {
            terms = combine::over_common_denominators(terms);
            pieces = self.pieces(&terms)?;
        }
        // One divergent part beside convergent ones diverges, and so do parts of one sign.
        let nonzero = terms
            .iter()
            .all(|term| term.coefficient.exact().is_some_and(|c| c.is_zero() == Ok(false)));
        match pieces.divergent.len() {
            0 => Ok(Formula::add(pieces.convergent)),
            count if count == 1 && nonzero || self.has_one_sign(&terms) => {
                Err(pieces.divergent.swap_remove(0))
            }
            _ => Err(Error::new(
                ErrorKind::Undecidable,
                "Some terms of this summand do not converge apart. They may well converge together, but they \
                 could not be combined into one product. Rewrite the summand so that the cancellation is done.",
            )),
        }
    }

    fn has_one_sign(&self, terms: &[Product]) -> bool {
        let all = |test: fn(&Number) -> bool| {
            terms.iter().all(|term| term.coefficient.exact().is_some_and(test))
        };
        let never_negative = |term: &Product| {
            term.weights
                .iter()
                .enumerate()
                .all(|(index, weight)| weight.is_never_negative_from(self.first(index)))
                && term.harmonics.iter().all(|harmonic| harmonic.1.is_never_negative_from(1))
        };
        (all(Number::is_positive) || all(|c| c.neg().is_positive()))
            && terms.iter().all(never_negative)
    }

    fn pieces(&self, terms: &[Product]) -> Result<Pieces> {
        let mut sums = Vec::new();
        for term in terms {
            sums.extend(
                expand::expand(term, &self.weak)?
                    .into_iter()
                    .map(|(count, sum)| (term.coefficient.times(Number::integer(count)), sum)),
            );
            if sums.len() > limits::SUMS {
                return Err(expand::too_many());
            }
        }
        // A lone sum takes its constant in as a letter, and so keeps its full certificate.
        if let [(Formula::Exact(c), sum)] = &mut sums[..]
            && c.is_zero() == Ok(false)
            && sum.levels[0].letters.len() < limits::LETTERS
            && c.as_rational().is_none_or(|c| !c.is_one())
        {
            sum.levels[0].letters.push(Letter::new([std::mem::replace(c, 1.into())], -1));
        }
        let mut pieces = Pieces { convergent: Vec::new(), divergent: Vec::new() };
        for (coefficient, sum) in sums {
            match Formula::sum(sum, self.options.clone(), Some(self.span)) {
                Ok(sum) => pieces.convergent.push(Formula::multiply([coefficient, sum])),
                Err(error) if error.kind == ErrorKind::Divergent => pieces.divergent.push(error),
                Err(error) => return Err(error),
            }
        }
        Ok(pieces)
    }
}
