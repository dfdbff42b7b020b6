//! Writes a lexer as the items of a module.
//!
//! Its function `next` gives the next match, and `groups_N` the slots of a match of rule `N`.

mod alternation;
mod dfa;

use super::{Bound, GroupPlan, Lexer, RuleMatcher, Winner};
use crate::byte_set::ByteSet;
use crate::emit::engine::Writer;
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
    /// The parameters of the runtime's `History`: how many DFAs keep dead ends, the words of a set of
    /// those, and how many engines are pinned.
    pub history: [usize; 3],
}

impl Lexer {
    /// The source that follows this plan.
    pub fn emit(&self) -> Scanner {
        let mut emitter = Emitter {
            lexer: self,
            writer: Writer::default(),
            items: String::new(),
            statics: 0,
            engines: Vec::new(),
            memoizing_dfas: 0,
            needs_alloc: None,
        };
        let offers: Vec<String> = (self.matchers.iter().enumerate())
            .map(|(index, matcher)| emitter.offer(index, matcher))
            .collect();
        let next = match self.winner {
            Winner::Longest => self.next_token(&offers),
            Winner::First => emitter.next_match(&offers),
        };
        for (rule, groups) in self.groups.iter().enumerate() {
            groups.iter().for_each(|groups| emitter.groups(rule, groups));
        }
        let Emitter { writer, items, engines, memoizing_dfas, needs_alloc, .. } = emitter;
        let history @ [dfas, words, engines] = [memoizing_dfas, self.words(), engines.len()];
        let alias = format!("type History = lexer::History<{dfas}, {words}, {engines}>;");
        let items = format!("{alias} {items} {next}");
        Scanner { expansion: writer.finish(&items, needs_alloc), history }
    }

    /// How many words a set of dead ends takes, at a bit for each state of the largest DFA with any.
    fn words(&self) -> usize {
        let memoizing = self.matchers.iter().filter_map(|matcher| match matcher {
            RuleMatcher::Dfa(shared) if shared.can_overrun => Some(shared),
            _ => None,
        });
        memoizing.map(|shared| shared.dfa.state_count().div_ceil(64)).max().unwrap_or(0)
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
        let [text, history] = ["text", "history"].map(|name| if_mentioned(&body, name));
        format!(
            "{INLINE} pub(super) fn next({text}: &[u8], {start}: usize, {history}: &mut History) \
             -> lexer::Found {{ {body} }}"
        )
    }
}

struct Emitter<'a> {
    lexer: &'a Lexer,
    writer: Writer,
    items: String,
    /// How many statics hold an engine so far.
    statics: usize,
    /// The rule of each pinned engine so far.
    engines: Vec<usize>,
    /// How many DFAs so far keep dead ends.
    memoizing_dfas: usize,
    needs_alloc: Option<String>,
}

impl Emitter<'_> {
    /// An expression for the offer at `start` of the matcher with this `index`.
    fn offer(&mut self, index: usize, matcher: &RuleMatcher) -> String {
        match matcher {
            RuleMatcher::Dfa(shared) => {
                self.items += &dfa::items(shared, &index.to_string(), self.lexer.words());
                if !shared.can_overrun {
                    return format!("offer_{index}(text, start)");
                }
                self.memoizing_dfas += 1;
                format!(
                    "offer_{index}(text, start, &mut history.dead_ends[{}])",
                    self.memoizing_dfas - 1
                )
            }
            RuleMatcher::Engine(rule, plan) => {
                let (index, first) = (self.engines.len(), plan.prefilter.first);
                let offer = self.pinned(*rule, plan);
                if self.lexer.winner == Winner::First {
                    return format!("starts.ahead[{index}].offer({rule}, start, || {offer})");
                } else if first == ByteSet::ALL {
                    return offer;
                }
                let first = byte_pattern(first, true);
                format!(
                    "match text.get(start) {{ {first} => {offer}, _ => lexer::Offer::none(start) }}"
                )
            }
        }
    }

    /// An expression for the offer at `start` of a new engine, which is pinned.
    fn pinned(&mut self, rule: usize, plan: &Plan) -> String {
        let (index, engine, groups) = (self.engines.len(), self.engine(plan), self.recorded(rule));
        self.engines.push(rule);
        format!("history.pinned[{index}].offer(({engine}, {rule}, {groups}), text, start)")
    }

    /// The name of a new static that holds the engine of `plan`.
    fn engine(&mut self, plan: &Plan) -> String {
        let suffix = self.statics.to_string();
        self.statics += 1;
        self.needs_alloc = self.needs_alloc.take().or_else(|| plan.needs_alloc());
        let engine = self.writer.engine(plan, &suffix);
        self.items += &format!("static ENGINE_{suffix}: &dyn Engine = {engine};");
        format!("ENGINE_{suffix}")
    }

    /// How many groups an engine of `rule` records, group 0 included.
    fn recorded(&self, rule: usize) -> usize {
        match self.lexer.groups[rule] {
            Some(GroupPlan::Recorded | GroupPlan::Searched(_)) => {
                self.lexer.rules[rule].pattern.group_count()
            }
            _ => 1,
        }
    }

    /// Adds the function that finds the `groups` of `rule`.
    fn groups(&mut self, rule: usize, groups: &GroupPlan) {
        let slots = 2 * self.lexer.rules[rule].pattern.group_count();
        let recorded = |index: usize| format!("history.pinned[{index}].slots()");
        let body = match groups {
            GroupPlan::Fixed(bounds) => {
                let bounds = bounds.iter().map(|bound| match bound {
                    Bound::Unset => "UNSET".into(),
                    Bound::AfterStart(0) => "found.start".into(),
                    Bound::AfterStart(bytes) => format!("found.start + {bytes}"),
                    Bound::BeforeEnd(0) => "found.end".into(),
                    Bound::BeforeEnd(bytes) => format!("found.end - {bytes}"),
                });
                format!("[found.start, found.end, {}]", list(bounds, ", "))
            }
            GroupPlan::Tagged { dfa: tagged, is_cut } => format!(
                "{} const WIDE: &Wide<'static> = {}; let mut slots = [UNSET; {slots}]; \
                 _ = attempt({}, found.start, &mut slots, WIDE); slots",
                emit::dfa::attempt(tagged, "attempt"),
                dfa::wide(&tagged.classifier),
                if *is_cut { "&text[..found.end]" } else { "text" }
            ),
            GroupPlan::Recorded => {
                recorded(self.engines.iter().take_while(|&&it| it != rule).count())
            }
            GroupPlan::Searched(plan) => {
                let (slots, offer) = (recorded(self.engines.len()), self.pinned(rule, plan));
                format!("let start = found.start; _ = {offer}; {slots}")
            }
        };
        let [text, found, history] = ["text", "found", "history"].map(|it| if_mentioned(&body, it));
        self.items += &format!(
            "#[inline] pub(super) fn groups_{rule}({text}: &[u8], {found}: lexer::Found, \
             {history}: &mut History) -> [usize; {slots}] {{ {body} }}"
        );
    }
}

/// The parameter `name`, or `_` if `body` does not use it.
fn if_mentioned<'n>(body: &str, name: &'n str) -> &'n str {
    if mentions(body, name) { name } else { "_" }
}
