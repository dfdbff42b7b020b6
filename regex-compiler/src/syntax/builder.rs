//! Assembles the tree from the tokens of any dialect, and holds it to the limits as it grows.

use std::mem;

use super::flags::Flags;
use super::limits::{self, Size};
use super::{Result, mistakes};
use crate::Error;
use crate::tree::{Condition, Direction, GroupId, Kind, Lookaround, Node, Repeat, Span};

/// What a pair of parentheses does to its contents.
pub enum Enclosure {
    Plain,
    Capture(GroupId),
    Atomic,
    Lookaround {
        direction: Direction,
        negated: bool,
    },
    /// Every branch numbers its groups from `first`; `next` is past the highest number so far.
    BranchReset {
        first: u32,
        next: u32,
    },
    /// With no condition yet, the lookaround that comes first inside is the condition.
    Conditional(Option<Condition>),
}

/// Which counts of a repeat are tried, and in which order.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Greed {
    Greedy,
    Lazy,
    Possessive,
}

/// The fewest and the most iterations.
pub type Counts = (u32, Option<u32>);

/// The tree so far.
pub struct Builder {
    innermost: Level,
    /// The levels around the innermost, each with the group that it is waiting for.
    outer: Vec<(Level, OpenGroup)>,
    totals: Totals,
}

/// A group whose `)` is still to come.
struct OpenGroup {
    enclosure: Enclosure,
    opener: Span,
    outer_flags: Flags,
    before: Totals,
}

/// The contents of one group, or of the whole pattern.
#[derive(Default)]
struct Level {
    branches: Vec<Node>,
    sequence: Vec<Node>,
    /// The end of `sequence`, if a quantifier may follow.
    operand: Option<Operand>,
    /// How many levels of nesting are inside.
    height: usize,
}

/// What a quantifier needs to know of the node before it.
#[derive(Clone, Copy)]
struct Operand {
    /// The totals where the node began.
    before: Totals,
    /// How many levels of nesting it has.
    height: usize,
    form: Form,
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum Form {
    Quantified,
    Lookaround,
    Other,
}

/// Running counts over the whole pattern. What a piece holds is their difference across it.
#[derive(Clone, Copy, Default)]
struct Totals {
    size: Size,
    /// How many groups and irregular constructs there are. A repeat of one stays in the tree even
    /// under `{0}`: in `(a){0}(?1)` the group is still called.
    effects: usize,
}

impl Builder {
    pub fn new() -> Self {
        Self { innermost: Level::default(), outer: Vec::new(), totals: Totals::default() }
    }

    /// Appends a node that has no groups inside.
    pub fn push(&mut self, node: Node) -> Result<()> {
        let before = self.totals;
        self.totals.effects += usize::from(node.kind.irregular_name().is_some());
        self.grow(Size::of(&node), node.span)?;
        self.innermost.append(node, Operand { before, height: 0, form: Form::Other });
        Ok(())
    }

    /// Counts `size` towards the limits.
    pub fn grow(&mut self, size: Size, span: Span) -> Result<()> {
        self.totals.size = self.totals.size.plus(size);
        self.totals.size.check(span)
    }

    /// Whether a quantifier may come next.
    pub fn has_operand(&self) -> bool {
        self.innermost.operand.is_some()
    }

    pub fn is_at_branch_start(&self) -> bool {
        self.innermost.sequence.is_empty()
    }

    /// Forbids a quantifier next.
    pub fn seal(&mut self) {
        self.innermost.operand = None;
    }

    /// Applies the quantifier written at `quantifier` to the last node.
    pub fn repeat(&mut self, (min, max): Counts, greed: Greed, quantifier: Span) -> Result<()> {
        if max.is_some_and(|max| max < min) {
            return Err(mistakes::backward_counts(quantifier));
        }
        let level = &mut self.innermost;
        let (Some(operand), Some(body)) = (level.operand, level.sequence.pop()) else {
            return Err(mistakes::nothing_to_repeat(quantifier));
        };
        let height = operand.height + usize::from(operand.form == Form::Quantified);
        limits::check_nesting(self.outer.len() + height, quantifier)?;

        let once = self.totals.size.since(operand.before.size);
        let is_plain = self.totals.effects == operand.before.effects;
        let (min, max) = if once.positions == 0 && is_plain {
            // It consumes and records nothing, so a second iteration changes nothing.
            (min.min(1), Some(max.map_or(1, |max| max.min(1))))
        } else if operand.form == Form::Lookaround {
            // PCRE2 reads `{n,}` on a lookaround as `{n,n+1}`.
            (min, max.or(min.checked_add(1)))
        } else {
            (min, max)
        };

        let span = Span { start: body.span.start, end: quantifier.end };
        self.totals.size = operand.before.size;
        let mut node = if max == Some(0) && is_plain {
            Node::new(Kind::Empty, span)
        } else {
            self.grow(once.times(limits::copies(min, max)), quantifier)?;
            let greedy = greed != Greed::Lazy || max == Some(min);
            Node::new(Kind::Repeat(Box::new(Repeat { body, min, max, greedy })), span)
        };
        if greed == Greed::Possessive {
            self.totals.effects += 1;
            node = Node::new(Kind::Atomic(Box::new(node)), span);
        }
        self.grow(Size::OPERATOR, quantifier)?;
        self.innermost.append(node, Operand { height, form: Form::Quantified, ..operand });
        Ok(())
    }

    /// Ends a branch at the `|` written at `bar`.
    pub fn alternate(&mut self, bar: Span) -> Result<()> {
        self.innermost.end_branch(bar.start);
        let (most_branches, message) = match self.enclosure() {
            Some(Enclosure::Conditional(Some(Condition::AnySet(groups)))) if groups.is_empty() => {
                (1, "`(?(DEFINE)…)` has more than one branch")
            }
            Some(Enclosure::Conditional(_)) => (2, "a conditional has more than two branches"),
            _ => (usize::MAX, ""),
        };
        if self.innermost.branches.len() >= most_branches {
            return Err(Error::new(bar, message, "put the alternatives in a group: `(?:a|b)`"));
        }
        self.grow(Size::OPERATOR, bar)
    }

    /// The innermost open group.
    pub fn enclosure(&mut self) -> Option<&mut Enclosure> {
        self.outer.last_mut().map(|(_, group)| &mut group.enclosure)
    }

    /// The open groups, outermost first.
    pub fn enclosures(&self) -> impl Iterator<Item = &Enclosure> {
        self.outer.iter().map(|(_, group)| &group.enclosure)
    }

    /// How many groups are open.
    pub fn depth(&self) -> usize {
        self.outer.len()
    }

    /// Where the innermost open group was opened.
    pub fn opener(&self) -> Option<Span> {
        self.outer.last().map(|(_, group)| group.opener)
    }

    pub fn open(&mut self, enclosure: Enclosure, opener: Span, outer_flags: Flags) -> Result<()> {
        limits::check_nesting(self.outer.len() + 1, opener)?;
        let before = self.totals;
        let leaves_node = !matches!(enclosure, Enclosure::Plain | Enclosure::BranchReset { .. });
        self.totals.effects += usize::from(leaves_node);
        self.grow(Size::OPERATOR, opener)?;
        let group = OpenGroup { enclosure, opener, outer_flags, before };
        self.outer.push((mem::take(&mut self.innermost), group));
        Ok(())
    }

    /// Closes the innermost group, if one is open, and returns the flags in force around it.
    pub fn close(&mut self, closer: Span) -> Option<Flags> {
        let (around, group) = self.outer.pop()?;
        let mut inside = mem::replace(&mut self.innermost, around);
        inside.end_branch(closer.start);
        let span = Span { start: group.opener.start, end: closer.end };
        let is_lookaround = matches!(group.enclosure, Enclosure::Lookaround { .. });
        let form = if is_lookaround { Form::Lookaround } else { Form::Other };
        let node = Node::new(group.enclosure.enclose(inside.branches, span), span);

        let height = inside.height + 1;
        if let Some(Enclosure::Conditional(condition @ None)) = self.enclosure() {
            *condition = Some(Condition::Holds(Box::new(node)));
            self.innermost.height = height;
        } else {
            let operand = Operand { before: group.before, height, form };
            self.innermost.append(node, operand);
        }
        Some(group.outer_flags)
    }

    /// The whole pattern, which ends at offset `end` with every group closed.
    pub fn finish(&mut self, end: usize) -> Node {
        self.innermost.end_branch(end);
        join(mem::take(&mut self.innermost.branches), Kind::Alternation, end)
    }
}

impl Level {
    fn append(&mut self, node: Node, operand: Operand) {
        self.sequence.push(node);
        self.height = self.height.max(operand.height);
        self.operand = Some(operand);
    }

    fn end_branch(&mut self, end: usize) {
        self.operand = None;
        self.branches.push(join(mem::take(&mut self.sequence), Kind::Concat, end));
    }
}

impl Enclosure {
    fn enclose(self, branches: Vec<Node>, span: Span) -> Kind {
        let body = |branches: Vec<Node>| join(branches, Kind::Alternation, span.end);
        match self {
            Self::Plain | Self::BranchReset { .. } | Self::Conditional(None) => body(branches).kind,
            Self::Capture(group) => Kind::Group(group, Box::new(body(branches))),
            Self::Atomic => Kind::Atomic(Box::new(body(branches))),
            // PCRE2 steps back for each branch of a lookbehind in turn, so `(?<=(a)|(ba))` is read as
            // `(?=(?<=(a))|(?<=(ba)))`. Without groups the order makes no difference.
            Self::Lookaround { direction: Direction::Backward, negated }
                if branches.len() > 1 && branches.iter().any(Node::has_groups) =>
            {
                let alone =
                    |branch| Node::new(lookaround(branch, Direction::Backward, false), span);
                lookaround(
                    body(branches.into_iter().map(alone).collect()),
                    Direction::Forward,
                    negated,
                )
            }
            Self::Lookaround { direction, negated } => {
                lookaround(body(branches), direction, negated)
            }
            Self::Conditional(Some(condition)) => {
                let mut branches = branches.into_iter();
                let mut next = || branches.next().unwrap_or_else(|| empty(span.end));
                Kind::Conditional(condition, Box::new([next(), next()]))
            }
        }
    }
}

fn lookaround(body: Node, direction: Direction, negated: bool) -> Kind {
    Kind::Lookaround(Box::new(Lookaround { body, direction, negated }))
}

/// One node for `parts`, which end at offset `end`.
fn join(mut parts: Vec<Node>, several: fn(Vec<Node>) -> Kind, end: usize) -> Node {
    match &parts[..] {
        [first, .., last] => {
            let span = Span { start: first.span.start, end: last.span.end };
            Node::new(several(parts), span)
        }
        _ => parts.pop().unwrap_or_else(|| empty(end)),
    }
}

fn empty(at: usize) -> Node {
    Node::new(Kind::Empty, Span { start: at, end: at })
}
