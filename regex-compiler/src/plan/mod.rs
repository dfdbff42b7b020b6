//! Chooses how a pattern is searched.
//!
//! A plan is plain data. The emitter follows it, the command prints it, and with the feature
//! `interpret` it can be run as it is.

mod dfa;
mod final_newline;
#[cfg(feature = "interpret")]
mod interpret;
mod language;
mod set;

use std::mem;

pub use dfa::{DfaPlan, Fallback, Groups, Recorder};
pub use set::{Part, Pass, SetPlan};
use static_regex_runtime::MAX_GROUPS_WITHOUT_ALLOC;

use crate::memory::MemoryPlan;
use crate::nfa::Nfa;
use crate::options::Haystack;
use crate::prefilter::Starts;
use crate::simplify::simplify;
use crate::simulation::Simulation;
use crate::tree::{Direction, Kind, Node, Pattern, Preference, Unit};
use crate::tuning::{Switch, Tuning};
use crate::{Error, Options};

/// A literal of more bytes than this is searched for without an automaton.
const LONG_LITERAL: usize = 128;

/// Which engine, prefilter and code shape a pattern gets.
#[derive(Debug)]
pub struct Plan {
    /// The pattern as the engine was built from it, after simplification.
    pub pattern: Pattern,
    /// Whether the engine is given the text without its final newline.
    pub drops_final_newline: bool,
    /// Where matches can start.
    pub starts: Starts,
    /// What matches them.
    pub engine: Engine,
    /// Whether the DFA's fast path is passed over, as tests ask.
    pub always_falls_back: bool,
}

/// The engines, from the cheapest on.
#[derive(Debug)]
pub enum Engine {
    /// A search for these bytes.
    Literal(Vec<u8>),
    /// Minimal DFAs.
    Dfa(Box<DfaPlan>),
    /// The NFA, simulated, because its DFA would be too large.
    Simulation(Box<Simulation>),
    /// A memory automaton, because the pattern is not regular.
    Memory(Box<MemoryPlan>),
}

impl Plan {
    /// Builds the automata that suit `pattern`.
    pub fn choose(pattern: &Pattern, options: &Options) -> Result<Self, Error> {
        let tuning = options.tuning;
        let (mut pattern, mut drops_final_newline) = (pattern.clone(), false);
        if !tuning.has(Switch::NoSimplify) {
            pattern = simplify(pattern);
            if !is_regular(&pattern)
                && let Some(regular) =
                    final_newline::without_final_newline(&pattern).filter(is_regular)
            {
                (pattern, drops_final_newline) = (regular, true);
            }
        }
        let starts = Starts::of(&pattern, tuning);
        let engine = if !is_regular(&pattern) || tuning.has(Switch::Memory) {
            Engine::Memory(Box::new(MemoryPlan::new(&pattern, options)?))
        } else if tuning.has(Switch::Simulation) {
            Engine::Simulation(Box::new(simulate(&pattern, tuning)))
        } else if let Some(bytes) = long_literal(&pattern) {
            Engine::Literal(bytes)
        } else if let Some(dfa) = DfaPlan::new(&pattern, &starts, tuning) {
            Engine::Dfa(Box::new(dfa))
        } else {
            Engine::Simulation(Box::new(simulate(&pattern, tuning)))
        };
        let always_falls_back = tuning.has(Switch::Fallback);
        Ok(Self { pattern, drops_final_newline, starts, engine, always_falls_back })
    }

    /// What it is about the pattern that needs an allocator, if anything.
    pub fn needs_alloc(&self) -> Option<String> {
        let simulation = match &self.engine {
            Engine::Memory(_) => {
                let construct = self.pattern.root.first_irregular();
                let name = construct.and_then(|node| node.kind.irregular_name());
                return Some(name.unwrap_or("a loop that can take an empty iteration").into());
            }
            Engine::Literal(_) => None,
            Engine::Dfa(dfa) => dfa.simulation.as_ref(),
            Engine::Simulation(simulation) => Some(&**simulation),
        };
        if self.pattern.group_count() > MAX_GROUPS_WITHOUT_ALLOC {
            return Some(format!("a pattern with {MAX_GROUPS_WITHOUT_ALLOC} groups or more"));
        }
        simulation.is_some_and(Simulation::needs_alloc).then(|| "a pattern of this size".into())
    }
}

/// Whether finite automata give `pattern` its meaning.
fn is_regular(pattern: &Pattern) -> bool {
    pattern.root.first_irregular().is_none()
        && !(pattern.preference == Preference::Perl && pattern.root.has_empty_loop())
}

/// The pattern of a regular `root`, whose groups no longer capture.
fn without_groups(mut root: Node, haystack: Haystack) -> Pattern {
    fn ungroup(node: &mut Node) {
        node.children_mut().for_each(ungroup);
        if let Kind::Group(_, body) = &mut node.kind {
            node.kind = mem::replace(&mut body.kind, Kind::Empty);
        }
    }
    ungroup(&mut root);
    Pattern {
        root,
        group_names: vec![None],
        subroutines: Vec::new(),
        haystack,
        preference: Preference::First,
        unset_backrefs_match_empty: false,
    }
}

fn simulate(pattern: &Pattern, tuning: Tuning) -> Simulation {
    Simulation::new(pattern, &Nfa::from_regular(&pattern.root, Direction::Forward), tuning)
}

fn long_literal(pattern: &Pattern) -> Option<Vec<u8>> {
    let Kind::Concat(parts) = &pattern.root.kind else { return None };
    let mut bytes = Vec::new();
    for part in parts {
        let Node { kind: Kind::Set(set), .. } = part else { return None };
        match set.unit() {
            Unit::Byte => bytes.push(set.only()? as u8),
            Unit::Char => {
                bytes.extend(char::from_u32(set.only()?)?.encode_utf8(&mut [0; 4]).bytes())
            }
        }
    }
    (bytes.len() > LONG_LITERAL && pattern.group_count() == 1).then_some(bytes)
}
