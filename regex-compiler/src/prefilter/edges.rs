//! What holds at the two ends of every match: its FIRST and LAST sets, and the bytes before it.

use super::spelling::{WINDOW, spell};
use crate::byte_set::ByteSet;
use crate::tree::{Assertion, Direction, Kind, Look, Node, Set, Unit};

/// Each test costs a look at the whole pattern, and real ones have few.
const MAX_LEADING_TESTS: usize = 4;

/// The endings of more alternatives than this have too little in common to be worth finding.
const MAX_TAIL_BRANCHES: usize = 4;

/// Few texts end with this many bytes of a class by chance.
const MAX_LAST_RUN: usize = 6;

/// The nodes that a match of `node` goes through in turn, with groups opened up.
pub fn sequence(node: &Node) -> Vec<&Node> {
    fn add<'a>(items: &mut Vec<&'a Node>, node: &'a Node) {
        match &node.kind {
            Kind::Concat(parts) => parts.iter().for_each(|part| add(items, part)),
            Kind::Group(_, body) | Kind::Atomic(body) => add(items, body),
            _ => items.push(node),
        }
    }
    let mut items = Vec::new();
    add(&mut items, node);
    items
}

/// Every byte that `node` can consume.
pub fn all_bytes(node: &Node) -> ByteSet {
    match &node.kind {
        Kind::Set(set) => set.all_bytes(),
        Kind::Backref(_) | Kind::Call(_) => ByteSet::ALL,
        Kind::Lookaround(_) => ByteSet::NONE,
        Kind::Concat(parts) | Kind::Alternation(parts) => {
            parts.iter().fold(ByteSet::NONE, |bytes, part| bytes | all_bytes(part))
        }
        _ => node.children().fold(ByteSet::NONE, |bytes, child| bytes | all_bytes(child)),
    }
}

/// The bytes that a match of `items` in turn can begin with, if it cannot be empty.
pub fn first_bytes(items: &[&Node]) -> Option<ByteSet> {
    let mut bytes = ByteSet::NONE;
    items.iter().any(|item| add_edge(&mut bytes, item, Direction::Forward)).then_some(bytes)
}

/// What can stand at each of the last offsets of a match of `items`, for up to `most` of them.
pub fn last_bytes(items: &[&Node], most: usize) -> Vec<ByteSet> {
    let mut tail = Vec::new();
    items.iter().rev().all(|item| add_tail(&mut tail, item, most));
    let mut last = ByteSet::NONE;
    if tail.is_empty()
        && items.iter().rev().any(|item| add_edge(&mut last, item, Direction::Backward))
    {
        tail.push(last);
    }
    tail.reverse();
    tail
}

/// The bytes that a match of `items` can end with, and how many of those it ends with at least.
pub fn last_run(items: &[&Node]) -> Option<(ByteSet, u8)> {
    let tail = last_bytes(items, MAX_LAST_RUN);
    let last = *tail.last()?;
    Some((last, tail.iter().rev().take_while(|bytes| !bytes.meets(!last)).count() as u8))
}

/// Adds the bytes that `node` ends with, the last first. Says whether they are all of its bytes and
/// there is room for more.
fn add_tail(tail: &mut Vec<ByteSet>, node: &Node, most: usize) -> bool {
    let is_whole = match &node.kind {
        Kind::Set(set) if set.wide().is_none() => {
            tail.push(set.single_bytes());
            true
        }
        Kind::Concat(parts) => parts.iter().rev().all(|part| add_tail(tail, part, most)),
        Kind::Group(_, body) | Kind::Atomic(body) => add_tail(tail, body, most),
        Kind::Repeat(repeat) => {
            let turns = (repeat.min as usize).min(most);
            (0..turns).all(|_| add_tail(tail, &repeat.body, most))
                && repeat.max == Some(turns as u32)
        }
        Kind::Alternation(branches) if branches.len() <= MAX_TAIL_BRANCHES => {
            let ending = |branch: &Node| {
                let mut own = tail.clone();
                (add_tail(&mut own, branch, most), own)
            };
            let common =
                branches.iter().map(ending).reduce(|(is_whole, ours), (is_whole_too, theirs)| {
                    let both =
                        ours.iter().zip(&theirs).map(|(&ours, &theirs)| ours | theirs).collect();
                    (is_whole && is_whole_too && ours.len() == theirs.len(), both)
                });
            common.is_some_and(|(is_whole, common)| {
                *tail = common;
                is_whole
            })
        }
        kind => matches!(kind, Kind::Empty | Kind::Look(_) | Kind::Lookaround(_) | Kind::Keep),
    };
    is_whole && tail.len() < most
}

/// Adds the bytes of `node` that are read first in `direction`, and says whether there always is
/// one.
fn add_edge(bytes: &mut ByteSet, node: &Node, direction: Direction) -> bool {
    let mut add = |node: &Node| add_edge(bytes, node, direction);
    let mut add_each =
        |branches: &[Node]| branches.iter().filter(|branch| !add(branch)).count() == 0;
    match (&node.kind, direction) {
        (Kind::Set(set), Direction::Backward) if set.unit() == Unit::Char => {
            *bytes |= set.single_bytes() | ByteSet::CONTINUATIONS
        }
        (Kind::Set(set), _) => *bytes |= set.first_bytes(),
        (Kind::Backref(_) | Kind::Call(_), _) => *bytes = ByteSet::ALL,
        (Kind::Alternation(branches), _) => return add_each(branches),
        (Kind::Conditional(_, branches), _) => return add_each(&branches[..]),
        (Kind::Concat(parts), Direction::Forward) => return parts.iter().any(add),
        (Kind::Concat(parts), Direction::Backward) => return parts.iter().rev().any(add),
        (Kind::Group(_, body) | Kind::Atomic(body), _) => return add(body),
        (Kind::Repeat(repeat), _) => return add(&repeat.body) && repeat.min > 0,
        (Kind::Empty | Kind::Look(_) | Kind::Lookaround(_) | Kind::Keep, _) => {}
    }
    matches!(node.kind, Kind::Set(_))
}

/// The bytes of the loop that `root` begins with, such as the letters of `[a-z]+@`. A match that
/// starts just after one could start at it too, so an attempt that fails at one rules out the next
/// offset.
pub fn loop_bytes(root: &Node, is_utf8: bool) -> ByteSet {
    fn leading(node: &Node, is_utf8: bool) -> ByteSet {
        match &node.kind {
            Kind::Concat(_) | Kind::Group(..) => {
                node.children().next().map_or(ByteSet::NONE, |first| leading(first, is_utf8))
            }
            Kind::Alternation(branches) => branches
                .iter()
                .map(|it| leading(it, is_utf8))
                .reduce(|a, b| a & b)
                .unwrap_or(ByteSet::NONE),
            Kind::Atomic(body) if matches!(&body.kind, Kind::Repeat(it) if it.greedy) => {
                leading(body, is_utf8)
            }
            Kind::Repeat(repeat) if repeat.max.is_none() => match &repeat.body.kind {
                Kind::Set(set) => set.run_bytes(is_utf8),
                _ => ByteSet::NONE,
            },
            _ => ByteSet::NONE,
        }
    }
    // The extra turn changes what a group holds, which a backreference or a subroutine could see.
    let may_read = |node: &Node| matches!(node.kind, Kind::Backref(_) | Kind::Call(_));
    let bytes = leading(root, is_utf8);
    if bytes.is_empty() || root.descendants().any(may_read) { ByteSet::NONE } else { bytes }
}

/// Bytes between two of which no match of `items` starts, because they begin at a word's edge.
pub fn word_bytes(items: &[&Node]) -> ByteSet {
    use Assertion::{NotPrevious, WordBoundary, WordStart, WordStartHalf};
    let bytes = leading_tests(items).find_map(|test| match &test.kind {
        // `\b\s+` starts only where a word ends.
        Kind::Look(Look { assertion: WordBoundary, set })
            if first_bytes(items).is_some_and(|first| !first.meets(set.single_bytes())) =>
        {
            Some(ByteSet::ASCII & !set.single_bytes())
        }
        Kind::Look(Look {
            assertion: WordBoundary | WordStart | WordStartHalf | NotPrevious,
            set,
        }) => Some(set.single_bytes()),
        _ => None,
    });
    bytes.unwrap_or(ByteSet::NONE)
}

/// Bytes after which no match of `items` starts, because they begin at the start of a line.
pub fn line_bytes(items: &[&Node]) -> ByteSet {
    let line_ends = leading_tests(items).find_map(|test| match &test.kind {
        Kind::Look(look)
            if matches!(look.assertion, Assertion::LineStart | Assertion::CrlfLineStart) =>
        {
            Some(look.set.all_bytes() | ByteSet::of(b'\r'))
        }
        _ => None,
    });
    line_ends.map_or(ByteSet::NONE, |bytes| !bytes)
}

/// The bytes that stand before every match of `items`, unless it is too near the start of the text.
pub fn context(items: &[&Node]) -> Vec<ByteSet> {
    let contexts = leading_tests(items).map(|test| match &test.kind {
        Kind::Look(look) => previous_bytes(look, items).into_iter().collect(),
        Kind::Lookaround(look) if look.direction == Direction::Backward && !look.negated => {
            let len = look.body.length().exact().filter(|&len| len <= WINDOW).unwrap_or(0);
            let Some(paths) = spell(&[&look.body]) else { return Vec::new() };
            // A path that stops at an anchor says nothing from there on.
            let known = |offset: usize| {
                paths.iter().map(
                    move |path| if offset < path.certain { path.at(offset) } else { ByteSet::ALL },
                )
            };
            (0..len)
                .map(|offset| known(offset).fold(ByteSet::NONE, |all, bytes| all | bytes))
                .collect()
        }
        _ => Vec::new(),
    });
    contexts.max_by_key(Vec::len).unwrap_or_default()
}

/// The looks and lookarounds that `items` begin with.
fn leading_tests<'a>(items: &'a [&'a Node]) -> impl Iterator<Item = &'a Node> {
    let is_test = |item: &&Node| matches!(item.kind, Kind::Look(_) | Kind::Lookaround(_));
    items.iter().copied().take_while(is_test).take(MAX_LEADING_TESTS)
}

/// The bytes that can stand before `look`, which `items` begin with, if it rules any out.
fn previous_bytes(look: &Look, items: &[&Node]) -> Option<ByteSet> {
    let begins_word =
        || look.assertion == Assertion::WordBoundary && starts_within(items, &look.set);
    look.previous_bytes().or_else(|| begins_word().then(|| !look.set.single_bytes()))
}

/// Whether every match of `items` begins with a member of `set`.
fn starts_within(items: &[&Node], set: &Set) -> bool {
    if first_bytes(items).is_some_and(|first| !first.meets(!set.single_bytes())) {
        return true;
    }
    match items.iter().find(|item| item.length().max != Some(0)).map(|item| &item.kind) {
        Some(Kind::Set(own)) => own.is_subset(set),
        Some(Kind::Repeat(repeat)) if repeat.min > 0 => starts_within(&sequence(&repeat.body), set),
        _ => false,
    }
}
