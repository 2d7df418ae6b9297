//! From a sum to a result: checks it, picks a method, and repeats with more effort until the
//! digits are proved or a limit is met.

mod candidate;
mod shortfall;
mod target;

use std::f64::consts::LOG2_10;

use crate::ball::Mag;
use crate::check::{Convergent, check};
use crate::error::Result;
use crate::evaluation::Evaluation;
use crate::method::{Goal, Listener, Watch, crude_sum};
use crate::options::{Method, Options};
use crate::report::{Outcome, Report, Selection};
use crate::sum::Sum;
use candidate::Field;
use target::Target;
pub use target::{is_zero_as_far_as_asked, rounding_is_open};

pub fn evaluate(sum: &Sum, options: &Options, listener: Listener<'_>) -> Result<Evaluation> {
    options.check()?;
    let checked = check(sum)?;
    let report = Report { sum, checked: checked.as_ref(), options };
    let Some(checked) = &checked else { return Ok(report.exact_zero()) };
    if options.method == Some(Method::CrudeSum) {
        return Ok(report.uncertified(crude_sum::partial_sum(checked)?));
    }
    Ok(report.proved(&prove(checked, options, &mut Watch::new(listener))?))
}

/// The narrowest ball that the options allow, or one that proves the requested digits.
pub fn prove(sum: &Convergent, options: &Options, watch: &mut Watch<'_>) -> Result<Outcome> {
    let target =
        Target { digits: options.requested_digits(), safety: options.safety_digits.unwrap_or(2) };
    let bits = |digits: u64| digits as f64 * LOG2_10;
    let precision = bits(target.digits + options.guard_digits.unwrap_or(5)) as usize + 8;
    let goal = Goal { accuracy: bits(target.digits + target.safety) + 3.0, precision, options };
    let mut field = Field::new(sum, goal, bits(target.safety));
    let first_choice = field.next()?.map(|candidate| candidate.prover.method());
    if field.needs_too_much_memory() {
        return Err(shortfall::refusal(&field.candidates, options));
    }

    let mut best: Option<Outcome> = None;
    // Once the digits are proved to one unit, the most to spend on settling how the last rounds.
    let mut polish = None;
    while let Some(candidate) = field.next()? {
        let affordable =
            |cost: f64| polish.is_none_or(|most| cost <= most && !candidate.falls_short());
        let Some(plan) = candidate.plan.filter(|plan| affordable(plan.cost)) else { break };
        watch.begin(plan.cost);
        let enclosure = candidate.prover.run(plan, candidate.goal, watch)?;
        let wanted = match target.missed_by(&enclosure) {
            _ if polish.is_some() => None,
            None if rounding_is_open(&enclosure.ball(), target.digits) => {
                polish = Some(3.0 * plan.cost + 1e7);
                Some(enclosure.radius().shl(-30))
            }
            wanted => wanted,
        };
        if let Some(wanted) = wanted {
            candidate.learn(&enclosure, wanted);
        }
        if enclosure.radius() < best.as_ref().map_or(Mag::INFINITY, |best| best.enclosure.radius())
        {
            let method = candidate.prover.method();
            let selection = match options.method.unwrap_or_default() {
                Method::Automatic if first_choice == Some(method) => Selection::Automatic,
                Method::Automatic => Selection::Fallback,
                _ => Selection::Explicit,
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
