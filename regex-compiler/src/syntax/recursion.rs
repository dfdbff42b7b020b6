//! Finds left recursion: a subroutine that can call itself before it has consumed anything.
//!
//! One depth-first walk follows the left edge of every body, through calls, and learns on the way
//! back which subroutines can match nothing. Meeting a subroutine that is still being walked closes
//! a cycle. Chains of calls can be as long as the pattern, so the walk keeps its own stack.

use std::slice;

use super::Result;
use crate::Error;
use crate::tree::{Condition, Kind, Node, Pattern, Subroutine};

/// How far the walk of a subroutine has come.
#[derive(Clone, Copy)]
enum Progress {
    Unseen,
    Walking,
    Done { is_nullable: bool },
}

/// A node whose parts are being walked.
struct Visit<'a> {
    parts: slice::Iter<'a, Node>,
    /// Whether the parts follow one another, rather than being alternatives.
    is_sequence: bool,
    /// Whether the node can match nothing, going by the parts walked so far.
    is_nullable: bool,
    /// The subroutine that the node is in.
    routine: usize,
    role: Role,
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum Role {
    /// The whole body of a subroutine.
    Body,
    /// The lookaround of a conditional.
    Test,
    Part,
}

/// Refuses the first call that is left-recursive.
pub fn check(pattern: &Pattern) -> Result<()> {
    let subroutines = &pattern.subroutines[..];
    if subroutines.is_empty() {
        return Ok(());
    }
    let mut walk = Walk {
        subroutines,
        may_recall_nothing: may_recall_nothing(pattern),
        progress: vec![Progress::Unseen; subroutines.len()],
        stack: Vec::new(),
    };
    for routine in 0..subroutines.len() {
        if matches!(walk.progress[routine], Progress::Unseen) {
            walk.enter_body(routine);
            walk.run()?;
        }
    }
    Ok(())
}

/// For each group, whether a reference to it may match the empty string.
fn may_recall_nothing(pattern: &Pattern) -> Vec<bool> {
    let mut groups = vec![pattern.unset_backrefs_match_empty; pattern.group_count()];
    for node in pattern.root.descendants() {
        if let Kind::Group(group, body) = &node.kind {
            groups[group.0 as usize] |= body.is_nullable();
        }
    }
    groups
}

struct Walk<'a> {
    subroutines: &'a [Subroutine],
    may_recall_nothing: Vec<bool>,
    progress: Vec<Progress>,
    stack: Vec<Visit<'a>>,
}

impl<'a> Walk<'a> {
    fn run(&mut self) -> Result<()> {
        while let Some(mut visit) = self.stack.pop() {
            let Visit { is_sequence, is_nullable, routine, role, .. } = visit;
            if let Some(part) = visit.parts.next().filter(|_| is_nullable || !is_sequence) {
                self.stack.push(visit);
                self.enter(part, routine)?;
                continue;
            }
            if role == Role::Body {
                self.progress[routine] = Progress::Done { is_nullable };
            }
            if role != Role::Test {
                self.report(is_nullable);
            }
        }
        Ok(())
    }

    /// Tells the node being walked whether its latest part can match nothing.
    fn report(&mut self, is_nullable: bool) {
        match self.stack.last_mut() {
            Some(parent) if parent.is_sequence => parent.is_nullable &= is_nullable,
            Some(parent) => parent.is_nullable |= is_nullable,
            None => {}
        }
    }

    fn enter_body(&mut self, routine: usize) {
        self.progress[routine] = Progress::Walking;
        let parts = slice::from_ref(&self.subroutines[routine].body).iter();
        self.stack.push(Visit {
            parts,
            is_sequence: true,
            is_nullable: true,
            routine,
            role: Role::Body,
        });
    }

    fn enter(&mut self, node: &'a Node, routine: usize) -> Result<()> {
        let one = slice::from_ref;
        let (parts, is_sequence, is_nullable): (&[Node], bool, bool) = match &node.kind {
            Kind::Call(callee) => return self.enter_call(node, callee.0 as usize),
            Kind::Set(_) => (&[], false, false),
            Kind::Empty | Kind::Look(_) | Kind::Keep => (&[], false, true),
            Kind::Backref(backref) => {
                let mut groups = backref.groups.iter();
                (&[], false, groups.any(|group| self.may_recall_nothing[group.0 as usize]))
            }
            Kind::Repeat(repeat) if repeat.max == Some(0) => (&[], false, true),
            Kind::Repeat(repeat) => (one(&repeat.body), false, repeat.min == 0),
            Kind::Concat(parts) => (parts, true, true),
            Kind::Alternation(branches) => (branches, false, false),
            Kind::Group(_, body) | Kind::Atomic(body) => (one(body), false, false),
            Kind::Lookaround(look) => (one(&look.body), false, true),
            Kind::Conditional(condition, branches) => match self.decide(condition, routine) {
                Some(holds) => (one(&branches[usize::from(!holds)]), false, false),
                None => (&branches[..], false, false),
            },
        };
        let parts = parts.iter();
        self.stack.push(Visit { parts, is_sequence, is_nullable, routine, role: Role::Part });
        let Kind::Conditional(Condition::Holds(test), _) = &node.kind else { return Ok(()) };
        if let Kind::Lookaround(look) = &test.kind {
            // The test is walked for its calls alone: only the branches say what is consumed.
            let parts = one(&look.body).iter();
            let role = Role::Test;
            self.stack.push(Visit { parts, is_sequence: false, is_nullable: false, routine, role });
        }
        Ok(())
    }

    fn enter_call(&mut self, call: &Node, callee: usize) -> Result<()> {
        match self.progress[callee] {
            Progress::Unseen => self.enter_body(callee),
            Progress::Done { is_nullable } => self.report(is_nullable),
            Progress::Walking => {
                return Err(Error::new(
                    call.span,
                    "left recursion: this call can be reached again without consuming any text",
                    "match something before the call: write `a(?:,a)*` for `(a|(?1),a)`",
                ));
            }
        }
        Ok(())
    }

    /// Whether `condition` holds inside `routine`, if the text has no say in it.
    fn decide(&self, condition: &Condition, routine: usize) -> Option<bool> {
        match condition {
            Condition::AnySet(groups) if groups.is_empty() => Some(false),
            Condition::InCall(None) => Some(true),
            Condition::InCall(Some(groups)) => {
                Some(self.subroutines[routine].group.is_some_and(|group| groups.contains(&group)))
            }
            _ => None,
        }
    }
}
