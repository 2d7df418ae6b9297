//! Harmonic numbers H(an + b, r, x) = Σ_{k ≤ an+b} x^k / k^r.

use dashu_int::IBig;

use super::summand::{Summand, outside};
use super::syntax::Expr;
use super::value::Reader;
use crate::error::{Error, Result};
use crate::exact::{Number, Polynomial};
use crate::sigma::product::{Product, Weight};

/// The greatest a, and the most single terms that stand beside a harmonic number.
const MOST_STEPS: i64 = 32;

/// The longest harmonic number that is added up exactly.
const MOST_TERMS: i64 = 5000;

/// Whether this is the name of a harmonic number.
pub fn is_harmonic(name: &str) -> bool {
    name == "H" || name.eq_ignore_ascii_case("HarmonicNumber")
}

impl Reader {
    /// The r and x of a call, each 1 by default.
    fn order_and_color(&mut self, arguments: &[Expr], whole: &Expr) -> Result<[Number; 2]> {
        if !(1..=3).contains(&arguments.len()) {
            return Err(Error::syntax(
                "A harmonic number is written H(n), H(n, r) or H(n, r, x).",
                whole.span,
            ));
        }
        let mut argument =
            |at: usize| arguments.get(at).map_or(Ok(1.into()), |argument| self.number(argument));
        Ok([argument(1)?, argument(2)?])
    }

    /// A harmonic number whose first argument is a number.
    pub(super) fn harmonic_number(&mut self, arguments: &[Expr], whole: &Expr) -> Result<Number> {
        let [r, x] = self.order_and_color(arguments, whole)?;
        let count = self.number(&arguments[0])?.as_integer().filter(|count| *count >= IBig::ZERO);
        self.finite_sum(
            &count.ok_or_else(|| {
                Error::invalid("A harmonic number needs a whole number of terms.")
            })?,
            &r,
            &x,
        )
    }

    fn finite_sum(&mut self, count: &IBig, r: &Number, x: &Number) -> Result<Number> {
        let count = i64::try_from(count).ok().filter(|&count| count <= MOST_TERMS);
        let count = count.ok_or_else(|| {
            Error::limit(format!("A harmonic number may start with {MOST_TERMS} terms at most."))
        })?;
        let term = |k: i64| {
            Ok(Polynomial(vec![x.integer_power(&k.into())?.mul(&Number::from(k).pow(&r.neg())?)]))
        };
        Ok(self.add_up((1..=count).map(term), |_, term| term)?.0.swap_remove(0))
    }
}

impl Summand<'_> {
    pub(super) fn harmonic(&mut self, arguments: &[Expr], whole: &Expr) -> Result<Vec<Product>> {
        if arguments.iter().skip(1).any(|argument| !self.range.indices_in(argument).is_empty()) {
            return Err(outside(whole, "only the first argument of H may hold an index"));
        }
        let [r, x] = self.reader.order_and_color(arguments, whole)?;
        let line = self.polynomial(&arguments[0]).filter(|line| line.1.degree() == 1).and_then(
            |(index, line)| {
                Some((
                    index,
                    i64::try_from(line.0[1].as_integer()?)
                        .ok()
                        .filter(|a| (1..=MOST_STEPS).contains(a))?,
                    line.0[0].as_integer()?,
                ))
            },
        );
        let Some((index, a, b)) = line else {
            return Err(outside(
                whole,
                &format!(
                    "H takes a·n + b for one index n, with integers b and a from 1 to {MOST_STEPS}"
                ),
            ));
        };
        if &b + a * (self.sigma.first(index) as i64) < IBig::ZERO {
            return Err(Error::invalid(format!(
                "{} has a negative number of terms at the start of the sum.",
                whole.excerpt()
            )));
        }
        if x.is_zero() == Ok(true) {
            return Ok(Vec::new());
        }
        // x^(an + j) / (an + j)^r, as a constant and a weight.
        let term = |j: i64| -> Result<_> {
            let letters = vec![(Polynomial(vec![j.into(), a.into()]), r.clone())];
            Ok((
                x.integer_power(&j.into())?,
                Weight::one().mul(&Weight { color: x.integer_power(&a.into())?, letters }),
            ))
        };

        // H(an + b) is H(start), then n groups of a terms each, then the terms from `start` to b.
        let start = if b > MOST_STEPS.into() { b.clone() } else { IBig::ZERO };
        let known = self.reader.finite_sum(&start, &r, &x)?;
        let (start, b) = (i64::try_from(start).unwrap_or(0), i64::try_from(b).unwrap_or(0));
        let mut terms = vec![self.constant(known)];
        for j in start + 1 - a..=start {
            let (constant, weight) = term(j)?;
            terms.push(Product { harmonics: vec![(index, weight)], ..self.constant(constant) });
        }
        for j in b.min(start) + 1..=b.max(start) {
            let (constant, weight) = term(j)?;
            terms.push(self.single(
                if b < start { constant.neg() } else { constant },
                index,
                weight,
            ));
        }
        Ok(crate::sigma::combine::like_terms(terms))
    }
}
