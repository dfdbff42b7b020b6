//! The grammar that the default syntax and PCRE share: Perl's `(?…)` groups and references.

mod condition;
mod group;
mod reference;
mod verb;

pub use group::{apply_flags, comment, extension};
pub use reference::{g_escape, k_escape};
pub use verb::{refuse_verb, spelled_out};

use super::Result;
use super::builder::Enclosure;
use super::parser::Parser;
use crate::tree::{Assertion, Direction, Kind, Look, Lookaround, Node, Repeat, Set};

/// What follows the `(?` of each lookaround, its direction, and whether it is negated.
const LOOKAROUNDS: [(&str, Direction, bool); 4] = [
    ("=", Direction::Forward, false),
    ("!", Direction::Forward, true),
    ("<=", Direction::Backward, false),
    ("<!", Direction::Backward, true),
];

/// `\Z`: the end of the text, or just before a line end that ends the text.
pub fn push_final_line_end(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    parser.reads_line_ends(true);
    let node = |kind: Kind| Node::new(kind, parser.cursor.span_from(start));
    let anchor = |assertion: Assertion| node(Kind::Look(Look::anchor(assertion)));
    let optional = |character: char| {
        let body = node(Kind::Set(Set::char(character)));
        node(Kind::Repeat(Box::new(Repeat { body, min: 0, max: Some(1), greedy: true })))
    };
    let (newline, end) = (optional('\n'), anchor(Assertion::TextEnd));
    let parts = match parser.flags.crlf {
        true => vec![anchor(Assertion::CrlfLineEnd), optional('\r'), newline, end],
        false => vec![newline, end],
    };
    let body = node(Kind::Concat(parts));
    let look = Lookaround { body, direction: Direction::Forward, negated: false };
    parser.push(Kind::Lookaround(Box::new(look)), start)
}

/// `\K`. In a lookaround it could start a match after its end, so PCRE2 refuses it there too.
pub fn push_keep(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    if parser.tree.enclosures().any(|open| matches!(open, Enclosure::Lookaround { .. })) {
        return Err(parser.error(start, r"`\K` cannot be in a lookaround", "move it outside"));
    }
    parser.push(Kind::Keep, start)
}
