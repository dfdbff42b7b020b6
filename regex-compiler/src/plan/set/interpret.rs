//! Runs a set's plan with no code generated.

use static_regex_runtime::engine::Words;
use static_regex_runtime::set::{self as runtime, Indices};

use super::{Part, SetPlan};
use crate::options::Haystack;

impl SetPlan {
    /// The indices of the patterns that match in `text` from `at` on.
    pub fn interpret(&self, haystack: Haystack, text: &[u8], at: usize) -> Vec<usize> {
        let mut found = Indices::new(self.len);
        for part in &self.parts {
            let found = Some(&mut found);
            match part {
                Part::Single(index, plan) => {
                    plan.interpret(|engine| runtime::single(engine, *index, text, at, found))
                }
                Part::Pass(pass) => pass.classifier.with_runtime(|classifier| {
                    let pass = runtime::Pass {
                        table: pass.table.to_runtime(classifier),
                        accepts: Words(&pass.accepts),
                        patterns: pass.patterns,
                        last_idle: pass.table.last_start,
                        utf8: haystack == Haystack::Str,
                        starts: pass.starts.as_ref().map(|starts| starts.to_runtime()),
                    };
                    pass.search(text, at, found)
                }),
            };
        }
        (0..self.len).filter(|&index| found.contains(index)).collect()
    }
}
