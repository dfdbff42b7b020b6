//! The bounds on a pattern, which keep every later stage quick and its recursion shallow.

use super::Result;
use crate::Error;
use crate::tree::{Kind, Node, Span};

// `docs/syntax.md` lists these for users, and says what each counts.
const MAX_BYTES: usize = 1 << 20;
const MAX_LEVELS: usize = 250;
const MAX_POSITIONS: u64 = 100_000;
const MAX_OPERATORS: u64 = 500_000;
const MAX_CLASS_RANGES: usize = 1_000_000;

const SPLIT: &str = "split it into several patterns";

pub fn check_length(source: &str) -> Result<()> {
    if source.len() <= MAX_BYTES {
        return Ok(());
    }
    let span = Span { start: MAX_BYTES, end: source.len() };
    Err(Error::new(span, "the pattern is longer than the limit of 1 MiB", SPLIT))
}

/// Checks how many bytes of subpatterns have been read. They can double at each level.
pub fn check_substituted(bytes: usize, call: Span) -> Result<()> {
    if bytes <= MAX_BYTES {
        return Ok(());
    }
    let message = "the subpatterns come to more than the limit of 1 MiB";
    Err(Error::new(call, message, format!("each use of a subpattern is a copy; {SPLIT}")))
}

pub fn check_nesting(levels: usize, span: Span) -> Result<()> {
    if levels <= MAX_LEVELS {
        return Ok(());
    }
    Err(Error::new(
        span,
        format!("the pattern is nested deeper than the limit of {MAX_LEVELS} levels"),
        "each group, class within a class, and quantifier on a quantifier is one level",
    ))
}

/// Checks how many ranges have gone into building classes.
pub fn check_class_ranges(ranges: usize, span: Span) -> Result<()> {
    if ranges <= MAX_CLASS_RANGES {
        return Ok(());
    }
    Err(Error::new(
        span,
        format!("the classes are built from more than the limit of {MAX_CLASS_RANGES} ranges"),
        "a Unicode class such as `\\w` has hundreds of ranges; use fewer distinct classes",
    ))
}

/// How much a piece of the pattern holds once its counted repeats are written out.
#[derive(Clone, Copy, Default)]
pub struct Size {
    /// Characters, classes, and references to groups.
    pub positions: u64,
    /// Everything else: groups, assertions, quantifiers and alternatives.
    pub operators: u64,
}

impl Size {
    pub const POSITION: Self = Self { positions: 1, operators: 0 };
    pub const OPERATOR: Self = Self { positions: 0, operators: 1 };

    /// The size of a node that was not built piece by piece.
    pub fn of(node: &Node) -> Self {
        match &node.kind {
            Kind::Set(_) | Kind::Backref(_) | Kind::Call(_) => Self::POSITION,
            Kind::Repeat(repeat) => {
                Self::of(&repeat.body).times(copies(repeat.min, repeat.max)).plus(Self::OPERATOR)
            }
            _ => node.children().map(Self::of).fold(Self::OPERATOR, Self::plus),
        }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            positions: self.positions.saturating_add(other.positions),
            operators: self.operators.saturating_add(other.operators),
        }
    }

    /// What has been added since the total was `earlier`.
    pub fn since(self, earlier: Self) -> Self {
        Self {
            positions: self.positions - earlier.positions,
            operators: self.operators - earlier.operators,
        }
    }

    pub fn times(self, copies: u64) -> Self {
        Self {
            positions: self.positions.saturating_mul(copies),
            operators: self.operators.saturating_mul(copies),
        }
    }

    /// Checks the size of the whole pattern, which what is at `span` has just added to.
    pub fn check(self, span: Span) -> Result<()> {
        let (limit, what) = if self.positions > MAX_POSITIONS {
            (MAX_POSITIONS, "positions")
        } else if self.operators > MAX_OPERATORS {
            (MAX_OPERATORS, "groups, assertions and operators")
        } else {
            return Ok(());
        };
        Err(Error::new(
            span,
            format!("the pattern expands to more than the limit of {limit} {what}"),
            format!("a counted repeat or a called group is copied out; lower a count, or {SPLIT}"),
        ))
    }
}

/// How many copies of its body a repeat is compiled to.
pub fn copies(min: u32, max: Option<u32>) -> u64 {
    max.unwrap_or(min).max(1).into()
}
