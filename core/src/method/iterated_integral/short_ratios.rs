//! The series of a piece whose ratios y are short fractions.
//!
//! All coefficients advance together, one digit at a time from the top. Each division keeps only its
//! remainder, so no long number is stored, the divisions of different n overlap in the processor, and
//! a small coefficient costs nothing until its first digit is reached.

use super::piece::{Piece, Row, Sums};
use crate::ball::digits::{by, by_inverse, divide, plus, times};
use crate::ball::{Ball, Mag};
use crate::error::Result;
use crate::method::Watch;

/// Narrower digits are slower than full products.
const LEAST_WIDTH: i64 = 12;

/// Estimated nanoseconds for one digit of one real coefficient.
pub const STEP_COST: f64 = 2.5;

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
    // for f, and at most 3(1.5 + E) ≤ 6E for g. So a dividend is below 11 · denominator · E or
    // N + 26E times the radix, and a sum below 2(N + 1)E times it. All that must fit 63 bits, and a
    // digit of f 50.
    let largest = ratios.iter().map(|y| 11 * y.1 as u64).fold(2 * terms as u64 + 26, u64::max);
    let width = 63 - (Mag::integer(largest.max(1 << 14)) * error).top();
    if width < LEAST_WIDTH {
        return Ok(None);
    }
    let (width, count) = (width as usize, (bits + error.top() as usize).div_ceil(width as usize));
    let start: Vec<_> = start.iter().map(|value| value.to_digits(width, count).0).collect();
    let kernel = Kernel { ratios: &ratios, terms, width, bits_per_term: -piece.ratio.log2() };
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
    bits_per_term: f64,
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
        // The current digit of e_0, e_1, …, which becomes that of f_0, f_1, ….
        let (mut digits, mut spare, mut inverses) = (Vec::new(), Vec::new(), Vec::new());
        for place in 0..start[0].len() {
            let first = |row: &[[i64; 2]]| -> [i64; D] { std::array::from_fn(|at| row[place][at]) };
            digits.clear();
            digits.push(first(&start[0]));
            for (j, (row, remainders)) in rows.iter().zip(&mut remainders).enumerate() {
                let sum = self.advance(row, remainders, &mut digits, &mut spare, &mut inverses);
                digits[0] = first(&start[j + 1]);
                sums[j].push(plus(sum, digits[0]));
                while digits.len() > 1 && digits.last() == Some(&[0; D]) {
                    digits.pop();
                }
                watch.spend((D * digits.len()) as f64 * STEP_COST)?;
            }
        }
        Ok(sums.iter().map(|digits| Ball::from_digits(digits, self.width)).collect())
    }

    /// Replaces the digits of e_n by those of f_n for n ≥ 1, and returns their sum.
    fn advance<const D: usize>(
        &self,
        row: &Row,
        remainders: &mut Remainders<D>,
        digits: &mut Vec<[i64; D]>,
        spare: &mut Vec<[i64; D]>,
        inverses: &mut Vec<f64>,
    ) -> [i64; D] {
        let (width, mut sum) = (self.width, [0; D]);
        let mut scans = [Scan { h: [0; D], before: digits[0] }; 2];
        let (mut done, mut length) = (
            0,
            (digits.len() - usize::from(row.regular.is_empty())).max(remainders.by_index.len()),
        );
        loop {
            length = length.min(self.terms);
            lengthen(digits, length + 1);
            lengthen(&mut remainders.by_index, length);
            inverses.extend((inverses.len()..length).map(|below| 1.0 / (below + 1) as f64));
            for by_ratio in &mut remainders.by_ratio[..row.regular.len()] {
                lengthen(by_ratio, length);
            }
            let (part, [own, other]) = (&mut digits[done + 1..], &mut remainders.by_ratio);
            let indices = remainders.by_index[done..]
                .iter_mut()
                .zip(&inverses[done..])
                .zip(done as i64 + 1..);
            let mut divided =
                |numerator: [i64; D], ((remainder, &inverse), n): ((&mut [i64; D], &f64), i64)| {
                    let f = divide(remainder, numerator, width, by_inverse(n, inverse));
                    sum = plus(sum, f);
                    f
                };
            let singular = row.singular;
            let pole = |at: usize| {
                Pole::new(row.regular[at].0, self.ratios[row.regular[at].1], width, done == 0)
            };
            match row.regular.len() {
                0 => part
                    .iter_mut()
                    .zip(indices)
                    .for_each(|(e, index)| *e = divided(e.map(|x| singular * x), index)),
                1 if singular == 0 => {
                    scans[0].run(pole(0), part, &mut own[done..], indices, |_, h, index| {
                        divided(h, index)
                    });
                }
                1 => scans[0].run(pole(0), part, &mut own[done..], indices, |e, h, index| {
                    divided(plus(e.map(|x| singular * x), h), index)
                }),
                _ => {
                    part.clone_into(spare);
                    scans[1].run(pole(1), spare, &mut other[done..], 0.., |_, h, _| h);
                    let both = indices.zip(spare.iter());
                    scans[0].run(pole(0), part, &mut own[done..], both, |_, h, (index, &more)| {
                        divided(plus(h, more), index)
                    });
                }
            }
            // The input has ended. Go on until every h has died out, for then all equations hold.
            let alive =
                scans.iter().flat_map(|scan| scan.h).fold(0, |all, part| all | part.unsigned_abs());
            if alive == 0 || length == self.terms {
                return sum;
            }
            (done, length) =
                (length, length + 1 + (f64::from(alive.ilog2()) / self.bits_per_term) as usize);
        }
    }
}

/// A regular pole: h_n = y h_{n−1} + sign · y e_{n−1}, so that h is sign · g.
#[derive(Clone, Copy)]
struct Pole {
    numerator: [i64; 2],
    signed: [i64; 2],
    denominator: i64,
    width: usize,
    /// Whether to divide by shifting. That rounds down, and so never lets a negative h die out.
    shifts: bool,
}

impl Pole {
    fn new(
        sign: i64,
        (numerator, denominator): ([i64; 2], i64),
        width: usize,
        may_shift: bool,
    ) -> Pole {
        let shifts = may_shift && denominator.count_ones() == 1;
        Pole { numerator, signed: numerator.map(|part| sign * part), denominator, width, shifts }
    }
}

/// The digits of h and e at the last index that was reached.
#[derive(Clone, Copy)]
struct Scan<const D: usize> {
    h: [i64; D],
    before: [i64; D],
}

impl<const D: usize> Scan<D> {
    /// Replaces each e_n by `finish(e_n, h_n, extra)`. In one loop, that work hides the wait for h.
    #[inline]
    fn run<T>(
        &mut self,
        pole: Pole,
        digits: &mut [[i64; D]],
        remainders: &mut [[i64; D]],
        extras: impl Iterator<Item = T>,
        mut finish: impl FnMut([i64; D], [i64; D], T) -> [i64; D],
    ) {
        let Pole { numerator, signed, denominator, width, shifts } = pole;
        let (Scan { mut h, mut before }, shift) = (*self, denominator.trailing_zeros());
        for ((e, remainder), extra) in digits.iter_mut().zip(remainders).zip(extras) {
            let dividend = plus(times(signed, before), times(numerator, h));
            h = if shifts {
                divide(remainder, dividend, width, |x| (x >> shift, x & (denominator - 1)))
            } else {
                divide(remainder, dividend, width, by(denominator))
            };
            before = std::mem::replace(e, finish(*e, h, extra));
        }
        *self = Scan { h, before };
    }
}
