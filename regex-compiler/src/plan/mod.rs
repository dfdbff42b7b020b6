//! Chooses how a pattern is searched.

use crate::memory::MemoryPlan;
use crate::nfa::Nfa;
use crate::prefilter::Starts;
use crate::simulation::Simulation;
use crate::tree::{Direction, Pattern, Preference};
use crate::tuning::Switch;
use crate::{Error, Options};

/// Which engine, prefilter and code shape a pattern gets.
#[derive(Debug)]
pub struct Plan {
    /// Where matches can start.
    pub starts: Starts,
    /// What matches them.
    pub engine: Engine,
}

/// The engines.
#[derive(Debug)]
pub enum Engine {
    /// The NFA, simulated.
    Simulation(Simulation),
    /// A memory automaton.
    Memory(MemoryPlan),
}

impl Plan {
    /// Builds the automata that suit `pattern`.
    pub fn choose(pattern: &Pattern, options: &Options) -> Result<Self, Error> {
        let needs_memory = pattern.root.first_irregular().is_some()
            || pattern.preference == Preference::Perl && pattern.root.has_empty_loop();
        let engine = if needs_memory || options.tuning.has(Switch::Memory) {
            Engine::Memory(MemoryPlan::new(pattern, options)?)
        } else {
            let nfa = Nfa::from_regular(&pattern.root, Direction::Forward);
            Engine::Simulation(Simulation::new(pattern, &nfa, options.tuning))
        };
        Ok(Self { starts: Starts::of(pattern, options.tuning), engine })
    }

    /// Calls `search` with an engine that follows this plan from tables, without generated code.
    #[cfg(feature = "interpret")]
    pub fn interpret<T>(
        &self,
        search: impl FnOnce(&dyn static_regex_runtime::engine::Engine) -> T,
    ) -> T {
        let starts = self.starts.to_runtime();
        match &self.engine {
            Engine::Simulation(simulation) => search(&simulation.to_runtime(starts)),
            Engine::Memory(memory) => search(&memory.to_runtime(starts)),
        }
    }
}
