//! Gives each variable a memory, as a register allocator would.

use super::liveness::{Liveness, written};
use crate::automaton::Automaton;
use crate::nfa::VariableId;

/// Which variables share which memory.
#[derive(Clone, Debug)]
pub struct Memories {
    /// The memory of each variable.
    pub assigned: Vec<u32>,
    /// How many memories there are.
    pub count: u32,
    /// The most variables that are live at one state.
    pub active_variable_degree: usize,
}

impl Memories {
    /// Gives each variable the first memory that it may share, or one of its own.
    pub(super) fn allocate(automaton: &Automaton, liveness: &Liveness, share: bool) -> Self {
        if automaton.variables.is_empty() {
            return Self { assigned: Vec::new(), count: 0, active_variable_degree: 0 };
        }
        let mut conflicts: Vec<Vec<VariableId>> = vec![Vec::new(); automaton.variables.len()];
        // Of two variables that are live together, one was written while the other was live.
        for (write, next) in automaton.nfa.states.iter().filter_map(written) {
            if liveness.is_read(write, next) {
                for &(other, _) in &liveness.live[next.index()] {
                    conflicts[write.0.max(other).0 as usize].push(write.0.min(other));
                }
            }
        }
        let mut assigned: Vec<u32> = Vec::with_capacity(conflicts.len());
        for (variable, earlier) in (0..).zip(conflicts) {
            let memory_of = |other: &VariableId| assigned.get(other.0 as usize).copied();
            let mut taken: Vec<u32> = earlier.iter().filter_map(memory_of).collect();
            taken.sort_unstable();
            let free = taken.into_iter().fold(0, |free, taken| free + u32::from(taken == free));
            assigned.push(if share { free } else { variable });
        }
        let degrees = automaton.state_ids().map(|state| liveness.variables_at(state).len());
        Self {
            count: assigned.iter().max().map_or(0, |last| last + 1),
            active_variable_degree: degrees.max().unwrap_or(0),
            assigned,
        }
    }
}
