//! Writes a stream's plan as Rust source.

use super::StreamPlan;
use crate::emit::Expansion;
use crate::emit::engine::{Writer, prefilter, program};
use crate::emit::literal::{bytes, option};
use crate::plan::{Engine, MinimalDfa, Shape};
use crate::tree::{Kind, Pattern};

impl StreamPlan {
    /// A block of type `&'static stream::Regex`, where `source` has been parsed to `pattern`.
    pub fn emit(&self, source: &str, pattern: &Pattern) -> Expansion {
        let mut writer = Writer::default();
        let engine = writer.engine(&self.whole, "");
        let dfa =
            self.whole.dfa().filter(|_| self.head.is_some() && !self.whole.drops_final_newline);
        let engine_type =
            if dfa.is_some() { "runtime::DfaSearch<'static>" } else { "dyn runtime::Engine" };
        let head = option(self.head.as_ref().map(|head| {
            format!(
                "&runtime::stream::Head {{ prefilter: {}, reach: {}, dfa: {} }}",
                prefilter(&head.prefilter),
                bytes(&head.reach.encode()),
                option(dfa.map(|dfa| format!("(ENGINE, {})", longest_chain(dfa))))
            )
        }));
        let value = format!(
            "static ENGINE: &{engine_type} = {engine}; \
             static REGEX: runtime::stream::Regex = \
             runtime::stream::Regex::from_parts({}, runtime::stream::PartialPlan {{ \
             partial: {}, beginnings: {}, reach: {}, head: {head}, \
             context_len: {}, is_regular: {}, moves_start: {} }}); &REGEX",
            crate::emit::matcher(source, pattern, &self.whole, "ENGINE"),
            self.partial_matcher(),
            prefilter(&self.beginnings),
            bytes(&self.reach.encode()),
            self.context_len,
            !matches!(self.whole.engine, Engine::Memory(_)),
            pattern.nodes().any(|node| matches!(node.kind, Kind::Keep)),
        );
        let is_large = || self.program.needs_alloc().then(|| "a pattern of this size".into());
        writer.finish(&value, self.whole.needs_alloc().or_else(is_large))
    }

    fn partial_matcher(&self) -> String {
        let (search, ranking) = match &self.whole.engine {
            Engine::Memory(plan) => ("irregular", plan.ranking.as_ref()),
            _ => ("regular", None),
        };
        format!(
            "runtime::PartialMatcher {{ program: {}, ranking: {}, first_allowance: {}, \
             search: runtime::PartialMatcher::{search} }}",
            program(&self.program),
            option(ranking.map(|ranking| format!("&{}", program(ranking)))),
            self.first_allowance,
        )
    }
}

/// The most bytes that the code of `dfa` compares at once, as it may the `<!--` of a pattern. A failed
/// comparison is reported at its first byte, so the attempt may have run out that much further on.
fn longest_chain(dfa: &MinimalDfa) -> usize {
    let Shape::Direct(direct) = &dfa.shape else { return 0 };
    let chains = direct.blocks.iter().flatten().filter_map(|block| block.chain.as_ref());
    chains.map(|chain| chain.links.len()).max().unwrap_or(0)
}
