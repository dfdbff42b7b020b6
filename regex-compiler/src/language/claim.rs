//! Decides how two languages relate, by a search of their product for a string that says otherwise.

use super::algebra::Algebra;
use super::operands::Operands;
use super::{Expression, Refusal, Witness, is_final, start, witness};
use crate::tree::Pattern;

/// What may be said of two languages.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Claim {
    /// They have the same strings.
    Equivalent,
    /// The second has every string of the first.
    Subset,
    /// They have no string in common.
    Disjoint,
}

/// A shortest string that proves a claim false.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Counterexample {
    /// The string.
    pub witness: Witness,
    /// Whether the first language has it.
    pub is_in_first: bool,
}

impl Claim {
    /// Why this is false of `sides`, unless it is true. Their operands index `patterns`.
    pub fn refute(
        self,
        sides: &[Expression; 2],
        patterns: &[Pattern],
    ) -> Result<Option<Counterexample>, Refusal> {
        let splits_characters = sides[0].splits_characters() || sides[1].splits_characters();
        let operands = Operands::new(patterns, splits_characters)?;
        let mut algebra = Algebra::new(&operands);
        let (first, second) = (algebra.evaluate(&sides[0])?, algebra.evaluate(&sides[1])?);
        // Minimisation numbers states canonically.
        if self != Self::Disjoint && first == second {
            return Ok(None);
        }
        let refutes = |is_in_first: bool, is_in_second: bool| match self {
            Self::Equivalent => is_in_first != is_in_second,
            Self::Subset => is_in_first && !is_in_second,
            Self::Disjoint => is_in_first && is_in_second,
        };
        algebra.stops_at_shortest = true;
        let product = algebra.product(&refutes, &first, &second)?;
        let Some(witness) = witness::shortest(&product, &operands.alphabet) else {
            return Ok(None);
        };
        let mut state = start(&first);
        for &symbol in &witness.symbols {
            state = first.row(state)[symbol].next;
        }
        Ok(Some(Counterexample { witness, is_in_first: is_final(&first, state) }))
    }
}
