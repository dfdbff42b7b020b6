//! Hopcroft's partition refinement. Transitions to the dead state, which are most of a large table,
//! are never looked at: after trimming, a state that lacks a transition differs from one that has
//! it.

use std::ops::Range;

use super::{Incoming, signatures};
use crate::dfa::Dfa;

/// For each state of a trimmed DFA, the number of its block of equivalent states.
pub fn blocks(dfa: &Dfa, incoming: &Incoming) -> Vec<u32> {
    let mut partition = Partition::new(signatures(dfa));
    let mut sources: Vec<Vec<u32>> = vec![Vec::new(); dfa.columns];
    let mut symbols = Vec::new();
    // A split gives a new number to the smaller half, so each block need only be a splitter once.
    let mut splitter = 0;
    while let Some(block) = partition.blocks.get(splitter) {
        for &state in &partition.states[block.members.clone()] {
            for &(symbol, source) in &incoming[state as usize] {
                if sources[symbol as usize].is_empty() {
                    symbols.push(symbol as usize);
                }
                sources[symbol as usize].push(source);
            }
        }
        while let Some(symbol) = symbols.pop() {
            partition.split(&sources[symbol]);
            sources[symbol].clear();
        }
        splitter += 1;
    }
    partition.block_of
}

struct Block {
    /// Where its states stand in [`Partition::states`].
    members: Range<usize>,
    /// How many of them, at the front, are about to be split off.
    marked: usize,
}

struct Partition {
    /// The states, block by block.
    states: Vec<u32>,
    /// Where each state stands.
    places: Vec<usize>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    /// `block_of` must number its blocks from 0 without gaps.
    fn new(block_of: Vec<u32>) -> Self {
        let mut by_block: Vec<(u32, u32)> = block_of.iter().copied().zip(0..).collect();
        by_block.sort();
        let states: Vec<u32> = by_block.into_iter().map(|(_, state)| state).collect();
        let mut places = vec![0; states.len()];
        let mut blocks: Vec<Block> = Vec::new();
        for (place, &state) in states.iter().enumerate() {
            places[state as usize] = place;
            match blocks.get_mut(block_of[state as usize] as usize) {
                Some(block) => block.members.end += 1,
                None => blocks.push(Block { members: place..place + 1, marked: 0 }),
            }
        }
        Self { states, places, block_of, blocks, touched: Vec::new() }
    }

    /// Separates the distinct `states` from the other members of their blocks.
    fn split(&mut self, states: &[u32]) {
        for &state in states {
            let number = self.block_of[state as usize] as usize;
            let block = &mut self.blocks[number];
            if block.marked == 0 {
                self.touched.push(number);
            }
            let (from, to) = (self.places[state as usize], block.members.start + block.marked);
            block.marked += 1;
            let displaced = std::mem::replace(&mut self.states[to], state);
            self.states[from] = displaced;
            (self.places[displaced as usize], self.places[state as usize]) = (from, to);
        }
        while let Some(number) = self.touched.pop() {
            let block = &mut self.blocks[number];
            let Range { start, end } = block.members;
            let middle = start + std::mem::take(&mut block.marked);
            let (smaller, larger) = match middle {
                _ if middle == end => continue,
                _ if middle - start <= end - middle => (start..middle, middle..end),
                _ => (middle..end, start..middle),
            };
            block.members = larger;
            for &state in &self.states[smaller.clone()] {
                self.block_of[state as usize] = self.blocks.len() as u32;
            }
            self.blocks.push(Block { members: smaller, marked: 0 });
        }
    }
}
