//! The ε-closure of a subset: every thread that is ready to read, in priority order.

use super::context::{Context, Contexts};
use super::tags::Tags;
use crate::nfa::{Nfa, State, StateId};

/// Which matches a DFA reports. Its last accepting transition is the match that is sought.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum MatchKind {
    /// The first in priority order.
    First,
    /// The longest, so that it accepts at the end of every match.
    Longest,
}

/// Which of a tag's values a thread has.
pub type Version = u32;

/// A DFA state, as the subset construction knows it.
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub struct Subset {
    /// The NFA states that the last symbol led to, the first preferred.
    pub kernel: Vec<u32>,
    /// A row of tag versions for each entry of the kernel.
    pub versions: Vec<Version>,
    /// The last symbol's context, or 0 if no test will ask.
    pub context: Context,
}

/// A path from a kernel state that reads nothing.
#[derive(Clone, Copy, Debug)]
pub struct Thread {
    pub state: StateId,
    /// The index in the kernel where the path began.
    pub origin: usize,
    /// A bit for each tag on the path.
    pub tags_set: u128,
}

/// A closure, and the buffers that computing one needs.
#[derive(Debug)]
pub struct Closure<'a> {
    nfa: &'a Nfa,
    goal: MatchKind,
    tags: Option<&'a Tags>,
    pending: Vec<Thread>,
    /// For each NFA state, the last round that reached it, and by which origin and tags.
    visits: Vec<(u32, usize, u128)>,
    round: u32,
    /// The threads that stand before a set.
    pub readers: Vec<Thread>,
    /// The first thread that matches.
    pub matched: Option<Thread>,
    /// Whether the result depended on the next symbol's context.
    pub met_test: bool,
    /// Whether two paths that differ in their groups have ever met.
    pub is_ambiguous: bool,
    /// How many NFA states have been visited in all.
    pub work: usize,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa, goal: MatchKind, tags: Option<&'a Tags>) -> Self {
        Self {
            nfa,
            goal,
            tags,
            pending: Vec::new(),
            visits: vec![(0, 0, 0); nfa.states.len()],
            round: 0,
            readers: Vec::new(),
            matched: None,
            met_test: false,
            is_ambiguous: false,
            work: 0,
        }
    }

    /// Computes the closure of `subset` before a symbol of context `next`. A match cuts off every
    /// thread that it would beat.
    pub fn compute(&mut self, subset: &Subset, contexts: &Contexts, next: Context) {
        self.round += 1;
        self.met_test = false;
        self.readers.clear();
        self.matched = None;
        for (origin, &state) in subset.kernel.iter().enumerate() {
            if self.goal == MatchKind::First && self.matched.is_some() {
                return;
            }
            self.pending.push(Thread { state: StateId(state), origin, tags_set: 0 });
            self.explore(contexts, subset.context, next);
        }
    }

    fn explore(&mut self, contexts: &Contexts, last: Context, next: Context) {
        while let Some(thread) = self.pending.pop() {
            self.work += 1;
            let index = thread.state.0 as usize;
            let visit = &mut self.visits[index];
            if visit.0 == self.round {
                self.is_ambiguous |= visit.1 != thread.origin || visit.2 != thread.tags_set;
                continue;
            }
            *visit = (self.round, thread.origin, thread.tags_set);
            match &self.nfa.states[index] {
                State::Consume(..) => self.readers.push(thread),
                State::Split(branches) => {
                    for &state in branches.iter().rev() {
                        self.pending.push(Thread { state, ..thread });
                    }
                }
                State::Assert(look, state) => {
                    self.met_test = true;
                    if contexts.holds(index, look.assertion, last, next) {
                        self.pending.push(Thread { state: *state, ..thread });
                    }
                }
                boundary @ (State::Open(group, state) | State::Close(group, state)) => {
                    let is_close = matches!(boundary, State::Close(..));
                    let tag = self.tags.and_then(|tags| tags.recorded(*group, is_close));
                    let tags_set = thread.tags_set | tag.map_or(0, |tag| 1 << tag);
                    self.pending.push(Thread { state: *state, tags_set, ..thread });
                }
                State::Match => {
                    self.matched = Some(thread);
                    if self.goal == MatchKind::First {
                        self.pending.clear();
                    }
                }
                State::Run(_) | State::Count(_) | State::Irregular(_) => {}
            }
        }
    }
}
