//! What the command and the tests ask about a language, and the macros never do.

use std::slice;

use super::algebra::Algebra;
use super::operands::Operands;
use super::{Expression, Language, Refusal, Witness, witness};
use crate::alphabet::Alphabet;
use crate::dfa::Dfa;
use crate::tree::Pattern;

impl Language {
    /// The strings that `pattern` matches whole.
    pub fn of_pattern(pattern: &Pattern) -> Result<Self, Refusal> {
        Self::of(&Expression::Operand(0), slice::from_ref(pattern))
    }

    /// A string of the fewest symbols, and of those a readable one.
    pub fn shortest(&self) -> Option<Witness> {
        witness::shortest(&self.dfa, &self.alphabet)
    }
}

/// The DFA of the strings that `pattern` matches whole, as the subset construction leaves it.
pub fn unminimized(pattern: &Pattern) -> Result<(Alphabet, Dfa), Refusal> {
    let operands = Operands::new(slice::from_ref(pattern), false)?;
    let subsets = Algebra::new(&operands).subsets(0)?;
    let reachable = Algebra::new(&operands).reachable(&subsets)?;
    Ok((operands.alphabet, reachable))
}
