//! The plan of a set of patterns, of which a search asks only which ones match.
//!
//! Each pattern gets an engine of its own, and a table of literals tells which are worth running.

mod dispatch;
mod trim;

use static_regex_format::MAX_PATTERNS_WITHOUT_ALLOC;

pub use dispatch::Dispatch;

use super::Plan;
use crate::Options;
use crate::language::Refusal;
use crate::tree::Pattern;
use crate::tuning::Switch;

/// In a larger set, a pattern that has literals is run too seldom to be worth a DFA.
const MAX_PATTERNS_WITH_DFAS: usize = 32;

/// The searches that answer for a set.
#[derive(Debug)]
pub struct SetPlan {
    /// The plan of each pattern.
    pub members: Vec<Plan>,
    /// Their literals, if enough of them have some.
    pub dispatch: Option<Dispatch>,
}

impl SetPlan {
    /// Builds the automata that suit `patterns`.
    pub fn choose(patterns: &[Pattern], options: &Options) -> Result<Self, Refusal> {
        let trimmed = |pattern: &Pattern| {
            trim::of(pattern, options.tuning).unwrap_or_else(|| pattern.clone())
        };
        let patterns: Vec<Pattern> = patterns.iter().map(trimmed).collect();
        let dispatch =
            (!options.tuning.has(Switch::NoDispatch)).then(|| Dispatch::of(&patterns)).flatten();
        let seldom_run =
            Options { tuning: options.tuning.with(Switch::Bytecode), ..options.clone() };
        let plan = |(index, pattern): (usize, &Pattern)| {
            let has_literals =
                dispatch.as_ref().is_some_and(|dispatch| dispatch.has_literals[index]);
            let options = if has_literals && patterns.len() > MAX_PATTERNS_WITH_DFAS {
                &seldom_run
            } else {
                options
            };
            Plan::choose(pattern, options).map_err(|error| Refusal { operand: Some(index), error })
        };
        Ok(Self {
            members: patterns.iter().enumerate().map(plan).collect::<Result<_, _>>()?,
            dispatch,
        })
    }

    /// What it is about the set that needs an allocator, if anything.
    pub fn needs_alloc(&self) -> Option<String> {
        if self.members.len() > MAX_PATTERNS_WITHOUT_ALLOC {
            return Some(format!("a set of more than {MAX_PATTERNS_WITHOUT_ALLOC} patterns"));
        }
        self.members.iter().find_map(Plan::needs_alloc)
    }
}
