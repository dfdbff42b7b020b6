//! Finds the regular parts that a DFA can stand in for.
//!
//! A DFA gives only the first end of a part, so nothing may fail after it: it is the body of an
//! atomic group or a lookahead, or the tail of the pattern.

use super::Builder;
use crate::dfa::Goal;
use crate::layout::Workshop;
use crate::memory::RegularPart;
use crate::nfa::{StateId, Thompson};
use crate::tree::{Kind, Node, Preference};
use crate::tuning::Switch;

/// The most parts of one pattern that are determinised.
const MAX_PARTS: usize = 8;

/// With more branches than this, trying each in turn is slower than a DFA.
const MANY_BRANCHES: usize = 8;

impl Builder<'_> {
    /// The whole pattern.
    pub(super) fn root(&mut self, accept: StateId) -> StateId {
        let root = &self.pattern.root;
        let parts = match &root.kind {
            Kind::Concat(parts) if self.pattern.preference != Preference::Longest => parts,
            _ => return self.node(root, accept),
        };
        let tail = parts.iter().skip(1).rev().take_while(|part| suits_dfa(part)).count();
        let (head, tail) = parts.split_at(parts.len() - tail);
        let tail = self.last_part(&Node::new(Kind::Concat(tail.to_vec()), root.span), accept);
        head.iter().rfold(tail, |next, part| self.node(part, next))
    }

    /// The states of `node`, which only a commit or the match follows, and its DFA if that pays.
    pub(super) fn last_part(&mut self, node: &Node, next: StateId) -> StateId {
        let start = self.node(node, next);
        let is_off = self.tuning.has(Switch::NoRegularParts) || self.tuning.has(Switch::Fallback);
        let may_try = !is_off && self.parts_tried < MAX_PARTS && self.error.is_none();
        if may_try && start != next && suits_dfa(node) && branches_much(node) {
            self.parts_tried += 1;
            if let Some(workshop) = Workshop::new(node, self.pattern.haystack, self.tuning)
                && let Some(matcher) = workshop.matcher(Goal::First)
            {
                let classifier = workshop.classifier;
                self.regular_parts.insert(start, RegularPart { matcher, classifier, next });
            }
        }
        start
    }
}

fn suits_dfa(node: &Node) -> bool {
    node.first_irregular().is_none() && !node.has_groups() && !node.has_empty_loop()
}

/// Whether backtracking through `node` takes the stack, or many tries for each character.
fn branches_much(node: &Node) -> bool {
    let branches = node.descendants().map(|node| match &node.kind {
        Kind::Repeat(repeat) if matches!(repeat.body.kind, Kind::Set(_)) => 0,
        Kind::Repeat(repeat) => repeat.max.map_or(usize::MAX, |max| (max - repeat.min) as usize),
        Kind::Alternation(branches) => branches.len(),
        _ => 0,
    });
    branches.fold(0, usize::saturating_add) > MANY_BRANCHES
}
