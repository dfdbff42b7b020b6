//! Ends the memo's turn early where it is never *hit*: where no configuration comes up twice.
//!
//! A turn has the steps for many passes over the text that plain backtracking was stuck in, because
//! one attempt may need them all. But in `(\w+) .*?\1` each start has a value of its own, and so no
//! attempt meets what another has visited. So after the first long attempt, the memo has only a few
//! more visits in which to be hit.

use crate::engine::{Budget, Stop};

/// An attempt is long if a turn has the steps for no more than this many like it. That is about one
/// visit for every two bytes of the text that the turn covers.
const LONG_ATTEMPTS_PER_TURN: i64 = 64;

/// After a long attempt of `n` visits, the memo must be hit within `n / GRACE_SHARE + MIN_GRACE`
/// more.
const GRACE_SHARE: u64 = 8;
const MIN_GRACE: u64 = 64;

/// How soon the memo must be hit to keep its turn.
#[derive(Debug)]
pub enum HitDeadline {
    /// No attempt has made more than `long` visits yet. The one under way has made `visits`.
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
