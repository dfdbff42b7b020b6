//! Finds the groups that no match leaves unset.
//!
//! The rule reads the pattern's shape alone, so that a user can predict it: a group is always set
//! if every way through the pattern passes it. In `(a)(b)?(?:(c)|d)` that is only group 1.

use std::collections::BTreeSet;

use static_regex_compiler::tree::{GroupId, Kind, Node, Pattern};

/// The numbers of the groups that every match sets, group 0 aside.
pub fn numbers_always_set(pattern: &Pattern) -> BTreeSet<usize> {
    always_set(&pattern.root, &|group| Some(group.0 as usize))
}

/// The names of which every match sets at least one group.
pub fn names_always_set(pattern: &Pattern) -> BTreeSet<&str> {
    always_set(&pattern.root, &|group| pattern.group_names[group.0 as usize].as_deref())
}

/// The keys of the groups that every match of `node` sets.
fn always_set<K: Ord>(node: &Node, key: &impl Fn(GroupId) -> Option<K>) -> BTreeSet<K> {
    let in_all = |branches: &[Node]| {
        let sets = branches.iter().map(|branch| always_set(branch, key));
        let intersect = |common: BTreeSet<K>, set: BTreeSet<K>| {
            set.into_iter().filter(|key| common.contains(key)).collect()
        };
        sets.reduce(intersect).unwrap_or_default()
    };
    match &node.kind {
        Kind::Group(group, body) => always_set(body, key).into_iter().chain(key(*group)).collect(),
        Kind::Concat(parts) => parts.iter().flat_map(|part| always_set(part, key)).collect(),
        Kind::Alternation(branches) => in_all(branches),
        Kind::Conditional(_, branches) => in_all(&branches[..]),
        Kind::Repeat(repeat) if repeat.min > 0 => always_set(&repeat.body, key),
        Kind::Lookaround(look) if !look.negated => always_set(&look.body, key),
        Kind::Atomic(body) => always_set(body, key),
        // A call restores the groups that it sets.
        _ => BTreeSet::new(),
    }
}
