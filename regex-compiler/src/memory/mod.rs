//! Memory automata: NFAs whose edges can also define and recall variables, look around and call.
//!
//! A *configuration* is a state, an offset and the values of the live variables. A search that
//! visits each at most once is polynomial, and the exponent depends on how many variables are live
//! together, not on how many there are: `(a*)\1(b*)\2(c*)\3` needs one memory, as `(a*)\1` does.

mod cost;
mod liveness;
mod memories;

pub use cost::{Degree, WorstCase};
pub use liveness::{Liveness, Use, written};
pub use memories::Memories;

use crate::Error;
use crate::automaton::{Automaton, Form};
use crate::tree::{Kind, Node, Pattern};
use crate::tuning::{Switch, Tuning};

/// The automaton of a pattern that is not regular, and all that is known of its variables.
#[derive(Debug)]
pub struct MemoryAutomaton {
    /// The states and the variables.
    pub automaton: Automaton,
    /// The variables that matter at each state.
    pub liveness: Liveness,
    /// Where the variables are kept.
    pub memories: Memories,
    /// What a search may cost.
    pub worst_case: WorstCase,
}

impl MemoryAutomaton {
    /// Builds the automaton.
    pub fn new(pattern: &Pattern, form: Form, tuning: Tuning) -> Result<Self, Error> {
        let automaton = Automaton::build(pattern, false, form, tuning)?;
        let liveness = Liveness::of(&automaton).ok_or_else(|| too_many_variables(pattern))?;
        let memories =
            Memories::allocate(&automaton, &liveness, !tuning.has(Switch::NoSharedMemories));
        let worst_case = WorstCase::of(&automaton, &liveness);
        Ok(Self { automaton, liveness, memories, worst_case })
    }

    /// Refuses `pattern`, whose automaton this is, unless its search is linear.
    pub fn require_linear(&self, pattern: &Pattern) -> Result<(), Error> {
        if self.worst_case.time == Degree(1) {
            return Ok(());
        }
        let first =
            |test: fn(&Kind) -> bool| pattern.root.descendants().find(|node| test(&node.kind));
        let culprit: &Node = first(|kind| matches!(kind, Kind::Backref(_)))
            .or_else(|| first(|kind| matches!(kind, Kind::Call(_))))
            .or_else(|| pattern.root.first_irregular())
            .unwrap_or(&pattern.root);
        let name = culprit.kind.irregular_name().unwrap_or("this pattern");
        let message = format!("{name} may make the search take {} steps", self.worst_case.time);
        let help = "rewrite it, or drop `require_linear` and cap the search with `Limits`";
        Err(Error::new(culprit.span, message, help))
    }
}

fn too_many_variables(pattern: &Pattern) -> Error {
    let message = "too many groups are referred to across too much of this pattern";
    Error::new(pattern.root.span, message, "refer to fewer groups, or split the pattern")
}
