//! From a ball to the printed result.

mod certificate;
mod display;
mod printed;

use num_complex::Complex64;

use crate::ball::{Ball, Mag};
use crate::check::Convergent;
use crate::decimal::{self, Rounded};
use crate::engine::is_zero_as_far_as_asked;
use crate::evaluation::{Certificate, ErrorBudget, Evaluation, Limit, Split, Status};
use crate::method::{Enclosure, Plan, crude_sum};
use crate::options::{Method, Options};
use crate::sum::Sum;
use printed::Printed;

/// How the method came to be used.
#[derive(Clone, Copy)]
pub enum Selection {
    Explicit,
    Automatic,
    Fallback,
}

/// The best ball of an evaluation.
pub struct Outcome {
    pub enclosure: Enclosure,
    pub method: Method,
    pub selection: Selection,
    /// What ended the work, if the ball is wider than was asked for.
    pub limit: Option<Limit>,
}

/// The request that a result answers.
pub struct Report<'a> {
    pub sum: &'a Sum,
    /// `None` when a zero color makes the sum 0.
    pub checked: Option<&'a Convergent>,
    pub options: &'a Options,
}

/// Significant digits that a machine number can hold.
const MACHINE_DIGITS: u64 = 15;

impl Report<'_> {
    fn is_real(&self) -> bool {
        self.checked.is_none_or(|sum| sum.real)
    }

    /// Projection onto the real axis moves the center no farther from a real value.
    fn projected(&self, ball: &Ball) -> Ball {
        if self.is_real() { ball.re() } else { ball.clone() }
    }

    pub fn proved(&self, outcome: &Outcome) -> Evaluation {
        let Outcome { enclosure, method, selection, limit } = outcome;
        let digits = self.options.requested_digits();
        let ball = self.projected(&enclosure.ball());
        let (status, printed) = if ball.is_zero() {
            (Status::Certified, Printed { digits, ..Printed::zero(&ball) })
        } else if !ball.excludes_zero() && is_zero_as_far_as_asked(enclosure, digits) {
            (Status::ContainsZero, Printed::zero(&ball))
        } else {
            let printed = Printed::new(&ball, digits);
            (if printed.digits == digits { Status::Certified } else { Status::Partial }, printed)
        };
        let split = enclosure.prefix.as_ref().map(|prefix| {
            let tail = enclosure.value.sub(prefix, enclosure.plan.precision);
            let show = |ball: &Ball| {
                if ball.excludes_zero() {
                    decimal::approximate(&self.projected(ball), digits.min(10))
                } else {
                    "0".into()
                }
            };
            Split { prefix: show(prefix), tail: show(&tail) }
        });
        let budget = ErrorBudget {
            truncation: decimal::upper(enclosure.truncation),
            round_off: decimal::upper(enclosure.value.radius()),
            printing: decimal::upper(printed.error),
        };
        let certificate = Certificate {
            split,
            error_budget: Some(budget),
            ..self.certificate(*method, *selection, enclosure.plan)
        };
        Evaluation {
            status,
            radius: Some(decimal::upper(printed.radius)),
            limit: limit.clone().filter(|_| status == Status::Partial),
            ..self.evaluation(printed.rounded.spelled(), printed.digits, certificate)
        }
    }

    pub fn exact_zero(&self) -> Evaluation {
        let (method, selection) = match self.options.method.unwrap_or_default() {
            Method::CrudeSum => return self.uncertified(Complex64::ZERO),
            Method::Automatic => (Method::DirectTail, Selection::Automatic),
            method => (method, Selection::Explicit),
        };
        let enclosure = Enclosure {
            value: Ball::ZERO,
            truncation: Mag::ZERO,
            largest_term: Mag::ZERO,
            prefix: None,
            plan: Plan::default(),
        };
        self.proved(&Outcome { enclosure, method, selection, limit: None })
    }

    pub fn uncertified(&self, value: Complex64) -> Evaluation {
        let digits = self.options.requested_digits().min(MACHINE_DIGITS);
        let rounded = Rounded::to_digits(&self.projected(&Ball::near(value)), digits);
        let plan = Plan {
            n: crude_sum::TERMS,
            precision: f64::MANTISSA_DIGITS as usize,
            ..Plan::default()
        };
        self.evaluation(
            rounded.spelled(),
            digits,
            self.certificate(Method::CrudeSum, Selection::Explicit, plan),
        )
    }

    /// A result that claims nothing yet.
    fn evaluation(
        &self,
        (re, im): (String, String),
        digits: u64,
        certificate: Certificate,
    ) -> Evaluation {
        let wanted = self.options.return_certification_data;
        Evaluation {
            status: Status::Uncertified,
            re,
            im,
            radius: None,
            digits,
            method: certificate.selected_method,
            limit: None,
            certificate: (wanted != Some(false)).then_some(certificate),
            shows_certificate: wanted == Some(true),
        }
    }
}
