//! Chooses how a pattern is searched.
//!
//! | Pattern | Engine |
//! |---|---|
//! | A long literal | A substring search |
//! | Regular, with a small DFA: `[a-z]+@x` | That DFA, as code or a table |
//! | Regular, with a large one: `key.{0,200}=` | Backtracking, kept linear by a simulation |
//! | Not regular: `(\w+) \1` | A memory automaton, kept polynomial by a memo |
//!
//! A plan is plain data. The emitter follows it, the command prints it, and with the feature
//! `interpret` it can be run as it is.

mod code;
mod dfa;
mod estimate;
mod final_newline;
#[cfg(feature = "interpret")]
mod interpret;
mod language;
mod memory;
mod regular;
mod set;
mod size;

use std::mem;

use static_regex_format::MAX_GROUPS_WITHOUT_ALLOC;
use static_regex_format::bytecode::STACK_WORDS;

pub use dfa::{DfaBuilder, MaxArms, MinimalDfa, Shape};
pub use memory::MemoryPlan;
pub use regular::RegularPlan;
pub(crate) use regular::first_allowance;
pub use set::{Dispatch, Member, Product, SetPlan};
pub use size::Size;

use crate::options::Haystack;
use crate::prefilter::{Gate, Prefilter};
use crate::program::Program;
use crate::simplify::simplify;
use crate::tree::{Kind, Node, Pattern, Preference};
use crate::tuning::Switch;
use crate::{Error, Options};

/// A literal of more bytes than this is searched for without an automaton, which would take a
/// state for each byte.
const LONG_LITERAL: usize = 128;

/// Which engine, prefilter and code shape a pattern gets.
#[derive(Debug)]
pub struct Plan {
    /// The pattern as the engine was built from it, after simplification.
    pub pattern: Pattern,
    /// Whether the engine is given the text without its final newline.
    pub drops_final_newline: bool,
    /// Where matches can start.
    pub prefilter: Prefilter,
    /// What matches them.
    pub engine: Engine,
}

/// The engines, from the cheapest on.
#[derive(Debug)]
pub enum Engine {
    /// A search for these bytes.
    Literal(Vec<u8>),
    /// Finite automata.
    Regular(Box<RegularPlan>),
    /// A memory automaton, because the pattern is not regular.
    Memory(Box<MemoryPlan>),
}

impl Plan {
    /// Builds the automata that suit `pattern`.
    pub fn choose(pattern: &Pattern, options: &Options) -> Result<Self, Error> {
        let Prepared { pattern, drops_final_newline, is_finite } = Prepared::of(pattern, options);
        let mut prefilter = Prefilter::of(&pattern, options);
        let engine = match long_literal(&pattern) {
            _ if !is_finite => {
                Engine::Memory(Box::new(MemoryPlan::new(&pattern, &prefilter, options)?))
            }
            Some(bytes) => Engine::Literal(bytes),
            None => Engine::Regular(Box::new(RegularPlan::new(&pattern, &prefilter, options)?)),
        };
        // An attempt in bytecode costs more than the scans for all factors.
        prefilter.is_eager |= match &engine {
            Engine::Regular(plan) => plan.dfa.is_none() && plan.code.is_none(),
            Engine::Memory(plan) => plan.control.is_none(),
            Engine::Literal(_) => false,
        };
        Ok(Self { pattern, drops_final_newline, prefilter, engine })
    }

    /// The plan of searches that each want a match at one offset, which `Candidates::pin` names.
    ///
    /// With one `Scratch` they are linear together if a search of the whole text is. Each must
    /// start after the one before, and not inside its match. [`Self::gate`] does not apply to them.
    pub fn pinned(pattern: &Pattern, options: &Options) -> Result<Self, Error> {
        let Prepared { pattern, drops_final_newline, is_finite } = Prepared::of(pattern, options);
        let prefilter = Prefilter::pinned(&pattern, options);
        let engine = match is_finite {
            true => {
                Engine::Regular(Box::new(RegularPlan::with(None, &pattern, &prefilter, options)?))
            }
            false => Engine::Memory(Box::new(MemoryPlan::new(&pattern, &prefilter, options)?)),
        };
        Ok(Self { pattern, drops_final_newline, prefilter, engine })
    }

    /// The tests that turn a short text away before the engine starts.
    pub fn gate(&self) -> Gate {
        let is_validator = matches!(&self.engine, Engine::Regular(plan) if plan.has_own_entry)
            && self.pattern.group_count() == 1;
        self.prefilter.gate(self.drops_final_newline, is_validator)
    }

    /// Its DFA, if it has one.
    pub fn dfa(&self) -> Option<&MinimalDfa> {
        match &self.engine {
            Engine::Regular(plan) => plan.dfa.as_ref(),
            _ => None,
        }
    }

    /// The most working memory that simulating one of its programs takes, in words.
    pub fn workspace(&self) -> Option<u64> {
        let Engine::Regular(plan) = &self.engine else { return None };
        plan.programs().map(Program::workspace).max()
    }

    /// Whether it would not work where a `usize` has 16 bits.
    pub fn needs_wide_usize(&self) -> bool {
        match &self.engine {
            Engine::Memory(_) => estimate::unrolled_size(&self.pattern.root) > i16::MAX as usize,
            _ => self.workspace() > Some(STACK_WORDS as u64),
        }
    }

    /// What it is about the pattern that needs an allocator, if anything.
    pub fn needs_alloc(&self) -> Option<String> {
        match &self.engine {
            Engine::Memory(_) => {
                let name =
                    self.pattern.root.first_irregular().and_then(|node| node.kind.irregular_name());
                Some(name.unwrap_or("a loop that can take an empty iteration").into())
            }
            _ if self.pattern.group_count() > MAX_GROUPS_WITHOUT_ALLOC => {
                Some(format!("a pattern with {MAX_GROUPS_WITHOUT_ALLOC} groups or more"))
            }
            Engine::Literal(_) => None,
            Engine::Regular(plan) => {
                plan.programs().any(Program::needs_alloc).then(|| "a pattern of this size".into())
            }
        }
    }
}

/// A pattern as engines are built from it.
pub(crate) struct Prepared {
    pub pattern: Pattern,
    pub drops_final_newline: bool,
    /// Whether it gets finite automata.
    pub is_finite: bool,
}

impl Prepared {
    pub fn of(pattern: &Pattern, options: &Options) -> Self {
        let simplifies = !options.tuning.has(Switch::NoSimplify);
        let pattern = if simplifies { simplify(pattern.clone()) } else { pattern.clone() };
        let trimmed = (simplifies && !is_regular(&pattern))
            .then(|| final_newline::without_final_newline(&pattern).filter(is_regular))
            .flatten();
        let (drops_final_newline, pattern) = (trimmed.is_some(), trimmed.unwrap_or(pattern));
        // The switch must not change an answer, and a memory automaton has PCRE's rule for a loop
        // that can turn without reading.
        let is_finite = is_regular(&pattern)
            && (!options.tuning.has(Switch::Memory)
                || pattern.preference == Preference::First && pattern.root.has_empty_loop());
        Self { pattern, drops_final_newline, is_finite }
    }
}

/// Whether finite automata give `pattern` its meaning.
fn is_regular(pattern: &Pattern) -> bool {
    pattern.root.first_irregular().is_none()
        && !(pattern.preference == Preference::Perl && pattern.root.has_empty_loop())
}

/// The pattern of a regular `root`, whose groups no longer capture.
pub(crate) fn without_groups(mut root: Node, haystack: Haystack) -> Pattern {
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

fn long_literal(pattern: &Pattern) -> Option<Vec<u8>> {
    let Kind::Concat(parts) = &pattern.root.kind else { return None };
    let mut literal = Vec::new();
    for part in parts {
        let Kind::Set(set) = &part.kind else { return None };
        let (bytes, len) = set.only_bytes()?;
        literal.extend_from_slice(&bytes[..len]);
    }
    (literal.len() > LONG_LITERAL && pattern.group_count() == 1).then_some(literal)
}
