//! A ball rounded to as many of the requested digits as it proves.

use std::f64::consts::LOG10_2;

use dashu_int::IBig;

use crate::ball::{Ball, Mag};
use crate::decimal::{Rounded, power_of_ten};
use crate::remainder::Remainder;

pub struct Printed {
    pub rounded: Rounded,
    /// The proved digits: unless this is 0, the radius is at most a unit of the last place.
    pub digits: u64,
    /// The distance from the center of the ball to the printed number.
    pub error: Mag,
    /// The distance from any point of the ball to the printed number.
    pub radius: Mag,
}

impl Printed {
    fn of(ball: &Ball, rounded: Rounded) -> Printed {
        let radius = ball.radius() + Remainder::Printing.of(rounded.error);
        // The margin leaves room for the last upward rounding, to two decimal digits.
        let fits = radius * power_of_ten(-rounded.place, 64).mag() < Mag::new(0.999_999, 0);
        Printed {
            digits: if fits { rounded.digits() } else { 0 },
            error: rounded.error,
            radius,
            rounded,
        }
    }

    /// Prints 0.
    pub fn zero(ball: &Ball) -> Printed {
        let error = ball.center_mag();
        Printed::of(
            ball,
            Rounded { re: IBig::ZERO, im: IBig::ZERO, place: 0, error, offset: Mag::ZERO },
        )
    }

    pub fn new(ball: &Ball, digits: u64) -> Printed {
        let most = (ball.accuracy() * LOG10_2 + 2.0).clamp(1.0, digits as f64) as u64;
        let attempt = |digits| Printed::of(ball, Rounded::to_digits(ball, digits));
        match (1..=most).rev().map(attempt).find(|printed| printed.digits > 0) {
            Some(printed) => printed,
            None if ball.accuracy() > -4.0 => attempt(1),
            None => Printed::zero(ball),
        }
    }
}
