//! Left factoring turns a list of alternatives into a trie: `for|if|fn` becomes `f(?:or|n)|if`.
//!
//! Two alternatives may swap places only if no text lets both begin, so priority is kept.

use std::collections::VecDeque;

use crate::hash::Map;
use crate::tree::{Kind, Node, Set, Span};

/// Factoring deepens the tree, which later stages recurse on.
const MAX_DEPTH: usize = 12;
/// How many distinct classes an alternative is compared with before it is left where it stands, and
/// how many ranges a set may have and still take in the next branch. Both keep the work linear.
const MAX_CLASSES: usize = 64;

/// What is left of an alternative.
type Rest = VecDeque<Node>;

/// The alternation of `branches`.
pub fn alternation(branches: Vec<Node>, span: Span) -> Node {
    let flat = branches.into_iter().flat_map(|branch| match branch.kind {
        Kind::Alternation(inner) => inner,
        _ => vec![branch],
    });
    let rests = flat.map(|branch| match branch.kind {
        Kind::Concat(parts) => parts.into(),
        Kind::Empty => Rest::new(),
        _ => Rest::from([branch]),
    });
    factor(rests.collect(), span, 0)
}

/// The set that `rest` begins with, if any.
fn head(rest: &Rest) -> Option<&Set> {
    match &rest.front()?.kind {
        Kind::Set(set) => Some(set),
        _ => None,
    }
}

/// The alternation of `rests`, with each common prefix written once. Neighbouring branches that are
/// single sets are joined: `a|b` becomes `[ab]`.
fn factor(rests: Vec<Rest>, span: Span, depth: usize) -> Node {
    let families = match depth {
        MAX_DEPTH => rests.into_iter().map(|rest| vec![rest]).collect(),
        _ => families(rests),
    };
    let mut branches: Vec<Node> = Vec::new();
    for mut family in families {
        let mut parts = Vec::new();
        if let [only] = &mut family[..] {
            parts.extend(only.drain(..));
        } else {
            while head(&family[0]).is_some() && family.iter().all(|r| head(r) == head(&family[0])) {
                parts
                    .extend(family.iter_mut().filter_map(Rest::pop_front).reduce(|first, _| first));
            }
            parts.push(factor(family, span, depth + 1));
        }
        let branch = Node::concat(parts, span);
        let union = match (branches.last(), &branch.kind) {
            (Some(Node { kind: Kind::Set(last), .. }), Kind::Set(next))
                if last.ranges().len() < MAX_CLASSES =>
            {
                last.union(next)
            }
            _ => None,
        };
        match (union, branches.last_mut()) {
            (Some(union), Some(last)) => last.kind = Kind::Set(union),
            _ => branches.push(branch),
        }
    }
    match <[Node; 1]>::try_from(branches) {
        Ok([only]) => only,
        Err(branches) => Node::new(Kind::Alternation(branches), span),
    }
}

/// Gathers into a *family* the alternatives that begin with the same set, as far as they can be moved
/// together. `ab|c|ad` has two families, but `ab|.|ad` three, since `ad` must not pass `.`.
fn families(rests: Vec<Rest>) -> Vec<Vec<Rest>> {
    let mut families: Vec<Vec<Rest>> = Vec::new();
    // The families that can still be joined. Their heads are disjoint.
    let mut open: Map<Set, usize> = Map::default();
    // Whether each of those heads is one character. Distinct ones are then disjoint without a test.
    let mut all_single = true;
    for rest in rests {
        let Some(set) = head(&rest).cloned() else {
            open.clear();
            families.push(vec![rest]);
            continue;
        };
        if let Some(&family) = open.get(&set) {
            families[family].push(rest);
            continue;
        }
        // A lone byte beyond ASCII does not count: it can be the first of another head's character.
        let is_single = set.only().is_some() && (set.is_ascii() || set.byte_lengths().0 > 1);
        if !(all_single && is_single)
            && (open.len() > MAX_CLASSES || !open.keys().all(|other| other.is_disjoint(&set)))
        {
            open.clear();
        }
        all_single = is_single && (all_single || open.is_empty());
        open.insert(set, families.len());
        families.push(vec![rest]);
    }
    families
}
