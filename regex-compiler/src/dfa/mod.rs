//! Deterministic automata: the subset construction and minimisation.
//!
//! Whether a match ends at an offset can depend on the next character, as with `\b`. So it is
//! *transitions* that accept and record groups, at the offset before their symbol, and the end of
//! the text is a symbol too. `a+\b`, with `w` for any other word character:
//!
//! ```text
//!        a    w    other     end
//! →1     2    -    -         -
//!  2     2    -    accept    accept
//! ```

mod closure;
mod context;
mod determinize;
pub mod epsilon;
pub mod minimize;
mod registers;
mod tags;

pub use closure::MatchKind;
pub use determinize::{DfaBudget, Request, determinize, determinize_with_work};
pub use registers::{Move, Register, Source};
pub use tags::{Base, Slot, Tags};

use crate::alphabet::Symbol;

/// A row of a DFA's table.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct StateId(pub u32);

/// An index into [`Dfa::actions`].
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct ActionId(pub u32);

/// What a state does on a symbol.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Transition {
    /// The state after the symbol. It is always dead after the end of the text.
    pub next: StateId,
    /// What happens before the symbol.
    pub action: ActionId,
}

/// What a transition does besides changing state: first `accept`, then `moves`.
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub struct Action {
    /// The match that ends here.
    pub accept: Option<Accept>,
    /// Assignments to registers, in order.
    pub moves: Vec<Move>,
}

/// A match.
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub struct Accept {
    /// Where the value of each tag is.
    pub tags: Vec<Source>,
}

/// A deterministic automaton. State 0 is dead and action 0 does nothing.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Dfa {
    /// How many symbols there are, the end of the text included.
    pub columns: usize,
    /// The table, row by row.
    pub transitions: Vec<Transition>,
    /// The start state, by the symbol on the other side of the start.
    pub starts: Vec<StateId>,
    /// What transitions do.
    pub actions: Vec<Action>,
    /// How many registers the actions use.
    pub registers: usize,
}

impl StateId {
    /// The state that never accepts.
    pub const DEAD: Self = Self(0);

    /// The position in a table that has an entry for each state.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Transition {
    /// The transition that does nothing and leads nowhere.
    pub const FAIL: Self = Self { next: StateId::DEAD, action: ActionId(0) };
}

impl Dfa {
    /// How many states there are, the dead one included.
    pub fn state_count(&self) -> usize {
        self.transitions.len() / self.columns
    }

    /// Every state but the dead one.
    pub fn live_states(&self) -> impl Iterator<Item = StateId> + use<> {
        (1..self.state_count() as u32).map(StateId)
    }

    /// The symbol of the end of the text.
    pub fn edge(&self) -> Symbol {
        self.columns - 1
    }

    /// The transitions of `state`, by symbol.
    pub fn row(&self, state: StateId) -> &[Transition] {
        &self.transitions[state.index() * self.columns..][..self.columns]
    }

    /// What `transition` does.
    pub fn action(&self, transition: Transition) -> &Action {
        &self.actions[transition.action.0 as usize]
    }

    /// Whether a match ends before the symbol of `transition`.
    pub fn accepts(&self, transition: Transition) -> bool {
        self.action(transition).accept.is_some()
    }

    /// In a lexer's DFA, the rule whose match ends before the symbol of `transition`.
    pub fn rule(&self, transition: Transition) -> Option<usize> {
        match self.action(transition).accept.as_ref()?.tags[..] {
            [Source::Rule(rule)] => Some(rule.into()),
            _ => None,
        }
    }

    /// For each state, whether some text leads from it to the dead one with no match on the way.
    pub fn can_fail(&self) -> Vec<bool> {
        let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); self.state_count()];
        for state in self.live_states() {
            for &transition in self.row(state) {
                let sources = &mut sources[transition.next.index()];
                if sources.last() != Some(&state) && !self.accepts(transition) {
                    sources.push(state);
                }
            }
        }
        let (mut can_fail, mut pending) = (vec![false; sources.len()], vec![StateId::DEAD]);
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut can_fail[state.index()], true) {
                pending.extend(&sources[state.index()]);
            }
        }
        can_fail
    }
}
