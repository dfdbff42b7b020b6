//! Spells *plain* items: those that always take the same number of bytes, as `a` and `[0-9]{4}` do.
//!
//! A row of them has one path, which is far cheaper to find than the paths of `spelling`.

use super::edges::first_bytes;
use super::spelling::{Path, WINDOW, end_bytes};
use crate::tree::{Kind, Node, Set};

/// The most members of a run such as `[0-9]{2,}` that end a path. No scan has more probes.
const MAX_RUN_MEMBERS: u32 = 8;

/// The set of `item` and how often it is repeated, if the item is plain.
pub fn plain_set(item: &Node) -> Option<(&Set, u32)> {
    let (kind, count) = match &item.kind {
        Kind::Repeat(repeat) if repeat.max == Some(repeat.min) => (&repeat.body.kind, repeat.min),
        kind => (kind, 1),
    };
    match kind {
        Kind::Set(set) if set.byte_lengths().0 == set.byte_lengths().1 && !set.is_empty() => {
            Some((set, count))
        }
        _ => None,
    }
}

/// The path of the plain items that `items` begin with and of the first bytes after those, and how
/// many items it has passed.
pub fn plain_path(items: &[&Node]) -> (Path, usize) {
    let (mut path, mut taken) = (Path::default(), 0);
    while taken < items.len() && path.certain < WINDOW {
        let item = items[taken];
        if let Some((set, count)) = plain_set(item) {
            for _ in 0..count.min(WINDOW as u32) {
                path.push_members(set, set.byte_lengths().0);
            }
            // The last character may reach three bytes beyond the window.
            path.truncate(path.certain.min(WINDOW + 3));
        } else if let Some(end) = end_bytes(item) {
            path.bytes.push(end);
            return (path, taken + 1);
        } else if !matches!(item.kind, Kind::Look(_)) {
            if let Some(bytes) = first_bytes(&items[taken..]) {
                for _ in 0..leading_members(item) {
                    path.push(bytes);
                }
            }
            break;
        }
        taken += 1;
    }
    (path, taken)
}

/// How many bytes from `item` on are known to be like the first: one, or the minimum of a run.
fn leading_members(item: &Node) -> u32 {
    let Kind::Repeat(repeat) = &item.kind else { return 1 };
    match &repeat.body.kind {
        Kind::Set(set) if set.wide().is_none() => repeat.min.clamp(1, MAX_RUN_MEMBERS),
        _ => 1,
    }
}
