//! Writes a lexer as the items of a module.
//!
//! Its function `next` gives the next match, and `groups_N` the slots of a match of rule `N`.

mod dfa;

use super::{Bound, Choice, Contender, Groups, Lexer};
use crate::byte_set::ByteSet;
use crate::emit::engine::{Writer, prefilter};
use crate::emit::literal::{byte_pattern, list, mentions};
use crate::emit::{self, Expansion};
use crate::plan::Plan;

/// For a function that has one caller, in a loop that should keep its state in registers.
const INLINE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

/// The source of a lexer.
#[derive(Debug)]
pub struct Scanner {
    /// Its `data` is the items of a module that imports all of the prelude, and knows it as `runtime`
    /// too. Its `code` is those of the module `generated` inside that.
    pub expansion: Expansion,
    /// The parameters of the runtime's `Memory`.
    pub memory: [usize; 3],
}

impl Lexer {
    /// The source that follows this plan.
    pub fn emit(&self) -> Scanner {
        let mut emitter = Emitter {
            lexer: self,
            writer: Writer::default(),
            items: String::new(),
            engines: Vec::new(),
            careful_dfas: 0,
            needs_alloc: None,
        };
        let offers: Vec<String> = (self.contenders.iter().enumerate())
            .map(|(index, contender)| emitter.offer(index, contender))
            .collect();
        let next = match self.choice {
            Choice::Longest => self.next_token(&offers),
            Choice::First => self.next_match(&offers),
        };
        for (rule, groups) in self.groups.iter().enumerate() {
            groups.iter().for_each(|groups| emitter.groups(rule, groups));
        }
        let Emitter { writer, items, engines, careful_dfas, needs_alloc, .. } = emitter;
        let memory @ [dfas, _, engines] = [careful_dfas, self.words(), engines.len()];
        let alias = format!("type Memory = lexer::Memory<{dfas}, {}, {engines}>;", self.words());
        let items = format!("{alias} {items} {next}");
        Scanner { expansion: writer.finish(&items, needs_alloc), memory }
    }

    /// How many words a set of dead ends takes.
    fn words(&self) -> usize {
        let careful = self.contenders.iter().filter_map(|contender| match contender {
            Contender::Dfa(shared) if shared.can_overrun => Some(shared),
            _ => None,
        });
        careful.map(|shared| shared.dfa.state_count().div_ceil(64)).max().unwrap_or(0)
    }

    /// `next`, as the first token from `start` on that is not skipped.
    fn next_token(&self, offers: &[String]) -> String {
        let best = match offers {
            [] => "lexer::Offer::none(start)".into(),
            [first, rest @ ..] => {
                rest.iter().fold(format!("({first})"), |best, it| format!("{best}.or_longer({it})"))
            }
        };
        let found = format!("let found = {best}.at(start);");
        let (start, body) = match self.rules.iter().position(|rule| rule.variant.is_none()) {
            None => ("start", format!("{found} found")),
            Some(skipped) => {
                let test = format!("!({skipped}..{}).contains(&found.rule)", self.rules.len());
                let step = format!("{found} if {test} {{ return found; }} start = found.end;");
                ("mut start", format!("loop {{ {step} }}"))
            }
        };
        let [text, memory] = ["text", "memory"].map(|name| if_mentioned(&body, name));
        format!(
            "{INLINE} pub(super) fn next({text}: &[u8], {start}: usize, {memory}: &mut Memory) \
             -> lexer::Found {{ {body} }}"
        )
    }

    /// `next`, as the leftmost match from `at` on.
    fn next_match(&self, offers: &[String]) -> String {
        let first = offers.iter().rev().cloned().reduce(|later, offer| {
            format!(
                "let offer = {offer}; if offer.rule != lexer::NO_RULE {{ return offer; }} {later}"
            )
        });
        let first = first.unwrap_or_else(|| "lexer::Offer::none(start)".into());
        let (memory, count) = (if_mentioned(&first, "memory"), self.prefilters.len());
        let prefilters = list(self.prefilters.iter().map(prefilter), ", ");
        format!(
            "static PREFILTERS: [Prefilter<'static>; {count}] = [{prefilters}]; \
             #[inline] pub(super) fn next(text: &[u8], at: usize, starts: &mut lexer::Starts<{count}>, \
             {memory}: &mut Memory) -> Option<lexer::Found> {{ \
             starts.find(&PREFILTERS, text, at, |start| {{ {first} }}) }}"
        )
    }
}

struct Emitter<'a> {
    lexer: &'a Lexer,
    writer: Writer,
    items: String,
    /// The rule of each engine so far.
    engines: Vec<usize>,
    /// How many DFAs so far keep dead ends.
    careful_dfas: usize,
    needs_alloc: Option<String>,
}

impl Emitter<'_> {
    /// An expression for the offer at `start` of the contender with this `index`.
    fn offer(&mut self, index: usize, contender: &Contender) -> String {
        match contender {
            Contender::Dfa(shared) => {
                self.items += &dfa::items(shared, &index.to_string(), self.lexer.words());
                if !shared.can_overrun {
                    return format!("offer_{index}(text, start)");
                }
                self.careful_dfas += 1;
                format!(
                    "offer_{index}(text, start, &mut memory.dead_ends[{}])",
                    self.careful_dfas - 1
                )
            }
            Contender::Engine(rule, plan) => {
                let records = matches!(self.lexer.groups[*rule], Some(Groups::Recorded));
                let (offer, first) = (self.engine(*rule, plan, records), plan.prefilter.first);
                if first == ByteSet::ALL {
                    return offer;
                }
                let first = byte_pattern(first, true);
                format!(
                    "match text.get(start) {{ {first} => {offer}, _ => lexer::Offer::none(start) }}"
                )
            }
        }
    }

    /// An expression for the offer at `start` of a new engine, which `records` the groups or not.
    fn engine(&mut self, rule: usize, plan: &Plan, records: bool) -> String {
        let (index, engine) = (self.engines.len(), self.writer.engine(plan, &rule.to_string()));
        self.engines.push(rule);
        self.needs_alloc = self.needs_alloc.take().or_else(|| plan.needs_alloc());
        self.items += &format!("static ENGINE_{rule}: &dyn Engine = {engine};");
        let groups = if records { plan.pattern.group_count() } else { 1 };
        format!("memory.pinned[{index}].offer((ENGINE_{rule}, {rule}, {groups}), text, start)")
    }

    /// Adds the function that finds the `groups` of `rule`.
    fn groups(&mut self, rule: usize, groups: &Groups) {
        let slots = 2 * self.lexer.rules[rule].pattern.group_count();
        let recorded = |index: usize| format!("memory.pinned[{index}].slots()");
        let body = match groups {
            Groups::Fixed(bounds) => {
                let bounds = bounds.iter().map(|bound| match bound {
                    Bound::Unset => "UNSET".into(),
                    Bound::AfterStart(0) => "found.start".into(),
                    Bound::AfterStart(bytes) => format!("found.start + {bytes}"),
                    Bound::BeforeEnd(0) => "found.end".into(),
                    Bound::BeforeEnd(bytes) => format!("found.end - {bytes}"),
                });
                format!("[found.start, found.end, {}]", list(bounds, ", "))
            }
            Groups::Tagged(tagged) => format!(
                "{} const WIDE: &Wide<'static> = {}; let mut slots = [UNSET; {slots}]; \
                 _ = attempt(&text[..found.end], found.start, &mut slots, WIDE); slots",
                emit::dfa::attempt(tagged, "attempt"),
                dfa::wide(&tagged.classifier)
            ),
            Groups::Recorded => recorded(self.engines.iter().take_while(|&&it| it != rule).count()),
            Groups::Searched(plan) => {
                let (slots, offer) = (recorded(self.engines.len()), self.engine(rule, plan, true));
                format!("let start = found.start; _ = {offer}; {slots}")
            }
        };
        let [text, found, memory] = ["text", "found", "memory"].map(|it| if_mentioned(&body, it));
        self.items += &format!(
            "#[inline] pub(super) fn groups_{rule}({text}: &[u8], {found}: lexer::Found, \
             {memory}: &mut Memory) -> [usize; {slots}] {{ {body} }}"
        );
    }
}

/// The parameter `name`, or `_` if `body` does not use it.
fn if_mentioned<'n>(body: &str, name: &'n str) -> &'n str {
    if mentions(body, name) { name } else { "_" }
}
