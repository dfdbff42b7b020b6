//! The plan of a pattern that is not regular.

use super::code;
use super::regular::forced_allowance;
use crate::automaton::Form;
use crate::control::Control;
use crate::memory::MemoryAutomaton;
use crate::prefilter::Prefilter;
use crate::program::{MemoryLayout, Program};
use crate::tree::{Pattern, Preference};
use crate::{Error, Options};

/// The usual [`MemoryPlan::first_allowance`]. Most searches end sooner, and never set up a memo.
const FIRST_ALLOWANCE: u32 = 1024;

/// The automata of a pattern that is not regular.
#[derive(Debug)]
pub struct MemoryPlan {
    /// The automaton.
    pub memory: MemoryAutomaton,
    /// The same as bytecode.
    pub program: Program,
    /// The plan of its code, unless it runs as bytecode alone.
    pub control: Option<Control>,
    /// The program that ranks matches by POSIX's rules, if the longest wins.
    pub ranking: Option<Program>,
    /// The steps that plain backtracking may take before the memo first has a turn.
    pub first_allowance: u32,
}

impl MemoryPlan {
    pub(super) fn new(
        pattern: &Pattern,
        prefilter: &Prefilter,
        options: &Options,
    ) -> Result<Self, Error> {
        let tuning = options.tuning;
        let build = |form: Form| {
            let memory = MemoryAutomaton::new(pattern, form, tuning)?;
            let layout = MemoryLayout::new(&memory);
            let program = Program::new(&memory.automaton, pattern, form, Some(layout), options);
            Ok::<_, Error>((memory, program))
        };
        let (memory, program) = build(Form::Searching)?;
        if options.require_linear {
            memory.require_linear(pattern)?;
        }
        let ranking = (pattern.preference == Preference::Longest)
            .then(|| build(Form::Ranking))
            .transpose()?;

        // A backreference is often quadratic in each line, so it is worth code behind any
        // prefilter.
        let is_busy = prefilter.is_pinned
            || !prefilter.is_selective()
            || !memory.automaton.variables.is_empty();
        let control = code::control(&memory, pattern, code::max_states(is_busy, options), options);
        let first_allowance = forced_allowance(tuning).unwrap_or(FIRST_ALLOWANCE);
        Ok(Self {
            memory,
            program,
            control,
            ranking: ranking.map(|(_, program)| program),
            first_allowance,
        })
    }
}
