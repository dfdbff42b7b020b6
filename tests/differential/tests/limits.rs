//! No engine, in any dialect, holds more heap than its `Limits` allow.

#[path = "../../memory/counting.rs"]
mod counting;

use counting::with_peak;
use static_regex::Limits;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::{Options, syntax};
use static_regex_differential::{Case, Rules, seeds, texts};
use static_regex_runtime::engine::{Engine, Goal, Scratch, Slots};

/// Whether all the searches of an iteration end within `limits`.
fn ends_within(engine: &dyn Engine, text: &[u8], slots: &mut Slots, limits: Limits) -> bool {
    let (mut scratch, mut at) = (Scratch::limited(engine, text, limits).unwrap(), 0);
    while at <= text.len() && scratch.budget.settle().is_ok() {
        let Some(span) = engine.search(text, at, &mut scratch, Goal::Groups(slots)) else { break };
        at = span.end.max(at + 1);
    }
    scratch.budget.settle().is_ok()
}

#[test]
fn no_search_holds_more_than_its_cap() {
    let (mut stopped, mut allocated) = (0, 0);
    for seed in seeds(500) {
        let case = Case::generate(seed);
        let Ok(pattern) = syntax::parse(&case.pattern, &case.options) else { continue };
        let (plan, mut slots) =
            (Plan::choose(&pattern, &case.options).unwrap(), Slots::new(pattern.group_count()));
        // The slots of many groups are on the heap, which must be taken before measuring begins.
        slots.all_mut();
        plan.interpret(|engine| {
            // The last texts are the long ones, which need the most heap.
            for (text, cap) in
                texts(&case, seed).iter().rev().zip([0, 700, 5_000, 40_000, 0, 300_000])
            {
                let (has_ended, peak) =
                    with_peak(|| ends_within(engine, text, &mut slots, Limits::new().bytes(cap)));
                assert!(
                    peak <= cap,
                    "seed {seed}: {case} held {peak} of {cap} bytes on {} of text",
                    text.len()
                );
                (stopped, allocated) =
                    (stopped + usize::from(!has_ended), allocated + usize::from(peak > 0));
            }
        });
    }
    assert!(
        stopped > 0 && allocated > 0,
        "the caps were reached {stopped} times, and the heap used {allocated} times"
    );
}

/// A search that lists every end of a call before it tries the first takes gigabytes on this.
#[test]
fn references_among_calls_take_little_heap() {
    let source = concat!(
        r"(((?:a(?0)?a)?? [a\n]){3}? (?:\g{3}|((a \g{2} a) b? a*))+?|(b?? . b|[ab]{2,} a+|\D*? a) ",
        r"(?:\A) (?:a a? [^ab]?+)|(a?|(?<n7>a \g{-5} a)* [^ab] [0-9a-f]|b) \k<n7>*? a{1,}){0,2}[A-",
        r"Za-z] [^ab]* (a{0,})(?>(?<![0-9a-f]\W\z) (?:(?<![a\n]a) \Z [a-z]|[A-Za-z] \g{5}{0,}|[\x8",
        r"0-\xFF]+ [A-Za-z]{0,1} (?:b(?8))) (?<n9>|[^\n\x20]{1,2}+ \s (?<=.|[a-z]\B)|a [a-c])|(a [",
        r"a\xC3] \g{5}||[^a] \z){2,}+ a{0,} [a\n]+|\D* b)a? [^a]*(?#)",
    );
    let options = Options {
        haystack: Haystack::Bytes,
        multi_line: true,
        dot_matches_new_line: true,
        ignore_whitespace: true,
        unicode: false,
        ..Options::default()
    };
    let case = Case { pattern: source.into(), options, rules: Rules::Perl };
    let (pattern, plan) = case.compile().unwrap();
    let mut slots = Slots::new(pattern.group_count());
    plan.interpret(|engine| {
        let mut hard = 0;
        for text in texts(&case, 879_682).iter().flat_map(|text| [text.clone(), text.repeat(10)]) {
            let (has_ended, peak) = with_peak(|| {
                ends_within(engine, &text, &mut slots, Limits::new().steps(5_000_000))
            });
            assert!(peak < 8 << 20, "held {peak} bytes for {}", text.escape_ascii());
            let is_easy = has_ended && peak < (256 << 10) + 160 * text.len();
            assert!(is_easy || text.len() > 100, "held {peak} bytes for {}", text.escape_ascii());
            hard += usize::from(!is_easy);
        }
        // On a few long texts, backtracking is exponential and the memo is in use throughout.
        assert!(hard <= 3, "{hard} texts are hard");
    });
}
