//! Tables for the engines that run an NFA without determinising it.

#[cfg(feature = "interpret")]
mod interpret;
pub mod parallel;
mod posix;
mod program;

use static_regex_runtime::engine::simulation::{self as runtime, STACK_WORDS};

use crate::encode::SetTable;
use crate::nfa::Nfa;
use crate::tree::{Pattern, Preference};
use crate::tuning::{Switch, Tuning};
use parallel::Parallel;
use program::Program;

/// The tables that simulate an NFA.
#[derive(Debug)]
pub struct Simulation {
    sets: Vec<u8>,
    threads: Program,
    posix: Option<Program>,
    /// The position automaton, if there is one. Threads then run only where it would be slower.
    pub parallel: Option<Box<Parallel>>,
}

impl Simulation {
    /// Lays out `nfa`, the forward NFA of the regular `pattern`.
    pub fn new(pattern: &Pattern, nfa: &Nfa, tuning: Tuning) -> Self {
        let mut sets = SetTable::default();
        let threads = Program::from_nfa(pattern, nfa, &mut sets);
        let posix = (pattern.preference == Preference::Longest && pattern.group_count() > 1)
            .then(|| posix::program(pattern, &mut sets));
        let parallel = (!tuning.has(Switch::NoBitParallel)).then(|| Parallel::new(pattern, nfa));
        Self { sets: sets.bytes, threads, posix, parallel: parallel.flatten().map(Box::new) }
    }

    /// Whether the working memory is too large for the stack.
    pub fn needs_alloc(&self) -> bool {
        let posix_words = self.posix().map_or(0, |posix| posix.least_posix_words());
        self.threads().least_thread_words().max(posix_words) > STACK_WORDS
    }

    /// What this is, in one line.
    pub fn describe(&self) -> String {
        let groups = if self.posix.is_some() { ", POSIX groups in a backward pass" } else { "" };
        let threads = self.threads().threads;
        match &self.parallel {
            Some(parallel) => format!("{}{groups}", parallel.describe()),
            None if self.needs_alloc() => {
                format!("NFA simulation by up to {threads} threads on the heap{groups}")
            }
            None => format!("NFA simulation by up to {threads} threads on the stack{groups}"),
        }
    }

    /// The program that threads run.
    pub fn threads(&self) -> runtime::Program<'_> {
        self.threads.to_runtime(&self.sets)
    }

    /// The program that finds groups by POSIX's rules, if they apply.
    pub fn posix(&self) -> Option<runtime::Program<'_>> {
        self.posix.as_ref().map(|posix| posix.to_runtime(&self.sets))
    }
}
