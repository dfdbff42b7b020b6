//! Finds the groups of a token, once it is known which rule has won and where its match ends.

use super::{Rule, overrun};
use crate::Error;
use crate::plan::{DfaBuilder, MaxArms, MinimalDfa, Plan};
use crate::tree::{Kind, Length, Node};
use crate::tuning::Switch;

/// The size that a tagged DFA is budgeted for. It is emitted as code, so it must be small.
const EXPECTED_STATES: usize = 100;

/// The ways to find them, from the cheapest on.
#[derive(Debug)]
pub enum GroupPlan {
    /// Each boundary from group 1 on lies a fixed distance from an end of the token, as in `"([^"]*)"`.
    Fixed(Vec<Bound>),
    /// A tagged DFA reads the token again.
    Tagged {
        /// The automaton.
        dfa: Box<MinimalDfa>,
        /// Whether it is given the text only up to the end of the token, so that it reads no further.
        is_cut: bool,
    },
    /// The rule's engine has recorded them while it matched.
    Recorded,
    /// An engine matches the rule again.
    Searched(Box<Plan>),
}

/// Where a group starts or ends.
#[derive(Clone, Copy, Debug)]
pub enum Bound {
    /// Nowhere: it never takes part.
    Unset,
    /// So many bytes after the start of the token.
    AfterStart(usize),
    /// So many bytes before its end.
    BeforeEnd(usize),
}

impl GroupPlan {
    /// The way for `rule`, which `is_shared` if a DFA matches it.
    pub(super) fn of(rule: &Rule, is_shared: bool) -> Result<Self, Error> {
        let mut bounds = vec![Bound::Unset; 2 * (rule.pattern.group_count() - 1)];
        if place(&rule.pattern.root, (Some(0), Some(0)), &mut bounds).is_some() {
            return Ok(Self::Fixed(bounds));
        } else if !is_shared {
            return Ok(Self::Recorded);
        }
        // An assertion such as `\b` would take the cut for the end of the text. Without the cut, the
        // DFA must not be able to read far past the token, or lexing would be quadratic.
        let is_cut =
            !rule.pattern.root.descendants().any(|node| matches!(node.kind, Kind::Look(_)));
        match tagged(rule).filter(|tagged| is_cut || !overrun::follows_match(&tagged.dfa)) {
            Some(dfa) => Ok(Self::Tagged { dfa: Box::new(dfa), is_cut }),
            None => Ok(Self::Searched(Box::new(rule.pinned()?))),
        }
    }
}

/// Fills in the `bounds` of the groups in `node`, given how many bytes of the token lie before it and
/// after it where that is constant. Fails if one of them is not fixed.
fn place(
    node: &Node,
    (before, after): (Option<usize>, Option<usize>),
    bounds: &mut [Bound],
) -> Option<()> {
    let plus = |bytes: Option<usize>, more: &[Node]| {
        bytes?.checked_add(more.iter().map(Node::length).fold(Length::ZERO, Length::then).exact()?)
    };
    match &node.kind {
        Kind::Concat(parts) => {
            for (index, part) in parts.iter().enumerate().filter(|(_, part)| part.has_groups()) {
                let around = (plus(before, &parts[..index]), plus(after, &parts[index + 1..]));
                place(part, around, bounds)?;
            }
            Some(())
        }
        Kind::Group(group, body) => {
            let (own, slot) = (std::slice::from_ref(&**body), 2 * (group.0 as usize - 1));
            let start = before.map(Bound::AfterStart).or(plus(after, own).map(Bound::BeforeEnd));
            let end = after.map(Bound::BeforeEnd).or(plus(before, own).map(Bound::AfterStart));
            (bounds[slot], bounds[slot + 1]) = (start?, end?);
            place(body, (before, after), bounds)
        }
        _ => (!node.has_groups()).then_some(()),
    }
}

/// The tagged DFA of `rule`, if it is small enough for code.
fn tagged(Rule { pattern, options, .. }: &Rule) -> Option<MinimalDfa> {
    if options.tuning.has(Switch::NoTags) {
        return None;
    }
    let source = DfaBuilder::new(&pattern.root, pattern)?;
    let (tags, budget) =
        (source.tags(pattern.group_count())?, source.budget(Some(EXPECTED_STATES)));
    source.minimal(Some(tags), (budget, MaxArms::Ample), options).filter(|dfa| dfa.tags.is_some())
}
