//! Tables for the engines that run an NFA without determinising it.

mod posix;
mod program;

use static_regex_runtime::engine::simulation::{self as runtime, STACK_WORDS};

use crate::encode::SetTable;
use crate::nfa::Nfa;
use crate::tree::{Pattern, Preference};
use crate::tuning::Tuning;
use program::Program;

/// The tables that simulate an NFA.
#[derive(Debug)]
pub struct Simulation {
    sets: Vec<u8>,
    threads: Program,
    posix: Option<Program>,
}

impl Simulation {
    /// Lays out `nfa`, the forward NFA of the regular `pattern`.
    pub fn new(pattern: &Pattern, nfa: &Nfa, _: Tuning) -> Self {
        let mut sets = SetTable::default();
        let threads = Program::from_nfa(pattern, nfa, &mut sets);
        let posix = (pattern.preference == Preference::Longest && pattern.group_count() > 1)
            .then(|| posix::program(pattern, &mut sets));
        Self { sets: sets.bytes, threads, posix }
    }

    /// Whether the working memory is too large for the stack.
    pub fn needs_alloc(&self) -> bool {
        let posix_words = self.posix().map_or(0, |posix| posix.least_posix_words());
        self.threads().least_thread_words().max(posix_words) > STACK_WORDS
    }

    /// What this is, in one line.
    pub fn describe(&self) -> String {
        let groups = if self.posix.is_some() { ", POSIX groups in a backward pass" } else { "" };
        let memory = if self.needs_alloc() { "heap" } else { "stack" };
        format!(
            "NFA simulation with up to {} threads on the {memory}{groups}",
            self.threads().threads
        )
    }

    /// The program that threads run.
    pub fn threads(&self) -> runtime::Program<'_> {
        self.threads.to_runtime(&self.sets)
    }

    /// The program that finds groups by POSIX's rules, if they apply.
    pub fn posix(&self) -> Option<runtime::Program<'_>> {
        self.posix.as_ref().map(|posix| posix.to_runtime(&self.sets))
    }

    /// An engine that runs this from tables.
    #[cfg(feature = "interpret")]
    pub fn to_runtime<'a>(
        &'a self,
        starts: static_regex_runtime::engine::Starts<'a>,
    ) -> impl static_regex_runtime::engine::Engine + runtime::Groups + 'a {
        runtime::Simulator { starts, program: self.threads(), posix: self.posix() }
    }
}
