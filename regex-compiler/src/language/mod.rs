//! Regular languages of whole strings, and the operations on them.
//!
//! A pattern stands for the strings that it matches from end to end by any path, whatever its
//! priorities: `a|ab` has `ab`, which a search would never report. Anchors and boundaries see the
//! string's own ends. The strings of a `str` pattern are made of characters, and those of a `bytes`
//! pattern of any bytes, which is what complement ranges over and what reversal reverses.
//!
//! A language's DFA has one start, and accepts only at the end of the text. `a+ - aa`:
//!
//! ```text
//!        a    other    end
//! →1     2    -        -
//!  2     3    -        accept
//!  3     4    -        -
//!  4     4    -        accept
//! ```

mod algebra;
mod claim;
mod graph;
#[cfg(feature = "interpret")]
mod inspect;
mod operands;
mod witness;

pub(crate) use algebra::too_large;
pub use claim::{Claim, Counterexample};
pub(crate) use graph::Graph;
#[cfg(feature = "interpret")]
pub use inspect::unminimized;
pub(crate) use witness::rust_literal;
pub use witness::{Example, Witness};

use crate::Error;
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, StateId};
use crate::tree::Pattern;
use algebra::Algebra;
use operands::Operands;

/// A language, in terms of patterns.
#[derive(Clone, Debug)]
pub enum Expression {
    /// The strings of the pattern with this index.
    Operand(usize),
    /// The strings that an operator keeps of two languages.
    Binary(Operator, Box<[Expression; 2]>),
    /// Every other string.
    Not(Box<Expression>),
    /// Each string, backwards.
    Reverse(Box<Expression>),
}

/// Which strings of two languages are kept.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Operator {
    /// Those in both.
    And,
    /// Those in either.
    Or,
    /// Those in the first alone.
    Minus,
}

/// Why there is no automaton for a language.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Refusal {
    /// The index of the pattern that is at fault. Without one, the error's span means nothing.
    pub operand: Option<usize>,
    /// What is wrong.
    pub error: Error,
}

/// The minimal DFA of a set of strings.
#[derive(Clone, Debug)]
pub struct Language {
    /// The symbols that the operands tell apart.
    pub alphabet: Alphabet,
    /// The automaton.
    pub dfa: Dfa,
}

impl Operator {
    fn keeps(self, is_in_first: bool, is_in_second: bool) -> bool {
        match self {
            Self::And => is_in_first && is_in_second,
            Self::Or => is_in_first || is_in_second,
            Self::Minus => is_in_first && !is_in_second,
        }
    }
}

impl Expression {
    /// `operator`, applied to two languages.
    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        match (operator, left, right) {
            // Without the complement, `bytes` patterns need not be spelled out in bytes.
            (Operator::And, kept, Self::Not(excluded))
            | (Operator::And, Self::Not(excluded), kept) => {
                Self::Binary(Operator::Minus, Box::new([kept, *excluded]))
            }
            (_, left, right) => Self::Binary(operator, Box::new([left, right])),
        }
    }

    /// Whether the result for `bytes` patterns may hold strings that are not UTF-8 although no
    /// operand does.
    fn splits_characters(&self) -> bool {
        match self {
            Self::Operand(_) => false,
            Self::Binary(_, sides) => sides.iter().any(Self::splits_characters),
            Self::Not(_) | Self::Reverse(_) => true,
        }
    }
}

impl Language {
    /// The value of `expression`, whose operands index `patterns`. They all search one kind of
    /// haystack. This recurses on the expression, so the caller bounds its depth.
    pub fn of(expression: &Expression, patterns: &[Pattern]) -> Result<Self, Refusal> {
        let operands = Operands::new(patterns, expression.splits_characters())?;
        let dfa = Algebra::new(&operands).evaluate(expression)?;
        Ok(Self { alphabet: operands.alphabet, dfa })
    }

    /// The start state, which is dead if there are no strings.
    pub fn start(&self) -> StateId {
        start(&self.dfa)
    }

    /// Whether the strings that lead to `state` are members.
    pub fn is_final(&self, state: StateId) -> bool {
        is_final(&self.dfa, state)
    }

    /// Whether there are no strings.
    pub fn is_empty(&self) -> bool {
        self.start() == StateId::DEAD
    }
}

fn start(dfa: &Dfa) -> StateId {
    dfa.starts[dfa.edge()]
}

fn is_final(dfa: &Dfa, state: StateId) -> bool {
    dfa.accepts(dfa.row(state)[dfa.edge()])
}
