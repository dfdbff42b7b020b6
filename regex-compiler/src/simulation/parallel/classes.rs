//! The classes of characters that the positions and the looks can tell apart, and the contexts that
//! two neighbouring classes make.

use std::collections::HashMap;

use static_regex_runtime::engine::Neighbor;

use super::graph::Numbering;
use super::{intern, mask};
use crate::encode;
use crate::options::Haystack;
use crate::tree::{Look, Pattern, Set, Unit};

/// The characters of one and two bytes, which get a table if a search among runs would be slow.
const NARROW_CHARS: u32 = 0x800;
const FEW_RUNS: usize = 4;
/// An edge's contexts must fit in one word.
const MOST_CONTEXTS: usize = 32;

/// The owner of the runtime's tables for reading text.
#[derive(Debug, Default)]
pub struct Classes {
    pub by_chars: bool,
    pub direct: Vec<u8>,
    pub runs: Vec<u8>,
    pub readers: Vec<u8>,
    pub sides: Vec<u8>,
    pub side_count: usize,
    pub contexts: Vec<u8>,
    /// For each context, a bit for each look that holds in it.
    pub truths: Vec<u32>,
}

impl Classes {
    pub fn new(pattern: &Pattern, numbering: &Numbering) -> Option<Self> {
        let carriage_return = Set::char('\r');
        let mut sets = numbering.sets.clone();
        sets.extend(numbering.looks.iter().flat_map(|look| [&look.set, &carriage_return]));
        let by_chars = steps_by_chars(pattern, &sets)?;
        let (runs, examples) = partition(&sets)?;

        let wide_runs = runs.iter().filter(|&&(first, _)| first > 0x80).count();
        let direct_len = if by_chars && wide_runs > FEW_RUNS { NARROW_CHARS } else { 0x100 };
        let mut classes = Self { by_chars, truths: vec![0], ..Self::default() };
        for (index, &(_, class)) in runs.iter().enumerate() {
            let end = runs.get(index + 1).map_or(direct_len, |&(next, _)| next.min(direct_len));
            classes.direct.resize(end as usize, class);
        }
        if by_chars {
            let rest = &runs[runs.partition_point(|&(first, _)| first <= direct_len) - 1..];
            classes.runs =
                encode::words(rest.iter().map(|&(first, class)| first << 8 | u32::from(class)));
        }
        for &example in &examples {
            let holds = |set: &&Set| example.is_some_and(|code| set.contains(code));
            let holders: Vec<bool> = numbering.sets.iter().map(holds).collect();
            let readers = (1..).zip(&numbering.reads).filter(|&(_, &set)| holders[set]);
            let readers = mask(numbering.accept(), readers.map(|(position, _)| position));
            classes.readers.extend(readers.into_iter().flat_map(u64::to_le_bytes));
        }
        if !numbering.looks.is_empty() {
            classes.find_contexts(&numbering.looks, &examples);
        }
        (classes.truths.len() <= MOST_CONTEXTS && classes.side_count <= u8::MAX.into())
            .then_some(classes)
    }

    fn find_contexts(&mut self, looks: &[&Look], examples: &[Option<u32>]) {
        let mut sides = vec![vec![Neighbor::Edge; looks.len()]];
        for &example in examples {
            let seen = looks.iter().map(|look| match example {
                Some(code) => look.assertion.neighbor(code, look.set.contains(code)),
                None if look.set.unit() == Unit::Char => Neighbor::Invalid,
                None => Neighbor::Other,
            });
            self.sides.push(intern(&mut sides, seen.collect()) as u8);
        }
        (self.side_count, self.truths) = (sides.len(), Vec::new());
        for (before, after) in
            sides.iter().flat_map(|before| sides.iter().map(move |after| (before, after)))
        {
            let holding = (0..looks.len())
                .filter(|&look| looks[look].assertion.holds(before[look], after[look]));
            self.contexts.push(intern(&mut self.truths, holding.map(|look| 1 << look).sum()) as u8);
            if self.truths.len() > MOST_CONTEXTS {
                return;
            }
        }
    }
}

/// Whether a step must read a character, or may read a byte. `None` if neither serves all positions:
/// some read parts of characters, or an empty match may fall inside one.
fn steps_by_chars(pattern: &Pattern, sets: &[&Set]) -> Option<bool> {
    let has_wide = |unit: Unit| sets.iter().any(|set| set.unit() == unit && !set.is_ascii());
    let nullable = pattern.root.is_nullable();
    match pattern.haystack {
        Haystack::Str => (!has_wide(Unit::Byte)).then_some(has_wide(Unit::Char) || nullable),
        Haystack::Bytes if has_wide(Unit::Char) => {
            (!has_wide(Unit::Byte) && !nullable).then_some(true)
        }
        Haystack::Bytes => Some(false),
    }
}

/// The first code and the class of each run, and a member of each class; class 0 has none.
type Partition = (Vec<(u32, u8)>, Vec<Option<u32>>);

/// Groups the codes by which of `sets` hold them, unless that takes more than 256 classes.
fn partition(sets: &[&Set]) -> Option<Partition> {
    let mut toggles: Vec<(u32, usize)> = Vec::new();
    for (index, set) in sets.iter().enumerate() {
        toggles.extend(
            set.ranges().iter().flat_map(|&(first, last)| [(first, index), (last + 1, index)]),
        );
    }
    toggles.sort();
    let (mut holders, mut known) = (mask(sets.len(), []), HashMap::new());
    known.insert(holders.clone(), 1);
    let (mut runs, mut examples) = (vec![(0, 1)], vec![None, Some(u32::MAX)]);
    for together in toggles.chunk_by(|a, b| a.0 == b.0) {
        together.iter().for_each(|&(_, set)| holders[set / 64] ^= 1 << (set % 64));
        let first = together[0].0;
        if !known.contains_key(&holders) {
            known.insert(holders.clone(), u8::try_from(examples.len()).ok()?);
            examples.push(Some(first));
        }
        runs.push((first, known[&holders]));
    }
    Some((runs, examples))
}
