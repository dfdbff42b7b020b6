//! Finds the variants that can never win, such as a keyword that is declared after the identifier.

use super::Rule;
use super::members::{Share, SharedRules};
use crate::alphabet::Symbol;
use crate::dfa::{Dfa, StateId};
use crate::language::{Example, rust_literal};

/// A variant that can never win.
#[derive(Debug)]
pub struct Shadowed {
    /// The first of its rules that matches anything, or else its first.
    pub rule: usize,
    /// A shortest text that this rule matches, as a Rust literal, and the rule that wins on it. If the
    /// match needs a character after it, as `a(?=b)` does, the text has that too.
    pub witness: Option<(String, usize)>,
}

/// The variants of which every rule is in a DFA and never wins there.
pub fn variants(rules: &[Rule], shares: &[Share]) -> Vec<Shadowed> {
    // For each rule that never wins, its own DFA and the rules that share a DFA with it.
    let mut losers: Vec<Option<(&Dfa, &SharedRules)>> = vec![None; rules.len()];
    for share in shares {
        let Share::Together(members) = share else { continue };
        members.own.iter().for_each(|(number, dfa)| losers[*number] = Some((dfa, members)));
        let (product, can_fail) = (&members.product, members.product.can_fail());
        for &transition in &product.transitions {
            // This match wins on some text if the DFA can then fail without matching again.
            if transition.action.0 != 0 && can_fail[transition.next.0 as usize] {
                // Action `n` of a product accepts for its member `n - 1`.
                losers[members.own[transition.action.0 as usize - 1].0] = None;
            }
        }
    }
    let numbers = Vec::from_iter(0..rules.len());
    let variants = numbers.chunk_by(|&a, &b| rules[a].variant == rules[b].variant);
    let lost = variants.filter(|own| {
        rules[own[0]].variant.is_some() && own.iter().all(|&number| losers[number].is_some())
    });
    let shadowed = lost.map(|own| {
        let shown = own.iter().find_map(|&rule| {
            let (dfa, members) = losers[rule]?;
            Some(Shadowed { rule, witness: Some(witness(dfa, members)?) })
        });
        shown.unwrap_or(Shadowed { rule: own[0], witness: None })
    });
    shadowed.collect()
}

/// A text that `own` matches, and the rule of `members` that takes it.
fn witness(own: &Dfa, members: &SharedRules) -> Option<(String, usize)> {
    let (examples, product) = (Example::all(&members.alphabet), &members.product);
    let symbol = |example: &Example| members.alphabet.symbol(example.code);
    let symbols: Vec<Symbol> = examples.iter().map(symbol).collect();
    // An assertion may need a neighbour on either side. The end of the text is the plainest.
    let neighbors = || [own.edge()].into_iter().chain(symbols.iter().copied());
    let (before, mut path, after) = neighbors().find_map(|before| {
        let accepts = |state: StateId| neighbors().find(|&it| own.accepts(own.row(state)[it]));
        let (path, after) = shortest(own, own.starts[before], &symbols, &accepts)?;
        Some((before, path, after))
    })?;
    path.extend(symbols.iter().position(|&symbol| symbol == after));

    let (mut state, mut winner) = (product.starts[before], None);
    for symbol in path.iter().map(|&index| symbols[index]).chain([own.edge()]) {
        let transition = product.row(state)[symbol];
        (state, winner) = (transition.next, product.rule(transition).or(winner));
    }
    let bytes: Vec<u8> = path.iter().flat_map(|&index| examples[index].bytes.clone()).collect();
    Some((rust_literal(&bytes), winner?))
}

/// The indices in `symbols` of a shortest way from `start` to a state for which `accepts` gives a
/// symbol, and that symbol.
fn shortest(
    dfa: &Dfa,
    start: StateId,
    symbols: &[Symbol],
    accepts: &dyn Fn(StateId) -> Option<Symbol>,
) -> Option<(Vec<usize>, Symbol)> {
    let mut arrivals: Vec<Option<(StateId, usize)>> = vec![None; dfa.state_count()];
    let (mut queue, mut done) = (vec![start], 0);
    let (mut state, after) = loop {
        let state = *queue.get(done)?;
        if let Some(after) = accepts(state) {
            break (state, after);
        }
        for (index, &symbol) in symbols.iter().enumerate() {
            let next = dfa.row(state)[symbol].next;
            if next != start && arrivals[next.index()].is_none() {
                arrivals[next.index()] = Some((state, index));
                queue.push(next);
            }
        }
        done += 1;
    };
    let mut path = Vec::new();
    while let Some((before, index)) = arrivals[state.index()] {
        path.push(index);
        state = before;
    }
    path.reverse();
    Some((path, after))
}
