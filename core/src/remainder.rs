//! The name of every remainder term, as docs/mathematics.md calls it.
//!
//! Each term passes through [`Remainder::of`] on its way into a radius. Test builds can drop one
//! term there, and src/soundness/ checks that each such loss gives a ball that misses its value.

use crate::ball::Mag;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remainder {
    ExpSeries,
    LogSeries,
    LetterCauchy,
    Truncation,
    ProductDropped,
    ProductLeft,
    ProductRight,
    StarSummand,
    TailCarried,
    TailPoisson,
    TailLastTerm,
    TailAtCutoff,
    DirectGeometric,
    DirectGrowth,
    DirectPower,
    DirectStar,
    MajorantBelow,
    MajorantAbove,
    MajorantGap,
    MajorantArgument,
    Printing,
}

#[cfg(test)]
thread_local!(pub static DROPPED: std::cell::Cell<Option<Remainder>> = const { std::cell::Cell::new(None) });

impl Remainder {
    /// A term that is added to a bound.
    #[inline]
    pub fn of(self, term: Mag) -> Mag {
        if self.is_dropped() { Mag::ZERO } else { term }
    }

    /// A factor by which a bound grows.
    #[inline]
    pub fn factor(self, factor: Mag) -> Mag {
        if self.is_dropped() { Mag::ONE } else { factor }
    }

    #[cfg(test)]
    fn is_dropped(self) -> bool {
        DROPPED.get() == Some(self)
    }

    #[cfg(not(test))]
    #[allow(clippy::unused_self, reason = "only test builds drop a term")]
    fn is_dropped(self) -> bool {
        false
    }
}
