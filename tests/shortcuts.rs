//! The shortcuts of prefilters and DFAs at their edges, through the macro, against the `regex` crate.

use std::ops::Range;

use static_regex::{Regex, regex};

/// Checks every match and group of `ours` on each text, also after enough padding to move it across
/// vector boundaries.
#[track_caller]
fn agrees(ours: &Regex, texts: &[&str]) {
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    let mut matches = 0;
    for text in texts {
        for text in [0, 1, 15, 16, 31, 62, 63, 64, 130].map(|len| "~".repeat(len) + text) {
            macro_rules! groups {
                ($regex:expr) => {
                    Vec::from_iter($regex.captures_iter(&text).map(|groups| {
                        Vec::from_iter(groups.iter().map(|group| group.map(|it| it.range())))
                    }))
                };
            }
            let expected = groups!(theirs);
            assert_eq!(groups!(ours), expected, "{ours} on {text:?}");
            let spans = ours.find_iter(&text).map(|found| Some(found.range()));
            assert!(
                spans.eq(expected.iter().map(|groups| groups[0].clone())),
                "{ours} on {text:?}"
            );
            assert_eq!(ours.is_match(&text), !expected.is_empty(), "{ours} on {text:?}");
            matches += expected.len();
        }
    }
    assert!(matches > 0, "{ours} never matches");
}

fn spans(regex: &Regex, text: &str) -> Vec<Range<usize>> {
    regex.find_iter(text).map(|found| found.range()).collect()
}

#[test]
fn an_inner_literal_keeps_the_leftmost_match() {
    agrees(regex!(r"[^ ]=;;|;"), &["k=;;"]);
    agrees(regex!(r"[a-z@]*@q[a-z]"), &["a@q@qb", "@q @qa"]);
    agrees(regex!(r"(?:[a-z]+/)?[a-z]{1,3}/Q"), &["route/ab/Q", "abcd/Q"]);
    agrees(regex!(r"[aé]{2,5}Q"), &["ééééééQ", "aQéaQ"]);
}

#[test]
fn a_factor_may_lie_off_either_end_of_the_text() {
    agrees(regex!(r"(?m)[ \t]+$"), &["a \nb\t ", " ", "a b"]);
    agrees(regex!(r"(?m)^[a-z]"), &["a\nb", "\n\nc"]);
    agrees(regex!(r"\.(?:png|html)$"), &[".png.html", ".png "]);
    assert_eq!(spans(regex!(r"[a-z]+(?=, Q)"), "ab, c, Qd"), [Range { start: 4, end: 5 }]);
}

#[test]
fn a_failure_skips_only_starts_that_would_fail() {
    agrees(regex!(r"[a-c]*d|[a-c]+e"), &["abcabcf abd", "abcd"]);
    agrees(regex!(r"[a-c]{2,3}d"), &["abcabcd"]);
    agrees(regex!(r"\b[a-c]*-"), &["abz-", "ab-"]);
    agrees(regex!(r"\b[ .]+[a-c] "), &["z . z . a ", "  a é  a ", ". a b "]);
}

#[test]
fn letters_of_a_script_that_start_nothing_are_passed() {
    agrees(regex!(r"\p{Lu}\p{Ll}+"), &["και το Μέλο θα Ν να aΒγ Ab", "και  το, Ἀθῆναι ἡ 𐐀𐐨"]);
    agrees(regex!(r"[\p{Katakana}ー]{3,}"), &["会のカカイでメドラーはアアをｱｲｳ𛀀アー"]);
    agrees(regex!(r"\B[а-в]\w|Я"), &["где абв гав Я"]);
    let inside = static_regex::bytes::regex!(r"[а-в]\w|(?-u:\B)");
    let (theirs, text) = (regex::bytes::Regex::new(inside.as_str()).unwrap(), "aгдеaбв".as_bytes());
    let expected = theirs.find_iter(text).map(|found| found.range());
    assert!(inside.find_iter(text).map(|found| found.range()).eq(expected));
}

#[test]
fn the_run_that_ends_a_text_is_tested_first() {
    agrees(regex!(r"id=[0-9a-f]{4,}\z"), &["id=12ab", "id=12a", "id=x12ab", "12ab"]);
    agrees(regex!(r"Q(?:[0-9]{3}|x[0-9])$"), &["Q123", "Qx1", "Qxx1"]);
    agrees(regex!(r"é[а-я]{2,}$"), &["éда", "éд", "éдаa"]);
}

#[test]
fn a_rare_byte_goes_ahead_of_a_streak() {
    let texts = ["1|x 2| 123456789012345|y", "12345678901234|y", "123456789012345 1|x"];
    agrees(regex!(r"[0-9]{15,16}\|[a-z]+"), &texts);
}

#[test]
fn a_loop_passes_false_exits_and_keeps_its_groups() {
    let words = "a few words  that run on and on, é and on";
    let texts = [format!("<{words} {{{words} {{ {words} "), format!("<{words}\n {{ error err")];
    let texts = texts.each_ref().map(String::as_str);
    agrees(regex!(r"<(.*?) \{"), &texts);
    agrees(regex!(r"<(.*) \{(.*?)( )"), &texts);
    agrees(regex!(r"(?s)<.*?(error)"), &texts);
    agrees(
        regex!(r"<(?:[^ {]|( )[a-z])*\{"),
        &["<a few words that run on and on and on{ and so on, and on"],
    );
}

#[test]
fn a_required_piece_rules_out_only_lines_without_it() {
    let line = "one, two, three, four, five, six, seven";
    let texts = [line.to_owned(), format!("{line},Q"), format!("Q,,{line}"), format!(",,Q{line}")];
    agrees(regex!(r"^(?:.*?,){2}Q"), &texts.each_ref().map(String::as_str));
}

#[test]
fn the_fallback_takes_over_and_hands_back() {
    let wasteful = "ab".repeat(3000);
    let text = format!("{wasteful} {wasteful}c{} abc {wasteful}c", " ".repeat(9000));
    agrees(regex!("((?:ab)+)(c)", __tuning = "no-prefilter"), &[&text]);
    agrees(regex!("((?:ab)+)(c)", __tuning = "no-prefilter,bytecode"), &[&text]);
}

#[test]
fn memoised_failures_cut_no_match_short() {
    let run = "A".repeat(100);
    let texts = [run.clone(), format!("{run}b{run}"), format!("{run}\n{run}Ac")];
    let texts = texts.each_ref().map(String::as_str);
    agrees(regex!("(.*[^A-Z])|([A-Z])"), &texts);
    agrees(regex!("(?:AAA)*b|(?:AA)*c|A"), &texts);
    // The pass that finds groups stops just past the end of the match, where `$` must not hold.
    agrees(regex!("(A+)$|(A)", __tuning = "fallback"), &texts);
}

#[test]
fn short_anchored_texts_of_every_length() {
    let digits = "1234567890".repeat(4);
    let mut texts = vec!["١٢".to_owned(), "1é".to_owned(), format!("{}٢", &digits[..17])];
    for len in 0..digits.len() {
        texts.push(digits[..len].into());
        texts.extend(
            (0..len).map(|wrong| format!("{}\0{}", &digits[..wrong], &digits[wrong + 1..len])),
        );
    }
    let texts = Vec::from_iter(texts.iter().map(String::as_str));
    agrees(regex!(r"^\d{1,8}$"), &texts);
    agrees(regex!(r"^\d{0,15}$"), &texts);
    agrees(regex!(r"^\d{3,31}$"), &texts);
    agrees(regex!(r"^\d+(?:\.\d+)?$"), &texts);
}

#[test]
fn an_anchor_before_a_final_newline() {
    let number = regex!(r"\d+\Z");
    assert_eq!(spans(number, "1\n23\n"), [Range { start: 2, end: 4 }]);
    assert!(!number.is_match("1\n\n"));
    assert_eq!(number.find_at("1\n", 2), None);
    assert_eq!(spans(regex!(r"\d*\Z"), "1\n"), [0..1, 2..2]);
}

#[test]
fn a_long_literal() {
    macro_rules! times_four {
        ($part:literal) => {
            regex!(concat!($part, $part, $part, $part))
        };
    }
    let literal = times_four!("no automaton is needed for this, señor; ");
    agrees(literal, &[&literal.as_str().repeat(2), &literal.as_str()[1..]]);
}

#[test]
fn automata_too_large_for_direct_code() {
    let text = "abbab".repeat(60);
    agrees(regex!("([ab]*)a([ab]{8})"), &[&text]);
    agrees(regex!("(?:(a)|(b)){250}"), &[&text]);
    // With this many symbols too, a cell cannot hold the offset of a row.
    let letters = "cdefghijklmnopqrstuvwxyz0123456789";
    agrees(regex!("^[ab]*a[ab]{9}|(cdefghijklmnopqrstuvwxyz0123456789)"), &[&text, letters]);
}

#[test]
fn the_shortest_match_may_start_later() {
    assert_eq!(regex!("a.*c|b").shortest_match("abc"), Some(2));
    assert_eq!(regex!("a+").shortest_match("baaa"), Some(2));
}

#[test]
fn the_fallback_may_be_asked_to_start_inside_a_character() {
    agrees(regex!(r"(\w*x)?", __tuning = "fallback"), &["жж жx"]);
    agrees(regex!(r"\b\w+x", __tuning = "fallback"), &["жж жжx"]);
    let text = b"\xD0\xB6\xD0\xB6\n\x80\xD0\xB6x";
    for ours in [
        static_regex::bytes::regex!(r"(?:\w*x)?", __tuning = "fallback"),
        static_regex::bytes::regex!(r"(?m)^\w*", __tuning = "fallback"),
        static_regex::bytes::regex!(r"\b\w+", __tuning = "fallback"),
    ] {
        let theirs = regex::bytes::Regex::new(ours.as_str()).unwrap();
        for at in 0..=text.len() {
            let expected = theirs.find_at(text, at).map(|found| found.range());
            assert_eq!(ours.find_at(text, at).map(|found| found.range()), expected, "{ours} {at}");
        }
    }
}
