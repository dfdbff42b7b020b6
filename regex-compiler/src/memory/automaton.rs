//! An NFA with memories, and what its construction knows that its edges do not show.

use static_regex_runtime::engine::memory::Region;

use crate::alphabet::Classifier;
use crate::hash::Map;
use crate::layout::Anchored;
use crate::nfa::{MarkId, Nfa, StateId};
use crate::tree::{Direction, GroupId, Set, SubroutineId};

/// A memory automaton.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The states. No split has more than two branches.
    pub nfa: Nfa,
    /// What encloses each state.
    pub scopes: Vec<Scope>,
    /// The repeats of one set, each by its first state.
    pub runs: Map<StateId, Run>,
    /// The parts that code runs as DFAs, each by its first state.
    pub regular_parts: Map<StateId, RegularPart>,
    /// The variables.
    pub variables: Vec<Variable>,
    /// Whether a lookbehind may go back any distance.
    pub looks_far_back: bool,
}

/// What encloses a state.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    /// Where the paths from the state end.
    pub region: Region,
    /// The subroutine that it belongs to.
    pub subroutine: Option<SubroutineId>,
    /// How many atomic groups and lookarounds enclose it.
    pub tries: u32,
    /// How many marks enclose it.
    pub marks: u32,
    /// How many of those, the innermost, belong to loops of its own region.
    pub loops: u32,
    /// Where its region must end, if that is a lookbehind that is read forwards.
    pub target: Option<Target>,
}

/// The offset at which a lookbehind must end.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// The mark that holds it.
    pub mark: MarkId,
    /// Whether it is always within a fixed distance.
    pub is_near: bool,
}

/// A repeat of one set, which code can read in one scan.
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
    /// Which way the text is read.
    pub direction: Direction,
    /// The state after the repeat.
    pub next: StateId,
}

/// A regular part without groups, of which only the first end matters.
#[derive(Clone, Debug)]
pub struct RegularPart {
    /// Its DFA.
    pub matcher: Anchored,
    /// The symbols that the DFA reads.
    pub classifier: Classifier,
    /// The commit or the match after it.
    pub next: StateId,
}

/// What a backreference or a conditional reads.
#[derive(Clone, Debug)]
pub struct Variable {
    /// The groups that define it.
    pub groups: Vec<GroupId>,
    /// Whether recalling it may match nothing.
    pub may_be_empty: bool,
    /// The most bytes of its value, if there is a bound.
    pub longest: Option<usize>,
    /// The sets of which its value starts with a member, if they are known.
    pub leaders: Option<Vec<Set>>,
}

impl Scope {
    /// The scope of a state that nothing encloses but its subroutine, if it has one.
    pub(super) fn outermost(subroutine: Option<SubroutineId>) -> Self {
        let region = if subroutine.is_some() { Region::Subroutine } else { Region::Pattern };
        Self { region, subroutine, tries: 0, marks: 0, loops: 0, target: None }
    }
}

impl Automaton {
    /// Every state's number.
    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.nfa.states.len() as u32).map(StateId)
    }

    /// How many marks are in use at once.
    pub fn mark_count(&self) -> u32 {
        self.scopes.iter().map(|scope| scope.marks).max().unwrap_or(0)
    }
}
