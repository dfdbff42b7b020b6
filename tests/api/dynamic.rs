//! What the feature `dynamic` adds. `parity` runs the searches of a run-time `Regex`.

use static_regex::{LimitExceeded, Limits, Regex, RegexSet, regex, regex_set};

use crate::parity::{Transcript, assert_same, has_auto_traits, note};

const PATTERNS: &[&str] = &[
    "",
    "^a.c$",
    "(?m)^.$",
    "A b",
    r"\d+?",
    r"\101",
    "((((é))))",
    "a{300}",
    r"(?-u:\xFF)",
    r"\b",
    "(",
    r"(a)\1",
    "(?=a)",
    "a*+",
];
const TEXTS: &[&str] = &["", "A", "ab\r\nAb", "a\nc", "é;a;É٣1", "x\r\nabc\r\n"];

/// Sets one option of either builder, or none.
macro_rules! with_option {
    ($builder:expr, $option:expr) => {{
        let mut builder = $builder.clone();
        match $option {
            0 => builder.case_insensitive(true),
            1 => builder.multi_line(true),
            2 => builder.dot_matches_new_line(true),
            3 => builder.multi_line(true).crlf(true),
            4 => builder.line_terminator(b';'),
            5 => builder.swap_greed(true),
            6 => builder.ignore_whitespace(true),
            7 => builder.unicode(false),
            8 => builder.octal(true),
            9 => builder.size_limit(1000),
            10 => builder.dfa_size_limit(0),
            11 => builder.nest_limit(2),
            _ => &mut builder,
        }
        .build()
    }};
}

/// Writes a function that builds patterns and sets with the API in module `$api`.
macro_rules! transcribe {
    ($name:ident, $api:path) => {
        fn $name() -> Transcript {
            use api::{Regex, RegexBuilder, RegexSet, RegexSetBuilder};
            use $api as api;

            has_auto_traits::<(RegexSet, RegexBuilder, RegexSetBuilder, api::SetMatches)>();
            let mut log = Transcript::default();
            for &pattern in PATTERNS {
                note!(log, pattern.parse::<Regex>(), Regex::try_from(pattern));
                note!(log, Regex::try_from(pattern.to_owned()).map_err(|error| error.to_string()));
            }
            for option in 0..13 {
                for &pattern in PATTERNS {
                    let regex = with_option!(RegexBuilder::new(pattern), option);
                    let set = with_option!(RegexSetBuilder::new([pattern, "b$", "^$"]), option);
                    note!(log, (option, &regex, &set));
                    let (Ok(regex), Ok(set)) = (regex, set) else { continue };
                    let patterns: &[String] = set.patterns();
                    note!(log, patterns, set.len(), set.is_empty());
                    for text in TEXTS {
                        note!(log, regex.captures_iter(text.as_ref()).collect::<Vec<_>>());
                        for at in 0..=text.len() {
                            let (text, mut matched) = (text.as_ref(), [false; 3]);
                            note!(log, Vec::from_iter(set.matches_at(text, at)));
                            note!(
                                log,
                                set.is_match_at(text, at),
                                regex.shortest_match_at(text, at)
                            );
                            note!(log, set.read_matches_at(&mut matched, text, at), matched);
                            let mut locations: api::Locations = regex.locations();
                            note!(
                                log,
                                regex.read_captures_at(&mut locations, text, at),
                                locations.pos(1)
                            );
                        }
                    }
                }
            }
            note!(log, RegexSet::new(Vec::<String>::new()), RegexSet::empty().patterns());
            log
        }
    };
}

transcribe!(our_str, ::static_regex);
transcribe!(their_str, ::regex);
transcribe!(our_bytes, ::static_regex::bytes);
transcribe!(their_bytes, ::regex::bytes);

#[test]
fn str_builders_match_the_regex_crate() {
    assert_same(&our_str(), &their_str());
}

#[test]
fn bytes_builders_match_the_regex_crate() {
    assert_same(&our_bytes(), &their_bytes());
}

#[test]
fn both_kinds_have_one_type() {
    const FIXED: &Regex = regex!(r"(?<n>\d)");
    const FIXED_SET: &RegexSet = regex_set!["a", "b"];
    for regex in [FIXED.clone(), Regex::new(FIXED.as_str()).unwrap()] {
        let groups = regex.captures("a1").unwrap();
        drop(regex);
        assert_eq!(&groups["n"], "1");
    }
    for set in [FIXED_SET, &RegexSet::new(FIXED_SET.patterns()).unwrap()] {
        assert_eq!(set.patterns(), ["a".to_owned(), "b".to_owned()]);
        assert!(set.matches("b").iter().eq([1]) && !set.is_match_at("b", 9));
    }
    assert!(std::ptr::eq(FIXED_SET.patterns(), FIXED_SET.clone().patterns()));
}

#[test]
fn a_large_set_reports_every_pattern() {
    let set = RegexSet::new((0..300).map(|number| format!("<{number}>"))).unwrap();
    assert!(set.matches("<299> <7>").iter().eq([7, 299]));
}

#[test]
fn a_step_is_a_byte_of_the_text() {
    let regex = Regex::new("(b)").unwrap();
    assert_eq!(regex.try_is_match("aab", Limits::new().steps(3)), Ok(true));
    assert_eq!(regex.try_is_match("aab", Limits::new().steps(2)), Err(LimitExceeded::Steps));
    assert_eq!(&regex.try_captures("aab", Limits::new().bytes(0)).unwrap().unwrap()[1], "b");
}

#[test]
fn a_start_past_the_end_finds_nothing() {
    assert_eq!(Regex::new("b*").unwrap().find_at("b", 9), None);
}
