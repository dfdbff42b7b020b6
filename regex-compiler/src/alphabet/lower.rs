//! Rewrites sets of characters as the byte sequences of their UTF-8.

use crate::tree::{Kind, Node, Set, Unit, utf8};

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
            let positions: usize = sequences.iter().map(Vec::len).sum();
            *room = room.checked_sub((positions - 1).saturating_mul(copies))?;
            let at_node = |kind: Kind| Node::new(kind, node.span);
            let branches = sequences.iter().map(|sequence| {
                let bytes = sequence.iter().map(|&range| Set::bytes([range]));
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

/// The least and the greatest byte at each place of some characters' UTF-8.
type Sequence = Vec<(u8, u8)>;

fn sequences(set: &Set) -> Vec<Sequence> {
    let mut sequences = Vec::new();
    for &(first, last) in set.ranges() {
        add_sequences(first, last, &mut sequences);
    }
    sequences
}

/// Cuts a range until each piece is all the combinations of its bytes.
fn add_sequences(first: u32, last: u32, sequences: &mut Vec<Sequence>) {
    if let Some(cut) = cut(first, last) {
        add_sequences(first, cut - 1, sequences);
        return add_sequences(cut, last, sequences);
    }
    let ((least, len), (greatest, _)) = (utf8(first), utf8(last));
    sequences.push((0..len).map(|place| (least[place], greatest[place])).collect());
}

/// Where the length of the UTF-8 changes, or where a leading byte changes although the continuation
/// bytes after it do not take all their values.
fn cut(first: u32, last: u32) -> Option<u32> {
    for longer in [0x80, 0x800, 0x1_0000] {
        if first < longer && longer <= last {
            return Some(longer);
        }
    }
    for continuations in 1..utf8(first).1 {
        let low_bits = (1 << (6 * continuations)) - 1;
        if first | low_bits >= last {
            break;
        } else if first & low_bits != 0 {
            return Some((first | low_bits) + 1);
        } else if last & low_bits != low_bits {
            return Some(last & !low_bits);
        }
    }
    None
}
