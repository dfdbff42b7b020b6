//! The transitions of a state, gathered as the arms of a `match`.

use crate::alphabet::Symbol;
use crate::byte_set::ByteSet;
use crate::dfa::Transition;

/// The symbols that share a transition.
#[derive(Clone, Debug)]
pub struct Edge {
    /// The symbols, ascending.
    pub symbols: Vec<Symbol>,
    /// The bytes that are such a symbol by themselves.
    pub bytes: ByteSet,
    /// Whether any of them is only found by decoding a character.
    pub is_decoded: bool,
    /// What they do.
    pub transition: Transition,
}

/// The edges of `row`, given the `bytes` of each symbol and the symbols that are `decoded`.
pub fn edges(row: &[Transition], bytes: &[ByteSet], decoded: &[Symbol]) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for (symbol, &transition) in row.iter().enumerate() {
        let index =
            edges.iter().position(|edge| edge.transition == transition).unwrap_or_else(|| {
                edges.push(Edge {
                    symbols: Vec::new(),
                    bytes: ByteSet::NONE,
                    is_decoded: false,
                    transition,
                });
                edges.len() - 1
            });
        let edge = &mut edges[index];
        edge.symbols.push(symbol);
        edge.bytes |= bytes[symbol];
        edge.is_decoded |= decoded.contains(&symbol);
    }
    edges
}
