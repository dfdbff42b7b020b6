//! Cuts a pattern off at its first *gap*: a repeat such as `.*` that can run on over many words.
//!
//! An attempt of `(?s)<!--.*?-->` can run out of a text from any distance, and so the `-->` that an
//! ordinary search scans for need not be there. But the `<!--` must, unless it is at the very end.

use super::Reach;
use crate::tree::{Kind, Node};

/// The *head* of `root`: a regular node without gaps that matches a prefix of each of its matches.
pub fn of(root: &Node) -> Node {
    let mut head = root.clone();
    cut(&mut head);
    head
}

/// Cuts `node` down to its head. Returns whether that may end before a match of `node` does.
fn cut(node: &mut Node) -> bool {
    let is_gap = matches!(node.kind, Kind::Repeat(_)) && Reach::is_gap(node);
    let (kind, is_cut) = match &mut node.kind {
        Kind::Empty | Kind::Set(_) | Kind::Look(_) => return false,
        Kind::Lookaround(_) | Kind::Keep => (Kind::Empty, false),
        Kind::Backref(_) | Kind::Call(_) | Kind::Conditional(..) => (Kind::Empty, true),
        Kind::Alternation(branches) => {
            // Not `any`, which would leave the later branches uncut.
            return branches.iter_mut().map(cut).filter(|&it| it).count() > 0;
        }
        Kind::Concat(parts) => {
            let Some(last) = parts.iter_mut().position(cut) else { return false };
            parts.truncate(last + 1);
            return true;
        }
        Kind::Group(_, body) | Kind::Atomic(body) => {
            let is_cut = cut(body);
            (std::mem::replace(&mut body.kind, Kind::Empty), is_cut)
        }
        Kind::Repeat(repeat) => match (cut(&mut repeat.body) || is_gap, repeat.min) {
            (false, _) => return false,
            (true, 0) => (Kind::Empty, true),
            (true, _) => (std::mem::replace(&mut repeat.body.kind, Kind::Empty), true),
        },
    };
    node.kind = kind;
    is_cut
}
