//! Bounds how far before its start an attempt can look, which is how much *context* a stream must keep.
//!
//! That is one character for `\b`, three bytes for `(?<=abc)`, and without a bound for `(?<=a+)`.

use crate::Error;
use crate::tree::{
    Assertion, Case, Condition, Direction, FOLDING_GROWTH, Kind, Look, Node, Pattern, Unit,
};

/// The most bytes of a character.
const MAX_CHAR_LEN: usize = 4;

/// How many levels of references to groups with references are followed. Deeper ones have no bound.
const MAX_REFERENCE_DEPTH: usize = 8;

/// No bound. Sums saturate at it.
const UNBOUNDED: usize = usize::MAX;

/// The most bytes before the start of an attempt that `pattern` can look at. An anchor at the start of
/// the text counts as looking at one.
pub fn len(pattern: &Pattern) -> Result<usize, Error> {
    let subroutines = pattern.subroutines.len();
    let mut bounds = Bounds { before_calls: vec![0; subroutines], ..Bounds::default() };
    if pattern.nodes().any(is_lookbehind) {
        bounds.measure_references(pattern);
    }
    // A fixed point takes at most one round for each subroutine. One that still grows after that calls
    // itself inside a lookbehind, and has no bound.
    if (0..=subroutines).all(|_| bounds.raise_calls(pattern)) {
        bounds.before_calls.fill(UNBOUNDED);
    }
    let len = bounds.before(&pattern.root);
    if len < UNBOUNDED {
        return Ok(len);
    }
    let culprit =
        pattern.nodes().find(|node| is_lookbehind(node) && bounds.before(node) == UNBOUNDED);
    Err(Error::new(
        culprit.unwrap_or(&pattern.root).span,
        "a lookbehind of unbounded length would need all of a stream kept",
        "bound its repeats, as in `{0,100}`",
    ))
}

fn is_lookbehind(node: &Node) -> bool {
    matches!(&node.kind, Kind::Lookaround(look) if look.direction == Direction::Backward)
}

/// What is known so far of groups and subroutines, in bytes.
#[derive(Default)]
struct Bounds {
    /// The longest value of each group.
    groups: Vec<usize>,
    /// The longest match of each subroutine.
    calls: Vec<usize>,
    /// How far before its start each subroutine looks.
    before_calls: Vec<usize>,
}

impl Bounds {
    /// Bounds the lengths of groups and calls, for a lookbehind such as `(?<=\1)`. All start without a
    /// bound, and each round measures them by the bounds of the last.
    fn measure_references(&mut self, pattern: &Pattern) {
        for _ in 0..MAX_REFERENCE_DEPTH {
            let mut groups = vec![0; pattern.group_count()];
            for node in pattern.nodes() {
                if let Kind::Group(group, body) = &node.kind {
                    groups[group.0 as usize] = self.longest(body).max(groups[group.0 as usize]);
                }
            }
            let calls = pattern.subroutines.iter().map(|it| self.longest(&it.body)).collect();
            if (&groups, &calls) == (&self.groups, &self.calls) {
                return;
            }
            (self.groups, self.calls) = (groups, calls);
        }
    }

    /// Measures how far back each subroutine looks, and says whether any bound has grown.
    fn raise_calls(&mut self, pattern: &Pattern) -> bool {
        let mut has_grown = false;
        for (index, body) in pattern.subroutines_both_ways() {
            let before = self.before(body);
            has_grown |= before > std::mem::replace(&mut self.before_calls[index], before);
        }
        has_grown
    }

    /// The most bytes that `node` consumes.
    fn longest(&self, node: &Node) -> usize {
        let known =
            |lengths: &[usize], index: u32| *lengths.get(index as usize).unwrap_or(&UNBOUNDED);
        let children = node.children().map(|child| self.longest(child));
        match &node.kind {
            Kind::Set(set) => set.byte_lengths().1,
            Kind::Lookaround(_) => 0,
            Kind::Conditional(Condition::AnySet(groups), branches) if groups.is_empty() => {
                self.longest(&branches[1])
            }
            Kind::Alternation(_) | Kind::Conditional(..) => children.max().unwrap_or(0),
            Kind::Repeat(repeat) => {
                let times = repeat.max.map_or(UNBOUNDED, |max| max as usize);
                self.longest(&repeat.body).saturating_mul(times)
            }
            Kind::Backref(backref) => {
                let growth = if backref.case == Case::Unicode { FOLDING_GROWTH } else { 1 };
                let values = backref.groups.iter().map(|group| known(&self.groups, group.0));
                values.max().unwrap_or(0).saturating_mul(growth)
            }
            Kind::Call(call) => known(&self.calls, call.0),
            _ => children.fold(0, usize::saturating_add),
        }
    }

    /// How far before its start `node` looks.
    fn before(&self, node: &Node) -> usize {
        match &node.kind {
            Kind::Look(look) => before_look(look),
            Kind::Lookaround(look) if look.direction == Direction::Backward => {
                self.longest(&look.body).saturating_add(self.before(&look.body))
            }
            Kind::Call(call) => self.before_calls[call.0 as usize],
            Kind::Concat(parts) => {
                let (mut most, mut consumed) = (0, 0_usize);
                for part in parts {
                    most = match self.before(part) {
                        UNBOUNDED => return UNBOUNDED,
                        own => most.max(own.saturating_sub(consumed)),
                    };
                    consumed = consumed.saturating_add(part.length().min);
                }
                most
            }
            _ => node.children().map(|child| self.before(child)).max().unwrap_or(0),
        }
    }
}

fn before_look(look: &Look) -> usize {
    use Assertion::{LineEnd, Next, NotNext, TextEnd, WordEndHalf};
    match (look.assertion, look.set.unit()) {
        (TextEnd | LineEnd | WordEndHalf | Next | NotNext, _) => 0,
        (_, Unit::Byte) => 1,
        (_, Unit::Char) => MAX_CHAR_LEN,
    }
}
