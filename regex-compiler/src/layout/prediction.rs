//! Guesses how well a processor would predict the branches of direct code. Where it would do badly,
//! a table is faster: it waits for a load at each step, but never has to throw work away.

use super::edge::Edge;
use super::flow::{Block, Flow};
use crate::byte_set::ByteSet;
use crate::dfa::{StateId, Transition};

/// A table wins once the [`Block::surprise`] along one path adds up to this: four forks, or two
/// among digits or letters.
const BRANCHY: usize = 4;

impl Flow {
    /// Whether ASCII text that matches has only one way through.
    pub fn is_straight(&self) -> bool {
        let is_taken = |edge: &&Edge| {
            edge.transition != Transition::FAIL && (edge.bytes != ByteSet::NONE || !edge.is_decoded)
        };
        let mut blocks = self.blocks.iter().flatten();
        blocks.all(|block| block.skip.is_none() && block.edges.iter().filter(is_taken).count() <= 1)
    }

    /// Whether a table would beat this code, because too many of its branches cannot be predicted.
    pub fn is_branchy(&self) -> bool {
        let has_skips = self.blocks.iter().flatten().any(|block| block.skip.is_some());
        let mut forks = vec![0; self.blocks.len()];
        for (index, block) in self.blocks.iter().enumerate().rev() {
            let Some(block) = block else { continue };
            let ahead = block.successors().filter(|next| next.index() > index);
            let most_ahead = ahead.map(|next| forks[next.index()]).max().unwrap_or(0);
            forks[index] = most_ahead + block.surprise();
        }
        !has_skips && forks.into_iter().max() >= Some(BRANCHY)
    }
}

impl Block {
    /// How hard the way on is to predict: 0 without a fork, 1 with one, and 2 if it parts digits
    /// from digits or letters from letters, as in `25[0-5]|2[0-4][0-9]`.
    fn surprise(&self) -> usize {
        let is_split = |kind: ByteSet| {
            let live = self.edges.iter().filter(|edge| edge.transition.next != StateId::DEAD);
            live.filter(|edge| edge.bytes & kind != ByteSet::NONE).count() > 1
        };
        let splits_kind =
            is_split(ByteSet::range(b'0', b'9')) || is_split(ByteSet::range(b'a', b'z'));
        usize::from(is_split(ByteSet::ASCII)) + usize::from(splits_kind)
    }
}
