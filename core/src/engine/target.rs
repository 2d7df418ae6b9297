//! When a ball is narrow enough.

use crate::ball::{Ball, Mag};
use crate::decimal::{Rounded, low_place, ten_to};
use crate::method::Enclosure;
use crate::options::Options;

/// The radii at which the work is done.
#[derive(Clone, Copy)]
pub struct Target {
    pub digits: u64,
    pub safety: u64,
    /// Whether to spend a little more on settling how the last digit rounds.
    pub polish: bool,
}

impl Target {
    pub fn of(options: &Options) -> Target {
        Target {
            digits: options.requested_digits(),
            safety: options.safety_digits.unwrap_or(2),
            polish: true,
        }
    }

    /// Whether some point of the ball rounds to other digits than its center does.
    pub fn rounding_is_open(&self, ball: &Ball) -> bool {
        self.polish && ball.excludes_zero() && {
            let rounded = Rounded::to_digits(ball, self.digits);
            rounded.offset + ball.radius() * ten_to(-rounded.place) >= Mag::pow2(-1)
        }
    }

    /// The radius that `enclosure` would need, or `None` if it is good enough.
    pub fn missed_by(&self, enclosure: &Enclosure) -> Option<Mag> {
        let ball = enclosure.ball();
        let wanted = if ball.excludes_zero() {
            let larger = ball.re().center_mag().max(ball.im().center_mag());
            ten_to(low_place(larger, self.digits + self.safety)).shl(-2)
        } else if is_zero_as_far_as_asked(enclosure, self.digits) {
            return None;
        } else {
            // First look for a value of ordinary size.
            let scaled = |digits: u64| enclosure.largest_term * ten_to(-(digits as i64));
            let ordinary = scaled(self.digits + self.safety + 1);
            if ball.radius() > ordinary.shl(20) { ordinary } else { scaled(2 * self.digits + 1) }
        };
        (!ball.excludes_zero() || ball.radius() > wanted).then_some(wanted)
    }
}

/// Whether a ball that holds 0 is narrower than twice `digits` digits of the largest term.
pub fn is_zero_as_far_as_asked(enclosure: &Enclosure, digits: u64) -> bool {
    let radius = enclosure.radius();
    radius.is_finite() && radius * ten_to(2 * digits as i64) <= enclosure.largest_term
}
