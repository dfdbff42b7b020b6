//! Searches with an interpreted plan.

use static_regex_compiler::plan::Plan;
use static_regex_runtime::engine::{Goal, Scratch, Slots};

/// The bounds of each group of a match.
pub type Groups = Vec<Option<(usize, usize)>>;

/// Every match, as `captures_iter` yields them, and the steps that they took together.
pub fn counted_matches(plan: &Plan, text: &[u8]) -> (Vec<Groups>, u64) {
    plan.interpret(|engine| {
        let (mut scratch, mut slots) = (Scratch::new(), Slots::new(plan.pattern.group_count()));
        let (mut found, mut at, mut last_end) = (Vec::new(), 0, None);
        while at <= text.len() {
            let outcome = engine.search(text, at, &mut scratch, Goal::Groups(&mut slots));
            let Some(span) = slots.conclude(outcome) else { break };
            if last_end.replace(span.end) != Some(span.end) {
                found.push(
                    (0..slots.groups())
                        .map(|group| slots.get(group).map(|it| (it.start, it.end)))
                        .collect(),
                );
            }
            at = span.end + usize::from(span.start == span.end);
        }
        scratch.budget.settle().unwrap();
        (found, u64::MAX - scratch.budget.steps_left())
    })
}

/// Every match.
pub fn matches(plan: &Plan, text: &[u8]) -> Vec<Groups> {
    counted_matches(plan, text).0
}
