//! Writes the search for the leftmost match of any rule, which is the `find_iter` of a `FromRegex` enum.
//!
//! It takes the least offset where some rule may start, asks for each offer there, and goes on from the
//! next offset if there is none.

use super::{Emitter, if_mentioned};
use crate::emit::engine::prefilter;
use crate::emit::literal::list;
use crate::lexer::StartFinder;

impl Emitter<'_> {
    /// `next`, as the leftmost match from `at` on. At each start, the first of `offers` that matches wins.
    pub(super) fn next_match(&mut self, offers: &[String]) -> String {
        let (mut prefilters, mut searches) = (Vec::new(), Vec::new());
        for (rule, finder) in self.lexer.start_finders.iter().enumerate() {
            match finder {
                StartFinder::Prefilter(own) => prefilters.push(prefilter(own)),
                StartFinder::Search(plan) => {
                    let (index, groups) = (searches.len(), self.recorded(rule));
                    searches.push(format!(
                        "let own = starts.ahead[{index}].start(({}, {groups}), \
                         &mut history.pinned[{index}], text, from.0); \
                         let start = if own < start {{ own }} else {{ start }};",
                        self.engine(plan)
                    ));
                }
            }
        }
        let attempts = offers.iter().map(|offer| {
            format!(
                "let offer = {offer}; \
                 if offer.rule != lexer::NO_RULE {{ return Some(offer.at(start)); }}"
            )
        });
        let (shared, engines) = (prefilters.len(), searches.len());
        let body = format!(
            "let mut from = (at, false); loop {{ \
             let start = starts.next(&PREFILTERS, text, from); {} \
             if start > text.len() {{ return None; }} {} from = (start + 1, true); }}",
            list(searches, " "),
            list(attempts, " ")
        );
        format!(
            "static PREFILTERS: [Prefilter<'static>; {shared}] = [{}]; \
             #[inline] pub(super) fn next(text: &[u8], at: usize, \
             starts: &mut lexer::Starts<{shared}, {engines}>, {}: &mut History) \
             -> Option<lexer::Found> {{ {body} }}",
            list(prefilters, ", "),
            if_mentioned(&body, "history")
        )
    }
}
