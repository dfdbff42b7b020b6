//! Thompson's construction of an NFA from a regular tree, from the last state to the first.

use super::{Nfa, State, StateId};
use crate::tree::{Direction, Kind, Node, Repeat};

impl Nfa {
    /// The NFA of a regular node.
    pub fn from_regular(node: &Node) -> Self {
        let mut nfa = Self { states: vec![State::Match], start: StateId(0) };
        nfa.start = nfa.node(node, nfa.start);
        nfa
    }
}

impl Thompson for Nfa {
    fn direction(&self) -> Direction {
        Direction::Forward
    }

    fn add(&mut self, state: State) -> StateId {
        self.states.push(state);
        StateId(self.states.len() as u32 - 1)
    }

    fn replace(&mut self, id: StateId, state: State) {
        self.states[id.index()] = state;
    }

    fn node(&mut self, node: &Node, next: StateId) -> StateId {
        self.regular(node, next)
    }
}

/// The construction for the regular nodes, which the builder of memory automata extends.
pub(crate) trait Thompson {
    /// Which way the text is read.
    fn direction(&self) -> Direction;

    /// Adds a state.
    fn add(&mut self, state: State) -> StateId;

    /// Fills in a state that was added before its successors were known.
    fn replace(&mut self, id: StateId, state: State);

    /// The state that matches `node` and then goes on to `next`.
    fn node(&mut self, node: &Node, next: StateId) -> StateId;

    /// The same, if `node` itself is regular, whatever is inside it. Otherwise a dead end.
    fn regular(&mut self, node: &Node, next: StateId) -> StateId {
        match &node.kind {
            Kind::Empty => next,
            Kind::Set(set) => self.add(State::Consume(set.clone(), next)),
            Kind::Look(look) => self.add(State::Assert(look.clone(), next)),
            Kind::Concat(parts) => match self.direction() {
                Direction::Forward => parts.iter().rfold(next, |next, part| self.node(part, next)),
                Direction::Backward => parts.iter().fold(next, |next, part| self.node(part, next)),
            },
            Kind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.node(branch, next)).collect();
                self.add(State::Split(starts))
            }
            Kind::Repeat(repeat) => self.repeat(repeat, next),
            Kind::Group(_, body) if self.direction() == Direction::Backward => {
                self.node(body, next)
            }
            Kind::Group(group, body) => {
                let close = self.add(State::Close(*group, next));
                let body = self.node(body, close);
                self.add(State::Open(*group, body))
            }
            _ => self.add(State::Split(Vec::new())),
        }
    }

    /// A repeat that never ends with an extra empty iteration, as copies of its body.
    fn repeat(&mut self, repeat: &Repeat, next: StateId) -> StateId {
        let Repeat { ref body, mut min, mut max, greedy } = *repeat;
        // What consumes nothing gains nothing from a second iteration.
        if body.length().max == Some(0) {
            (min, max) = (min.min(1), Some(max.unwrap_or(1).min(1)));
        }
        let choice =
            |more: StateId| State::Split(if greedy { vec![more, next] } else { vec![next, more] });
        let mut start = next;
        if let Some(max) = max {
            for _ in min..max {
                let more = self.node(body, start);
                start = self.add(choice(more));
            }
        } else {
            let again = self.add(State::Split(Vec::new()));
            let first = self.node(body, again);
            self.replace(again, choice(first));
            start = match min {
                // If the loop began at `again`, an empty first iteration would come back to that
                // state, and an ε-closure drops a path that does.
                0 if body.is_nullable() => self.add(choice(first)),
                0 => again,
                _ => first,
            };
            min = min.saturating_sub(1);
        }
        (0..min).fold(start, |next, _| self.node(body, next))
    }
}
