//! Tables from which a `const fn` tells whether a regular pattern matches.
//!
//! rustc's evaluator of constants has no vectors and no function pointers, and is slow. So one small loop
//! runs a table: the minimal DFA where that is small, and otherwise the NFA.

use static_regex_format::constant::{LIST, MATCH, NO_STATE};

use crate::alphabet::Alphabet;
use crate::dfa::DfaBudget;
use crate::dfa::epsilon::{EpsilonFree, Outcome};
use crate::emit::Expansion;
use crate::emit::literal::bytes;
use crate::hash::Map;
use crate::language::{Expression, Graph, Language, Refusal};
use crate::nfa::Nfa;
use crate::options::Haystack;
use crate::plan::Prepared;
use crate::tree::{Assertion, Kind, Look, Node, Pattern, Repeat, Set, Span, Unit};
use crate::tuning::Switch;
use crate::{Error, Options};

/// The most steps that building the NFA may take, and so the most words of its table.
const MAX_WORK: usize = 3_000_000;
/// A larger DFA would take longer to build than it could save the evaluator, so the NFA is used.
const DFA_BUDGET: DfaBudget = DfaBudget { states: 400, work: 150_000 };

/// The plan of one `const_is_match!`.
#[derive(Debug)]
pub struct ConstantPlan {
    /// The automaton.
    pub automaton: EpsilonFree,
    alphabet: Alphabet,
    /// Whether the pattern has an empty match between the bytes of a character. An automaton that reads
    /// characters never stops there, but a search of `[u8]` does.
    matches_inside_chars: bool,
    /// Whether the text's final newline is cut off first, for a pattern that ends with PCRE's `$`.
    drops_final_newline: bool,
}

impl ConstantPlan {
    /// Builds the automaton of `pattern`, which must be regular.
    pub fn choose(pattern: &Pattern, options: &Options) -> Result<Self, Error> {
        let Prepared { pattern, drops_final_newline, .. } = Prepared::of(pattern, options);
        let Pattern { mut root, haystack, .. } = pattern;
        let span = root.span;
        if let Some(node) = root.first_irregular() {
            let name = node.kind.irregular_name().unwrap_or_default();
            let help = "only regular patterns can; test this one at run time, with `regex!`";
            return Err(Error::new(
                node.span,
                format!("{name} cannot be matched in a constant"),
                help,
            ));
        }
        // In a `str` no match starts inside a character, but an automaton that reads bytes would find
        // an empty one there. So the pattern itself steps over whole characters to its start.
        if haystack == Haystack::Str
            && root.is_nullable()
            && !root.is_anchored(Assertion::TextStart)
        {
            root = after_any_chars(root);
        }
        let (root, alphabet) = Alphabet::fit(&root, haystack).ok_or_else(|| {
            let message = "a Unicode boundary beside bytes beyond ASCII, or beside so many \
                           classes, cannot be matched in a constant";
            Error::new(span, message, r"use an ASCII boundary, such as `(?-u:\b)`")
        })?;
        let searches = !root.is_anchored(Assertion::TextStart);
        let plan = Self::of_nfa(&Nfa::from_regular(&root), alphabet, haystack, searches, options);
        Ok(Self { drops_final_newline, ..plan.ok_or_else(|| too_large(span))? })
    }

    /// Builds the automaton that searches for `expression`, whose operands index `patterns`.
    pub fn of_expression(
        expression: &Expression,
        patterns: &[Pattern],
        options: &Options,
    ) -> Result<Self, Refusal> {
        let language = Language::of(expression, patterns)?;
        let plan = Graph::of(&language).and_then(|graph| {
            let (labels, alphabet) = Alphabet::fit(&graph.labels, options.haystack)?;
            let nfa = graph.fits(&labels).then(|| graph.nfa(&labels))?;
            Self::of_nfa(&nfa, alphabet, options.haystack, true, options)
        });
        plan.ok_or_else(|| Refusal { operand: None, error: too_large(Span::default()) })
    }

    /// The plan that runs `nfa` from every offset if it `searches`, and else from the start of the text.
    fn of_nfa(
        nfa: &Nfa,
        alphabet: Alphabet,
        haystack: Haystack,
        searches: bool,
        options: &Options,
    ) -> Option<Self> {
        let automaton = EpsilonFree::of(nfa, &alphabet, searches, MAX_WORK)?;
        let dfa = (!options.tuning.has(Switch::Bytecode))
            .then(|| automaton.minimal(DFA_BUDGET))
            .flatten();
        // Inside a character, both neighbours are the last symbol: that of invalid UTF-8.
        let matches_inside_chars = (haystack, alphabet.unit()) == (Haystack::Bytes, Unit::Char)
            && EpsilonFree::matches_between(nfa, &alphabet, alphabet.edge() - 1);
        let automaton = dfa.unwrap_or(automaton);
        Some(Self { automaton, alphabet, matches_inside_chars, drops_final_newline: false })
    }

    /// A block of type `&'static constant::ConstMatcher`.
    pub fn emit(&self) -> Expansion {
        let Self { automaton, matches_inside_chars, drops_final_newline, .. } = self;
        let (symbols, wide) = self.symbols();
        // The runtime keeps a set of states, as a bit for each in words of 32.
        let words = automaton.state_count().div_ceil(32);
        let data = format!(
            "const AUTOMATON: &runtime::constant::ConstMatcher<'static, {words}> = \
             &runtime::constant::ConstMatcher {{ \
             symbols: {}, wide: {}, columns: {}, table: {}, \
             matches_inside_chars: {matches_inside_chars}, \
             drops_final_newline: {drops_final_newline} }}; AUTOMATON",
            bytes(&symbols),
            bytes(&little_endian(&wide)),
            automaton.columns,
            bytes(&little_endian(&self.table())),
        );
        Expansion { data, ..Expansion::default() }
    }

    /// The symbols of single bytes, and the intervals of the other characters. An interval is its first
    /// code times 256, plus its symbol.
    fn symbols(&self) -> (Vec<u8>, Vec<u32>) {
        let (alphabet, mut wide) = (&self.alphabet, Vec::new());
        let last = if alphabet.unit() == Unit::Char { 0x7F } else { 0xFF };
        for symbol in alphabet.decoded_symbols() {
            let members = alphabet.set(|other| other == symbol);
            let ranges = members.ranges().iter().filter(|range| range.1 > last);
            wide.extend(ranges.map(|range| range.0.max(0x80) << 8 | symbol as u32));
        }
        wide.sort_unstable();
        ((0..=last).map(|code| alphabet.symbol(code) as u8).collect(), wide)
    }

    /// The words of `static_regex_format::constant`.
    fn table(&self) -> Vec<u32> {
        let outcomes = &self.automaton.outcomes;
        let (mut words, mut lists) = (vec![NO_STATE; outcomes.len()], Map::default());
        for (index, outcome) in outcomes.iter().enumerate() {
            words[index] = match outcome {
                Outcome::Match => MATCH,
                Outcome::Next(states) if states.len() <= 1 => *states.first().unwrap_or(&NO_STATE),
                Outcome::Next(states) => *lists.entry(states).or_insert_with(|| {
                    let first = words.len() as u32;
                    words.extend_from_slice(states);
                    words.push(NO_STATE);
                    LIST | first
                }),
            };
        }
        words
    }
}

/// `\A(?s:.)*` and then `root`.
fn after_any_chars(root: Node) -> Node {
    let span = root.span;
    let body = Node::new(Kind::Set(Set::any(Unit::Char)), span);
    let skip = Kind::Repeat(Box::new(Repeat { body, min: 0, max: None, greedy: true }));
    let start = Kind::Look(Look::anchor(Assertion::TextStart));
    Node::concat(vec![Node::new(start, span), Node::new(skip, span), root], span)
}

fn little_endian(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn too_large(span: Span) -> Error {
    let help = "use smaller counts in repeats, or test it at run time with `regex!`";
    Error::new(span, "this pattern is too large to be matched in a constant", help)
}
