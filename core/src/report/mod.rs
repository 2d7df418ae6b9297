//! From a ball to the printed result.

pub mod certificate;
mod display;
mod printed;

use crate::ball::{Ball, Mag};
use crate::decimal::{self, Rounded};
use crate::engine::is_zero_as_far_as_asked;
use crate::evaluation::{Certificate, ErrorBudget, Evaluation, Limit, Split, Status};
use crate::method::{Enclosure, Plan, crude_sum};
use crate::options::{Method, Options};
use printed::Printed;

/// Significant digits that a machine number can hold.
const MACHINE_DIGITS: u64 = 15;

/// How the method came to be used.
#[derive(Clone, Copy)]
pub enum Selection {
    Explicit,
    Automatic,
    Fallback,
}

impl Selection {
    pub fn first_choice(options: &Options) -> Selection {
        if options.method.unwrap_or_default() == Method::Automatic {
            Selection::Automatic
        } else {
            Selection::Explicit
        }
    }
}

/// The best ball of an evaluation.
pub struct Outcome {
    pub enclosure: Enclosure,
    pub method: Method,
    pub selection: Selection,
    /// What ended the work, if the ball is wider than was asked for.
    pub limit: Option<Limit>,
}

impl Outcome {
    /// For a sum with a zero color.
    pub fn zero(options: &Options) -> Outcome {
        let enclosure = Enclosure {
            value: Ball::ZERO,
            truncation: Mag::ZERO,
            largest_term: Mag::ZERO,
            prefix: None,
            plan: Plan::default(),
        };
        let method = options
            .method
            .filter(|&method| method != Method::Automatic)
            .unwrap_or(Method::DirectTail);
        Outcome { enclosure, method, selection: Selection::first_choice(options), limit: None }
    }

    /// For a value with no bound on its error.
    pub fn crude(value: Ball) -> Outcome {
        let plan = Plan {
            n: crude_sum::TERMS,
            precision: f64::MANTISSA_DIGITS as usize,
            ..Plan::default()
        };
        let enclosure = Enclosure {
            value,
            truncation: Mag::INFINITY,
            largest_term: Mag::ZERO,
            prefix: None,
            plan,
        };
        Outcome { enclosure, method: Method::CrudeSum, selection: Selection::Explicit, limit: None }
    }
}

/// Projection onto the real axis moves the center no farther from a real value.
fn projected(ball: &Ball, certificate: &Certificate) -> Ball {
    if certificate.real { ball.re() } else { ball.clone() }
}

/// The result for a proved ball. `certificate` still lacks the split and the error budget.
pub fn proved(outcome: &Outcome, mut certificate: Certificate, options: &Options) -> Evaluation {
    let (enclosure, digits) = (&outcome.enclosure, options.requested_digits());
    let ball = projected(&enclosure.ball(), &certificate);
    let (status, printed) = if ball.is_zero() {
        (Status::Certified, Printed { digits, ..Printed::zero(&ball) })
    } else if !ball.excludes_zero() && is_zero_as_far_as_asked(enclosure, digits) {
        (Status::ContainsZero, Printed::zero(&ball))
    } else {
        let printed = Printed::new(&ball, digits);
        (if printed.digits == digits { Status::Certified } else { Status::Partial }, printed)
    };
    certificate.split = enclosure.prefix.as_ref().map(|prefix| {
        let show = |ball: &Ball| {
            if ball.excludes_zero() {
                decimal::approximate(&projected(ball, &certificate), digits.min(10))
            } else {
                "0".into()
            }
        };
        Split {
            prefix: show(prefix),
            tail: show(&enclosure.value.sub(prefix, enclosure.plan.precision)),
        }
    });
    certificate.error_budget = Some(ErrorBudget {
        truncation: decimal::upper(enclosure.truncation),
        round_off: decimal::upper(enclosure.value.radius()),
        printing: decimal::upper(printed.error),
    });
    Evaluation {
        status,
        radius: Some(decimal::upper(printed.radius)),
        limit: (status == Status::Partial)
            .then(|| outcome.limit.clone().unwrap_or_else(Limit::precision)),
        ..unproved(&printed.rounded, printed.digits, certificate, options)
    }
}

pub fn uncertified(outcome: &Outcome, certificate: Certificate, options: &Options) -> Evaluation {
    let digits = options.requested_digits().min(MACHINE_DIGITS);
    let rounded = Rounded::to_digits(&projected(&outcome.enclosure.value, &certificate), digits);
    unproved(&rounded, digits, certificate, options)
}

/// A result that claims nothing yet.
fn unproved(
    rounded: &Rounded,
    digits: u64,
    certificate: Certificate,
    options: &Options,
) -> Evaluation {
    let ((re, im), wanted) = (rounded.spelled(), options.return_certification_data);
    Evaluation {
        status: Status::Uncertified,
        re,
        im,
        radius: None,
        digits,
        method: certificate.selected_method,
        limit: None,
        certificate: (wanted != Some(false)).then_some(certificate),
        finding: None,
        shows_certificate: wanted == Some(true),
    }
}
