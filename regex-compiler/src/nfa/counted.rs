//! The states that stand for a counted repeat without copies of it.

use super::StateId;
use crate::tree::Set;

/// A repeat of one set.
#[derive(Clone, Debug)]
pub struct Run {
    /// What is repeated.
    pub set: Set,
    /// The fewest members.
    pub min: u32,
    /// The most members, if there is a bound.
    pub max: Option<u32>,
    /// Whether more are preferred to fewer.
    pub greedy: bool,
    /// The state after the repeat.
    pub next: StateId,
}

/// A step of a loop that takes `max` iterations at most. The counters of nested loops are the
/// digits of one number, each in the base of its `max`.
#[derive(Clone, Copy, Debug)]
pub enum Count {
    /// Adds a digit.
    Start {
        /// The most iterations.
        max: u32,
        /// The first state of the body.
        next: StateId,
    },
    /// Ends an iteration.
    Next {
        /// The fewest iterations.
        min: u32,
        /// The most.
        max: u32,
        /// Where to go while there are too few.
        body: StateId,
        /// Where to go while there may be more, unless the two bounds are one.
        choice: Option<StateId>,
        /// Where to go after the last.
        exit: StateId,
    },
    /// Drops the digit.
    End {
        /// The most iterations.
        max: u32,
        /// What follows the loop.
        next: StateId,
    },
}
