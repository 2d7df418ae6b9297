//! Narrows the sums in a formula until the formula's own digits are proved.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::rc::Rc;

use super::value::Value;
use super::{Formula, Leaf};
use crate::ball::{Ball, Mag};
use crate::engine::{self, Target};
use crate::error::{Error, ErrorKind, Result};
use crate::evaluation::{Evaluation, Limit};
use crate::method::{Enclosure, Plan, Watch, crude_sum};
use crate::options::{Method, Options};
use crate::report::{self, Outcome, Selection, certificate};

/// A ball that holds 0 is pursued to this many digits, if the sums are cheap.
const CURIOUS_DIGITS: u64 = 120;
const CHEAP_NANOSECONDS: f64 = 2e7;

/// Digits beyond four times the requested ones that cancellation may take.
const SPARE_DIGITS: u64 = 1200;

pub struct Evaluator<'a, 'w> {
    pub options: &'a Options,
    pub watch: &'a mut Watch<'w>,
}

pub struct Refined {
    pub outcome: Outcome,
    pub real: bool,
    leaves: Vec<Rc<Leaf>>,
}

impl Refined {
    pub fn ball(&self) -> Ball {
        self.outcome.enclosure.ball()
    }

    pub fn report(&self, options: &Options) -> Evaluation {
        let sums: Vec<_> = self.leaves.iter().map(|leaf| &leaf.sum).collect();
        report::proved(
            &self.outcome,
            certificate::of_formula(&sums, self.real, options, &self.outcome),
            options,
        )
    }
}

/// Applies `read` to the best outcome of a sum, if it has one.
fn known<T>(leaf: &Leaf, read: impl FnOnce(&Outcome) -> T) -> Option<T> {
    leaf.known.borrow().as_ref().map(|known| read(&known.1))
}

impl Evaluator<'_, '_> {
    /// The result for a formula. A lone sum gets its full certificate.
    pub fn evaluate(&mut self, formula: &Formula) -> Result<Evaluation> {
        if let Formula::Sum(leaf) = formula {
            let options = leaf.options.or(self.options);
            return engine::evaluate(&leaf.sum, leaf.checked.as_ref(), &options, self.watch);
        }
        if self.options.method == Some(Method::CrudeSum) {
            return self.crudely(formula);
        }
        Ok(self.refine(formula, self.options.requested_digits())?.report(self.options))
    }

    fn crudely(&self, formula: &Formula) -> Result<Evaluation> {
        let leaves = formula.leaves();
        let crude =
            |leaf: &Rc<Leaf>| leaf.checked.as_ref().map_or(Ok(Ball::ZERO), crude_sum::partial_sum);
        let values = leaves.iter().map(crude).collect::<Result<Vec<_>>>()?;
        let of_leaf = |wanted: &Leaf| {
            let found = leaves
                .iter()
                .zip(&values)
                .find(|(leaf, _)| std::ptr::eq(&raw const ***leaf, wanted));
            (found.map_or(Ball::ZERO, |found| found.1.clone()), Mag::ZERO)
        };
        let value = Value::of(formula, &of_leaf, 128)?;
        let outcome = Outcome::crude(value.ball);
        let sums: Vec<_> = leaves.iter().map(|leaf| &leaf.sum).collect();
        Ok(report::uncertified(
            &outcome,
            certificate::of_formula(&sums, value.real, self.options, &outcome),
            self.options,
        ))
    }

    /// A ball that proves `digits` digits, or shows the value to be 0 as far as they go, or is the
    /// best that the limits allow.
    pub fn refine(&mut self, formula: &Formula, digits: u64) -> Result<Refined> {
        self.refine_from(formula, digits, digits, Mag::INFINITY)
    }

    /// The same, for a value that is expected to be 0. It counts as 0 only once it is twice `digits`
    /// digits below `size`, however large the terms that cancel in it.
    pub fn refine_to_zero(&mut self, formula: &Formula, digits: u64, size: Mag) -> Result<Refined> {
        self.refine_from(formula, digits, 2 * digits, size)
    }

    fn refine_from(
        &mut self,
        formula: &Formula,
        digits: u64,
        first_try: u64,
        size: Mag,
    ) -> Result<Refined> {
        let leaves = formula.leaves();
        let target = Target { digits, ..Target::of(self.options) };
        let mut working = first_try + target.safety + 3;
        let most = 4 * working + SPARE_DIGITS;
        let (mut polished, mut last_radius) = (false, Mag::INFINITY);
        loop {
            self.narrow(&leaves, working)?;
            let mut refined = match self.assemble(formula, &leaves, working) {
                Err(error)
                    if error.kind == ErrorKind::Undecidable
                        && working < 2 * digits + CURIOUS_DIGITS =>
                {
                    working *= 2;
                    continue;
                }
                refined => refined?,
            };
            refined.outcome.enclosure.largest_term =
                refined.outcome.enclosure.largest_term.min(size);
            let (enclosure, limit) = (&refined.outcome.enclosure, &refined.outcome.limit);
            let (ball, is_cheap) =
                (enclosure.ball(), enclosure.plan.cost < CHEAP_NANOSECONDS && limit.is_none());
            let stuck = limit.is_some() && ball.radius().shl(1) > last_radius;
            last_radius = ball.radius();
            working += match target.missed_by(enclosure) {
                None if ball.is_zero() => return Ok(refined),
                None if is_cheap && !ball.excludes_zero() && working < CURIOUS_DIGITS => {
                    CURIOUS_DIGITS - working
                }
                None if is_cheap && !polished && target.rounding_is_open(&ball) => {
                    polished = true;
                    10
                }
                None => {
                    refined.outcome.limit = None;
                    return Ok(refined);
                }
                Some(_) if (stuck || working >= most) && !ball.radius().is_finite() => {
                    return Err(Error::limit(
                        "No radius can be proved for this formula: it magnifies errors too much.",
                    ));
                }
                Some(_) if stuck || working >= most => {
                    refined.outcome.limit.get_or_insert_with(Limit::precision);
                    return Ok(refined);
                }
                Some(wanted) => (((ball.radius().log2() - wanted.log2()) * LOG10_2) as u64)
                    .saturating_add(3)
                    .min(2 * working + 30),
            };
        }
    }

    /// Proves each sum to `digits` digits, unless it is known that well or can be known no better.
    fn narrow(&mut self, leaves: &[Rc<Leaf>], digits: u64) -> Result<()> {
        self.watch.begin_round(leaves.len());
        for leaf in leaves {
            let is_known = leaf
                .known
                .borrow()
                .as_ref()
                .is_some_and(|(known, outcome)| *known >= digits || outcome.limit.is_some());
            if let (Some(sum), false) = (&leaf.checked, is_known) {
                let options = leaf.options.or(self.options);
                if options.method == Some(Method::CrudeSum) {
                    let message = "The crude sum proves nothing, so it cannot serve here. Choose another method.";
                    return Err(Error::new(ErrorKind::Method, message).at(leaf.span));
                }
                let target = Target { digits, safety: 0, polish: false };
                let outcome = engine::prove(sum, &options, target, self.watch)
                    .map_err(|error| error.at(leaf.span))?;
                leaf.known.replace(Some((digits, outcome)));
            }
            self.watch.next_part()?;
        }
        Ok(())
    }

    fn assemble(&self, formula: &Formula, leaves: &[Rc<Leaf>], digits: u64) -> Result<Refined> {
        let precision =
            ((digits + self.options.guard_digits.unwrap_or(5)) as f64 * LOG2_10) as usize;
        let value = |ball: fn(&Enclosure) -> Ball| {
            let of_leaf = |leaf: &Leaf| {
                known(leaf, |known| (ball(&known.enclosure), known.enclosure.largest_term))
            };
            Value::of(formula, &|leaf| of_leaf(leaf).unwrap_or((Ball::ZERO, Mag::ZERO)), precision)
        };
        // The radius without the sums' truncation errors is round-off; the rest is due to them.
        let whole = value(Enclosure::ball)?;
        let round_off = value(|enclosure| enclosure.value.clone())
            .map_or(Mag::ZERO, |value| value.ball.radius())
            .min(whole.ball.radius());
        let truncation =
            Ball::from_mag(whole.ball.radius()).sub(&Ball::from_mag(round_off), 64).mag();

        let outcomes: Vec<_> = leaves
            .iter()
            .filter_map(|leaf| {
                known(leaf, |known| (known.method, known.enclosure.plan, known.limit.clone()))
            })
            .collect();
        let plans = outcomes.iter().map(|outcome| outcome.1);
        let plan = Plan {
            n: plans.clone().map(|plan| plan.n).max().unwrap_or(0),
            cost: plans.map(|plan| plan.cost).sum(),
            precision,
            ..Plan::default()
        };
        let first = outcomes.first().map(|outcome| outcome.0);
        let outcome = Outcome {
            enclosure: Enclosure {
                value: whole.ball.center().widen(round_off),
                truncation,
                largest_term: whole.scale,
                prefix: None,
                plan,
            },
            method: first
                .filter(|&method| outcomes.iter().all(|outcome| outcome.0 == method))
                .unwrap_or_default(),
            selection: Selection::first_choice(self.options),
            limit: outcomes.into_iter().find_map(|outcome| outcome.2),
        };
        outcome.enclosure.check_range()?;
        Ok(Refined { outcome, real: whole.real, leaves: leaves.to_vec() })
    }
}
