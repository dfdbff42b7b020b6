//! Finds a witness: a shortest string of a language, and of those one that is easy to read.

use std::fmt;

use super::{is_final, start};
use crate::alphabet::{Alphabet, Symbol};
use crate::dfa::{Dfa, StateId};
use crate::tree::Unit;

/// A string of a language. It is displayed as a Rust literal: `"ab\n"`, or `b"\xff"` if it is not
/// UTF-8.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Witness {
    /// The string.
    pub bytes: Vec<u8>,
    pub(super) symbols: Vec<Symbol>,
}

/// How many symbols a string has, and how obscure they are together.
type Cost = (usize, usize);

/// The most readable member of a symbol, such as `a` for `\w`.
#[derive(Clone, Debug)]
pub struct Example {
    symbol: Symbol,
    /// The member.
    pub code: u32,
    /// The member, as it stands in a text.
    pub bytes: Vec<u8>,
    /// How hard it is to read: 0 for an ASCII letter or digit, and most for a byte that is no character.
    obscurity: usize,
}

impl Example {
    /// One for each symbol but that of invalid UTF-8, the most readable first.
    pub fn all(alphabet: &Alphabet) -> Vec<Self> {
        let unit = alphabet.unit();
        let ascii = ('a'..='z').chain('0'..='9').chain('A'..='Z').chain('!'..='~');
        let letters = ('à'..='ԯ').filter(|letter| unit == Unit::Char && letter.is_alphabetic());
        let favorites = ascii.chain([' ']).chain(letters).chain(['\n', '\t']).map(u32::from);
        let least = (0..alphabet.edge()).filter_map(|symbol| alphabet.representative(symbol));
        let mut is_found = vec![false; alphabet.edge()];
        let examples = favorites.chain(least).filter_map(|code| {
            let symbol = alphabet.symbol(code);
            (!std::mem::replace(&mut is_found[symbol], true)).then(|| Self::new(symbol, code, unit))
        });
        examples.collect()
    }

    fn new(symbol: Symbol, code: u32, unit: Unit) -> Self {
        let character = char::from_u32(code).filter(|it| unit == Unit::Char || it.is_ascii());
        let obscurity = match character {
            Some(it) if it.is_ascii_alphanumeric() => 0,
            Some(it) if it.is_ascii_graphic() || it == ' ' => 1,
            Some(it) if it.is_alphanumeric() => 2,
            Some(_) => 8,
            None => 16,
        };
        let bytes = character.map_or(vec![code as u8], |it| it.to_string().into_bytes());
        Self { symbol, code, bytes, obscurity }
    }
}

/// The least obscure of the shortest strings of `dfa`, if it has any.
///
/// The search is breadth-first. A state's cost is settled before the state is left, because every way
/// into it of the same length comes from the level before.
pub fn shortest(dfa: &Dfa, alphabet: &Alphabet) -> Option<Witness> {
    const UNREACHED: Cost = (usize::MAX, 0);
    let examples = Example::all(alphabet);
    let mut costs = vec![UNREACHED; dfa.state_count()];
    let mut arrivals: Vec<Option<(StateId, &Example)>> = vec![None; dfa.state_count()];
    costs[start(dfa).index()] = (0, 0);
    let (mut queue, mut done) = (vec![start(dfa)], 0);
    while let Some(&state) = queue.get(done) {
        let ((length, obscurity), row) = (costs[state.index()], dfa.row(state));
        for example in &examples {
            let (next, cost) =
                (row[example.symbol].next, (length + 1, obscurity + example.obscurity));
            if next != StateId::DEAD && cost < costs[next.index()] {
                queue.extend(arrivals[next.index()].is_none().then_some(next));
                (costs[next.index()], arrivals[next.index()]) = (cost, Some((state, example)));
            }
        }
        done += 1;
    }
    let finals = queue.into_iter().filter(|&state| is_final(dfa, state));
    let mut state = finals.min_by_key(|state| costs[state.index()])?;
    let (mut bytes, mut symbols) = (Vec::new(), Vec::new());
    while let Some((before, example)) = arrivals[state.index()] {
        bytes.extend(example.bytes.iter().rev());
        symbols.push(example.symbol);
        state = before;
    }
    bytes.reverse();
    symbols.reverse();
    Some(Witness { bytes, symbols })
}

impl fmt::Display for Witness {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&rust_literal(&self.bytes))
    }
}

/// `bytes` as a string literal or, if they are not UTF-8, as a byte string.
pub fn rust_literal(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
