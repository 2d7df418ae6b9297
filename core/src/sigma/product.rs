//! One term of a summand: a constant, times a weight for each index, times harmonic numbers.

use crate::error::{Error, Result};
use crate::exact::{Number, Polynomial};
use crate::formula::Formula;
use crate::limits;
use crate::sum::{Letter, Level};

pub fn same(a: &Number, b: &Number) -> bool {
    a.equals(b) == Ok(true)
}

/// colorⁿ · Π base^−exponent, with no base twice and no exponent 0.
#[derive(Clone)]
pub struct Weight {
    pub color: Number,
    pub letters: Vec<(Polynomial, Number)>,
}

impl Weight {
    pub fn one() -> Weight {
        Weight { color: 1.into(), letters: Vec::new() }
    }

    pub fn exponent_of(&self, base: &Polynomial) -> Number {
        self.letters
            .iter()
            .find(|letter| letter.0.is_same(base))
            .map_or_else(|| 0.into(), |letter| letter.1.clone())
    }

    pub fn mul(&self, other: &Weight) -> Weight {
        let mut letters = self.letters.clone();
        for (base, exponent) in &other.letters {
            match letters.iter_mut().find(|letter| letter.0.is_same(base)) {
                Some(letter) => letter.1 = letter.1.add(exponent),
                None => letters.push((base.clone(), exponent.clone())),
            }
        }
        letters.retain(|letter| letter.1.is_zero() != Ok(true));
        Weight { color: self.color.mul(&other.color), letters }
    }

    /// Raises the color and each letter on its own.
    pub fn pow(&self, power: &Number) -> Result<Weight> {
        let letters = self
            .letters
            .iter()
            .map(|(base, exponent)| (base.clone(), exponent.mul(power)))
            .collect();
        Ok(Weight::one().mul(&Weight { color: self.color.pow(power)?, letters }))
    }

    pub fn is_same(&self, other: &Weight) -> bool {
        let agrees =
            |(base, exponent): &(Polynomial, Number)| same(exponent, &other.exponent_of(base));
        same(&self.color, &other.color)
            && self.letters.len() == other.letters.len()
            && self.letters.iter().all(agrees)
    }

    /// The letters that are not known to be real and at least 0 from the index `first` on.
    pub fn unsigned_letters(&self, first: u64) -> impl Iterator<Item = &(Polynomial, Number)> {
        self.letters.iter().filter(move |(base, exponent)| {
            !(exponent.is_real() && base.is_never_negative_from(first))
        })
    }

    pub fn is_never_negative_from(&self, first: u64) -> bool {
        self.color.is_positive() && self.unsigned_letters(first).next().is_none()
    }

    pub fn level(&self) -> Level {
        let letters = self
            .letters
            .iter()
            .map(|(base, exponent)| Letter::new(base.0.clone(), exponent.clone()));
        Level::new(
            self.color.clone(),
            letters.chain(self.letters.is_empty().then(|| Letter::power(0))),
        )
    }
}

#[derive(Clone)]
pub struct Product {
    pub coefficient: Formula,
    /// One for each index, outermost first.
    pub weights: Vec<Weight>,
    /// Each is an index n and a weight w, and stands for w(1) + … + w(n).
    pub harmonics: Vec<(usize, Weight)>,
}

impl Product {
    pub fn constant(coefficient: Formula, indices: usize) -> Product {
        Product { coefficient, weights: vec![Weight::one(); indices], harmonics: Vec::new() }
    }

    pub fn mul(&self, other: &Product) -> Product {
        Product {
            coefficient: Formula::multiply([self.coefficient.clone(), other.coefficient.clone()]),
            weights: self.weights.iter().zip(&other.weights).map(|(a, b)| a.mul(b)).collect(),
            harmonics: [&self.harmonics[..], &other.harmonics].concat(),
        }
    }

    /// Whether the two are the same apart from their coefficients and the letters of index `except`.
    pub fn is_like(&self, other: &Product, except: Option<usize>) -> bool {
        let count = |all: &Product, one: &(usize, Weight)| {
            all.harmonics.iter().filter(|h| h.0 == one.0 && h.1.is_same(&one.1)).count()
        };
        let mut weights = self.weights.iter().zip(&other.weights).enumerate();
        self.harmonics.len() == other.harmonics.len()
            && weights.all(|(index, (a, b))| {
                if Some(index) == except { same(&a.color, &b.color) } else { a.is_same(b) }
            })
            && self.harmonics.iter().all(|one| count(self, one) == count(other, one))
    }

    /// The coefficient and the bases, if the product is a constant or a constant times a polynomial.
    pub fn as_polynomial(&self) -> Option<(&Number, Option<(usize, &Polynomial)>)> {
        let plain = self.harmonics.is_empty()
            && self.weights.iter().all(|weight| same(&weight.color, &1.into()));
        let mut letters =
            self.weights.iter().enumerate().flat_map(|(index, weight)| {
                weight.letters.iter().map(move |letter| (index, letter))
            });
        let letter = letters.next();
        let is_base = letter.is_none_or(|(_, (_, exponent))| same(exponent, &(-1).into()))
            && letters.next().is_none();
        (plain && is_base).then_some((
            self.coefficient.exact()?,
            letter.map(|(index, letter)| (index, &letter.0)),
        ))
    }

    /// Stops a product from growing past what a sum of the family could hold.
    pub fn check_size(&self) -> Result<()> {
        limits::check_depth(self.weights.len() + self.harmonics.len())?;
        if !self.coefficient.fits(&mut { limits::COEFFICIENT_NODES }) {
            return Err(Error::limit(
                "Multiplied out, the constants of this summand are too long.",
            ));
        }
        for weight in &self.weights {
            limits::check_letters(weight.letters.len().max(1))?;
            let exponents = weight.letters.iter().map(|letter| &letter.1);
            exponents
                .chain([&weight.color])
                .chain(self.coefficient.exact())
                .try_for_each(Number::check_size)?;
        }
        Ok(())
    }
}
