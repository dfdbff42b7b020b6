//! What bracketed classes have in common in every dialect.

use std::mem;

use super::parser::Parser;
use super::{Result, limits, mistakes};
use crate::Error;
use crate::tree::{Case, Set};

/// One item between brackets.
pub enum Member {
    /// A character or a byte, which may be one end of a range.
    One(u32),
    Many(Set),
}

/// The union of the items read so far.
#[derive(Default)]
pub struct Members {
    /// Characters and ranges, which case folding applies to.
    written: Vec<(u32, u32)>,
    /// The contents of named and nested classes, to which it has been applied if it should be.
    included: Vec<(u32, u32)>,
}

impl<'a> Parser<'a> {
    /// Appends the class whose `[` is at `start`, with `read` to parse what follows the bracket.
    pub fn class(&mut self, start: usize, read: fn(&mut Self, usize) -> Result<Set>) -> Result<()> {
        // Most classes end at their first `]`, and long patterns repeat a few classes many times.
        let rest = self.cursor.rest();
        let length = rest.iter().position(|&byte| byte == b']').map_or(0, |last| last + 1);
        let (key, end) = ((&rest[..length], self.flags), self.cursor.at + length);
        if let Some(set) = self.sets.classes.get(&key).cloned() {
            self.cursor.at = end;
            return self.push_set(set, start);
        }
        let set = read(self, start)?;
        if self.cursor.at == end {
            self.sets.classes.insert(key, set.clone());
        }
        self.push_set(set, start)
    }

    /// Adds the item written from `start`.
    pub fn add_member(
        &mut self,
        members: &mut Members,
        member: Member,
        start: usize,
    ) -> Result<()> {
        match member {
            Member::One(code) => members.written.push((code, code)),
            Member::Many(set) => {
                self.count_ranges(&set, start)?;
                members.included.extend_from_slice(set.ranges());
            }
        }
        Ok(())
    }

    /// Adds the range written from `start`.
    pub fn add_range(&self, members: &mut Members, ends: [Member; 2], start: usize) -> Result<()> {
        let span = self.cursor.span_from(start);
        let [Member::One(first), Member::One(last)] = ends else {
            let help = "to match a hyphen, put it last in the class";
            return Err(Error::new(span, "a class cannot be one end of a range", help));
        };
        if first > last {
            return Err(mistakes::backward_range(span));
        }
        members.written.push((first, last));
        Ok(())
    }

    /// Empties `members` into a set, under the flags in force.
    pub fn collect(&mut self, members: &mut Members) -> Set {
        let Members { written, mut included } = mem::take(members);
        let (unit, case) = (self.flags.unit(), self.flags.case());
        if case == Case::Exact {
            included.extend(written);
        } else {
            included.extend_from_slice(self.sets.fold(&Set::new(unit, written), case).ranges());
        }
        Set::new(unit, included)
    }

    /// `set`, or everything else.
    pub fn negate_if(&self, negated: bool, set: Set) -> Set {
        if negated { set.complement(self.flags.unit()) } else { set }
    }

    /// Counts the handling of `set`, written from `start`, towards the limit.
    pub fn count_ranges(&mut self, set: &Set, start: usize) -> Result<()> {
        self.sets.work += set.ranges().len();
        limits::check_class_ranges(self.sets.work, self.cursor.span_from(start))
    }
}
