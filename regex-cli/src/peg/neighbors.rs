//! Anchors and boundaries as predicates.
//!
//! A PEG cannot look back, but a rule can know what it was reached by. So a class that comes before
//! a boundary is cut into the pieces that the boundary tells apart, and each goes its own way.

use static_regex_compiler::tree::{Assertion, Look, Set, Unit};
use static_regex_format::Neighbor;

use super::grammar::Item;
use crate::class::without;

/// What lies before the offset.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub enum Previous {
    /// The start of the text.
    Start,
    /// A character that every test ahead sees as it does this one.
    Like(u32),
    /// Anything.
    Unknown,
}

/// Part of a class, and what reading it leaves behind.
pub type Piece = (Set, Previous);

const NEIGHBORS: [Neighbor; 4] =
    [Neighbor::Edge, Neighbor::Member, Neighbor::CarriageReturn, Neighbor::Other];

/// Whether `assertion` depends on what lies before.
pub fn looks_back(assertion: Assertion) -> bool {
    let verdicts = |before: Neighbor| NEIGHBORS.map(|after| assertion.holds(before, after));
    NEIGHBORS.iter().any(|&before| verdicts(before) != verdicts(Neighbor::Edge))
}

/// The pieces of `set` that `looks` tell apart.
pub fn pieces(set: &Set, looks: &[&Look], unit: Unit) -> Vec<Piece> {
    if looks.is_empty() {
        return vec![(set.clone(), Previous::Unknown)];
    }
    // Cutting up every character, and not `set`, gives one `Previous` for one kind of character.
    let mut kinds = vec![Set::any(unit)];
    for (_, seen) in looks.iter().flat_map(|look| views(look, unit)) {
        let halves = |kind: &Set| [within(kind, &seen, unit), without(kind, &seen, unit)];
        kinds = kinds.iter().flat_map(halves).filter(|kind| !kind.is_empty()).collect();
    }
    let piece = |kind: &Set| (within(set, kind, unit), Previous::Like(kind.ranges()[0].0));
    kinds.iter().map(piece).filter(|(piece, _)| !piece.is_empty()).collect()
}

/// What is left of `look`, given what lies before.
pub enum Verdict {
    Holds,
    Fails,
    /// It rests on the next character.
    Predicate(Item),
    /// It rests on the last, which is not known.
    Unknown,
}

pub fn verdict(look: &Look, previous: Previous, unit: Unit) -> Verdict {
    let before = match previous {
        Previous::Like(code) => look.assertion.neighbor(code, look.set.contains(code)),
        Previous::Unknown if looks_back(look.assertion) => return Verdict::Unknown,
        Previous::Start | Previous::Unknown => Neighbor::Edge,
    };
    // A negative predicate holds at the end of the text, and a positive one does not.
    let at_end = look.assertion.holds(before, Neighbor::Edge);
    let views = views(look, unit);
    let unlike = views.iter().filter(|(after, _)| look.assertion.holds(before, *after) != at_end);
    match Set::new(unit, unlike.flat_map(|(_, set)| set.ranges()).copied()) {
        set if !set.is_empty() => Verdict::Predicate(Item::ahead(!at_end, Item::Class(set))),
        _ if at_end => Verdict::Holds,
        _ => Verdict::Fails,
    }
}

/// The characters that `look` sees as each kind of neighbour.
fn views(look: &Look, unit: Unit) -> [(Neighbor, Set); 3] {
    let is_crlf = look.assertion.neighbor('\r'.into(), false) == Neighbor::CarriageReturn;
    let returns = Set::chars(is_crlf.then_some(('\r', '\r')));
    let others = without(&look.set.complement(unit), &returns, unit);
    [
        (Neighbor::Member, look.set.clone()),
        (Neighbor::CarriageReturn, returns),
        (Neighbor::Other, others),
    ]
}

fn within(set: &Set, other: &Set, unit: Unit) -> Set {
    without(set, &other.complement(unit), unit)
}
