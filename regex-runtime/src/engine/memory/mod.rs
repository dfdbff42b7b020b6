//! Support for memory automata: patterns with backreferences, lookaround and the like.

/// What a memory automaton carries from one search to the next.
#[derive(Debug, Default)]
pub struct Carried {}
