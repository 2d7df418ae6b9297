//! Polynomials on a block of indices n = center + hτ, with |τ| ≤ 1.

use dashu_int::{IBig, UBig};

use super::super::model::Model;
use crate::ball::{Ball, Factor, Mag, Operand};

/// Coefficients in τ, all exact.
#[derive(Clone, Default)]
pub struct Local(pub Vec<Ball>);

impl Local {
    /// The centers of a model, and a bound on what they leave out anywhere on the block.
    pub fn of(model: &Model) -> (Local, Mag) {
        let error = model.remainder + model.coefficients.iter().map(Ball::radius).sum();
        (Local::near(&model.coefficients), error)
    }

    pub fn near(coefficients: &[Ball]) -> Local {
        Local(coefficients.iter().map(Ball::center).collect())
    }

    pub fn model(&self, order: usize) -> Model {
        Model { coefficients: self.0.clone(), order: order as i64, remainder: Mag::ZERO }
    }

    pub fn upper_end(&self, precision: usize) -> Ball {
        Ball::sum(&self.0, precision)
    }

    pub fn lower_end(&self, precision: usize) -> Ball {
        self.0.iter().rev().fold(Ball::ZERO, |sum, c| c.sub(&sum, precision))
    }
}

/// At least the modulus of a polynomial anywhere on the block.
pub fn bound(coefficients: &[Ball]) -> Mag {
    coefficients.iter().map(Ball::mag).sum()
}

/// a + factor · b.
pub fn add_multiple(a: &[Ball], factor: &Factor, b: &[Ball], precision: usize) -> Vec<Ball> {
    let at = |k: usize| match (a.get(k), b.get(k).map(|b| b.scale(factor, precision))) {
        (Some(a), Some(b)) => a.add(&b, precision),
        (a, b) => b.or_else(|| a.cloned()).unwrap_or(Ball::ZERO),
    };
    (0..a.len().max(b.len())).map(at).collect()
}

/// Applies power series in D = d/dn to polynomials on one block.
pub struct Calculus {
    /// k!/h^k, which turns a coefficient into a derivative; and its inverse.
    to_derivative: Vec<Ball>,
    from_derivative: Vec<Ball>,
    precision: usize,
}

impl Calculus {
    pub fn new(half: &UBig, order: usize, precision: usize) -> Calculus {
        let products = |factor: &dyn Fn(usize) -> Factor| {
            let mut k = 0;
            let next = |last: &Ball| {
                k += 1;
                Some(last.scale(&factor(k), precision))
            };
            std::iter::successors(Some(Ball::ONE), next).take(order).collect()
        };
        Calculus {
            to_derivative: products(&|k| Factor::ratio(k, half.clone())),
            from_derivative: products(&|k| Factor::ratio(IBig::from(half.clone()), k)),
            precision,
        }
    }

    /// Σ_j series_j D^j p, with a round-off near `size` · 2^−precision in each coefficient.
    pub fn apply(&self, series: &[Operand], p: &[Ball], size: Mag) -> Vec<Ball> {
        assert!(series.len() >= p.len(), "a series is too short for its polynomial");
        let derivatives: Vec<_> = p
            .iter()
            .zip(&self.to_derivative)
            .map(|(c, scale)| Operand::new(c.mul(scale, self.precision)))
            .collect();
        let coefficient = |(k, scale): (usize, &Ball)| {
            let unit = size.top() - scale.mag().top() - self.precision as i64;
            Ball::dot(derivatives[k..].iter().zip(series), unit).mul(scale, self.precision)
        };
        self.from_derivative[..p.len()].iter().enumerate().map(coefficient).collect()
    }
}
