//! Facts that hold for all matches of a node: bounds on their length, their anchors and their groups.

use super::{Assertion, Kind, Node, Pattern};

/// Bounds on the bytes that a match spans.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Length {
    /// No match is shorter.
    pub min: usize,
    /// No match is longer.
    pub max: Option<usize>,
}

impl Length {
    /// The length of the empty string.
    pub const ZERO: Self = Self { min: 0, max: Some(0) };

    /// The length, if all matches have the same.
    pub fn exact(self) -> Option<usize> {
        self.max.filter(|&max| max == self.min)
    }

    /// The bounds on one match after another.
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        let max = self.max.zip(next.max).and_then(|(a, b)| a.checked_add(b));
        Self { min: self.min.saturating_add(next.min), max }
    }

    /// The bounds on either match.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        let max = self.max.zip(other.max).map(|(a, b)| a.max(b));
        Self { min: self.min.min(other.min), max }
    }
}

impl Node {
    /// Bounds on the bytes that this node consumes. A backreference or a call may take any number.
    pub fn length(&self) -> Length {
        let either = |nodes: &[Node]| nodes.iter().map(Node::length).reduce(Length::or);
        match &self.kind {
            Kind::Empty | Kind::Look(_) | Kind::Lookaround(_) | Kind::Keep => Length::ZERO,
            Kind::Set(set) => {
                let (min, max) = set.byte_lengths();
                Length { min, max: Some(max) }
            }
            Kind::Concat(parts) => parts.iter().map(Node::length).fold(Length::ZERO, Length::then),
            Kind::Alternation(branches) => either(branches).unwrap_or(Length::ZERO),
            Kind::Conditional(_, branches) => either(&branches[..]).unwrap_or(Length::ZERO),
            Kind::Group(_, body) | Kind::Atomic(body) => body.length(),
            Kind::Backref(_) | Kind::Call(_) => Length { min: 0, max: None },
            Kind::Repeat(repeat) => {
                let once = repeat.body.length();
                let max = match (once.max, repeat.max) {
                    (Some(0), _) | (_, Some(0)) => Some(0),
                    (Some(once), Some(times)) => once.checked_mul(times as usize),
                    _ => None,
                };
                Length { min: once.min.saturating_mul(repeat.min as usize), max }
            }
        }
    }

    /// Whether this node may match without consuming anything.
    pub fn is_nullable(&self) -> bool {
        match &self.kind {
            Kind::Set(_) => false,
            Kind::Concat(parts) => parts.iter().all(Node::is_nullable),
            Kind::Alternation(branches) => branches.iter().any(Node::is_nullable),
            Kind::Conditional(_, branches) => branches.iter().any(Node::is_nullable),
            Kind::Group(_, body) | Kind::Atomic(body) => body.is_nullable(),
            Kind::Repeat(repeat) => repeat.min == 0 || repeat.body.is_nullable(),
            _ => true,
        }
    }

    /// Whether every match passes `anchor`, which is one of the ends of the text.
    pub fn is_anchored(&self, anchor: Assertion) -> bool {
        match &self.kind {
            Kind::Look(look) => look.assertion == anchor,
            Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
                self.children().any(|child| child.is_anchored(anchor))
            }
            Kind::Alternation(branches) => branches.iter().all(|branch| branch.is_anchored(anchor)),
            Kind::Repeat(repeat) => repeat.min > 0 && repeat.body.is_anchored(anchor),
            _ => false,
        }
    }

    /// Whether some unbounded loop here has a body that may match nothing: the one place where
    /// the `regex` crate and PCRE2 read a regular pattern differently.
    pub fn has_empty_loop(&self) -> bool {
        self.descendants().any(|node| match &node.kind {
            Kind::Repeat(repeat) => repeat.max.is_none() && repeat.body.is_nullable(),
            _ => false,
        })
    }

    /// How many groups every match of this node sets, if that is constant.
    fn static_groups(&self) -> Option<usize> {
        let same = |nodes: &[Node]| {
            let mut counts = nodes.iter().map(Node::static_groups);
            let first = counts.next().unwrap_or(Some(0));
            first.filter(|_| counts.all(|count| count == first))
        };
        match &self.kind {
            Kind::Group(_, body) => Some(body.static_groups()? + 1),
            Kind::Alternation(branches) => same(branches),
            Kind::Repeat(repeat) if repeat.max == Some(0) => Some(0),
            Kind::Lookaround(look) if look.negated => Some(0),
            Kind::Repeat(repeat) => {
                let once = repeat.body.static_groups()?;
                (once == 0 || repeat.min > 0).then_some(once)
            }
            Kind::Conditional(..) => (!self.has_groups()).then_some(0),
            _ => self.children().map(Node::static_groups).sum(),
        }
    }
}

impl Pattern {
    /// How many groups every match sets, group 0 included, if that is constant.
    pub fn static_group_count(&self) -> Option<usize> {
        Some(self.root.static_groups()? + 1)
    }
}
