//! What bracketed classes have in common in every dialect.

use std::mem;

use super::parser::Parser;
use super::{Result, limits, mistakes, sets};
use crate::Error;
use crate::tree::{Case, Set, Unit};

/// One item between brackets.
pub enum Member {
    /// A character or a byte, which may be one end of a range.
    One(u32),
    Many(Set),
}

/// A member, in a dialect where a range is any two members with a hyphen between.
pub struct Item {
    pub member: Member,
    /// Whether it is a `-` that is not escaped.
    pub is_hyphen: bool,
    pub start: usize,
}

/// The union of the items read so far.
#[derive(Default)]
pub struct ItemUnion {
    /// Characters and ranges, which case folding applies to.
    written: Vec<(u32, u32)>,
    /// The contents of named and nested classes, to which it has been applied if it should be.
    included: Vec<(u32, u32)>,
}

impl<'a> Parser<'a> {
    /// Appends the class whose `[` is at `start`, with `read` to parse what follows the bracket.
    pub fn class(&mut self, start: usize, read: fn(&mut Self, usize) -> Result<Set>) -> Result<()> {
        // Long patterns repeat a few classes many times. Where this one ends is not known yet, so
        // it is looked up by its text as far as the first `]`.
        let (rest, from) = (self.cursor.rest(), self.cursor.at);
        let length = rest.iter().position(|&byte| byte == b']').unwrap_or(0);
        let key = (rest[..length].to_vec(), self.flags);
        let known = self.sets.classes.get(&key).filter(|(text, _)| rest.starts_with(text));
        let set = if let Some((text, set)) = known {
            self.cursor.at += text.len();
            set.clone()
        } else {
            let set = read(self, start)?;
            self.sets.classes.insert(key, (rest[..self.cursor.at - from].to_vec(), set.clone()));
            set
        };
        self.push_set(set, start)
    }

    /// The union of the items and ranges that `next` reads, up to the end of the class.
    pub fn items(
        &mut self,
        mut next: impl FnMut(&mut Self) -> Result<Option<Item>>,
    ) -> Result<Set> {
        let mut members = ItemUnion::default();
        let mut upcoming = next(self)?;
        while let Some(first) = upcoming {
            upcoming = next(self)?;
            if let Some(hyphen) = upcoming.take_if(|item| item.is_hyphen) {
                if let Some(last) = next(self)? {
                    self.add_range(&mut members, [first.member, last.member], first.start)?;
                    upcoming = next(self)?;
                    continue;
                }
                self.add_member(&mut members, hyphen.member, hyphen.start)?;
            }
            self.add_member(&mut members, first.member, first.start)?;
        }
        Ok(self.collect(&mut members))
    }

    /// Adds the item written from `start`.
    pub fn add_member(
        &mut self,
        members: &mut ItemUnion,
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
    pub fn add_range(
        &self,
        members: &mut ItemUnion,
        ends: [Member; 2],
        start: usize,
    ) -> Result<()> {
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
    pub fn collect(&mut self, members: &mut ItemUnion) -> Set {
        let ItemUnion { written, mut included } = mem::take(members);
        let unit = self.flags.unit();
        if !self.flags.case_insensitive {
            included.extend(written);
        } else {
            included.extend_from_slice(self.fold(&Set::new(unit, written)).ranges());
        }
        Set::new(unit, included)
    }

    /// `set` with the other cases of its members, if case is ignored here.
    pub fn fold(&mut self, set: &Set) -> Set {
        let case = self.flags.case();
        if case != Case::Unicode || !self.flags.pcre.restricts_case {
            return self.sets.fold(set, case);
        }
        let (ascii, unit) = (Set::bytes([(0, 0x7F)]), Unit::Char);
        let inside = self.sets.fold(&sets::intersection(set, &ascii, unit), Case::Ascii);
        let outside = self.sets.fold(&sets::difference(set, &ascii, unit), case);
        sets::union(&inside, &sets::difference(&outside, &ascii, unit), unit)
    }

    /// The character or, without Unicode, the byte with the value `code`, in each of its cases.
    pub fn code_set(&mut self, code: u32) -> Set {
        match char::from_u32(code).filter(|character| self.flags.unicode || character.is_ascii()) {
            Some(character) => self.literal_set(character),
            None => Set::new(Unit::Byte, [(code, code)]),
        }
    }

    /// `character` in each of its cases.
    pub fn literal_set(&mut self, character: char) -> Set {
        let is_restricted = self.flags.pcre.restricts_case;
        match self.flags.case() {
            Case::Unicode if is_restricted && sets::folds_with_ascii(character) => {
                self.sets.literal(character, Case::Ascii)
            }
            case => self.sets.literal(character, case),
        }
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
