//! Tests sets and looks against the text, straight from their ranges and with no compiled tables.

use static_regex_compiler::tree::{Direction, Look, Set, Unit};
use static_regex_format::Neighbor;
use static_regex_runtime::engine::utf8;

/// The byte or the character beside `at`, if the text has one, and the offset on its far side.
fn read(unit: Unit, text: &[u8], at: usize, direction: Direction) -> Option<(u32, usize)> {
    match (unit, direction) {
        (Unit::Byte, Direction::Forward) => Some(((*text.get(at)?).into(), at + 1)),
        (Unit::Byte, Direction::Backward) => Some(((*text[..at].last()?).into(), at - 1)),
        (Unit::Char, Direction::Forward) => {
            utf8::decode(text, at).map(|(code, len)| (code, at + len))
        }
        (Unit::Char, Direction::Backward) => {
            utf8::decode_last(text, at).map(|(code, len)| (code, at - len))
        }
    }
}

/// The offset past the member of `set` that is beside `at`.
pub fn step(set: &Set, text: &[u8], at: usize, direction: Direction) -> Option<usize> {
    read(set.unit(), text, at, direction)
        .filter(|&(code, _)| set.contains(code))
        .map(|(_, end)| end)
}

/// Whether `look` holds at `at`.
pub fn holds(Look { assertion, set }: &Look, text: &[u8], at: usize) -> bool {
    let see = |direction: Direction, edge: usize| match read(set.unit(), text, at, direction) {
        Some((code, _)) => assertion.neighbor(code, set.contains(code)),
        None if at == edge => Neighbor::Edge,
        None => Neighbor::Invalid,
    };
    assertion.holds(see(Direction::Backward, 0), see(Direction::Forward, text.len()))
}
