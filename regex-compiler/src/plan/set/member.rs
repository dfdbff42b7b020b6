//! A pattern of a set that has an engine of its own.

use crate::Options;
use crate::language::Refusal;
use crate::plan::Plan;
use crate::tree::Pattern;

/// The plan of one pattern of a set.
#[derive(Debug)]
pub struct Member {
    /// Its index in the set.
    pub index: usize,
    /// How it is searched.
    pub plan: Plan,
}

impl Member {
    /// Plans the one of `patterns` at `index`.
    pub fn new(index: usize, patterns: &[Pattern], options: &Options) -> Result<Self, Refusal> {
        let plan = Plan::choose(&patterns[index], options)
            .map_err(|error| Refusal { operand: Some(index), error })?;
        Ok(Self { index, plan })
    }
}
