//! The heap that searches use, as an allocator sees it.

use static_regex::{LimitExceeded, Limits, Regex, regex};

use crate::counting::with_peak;
use crate::growth::steps;

#[test]
fn short_easy_searches_allocate_nothing() {
    for (regex, text) in [
        (regex!(r"\b(\w+) \1\b"), "it is is so"),
        (regex!(r"^(?=.*\d)(?!.*\s).{8,}$"), "hunter2hunter"),
        (regex!(r"\((?:[^()]++|(?0))*\)"), "f(g(x), h(y))"),
        (regex!(r"^(a|ab)+\1$"), "aabaabab"),
    ] {
        let search = || (regex.find_iter(text).count(), regex.captures(text).is_some());
        assert_eq!(with_peak(search), ((1, true), 0), "{regex}");
    }
}

#[test]
fn a_capped_search_stays_within_its_bytes() {
    let (run, nest) = ("a".repeat(2_000) + "z", "(".repeat(2_000) + &")".repeat(2_000));
    for (regex, text) in [
        (regex!(r"^(a|aa)+\1z"), &run),
        (regex!(r"(?:(?=(.*)z)a)*z"), &run),
        (regex!(r"\((?:[^()]|(?0))*\)"), &nest),
        (regex!(r"^\(a\)*\1z", syntax = bre), &run),
    ] {
        let results: Vec<_> = (0..=24)
            .map(|power| {
                let cap = (1 << power) - 1;
                let (found, peak) = with_peak(|| regex.try_find(text, Limits::new().bytes(cap)));
                assert!(peak <= cap, "{regex} held {peak} of {cap} bytes");
                found
            })
            .collect();
        assert_eq!(results[10], Err(LimitExceeded::Bytes), "{regex}");
        assert_eq!(results[24], Ok(regex.find(text)), "{regex}");
    }
}

#[test]
fn the_memo_forgets_what_an_iteration_has_left_behind() {
    let regex = regex!(r"(\w+) +\1\b", __tuning = "fallback");
    let text = "one two two three\n".repeat(2_000);
    let (count, peak) = with_peak(|| regex.find_iter(&text).count());
    assert_eq!(count, 2_000);
    assert!(peak < text.len(), "held {peak} bytes");
}

#[test]
fn posix_groups_count_against_the_cap() {
    let regex = regex!("^(.*),(.*),[0-9]{1,500}$", syntax = ere);
    let first_lens = [0, 1_000, 100_000, 10_000_000].map(|cap| {
        let (found, peak) = with_peak(|| regex.try_captures("a,b,c,1", Limits::new().bytes(cap)));
        assert!(peak <= cap, "held {peak} of {cap} bytes");
        found.map(|groups| groups.unwrap()[1].len())
    });
    assert!(
        matches!(first_lens, [Err(LimitExceeded::Bytes), Ok(3) | Err(_), Ok(3) | Err(_), Ok(3)]),
        "{first_lens:?}"
    );
}

/// Where plain backtracking is polynomial, the memo is only a cache. The prefilter is off, or it would
/// reject most of these texts without a search.
#[test]
fn everyday_backreferences_take_heap_linear_in_the_text() {
    let cases: [(&Regex, &str, usize, f64); 4] = [
        (regex!(r"(\w+)\s+\1", __tuning = "no-prefilter"), "ab", 150, 2.0),
        (
            regex!(r"(?s)<(\w+)[^>]*>(.*?)</\1>", __tuning = "no-prefilter"),
            "<br> some text ",
            40,
            2.0,
        ),
        (regex!(r"(?ms)^(:{3,}|%{3,})(\w*)\n(.*?)^\1$"), ":::a\n", 50, 2.0),
        (regex!(r"(?s)(=+)(.+?)(?<!=)\1(?!=)"), "=", 12, 3.0),
    ];
    for (regex, unit, count, degree) in cases {
        let texts = [count, 10 * count].map(|count| unit.repeat(count));
        for text in &texts {
            let (found, peak) = with_peak(|| regex.find_iter(text).count());
            assert!(
                found == 0 && peak <= (64 << 10) + 64 * text.len(),
                "{regex} held {peak} bytes for {}",
                text.len()
            );
        }
        let [short, long] = texts.map(|text| steps(regex, &text) as f64);
        assert!(
            (long / short).log10() < degree + 0.3,
            "{regex} takes {short} steps, and then {long}"
        );
    }
}

#[test]
fn a_large_memo_stays_linear_in_the_text() {
    let regex = regex!(r"(\w+)\s+\1", __tuning = "no-prefilter,fallback");
    for text in [50, 500].map(|count| "ab".repeat(count)) {
        let (is_match, peak) = with_peak(|| regex.is_match(&text));
        assert!(
            !is_match && peak <= (64 << 10) + 64 * text.len(),
            "held {peak} bytes for {}",
            text.len()
        );
    }
}

#[test]
fn references_with_calls_remember_only_what_can_be_reached() {
    let regex = regex!(r"(a*(?:b(?1))*)(.*)(?:a(?0)?b)*\2\1c", __tuning = "no-prefilter");
    for text in [1, 10].map(|count| "aab".repeat(count)) {
        let (is_match, peak) = with_peak(|| regex.is_match(&text));
        assert!(!is_match && peak < 32 << 20, "held {peak} bytes for {}", text.len());
    }
}

/// Each call has an end for every second offset after it, and none is ever made again.
#[test]
fn the_ends_of_calls_are_forgotten_within_an_attempt() {
    let palindrome = regex!(r"^((.)(?1)\2|.?)$", __tuning = "fallback");
    for (end, is_palindrome) in [("b", false), ("", true)] {
        let text = "a".repeat(1_000) + end;
        let (is_match, peak) = with_peak(|| palindrome.is_match(&text));
        assert_eq!(is_match, is_palindrome);
        assert!(peak < 2_000 * text.len(), "held {peak} bytes");
    }
}

/// The second branch tries the ends that the first has listed, and the memo overflows meanwhile.
#[test]
fn ends_that_are_being_tried_outlast_an_overflow() {
    let regex =
        regex!(r"^(?:(?3)!|(?3)(a*)(a*)\2\1(?<=^.{3})a*b)(?(DEFINE)(a+))", __tuning = "fallback");
    let found = regex.captures(&("a".repeat(60) + "b")).map(|groups| groups[1].len());
    assert_eq!(found, Some(0));
}

#[test]
fn only_joins_that_are_hit_make_the_memo_grow() {
    let text = "a".repeat(400) + "?!";
    let (is_match, peak) = with_peak(|| regex!(r"^(\w+\s?)*\1!").is_match(&text));
    assert!(!is_match && peak < 2 << 20, "held {peak} bytes");
}

#[test]
fn a_few_passes_over_a_long_stretch_need_no_memo() {
    for (regex, unit, end) in [
        (regex!(r"^(?=.*\d)(?=.*[A-Z]).{8,}$", __tuning = "no-prefilter"), "a1", ""),
        (regex!(r"(?ms)^(\w+)=.*^\1="), "k", "=1\nj="),
    ] {
        let text = unit.repeat(50_000) + end;
        assert_eq!(with_peak(|| regex.is_match(&text)), (false, 0), "{regex}");
    }
}
