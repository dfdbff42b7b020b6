//! The items of one shared DFA: its code, its table and its keywords.

use super::INLINE;
use crate::alphabet::Classifier;
use crate::alphabet::char_map::Shared;
use crate::byte_set::ByteSet;
use crate::dfa::{Dfa, StateId, Transition};
use crate::emit::dfa::{classifier, scanner};
use crate::emit::literal::{bytes, list, mentions, run, stored};
use crate::hash::Interner;
use crate::lexer::{Contender, Keywords, Lexer, MAX_RULES, SharedDfa};
use crate::options::Haystack;
use crate::tuning::Switch;

/// The function `offer_{suffix}`, and all that it needs. A set of dead ends has so many `words`.
pub fn items(shared: &SharedDfa, suffix: &str, words: usize) -> String {
    let (dead_ends, argument) = match shared.can_overrun {
        true => (format!(", dead_ends: &mut lexer::DeadEnds<{words}>"), ", dead_ends"),
        false => (String::new(), ""),
    };
    let signature = format!("(text: &[u8], start: usize{dead_ends}) -> lexer::Offer");
    let quick = match (&shared.flow, shared.can_overrun) {
        (Some(flow), _) => scanner::body(&shared.dfa, flow, shared.can_overrun),
        (None, true) => {
            "let (last, reached) = TABLE.scan(text, start); dead_ends.book(last, reached)".into()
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
            "#[cold] #[inline(never)] fn carefully{signature} {{ dead_ends.scan(&TABLE, text, start) }}"
        );
        let is_forced = if shared.tuning.has(Switch::Fallback) { "|| start <= text.len()" } else { "" };
        offer = format!(
            "if dead_ends.is_due(text) {is_forced} {{ dead_ends.apart(|copy| carefully(text, start, copy)) }} \
             else {{ {offer} }}"
        );
    }
    if let Some(keywords) = &shared.keywords {
        items += &format!("const KEYWORDS: lexer::Keywords<'static> = {};", self::keywords(keywords));
        offer = format!(
            "let offer = {offer}; match offer.rule {{ {} => KEYWORDS.refine(offer, text, start), _ => offer }}",
            list(&keywords.hosts, " | ")
        );
    }
    if shared.can_overrun || shared.flow.is_none() {
        items += &format!("const TABLE: lexer::Table<'static> = {};", table(&shared.dfa));
    }
    if mentions(&items, "SYMBOLS") {
        items += &format!("const SYMBOLS: lexer::Symbols<'static> = {};", symbols(shared));
    }
    format!("{INLINE} fn offer_{suffix}{signature} {{ {items} {offer} }}")
}

/// A statement that moves `start` past white space, or nothing.
///
/// That is the bytes that lead from the start to a state that only loops on the same symbols, and
/// always accepts for a skipped rule. Whatever is left of such a run is then skipped in its turn.
pub fn skip_blanks(lexer: &Lexer) -> String {
    let (mut blanks, mut contested) = (ByteSet::NONE, ByteSet::NONE);
    let mut dfas = lexer.dfas();
    let (Some(shared), None) = (dfas.next(), dfas.next()) else { return String::new() };
    let (dfa, start) = (&shared.dfa, shared.dfa.starts[0]);
    let is_skipped = |rule: usize| {
        let is_host = shared.keywords.as_ref().is_some_and(|it| it.hosts.contains(&rule));
        lexer.rules[rule].variant.is_none() && !is_host
    };
    let is_blank = |state: StateId| {
        dfa.row(state).iter().zip(dfa.row(start)).all(|(&own, first)| {
            own.next == if first.next == state { state } else { StateId::DEAD }
                && dfa.rule(own).is_some_and(is_skipped)
        })
    };
    let spaces = dfa.row(start)[shared.alphabet.symbol(b' '.into())].next;
    for (symbol, bytes) in shared.classifier.bytes_of_symbols().into_iter().enumerate() {
        if dfa.row(start).get(symbol).is_some_and(|it| it.next == spaces) {
            blanks |= bytes;
        }
    }
    for contender in &lexer.contenders {
        if let Contender::Engine(_, plan) = contender {
            contested |= plan.prefilter.first;
        }
    }
    // Another contender could start at what is left of a run that goes on beyond ASCII.
    let is_contested = contested.meets(blanks)
        || !contested.is_ascii()
            && shared.alphabet.decoded_symbols().iter().any(|&it| dfa.row(start)[it].next == spaces);
    let is_sound = dfa.starts.iter().all(|&it| it == start) && is_blank(spaces) && !is_contested;
    if !is_sound || shared.flow.is_none() || blanks.range_count() > 4 {
        return String::new();
    }
    format!("start = lexer::skip_blanks(&{}, text, start);", run(blanks))
}

fn keywords(keywords: &Keywords) -> String {
    let [slots, keys, rules] =
        [&keywords.slots, &keywords.keys, &keywords.rules].map(|table| stored(table));
    let multiplier = keywords.multiplier;
    format!("lexer::Keywords {{ multiplier: {multiplier}, slots: {slots}, keys: {keys}, rules: {rules} }}")
}

/// The runtime's `Table`, which describes the format.
fn table(dfa: &Dfa) -> String {
    let (mut distinct, mut numbers) = (Interner::<Transition>::default(), Vec::new());
    for run in dfa.transitions.chunk_by(|a, b| a == b) {
        numbers.resize(numbers.len() + run.len(), distinct.intern(&run[0]) as usize);
    }
    let half_words = |values: &mut dyn Iterator<Item = usize>| {
        stored(&values.flat_map(|value| (value as u16).to_le_bytes()).collect::<Vec<u8>>())
    };
    let is_wide = distinct.values.len() > 256;
    let cells = match is_wide {
        true => half_words(&mut numbers.into_iter()),
        false => stored(&numbers.into_iter().map(|number| number as u8).collect::<Vec<u8>>()),
    };
    let parts = |&it: &Transition| [it.next.index(), dfa.rule(it).unwrap_or(MAX_RULES)];
    let transitions = half_words(&mut distinct.values.iter().flat_map(parts));
    let is_one_start = dfa.starts.iter().all(|&start| start == dfa.starts[0]);
    let starts = if is_one_start { &dfa.starts[..1] } else { &dfa.starts };
    let starts = half_words(&mut starts.iter().map(|start| start.index()));
    format!(
        "lexer::Table {{ symbols: SYMBOLS, starts: {starts}, cells: {cells}, is_wide: {is_wide}, transitions: {transitions} }}"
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
    let Some(maps) = &classifier.maps else { return "Wide::NONE".into() };
    let shared = match maps.shared {
        Shared::None => "CharMap::ZERO",
        Shared::Digits => "unicode::DIGITS",
        Shared::Perl => "unicode::PERL",
    };
    format!("&Wide::new({shared}, CharMap({}), {})", stored(&maps.own), bytes(&classifier.symbols))
}
