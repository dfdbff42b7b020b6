//! The plan of a set of patterns, of which a search asks only which ones match.
//!
//! All the regular patterns share one pass over the text if their DFA fits. If not, they are split
//! until each share does. A pattern that is left alone, or is not regular, gets an engine of its own.

mod essence;
#[cfg(feature = "interpret")]
mod interpret;
mod pass;

pub use pass::Pass;
use static_regex_runtime::set::MAX_PATTERNS_WITHOUT_ALLOC;

use super::Plan;
use super::dfa::can_match_inside_char;
use crate::Options;
use crate::language::Refusal;
use crate::tree::{Kind, Node, Pattern};

/// The steps that all the failed subset constructions of a set may take: a few seconds.
const MAX_WASTED_WORK: usize = 40_000_000;

/// The searches that answer for a set, each for some of its patterns.
#[derive(Debug)]
pub struct SetPlan {
    /// How many patterns there are.
    pub len: usize,
    /// The searches, with the passes first.
    pub parts: Vec<Part>,
}

/// One search of the text.
#[derive(Debug)]
pub enum Part {
    /// One DFA for several patterns.
    Pass(Box<Pass>),
    /// The engine of the pattern with this index.
    Single(usize, Box<Plan>),
}

impl SetPlan {
    /// Builds the automata that suit `patterns`.
    pub fn choose(patterns: &[Pattern], options: &Options) -> Result<Self, Refusal> {
        let (mut essences, mut shared, mut singles) = (Vec::new(), Vec::new(), Vec::new());
        for (index, pattern) in patterns.iter().enumerate() {
            let essence = essence::of(pattern, options.tuning);
            match &essence {
                Some(essence) if !can_match_inside_char(&essence.root) => shared.push(index),
                _ => singles.push(index),
            }
            essences.push(essence.unwrap_or_else(|| pattern.clone()));
        }

        let (mut parts, mut pending, mut allowance) = (Vec::new(), vec![shared], MAX_WASTED_WORK);
        while let Some(members) = pending.pop() {
            if members.len() < 2 {
                singles.extend(members);
            } else if let Some(pass) = Pass::new(&members, &essences, options, &mut allowance) {
                parts.push(Part::Pass(Box::new(pass)));
            } else {
                pending.extend(split(members, &essences));
            }
        }
        for index in singles {
            let plan = Plan::choose(&essences[index], options)
                .map_err(|error| Refusal { operand: Some(index), error })?;
            parts.push(Part::Single(index, Box::new(plan)));
        }
        Ok(Self { len: patterns.len(), parts })
    }

    /// What it is about the set that needs an allocator, if anything.
    pub fn needs_alloc(&self) -> Option<String> {
        if self.len > MAX_PATTERNS_WITHOUT_ALLOC {
            return Some(format!("a set of more than {MAX_PATTERNS_WITHOUT_ALLOC} patterns"));
        }
        self.parts.iter().find_map(|part| match part {
            Part::Pass(_) => None,
            Part::Single(_, plan) => plan.needs_alloc(),
        })
    }
}

/// Parts the members that multiply a DFA's states from those that only add to them, or else halves.
fn split(mut members: Vec<usize>, essences: &[Pattern]) -> [Vec<usize>; 2] {
    let (lingering, brief): (Vec<usize>, Vec<usize>) =
        members.iter().partition(|&&index| lingers(&essences[index].root));
    if lingering.is_empty() || brief.is_empty() {
        return [members.split_off(members.len() / 2), members];
    }
    [lingering, brief]
}

/// Whether a match of `root` can stay under way while other patterns read their words. A loop then
/// doubles their states, and a counted repeat multiplies them by its count.
fn lingers(root: &Node) -> bool {
    /// Reached by `.*` and by `[A-Z]{8}`, but not by `\w+`.
    const MIN_WEIGHT: usize = 200;
    root.descendants().any(|node| {
        let Kind::Repeat(repeat) = &node.kind else { return false };
        let Kind::Set(set) = &repeat.body.kind else { return false };
        let breadth = (0..0x80).filter(|&code| set.contains(code)).count();
        breadth * repeat.max.unwrap_or(repeat.min.max(2)) as usize >= MIN_WEIGHT
    })
}
