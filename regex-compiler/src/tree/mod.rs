//! The one tree that every dialect parses to and every engine is built from.
//!
//! Flags are already applied: `(?i)k` is the set `[Kk\u{212A}]`, and `(?U)a*` is a lazy repeat.

mod look;
mod measure;
mod node;
mod set;

pub use look::Look;
pub use measure::Length;
pub use node::{
    Backref, Condition, Direction, GroupId, Kind, Lookaround, Node, Repeat, Span, SubroutineId,
    Which,
};
pub use set::{Set, Unit, utf8};
pub use static_regex_format::Assertion;
pub use static_regex_format::bytecode::Case;

use crate::options::Haystack;

/// The most that case folding can multiply the bytes of a text by: from `k` to the kelvin sign.
pub const FOLDING_GROWTH: usize = 3;

/// A parsed pattern, with every reference resolved.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What group 0 matches.
    pub root: Node,
    /// The name of each group, group 0 included. Names may repeat.
    pub group_names: Vec<Option<String>>,
    /// The targets of [`Kind::Call`].
    pub subroutines: Vec<Subroutine>,
    /// What the pattern searches.
    pub haystack: Haystack,
    /// Which of the matches at the leftmost offset wins.
    pub preference: Preference,
    /// A reference to an unset group matches nothing instead of failing.
    pub unset_backrefs_match_empty: bool,
}

/// A piece of the pattern that is called from elsewhere.
#[derive(Clone, Debug)]
pub struct Subroutine {
    /// The group that is called, or `None` for a routine that a dialect made up, such as Lua's `%b`.
    pub group: Option<GroupId>,
    /// A copy of what is inside the group, without the group itself.
    pub body: Node,
}

/// Which of the matches that start at one offset wins.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Preference {
    /// The first in priority order, as in the `regex` crate: a path that comes back to the same
    /// state at the same offset is dropped, so a loop never ends with an extra empty iteration.
    First,
    /// The first in priority order, as in PCRE2: an empty iteration is taken and ends its loop.
    /// This differs from `First` only where an unbounded loop's body can match nothing.
    Perl,
    /// The longest, with POSIX's rules for groups.
    Longest,
}

impl Pattern {
    /// How many groups there are, group 0 included.
    pub fn group_count(&self) -> usize {
        self.group_names.len()
    }

    /// The nodes of the root, and then those of each subroutine.
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        let bodies = self.subroutines.iter().map(|subroutine| &subroutine.body);
        [&self.root].into_iter().chain(bodies).flat_map(Node::descendants)
    }

    /// The index and the body of each subroutine, forwards and then backwards. A fixed point that is
    /// updated in this order crosses a chain of calls in one round, whichever way that is written.
    pub fn subroutines_both_ways(&self) -> impl Iterator<Item = (usize, &Node)> {
        let bodies = self.subroutines.iter().map(|subroutine| &subroutine.body).enumerate();
        bodies.clone().chain(bodies.rev())
    }
}
