//! Finds the groups that no match leaves unset.
//!
//! The rule reads the pattern's shape alone, so that a user can predict it: a group is always set
//! if every way through the pattern passes it. In `(a)(b)?(?:(c)|d)` that is only group 1.

use static_regex_compiler::hash::Interner;
use static_regex_compiler::tree::{GroupId, Kind, Node, Pattern};

/// For each group, whether every match sets it.
pub fn numbers_always_set(pattern: &Pattern) -> Vec<bool> {
    let numbers: Vec<u32> = (0..pattern.group_count() as u32).collect();
    always_set(pattern, &numbers)
}

/// For each group, whether every match sets it or another of its name.
pub fn names_always_set(pattern: &Pattern) -> Vec<bool> {
    let mut names = Interner::default();
    always_set(pattern, &Vec::from_iter(pattern.group_names.iter().map(|name| names.intern(name))))
}

/// For each group, whether every match sets some group with the same key. `keys` has that of each group.
fn always_set(pattern: &Pattern, keys: &[u32]) -> Vec<bool> {
    let mut found = Interner::default();
    found.intern(&keys[0]);
    add_keys(&pattern.root, keys, &mut found);
    keys.iter().map(|key| found.get(key).is_some()).collect()
}

/// Adds the keys of the groups that every match of `node` sets.
fn add_keys(node: &Node, keys: &[u32], found: &mut Interner<u32>) {
    match &node.kind {
        Kind::Group(GroupId(number), body) => {
            found.intern(&keys[*number as usize]);
            add_keys(body, keys, found);
        }
        Kind::Concat(parts) => {
            for part in parts {
                add_keys(part, keys, found);
            }
        }
        Kind::Alternation(branches) => add_common_keys(branches, keys, found),
        Kind::Conditional(_, branches) => add_common_keys(&branches[..], keys, found),
        Kind::Repeat(repeat) if repeat.min > 0 => add_keys(&repeat.body, keys, found),
        Kind::Lookaround(look) if !look.negated => add_keys(&look.body, keys, found),
        Kind::Atomic(body) => add_keys(body, keys, found),
        // A call restores the groups that it sets.
        _ => {}
    }
}

/// Adds the keys that every one of `branches` sets.
fn add_common_keys(branches: &[Node], keys: &[u32], found: &mut Interner<u32>) {
    let mut common: Option<Vec<u32>> = None;
    for branch in branches {
        let mut own = Interner::default();
        add_keys(branch, keys, &mut own);
        match &mut common {
            Some(common) => common.retain(|key| own.get(key).is_some()),
            None => common = Some(own.values),
        }
    }
    for key in &common.unwrap_or_default() {
        found.intern(key);
    }
}
