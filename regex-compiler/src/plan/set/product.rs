//! Deals patterns into products that stay small, and makes the tables of the runtime's `Product`.

use static_regex_format::product::{MAX_PATTERNS, MAX_SIZE, ROW_SPAN, ROW_UNIT, TRANSITIONS};

use super::automaton::{Moore, unanchored};
use crate::Options;
use crate::alphabet::{Alphabet, Classifier};
use crate::dfa::{Budget, Dfa};
use crate::plan::estimate::unrolled_size;
use crate::plan::without_groups;
use crate::prefilter::{Gate, Prefilter};
use crate::simplify::simplify;
use crate::tree::{Assertion, Kind, Node, Pattern, Set, Span, Unit};
use crate::tuning::Switch;

/// A prefilter that stops more often than this is no quicker than the DFA.
const MAX_HIT_RATE: f32 = 0.02;

/// How large automata may be.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    /// The most positions of a pattern once its repeats are copies.
    positions: usize,
    /// The states that its DFA may have beyond twice that many.
    spare_states: usize,
    /// The most bytes of a table.
    bytes: usize,
    /// The fewest patterns that are worth a table.
    patterns: usize,
}

impl Room {
    /// For patterns that could as well have engines of their own.
    pub const USUAL: Self =
        Self { positions: 200, spare_states: 40, bytes: 192 << 10, patterns: 2 };
    /// For a pattern whose own engine would need an allocator.
    pub const MOST: Self =
        Self { positions: 30_000, spare_states: 700, bytes: MAX_SIZE as usize, patterns: 1 };
}

/// A product may have this many times the states of its members together, so that its size follows theirs.
const MAX_GROWTH: usize = 8;

/// One DFA for several patterns.
#[derive(Debug)]
pub struct Product {
    /// Their indices in the set.
    pub indices: Vec<usize>,
    /// The table.
    pub rows: Vec<u8>,
    /// The start states.
    pub starts: Vec<u8>,
    /// The tables of the symbols.
    pub classifier: Classifier,
    /// What spares it most short texts.
    pub gate: Gate,
    /// Where matches can start, if that is worth asking.
    pub prefilter: Option<Prefilter>,
}

/// A product that may take more members.
struct Draft {
    moore: Moore,
    indices: Vec<usize>,
    /// How many states their DFAs have together.
    own_states: usize,
}

impl Product {
    /// Products for as many of the `patterns` at `indices` as fit.
    pub fn all(
        indices: &[usize],
        patterns: &[Pattern],
        room: Room,
        options: &Options,
    ) -> Vec<Self> {
        // Characters and bytes beyond ASCII have no alphabet in common.
        let mut pools: [Vec<usize>; 2] = Default::default();
        for &index in indices {
            let root = &patterns[index].root;
            if root.first_irregular().is_none()
                && unrolled_size(root) <= room.positions
                && !may_match_inside_char(root)
            {
                pools[usize::from(has_high_bytes(root))].push(index);
            }
        }
        let batches = pools.iter().flat_map(|pool| pool.chunks(MAX_PATTERNS));
        let batches = batches.filter(|batch| batch.len() >= room.patterns);
        batches
            .filter_map(|batch| Self::of_batch(batch, patterns, room, options))
            .flatten()
            .collect()
    }

    /// [`Self::indices`] as words.
    pub fn encoded_indices(&self) -> Vec<u8> {
        self.indices.iter().flat_map(|&index| (index as u32).to_le_bytes()).collect()
    }

    /// Products for patterns that are to share an alphabet, unless none fits them.
    fn of_batch(
        indices: &[usize],
        patterns: &[Pattern],
        room: Room,
        options: &Options,
    ) -> Option<Vec<Self>> {
        let written = union(indices, patterns);
        let (branches, alphabet) = Alphabet::fit(&written, options.haystack)?;
        let any = Set::any(alphabet.unit());
        let any_node = Node::new(Kind::Set(any.clone()), Span::default());
        let alphabet = Alphabet::of(&[&branches, &any_node], options.haystack)?;
        let columns = alphabet.edge() + 1;
        let most = room.bytes / row_size(columns);

        let mut drafts: Vec<Draft> = Vec::new();
        for (&index, branch) in indices.iter().zip(branches.children()) {
            let states =
                most.min(2 * unrolled_size(branch).min(room.positions) + room.spare_states);
            let budget = Budget { states, work: states * (80 + 2 * columns) };
            let Some(dfa) = unanchored(branch, &alphabet, &any, budget) else { continue };
            if !drafts.iter_mut().any(|draft| draft.add(index, &dfa, most)) {
                let mut draft =
                    Draft { moore: Moore::empty(columns), indices: Vec::new(), own_states: 0 };
                if draft.add(index, &dfa, most) {
                    drafts.push(draft);
                }
            }
        }
        drafts.retain(|draft| draft.indices.len() >= room.patterns);
        Some(drafts.into_iter().map(|draft| draft.finish(patterns, &alphabet, options)).collect())
    }
}

impl Draft {
    /// Takes the pattern at `index` with its `dfa`, unless that makes too many states.
    fn add(&mut self, index: usize, dfa: &Dfa, most: usize) -> bool {
        let own_states = self.own_states + dfa.state_count();
        let most = most.min(MAX_GROWTH * own_states);
        let Some(moore) = self.moore.times(dfa, 1 << self.indices.len(), most) else {
            return false;
        };
        (self.moore, self.own_states) = (moore, own_states);
        self.indices.push(index);
        true
    }

    fn finish(self, patterns: &[Pattern], alphabet: &Alphabet, options: &Options) -> Product {
        let Self { moore, indices, .. } = self;
        let union = simplify(without_groups(union(&indices, patterns), options.haystack));
        let prefilter = Prefilter::of(&union, options);
        let is_worthwhile = !prefilter.anchored
            && prefilter.length.min > 0
            && (prefilter.hit_rate() <= MAX_HIT_RATE || options.tuning.has(Switch::EagerPrefilter));
        let (rows, starts) = encode(&moore);
        Product {
            indices,
            rows,
            starts,
            classifier: Classifier::new(alphabet, false),
            gate: prefilter.gate(false, true),
            prefilter: is_worthwhile.then_some(prefilter),
        }
    }
}

fn union(indices: &[usize], patterns: &[Pattern]) -> Node {
    let branches = indices.iter().map(|&index| patterns[index].root.clone()).collect();
    Node::new(Kind::Alternation(branches), Span::default())
}

/// Whether `root` may have an empty match between the bytes of a character, as `(?-u:\B)` has, without
/// one at the end of the text too. Whether that counts depends on the haystack, not on the alphabet.
fn may_match_inside_char(root: &Node) -> bool {
    use Assertion::*;
    let may_hold_there = |node: &Node| match &node.kind {
        Kind::Look(look) => match look.assertion {
            TextStart | TextEnd | CrlfLineStart | CrlfLineEnd => false,
            LineStart | LineEnd => !look.set.is_ascii(),
            _ => true,
        },
        _ => false,
    };
    root.length().min == 0 && root.descendants().any(may_hold_there)
}

fn has_high_bytes(root: &Node) -> bool {
    let is_high = |set: &Set| set.unit() == Unit::Byte && !set.is_ascii();
    root.descendants().any(|node| matches!(&node.kind, Kind::Set(set) if is_high(set)))
}

fn row_size(columns: usize) -> usize {
    (TRANSITIONS + 2 * columns).next_multiple_of(ROW_UNIT)
}

/// The rows and the start states, in the format of `static_regex_format::product`.
fn encode(moore: &Moore) -> (Vec<u8>, Vec<u8>) {
    let size = row_size(moore.columns);
    let write = |states: &[u32], bytes: &mut [u8]| {
        for (index, &state) in states.iter().enumerate() {
            let offset = state as usize * size / ROW_UNIT;
            (bytes[2 * index], bytes[2 * index + 1]) = (offset as u8, (offset >> 8) as u8);
        }
    };
    let mut rows = vec![0; (moore.matched.len() - 1) * size + ROW_SPAN.max(size)];
    for (state, transitions) in moore.transitions.chunks(moore.columns).enumerate() {
        let (matched, cells) = rows[state * size..].split_at_mut(TRANSITIONS);
        matched.copy_from_slice(&moore.matched[state].to_le_bytes());
        write(transitions, cells);
    }
    let mut starts = vec![0; 2 * moore.columns];
    write(&moore.starts, &mut starts);
    (rows, starts)
}
