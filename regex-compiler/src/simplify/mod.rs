//! Rewrites the tree into one with the same matches and groups that is cheaper to search.

mod factor;
mod regular;

use std::mem;

use crate::tree::{Kind, Node, Pattern, Preference};

/// `pattern` flattened and left-factored. Perl's constructs are replaced if all have regular equivalents.
pub fn simplify(mut pattern: Pattern) -> Pattern {
    // POSIX's rules for groups depend on how every part of the pattern nests.
    if pattern.preference == Preference::Longest && pattern.group_count() > 1 {
        return pattern;
    }
    rewrite(&mut pattern.root);
    pattern.subroutines.iter_mut().for_each(|subroutine| rewrite(&mut subroutine.body));
    if let Some(mut root) =
        pattern.root.first_irregular().and_then(|_| regular::equivalent(&pattern))
    {
        rewrite(&mut root);
        pattern.root = root;
    }
    pattern
}

fn rewrite(node: &mut Node) {
    node.children_mut().for_each(rewrite);
    let span = node.span;
    *node = match mem::replace(&mut node.kind, Kind::Empty) {
        Kind::Concat(parts) => Node::concat(parts, span),
        Kind::Alternation(branches) => factor::alternation(branches, span),
        Kind::Repeat(repeat) if (repeat.min, repeat.max) == (1, Some(1)) => repeat.body,
        Kind::Lookaround(look) => {
            regular::as_looks(&look).unwrap_or(Node::new(Kind::Lookaround(look), span))
        }
        kind => Node::new(kind, span),
    };
}
