//! The plan of a regular pattern: a DFA if that is about as large as the pattern, and a program for
//! all else that it needs.

use std::ops::Range;

use static_regex_format::bytecode::{Flag, Header};

use super::code;
use super::dfa::{DfaBuilder, MaxArms, MinimalDfa};
use super::estimate::{Estimate, has_ambiguous_loop, unrolled_size};
use crate::automaton::Form;
use crate::control::Control;
use crate::dfa::{Dfa, DfaBudget, StateId};
use crate::memory::MemoryAutomaton;
use crate::options::Optimize;
use crate::prefilter::Prefilter;
use crate::program::Program;
use crate::tree::{Kind, Pattern, Preference};
use crate::tuning::{Switch, Tuning};
use crate::{Error, Options};

/// An attempt of up to this many bytes is cheap enough to repeat at every offset.
const SHORT_ATTEMPT: usize = 32;
/// The same behind a selective prefilter, which leaves few offsets.
const SHORT_RARE_ATTEMPT: usize = 256;

/// The steps that it takes to set up a simulation, besides two for each state.
const SIMULATION_SETUP: u32 = 1024;

/// The hit rates of a prefilter at which failed attempts take most of a search's time. Rarer ones
/// cost little, and where they are commoner most of them match.
const OFTEN_IN_VAIN: Range<f32> = 0.004..0.3;
/// The positions of a pattern that is too large to backtrack as code, and whose DFA may still fit.
const LARGE_PATTERN: Range<usize> = 65..400;

/// The most states of a table that takes no more bytes than a program would.
const MAX_COMPACT_STATES: usize = 12;

/// The budget for a DFA that is larger than its pattern, where backtracking would be slow.
const LARGE: DfaBudget = DfaBudget { states: 2000, work: 700_000 };

/// The automata of a regular pattern.
#[derive(Debug)]
pub struct RegularPlan {
    /// What makes the attempts. Without it, the program does.
    pub dfa: Option<MinimalDfa>,
    /// The NFA, unless the DFA is all that it takes.
    pub program: Option<Program>,
    /// The plan of code that backtracks in place of the program.
    pub code: Option<(MemoryAutomaton, Control)>,
    /// The program that finds the groups, if POSIX's rules decide them and the DFA does not.
    pub ranking: Option<Program>,
    /// The steps that attempts may waste before the program is simulated, unless they waste too
    /// few.
    pub first_allowance: Option<u32>,
    /// Whether the groups are found by a second pass over the match.
    pub has_second_pass: bool,
    /// Whether the DFA's one attempt is the whole search, and has entry points of its own.
    pub has_own_entry: bool,
}

impl RegularPlan {
    pub(super) fn new(
        pattern: &Pattern,
        prefilter: &Prefilter,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::with(dfa(pattern, prefilter, options), pattern, prefilter, options)
    }

    /// The plan in which `dfa` makes the attempts or, without one, a program.
    pub(super) fn with(
        dfa: Option<MinimalDfa>,
        pattern: &Pattern,
        prefilter: &Prefilter,
        options: &Options,
    ) -> Result<Self, Error> {
        let has_groups = pattern.group_count() > 1;
        let has_second_pass = has_groups && dfa.as_ref().is_some_and(|dfa| dfa.tags.is_none());
        let is_ranked = has_groups
            && pattern.preference == Preference::Longest
            && (has_second_pass || dfa.is_none());
        let is_forced = forced_allowance(options.tuning).is_some();
        let falls_back = dfa.as_ref().is_none_or(|dfa| {
            needs_fallback(prefilter, options.tuning)
                && (is_forced || !decides_promptly(&dfa.dfa, prefilter))
        });
        let build = |is_wanted: bool, form: Form| {
            is_wanted.then(|| Program::of_regular(pattern, form, options)).transpose()
        };
        let program = build(falls_back || has_second_pass && !is_ranked, Form::Searching)?;
        let first_allowance = program.as_ref().filter(|_| falls_back).map(|program| match dfa {
            None if !program.has(Flag::Backtracks) => 0,
            _ => first_allowance(program, options.tuning),
        });
        let has_own_entry = dfa.is_some()
            && prefilter.anchored
            && !has_second_pass
            && options.optimize == Optimize::Speed;
        let backtracks =
            dfa.is_none() && program.as_ref().is_some_and(|program| program.has(Flag::Backtracks));
        let code = backtracks.then(|| backtracking_code(pattern, prefilter, options)).flatten();
        Ok(Self {
            has_own_entry,
            code,
            dfa,
            program,
            ranking: build(is_ranked, Form::Ranking)?,
            first_allowance,
            has_second_pass,
        })
    }

    /// The programs that it has.
    pub(super) fn programs(&self) -> impl Iterator<Item = &Program> {
        self.program.iter().chain(&self.ranking)
    }
}

/// Whether attempts by a DFA could waste more than a constant for each byte.
pub(super) fn needs_fallback(prefilter: &Prefilter, tuning: Tuning) -> bool {
    let may_be_long = prefilter.length.max.is_none_or(|max| max > short_attempt(prefilter));
    !prefilter.anchored && (may_be_long || forced_allowance(tuning).is_some())
}

/// How many bytes each attempt may read in vain.
fn short_attempt(prefilter: &Prefilter) -> usize {
    if prefilter.is_selective() { SHORT_RARE_ATTEMPT } else { SHORT_ATTEMPT }
}

/// Whether `dfa` never goes far without accepting, like that of `[0-9]+`. Then an attempt reads
/// little in vain however long a match is.
fn decides_promptly(dfa: &Dfa, prefilter: &Prefilter) -> bool {
    let mut waiting: Vec<StateId> = dfa.live_states().collect();
    for _ in 0..short_attempt(prefilter) {
        // After n rounds these are the states that n transitions in a row reach without accepting.
        let mut is_reached = vec![false; dfa.state_count()];
        for &transition in waiting.iter().flat_map(|&state| dfa.row(state)) {
            is_reached[transition.next.index()] |= !dfa.accepts(transition);
        }
        let count = waiting.len();
        waiting.retain(|state| is_reached[state.index()]);
        if waiting.len() == count {
            break;
        }
    }
    waiting.is_empty()
}

/// The steps that attempts may waste before `program` is simulated: about what it costs to begin
/// that.
pub(crate) fn first_allowance(program: &Program, tuning: Tuning) -> u32 {
    forced_allowance(tuning).unwrap_or(SIMULATION_SETUP + 2 * Header::States.of(&program.code))
}

/// The first allowance that a switch asks for.
pub(super) fn forced_allowance(tuning: Tuning) -> Option<u32> {
    if tuning.has(Switch::Fallback) { Some(0) } else { tuning.has(Switch::Impatient).then_some(1) }
}

/// The plan of code that backtracks, if the pattern is small and will make many attempts.
fn backtracking_code(
    pattern: &Pattern,
    prefilter: &Prefilter,
    options: &Options,
) -> Option<(MemoryAutomaton, Control)> {
    let is_busy = prefilter.is_pinned
        || !prefilter.is_selective()
        || options.tuning.has(Switch::Backtracking);
    let most = code::max_states(true, options);
    if !is_busy || positions(pattern) > most {
        return None;
    }
    let memory = MemoryAutomaton::new(pattern, Form::Searching, options.tuning).ok()?;
    let control = code::control(&memory, pattern, most, options)?;
    Some((memory, control))
}

/// How many sets `pattern` has as written.
fn positions(pattern: &Pattern) -> usize {
    pattern.root.descendants().filter(|node| matches!(node.kind, Kind::Set(_))).count()
}

/// Whether backtracking would try many ways through each text: through an ambiguous loop, or
/// through a large pattern in vain at many offsets or on most texts.
fn is_slow_to_backtrack(pattern: &Pattern, prefilter: &Prefilter) -> bool {
    let fails_often = match prefilter.anchored {
        // A list of words, with a branch for most letters.
        true => {
            prefilter.length.max.is_some_and(|max| max <= SHORT_ATTEMPT)
                && prefilter.first.len() >= 16
        }
        false => OFTEN_IN_VAIN.contains(&prefilter.hit_rate()),
    };
    fails_often && LARGE_PATTERN.contains(&positions(pattern)) || has_ambiguous_loop(&pattern.root)
}

/// The DFA, if it is small or backtracking would be slow.
fn dfa(pattern: &Pattern, prefilter: &Prefilter, options: &Options) -> Option<MinimalDfa> {
    if options.tuning.has(Switch::Bytecode) || options.tuning.has(Switch::Backtracking) {
        return None;
    }
    small_dfa(pattern, prefilter, options).or_else(|| {
        let is_wanted = options.optimize == Optimize::Speed
            && is_slow_to_backtrack(pattern, prefilter)
            && unrolled_size(&pattern.root) <= LARGE.states;
        is_wanted.then(|| {
            DfaBuilder::new(&pattern.root, pattern)?.minimal(None, (LARGE, MaxArms::Usual), options)
        })?
    })
}

/// The DFA, if it is about as large as the pattern.
fn small_dfa(pattern: &Pattern, prefilter: &Prefilter, options: &Options) -> Option<MinimalDfa> {
    let tuning = options.tuning;
    let is_forced = tuning.has(Switch::Direct) || tuning.has(Switch::Table);
    let expected = if is_forced { None } else { Some(Estimate::of(&pattern.root)?.states) };
    // For size, a table must take the place of the program and not come on top of it.
    let needs_no_program = pattern.group_count() == 1 && !needs_fallback(prefilter, tuning);
    if options.optimize == Optimize::Size
        && expected.is_some_and(|states| !needs_no_program || states > MAX_COMPACT_STATES)
    {
        return None;
    }
    let source = DfaBuilder::new(&pattern.root, pattern)?;
    let (budget, may_tag) =
        (source.budget(expected), !tuning.has(Switch::NoTags) && !tuning.has(Switch::Table));
    let tags = may_tag.then(|| source.tags(pattern.group_count())).flatten();
    let max_arms = match tags {
        Some(_) if prefilter.anchored => MaxArms::Ample,
        Some(_) if prefilter.is_selective() && pattern.preference != Preference::Longest => {
            MaxArms::Little
        }
        _ => MaxArms::Usual,
    };
    // Backtracking finds groups at less cost than a second DFA would, but not by POSIX's rules.
    let retries = tags.is_some() && (is_forced || pattern.preference == Preference::Longest);
    source
        .minimal(tags, (budget, max_arms), options)
        .or_else(|| retries.then(|| source.minimal(None, (budget, max_arms), options))?)
}
