//! One term, summed over a mixed chain and with harmonic numbers, as sums of the family.
//!
//! The indices of the harmonic numbers and of the chain are sorted in every possible way, ties
//! included. That is the stuffle product.

use std::collections::BTreeMap;

use super::product::{Product, Weight};
use crate::error::{Error, Result};
use crate::limits;
use crate::sum::{Chain, Sum};

/// The weights that meet at one index, each by its number, in rising order.
type Place = Vec<usize>;

/// A combination of strict sums, each as its places from the outermost in. The first place is that
/// of the current index itself; the others are summed below it.
type Words = BTreeMap<Vec<Place>, u64>;

fn merged(a: &Place, b: &Place) -> Place {
    let mut place = [&a[..], b].concat();
    place.sort_unstable();
    place
}

pub fn too_many() -> Error {
    Error::limit(format!(
        "This expands into more than {} sums. Use fewer harmonic numbers or weak inequalities.",
        limits::SUMS
    ))
}

fn add(words: &mut Words, word: Vec<Place>, count: u64) -> Result<()> {
    let total = words.entry(word).or_default();
    *total = total.checked_add(count).ok_or_else(too_many)?;
    if words.len() > limits::SUMS { Err(too_many()) } else { Ok(()) }
}

/// Multiplies by w(1) + … + w(n): its index joins a place or takes a new one below the first.
fn times_harmonic(words: &Words, weight: usize) -> Result<Words> {
    let mut product = Words::new();
    for (word, &count) in words {
        for at in 0..word.len() {
            let (mut joined, mut longer) = (word.clone(), word.clone());
            joined[at] = merged(&word[at], &vec![weight]);
            longer.insert(at + 1, vec![weight]);
            add(&mut product, joined, count)?;
            add(&mut product, longer, count)?;
        }
    }
    Ok(product)
}

/// The sums, each with its multiplicity. `weak[i]` tells whether index i + 1 may equal index i.
pub fn expand(term: &Product, weak: &[bool]) -> Result<Vec<(u64, Sum)>> {
    let depth = term.weights.len();
    if depth + term.harmonics.len() > 1
        && weak.iter().all(|&weak| weak)
        && matches!(&term.harmonics[..], [] | [_])
        && term.harmonics.iter().all(|h| h.0 == depth - 1)
    {
        let weights = term.weights.iter().chain(term.harmonics.iter().map(|harmonic| &harmonic.1));
        return Ok(vec![(1, Sum::new(Chain::Star, weights.map(Weight::level)))]);
    }

    let mut weights: Vec<&Weight> = term.weights.iter().collect();
    let mut words = Words::from([(vec![vec![depth - 1]], 1)]);
    for index in (0..depth).rev() {
        if index < depth - 1 {
            for (word, count) in std::mem::take(&mut words) {
                if weak[index] {
                    add(
                        &mut words,
                        [&[merged(&word[0], &vec![index])], &word[1..]].concat(),
                        count,
                    )?;
                }
                add(&mut words, [&[vec![index]], &word[..]].concat(), count)?;
            }
        }
        for (_, weight) in term.harmonics.iter().filter(|harmonic| harmonic.0 == index) {
            let number =
                weights.iter().position(|known| known.is_same(weight)).unwrap_or_else(|| {
                    weights.push(weight);
                    weights.len() - 1
                });
            words = times_harmonic(&words, number)?;
        }
    }
    let level = |place: &Place| {
        place.iter().fold(Weight::one(), |product, &number| product.mul(weights[number])).level()
    };
    Ok(words
        .iter()
        .map(|(word, &count)| (count, Sum::new(Chain::Strict, word.iter().map(level))))
        .collect())
}
