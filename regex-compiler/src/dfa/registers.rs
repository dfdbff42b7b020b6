//! Keeps tags in registers, as in Laurikari's tagged DFA.
//!
//! The threads of one DFA state may disagree on a tag, so a tag has a numbered *version* for each
//! distinct value. Versions are renumbered on every transition in the order of the threads, which
//! makes equal situations equal states. A one-pass pattern never needs a second version.

use std::mem;

use super::closure::{Thread, Version};
use crate::hash::Interner;

/// A variable of the generated code. All start out unset.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Register(pub u32);

/// Where a value comes from.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Source {
    /// The present offset.
    Position,
    /// A register.
    Register(Register),
    /// A constant. The one tag of a lexer's DFA is the number of the rule that matches.
    Rule(u16),
}

/// An assignment.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Move {
    /// What is assigned to.
    pub target: Register,
    /// What is assigned.
    pub source: Source,
}

/// Gives each version of each tag a register.
#[derive(Debug, Default)]
pub struct Registers {
    tags: usize,
    numbers: Interner<(usize, Version)>,
}

impl Registers {
    pub fn new(tags: usize) -> Self {
        Self { tags, ..Self::default() }
    }

    pub fn count(&self) -> usize {
        self.numbers.values.len()
    }

    /// Where each of `thread`'s tags is. `versions` has a row for each thread of the state.
    pub fn sources(&mut self, thread: Thread, versions: &[Version]) -> Vec<Source> {
        (0..self.tags).map(|tag| self.source(tag, self.version(thread, tag, versions))).collect()
    }

    /// Renumbers versions for a state made of `threads`, into `renumbered`, and returns the moves
    /// that bring the registers in line.
    pub fn renumber(
        &mut self,
        threads: &[Thread],
        versions: &[Version],
        renumbered: &mut Vec<Version>,
    ) -> Vec<Move> {
        renumbered.clear();
        renumbered.resize(threads.len() * self.tags, 0);
        let (mut moves, mut distinct) = (Vec::new(), Vec::new());
        for tag in 0..self.tags {
            distinct.clear();
            for (row, &thread) in threads.iter().enumerate() {
                let old = self.version(thread, tag, versions);
                let new = distinct.iter().position(|&seen| seen == old).unwrap_or_else(|| {
                    distinct.push(old);
                    distinct.len() - 1
                });
                renumbered[row * self.tags + tag] = new as Version;
            }
            for (new, &old) in (0..).zip(&distinct) {
                if old != Some(new) {
                    moves.push(Move { target: self.of(tag, new), source: self.source(tag, old) });
                }
            }
        }
        self.sequence(moves)
    }

    /// `None` if the thread has just set the tag.
    fn version(&self, thread: Thread, tag: usize, versions: &[Version]) -> Option<Version> {
        (thread.tags_set >> tag & 1 == 0).then(|| versions[thread.origin * self.tags + tag])
    }

    fn source(&mut self, tag: usize, version: Option<Version>) -> Source {
        version.map_or(Source::Position, |version| Source::Register(self.of(tag, version)))
    }

    fn of(&mut self, tag: usize, version: Version) -> Register {
        Register(self.numbers.intern(&(tag, version)))
    }

    /// Orders simultaneous moves so that no register is written before it is read, breaking each
    /// cycle with a spare register.
    fn sequence(&mut self, mut pending: Vec<Move>) -> Vec<Move> {
        let mut ordered = Vec::with_capacity(pending.len());
        // No two moves read the same register, since the versions of a tag are distinct.
        let mut is_read = vec![false; self.count() + 1];
        let mark = |is_read: &mut [bool], source: Source, value: bool| {
            if let Source::Register(register) = source {
                is_read[register.0 as usize] = value;
            }
        };
        pending.iter().for_each(|it| mark(&mut is_read, it.source, true));
        while !pending.is_empty() {
            let next = match pending.iter().position(|it| !is_read[it.target.0 as usize]) {
                Some(index) => pending.remove(index),
                None => {
                    let spare = self.of(self.tags, 0);
                    let source = mem::replace(&mut pending[0].source, Source::Register(spare));
                    Move { target: spare, source }
                }
            };
            mark(&mut is_read, next.source, false);
            ordered.push(next);
        }
        ordered
    }
}
