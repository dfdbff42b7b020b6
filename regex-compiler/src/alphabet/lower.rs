//! Rewrites sets of characters as the byte sequences of their UTF-8.

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::tree::{Kind, Node, Set, Unit};

/// A letter and its other cases, such as `Θ θ ϑ ϴ`.
const FEW_CHARS: u32 = 4;
/// The most positions, after counted repeats are expanded, that lowering may add.
const MAX_ADDED_POSITIONS: usize = 50_000;

/// Whether `node` has non-ASCII characters, but only as literals, which need no decoding.
pub fn is_simpler_as_bytes(node: &Node) -> bool {
    let mut sets = node.descendants().filter_map(|node| match &node.kind {
        Kind::Set(set) if set.unit() == Unit::Char => Some(set),
        _ => None,
    });
    let is_literal = |set: &Set| {
        let wide = set.ranges().iter().rev().take_while(|&&(_, last)| last >= 0x80);
        let counts =
            wide.take(FEW_CHARS as usize + 1).map(|&(first, last)| last - first.max(0x80) + 1);
        counts.sum::<u32>() <= FEW_CHARS
    };
    sets.next().is_some_and(is_literal) && sets.all(is_literal)
}

/// `node` over bytes alone, unless it looks at neighbouring characters or would grow too much.
pub fn to_bytes(node: &Node) -> Option<Node> {
    let (mut lowered, mut room) = (node.clone(), MAX_ADDED_POSITIONS);
    lower(&mut lowered, 1, &mut room)?;
    Some(lowered)
}

/// Lowers a node of which the NFA will hold so many `copies`.
fn lower(node: &mut Node, mut copies: usize, room: &mut usize) -> Option<()> {
    match &node.kind {
        Kind::Look(look) if look.set.unit() == Unit::Char => return None,
        Kind::Set(set) if set.unit() == Unit::Char => {
            let sequences = sequences(set);
            let positions: usize = sequences.iter().map(Utf8Sequence::len).sum();
            *room = room.checked_sub((positions - 1).saturating_mul(copies))?;
            let at_node = |kind: Kind| Node::new(kind, node.span);
            let branches = sequences.iter().map(|sequence| {
                let bytes = sequence.into_iter().map(|byte| Set::bytes([(byte.start, byte.end)]));
                at_node(Kind::Concat(bytes.map(Kind::Set).map(at_node).collect()))
            });
            node.kind = Kind::Alternation(branches.collect());
            return Some(());
        }
        Kind::Repeat(repeat) => {
            copies = copies.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize);
        }
        _ => {}
    }
    node.children_mut().try_for_each(|child| lower(child, copies, room))
}

fn sequences(set: &Set) -> Vec<Utf8Sequence> {
    let ranges = set.ranges().iter();
    let chars = ranges.filter_map(|&(first, last)| char::from_u32(first).zip(char::from_u32(last)));
    chars.flat_map(|(first, last)| Utf8Sequences::new(first, last)).collect()
}
