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
mod operands;
mod witness;

use std::slice;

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

/// A string that only one of two patterns matches.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Difference {
    /// The string.
    pub witness: Witness,
    /// The index of the pattern that matches it.
    pub operand: usize,
}

/// The minimal DFA of a set of strings.
#[derive(Clone, Debug)]
pub struct Language {
    /// The symbols that the operands tell apart.
    pub alphabet: Alphabet,
    /// The automaton.
    pub dfa: Dfa,
}

impl Expression {
    /// `operator`, applied to two languages.
    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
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

    /// The strings that `pattern` matches whole.
    pub fn of_pattern(pattern: &Pattern) -> Result<Self, Refusal> {
        Self::of(&Expression::Operand(0), slice::from_ref(pattern))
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

    /// A string of the fewest symbols, and of those a readable one.
    pub fn shortest(&self) -> Option<Witness> {
        witness::shortest(&self.dfa, &self.alphabet)
    }
}

/// A shortest string that only one of `patterns` matches whole, unless they are equivalent.
pub fn difference(patterns: &[Pattern; 2]) -> Result<Option<Difference>, Refusal> {
    let operands = Operands::new(patterns, false)?;
    let mut algebra = Algebra::new(&operands);
    let dfas = [algebra.operand(0)?, algebra.operand(1)?];
    // Minimisation numbers states canonically.
    if dfas[0] == dfas[1] {
        return Ok(None);
    }
    let mut differences = Vec::new();
    for operand in 0..2 {
        let only = algebra.product(Operator::Minus, &dfas[operand], &dfas[1 - operand])?;
        let witness = witness::shortest(&only, &operands.alphabet);
        differences.extend(witness.map(|witness| Difference { witness, operand }));
    }
    Ok(differences.into_iter().min_by_key(|difference| difference.witness.cost))
}

/// The DFA of the strings that `pattern` matches whole, as the subset construction leaves it.
pub fn unminimized(pattern: &Pattern) -> Result<(Alphabet, Dfa), Refusal> {
    let operands = Operands::new(slice::from_ref(pattern), false)?;
    let subsets = Algebra::new(&operands).subsets(0)?;
    let reachable = Algebra::new(&operands).reachable(&subsets)?;
    Ok((operands.alphabet, reachable))
}

fn start(dfa: &Dfa) -> StateId {
    dfa.starts[dfa.edge()]
}

fn is_final(dfa: &Dfa, state: StateId) -> bool {
    dfa.accepts(dfa.row(state)[dfa.edge()])
}
