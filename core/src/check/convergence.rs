//! The convergence test: at every level k, |X_k| < 1, or |X_k| = 1 and Re S_k > Q_k.

use std::cmp::Ordering;

use super::{CheckedLetter, CheckedLevel, Cumulative};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::Number;
use crate::sum::{Level, Sum};

/// `letter` with the subscript k.
fn subscripted(letter: char, k: usize) -> String {
    let digits = k.to_string();
    let lowered =
        digits.bytes().filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0')));
    std::iter::once(letter).chain(lowered).collect()
}

/// Tests the level that follows the `outer` ones.
pub fn test(sum: &Sum, outer: &[CheckedLevel], letters: &[CheckedLetter]) -> Result<Cumulative> {
    let level = &sum.levels[outer.len()];
    let k = outer.len() + 1;
    let [x, s, q] = ['X', 'S', 'Q'].map(|letter| subscripted(letter, k));
    let previous = outer.last().map(|level| &level.cumulative);
    let color =
        previous.map_or_else(|| level.color.clone(), |previous| previous.color.mul(&level.color));
    let own = letters.iter().map(CheckedLetter::effective_exponent);
    let exponent = Number::sum(own.chain(previous.map(|previous| previous.exponent.clone())));
    if color.as_gaussian().is_some_and(|value| value.bits() > crate::limits::NUMBER_BITS) {
        return Err(Error::limit(format!("The product {x} of the colors is too long a fraction."))
            .at(level.color_span));
    }

    let norm = color.norm();
    let side = norm.plus(-1).sign().map_err(|e| {
        e.about(&format!("whether the color product {x} has modulus 1")).at(level.color_span)
    })?;
    let modulus = || {
        norm.pow(&Number::ratio(1, 2u8)).map_or_else(|_| "≈0".into(), |modulus| modulus.to_string())
    };
    if side == Ordering::Greater {
        let product = if k == 1 {
            "the first color".into()
        } else {
            format!("the product of the first {k} colors")
        };
        let message = format!(
            "The sum diverges at level {k}: {product} has modulus {} > 1, so the terms grow. It must be at most 1.{}",
            modulus(),
            proviso(sum, k)
        );
        return Err(Error::new(ErrorKind::Divergent, message).at(level.color_span));
    }

    let on_unit_circle = side == Ordering::Equal;
    let (class, color) = classify(color, on_unit_circle, outer).map_err(|e| {
        e.about(&format!("whether the color product {x} equals 1 or an earlier one"))
            .at(level.color_span)
    })?;
    let repeats = usize::from(class == 0)
        + outer.iter().filter(|level| level.cumulative.class == class).count();
    if !on_unit_circle {
        let statement = format!("|{x}| = {} < 1", modulus()).replace("= ≈", "≈ ");
        return Ok(Cumulative { color, class, on_unit_circle, exponent, repeats, statement });
    }

    let span = level.letters[0]
        .exponent_span
        .zip(level.letters[level.letters.len() - 1].exponent_span)
        .map(|ends| ends.0.to(ends.1));
    let real = exponent.re();
    let margin = real
        .plus(-(repeats as i64))
        .sign()
        .map_err(|e| e.about(&format!("whether Re {s} > {repeats}")).at(span))?;
    if margin != Ordering::Greater {
        let what = if k == 1 {
            "the first exponent".into()
        } else {
            format!("the sum of the first {k} exponents")
        };
        let weighted = sum.levels[..k]
            .iter()
            .flat_map(|level| &level.letters)
            .any(|letter| letter.base.degree() != 1);
        let message = format!(
            "The sum diverges at level {k}: it needs Re {s} > {repeats}, but Re {s} = {real}. Here {s} is {what}{}.{}{}",
            if weighted { ", with each exponent counted once per degree of its base" } else { "" },
            proviso(sum, k),
            order_hint(sum).unwrap_or_default()
        );
        return Err(Error::new(ErrorKind::Divergent, message.replace("= ≈", "≈ ")).at(span));
    }
    let statement = format!("|{x}| = 1 and Re {s} = {real} > {q} = {repeats}").replace("= ≈", "≈ ");
    Ok(Cumulative { color, class, on_unit_circle, exponent, repeats, statement })
}

/// The class of a color product, and its simplest known form. Inside the unit circle nothing
/// depends on equality, so there an unsettled one counts as new.
fn classify(
    color: Number,
    on_unit_circle: bool,
    outer: &[CheckedLevel],
) -> std::result::Result<(usize, Number), crate::exact::Undecided> {
    let earlier = outer.iter().enumerate().map(|(j, level)| (j + 1, &level.cumulative));
    let firsts =
        earlier.filter(|(j, known)| known.class == *j && known.on_unit_circle == on_unit_circle);
    for (class, known) in
        std::iter::once((0, &Number::from(1))).chain(firsts.map(|(j, known)| (j, &known.color)))
    {
        if color.equals(known).or_else(|e| if on_unit_circle { Err(e) } else { Ok(false) })? {
            return Ok((class, known.clone()));
        }
    }
    Ok((outer.len() + 1, color))
}

/// The term that fails at level k carries the constant of the inner sums, which could be 0 unless
/// their terms have one sign.
fn proviso(sum: &Sum, k: usize) -> &'static str {
    let has_one_sign = |level: &Level| {
        level.color.is_positive()
            && level
                .letters
                .iter()
                .all(|letter| letter.exponent.is_real() && letter.base.is_never_negative_from(1))
    };
    if sum.levels[k..].iter().all(has_one_sign) {
        return "";
    }
    " The one exception, inner sums that tend to exactly 0, is not looked for."
}

/// Some authors give the last exponent to the largest index; ζ(1, 2) is their ζ(2, 1).
fn order_hint(sum: &Sum) -> Option<String> {
    let one = Number::from(1);
    let exponent = |level: &Level| {
        (level.color.equals(&one) == Ok(true)).then(|| {
            Number::sum(
                level
                    .letters
                    .iter()
                    .map(|letter| letter.exponent.mul(&Number::integer(letter.base.degree()))),
            )
        })
    };
    let reversed: Vec<Number> = sum.levels.iter().rev().map(exponent).collect::<Option<_>>()?;
    let converges = |k: usize| {
        Number::sum(reversed[..k].to_vec()).re().plus(-(k as i64)).sign() == Ok(Ordering::Greater)
    };
    (1..=reversed.len()).all(converges).then(|| {
        let list = reversed.iter().map(Number::to_string).collect::<Vec<_>>().join(", ");
        format!(
            " Mind the index order: the first exponent belongs to the largest index, n₁ > n₂. If your \
             source orders them the other way, reverse the levels: ({list}) converges."
        )
    })
}
