//! The cells in which a path of a memory automaton keeps its marks and its memories.

use static_regex_format::bytecode::{cell, memory};

use crate::memory::{Liveness, Memories, MemoryAutomaton, WorstCase};
use crate::nfa::{MarkId, VariableId};

/// Where an automaton keeps what it remembers.
#[derive(Clone, Copy, Debug)]
pub struct MemoryLayout<'a> {
    /// The variables that matter at each state.
    pub liveness: &'a Liveness,
    /// Which share a memory.
    pub memories: &'a Memories,
    /// What a search may cost, and where it remembers configurations.
    pub worst_case: &'a WorstCase,
    first_memory: u32,
}

impl<'a> MemoryLayout<'a> {
    /// The layout for `memory`.
    pub fn new(memory: &'a MemoryAutomaton) -> Self {
        let MemoryAutomaton { automaton, liveness, memories, worst_case } = memory;
        Self { liveness, memories, worst_case, first_memory: cell::MARKS + automaton.mark_count() }
    }

    /// How many joins, offsets in a key and cells there are.
    pub(super) fn measures(self) -> (u32, u32, u32) {
        let joins = self.worst_case.joins.iter().filter(|&&is_join| is_join).count() as u32;
        (joins, self.worst_case.offsets, self.first_memory + memory::CELLS * self.memories.count)
    }

    /// The first cell of the memory that holds `variable`.
    pub(super) fn memory(self, variable: VariableId) -> u32 {
        self.first_memory + memory::CELLS * self.memories.assigned[variable.0 as usize]
    }
}

/// The cell of `mark`.
pub fn mark(mark: MarkId) -> u32 {
    cell::MARKS + mark.0
}
