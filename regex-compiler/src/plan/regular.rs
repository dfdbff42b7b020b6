//! The plan of a regular pattern: a DFA if that is about as large as the pattern, and a program for
//! all else that it needs.

use static_regex_format::bytecode::{Flag, Header};

use super::code;
use super::dfa::{MinimalDfa, Room, Source};
use super::estimate::{Estimate, has_ambiguous_loop, unrolled_size};
use crate::automaton::Form;
use crate::control::Control;
use crate::dfa::{Budget, Dfa, StateId};
use crate::memory::MemoryAutomaton;
use crate::options::Optimize;
use crate::prefilter::Prefilter;
use crate::program::Program;
use crate::tree::{Kind, Pattern, Preference};
use crate::tuning::{Switch, Tuning};
use crate::{Error, Options};

/// Attempts of up to this many bytes are cheap enough to repeat at every offset, and so many more
/// behind a selective prefilter.
const SHORT_ATTEMPT: [usize; 2] = [32, 256];

/// The most states of a table that takes no more bytes than a program would.
const MAX_COMPACT_STATES: usize = 12;

/// The room for a DFA that is larger than its pattern, where backtracking is no match for it.
const LARGE: Budget = Budget { states: 2000, work: 700_000 };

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
    /// The steps that attempts may waste before the program is simulated, unless they waste too few.
    pub opening: Option<u32>,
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
        let is_forced =
            options.tuning.has(Switch::Fallback) || options.tuning.has(Switch::Impatient);
        let falls_back = dfa.as_ref().is_none_or(|dfa| {
            needs_fallback(prefilter, options.tuning)
                && (is_forced || !decides_promptly(&dfa.dfa, prefilter))
        });
        let build = |is_wanted: bool, form: Form| {
            is_wanted.then(|| Program::of_regular(pattern, form, options)).transpose()
        };
        let program = build(falls_back || has_second_pass && !is_ranked, Form::Searching)?;
        let opening = program.as_ref().filter(|_| falls_back).map(|program| match dfa {
            None if !program.has(Flag::Backtracks) => 0,
            _ => opening(program, options.tuning),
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
            opening,
            has_second_pass,
        })
    }
}

/// Whether attempts by a DFA could waste more than a constant for each byte.
pub(super) fn needs_fallback(prefilter: &Prefilter, tuning: Tuning) -> bool {
    let is_forced = tuning.has(Switch::Fallback) || tuning.has(Switch::Impatient);
    let longest = SHORT_ATTEMPT[usize::from(prefilter.is_selective())];
    !prefilter.anchored && (is_forced || prefilter.length.max.is_none_or(|max| max > longest))
}

/// Whether `dfa` never goes far without accepting, as that of `[0-9]+` does not. Then an attempt reads
/// little in vain however long a match is.
fn decides_promptly(dfa: &Dfa, prefilter: &Prefilter) -> bool {
    let mut waiting: Vec<StateId> = dfa.live_states().collect();
    for _ in 0..SHORT_ATTEMPT[usize::from(prefilter.is_selective())] {
        // After each round these are the states that so many transitions lead to, none of which accepts.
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

/// What it costs to begin a simulation of `program`, in steps.
pub(crate) fn opening(program: &Program, tuning: Tuning) -> u32 {
    match (tuning.has(Switch::Fallback), tuning.has(Switch::Impatient)) {
        (true, _) => 0,
        (_, true) => 1,
        _ => 1024 + 2 * Header::States.of(&program.code),
    }
}

fn backtracking_code(
    pattern: &Pattern,
    prefilter: &Prefilter,
    options: &Options,
) -> Option<(MemoryAutomaton, Control)> {
    let is_busy = prefilter.is_pinned
        || !prefilter.is_selective()
        || options.tuning.has(Switch::Backtracking);
    let most = Some(code::max_states(true, options))
        .filter(|&most| is_busy && positions(pattern) <= most)?;
    let memory = MemoryAutomaton::new(pattern, Form::Searching, options.tuning).ok()?;
    let control = code::control(&memory, pattern, most, options)?;
    Some((memory, control))
}

/// How many sets `pattern` has as written.
fn positions(pattern: &Pattern) -> usize {
    pattern.root.descendants().filter(|node| matches!(node.kind, Kind::Set(_))).count()
}

/// Whether backtracking would try many ways through each text: through an ambiguous loop, or through a
/// large pattern in vain at many offsets or on most texts.
fn is_slow_to_backtrack(pattern: &Pattern, prefilter: &Prefilter) -> bool {
    let fails_often = match prefilter.anchored {
        // A list of words, with a branch for most letters.
        true => {
            prefilter.length.max.is_some_and(|max| max <= SHORT_ATTEMPT[0])
                && prefilter.first.len() >= 16
        }
        false => (0.004..0.3).contains(&prefilter.hit_rate()),
    };
    fails_often && (65..400).contains(&positions(pattern)) || has_ambiguous_loop(&pattern.root)
}

fn dfa(pattern: &Pattern, prefilter: &Prefilter, options: &Options) -> Option<MinimalDfa> {
    if options.tuning.has(Switch::Bytecode) || options.tuning.has(Switch::Backtracking) {
        return None;
    }
    small_dfa(pattern, prefilter, options).or_else(|| {
        let is_wanted = options.optimize == Optimize::Speed
            && is_slow_to_backtrack(pattern, prefilter)
            && unrolled_size(&pattern.root) <= LARGE.states;
        is_wanted.then(|| {
            Source::new(&pattern.root, pattern)?.minimal(None, (LARGE, Room::Usual), options)
        })?
    })
}

/// The DFA, if it is about as large as the pattern.
fn small_dfa(pattern: &Pattern, prefilter: &Prefilter, options: &Options) -> Option<MinimalDfa> {
    let tuning = options.tuning;
    let is_forced = tuning.has(Switch::Direct) || tuning.has(Switch::Table);
    let expected = if is_forced { None } else { Some(Estimate::of(&pattern.root)?.states) };
    // For size, a table must take the place of the program and not come on top of it.
    let is_all = pattern.group_count() == 1 && !needs_fallback(prefilter, tuning);
    if options.optimize == Optimize::Size
        && expected.is_some_and(|states| !is_all || states > MAX_COMPACT_STATES)
    {
        return None;
    }
    let source = Source::new(&pattern.root, pattern)?;
    let (budget, may_tag) =
        (source.budget(expected), !tuning.has(Switch::NoTags) && !tuning.has(Switch::Table));
    let tags = may_tag.then(|| source.tags(pattern.group_count())).flatten();
    let room = match tags {
        Some(_) if prefilter.anchored => Room::Ample,
        Some(_) if prefilter.is_selective() && pattern.preference != Preference::Longest => {
            Room::Little
        }
        _ => Room::Usual,
    };
    // Backtracking finds groups at less cost than a second DFA would, but not by POSIX's rules.
    let retries = tags.is_some() && (is_forced || pattern.preference == Preference::Longest);
    source
        .minimal(tags, (budget, room), options)
        .or_else(|| retries.then(|| source.minimal(None, (budget, room), options))?)
}
