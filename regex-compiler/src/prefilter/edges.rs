//! What holds at the two ends of every match.

use super::spelling::{Speller, WINDOW};
use crate::byte_set::ByteSet;
use crate::tree::{Assertion, Direction, Kind, Look, Node, Set, Unit};

/// Each test costs a look at the whole pattern, and real ones have few.
const MAX_LEADING_TESTS: usize = 4;

/// The nodes that a match of `node` goes through in turn, with groups opened up.
pub fn sequence(node: &Node) -> Vec<&Node> {
    let (mut items, mut pending) = (Vec::new(), vec![node]);
    while let Some(node) = pending.pop() {
        match node.kind {
            Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
                pending.extend(node.children().rev())
            }
            _ => items.push(node),
        }
    }
    items
}

/// Whether `node` is a loop such as `.*`, which only the end of a line can stop.
pub fn runs_through_line(node: &Node) -> bool {
    let printable = ByteSet::range(b' ', b'~');
    matches!(&node.kind, Kind::Repeat(repeat) if repeat.max.is_none()
        && matches!(&repeat.body.kind, Kind::Set(set) if single_bytes(set) & printable == printable))
}

/// The members of `set` that are one byte long.
fn single_bytes(set: &Set) -> ByteSet {
    let last_byte = if set.unit() == Unit::Byte { 0xFF } else { 0x7F };
    let ranges = set.ranges().iter().take_while(|&&(first, _)| first <= last_byte);
    ranges.fold(ByteSet::NONE, |bytes, &(first, last)| {
        bytes | ByteSet::range(first as u8, last.min(last_byte) as u8)
    })
}

/// The bytes that can start a match of `root`, if it cannot be empty.
pub fn first_bytes(root: &Node, speller: &mut Speller) -> Option<ByteSet> {
    let paths = speller.paths_within(&[root], 1);
    paths.iter().try_fold(ByteSet::NONE, |bytes, path| Some(bytes | *path.bytes.first()?))
}

/// The bytes that a match of `items` in turn can end with, if it cannot be empty.
pub fn last_bytes(items: &[&Node]) -> Option<ByteSet> {
    let mut bytes = ByteSet::NONE;
    for item in items.iter().rev() {
        bytes = bytes | possible_last_bytes(item);
        if item.length().min > 0 {
            return Some(bytes);
        }
    }
    None
}

fn possible_last_bytes(node: &Node) -> ByteSet {
    match &node.kind {
        Kind::Set(set) if set.unit() == Unit::Char => single_bytes(set) | ByteSet::CONTINUATIONS,
        Kind::Set(set) => single_bytes(set),
        Kind::Backref(_) | Kind::Call(_) => ByteSet::ALL,
        Kind::Lookaround(_) => ByteSet::NONE,
        Kind::Concat(parts) => {
            let last_certain = parts.iter().rposition(|part| !part.is_nullable()).unwrap_or(0);
            parts[last_certain..]
                .iter()
                .fold(ByteSet::NONE, |all, part| all | possible_last_bytes(part))
        }
        _ => node.children().fold(ByteSet::NONE, |all, child| all | possible_last_bytes(child)),
    }
}

/// Bytes that pass failure on: a match that starts just after one could start at it too, by one more
/// turn of the loop that the pattern begins with.
pub fn loop_bytes(root: &Node) -> ByteSet {
    fn leading(node: &Node) -> ByteSet {
        match &node.kind {
            Kind::Concat(_) | Kind::Group(..) => {
                node.children().next().map_or(ByteSet::NONE, leading)
            }
            Kind::Alternation(branches) => {
                branches.iter().map(leading).reduce(|a, b| a & b).unwrap_or(ByteSet::NONE)
            }
            Kind::Atomic(body) if matches!(&body.kind, Kind::Repeat(it) if it.greedy) => {
                leading(body)
            }
            Kind::Repeat(repeat) if repeat.max.is_none() => match &repeat.body.kind {
                Kind::Set(set) => single_bytes(set),
                _ => ByteSet::NONE,
            },
            _ => ByteSet::NONE,
        }
    }
    // The extra turn changes what a group holds, which a backreference or a subroutine could see.
    let may_read = |node: &Node| matches!(node.kind, Kind::Backref(_) | Kind::Call(_));
    if root.descendants().any(may_read) { ByteSet::NONE } else { leading(root) }
}

/// Bytes between two of which no match starts, because the pattern begins at a word's edge.
pub fn word_bytes(root: &Node) -> ByteSet {
    use Assertion::{NotPrevious, WordBoundary, WordStart, WordStartHalf};
    let word = leading_tests(root).find_map(|test| match &test.kind {
        Kind::Look(Look {
            assertion: WordBoundary | WordStart | WordStartHalf | NotPrevious,
            set,
        }) => Some(set),
        _ => None,
    });
    word.map_or(ByteSet::NONE, single_bytes)
}

/// The bytes that stand before every match, unless it is too near the start of the text for that.
pub fn context(root: &Node, speller: &mut Speller) -> Vec<ByteSet> {
    let contexts = leading_tests(root).map(|test| match &test.kind {
        Kind::Look(look) => previous_bytes(look, root, speller).into_iter().collect(),
        Kind::Lookaround(look) if look.direction == Direction::Backward && !look.negated => {
            let len = look.body.length().exact().filter(|&len| len <= WINDOW).unwrap_or(0);
            let paths = speller.paths(&[&look.body]);
            let union =
                |offset| paths.iter().fold(ByteSet::NONE, |all, path| all | path.at(offset));
            (0..len).map(union).collect()
        }
        _ => Vec::new(),
    });
    contexts.max_by_key(Vec::len).unwrap_or_default()
}

fn leading_tests(root: &Node) -> impl Iterator<Item = &Node> {
    let is_test = |item: &&Node| matches!(item.kind, Kind::Look(_) | Kind::Lookaround(_));
    sequence(root).into_iter().take_while(is_test).take(MAX_LEADING_TESTS)
}

fn previous_bytes(look: &Look, root: &Node, speller: &mut Speller) -> Option<ByteSet> {
    let members = single_bytes(&look.set);
    match look.assertion {
        Assertion::LineStart | Assertion::Previous if look.set.unit() == Unit::Byte => {
            Some(members)
        }
        Assertion::Previous => Some(members | ByteSet::CONTINUATIONS),
        Assertion::CrlfLineStart => Some(members | ByteSet::range(b'\r', b'\r')),
        Assertion::WordStart | Assertion::WordStartHalf | Assertion::NotPrevious => {
            Some(members.complement())
        }
        Assertion::WordBoundary => {
            starts_within(root, &look.set, speller).then(|| members.complement())
        }
        _ => None,
    }
}

/// Whether every match of `root` begins with a member of `set`.
fn starts_within(root: &Node, set: &Set, speller: &mut Speller) -> bool {
    let outside = single_bytes(set).complement();
    if first_bytes(root, speller).is_some_and(|first| first & outside == ByteSet::NONE) {
        return true;
    }
    let mut first = root;
    loop {
        let Some(item) = sequence(first).into_iter().find(|item| item.length().max != Some(0))
        else {
            return false;
        };
        match &item.kind {
            Kind::Set(own) => {
                return own.unit() == set.unit() && own.is_disjoint(&set.complement(set.unit()));
            }
            Kind::Repeat(repeat) if repeat.min > 0 => first = &repeat.body,
            _ => return false,
        }
    }
}
