//! From a sum to a result: checks it, picks a method, and repeats with more effort until the
//! digits are proved or a limit is met.

use std::f64::consts::LOG2_10;

use crate::ball::{Ball, Mag};
use crate::check::{Convergent, check};
use crate::decimal::{Rounded, low_place, ten_to};
use crate::error::{Error, Result};
use crate::evaluation::{Evaluation, Limit};
use crate::limits;
use crate::method::direct_tail::DirectTail;
use crate::method::euler_maclaurin::EulerMaclaurin;
use crate::method::iterated_integral::IteratedIntegral;
use crate::method::{Enclosure, Goal, Listener, Plan, Prover, Watch, crude_sum};
use crate::options::{Method, Options};
use crate::report::{Outcome, Report, Selection};
use crate::sum::Sum;

/// Runs of one method before it is given up.
const ATTEMPTS: u32 = 10;

/// A run of fewer nanoseconds ends sooner than the other methods are planned.
const NOT_WORTH_CHOOSING: f64 = 1e6;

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

fn prover<'a>(method: Method, sum: &'a Convergent) -> Result<Box<dyn Prover + 'a>> {
    Ok(match method {
        Method::DirectTail => Box::new(DirectTail::new(sum)?),
        Method::IteratedIntegral => Box::new(IteratedIntegral::new(sum)?),
        _ => Box::new(EulerMaclaurin::new(sum)?),
    })
}

/// The methods to choose among, each with its first plan.
fn candidates<'a>(
    sum: &'a Convergent,
    goal: Goal<'a>,
    optional: f64,
) -> Result<Vec<Candidate<'a>>> {
    let options = goal.options;
    let prepare = |method| {
        let mut candidate =
            Candidate { prover: prover(method, sum)?, goal, optional, runs: 0, plan: None };
        candidate.replan();
        Ok(candidate)
    };
    if let Some(method) = options.method.filter(|&method| method != Method::Automatic) {
        return Ok(vec![prepare(method)?]);
    }
    // Whoever sets R or K asks for the paper's methods.
    let has_orders = [options.start_r, options.max_r, options.start_k, options.max_k]
        .iter()
        .any(Option::is_some);
    let mut found: Vec<_> = if has_orders {
        Vec::new()
    } else {
        prepare(Method::IteratedIntegral).into_iter().collect()
    };
    if found
        .first()
        .and_then(Candidate::rank)
        .is_some_and(|rank| rank < (false, NOT_WORTH_CHOOSING))
        && options.max_n.is_none()
    {
        return Ok(found);
    }
    match (prepare(Method::DirectTail), prepare(Method::EulerMaclaurin)) {
        (Err(_), Err(error)) if found.is_empty() => return Err(error),
        both => found.extend([both.0, both.1].into_iter().flatten()),
    }
    Ok(found)
}

/// A method, with what its runs so far have taught.
struct Candidate<'a> {
    prover: Box<dyn Prover + 'a>,
    goal: Goal<'a>,
    /// Bits of the goal that only serve the safety digits.
    optional: f64,
    runs: u32,
    /// The next run, if there is to be one.
    plan: Option<Plan>,
}

impl Candidate<'_> {
    fn replan(&mut self) {
        self.plan = self.prover.plan(self.goal);
        if self.falls_short() && self.goal.options.max_n.is_none() {
            // The digits themselves may still be within reach.
            let modest = Goal { accuracy: self.goal.accuracy - self.optional, ..self.goal };
            if let Some(plan) =
                self.prover.plan(modest).filter(|plan| plan.accuracy >= modest.accuracy)
            {
                (self.goal, self.optional, self.plan) = (modest, 0.0, Some(plan));
            }
        }
    }

    fn falls_short(&self) -> bool {
        self.plan.is_none_or(|plan| plan.accuracy < self.goal.accuracy)
    }

    /// Plans that reach the goal come first, by cost; then the others, by accuracy.
    fn rank(&self) -> Option<(bool, f64)> {
        let plan = self.plan.filter(|plan| plan.memory <= limits::MEMORY_BYTES)?;
        Some(if self.falls_short() { (true, -plan.accuracy) } else { (false, plan.cost) })
    }

    /// Raises the goal by what the last run lacked of the radius `wanted`.
    fn learn(&mut self, last: &Enclosure, wanted: Mag) {
        let (truncation, round_off) = (last.truncation, last.value.radius());
        let at_maximum = self.falls_short();
        let wanted = if at_maximum { wanted.max(truncation.shl(-4)) } else { wanted }.shl(-1);
        let lack = |error: Mag, so_far: f64| {
            let bits = error.log2() - wanted.log2();
            if bits.is_finite() && !wanted.is_zero() { bits + 6.0 } else { so_far }
        };
        let more_precision = round_off > wanted;
        if more_precision {
            self.goal.precision += lack(round_off, self.goal.precision as f64).min(1e9) as usize;
        }
        if truncation > wanted && !at_maximum {
            self.goal.accuracy = last.plan.accuracy + lack(truncation, self.goal.accuracy);
        }
        self.runs += 1;
        if self.runs == ATTEMPTS || at_maximum && !more_precision {
            self.plan = None
        } else {
            self.replan()
        }
    }
}

/// The radii at which the work is done.
struct Target {
    digits: u64,
    safety: u64,
}

impl Target {
    /// The radius that `enclosure` would need, or `None` if it is good enough.
    fn missed_by(&self, enclosure: &Enclosure) -> Option<Mag> {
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

/// Whether some point of the ball rounds to other digits than its center does.
fn rounding_is_open(ball: &Ball, digits: u64) -> bool {
    let rounded = Rounded::to_digits(ball, digits);
    ball.excludes_zero() && rounded.offset + ball.radius() * ten_to(-rounded.place) >= Mag::pow2(-1)
}

pub fn prove(sum: &Convergent, options: &Options, watch: &mut Watch<'_>) -> Result<Outcome> {
    let target =
        Target { digits: options.requested_digits(), safety: options.safety_digits.unwrap_or(2) };
    let bits = |digits: u64| digits as f64 * LOG2_10;
    let precision = bits(target.digits + options.guard_digits.unwrap_or(5)) as usize + 8;
    let goal = Goal { accuracy: bits(target.digits + target.safety) + 3.0, precision, options };
    let mut candidates = candidates(sum, goal, bits(target.safety))?;
    let mut reaching = candidates.iter().filter(|candidate| !candidate.falls_short()).peekable();
    if reaching.peek().is_some() && reaching.all(|candidate| candidate.rank().is_none()) {
        return Err(refusal(&candidates, options));
    }

    let mut best: Option<Outcome> = None;
    let mut first_choice = None;
    let mut polished = false;
    loop {
        let ranked =
            candidates.iter_mut().filter_map(|candidate| Some((candidate.rank()?, candidate)));
        let Some((_, candidate)) =
            ranked.min_by(|a, b| a.0.0.cmp(&b.0.0).then(a.0.1.total_cmp(&b.0.1)))
        else {
            break;
        };
        let Some(plan) = candidate.plan else { break };
        if polished
            && (candidate.falls_short()
                || best
                    .as_ref()
                    .is_some_and(|best| plan.cost > 3.0 * best.enclosure.plan.cost + 1e7))
        {
            break;
        }
        watch.begin(plan.cost);
        let enclosure = candidate.prover.run(plan, candidate.goal, watch)?;
        let method = candidate.prover.method();
        let selection = match options.method.unwrap_or_default() {
            Method::Automatic if *first_choice.get_or_insert(method) == method => {
                Selection::Automatic
            }
            Method::Automatic => Selection::Fallback,
            _ => Selection::Explicit,
        };
        let mut wanted = target.missed_by(&enclosure);
        if wanted.is_none() && !polished && rounding_is_open(&enclosure.ball(), target.digits) {
            // The digits are proved to one unit; one cheap further run usually settles the last.
            polished = true;
            wanted = Some(enclosure.radius().shl(-30));
        } else if polished {
            wanted = None;
        }
        if let Some(wanted) = wanted {
            candidate.learn(&enclosure, wanted);
        }
        if enclosure.radius() < best.as_ref().map_or(Mag::INFINITY, |best| best.enclosure.radius())
        {
            let limit = limit_of(&enclosure, options, candidate.prover.obstacle());
            best = Some(Outcome { enclosure, method, selection, limit });
        }
        if wanted.is_none() {
            break;
        }
    }
    best.ok_or_else(|| refusal(&candidates, options))
}

/// The limit to blame, should this enclosure turn out too wide.
fn limit_of(enclosure: &Enclosure, options: &Options, obstacle: Option<String>) -> Limit {
    let plan = enclosure.plan;
    let maxima = [
        ("MaxN", Some(plan.n), options.max_n),
        ("MaxK", plan.k, options.max_k),
        ("MaxR", plan.r, options.max_r),
    ];
    let reached: Vec<_> = maxima
        .into_iter()
        .filter_map(|(name, used, max)| (used? >= max?).then_some((name, max?)))
        .collect();
    let obstacle = obstacle.map_or(String::new(), |sentence| format!(" {sentence}"));
    let (name, message) = if enclosure.value.radius() > enclosure.truncation {
        ("precision", "Cancellation used up the working precision that could be afforded.".into())
    } else if let Some((name, _)) = reached.first() {
        let list = reached
            .iter()
            .map(|(name, max)| format!("{name} = {max}"))
            .collect::<Vec<_>>()
            .join(" and ");
        (*name, format!("The work ended at {list}.{obstacle} A higher maximum gives more digits."))
    } else {
        let n = plan.n;
        (
            "MaxN",
            format!(
                "The digits need a cutoff beyond MaxN, so the work ended at N = {n}.{obstacle} Set a higher MaxN to go further."
            ),
        )
    };
    Limit { name: name.into(), message }
}

/// Why no ball at all was proved.
fn refusal(candidates: &[Candidate<'_>], options: &Options) -> Error {
    let memories = candidates.iter().filter_map(|candidate| Some(candidate.plan?.memory));
    if let Some(memory) = memories.filter(|&memory| memory > limits::MEMORY_BYTES).reduce(f64::min)
    {
        return Error::limit(format!(
            "This would need about {:.1} GB of memory; the limit is 1 GB. Ask for fewer digits.",
            memory / 1e9
        ));
    }
    let maxima = [("MaxN", options.max_n), ("MaxR", options.max_r), ("MaxK", options.max_k)];
    let set: Vec<_> =
        maxima.into_iter().filter_map(|(name, max)| Some(format!("{name} = {}", max?))).collect();
    let within = if set.is_empty() { "the default MaxN".into() } else { set.join(" and ") };
    let obstacle = candidates.iter().find_map(|candidate| candidate.prover.obstacle());
    Error::limit(format!(
        "No radius can be proved within {within}. {}",
        obstacle.unwrap_or_else(|| "Raise the maximum.".into())
    ))
}
