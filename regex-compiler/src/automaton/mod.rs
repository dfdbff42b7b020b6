//! The automaton that a program or generated backtracking code follows: an NFA with runs, counters
//! and memories, and what its construction knows that its edges do not show.

mod build;
mod lookahead;
mod runs;

use static_regex_format::bytecode::Region;

pub use build::Form;
pub use lookahead::Ahead;
pub use runs::may_hold_inside;

use crate::nfa::{Irregular, MarkId, Nfa, State, StateId};
use crate::tree::{GroupId, Set, SubroutineId};

/// Bytecode counts the branches of a split in one byte.
const MAX_BRANCHES: usize = u8::MAX as usize;

/// An NFA or a memory automaton.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The states. If built from a pattern, each comes after those that it leads to other than by
    /// looping back, and no split has more than two branches.
    pub nfa: Nfa,
    /// What encloses each state.
    pub scopes: Vec<Scope>,
    /// How many edges lead to each state, counting the start as one.
    pub arrivals: Vec<u32>,
    /// What must come next in the text at each state.
    pub ahead: Vec<Ahead>,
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
    /// Whether that may call itself.
    pub is_recursive: bool,
    /// How many atomic groups and lookarounds enclose it.
    pub tries: u32,
    /// How many marks enclose it.
    pub marks: u32,
    /// How many of those, the innermost, belong to loops of its own region.
    pub loops: u32,
    /// The outermost loop of its own region, by a number that no other has.
    pub cycle: Option<u32>,
    /// How many values the counters of the enclosing loops can have together.
    pub counts: u32,
    /// How many subexpressions are open whose ends POSIX's rules compare.
    pub depth: u32,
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

/// What a backreference or a conditional reads.
#[derive(Clone, Debug)]
pub struct Variable {
    /// The groups that define it.
    pub groups: Vec<GroupId>,
    /// Whether recalling it may match nothing.
    pub may_be_empty: bool,
    /// The most bytes of its value, if there is a bound.
    pub longest: Option<usize>,
    /// Sets such that a value that is not empty starts with a member of one, if they are known.
    pub first_sets: Option<Vec<Set>>,
}

impl Scope {
    /// The scope of a state that nothing encloses but its subroutine, if it has one.
    pub fn outermost(subroutine: Option<SubroutineId>) -> Self {
        Self {
            region: if subroutine.is_some() { Region::Subroutine } else { Region::Pattern },
            subroutine,
            is_recursive: false,
            tries: 0,
            marks: 0,
            loops: 0,
            cycle: None,
            counts: 1,
            depth: 0,
            target: None,
        }
    }
}

impl Automaton {
    /// The automaton of a plain `nfa`, of which nothing more is known. It can only be simulated.
    pub fn of_nfa(mut nfa: Nfa) -> Self {
        // A split that is too wide hands its last branches on to a new one.
        let mut index = 0;
        while index < nfa.states.len() {
            let rest = StateId(nfa.states.len() as u32);
            match &mut nfa.states[index] {
                State::Split(branches) if branches.len() > MAX_BRANCHES => {
                    let later = branches.split_off(MAX_BRANCHES - 1);
                    branches.push(rest);
                    nfa.states.push(State::Split(later));
                }
                _ => index += 1,
            }
        }
        let scopes = vec![Scope::outermost(None); nfa.states.len()];
        Self::new(nfa, scopes, Vec::new(), false)
    }

    /// An automaton with no lookahead yet.
    fn new(nfa: Nfa, scopes: Vec<Scope>, variables: Vec<Variable>, looks_far_back: bool) -> Self {
        let mut arrivals = vec![0; nfa.states.len()];
        arrivals[nfa.start.index()] = 1;
        for state in &nfa.states {
            state.for_each_successor(&mut |next| arrivals[next.0 as usize] += 1);
        }
        Self {
            ahead: vec![Ahead::ANY; nfa.states.len()],
            nfa,
            scopes,
            arrivals,
            variables,
            looks_far_back,
        }
    }

    /// What follows the `Commit` of a `Try`, and whether that is back at the `Try`'s offset.
    pub fn after_commit(&self, commit: StateId) -> (StateId, bool) {
        match self.nfa[commit] {
            State::Irregular(Irregular::Commit { rewind, next }) => (next, rewind),
            _ => unreachable!("a try ends in a commit"),
        }
    }

    /// Every state's number.
    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.nfa.states.len() as u32).map(StateId)
    }

    /// How many marks are in use at once.
    pub fn mark_count(&self) -> u32 {
        self.scopes.iter().map(|scope| scope.marks).max().unwrap_or(0)
    }
}
