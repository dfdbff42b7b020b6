//! The symbols that the positions and the looks can tell apart, and the contexts that two
//! neighbouring symbols make.

use static_regex_runtime::engine::Neighbor;

use super::graph::Numbering;
use super::mask;
use crate::alphabet::{Alphabet, Classifier};
use crate::hash::Interner;
use crate::options::Haystack;
use crate::tree::{Look, Pattern, Set, Unit};

/// An edge's contexts must fit in one word.
const MOST_CONTEXTS: usize = 32;

/// The owner of the runtime's tables for reading text.
#[derive(Debug)]
pub struct Symbols {
    pub classifier: Classifier,
    pub readers: Vec<u8>,
    pub contexts: Contexts,
}

/// The owner of the runtime's tables for assertions.
#[derive(Debug, Default)]
pub struct Contexts {
    pub sides: Vec<u8>,
    pub side_count: usize,
    pub between_sides: Vec<u8>,
    /// For each context, a bit for each look that holds in it.
    pub truths: Vec<u32>,
}

impl Symbols {
    pub fn new(pattern: &Pattern, numbering: &Numbering) -> Option<Self> {
        let alphabet = alphabet(pattern, numbering)?;
        let mut readers = vec![Vec::new(); alphabet.edge()];
        let symbols: Vec<&[usize]> =
            numbering.sets.iter().map(|set| alphabet.symbols(set)).collect();
        for (position, &set) in (1..).zip(&numbering.reads) {
            symbols[set].iter().for_each(|&symbol| readers[symbol].push(position));
        }
        let readers = readers.into_iter().flat_map(|positions| mask(numbering.accept(), positions));
        Some(Self {
            classifier: Classifier::new(&alphabet),
            readers: readers.flat_map(u64::to_le_bytes).collect(),
            contexts: Contexts::new(&numbering.looks, &alphabet)?,
        })
    }
}

/// An alphabet whose steps stop wherever a match may start or end. An empty match must not split a
/// character of a `str`, but may split one in bytes.
fn alphabet(pattern: &Pattern, numbering: &Numbering) -> Option<Alphabet> {
    let is_nullable = pattern.root.is_nullable();
    let mut sets: Vec<Set> = numbering.sets.iter().map(|&set| set.clone()).collect();
    sets.extend(numbering.looks.iter().map(|look| look.set.clone()));
    if !numbering.looks.is_empty() {
        sets.push(Set::char('\r'));
    }
    if is_nullable && pattern.haystack == Haystack::Str {
        sets.push(Set::any(Unit::Char));
    }
    let alphabet = Alphabet::of_sets(&sets, pattern.haystack).filter(Alphabet::fits_runtime)?;
    let steps_over_matches =
        is_nullable && pattern.haystack == Haystack::Bytes && alphabet.unit() == Unit::Char;
    (!steps_over_matches).then_some(alphabet)
}

impl Contexts {
    fn new(looks: &[&Look], alphabet: &Alphabet) -> Option<Self> {
        if looks.is_empty() {
            return Some(Self { truths: vec![0], ..Self::default() });
        }
        let mut distinct: Interner<Vec<Neighbor>> = Interner::default();
        let sides = (0..=alphabet.edge()).map(|symbol| {
            let seen = looks.iter().map(|look| match alphabet.representative(symbol) {
                Some(code) => look.assertion.neighbor(code, look.set.contains(code)),
                None if symbol == alphabet.edge() => Neighbor::Edge,
                None if look.set.unit() == Unit::Char => Neighbor::Invalid,
                None => Neighbor::Other,
            });
            u8::try_from(distinct.intern(&seen.collect())).ok()
        });
        let sides = sides.collect::<Option<_>>()?;
        let (mut truths, mut between_sides) = (Interner::default(), Vec::new());
        for before in &distinct.values {
            for after in &distinct.values {
                let holds = |&look: &usize| looks[look].assertion.holds(before[look], after[look]);
                let truth: u32 = (0..looks.len()).filter(holds).map(|look| 1 << look).sum();
                between_sides.push(truths.intern(&truth) as u8);
            }
            if truths.values.len() > MOST_CONTEXTS {
                return None;
            }
        }
        Some(Self {
            sides,
            side_count: distinct.values.len(),
            between_sides,
            truths: truths.values,
        })
    }
}
