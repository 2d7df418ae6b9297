//! The series of a piece whose ratios y are short fractions.
//!
//! All coefficients advance together, one digit at a time from the top. Each division keeps only its
//! remainder, so no long number is stored, the divisions of different n overlap in the processor, and
//! a small coefficient costs nothing until its first digit is reached.

use super::piece::{Piece, Row, Sums};
use crate::ball::digits::{by, divide, plus, times};
use crate::ball::{Ball, Mag};
use crate::error::Result;
use crate::method::Watch;

/// Narrower digits are slower than full products.
const LEAST_WIDTH: i64 = 12;

/// Estimated nanoseconds for one digit of one real coefficient.
pub const STEP_COST: f64 = 3.0;

/// `None` if the ratios are not short enough.
pub fn sums(
    piece: &Piece,
    start: &[Ball],
    terms: usize,
    bits: usize,
    watch: &mut Watch<'_>,
) -> Result<Option<Sums>> {
    let short = |y: &crate::exact::Number| y.as_gaussian()?.fraction().short();
    let Some(ratios) = piece.ratios.iter().map(short).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let error = piece.coefficient_error(Mag::new(1.5, 0));
    // A digit is the step between two approximations, so it is below 2 · radix times their error: E
    // for f, and at most 3(1.5 + E) ≤ 6E for g. Every dividend and sum is then below 2^63.
    let largest = ratios.iter().map(|y| y.1 as u64).fold(terms as u64 + 1, u64::max);
    let width = 63 - (Mag::integer(32 * largest) * error).top();
    if width < LEAST_WIDTH {
        return Ok(None);
    }
    let (width, count) = (width as usize, (bits + error.top() as usize).div_ceil(width as usize));
    let start: Vec<_> = start.iter().map(|value| value.to_digits(width, count).0).collect();
    let kernel = Kernel { ratios: &ratios, terms, width };
    let is_real =
        ratios.iter().all(|y| y.0[1] == 0) && start.iter().flatten().all(|digit| digit[1] == 0);
    let sums = if is_real {
        kernel.run::<1>(&piece.rows, &start, watch)?
    } else {
        kernel.run::<2>(&piece.rows, &start, watch)?
    };
    Ok(Some((sums, error.shl(-((width * count) as i64)))))
}

struct Kernel<'a> {
    ratios: &'a [([i64; 2], i64)],
    terms: usize,
    width: usize,
}

/// The remainders of one row's divisions, for n = 1, 2, …; those beyond the end are 0.
#[derive(Clone, Default)]
struct Remainders<const D: usize> {
    by_index: Vec<[i64; D]>,
    by_ratio: [Vec<[i64; D]>; 2],
}

/// Pads with zeros to at least this length.
fn lengthen<const D: usize>(row: &mut Vec<[i64; D]>, length: usize) {
    row.resize(length.max(row.len()), [0; D]);
}

impl Kernel<'_> {
    fn run<const D: usize>(
        &self,
        rows: &[Row],
        start: &[Vec<[i64; 2]>],
        watch: &mut Watch<'_>,
    ) -> Result<Vec<Ball>> {
        let mut remainders = vec![Remainders::<D>::default(); rows.len()];
        let mut sums = vec![Vec::with_capacity(start[0].len()); rows.len()];
        // The current digit of e_0, e_1, … and of f_0, f_1, ….
        let (mut inner, mut outer) = (Vec::new(), Vec::new());
        for place in 0..start[0].len() {
            let first = |row: &[[i64; 2]]| -> [i64; D] { std::array::from_fn(|at| row[place][at]) };
            inner.clear();
            inner.push(first(&start[0]));
            for (j, (row, remainders)) in rows.iter().zip(&mut remainders).enumerate() {
                if row.regular.is_empty() {
                    if row.singular < 0 {
                        for e in &mut inner {
                            *e = e.map(|part| -part);
                        }
                    }
                } else {
                    outer.clear();
                    if row.singular != 0 {
                        outer.extend(inner.iter().map(|e| e.map(|part| row.singular * part)));
                    }
                    for (&(sign, y), remainders) in row.regular.iter().zip(&mut remainders.by_ratio)
                    {
                        self.add_geometric(
                            sign,
                            self.ratios[y],
                            &mut inner,
                            &mut outer,
                            remainders,
                        );
                    }
                    std::mem::swap(&mut inner, &mut outer);
                }
                inner[0] = first(&start[j + 1]);
                sums[j].push(self.divide_by_index(&mut inner, &mut remainders.by_index));
                watch.spend((D * inner.len()) as f64 * STEP_COST)?;
            }
        }
        Ok(sums.iter().map(|digits| Ball::from_digits(digits, self.width)).collect())
    }

    /// Adds the next digit of sign · g_n to `outer`, for all n ≥ 1.
    fn add_geometric<const D: usize>(
        &self,
        sign: i64,
        (numerator, denominator): ([i64; 2], i64),
        inner: &mut Vec<[i64; D]>,
        outer: &mut Vec<[i64; D]>,
        remainders: &mut Vec<[i64; D]>,
    ) {
        let length = remainders.len().max(inner.len()).min(self.terms);
        lengthen(remainders, length);
        lengthen(inner, length);
        lengthen(outer, length + 1);
        // With h = sign · g, the recurrence is h_n = y h_{n−1} + sign · y e_{n−1}.
        let signed = numerator.map(|part| sign * part);
        let mut h = [0; D];
        let columns = remainders.iter_mut().zip(inner.iter()).zip(&mut outer[1..]);
        if denominator.count_ones() == 1 {
            let shift = denominator.trailing_zeros();
            for ((remainder, &e), f) in columns {
                h = divide(
                    remainder,
                    plus(times(signed, e), times(numerator, h)),
                    self.width,
                    |x| (x >> shift, x & (denominator - 1)),
                );
                *f = plus(*f, h);
            }
        } else {
            for ((remainder, &e), f) in columns {
                h = divide(
                    remainder,
                    plus(times(signed, e), times(numerator, h)),
                    self.width,
                    by(denominator),
                );
                *f = plus(*f, h);
            }
        }
        // Rounding toward zero makes h die out once the input has ended.
        while h != [0; D] && remainders.len() < self.terms {
            let mut remainder = [0; D];
            h = divide(&mut remainder, times(numerator, h), self.width, by(denominator));
            remainders.push(remainder);
            lengthen(outer, remainders.len() + 1);
            outer[remainders.len()] = plus(outer[remainders.len()], h);
        }
    }

    /// Turns the digits of n f_n into those of f_n, and returns their sum.
    fn divide_by_index<const D: usize>(
        &self,
        row: &mut Vec<[i64; D]>,
        remainders: &mut Vec<[i64; D]>,
    ) -> [i64; D] {
        lengthen(remainders, row.len() - 1);
        lengthen(row, remainders.len() + 1);
        let mut sum = row[0];
        for ((f, remainder), n) in row[1..].iter_mut().zip(remainders.iter_mut()).zip(1..) {
            *f = divide(remainder, *f, self.width, by(n));
            sum = plus(sum, *f);
        }
        while row.len() > 1 && row.last() == Some(&[0; D]) {
            row.pop();
        }
        sum
    }
}
