//! Sums of products, each product to only as many bits as its size calls for.

use dashu_int::IBig;

use super::{Ball, Mag, gaussian_product};

impl Ball {
    /// Σ a·b, with a round-off of a few times 2^unit for each term.
    pub fn dot<'a>(pairs: impl Iterator<Item = (&'a Ball, &'a Ball)>, unit: i64) -> Ball {
        let mut sum = Ball::exact(IBig::ZERO, IBig::ZERO, unit);
        for (a, b) in pairs {
            if a.is_zero() || b.is_zero() {
                continue;
            }
            let needed = a.top() + b.top() - unit + 2;
            if needed < 0 || a.center_is_zero() || b.center_is_zero() {
                sum.radius += a.mag() * b.mag();
                continue;
            }
            let shorten = |x: &Ball| {
                let exponent = x.exponent.max(x.top() - needed);
                let (re, im, error) = x.in_units(exponent);
                Ball { re, im, exponent, radius: x.radius + error }
            };
            let (a, b) = (shorten(a), shorten(b));
            let (re, im) = gaussian_product(&a.re, &a.im, &b.re, &b.im);
            let (re, im, error) = Ball::exact(re, im, a.exponent + b.exponent).in_units(unit);
            sum.re += re;
            sum.im += im;
            sum.radius += a.product_radius(&b) + error;
        }
        sum.round_at(unit)
    }

    /// The largest bound on a ball of `balls`.
    pub fn largest(balls: &[Ball]) -> Mag {
        balls.iter().map(Ball::mag).fold(Mag::ZERO, Mag::max)
    }
}
