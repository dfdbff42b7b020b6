//! No engine, in any dialect, holds more heap than its `Limits` allow.

#[path = "../../memory/counting.rs"]
mod counting;

use counting::with_peak;
use static_regex::Limits;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::syntax;
use static_regex_differential::{Case, seeds, texts};
use static_regex_runtime::engine::{Engine, Goal, Scratch, Slots};

/// Whether all the searches of an iteration end within `limits`.
fn iterate(engine: &dyn Engine, text: &[u8], slots: &mut Slots, limits: Limits) -> bool {
    let (mut scratch, mut at) = (Scratch::limited(engine, text, limits).unwrap(), 0);
    while at <= text.len() && scratch.budget.settle().is_ok() {
        let Some(span) = engine.search(text, at, &mut scratch, Goal::Groups(slots)) else { break };
        at = span.end.max(at + 1);
    }
    scratch.budget.settle().is_ok()
}

#[test]
fn no_search_holds_more_than_its_cap() {
    let (mut refused, mut allocated) = (0, 0);
    for seed in seeds(500) {
        let case = Case::generate(seed);
        let Ok(pattern) = syntax::parse(&case.pattern, &case.options) else { continue };
        let (plan, mut slots) =
            (Plan::choose(&pattern, &case.options).unwrap(), Slots::new(pattern.group_count()));
        slots.all_mut();
        plan.interpret(|engine| {
            for (text, cap) in
                texts(&case, seed).iter().rev().zip([0, 700, 5_000, 40_000, 0, 300_000])
            {
                let (has_ended, peak) =
                    with_peak(|| iterate(engine, text, &mut slots, Limits::new().bytes(cap)));
                assert!(
                    peak <= cap,
                    "seed {seed}: {case} held {peak} of {cap} bytes on {} of text",
                    text.len()
                );
                (refused, allocated) =
                    (refused + usize::from(!has_ended), allocated + usize::from(peak > 0));
            }
        });
    }
    assert!(
        refused > 0 && allocated > 0,
        "the caps were reached {refused} times, and the heap used {allocated} times"
    );
}
