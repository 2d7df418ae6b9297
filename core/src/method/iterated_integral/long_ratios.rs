//! The series of a piece whose ratios y need all their digits.
//!
//! Coefficients are rows of narrow digits in fixed point, so that a column of a product fits a
//! machine word. Only the upper half of each product is formed, and leading zeros are skipped.

use super::piece::{Piece, Sums};
use crate::ball::digits::{by, divide, plus};
use crate::ball::{Ball, Mag};
use crate::error::Result;
use crate::method::Watch;

type Digits = Vec<[i64; 2]>;

/// Estimated nanoseconds for one term of a row with this many bits and long products.
pub fn term_cost(bits: f64, products: f64) -> f64 {
    let digits = bits / 26.0;
    20.0 + 4.0 * digits + products * (6.0 * digits + digits * digits / 5.0)
}

/// Carries until every digit but the first is at most half the radix.
fn balance(digits: &mut [[i64; 2]], width: usize) {
    let mut carry = [0; 2];
    for digit in digits[1..].iter_mut().rev() {
        let value = plus(*digit, carry);
        carry = value.map(|part| (part + (1 << (width - 1))) >> width);
        *digit = [value[0] - (carry[0] << width), value[1] - (carry[1] << width)];
    }
    digits[0] = plus(digits[0], carry);
}

/// A digit with the sum of its parts, for a complex product in three real ones.
fn with_sum([re, im]: [i64; 2]) -> [i32; 3] {
    [re as i32, im as i32, (re + im) as i32]
}

fn leading_zeros(digits: &[[i64; 2]]) -> usize {
    digits.iter().take_while(|digit| **digit == [0; 2]).count()
}

struct Multiplier {
    /// The balanced digits of y, least significant first, without zeros at that end.
    reversed: Vec<[i32; 3]>,
    /// The distance from the digits to y.
    error: Mag,
}

impl Multiplier {
    fn new(y: &Ball, width: usize, count: usize) -> Multiplier {
        let (mut digits, error) = y.clone().shl(-1).to_digits(width, count);
        digits.iter_mut().for_each(|digit| *digit = plus(*digit, *digit));
        balance(&mut digits, width);
        Multiplier {
            reversed: digits
                .into_iter()
                .rev()
                .skip_while(|digit| *digit == [0; 2])
                .map(with_sum)
                .collect(),
            error: error.shl(1),
        }
    }

    /// Multiplies `x` in place. Column c holds the products of digits i and k with i + k = c, and
    /// belongs one place after digit c.
    fn apply(&self, x: &mut [[i64; 2]], width: usize, scratch: &mut Vec<[i32; 3]>) {
        balance(x, width);
        let zeros = leading_zeros(x);
        scratch.clear();
        scratch.extend(x[zeros..].iter().copied().map(with_sum));
        let mut carry = [0; 2];
        for column in (0..scratch.len()).rev() {
            let length = (column + 1).min(self.reversed.len());
            let pairs = scratch[column + 1 - length..=column]
                .iter()
                .zip(&self.reversed[self.reversed.len() - length..]);
            let (mut re, mut im, mut both) = (0, 0, 0);
            for (a, b) in pairs {
                re += i64::from(a[0]) * i64::from(b[0]);
                im += i64::from(a[1]) * i64::from(b[1]);
                both += i64::from(a[2]) * i64::from(b[2]);
            }
            let value = plus([re - im, both - re - im], carry);
            carry = value.map(|part| (part + (1 << (width - 1))) >> width);
            if let Some(digit) = x.get_mut(zeros + column + 1) {
                *digit = [value[0] - (carry[0] << width), value[1] - (carry[1] << width)];
            }
        }
        if let Some(digit) = x.get_mut(zeros) {
            *digit = carry;
        }
    }
}

pub fn sums(
    piece: &Piece,
    start: &[Ball],
    terms: usize,
    bits: usize,
    watch: &mut Watch<'_>,
) -> Result<Sums> {
    // The columns left out come to under `count` units, the last rounding to 1, and the error of y to 2.
    let error_of = |count: usize| piece.coefficient_error(Mag::integer(count as u64 + 3));
    let bits = bits + 16 + error_of(bits).top() as usize;
    // A column sums at most `count` products of at most radix², and a little more for the first digits.
    let width = ((60 - (bits / 16 + 2).ilog2() as usize) / 2).min(28);
    let count = bits.div_ceil(width);
    let unit = Mag::pow2(-((width * count) as i64));
    let ratios: Vec<_> = piece
        .ratios
        .iter()
        .map(|y| Multiplier::new(&y.ball(width * count + 8), width, count))
        .collect();
    if ratios.iter().any(|y| y.error > unit.shl(2)) {
        return Ok((vec![Ball::ZERO; piece.rows.len()], Mag::INFINITY));
    }

    let mut coefficients: Vec<Digits> =
        start.iter().map(|value| value.to_digits(width, count).0).collect();
    let mut sums = coefficients[1..].to_vec();
    let mut geometric: Vec<Vec<Digits>> =
        piece.rows.iter().map(|row| vec![vec![[0; 2]; count]; row.regular.len()]).collect();
    let mut scratch = Vec::new();
    let products = piece.rows.iter().map(|row| row.regular.len()).sum::<usize>() as f64
        / piece.rows.len() as f64;
    let add = |sum: &mut Digits, more: &Digits, sign: i64| {
        sum.iter_mut()
            .zip(more)
            .for_each(|(sum, more)| *sum = plus(*sum, more.map(|part| sign * part)));
    };
    for n in 1..=terms as i64 {
        for ((row, geometric), inner) in piece.rows.iter().zip(&mut geometric).zip(&coefficients) {
            for (&(_, y), g) in row.regular.iter().zip(geometric) {
                add(g, inner, 1);
                ratios[y].apply(g, width, &mut scratch);
            }
        }
        coefficients[0].fill([0; 2]);
        for (j, row) in piece.rows.iter().enumerate() {
            let [inner, f] = &mut coefficients[j..j + 2] else {
                unreachable!("the range has two rows")
            };
            f.fill([0; 2]);
            if row.singular != 0 {
                add(f, inner, row.singular);
            }
            row.regular.iter().zip(&geometric[j]).for_each(|(&(sign, _), g)| add(f, g, sign));
            let (zeros, mut remainder) = (leading_zeros(f), [0; 2]);
            for (digit, sum) in f[zeros..].iter_mut().zip(&mut sums[j][zeros..]) {
                *digit = divide(&mut remainder, *digit, width, by(n));
                *sum = plus(*sum, *digit);
            }
        }
        watch.spend(piece.rows.len() as f64 * term_cost(bits as f64, products))?;
    }
    Ok((
        sums.iter().map(|digits| Ball::from_digits(digits, width)).collect(),
        error_of(count) * unit,
    ))
}
