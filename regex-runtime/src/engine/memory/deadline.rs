//! Ends the memo's turn early where it is of no use.
//!
//! A turn has the steps for many passes over the stretch that plain backtracking got lost in, because
//! one attempt may need them all. But in `(\w+) .*?\1` each start has a value of its own, and so no
//! attempt meets what another has visited. That shows soon after the first long attempt.

use crate::engine::{Budget, Stop};

/// An attempt is long if it takes this share of the turn: half a visit for each byte of the stretch.
const LONG_ATTEMPTS_PER_TURN: i64 = 64;

/// After one, the memo must be hit within a share of as many visits, and a few more.
const GRACE_SHARE: u64 = 8;
const MIN_GRACE: u64 = 64;

/// Watches a search until the memo is first hit.
#[derive(Debug)]
pub enum HitDeadline {
    /// No attempt has been long: one of `long` visits. The one under way has made `visits`.
    Waiting { long: u64, visits: u64 },
    /// One has, and so many visits are left.
    Running(u64),
    /// The memo keeps its turn.
    Lifted,
}

impl HitDeadline {
    /// That of a search in the turn that `budget` has granted.
    pub fn new(budget: &Budget) -> Self {
        Self::Waiting { long: (budget.turn_cost() / LONG_ATTEMPTS_PER_TURN) as u64, visits: 0 }
    }

    #[inline]
    pub fn begin_attempt(&mut self) {
        match self {
            Self::Waiting { long, visits } if *visits > *long => {
                *self = Self::Running(*visits / GRACE_SHARE + MIN_GRACE)
            }
            Self::Waiting { visits, .. } => *visits = 0,
            _ => {}
        }
    }

    /// Counts a visit, unless the turn is over.
    #[inline]
    pub fn visit(&mut self) -> Result<(), Stop> {
        match self {
            Self::Waiting { visits, .. } => *visits += 1,
            Self::Running(left) => *left = left.checked_sub(1).ok_or(Stop)?,
            Self::Lifted => {}
        }
        Ok(())
    }
}
