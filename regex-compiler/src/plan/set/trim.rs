//! Cuts a pattern down to what decides whether it matches at all.
//!
//! `\w+@(\w+)\.?` matches somewhere exactly when `\w@\w` does, and the second has fewer states and
//! accepts less often.

use std::mem;

use crate::plan::without_groups;
use crate::simplify::simplify;
use crate::tree::{Direction, Kind, Node, Pattern};
use crate::tuning::{Switch, Tuning};

/// A regular pattern without groups that matches in the same texts as `pattern`, if one is found.
pub fn of(pattern: &Pattern, tuning: Tuning) -> Option<Pattern> {
    let mut root;
    if tuning.has(Switch::NoSimplify) {
        root = pattern.root.clone();
    } else {
        root = simplify(pattern.clone()).root;
        trim(&mut root, Direction::Forward);
        trim(&mut root, Direction::Backward);
    }
    // A reference that is left may read a group that was cut.
    root.first_irregular().is_none().then(|| without_groups(root, pattern.haystack))
}

/// Cuts what is optional from the end of `node` that lies towards `end`.
fn trim(node: &mut Node, end: Direction) {
    let is_last = end == Direction::Forward;
    let inner = match &mut node.kind {
        Kind::Concat(parts) => {
            let mut remains = |part: &mut Node| {
                trim(part, end);
                !matches!(part.kind, Kind::Empty)
            };
            let is_left = match end {
                Direction::Forward => parts.iter_mut().rev().any(&mut remains),
                Direction::Backward => parts.iter_mut().any(&mut remains),
            };
            if is_left {
                return parts.retain(|part| !matches!(part.kind, Kind::Empty));
            }
            Kind::Empty
        }
        Kind::Alternation(branches) => return branches.iter_mut().for_each(|it| trim(it, end)),
        Kind::Group(_, body) => mem::replace(&mut body.kind, Kind::Empty),
        Kind::Repeat(repeat) => match repeat.min {
            0 => Kind::Empty,
            1 => mem::replace(&mut repeat.body.kind, Kind::Empty),
            min => return repeat.max = Some(min),
        },
        // Nothing follows that could care how much these consume.
        Kind::Atomic(body) if is_last => mem::replace(&mut body.kind, Kind::Empty),
        Kind::Lookaround(look) if is_last && look.direction == end && !look.negated => {
            mem::replace(&mut look.body.kind, Kind::Empty)
        }
        _ => return,
    };
    node.kind = inner;
    trim(node, end);
}
