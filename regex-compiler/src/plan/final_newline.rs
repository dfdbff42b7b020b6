//! Keeps patterns that end in PCRE's `$` or in `\Z` regular.
//!
//! Those anchors hold at the end of the text and before a final newline, which takes two characters
//! of lookahead. A pattern that can do nothing with that newline may as well search the text
//! without it, anchored at the very end.

use crate::tree::{Assertion, Direction, Kind, Look, Node, Pattern};

/// `pattern` for a text that has lost its final newline, if that gives the same matches.
pub fn without_final_newline(pattern: &Pattern) -> Option<Pattern> {
    let mut root = pattern.root.clone();
    let is_replaced = replace_anchors(&mut root);
    let ignores_newline = |node: &Node| match &node.kind {
        Kind::Set(set) => !set.contains('\n'.into()),
        Kind::Look(look) => !look.set.contains('\n'.into()),
        kind => kind.irregular_name().is_none(),
    };
    let has_own_end = pattern.root.descendants().filter(|node| is_text_end(node)).count()
        > pattern.root.descendants().filter(|node| is_final_anchor(node)).count();
    // Otherwise there could be an empty match after the newline.
    let ends_before_newline = !root.is_nullable() || root.is_anchored(Assertion::TextStart);
    (is_replaced && !has_own_end && ends_before_newline && root.descendants().all(ignores_newline))
        .then(|| Pattern { root, ..pattern.clone() })
}

fn replace_anchors(node: &mut Node) -> bool {
    if is_final_anchor(node) {
        node.kind = Kind::Look(Look::anchor(Assertion::TextEnd));
        return true;
    }
    node.children_mut().map(replace_anchors).filter(|&is_replaced| is_replaced).count() > 0
}

fn is_text_end(node: &Node) -> bool {
    matches!(node.kind, Kind::Look(Look { assertion: Assertion::TextEnd, .. }))
}

/// Whether `node` is `(?=\n?\z)`.
fn is_final_anchor(node: &Node) -> bool {
    let Kind::Lookaround(look) = &node.kind else { return false };
    let Kind::Concat(parts) = &look.body.kind else { return false };
    let [Node { kind: Kind::Repeat(repeat), .. }, end] = &parts[..] else { return false };
    (look.direction, look.negated, repeat.min, repeat.max)
        == (Direction::Forward, false, 0, Some(1))
        && matches!(&repeat.body.kind, Kind::Set(set) if set.only() == Some('\n'.into()))
        && is_text_end(end)
}
