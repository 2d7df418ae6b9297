//! The parts of a certificate that describe the sum and the method.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;

use super::{Report, Selection};
use crate::evaluation::{Certificate, LevelTest};
use crate::exact::Number;
use crate::method::Plan;
use crate::options::Method;
use crate::sum::{Chain, Letter};

impl Report<'_> {
    fn letters(&self) -> impl Iterator<Item = &Letter> {
        self.sum.levels.iter().flat_map(|level| &level.letters)
    }

    fn coefficient_domain(&self) -> &'static str {
        let coefficients = || self.letters().flat_map(|letter| &letter.base.0);
        if !coefficients().all(Number::is_real) {
            "complex"
        } else if coefficients().all(|c| c.sign().is_ok_and(Ordering::is_ge)) {
            "positive"
        } else {
            "real"
        }
    }

    fn branch(&self, method: Method, plan: Plan) -> String {
        let Some(checked) = self.checked else { return "a zero color makes every term 0".into() };
        let chain = if self.sum.chain == Chain::Strict { "strict" } else { "star" };
        let colors = match () {
            () if checked.levels.iter().all(|level| level.cumulative.is_one()) => "no colors",
            () if checked.levels.iter().any(|level| level.cumulative.on_unit_circle) => {
                "colors on the unit circle"
            }
            () => "colors inside the unit circle",
        };
        let bases = match () {
            () if self.letters().any(|letter| letter.base.degree() > 1) => "polynomial",
            () if self.letters().all(|letter| letter.base.0[0].is_plainly_zero()) => "power",
            () => "affine",
        };
        let tail = match method {
            Method::DirectTail => "absolute bound on the tail",
            Method::CrudeSum => "tail ignored",
            Method::IteratedIntegral => "iterated integral in geometric series",
            _ => "Euler–Maclaurin expansion of the outer tails",
        };
        let descent = plan.descent.map_or(String::new(), |descent| {
            format!(
                " at the index 2^{}, carried down to N in {} blocks",
                descent.log_start, descent.blocks
            )
        });
        format!("{chain} chain, {colors}, {bases} bases: {tail}{descent}")
    }

    fn convergence(&self) -> Vec<LevelTest> {
        let levels = self.checked.iter().flat_map(|sum| &sum.levels).map(|level| &level.cumulative);
        let test = |(cumulative, level): (&crate::check::Cumulative, usize)| LevelTest {
            level,
            color_product: cumulative.color.to_string(),
            on_unit_circle: cumulative.on_unit_circle,
            exponent_sum: cumulative.exponent.re().to_string(),
            repeats: cumulative.repeats,
            statement: cumulative.statement.clone(),
        };
        levels.zip(1..).map(test).collect()
    }

    /// A certificate without the split and the error budget.
    pub(super) fn certificate(
        &self,
        method: Method,
        selection: Selection,
        plan: Plan,
    ) -> Certificate {
        let levels = &self.sum.levels;
        Certificate {
            n: plan.n,
            r: plan.r,
            k: plan.k,
            depth: levels.len(),
            chain: self.sum.chain,
            requested_digits: self.options.requested_digits(),
            working_precision: (plan.precision as f64 * LOG10_2) as u64,
            branch: self.branch(method, plan),
            certification: match method {
                Method::CrudeSum => "Not certified: neither the tail nor round-off is bounded.",
                _ => "The radius is a proved bound on truncation, round-off and the conversion to decimal.",
            }
            .into(),
            selected_method: method,
            method_selection: match selection {
                Selection::Explicit => "explicit",
                Selection::Automatic => "automatic",
                Selection::Fallback => "fallback",
            }
            .into(),
            level_letter_counts: levels.iter().map(|level| level.letters.len()).collect(),
            degrees: levels.iter().map(|level| level.letters.iter().map(|letter| letter.base.degree()).collect()).collect(),
            coefficient_domain: self.coefficient_domain().into(),
            coefficient_convention: "increasing powers of n".into(),
            real: self.is_real(),
            convergence: self.convergence(),
            split: None,
            error_budget: None,
        }
    }
}
