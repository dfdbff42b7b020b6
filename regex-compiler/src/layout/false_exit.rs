//! Finds *false exits*: the ways out of a loop that usually lead straight back into it.
//!
//! In `.*? \{`, every space leaves the loop and the next letter returns to it with nothing changed.
//! A skip that stops only where the space is followed by something else passes whole sentences.

use super::edge::Edge;
use crate::byte_set::ByteSet;
use crate::dfa::{Dfa, Register, Source, StateId, Transition};

/// A byte that leaves a loop, and the bytes after it that undo that.
#[derive(Clone, Debug)]
pub struct FalseExit {
    /// The way out.
    pub byte: u8,
    /// The ways back.
    pub returns: ByteSet,
}

/// The false exit by a common byte from `state`, whose `looping` bytes do nothing. `edges` has
/// those of every state.
pub fn find(dfa: &Dfa, edges: &[Vec<Edge>], state: StateId, looping: ByteSet) -> Option<FalseExit> {
    let is_plain = |edge: &&Edge| !dfa.accepts(edge.transition);
    edges[state.index()].iter().filter(is_plain).find_map(|out| {
        let [(byte, last)] = out.bytes.ranges()[..] else { return None };
        let is_common = byte == b' ' || byte.is_ascii_lowercase();
        if byte != last || !is_common || out.transition.next == state {
            return None;
        }
        let mut ways_back = edges[out.transition.next.index()].iter().filter(is_plain);
        let back = ways_back.find(|back| back.transition.next == state)?;
        // The skip goes on from the byte after the false exit, so that must be one that loops.
        changes_nothing(dfa, state, [out.transition, back.transition])
            .then_some(FalseExit { byte, returns: back.bytes & looping })
    })
}

/// Whether taking `trip` from `state` and back leaves every register that matters as it was.
fn changes_nothing(dfa: &Dfa, state: StateId, trip: [Transition; 2]) -> bool {
    let registers = || (0..dfa.registers as u32).map(Register);
    let mut values: Vec<Source> = registers().map(Source::Register).collect();
    for assignment in trip.iter().flat_map(|&transition| &dfa.action(transition).moves) {
        values[assignment.target.0 as usize] = match assignment.source {
            Source::Register(source) => values[source.0 as usize],
            other => other,
        };
    }
    let mut changed = registers().filter(|&it| values[it.0 as usize] != Source::Register(it));
    changed.all(|register| !is_read_from(dfa, state, register))
}

/// Whether some path from `state` reads `register` before it writes it.
fn is_read_from(dfa: &Dfa, state: StateId, register: Register) -> bool {
    let source = Source::Register(register);
    let (mut is_seen, mut pending) = (vec![false; dfa.state_count()], vec![state]);
    while let Some(state) = pending.pop() {
        for &transition in dfa.row(state) {
            let action = dfa.action(transition);
            let first_use =
                action.moves.iter().find(|it| it.source == source || it.target == register);
            if action.accept.as_ref().is_some_and(|accept| accept.tags.contains(&source))
                || first_use.is_some_and(|it| it.source == source)
            {
                return true;
            }
            if first_use.is_none()
                && !std::mem::replace(&mut is_seen[transition.next.index()], true)
            {
                pending.push(transition.next);
            }
        }
    }
    false
}
