//! Moves keywords from the DFA to a perfect hash table. The runtime's `Keywords` describes its format.
//!
//! In a DFA, each letter of an identifier that starts like a keyword is a branch that the processor
//! cannot predict. If another rule always matches all of a literal, as `[a-z]+` does `if`, leaving the
//! literal out changes the length of no token, only the rule of those that spell it. That other rule is
//! the keyword's *host*.

use super::Rule;
use super::members::SharedRules;
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, StateId};
use crate::tree::{Kind, Node};
use crate::tuning::Switch;

/// A key has 16 bytes, and the last is the length.
const MAX_LEN: usize = 15;
/// A slot has 8 bits for the index of a keyword.
const MAX_KEYWORDS: usize = 256;
/// How many multipliers are tried before the table is doubled.
const TRIES: u64 = 600;

/// A literal rule, and its text.
pub type Keyword = (usize, Vec<u8>);

/// A perfect hash table of keywords.
#[derive(Debug)]
pub struct Keywords {
    /// The rules of the DFA whose tokens may be keywords, ascending.
    pub hosts: Vec<usize>,
    /// The factor of the hash.
    pub multiplier: u64,
    /// For each hash, the index of its keyword.
    pub slots: Vec<u8>,
    /// The key of each keyword: its text, padded with zeros, and its length in the last byte.
    pub keys: Vec<u8>,
    /// The rule of each keyword, in 16 bits.
    pub rules: Vec<u8>,
}

/// The literals among `members` that one of the others always matches too.
pub fn find(rules: &[Rule], members: &SharedRules) -> Vec<Keyword> {
    let (mut literals, mut others) = (Vec::new(), Vec::new());
    for (number, dfa) in &members.own {
        match literal(&rules[*number].pattern.root) {
            Some(_) if rules[*number].options.tuning.has(Switch::NoDispatch) => {}
            Some(text) => literals.push((*number, text)),
            None => others.push(dfa),
        }
    }
    let is_matched = |dfa: &Dfa, text: &[u8]| {
        let always_accepts = |state: StateId| dfa.row(state).iter().all(|&it| dfa.accepts(it));
        states_after(dfa, &members.alphabet, text).into_iter().all(always_accepts)
    };
    literals.retain(|(_, text)| others.iter().any(|dfa| is_matched(dfa, text)));
    literals.truncate(MAX_KEYWORDS);
    literals
}

/// The text of `node`, if it is a short ASCII literal.
fn literal(node: &Node) -> Option<Vec<u8>> {
    let byte = |node: &Node| match &node.kind {
        Kind::Set(set) if set.is_ascii() => Some(set.only()? as u8),
        _ => None,
    };
    match &node.kind {
        Kind::Concat(parts) if parts.len() <= MAX_LEN => parts.iter().map(byte).collect(),
        _ => Some(vec![byte(node)?]),
    }
}

/// Where the ASCII `text` leads from the starts of `dfa`.
fn states_after(dfa: &Dfa, alphabet: &Alphabet, text: &[u8]) -> Vec<StateId> {
    let mut states = dfa.starts.clone();
    states.dedup();
    for &byte in text {
        let symbol = alphabet.symbol(byte.into());
        states.iter_mut().for_each(|state| *state = dfa.row(*state)[symbol].next);
    }
    states
}

impl Keywords {
    /// The table of `keywords`, which have been left out of `dfa`.
    pub(super) fn new(keywords: &[Keyword], dfa: &Dfa, alphabet: &Alphabet) -> Self {
        let (mut keys, mut rules, mut hosts) = (Vec::new(), Vec::new(), Vec::new());
        for (rule, text) in keywords {
            let mut key = [0; 16];
            key[..text.len()].copy_from_slice(text);
            key[MAX_LEN] = text.len() as u8;
            // Of two equal literals, the second never wins.
            if keys.contains(&key) {
                continue;
            }
            keys.push(key);
            rules.extend((*rule as u16).to_le_bytes());
            for state in states_after(dfa, alphabet, text) {
                let mut row = dfa.row(state).to_vec();
                row.dedup_by_key(|transition| transition.action);
                for host in row.into_iter().filter_map(|transition| dfa.rule(transition)) {
                    if let Err(place) = hosts.binary_search(&host) {
                        hosts.insert(place, host);
                    }
                }
            }
        }
        let (multiplier, slots) = perfect_hash(&keys);
        Self { hosts, multiplier, slots, keys: keys.concat(), rules }
    }
}

/// A multiplier under which no two of the distinct `keys` collide, and the slots that it gives.
fn perfect_hash(keys: &[[u8; 16]]) -> (u64, Vec<u8>) {
    let words: Vec<u128> = keys.iter().map(|&key| u128::from_le_bytes(key)).collect();
    // By the birthday bound, with n²/10 slots for n keys one multiplier in e⁵ ≈ 150 has no collision.
    let mut bits = (keys.len().pow(2) / 10).max(2 * keys.len()).next_power_of_two().ilog2();
    // Any fixed pseudo-random sequence of odd numbers will do. The constants are SplitMix64's.
    let mut multiplier: u64 = 0x9E37_79B9_7F4A_7C15;
    loop {
        // For each slot, the last try that has filled it, and with which key.
        let mut slots = vec![(0, 0); 1 << bits];
        for attempt in 1..=TRIES {
            multiplier = (multiplier ^ multiplier >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) | 1;
            let is_perfect = words.iter().enumerate().all(|(index, &key)| {
                // This must be the hash of the runtime's `Keywords`.
                let mixed = key as u64 ^ ((key >> 64) as u64).wrapping_mul(multiplier);
                let slot = &mut slots[(mixed.wrapping_mul(multiplier) >> (64 - bits)) as usize];
                std::mem::replace(slot, (attempt, index as u8)).0 != attempt
            });
            if is_perfect {
                let index =
                    |&(filled, index): &(u64, u8)| if filled == attempt { index } else { 0 };
                return (multiplier, slots.iter().map(index).collect());
            }
        }
        bits += 1;
    }
}
