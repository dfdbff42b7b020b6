//! First-fit bin packing of the patterns of a set into product DFAs that stay small.
//!
//! A word only adds its own states to a product, but a pattern that *lingers*, such as
//! `error.*disk`, multiplies them: any other may be under way during its gap. So a product searches
//! only for the literals of such a pattern, as a *filter*, and leaves the rest to its engine.

use static_regex_format::product::MAX_PATTERNS;

use super::automaton::{Moore, unanchored};
use super::member::Member;
use super::product::{Product, row_size};
use crate::Options;
use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, DfaBudget};
use crate::language::Refusal;
use crate::plan::estimate::unrolled_size;
use crate::prefilter::Literals;
use crate::tree::{Assertion, Kind, Node, Pattern, Set, Span, Unit};

/// The most positions of a pattern in a product, once its repeats are copies.
const MAX_POSITIONS: usize = 200;
/// The states that its own DFA may have beyond twice that many.
const SPARE_STATES: usize = 40;
/// The bytes that each pattern may add to a table on average.
const BYTES_PER_PATTERN: usize = 12 << 10;
/// The most bytes of a table: half of what its 16-bit states can address.
const MAX_BYTES: usize = 256 << 10;
/// The ASCII members of a repeated set, times its count, at which a pattern lingers. `.*` and
/// `[A-Z]{8}` reach it, and `\w+` does not.
const LINGERING: usize = 200;

/// A pattern that may go into a product.
#[derive(Clone)]
struct Item {
    /// Its index in the set.
    index: usize,
    /// What the product is to search for.
    node: Node,
    /// Whether that is only its literals.
    is_filter: bool,
}

/// A product that may take more patterns.
struct Bin {
    moore: Moore,
    items: Vec<Item>,
}

/// Products for as many of the `candidates` among `patterns` as fit. Each is an index, with the
/// pattern's literals if it has any.
pub fn pack(
    candidates: &[(usize, Option<&Literals>)],
    patterns: &[Pattern],
    options: &Options,
) -> Result<Vec<Product>, Refusal> {
    // Characters and bytes beyond ASCII have no alphabet in common. Filters come first, as their
    // bits must, and what lingers comes last, when it is known what it would multiply.
    let mut pools: [[Vec<Item>; 3]; 2] = Default::default();
    for &(index, literals) in candidates {
        let root = &patterns[index].root;
        let Some(item) = Item::of(index, root, literals) else { continue };
        let turn = if item.is_filter { 0 } else { 1 + usize::from(lingers(root)) };
        pools[usize::from(has_high_bytes(&item.node))][turn].push(item);
    }
    let mut products = Vec::new();
    for pool in pools {
        let items: Vec<Item> = pool.concat();
        for batch in items.chunks(MAX_PATTERNS).filter(|batch| batch.len() > 1) {
            let Some((bins, alphabet)) = fill_bins(batch, options) else { continue };
            for bin in bins.into_iter().filter(|bin| bin.items.len() > 1) {
                products.push(bin.finish(&alphabet, patterns, options)?);
            }
        }
    }
    Ok(products)
}

/// The bins of `items` and the alphabet that they share, unless none fits.
fn fill_bins(items: &[Item], options: &Options) -> Option<(Vec<Bin>, Alphabet)> {
    let written = union(items);
    let (branches, alphabet) = Alphabet::fit(&written, options.haystack)?;
    let any = Set::any(alphabet.unit());
    let any_node = Node::new(Kind::Set(any.clone()), Span::default());
    let alphabet = Alphabet::of(&[&branches, &any_node], options.haystack)?;
    let (columns, mut bins) = (alphabet.edge() + 1, Vec::<Bin>::new());
    for (item, branch) in items.iter().zip(branches.children()) {
        let states = 2 * unrolled_size(branch).min(MAX_POSITIONS) + SPARE_STATES;
        let budget = DfaBudget::for_states(states, columns);
        let Some(dfa) = unanchored(branch, &alphabet, &any, budget) else { continue };
        if !bins.iter_mut().any(|bin| bin.add(item, &dfa)) {
            let mut bin = Bin { moore: Moore::empty(columns), items: Vec::new() };
            bins.extend(bin.add(item, &dfa).then_some(bin));
        }
    }
    Some((bins, alphabet))
}

impl Item {
    fn of(index: usize, root: &Node, literals: Option<&Literals>) -> Option<Self> {
        let fits = root.first_irregular().is_none()
            && unrolled_size(root) <= MAX_POSITIONS
            && !may_match_inside_char(root);
        let filter = literals.filter(|_| !fits || lingers(root)).and_then(Literals::to_node);
        match filter.filter(|node| unrolled_size(node) <= MAX_POSITIONS) {
            Some(node) => Some(Self { index, node, is_filter: true }),
            None => fits.then(|| Self { index, node: root.clone(), is_filter: false }),
        }
    }
}

impl Bin {
    /// Takes `item` with its `dfa`, unless that makes too many states.
    fn add(&mut self, item: &Item, dfa: &Dfa) -> bool {
        let bytes = MAX_BYTES.min(BYTES_PER_PATTERN * (self.items.len() + 2));
        let most = bytes / row_size(dfa.columns);
        let Some(moore) = self.moore.times(dfa, 1 << self.items.len(), most) else { return false };
        self.moore = moore;
        self.items.push(item.clone());
        true
    }

    fn finish(
        self,
        alphabet: &Alphabet,
        patterns: &[Pattern],
        options: &Options,
    ) -> Result<Product, Refusal> {
        let (filters, others) = self.items.split_at(self.items.partition_point(|it| it.is_filter));
        let filtered = filters.iter().map(|item| Member::new(item.index, patterns, options));
        let members =
            (filtered.collect::<Result<_, _>>()?, others.iter().map(|item| item.index).collect());
        Ok(Product::new((&self.moore, alphabet), union(&self.items), members, options))
    }
}

fn union(items: &[Item]) -> Node {
    let branches = items.iter().map(|item| item.node.clone()).collect();
    Node::new(Kind::Alternation(branches), Span::default())
}

fn lingers(root: &Node) -> bool {
    root.descendants().any(|node| {
        let Kind::Repeat(repeat) = &node.kind else { return false };
        let Kind::Set(set) = &repeat.body.kind else { return false };
        let count = repeat.max.unwrap_or(repeat.min.max(2)) as usize;
        set.single_bytes().len().saturating_mul(count) >= LINGERING
    })
}

/// Whether `root` may have an empty match between the bytes of a character, as `(?-u:\B)` has,
/// without one at the end of the text too. Whether that counts depends on the haystack, not on the
/// alphabet.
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
