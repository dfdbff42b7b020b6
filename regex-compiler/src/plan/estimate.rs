//! Guesses from the tree how large a DFA would be, so that none is built only to be thrown away.

use crate::tree::{Assertion, Kind, Node, Repeat, Set};

/// What a DFA may have beyond twice the pattern's own positions. `[0-9a-f]{40}` fits, and
/// `.{1,100}` does not.
const SPARE_STATES: usize = 44;

/// Beyond this, a DFA costs the build more than it saves the search.
const MAX_STATES: usize = 192;

/// A class of this many ASCII members also takes most of what may follow it.
const BROAD: usize = 30;

/// The size of a regular pattern.
#[derive(Clone, Copy, Debug, Default)]
pub struct Estimate {
    /// How many sets it has as written.
    written: usize,
    /// About how many states its DFA has.
    pub states: usize,
}

impl Estimate {
    /// The estimate for `node`, if its DFA is likely to be about as large as it is.
    pub fn of(node: &Node) -> Option<Self> {
        let mut estimate = Self::default();
        estimate.add(node, 1, true)?;
        (estimate.states <= 2 * estimate.written + SPARE_STATES || is_fixed_format(node))
            .then_some(estimate)
    }

    /// Adds so many `copies` of `node`, unless that makes too many states. It `is_last` if only
    /// looks follow it.
    fn add(&mut self, node: &Node, copies: usize, is_last: bool) -> Option<()> {
        match &node.kind {
            Kind::Set(_) => (self.written, self.states) = (self.written + 1, self.states + copies),
            Kind::Repeat(repeat) => {
                let own = repeat.max.unwrap_or(repeat.min).max(1) as usize
                    + if is_last { 0 } else { overlap(repeat) };
                self.add(&repeat.body, copies.saturating_mul(own).min(MAX_STATES + 1), false)?;
            }
            Kind::Concat(parts) => {
                let last = parts.iter().rposition(|part| !matches!(part.kind, Kind::Look(_)));
                for (index, part) in parts.iter().enumerate() {
                    self.add(part, copies, is_last && Some(index) >= last)?;
                }
            }
            _ => node.children().try_for_each(|child| self.add(child, copies, is_last))?,
        }
        (self.states <= MAX_STATES).then_some(())
    }
}

/// Whether `node` matches only whole texts of one length, as `^[0-9a-f]{64}$` does. Its states are
/// one chain, which code tests a vector at a time.
fn is_fixed_format(node: &Node) -> bool {
    node.is_anchored(Assertion::TextStart)
        && node.is_anchored(Assertion::TextEnd)
        && node.length().exact().is_some()
}

/// The states that a counted gap adds. At each count, the DFA of `.{0,20}end` may also be some way
/// into `end`, which is taken to make three more. A gap of a few counts is not charged for that.
fn overlap(repeat: &Repeat) -> usize {
    match (&repeat.body.kind, repeat.max) {
        (Kind::Set(set), Some(max))
            if set.single_bytes().len() >= BROAD && max > repeat.min + 3 =>
        {
            3 * (max - repeat.min) as usize
        }
        _ => 0,
    }
}

/// Whether a counted loop has many ways to share a text among its iterations: because it holds a
/// gap, or a run with nothing that must follow, as `(?:\w+\s*){1,5}` does.
pub fn has_ambiguous_loop(root: &Node) -> bool {
    fn run_set(node: &Node) -> Option<&Set> {
        match &node.kind {
            Kind::Repeat(repeat) if repeat.max.is_none() => match &repeat.body.kind {
                Kind::Set(set) => Some(set),
                _ => None,
            },
            _ => None,
        }
    }
    let is_gap = |node: &Node| {
        run_set(node)
            .is_some_and(|it| it.single_bytes().contains(b' ') && it.single_bytes().len() >= 127)
    };
    let is_bare_run = |body: &Node| {
        let first_run = body.descendants().find(|node| run_set(node).is_some());
        first_run.is_some_and(|run| run.length().min == body.length().min)
    };
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        match &node.kind {
            Kind::Repeat(repeat) if repeat.max.is_some_and(|max| max > 2) => {
                if repeat.body.descendants().any(is_gap) || is_bare_run(&repeat.body) {
                    return true;
                }
            }
            _ => pending.extend(node.children()),
        }
    }
    false
}

/// How many sets `node` has once its repeats are copies.
pub fn unrolled_size(node: &Node) -> usize {
    match &node.kind {
        Kind::Set(_) => 1,
        Kind::Repeat(repeat) => unrolled_size(&repeat.body)
            .saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize),
        _ => node.children().map(unrolled_size).fold(0, usize::saturating_add),
    }
}
