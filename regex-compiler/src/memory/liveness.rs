//! Liveness analysis: which variables matter at each state.
//!
//! A variable is *wanted* at a state if some path from there reads it before defining it anew, and
//! *live* if it may also be set there. In `(a*)\1(b)?\2` the second is wanted from the start, since
//! a path skips its group, but the two are never live together.

use static_regex_format::bytecode::LivePart;

use crate::automaton::Automaton;
use crate::nfa::{Irregular, State, StateId, VariableId};

/// The most pairs of a state and a variable that is wanted there.
pub const MAX_WANTED: usize = 1_000_000;

/// A part of a variable.
pub type Use = (VariableId, LivePart);

/// The variables that matter on entering each state, in order.
#[derive(Clone, Debug)]
pub struct Liveness {
    /// Those that some path reads before it writes them.
    pub wanted: Vec<Vec<Use>>,
    /// Those of them that may be set.
    pub live: Vec<Vec<Use>>,
}

/// The states that touch one variable.
#[derive(Clone, Default)]
struct Accesses {
    recalls: Vec<StateId>,
    tests: Vec<StateId>,
    /// What follows each state that writes its value.
    after_writes: Vec<StateId>,
    /// The definitions that start from its `Begin`, each with its variable and what follows.
    ends: Vec<(StateId, VariableId, StateId)>,
}

impl Liveness {
    /// The liveness in `automaton`, unless it would list more than [`MAX_WANTED`] uses.
    pub(super) fn of(automaton: &Automaton) -> Option<Self> {
        let nothing = vec![Vec::new(); automaton.scopes.len()];
        let mut liveness = Self { wanted: nothing.clone(), live: nothing };
        if automaton.variables.is_empty() {
            return Some(liveness);
        }
        let mut walker = Walker::new(automaton);
        let accesses = accesses(automaton);
        for (variable, accesses) in (0..).map(VariableId).zip(&accesses) {
            for (part, reads) in
                [(LivePart::Value, &accesses.recalls), (LivePart::Presence, &accesses.tests)]
            {
                walker.spread_back((variable, part), reads.clone(), &mut liveness.wanted)?;
                walker.spread_forward((variable, part), &accesses.after_writes, &mut liveness);
            }
        }
        // A definition needs its `Begin` only if the value is read.
        for (begun, accesses) in (0..).map(VariableId).zip(&accesses) {
            let needed = accesses.ends.iter().filter(|&&(_, variable, next)| {
                liveness.wanted[next.index()].contains(&(variable, LivePart::Value))
            });
            let (used, ends) = ((begun, LivePart::Begun), needed.map(|end| end.0).collect());
            for state in walker.spread_back(used, ends, &mut liveness.wanted)? {
                liveness.live[state.index()].push(used);
            }
        }
        Some(liveness)
    }

    /// Whether a write to `part` of `variable` can be read, given the state after it.
    pub fn is_read(&self, (variable, part): Use, next: StateId) -> bool {
        let overlaps = |other: LivePart| (other == LivePart::Begun) == (part == LivePart::Begun);
        self.wanted[next.index()].iter().any(|used| used.0 == variable && overlaps(used.1))
    }

    /// The variables of which any part is live at `state`.
    pub fn variables_at(&self, state: StateId) -> Vec<VariableId> {
        let mut variables: Vec<VariableId> =
            self.live[state.index()].iter().map(|it| it.0).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }
}

/// The part of a variable that `state` writes, and the state after it.
pub fn written(state: &State) -> Option<(Use, StateId)> {
    match *state {
        State::Irregular(Irregular::Begin(variable, next)) => {
            Some(((variable, LivePart::Begun), next))
        }
        State::Irregular(Irregular::Define { variable, next, .. })
        | State::Irregular(Irregular::Forget(variable, next)) => {
            Some(((variable, LivePart::Value), next))
        }
        _ => None,
    }
}

fn accesses(automaton: &Automaton) -> Vec<Accesses> {
    let mut all = vec![Accesses::default(); automaton.variables.len()];
    for id in automaton.state_ids() {
        let State::Irregular(state) = &automaton.nfa[id] else { continue };
        match *state {
            Irregular::Recall(variable, ..) => all[variable.0 as usize].recalls.push(id),
            Irregular::IfSet(variable, ..) => all[variable.0 as usize].tests.push(id),
            Irregular::Forget(variable, next) => all[variable.0 as usize].after_writes.push(next),
            Irregular::Define { variable, begun, next } => {
                all[variable.0 as usize].after_writes.push(next);
                all[begun.0 as usize].ends.push((id, variable, next));
            }
            _ => {}
        }
    }
    all
}

/// Follows one use at a time, so a state has it exactly if it is the last in the state's list.
struct Walker<'a> {
    automaton: &'a Automaton,
    successors: Vec<Vec<StateId>>,
    predecessors: Vec<Vec<StateId>>,
    budget: usize,
}

impl<'a> Walker<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        let successors: Vec<_> = automaton.nfa.states.iter().map(State::successors).collect();
        let mut predecessors = vec![Vec::new(); successors.len()];
        for (id, successors) in automaton.state_ids().zip(&successors) {
            successors.iter().for_each(|successor| predecessors[successor.index()].push(id));
        }
        Self { automaton, successors, predecessors, budget: MAX_WANTED }
    }

    /// Marks the states from `reads` back to the writes, and lists them.
    fn spread_back(
        &mut self,
        used: Use,
        mut reads: Vec<StateId>,
        wanted: &mut [Vec<Use>],
    ) -> Option<Vec<StateId>> {
        let write =
            (used.0, if used.1 == LivePart::Begun { LivePart::Begun } else { LivePart::Value });
        reads.iter().for_each(|read| wanted[read.index()].push(used));
        let mut done = 0;
        while let Some(state) = reads.get(done) {
            for &before in &self.predecessors[state.index()] {
                let writes = written(&self.automaton.nfa[before]).is_some_and(|it| it.0 == write);
                if !writes && wanted[before.index()].last() != Some(&used) {
                    wanted[before.index()].push(used);
                    reads.push(before);
                }
            }
            done += 1;
            self.budget = self.budget.checked_sub(1)?;
        }
        Some(reads)
    }

    /// Marks the states that want `used` and that a path from a write reaches.
    fn spread_forward(&self, used: Use, after_writes: &[StateId], liveness: &mut Liveness) {
        let mut pending = after_writes.to_vec();
        while let Some(state) = pending.pop() {
            let live = &mut liveness.live[state.index()];
            if liveness.wanted[state.index()].last() == Some(&used) && live.last() != Some(&used) {
                live.push(used);
                pending.extend(&self.successors[state.index()]);
            }
        }
    }
}
