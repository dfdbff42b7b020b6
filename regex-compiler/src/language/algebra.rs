//! The subset, product and reversal constructions. One budget of table cells bounds them all together.

use std::hash::Hash;

use super::operands::Operands;
use super::{Expression, Refusal, is_final, start};
use crate::Error;
use crate::alphabet::Symbol;
use crate::dfa::minimize::minimize;
use crate::dfa::{
    Accept, Action, ActionId, Dfa, DfaBudget, MatchKind, Request, StateId, Transition, determinize,
};
use crate::hash::Interner;
use crate::nfa::Nfa;
use crate::tree::Span;

/// The cells of all the tables that one expression makes. Unoptimised, making and minimising this
/// many takes about a second.
const MAX_CELLS: usize = 1_500_000;
/// What a state costs besides its row, in cells.
const STATE_COST: usize = 16;
/// The steps of the subset constructions, which the operands share equally.
const MAX_SUBSET_WORK: usize = 12_000_000;

/// The one action of these DFAs. Action 0 does nothing, and state 0 is dead.
const ACCEPT: ActionId = ActionId(1);

/// Builds the automata of one expression.
pub struct Algebra<'a> {
    operands: &'a Operands,
    columns: usize,
    cells_left: usize,
    /// Whether a construction stops at its first accepting state. Its DFA then has the shortest strings
    /// of the language, which is all that a counterexample needs.
    pub stops_at_shortest: bool,
}

impl<'a> Algebra<'a> {
    pub fn new(operands: &'a Operands) -> Self {
        let columns = operands.alphabet.edge() + 1;
        Self { operands, columns, cells_left: MAX_CELLS, stops_at_shortest: false }
    }

    /// The minimal DFA of `expression`.
    pub fn evaluate(&mut self, expression: &Expression) -> Result<Dfa, Refusal> {
        let dfa = match expression {
            Expression::Operand(index) => self.subsets(*index)?,
            Expression::Binary(operator, sides) => {
                let (left, right) = (self.evaluate(&sides[0])?, self.evaluate(&sides[1])?);
                self.product(&|ours, theirs| operator.keeps(ours, theirs), &left, &right)?
            }
            Expression::Not(inner) => {
                let everything = self.explore(true, |_| true, |_, _| (true, 0))?;
                let inner = self.evaluate(inner)?;
                self.product(&|any, excluded| any && !excluded, &everything, &inner)?
            }
            Expression::Reverse(inner) => {
                let inner = self.evaluate(inner)?;
                self.reverse(&inner)?
            }
        };
        Ok(minimize(dfa))
    }

    /// The subset construction for one pattern.
    pub fn subsets(&mut self, index: usize) -> Result<Dfa, Refusal> {
        let Operands { trees, alphabet } = self.operands;
        let nfa = Nfa::from_regular(&trees[index]);
        let state_cost = self.columns + STATE_COST;
        let budget =
            DfaBudget { states: self.cells_left / state_cost, work: MAX_SUBSET_WORK / trees.len() };
        let mut dfa = determinize(&nfa, alphabet, Request::new(MatchKind::Longest, budget))
            .ok_or_else(|| too_large(Some(index), trees[index].span))?;
        self.spend(dfa.state_count() * state_cost)?;
        // Only whole strings count: accept at the end of the text alone, and start at its start alone.
        for row in dfa.transitions.chunks_mut(self.columns) {
            row[..self.columns - 1].iter_mut().for_each(|cell| cell.action = ActionId(0));
        }
        dfa.starts = vec![start(&dfa); self.columns];
        Ok(dfa)
    }

    /// The states of `dfa` that its start leads to.
    #[cfg(feature = "interpret")]
    pub fn reachable(&mut self, dfa: &Dfa) -> Result<Dfa, Refusal> {
        self.explore(
            start(dfa).0,
            |&state| is_final(dfa, StateId(state)),
            |&state, symbol| (dfa.row(StateId(state))[symbol].next.0, 0),
        )
    }

    /// Runs two automata side by side. `keeps` is told which of them accept, and must not keep what
    /// neither does.
    pub fn product(
        &mut self,
        keeps: &dyn Fn(bool, bool) -> bool,
        left: &Dfa,
        right: &Dfa,
    ) -> Result<Dfa, Refusal> {
        let (needs_left, needs_right) = (!keeps(false, true), !keeps(true, false));
        // A pair that can never accept is dead at once, rather than explored and trimmed.
        let pair = |left: StateId, right: StateId| match (left.0, right.0) {
            (0, _) if needs_left => (0, 0),
            (_, 0) if needs_right => (0, 0),
            pair => pair,
        };
        let accepts = |&(ours, theirs): &(u32, u32)| {
            keeps(is_final(left, StateId(ours)), is_final(right, StateId(theirs)))
        };
        let next = |dfa: &Dfa, state: u32, symbol: Symbol| {
            dfa.transitions[state as usize * dfa.columns + symbol].next
        };
        self.explore(pair(start(left), start(right)), accepts, |&(ours, theirs), symbol| {
            (pair(next(left, ours, symbol), next(right, theirs, symbol)), 0)
        })
    }

    /// The subset construction on `dfa` with its edges turned round. Each state is the set of `dfa`'s
    /// states from which the text so far, backwards, is accepted.
    fn reverse(&mut self, dfa: &Dfa) -> Result<Dfa, Refusal> {
        let columns = self.columns;
        let mut sources: Vec<Vec<u32>> = vec![Vec::new(); dfa.transitions.len()];
        for (cell, transition) in dfa.transitions.iter().enumerate() {
            if transition.next != StateId::DEAD {
                let turned = transition.next.index() * columns + cell % columns;
                sources[turned].push((cell / columns) as u32);
            }
        }
        let finals = dfa.live_states().filter(|&state| is_final(dfa, state));
        let step = |states: &Vec<u32>, symbol: Symbol| {
            let mut before: Vec<u32> = Vec::new();
            for &state in states {
                before.extend_from_slice(&sources[state as usize * columns + symbol]);
            }
            before.sort_unstable();
            // A rough measure, in cells, of gathering, sorting and hashing the set.
            let cost = (states.len() + 3 * before.len()) / 4;
            (before, cost)
        };
        let accepts = |states: &Vec<u32>| states.contains(&start(dfa).0);
        self.explore(finals.map(|state| state.0).collect(), accepts, step)
    }

    /// The automaton whose states are the keys that `step` reaches from `first`. The default key is
    /// the dead state. A step also says how many cells it costs besides its own.
    fn explore<Key: Clone + Default + Eq + Hash>(
        &mut self,
        first: Key,
        accepts: impl Fn(&Key) -> bool,
        step: impl Fn(&Key, Symbol) -> (Key, usize),
    ) -> Result<Dfa, Refusal> {
        let (columns, dead, mut keys) = (self.columns, Key::default(), Interner::default());
        keys.intern(&dead);
        let starts = vec![StateId(keys.intern(&first)); columns];
        let mut transitions = vec![Transition::FAIL; columns];
        let mut is_stopped = false;
        while let Some(key) = keys.values.get(transitions.len() / columns).cloned() {
            let action = if accepts(&key) { ACCEPT } else { ActionId(0) };
            // The order is breadth-first, so every state this near the start is already known.
            is_stopped |= self.stops_at_shortest && action == ACCEPT;
            if is_stopped {
                transitions.resize(transitions.len() + columns - 1, Transition::FAIL);
            } else {
                self.spend(STATE_COST)?;
                for symbol in 0..columns - 1 {
                    let (next, cost) = step(&key, symbol);
                    let next = if next == dead { 0 } else { keys.intern(&next) };
                    self.spend(cost + if next == 0 { 1 } else { 2 })?;
                    transitions.push(Transition { next: StateId(next), ..Transition::FAIL });
                }
            }
            transitions.push(Transition { action, ..Transition::FAIL });
        }
        let accept = Some(Accept { tags: Vec::new() });
        let actions = vec![Action::default(), Action { accept, moves: Vec::new() }];
        Ok(Dfa { columns, transitions, starts, actions, registers: 0 })
    }

    fn spend(&mut self, cells: usize) -> Result<(), Refusal> {
        if cells > self.cells_left {
            return Err(too_large(None, Span::default()));
        }
        self.cells_left -= cells;
        Ok(())
    }
}

/// The refusal of one pattern's automaton or, with no `operand`, of the result's.
pub fn too_large(operand: Option<usize>, span: Span) -> Refusal {
    let what = if operand.is_some() { "this pattern" } else { "the result" };
    let message = format!("the automaton of {what} is too large");
    let help = "use smaller counts in repeats: each character that must be remembered, as in \
                `.*a.{20}`, doubles the states";
    Refusal { operand, error: Error::new(span, message, help) }
}
