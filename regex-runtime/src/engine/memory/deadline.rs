//! Ends the memo's turn early where its *hits*, the configurations that come up again, do not pay for it.
//!
//! A turn has the steps for many passes over the text that plain backtracking was stuck in, because
//! one attempt may need them all. But in `(\w+) .*?\1` each start has a value of its own, and so no
//! attempt meets what another has visited. So after the first long attempt, the memo has only a few
//! more visits than its hits earn.

use crate::engine::{Budget, Stop};

/// An attempt is long if a turn has the steps for no more than this many like it. That is about one
/// visit for every two bytes of the text that the turn covers.
const LONG_ATTEMPTS_PER_TURN: i64 = 64;

/// A long attempt of `n` visits is followed by `n / GRACE_SHARE + MIN_GRACE` more.
const GRACE_SHARE: i64 = 8;
const MIN_GRACE: i64 = 64;

/// How soon the memo must pay to keep its turn.
#[derive(Debug)]
pub enum HitDeadline {
    /// No attempt has left more than `long` visits unpaid yet. The one under way has made `visits`, and
    /// its hits have paid for `paid`.
    Waiting { long: i64, visits: i64, paid: i64 },
    /// One has, and so many visits are left.
    Running(i64),
    /// The memo keeps its turn.
    Lifted,
}

impl HitDeadline {
    /// That of a search in the turn that `budget` has granted.
    pub fn new(budget: &Budget) -> Self {
        Self::Waiting { long: budget.turn_cost() / LONG_ATTEMPTS_PER_TURN, visits: 0, paid: 0 }
    }

    #[inline]
    pub fn begin_attempt(&mut self) {
        match self {
            Self::Waiting { long, visits, paid } if *visits - *paid > *long => {
                *self = Self::Running(*visits / GRACE_SHARE + MIN_GRACE)
            }
            Self::Waiting { visits, paid, .. } => (*visits, *paid) = (0, 0),
            Self::Running(_) | Self::Lifted => {}
        }
    }

    /// Counts a visit, unless the turn is over.
    #[inline]
    pub fn visit(&mut self) -> Result<(), Stop> {
        match self {
            Self::Waiting { visits, .. } => *visits += 1,
            Self::Running(..=0) => return Err(Stop),
            Self::Running(left) => *left -= 1,
            Self::Lifted => {}
        }
        Ok(())
    }

    /// Counts a hit that pays for so many `visits`.
    #[inline]
    pub fn pay_for(&mut self, visits: i64) {
        if let Self::Waiting { paid: credit, .. } | Self::Running(credit) = self {
            *credit += visits;
        }
    }
}
