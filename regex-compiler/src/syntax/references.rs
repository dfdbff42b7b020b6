//! Adds backreferences and calls to the tree, once a dialect has read which group they mean.
//!
//! A call, such as the `(?1)` of `(a|b)(?1)`, runs a *subroutine*: a copy of the group's contents.

use super::builder::Enclosure;
use super::groups::{CALL, Target};
use super::limits::Size;
use super::parser::Parser;
use super::{Result, mistakes};
use crate::Error;
use crate::options::Syntax;
use crate::tree::{Backref, Case, GroupId, Kind, Node, Subroutine, SubroutineId, Which};

impl Parser<'_> {
    pub fn push_backref(&mut self, target: Target<'_>, start: usize) -> Result<()> {
        let groups = self.resolve(target, "backreference to", start)?;
        if self.flags.pcre.restricts_case && self.flags.case() == Case::Unicode {
            let (span, help) = (self.cursor.span_from(start), "put `(?-r)` before it");
            return Err(mistakes::unsupported(span, "a caseless backreference under `(?r)`", help));
        }
        let is_pcre = self.options.syntax == Syntax::Pcre;
        let which = if is_pcre && groups.len() > 1 { Which::FirstSet } else { Which::ClosedLast };
        self.push(Kind::Backref(Backref { groups, which, case: self.flags.case() }), start)
    }

    /// Appends a backreference in a dialect where its group must be closed already.
    pub fn push_backref_to_closed(&mut self, digit: char, start: usize) -> Result<()> {
        let group = GroupId(digit.to_digit(10).unwrap_or_default());
        let is_open =
            |open: &Enclosure| matches!(open, Enclosure::Capture(other) if *other == group);
        if group.0 == 0 || group.0 >= self.groups.next || self.tree.enclosures().any(is_open) {
            let message = format!("backreference to group {digit}, which is not closed before it");
            let help = "groups are numbered from 1 by their opening parentheses";
            return Err(self.error(start, message, help));
        }
        let backref =
            Backref { groups: vec![group], which: Which::ClosedLast, case: self.flags.case() };
        self.push(Kind::Backref(backref), start)
    }

    /// The groups that `target` means. `construct` is what an error calls the reference.
    pub fn resolve(
        &mut self,
        target: Target<'_>,
        construct: &str,
        start: usize,
    ) -> Result<Vec<GroupId>> {
        let span = self.cursor.span_from(start);
        let target = match target {
            Target::Number(0) if self.scope.home.is_some() => {
                let help = "put it in a group, and call that: `(a(?1)?)`";
                return Err(Error::new(span, "a subpattern cannot call the whole pattern", help));
            }
            Target::Number(number) => {
                Target::Number(number.saturating_add(self.scope.groups_before.into()))
            }
            name => name,
        };
        let groups = self.groups.resolve(target, construct, span)?;
        // A name that several groups bear costs a test for each further one.
        self.tree.grow(Size::OPERATOR.times(groups.len() as u64 - 1), span)?;
        Ok(groups)
    }

    pub fn push_call(&mut self, target: Target<'_>, start: usize) -> Result<()> {
        let group = self.resolve(target, CALL, start)?[0];
        let unused = self.next_routine();
        let routine = *self.called_groups.entry(group).or_insert(unused);
        if routine == unused {
            let body = Node::new(Kind::Empty, self.cursor.span_from(start));
            self.routines.push(Subroutine { group: Some(group), body });
        }
        self.push(Kind::Call(routine), start)
    }

    /// The id that the next subroutine to be defined will have.
    pub fn next_routine(&self) -> SubroutineId {
        SubroutineId(self.routines.len() as u32)
    }

    /// Defines a subroutine that is no group of the pattern.
    pub fn define_routine(&mut self, body: Node) -> Result<()> {
        self.tree.grow(Size::of(&body), body.span)?;
        self.routines.push(Subroutine { group: None, body });
        Ok(())
    }

    /// The subroutines, with a copy of each called group. Where a branch reset gives several groups
    /// one number, the first is called.
    pub fn subroutines(&mut self, root: &Node) -> Result<Vec<Subroutine>> {
        let mut routines = std::mem::take(&mut self.routines);
        if self.called_groups.is_empty() {
            return Ok(routines);
        }
        let groups = root.descendants().filter_map(|node| match &node.kind {
            Kind::Group(group, body) => Some((*group, &**body)),
            _ => None,
        });
        let mut is_copied = vec![false; routines.len()];
        for (group, body) in [(GroupId(0), root)].into_iter().chain(groups) {
            let Some(&SubroutineId(routine)) = self.called_groups.get(&group) else { continue };
            if !std::mem::replace(&mut is_copied[routine as usize], true) {
                let copy = &mut routines[routine as usize].body;
                self.tree.grow(Size::of(body), copy.span)?;
                *copy = body.clone();
            }
        }
        Ok(routines)
    }
}
