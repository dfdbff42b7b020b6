//! Leftmost-longest matching compares all matches by length, so constructs that rest on the order
//! in which matches are tried have no meaning there.

use super::Result;
use crate::Error;
use crate::tree::{Kind, Node};

/// Refuses the first construct that has no meaning under `longest`.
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
