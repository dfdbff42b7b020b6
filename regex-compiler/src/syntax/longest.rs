//! Refuses the constructs that have no meaning in leftmost-longest matching.
//!
//! That compares all matches by length, while `a*?` or `(?>a|ab)` rests on the order in which they
//! are tried.

use super::Result;
use crate::Error;
use crate::tree::{Kind, Node};

/// Fails at the first such construct in `root`.
pub fn check(root: &Node) -> Result<()> {
    for node in root.descendants() {
        let construct = match &node.kind {
            Kind::Repeat(repeat) if !repeat.greedy => Some("a lazy quantifier"),
            Kind::Backref(_) => None,
            other => other.irregular_name(),
        };
        if let Some(construct) = construct {
            return Err(Error::new(
                node.span,
                format!("{construct} has no meaning in leftmost-longest matching"),
                "remove it, or set `longest = false`",
            ));
        }
    }
    Ok(())
}
