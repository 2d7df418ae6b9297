//! From a checked sum to a result: picks a method, and repeats with more effort until the
//! digits are proved or a limit is met.

mod candidate;
mod shortfall;
mod target;

use std::f64::consts::LOG2_10;

use crate::ball::{Ball, Mag};
use crate::check::Convergent;
use crate::error::Result;
use crate::evaluation::Evaluation;
use crate::method::{Goal, Watch, crude_sum};
use crate::options::{Method, Options};
use crate::report::{self, Outcome, Selection, certificate};
use crate::sum::Sum;
use candidate::Field;
pub use target::{Target, is_zero_as_far_as_asked};

/// `checked` is `None` when a zero color makes the sum 0.
pub fn evaluate(
    sum: &Sum,
    checked: Option<&Convergent>,
    options: &Options,
    watch: &mut Watch<'_>,
) -> Result<Evaluation> {
    options.check()?;
    let certificate = |outcome: &Outcome| certificate::of_sum(sum, checked, options, outcome);
    if options.method == Some(Method::CrudeSum) {
        let outcome = Outcome::crude(checked.map_or(Ok(Ball::ZERO), crude_sum::partial_sum)?);
        return Ok(report::uncertified(&outcome, certificate(&outcome), options));
    }
    let outcome = checked.map_or_else(
        || Ok(Outcome::zero(options)),
        |sum| prove(sum, options, Target::of(options), watch),
    )?;
    Ok(report::proved(&outcome, certificate(&outcome), options))
}

/// The narrowest ball that the options allow, or one that proves the requested digits.
pub fn prove(
    sum: &Convergent,
    options: &Options,
    target: Target,
    watch: &mut Watch<'_>,
) -> Result<Outcome> {
    let bits = |digits: u64| digits as f64 * LOG2_10;
    let precision = bits(target.digits + options.guard_digits.unwrap_or(5)) as usize + 8;
    let goal = Goal { accuracy: bits(target.digits + target.safety) + 3.0, precision, options };
    let mut field = Field::new(sum, goal, bits(target.safety));
    let first_choice = field.next()?.map(|candidate| candidate.prover.method());
    if field.needs_too_much_memory() {
        return Err(shortfall::refusal(&field.candidates, options));
    }

    let mut best: Option<Outcome> = None;
    // Once the digits are proved to one unit, the most to spend on a narrower ball.
    let mut polish = None;
    while let Some(candidate) = field.next()? {
        let affordable =
            |cost: f64| polish.is_none_or(|most| cost <= most && !candidate.falls_short());
        let Some(plan) = candidate.plan.filter(|plan| affordable(plan.cost)) else { break };
        watch.begin(plan.cost);
        let enclosure = candidate.prover.run(plan, candidate.goal, watch)?;
        enclosure.check_range()?;
        // The default safety digits are a wish; ones that were asked for are not.
        let needed =
            Target { safety: options.safety_digits.unwrap_or(0).min(target.safety), ..target };
        let wanted = match (needed.missed_by(&enclosure), target.missed_by(&enclosure)) {
            _ if polish.is_some() => None,
            (Some(least), _) if !candidate.has_safety_margin() => Some(least),
            (Some(_), wanted) => wanted,
            (None, wanted) => {
                polish = Some(3.0 * plan.cost + 1e7);
                wanted.or_else(|| {
                    target.rounding_is_open(&enclosure.ball()).then(|| enclosure.radius().shl(-30))
                })
            }
        };
        if let Some(wanted) = wanted {
            candidate.learn(&enclosure, wanted);
        }
        if enclosure.radius() < best.as_ref().map_or(Mag::INFINITY, |best| best.enclosure.radius())
        {
            let method = candidate.prover.method();
            let selection = if first_choice == Some(method) {
                Selection::first_choice(options)
            } else {
                Selection::Fallback
            };
            best = Some(Outcome { enclosure, method, selection, limit: None });
        }
        if wanted.is_none() {
            break;
        }
    }
    let best = best.ok_or_else(|| shortfall::refusal(&field.candidates, options))?;
    let limit = target
        .missed_by(&best.enclosure)
        .map(|_| shortfall::limit_of(&best.enclosure, &field.candidates, options));
    Ok(Outcome { limit, ..best })
}
