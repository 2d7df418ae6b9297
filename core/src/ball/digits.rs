//! Integers as rows of machine-word digits, most significant first, for the innermost loops.
//!
//! A digit may be negative or exceed the radix, so sums of rows need no carries.

use dashu_int::{IBig, UBig, Word};

use super::{Ball, Mag};

/// Σ digit · 2^(width · places after it). The width is at most 60.
pub fn join(digits: impl DoubleEndedIterator<Item = i64>, width: usize) -> IBig {
    let mut words: Vec<Word> =
        Vec::with_capacity(digits.size_hint().0 * width / Word::BITS as usize + 1);
    let (mut carry, mut pending, mut filled, mut length) = (0i128, 0u128, 0, 0);
    for digit in digits.rev() {
        carry += i128::from(digit);
        pending |= (carry as u128 & ((1 << width) - 1)) << filled;
        carry >>= width;
        (filled, length) = (filled + width, length + width);
        while filled >= Word::BITS as usize {
            words.push(pending as Word);
            (pending, filled) = (pending >> Word::BITS, filled - Word::BITS as usize);
        }
    }
    words.push(pending as Word);
    let low = IBig::from(UBig::from_words(&words));
    if carry == 0 { low } else { low + (IBig::from(carry) << length) }
}

/// `count` digits in (−2^width, 2^width), all of the sign of `x`, which must fit.
fn split(x: &IBig, width: usize, count: usize) -> impl Iterator<Item = i64> {
    let (sign, words) = x.as_sign_words();
    assert!(super::bit_length(x) <= width * count, "a number is too long for its row");
    (0..count).rev().map(move |place| {
        let (word, bit) =
            (place * width / Word::BITS as usize, place * width % Word::BITS as usize);
        let window = words.iter().skip(word).take(128 / Word::BITS as usize).rev();
        let window = window.fold(0u128, |high, &low| high << Word::BITS | u128::from(low));
        sign * ((window >> bit) as i64 & ((1 << width) - 1))
    })
}

impl Ball {
    /// The center, of modulus at most 1/2, as `count` digits after the point for each part; and the
    /// distance from there to the farthest point of the ball.
    pub fn to_digits(&self, width: usize, count: usize) -> (Vec<[i64; 2]>, Mag) {
        let (re, im, error) = self.in_units(-((width * count) as i64));
        (
            split(&re, width, count).zip(split(&im, width, count)).map(<[i64; 2]>::from).collect(),
            error + self.radius,
        )
    }

    /// The exact number with these digits after the point: real if `D` is 1, complex if 2.
    pub fn from_digits<const D: usize>(digits: &[[i64; D]], width: usize) -> Ball {
        let part = |at: usize| {
            if at < D { join(digits.iter().map(|digit| digit[at]), width) } else { IBig::ZERO }
        };
        Ball::exact(part(0), part(1), -((width * digits.len()) as i64))
    }
}

/// (re + i·im) · x, where x is real if `D` is 1 and then `im` is 0.
#[inline]
pub fn times<const D: usize>([re, im]: [i64; 2], x: [i64; D]) -> [i64; D] {
    std::array::from_fn(|at| match (D, at) {
        (1, _) => re * x[0],
        (_, 0) => re * x[0] - im * x[D - 1],
        _ => re * x[D - 1] + im * x[0],
    })
}

/// One step of long division: brings `digit` down beside the remainder, and returns the next digit
/// of the quotient.
#[inline]
pub fn divide<const D: usize>(
    remainder: &mut [i64; D],
    digit: [i64; D],
    width: usize,
    by: impl Fn(i64) -> (i64, i64),
) -> [i64; D] {
    std::array::from_fn(|at| {
        let quotient;
        (quotient, remainder[at]) = by((remainder[at] << width) + digit[at]);
        quotient
    })
}

/// Division that rounds toward zero.
#[inline]
pub fn by(divisor: i64) -> impl Fn(i64) -> (i64, i64) + Copy {
    move |x| {
        let quotient = x / divisor;
        (quotient, x - quotient * divisor)
    }
}

#[inline]
pub fn plus<const D: usize>(a: [i64; D], b: [i64; D]) -> [i64; D] {
    std::array::from_fn(|at| a[at] + b[at])
}
