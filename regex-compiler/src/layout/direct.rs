//! A DFA as the blocks of direct code, with the places where vectors can stand in for steps.

use super::edge::{Edge, edges};
use super::false_exit::{self, FalseExit};
use crate::alphabet::{Alphabet, Classifier, Symbol};
use crate::byte_set::ByteSet;
use crate::dfa::{Dfa, Move, Source, StateId, Transition};
use crate::options::Haystack;
use crate::tuning::{Switch, Tuning};

/// More ranges than this make a vector step slower than the bytes that it usually skips.
const MAX_RUN_RANGES: usize = 6;
/// Each range of a link costs the whole chain a vector comparison.
const MAX_CHAIN_RANGES: usize = 3;
/// Shorter chains are quicker byte by byte, unless they are literal.
const MIN_CHAIN: usize = 4;
/// A failed chain is not counted as text read, so its length must be bounded.
const MAX_CHAIN: usize = 64;
/// A loop on up to this many bytes is too short for false exits to be common.
const NARROW_LOOP: usize = 16;

/// The blocks of a DFA, by state. States that only chains pass through have none.
#[derive(Clone, Debug)]
pub struct DirectCode {
    /// The block of each state that code can reach.
    pub blocks: Vec<Option<Block>>,
}

/// The code of one state.
#[derive(Clone, Debug)]
pub struct Block {
    /// The bytes to skip first, on which the state loops.
    pub skip: Option<Skip>,
    /// Several steps to try at once.
    pub chain: Option<Chain>,
    /// The single steps that the skip and the chain leave to be taken.
    pub edges: Vec<Edge>,
    /// Whether a match ends here whatever comes next.
    pub always_accepts: bool,
}

/// A self-loop that vectors run through.
#[derive(Clone, Debug)]
pub struct Skip {
    /// The bytes that loop.
    pub bytes: ByteSet,
    /// A way out that is passed over when it leads straight back.
    pub false_exit: Option<FalseExit>,
    /// Whether the last turn is left to a single step, which records its offset.
    pub leaves_last: bool,
    /// Whether characters beyond ASCII loop too, by single steps.
    pub also_decodes: bool,
}

/// A path of states with one way on each, such as those of `[0-9]{4}-`.
#[derive(Clone, Debug)]
pub struct Chain {
    /// The steps.
    pub links: Vec<Link>,
    /// The state after it.
    pub next: StateId,
}

/// One step of a chain.
#[derive(Clone, Debug)]
pub struct Link {
    /// The bytes that it takes.
    pub ranges: Vec<(u8, u8)>,
    /// What it records first.
    pub moves: Vec<Move>,
}

impl DirectCode {
    /// Lays out `dfa`.
    pub fn of(
        dfa: &Dfa,
        (alphabet, classifier): (&Alphabet, &Classifier),
        haystack: Haystack,
        tuning: Tuning,
    ) -> Self {
        let bytes = classifier.bytes_of_symbols();
        let decoded = alphabet.decoded_symbols();
        let states = (0..dfa.state_count() as u32).map(StateId);
        let edges: Vec<Vec<Edge>> =
            states.map(|state| edges(dfa.row(state), &bytes, &decoded)).collect();
        let mut ways_in = vec![0; edges.len()];
        let targets = edges.iter().flatten().map(|edge| edge.transition.next);
        targets.chain(dfa.starts.iter().copied()).for_each(|state| ways_in[state.index()] += 1);
        let mut layout = Layout {
            dfa,
            edges: &edges,
            ways_in,
            in_chain: vec![false; edges.len()],
            decoded: &decoded,
            is_str: haystack == Haystack::Str,
        };

        let mut blocks = vec![None; edges.len()];
        // In ascending order, which is breadth-first, a chain's head comes before its inside.
        let mut pending = dfa.starts.clone();
        while let Some(&state) = pending.iter().min() {
            pending.retain(|&other| other != state);
            if state != StateId::DEAD && blocks[state.index()].is_none() {
                let block = layout.block(state, !tuning.has(Switch::NoVectors));
                pending.extend(block.successors());
                blocks[state.index()] = Some(block);
            }
        }
        Self { blocks }
    }

    /// How many arms the code has, counting eight assignments to registers as one more, and the
    /// vector loop of a skip as four.
    pub fn size(&self, dfa: &Dfa) -> usize {
        let arm = |edge: &Edge| 1 + dfa.action(edge.transition).moves.len() / 8;
        let size = |block: &Block| {
            1 + 4 * usize::from(block.skip.is_some()) + block.edges.iter().map(arm).sum::<usize>()
        };
        self.blocks.iter().flatten().map(size).sum()
    }

    /// Whether ASCII text that matches has only one way through.
    pub fn is_straight(&self) -> bool {
        let is_taken = |edge: &&Edge| {
            edge.transition != Transition::FAIL && (edge.bytes != ByteSet::NONE || !edge.is_decoded)
        };
        let mut blocks = self.blocks.iter().flatten();
        blocks.all(|block| block.skip.is_none() && block.edges.iter().filter(is_taken).count() <= 1)
    }
}

impl Link {
    /// Whether it takes only one byte.
    pub fn is_literal(&self) -> bool {
        matches!(self.ranges[..], [(first, last)] if first == last)
    }
}

impl Block {
    /// The live states that this block's code jumps to.
    pub fn successors(&self) -> impl Iterator<Item = StateId> {
        let stepped = self.edges.iter().map(|edge| edge.transition.next);
        self.chain.iter().map(|chain| chain.next).chain(stepped).filter(|&s| s != StateId::DEAD)
    }
}

struct Layout<'a> {
    dfa: &'a Dfa,
    edges: &'a [Vec<Edge>],
    /// How many edges, or starts, lead to each state.
    ways_in: Vec<usize>,
    /// Whether a state is inside a chain, and so reached only on a chain's slow path.
    in_chain: Vec<bool>,
    decoded: &'a [Symbol],
    is_str: bool,
}

impl<'a> Layout<'a> {
    fn block(&mut self, state: StateId, use_vectors: bool) -> Block {
        let (chain, is_exhaustive) = use_vectors.then(|| self.chain(state)).flatten().unzip();
        let mut edges = self.edges[state.index()].clone();
        let skip = edges.iter().filter(|_| use_vectors).find_map(|edge| self.skip(state, edge));
        if is_exhaustive == Some(true) {
            edges.clear();
        } else if let Some(Skip { bytes, leaves_last: false, also_decodes: false, .. }) = skip {
            edges.retain(|edge| edge.bytes & bytes == ByteSet::NONE);
        }
        Block { skip, chain, edges, always_accepts: self.always_accepts(state) }
    }

    fn always_accepts(&self, state: StateId) -> bool {
        self.edges[state.index()].iter().all(|edge| self.dfa.accepts(edge.transition))
    }

    /// A loop can be skipped if all that its turns do is done again by the last one, or after it.
    fn skip(&self, state: StateId, edge: &Edge) -> Option<Skip> {
        let action = self.dfa.action(edge.transition);
        let is_overwritten =
            |source| action.moves.iter().any(|m| Source::Register(m.target) == source);
        if edge.transition.next != state
            || edge.bytes == ByteSet::NONE
            || action.accept.is_some() && !self.always_accepts(state)
            || action.moves.iter().any(|m| is_overwritten(m.source))
        {
            return None;
        }
        let leaves_last = !action.moves.is_empty();
        // Valid UTF-8 need not be decoded if all of it loops.
        let takes_all_wide = self.is_str
            && !leaves_last
            && edge.is_decoded
            && self.decoded.iter().all(|symbol| edge.symbols.contains(symbol));
        let bytes = if takes_all_wide { edge.bytes | !ByteSet::ASCII } else { edge.bytes };
        let also_decodes = edge.is_decoded && !takes_all_wide;
        let is_simple =
            |bytes: ByteSet| bytes.range_count().min((!bytes).range_count()) <= MAX_RUN_RANGES;
        let false_exit = (!leaves_last && action.accept.is_none() && bytes.len() > NARROW_LOOP)
            .then(|| false_exit::find(self.dfa, self.edges, state, bytes))
            .flatten()
            .filter(|false_exit| is_simple(false_exit.returns));
        is_simple(bytes).then_some(Skip { bytes, false_exit, leaves_last, also_decodes })
    }

    /// The chain from `head`, and whether it is the only way on from there.
    fn chain(&mut self, head: StateId) -> Option<(Chain, bool)> {
        if self.in_chain[head.index()] {
            return None;
        }
        let (mut links, mut passed, mut is_exhaustive) = (Vec::new(), Vec::new(), true);
        let mut state = head;
        while let Some((edge, is_only_way)) = self.link(state) {
            let moves = self.dfa.action(edge.transition).moves.clone();
            links.push(Link { ranges: edge.bytes.ranges(), moves });
            passed.push(state);
            is_exhaustive &= is_only_way;
            state = edge.transition.next;
            if self.ways_in[state.index()] > 1 || links.len() == MAX_CHAIN {
                break;
            }
        }
        let is_literal = links.len() > 1 && links.iter().all(Link::is_literal);
        if links.len() < MIN_CHAIN && !is_literal {
            return None;
        }
        passed.into_iter().for_each(|state| self.in_chain[state.index()] = true);
        Some((Chain { links, next: state }, is_exhaustive))
    }

    /// The one edge that single bytes can leave `state` by, and whether decoding finds no other
    /// way.
    fn link(&self, state: StateId) -> Option<(&'a Edge, bool)> {
        let live =
            self.edges[state.index()].iter().filter(|edge| edge.transition != Transition::FAIL);
        let mut by_bytes = live.clone().filter(|edge| edge.bytes != ByteSet::NONE);
        let (edge, None) = (by_bytes.next()?, by_bytes.next()) else { return None };
        let is_link = edge.transition.next != state
            && edge.bytes.range_count() <= MAX_CHAIN_RANGES
            && live.clone().all(|edge| !self.dfa.accepts(edge.transition));
        is_link.then(|| (edge, live.clone().all(|edge| !edge.is_decoded)))
    }
}
