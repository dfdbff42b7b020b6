//! The automaton that ranks parses by POSIX's rules: an NFA that marks where subexpressions end.
//!
//! Only an end that can differ between two parses is marked. That of an alternative, of a group's
//! body or of the last part of a sequence is its parent's, and a fixed length leaves no choice.
//!
//! States are built from the last to the first, so every edge but a loop's leads to a lower one.

use static_regex_runtime::engine::simulation::Instruction;

use super::program::Program;
use crate::encode::SetTable;
use crate::tree::{Kind, Node, Pattern, Repeat};

/// The program for a regular `pattern`.
pub fn program(pattern: &Pattern, sets: &mut SetTable) -> Program {
    let mut builder = Builder { code: vec![Instruction::Match], sets, depth: 0, deepest: 0 };
    let start = builder.node(&pattern.root, 0);
    Program::new(pattern, &builder.code, start, 0, builder.deepest as usize)
}

struct Builder<'a> {
    code: Vec<Instruction>,
    sets: &'a mut SetTable,
    /// How many marked subexpressions enclose the states being built.
    depth: u32,
    deepest: u32,
}

impl Builder<'_> {
    fn add(&mut self, instruction: Instruction) -> u32 {
        self.code.push(instruction);
        self.code.len() as u32 - 1
    }

    /// A choice that goes to `first` on a tie.
    fn split(&mut self, first: u32, second: u32) -> u32 {
        self.add(Instruction::Split { first, second, depth: self.depth })
    }

    /// The state that matches `node`, which ends where its parent does, and goes on to `next`.
    fn node(&mut self, node: &Node, next: u32) -> u32 {
        match &node.kind {
            Kind::Empty => next,
            Kind::Set(set) => {
                let set = self.sets.offset(set);
                self.add(Instruction::Consume { set, next })
            }
            Kind::Look(look) => {
                let set = self.sets.offset(&look.set);
                self.add(Instruction::Assert { assertion: look.assertion, set, next })
            }
            Kind::Concat(parts) => {
                let Some((last, others)) = parts.split_last() else { return next };
                let last = self.node(last, next);
                others.iter().rfold(last, |next, part| self.part(part, varies(part), next))
            }
            Kind::Alternation(branches) => {
                let starts: Vec<u32> = branches.iter().map(|way| self.node(way, next)).collect();
                let choice = starts.into_iter().rev().reduce(|rest, first| self.split(first, rest));
                choice.unwrap_or_else(|| self.add(Instruction::Fail))
            }
            Kind::Repeat(repeat) => self.repeat(repeat, next),
            Kind::Group(group, body) => {
                let close = self.add(Instruction::Save { slot: 2 * group.0 + 1, next });
                let body = self.node(body, close);
                self.add(Instruction::Save { slot: 2 * group.0, next: body })
            }
            _ => self.add(Instruction::Fail),
        }
    }

    /// Like [`Self::node`], for a node with an end of its own, which may be `marked`.
    fn part(&mut self, node: &Node, marked: bool, next: u32) -> u32 {
        if !marked {
            return self.node(node, next);
        }
        let leave = self.add(Instruction::Leave { depth: self.depth, next });
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        let start = self.node(node, leave);
        self.depth -= 1;
        start
    }

    /// Stopping and iterating tie only if the iteration is empty. Then the first is taken and any
    /// other is not.
    fn repeat(&mut self, repeat: &Repeat, next: u32) -> u32 {
        let Repeat { ref body, mut min, mut max, .. } = *repeat;
        // What consumes nothing gains nothing from a second iteration.
        if body.length().max == Some(0) {
            (min, max) = (min.min(1), Some(max.unwrap_or(1).min(1)));
        }
        let (marked, slots) = (varies(body), slots_within(body));
        let iteration = |builder: &mut Self, next: u32| {
            let next = builder.part(body, marked, next);
            slots.map_or(next, |(from, to)| builder.add(Instruction::Forget { from, to, next }))
        };
        let mut start = next;
        if let Some(max) = max {
            for done in (min..max).rev() {
                let more = iteration(self, start);
                start = if done == 0 { self.split(more, next) } else { self.split(next, more) };
            }
        } else {
            let again = self.add(Instruction::Fail);
            let more = iteration(self, again);
            self.code[again as usize] =
                Instruction::Split { first: next, second: more, depth: self.depth };
            start = if min == 0 { self.split(more, next) } else { more };
            min = min.saturating_sub(1);
        }
        (0..min).fold(start, |next, _| iteration(self, next))
    }
}

/// Whether two matches of `node` from one offset may end at different ones.
fn varies(node: &Node) -> bool {
    let has_choice = |node: &Node| match &node.kind {
        Kind::Repeat(repeat) => repeat.max != Some(repeat.min),
        kind => matches!(kind, Kind::Alternation(_)),
    };
    node.descendants().any(has_choice) && node.length().exact().is_none()
}

/// The first slot of the groups in `node`, and the slot past their last.
fn slots_within(node: &Node) -> Option<(u32, u32)> {
    let slots = node.descendants().filter_map(|node| match node.kind {
        Kind::Group(group, _) => Some((2 * group.0, 2 * group.0 + 2)),
        _ => None,
    });
    slots.reduce(|(from, to), (start, end)| (from.min(start), to.max(end)))
}
