//! The nodes of the tree.

use std::slice;

use super::{Case, Look, Set};

/// A range of byte offsets in the pattern's text.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Span {
    /// The first offset inside.
    pub start: usize,
    /// The first offset past the end.
    pub end: usize,
}

impl Span {
    /// The part of `source` that this touches. Dialects that read bytes can point into a character.
    pub fn whole_characters(self, source: &str) -> std::ops::Range<usize> {
        let is_boundary = |&at: &usize| source.is_char_boundary(at);
        let start = (0..=self.start.min(source.len())).rfind(is_boundary).unwrap_or(0);
        start..(self.end.max(start)..source.len()).find(is_boundary).unwrap_or(source.len())
    }
}

/// The number of a group. Group 0 is the whole match.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct GroupId(pub u32);

/// An index into [`Pattern::subroutines`](super::Pattern::subroutines).
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct SubroutineId(pub u32);

/// A construct and where it was written.
#[derive(Clone, Debug)]
pub struct Node {
    /// The construct.
    pub kind: Kind,
    /// Where it was written.
    pub span: Span,
}

/// The constructs of all dialects. Those down to `Group` are regular.
#[derive(Clone, Debug)]
pub enum Kind {
    /// The empty string.
    Empty,
    /// One member of a set. The empty set never matches.
    Set(Set),
    /// A test of the characters on either side.
    Look(Look),
    /// Each node in turn.
    Concat(Vec<Node>),
    /// Any one node, the first preferred.
    Alternation(Vec<Node>),
    /// A quantified node. A possessive quantifier is `Atomic` around this.
    Repeat(Box<Repeat>),
    /// A capturing group. After a branch reset, several nodes share a number.
    Group(GroupId, Box<Node>),
    /// The text that a group matched.
    Backref(Backref),
    /// A test that a node matches next to this offset, or does not.
    Lookaround(Box<Lookaround>),
    /// The first match of a node, and no other.
    Atomic(Box<Node>),
    /// The first branch if the condition holds, otherwise the second.
    Conditional(Condition, Box<[Node; 2]>),
    /// Any match of a subroutine. The groups that it sets are restored when it returns.
    Call(SubroutineId),
    /// `\K`: the reported match starts here.
    Keep,
}

/// A quantified node.
#[derive(Clone, Debug)]
pub struct Repeat {
    /// What is repeated.
    pub body: Node,
    /// The fewest iterations.
    pub min: u32,
    /// The most iterations, if there is a bound.
    pub max: Option<u32>,
    /// Whether more iterations are preferred to fewer.
    pub greedy: bool,
}

/// A backreference.
#[derive(Clone, Debug)]
pub struct Backref {
    /// The groups referred to, in order: more than one where a name is defined more than once.
    pub groups: Vec<GroupId>,
    /// Which of them is read.
    pub which: Which,
    /// How the text is compared.
    pub case: Case,
}

/// Which of several groups with one name a backreference reads.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Which {
    /// The one that closed last.
    ClosedLast,
    /// The lowest-numbered one that is set, as in PCRE2.
    FirstSet,
}

/// Which way the text is read.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Direction {
    /// Towards the end.
    Forward,
    /// Towards the start.
    Backward,
}

/// A lookahead or lookbehind.
#[derive(Clone, Debug)]
pub struct Lookaround {
    /// What must match, or must not.
    pub body: Node,
    /// `Forward` for a lookahead.
    pub direction: Direction,
    /// Whether the body must not match.
    pub negated: bool,
}

/// What a conditional tests.
#[derive(Clone, Debug)]
pub enum Condition {
    /// One of these groups is set. With no groups it never holds, which is `(?(DEFINE)…)`.
    AnySet(Vec<GroupId>),
    /// This node, a lookaround or a look, matches.
    Holds(Box<Node>),
    /// The innermost call is to one of these groups or, with `None`, there is any call at all.
    InCall(Option<Vec<GroupId>>),
}

impl Node {
    /// A node written at `span`.
    pub fn new(kind: Kind, span: Span) -> Self {
        Self { kind, span }
    }

    /// Each of `parts` in turn, with nested sequences opened up and empty nodes left out.
    pub fn concat(parts: Vec<Node>, span: Span) -> Self {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match part.kind {
                Kind::Empty => {}
                Kind::Concat(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        match <[Node; 1]>::try_from(flat) {
            Ok([only]) => only,
            Err(none) if none.is_empty() => Self::new(Kind::Empty, span),
            Err(parts) => Self::new(Kind::Concat(parts), span),
        }
    }

    /// The nodes directly inside this one, in the order written. Calls are not followed.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Node> {
        let (test, parts): (Option<&Node>, &[Node]) = match &self.kind {
            Kind::Concat(parts) | Kind::Alternation(parts) => (None, parts),
            Kind::Repeat(repeat) => (None, slice::from_ref(&repeat.body)),
            Kind::Lookaround(look) => (None, slice::from_ref(&look.body)),
            Kind::Group(_, body) | Kind::Atomic(body) => (None, slice::from_ref(body)),
            Kind::Conditional(Condition::Holds(test), branches) => (Some(test), &branches[..]),
            Kind::Conditional(_, branches) => (None, &branches[..]),
            _ => (None, &[]),
        };
        test.into_iter().chain(parts)
    }

    /// The nodes directly inside this one, to change.
    pub fn children_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut Node> {
        let (test, parts): (Option<&mut Node>, &mut [Node]) = match &mut self.kind {
            Kind::Concat(parts) | Kind::Alternation(parts) => (None, parts),
            Kind::Repeat(repeat) => (None, slice::from_mut(&mut repeat.body)),
            Kind::Lookaround(look) => (None, slice::from_mut(&mut look.body)),
            Kind::Group(_, body) | Kind::Atomic(body) => (None, slice::from_mut(body)),
            Kind::Conditional(Condition::Holds(test), branches) => (Some(test), &mut branches[..]),
            Kind::Conditional(_, branches) => (None, &mut branches[..]),
            _ => (None, &mut []),
        };
        test.into_iter().chain(parts)
    }

    /// This node and all below it, in the order written.
    pub fn descendants(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().rev());
            Some(node)
        })
    }

    /// The first construct here that no finite automaton expresses directly.
    pub fn first_irregular(&self) -> Option<&Node> {
        self.descendants().find(|node| node.kind.irregular_name().is_some())
    }

    /// Whether a capturing group is here or below.
    pub fn has_groups(&self) -> bool {
        self.descendants().any(|node| matches!(node.kind, Kind::Group(..)))
    }
}

impl Kind {
    /// What diagnostics call [`Kind::Atomic`].
    pub const ATOMIC_NAME: &str = "an atomic group or possessive quantifier";
    /// What they call a lookahead.
    pub const LOOKAHEAD_NAME: &str = "a lookahead";

    /// What diagnostics call this construct, unless it is regular.
    pub fn irregular_name(&self) -> Option<&'static str> {
        match self {
            Self::Empty | Self::Set(_) | Self::Look(_) => None,
            Self::Concat(_) | Self::Alternation(_) | Self::Repeat(_) | Self::Group(..) => None,
            Self::Backref(_) => Some("a backreference"),
            Self::Lookaround(look) if look.direction == Direction::Forward => {
                Some(Self::LOOKAHEAD_NAME)
            }
            Self::Lookaround(_) => Some("a lookbehind"),
            Self::Atomic(_) => Some(Self::ATOMIC_NAME),
            Self::Conditional(..) => Some("a conditional"),
            Self::Call(_) => Some("a subroutine call"),
            Self::Keep => Some("`\\K`"),
        }
    }
}
