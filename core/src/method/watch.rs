//! Progress reports and cancellation, paced by estimated work because the core has no clock.

use std::ops::ControlFlow;

use crate::error::{Error, ErrorKind, Result};
use crate::evaluation::Progress;

pub type Listener<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

/// Estimated nanoseconds between reports.
const INTERVAL: f64 = 5e6;

pub struct Watch<'a> {
    listener: Listener<'a>,
    attempt: u32,
    expected: f64,
    spent: f64,
    unreported: f64,
}

impl<'a> Watch<'a> {
    pub fn new(listener: Listener<'a>) -> Self {
        Watch { listener, attempt: 0, expected: 1.0, spent: 0.0, unreported: 0.0 }
    }

    /// Starts an attempt that is expected to cost this much.
    pub fn begin(&mut self, expected: f64) {
        self.attempt += 1;
        (self.expected, self.spent) = (expected.max(1.0), 0.0);
    }

    pub fn spend(&mut self, cost: f64) -> Result<()> {
        self.spent += cost;
        self.unreported += cost;
        if self.unreported < INTERVAL {
            return Ok(());
        }
        self.unreported = 0.0;
        // Work beyond the estimate approaches 1 instead of passing it.
        let share = self.spent / self.expected;
        let fraction = if share < 0.9 { share } else { 1.0 - 0.01 / (share - 0.8) };
        match (self.listener)(Progress { fraction, attempt: self.attempt.max(1) }) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => {
                Err(Error::new(ErrorKind::Cancelled, "The evaluation was cancelled."))
            }
        }
    }
}
