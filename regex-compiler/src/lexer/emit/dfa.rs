//! Writes the items of one shared DFA: its code, its table and its keywords.
//!
//! The generated `quickly` is plain maximal munch. A DFA that can read far past its last match also has
//! `carefully`, which memoises dead ends and takes over once too much has been read in vain.

use super::INLINE;
use crate::alphabet::Classifier;
use crate::dfa::Transition;
use crate::emit::dfa::{classifier, scanner};
use crate::emit::engine::wide_in;
use crate::emit::literal::{list, mentions, stored};
use crate::hash::Interner;
use crate::lexer::{Keywords, MAX_RULES, SharedDfa};
use crate::options::Haystack;
use crate::tuning::Switch;

/// The function `offer_{suffix}`, and all that it needs. `words` is the size of a set of dead ends, at a
/// bit for each state.
pub fn items(shared: &SharedDfa, suffix: &str, words: usize) -> String {
    let (dead_ends, argument) = match shared.can_overrun {
        true => (format!(", dead_ends: &mut lexer::DeadEnds<{words}>"), ", dead_ends"),
        false => (String::new(), ""),
    };
    let signature = format!("(text: &[u8], start: usize{dead_ends}) -> lexer::Offer");
    let quick = match (&shared.direct, shared.can_overrun) {
        (Some(direct), _) => scanner::body(&shared.dfa, direct, shared.can_overrun),
        (None, true) => {
            "let (last, reached) = TABLE.scan(text, start); dead_ends.count_waste(last, reached)"
                .into()
        }
        (None, false) => "TABLE.scan(text, start).0".into(),
    };
    let quick_signature = match mentions(&quick, "text") {
        true => signature.clone(),
        false => signature.replace("text", "_"),
    };
    let mut items = format!("{INLINE} fn quickly{quick_signature} {{ {quick} }}");
    let mut offer = format!("quickly(text, start{argument})");
    if shared.can_overrun {
        items += &format!(
            "#[cold] #[inline(never)] fn carefully{signature} \
             {{ dead_ends.scan(&TABLE, text, start) }}"
        );
        // Tests force the slow path with a condition that always holds, but trips no lint.
        let is_forced =
            if shared.tuning.has(Switch::Fallback) { "|| start <= text.len()" } else { "" };
        offer = format!(
            "if dead_ends.has_wasted_too_much(text) {is_forced} \
             {{ dead_ends.on_copy(|copy| carefully(text, start, copy)) }} \
             else {{ {offer} }}"
        );
    }
    if let Some(keywords) = &shared.keywords {
        items +=
            &format!("const KEYWORDS: lexer::Keywords<'static> = {};", self::keywords(keywords));
        offer = format!(
            "let offer = {offer}; \
             match offer.rule {{ {} => KEYWORDS.refine(offer, text, start), _ => offer }}",
            list(&keywords.hosts, " | ")
        );
    }
    if shared.can_overrun || shared.direct.is_none() {
        items += &format!("const TABLE: lexer::RuleTable<'static> = {};", table(shared));
    }
    if mentions(&items, "SYMBOLS") {
        items += &format!("const SYMBOLS: lexer::Symbols<'static> = {};", symbols(shared));
    }
    format!("{INLINE} fn offer_{suffix}{signature} {{ {items} {offer} }}")
}

fn keywords(keywords: &Keywords) -> String {
    let [slots, keys, rules] =
        [&keywords.slots, &keywords.keys, &keywords.rules].map(|table| stored(table));
    let multiplier = keywords.multiplier;
    format!(
        "lexer::Keywords {{ multiplier: {multiplier}, slots: {slots}, \
         keys: {keys}, rules: {rules} }}"
    )
}

/// An expression of the runtime's type `RuleTable`, whose documentation has the format.
fn table(shared: &SharedDfa) -> String {
    let (dfa, mut distinct) = (&shared.dfa, Interner::<Transition>::default());
    let (mut cells, mut offsets, mut runs) = (Vec::new(), Vec::new(), Vec::new());
    for row in dfa.transitions.chunks(dfa.columns) {
        offsets.push(runs.len());
        for run in row.chunk_by(|a, b| a == b) {
            let number = distinct.intern(&run[0]) as u16;
            cells.resize(cells.len() + run.len(), number.to_le_bytes());
            runs.push(((cells.len() - 1) % dfa.columns) as u8);
            runs.extend(number.to_le_bytes());
        }
    }
    let half_words = |values: &mut dyn Iterator<Item = usize>| {
        stored(&values.flat_map(|value| (value as u16).to_le_bytes()).collect::<Vec<u8>>())
    };
    // Sparse rows are smaller and slower, so they are for a table that only backs up direct code, and
    // for `optimize = size`. A run has a byte for its last symbol, and a row 16 bits for its offset.
    let can_be_sparse = dfa.edge() <= u8::MAX.into() && runs.len() <= u16::MAX.into();
    let rows = if can_be_sparse && (shared.direct.is_some() || shared.is_compact) {
        let offsets = half_words(&mut offsets.into_iter());
        format!("Sparse {{ offsets: {offsets}, runs: {} }}", stored(&runs))
    } else {
        format!("Dense({})", stored(cells.as_flattened()))
    };
    let parts = |&it: &Transition| [it.next.index(), dfa.rule(it).unwrap_or(MAX_RULES)];
    let transitions = half_words(&mut distinct.values.iter().flat_map(parts));
    let is_one_start = dfa.starts.iter().all(|&start| start == dfa.starts[0]);
    let starts = if is_one_start { &dfa.starts[..1] } else { &dfa.starts };
    let starts = half_words(&mut starts.iter().map(|start| start.index()));
    format!(
        "lexer::RuleTable {{ symbols: SYMBOLS, starts: {starts}, \
         rows: lexer::Rows::{rows}, transitions: {transitions} }}"
    )
}

fn symbols(shared: &SharedDfa) -> String {
    let decoder = match shared.alphabet.decoded_symbols()[..] {
        [] => "None".into(),
        [only] if shared.haystack == Haystack::Str => format!("Uniform({only})"),
        _ => format!("Mapped({})", wide(&shared.classifier)),
    };
    let classifier = classifier(&shared.classifier, "");
    format!("lexer::Symbols {{ classifier: {classifier}, decoder: lexer::Decoder::{decoder} }}")
}

/// An expression of type `&Wide`.
pub fn wide(classifier: &Classifier) -> String {
    wide_in(classifier, "", stored)
}
