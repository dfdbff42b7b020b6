//! What each construct matches, in generated code, as bytecode and under the memo.

use static_regex::{Captures, regex};

/// The groups of every match, with `-` for an unset one.
fn listed<'h>(matches: impl Iterator<Item = Captures<'h>>) -> Vec<String> {
    let groups = |captures: Captures<'h>| {
        let texts: Vec<&str> = captures.iter().map(|it| it.map_or("-", |it| it.as_str())).collect();
        texts.join("/")
    };
    matches.map(groups).collect()
}

/// Checks every match of a pattern in a text, as planned, without shortcuts, as bytecode, and under the memo.
macro_rules! check {
    ($pattern:literal $(, $option:ident = $value:tt)*; $($text:expr => $expected:expr),+ $(,)?) => {
        let regexes = [
            regex!($pattern $(, $option = $value)*),
            regex!($pattern $(, $option = $value)*, __tuning = "direct,no-lookahead"),
            regex!($pattern $(, $option = $value)*, optimize = size),
            regex!($pattern $(, $option = $value)*, __tuning = "fallback"),
        ];
        for (form, regex) in regexes.into_iter().enumerate() {
            $(
                let expected: &[&str] = &$expected;
                assert_eq!(listed(regex.captures_iter($text)), expected, "{regex}, form {form}");
                assert_eq!(regex.find_iter($text).count(), expected.len(), "{regex}, form {form}");
            )+
        }
    };
}

#[test]
fn backreferences_read_the_last_closed_value() {
    check!(r"(\w+) \1"; "to too be be" => ["to to/to", "be be/be"]);
    check!(r"(?:\2b|(a)(c))+"; "accb" => ["accb/a/c"]);
    check!(r"^(a\1?){3}$"; "aaaaaa" => ["aaaaaa/aaa"]);
    check!(r"(a+){0}(?:\1|(?(1)b|c))"; "abc" => ["c/-"]);
    check!(r"(a)?\1b";  "b aab" => ["aab/a"]);
    check!(r"(a)?\1b", unset_backrefs_match_empty = true; "b" => ["b/-"]);
    check!(r"(?|(a+)|(b+))\1"; "bbbbaa" => ["bbbb/bb", "aa/a"]);
}

#[test]
fn variables_that_share_a_memory_do_not_see_each_other() {
    check!(r"(a+)\1(b+)?\2"; "aaa" => [], "aabb" => ["aabb/a/b"]);
    check!(r"(a+)\1(b+)?(?(2)c|d)"; "aad aabc aac" => ["aad/a/-", "aabc/a/b"]);
}

#[test]
fn duplicate_names_follow_their_dialect() {
    check!(r"(?J)(?<x>a)(?<x>b)\k<x>"; "aba abb" => ["abb/a/b"]);
    check!(r"(?J)(?<x>a)(?<x>b)\k<x>", syntax = pcre; "aba abb" => ["aba/a/b"]);
    check!(r"(?J)(?<x>a(?<x>b))\k<x>"; "abb abab" => ["abab/ab/b"]);
}

#[test]
fn caseless_backreferences_fold_characters_of_any_width() {
    check!(r"(?i)(\w+)-\1"; "kσ-\u{212A}ς" => ["kσ-\u{212A}ς/kσ"], "𐐀Ⴀ-𐐨ⴀ" => ["𐐀Ⴀ-𐐨ⴀ/𐐀Ⴀ"]);
    check!(r"(?i)(\w+)-\1"; "ı-I" => []);
    check!(r"(?i)(\w+)-\w+(?<=-\1)"; "k-\u{212A}" => ["k-\u{212A}/k"]);
    let bytes = static_regex::bytes::regex!(r"(?i)((?-u:[^,])+),\1");
    assert!(bytes.is_match(b"\xFFa,\xFFA") && !bytes.is_match(b"\xFF,\xFE"));
}

#[test]
fn lookbehind_has_any_length() {
    check!(r"(?<=a.*)b"; "b a b\nb" => ["b"]);
    check!(r"(?<!\d+\.)\b\w+"; "12.x y" => ["12", "y"]);
    check!(r"(?<=(\d+)(\d+))x"; "123x" => ["x/1/23"]);
    check!(r"(?<=(\d{1,2})(\d{1,2}))x"; "123x" => ["x/12/3"]);
    check!(r"(?<=^(.+)\1)!"; "жяжя!" => ["!/жя"], "жяя!" => []);
    check!(r"(?<=(b)|(ab))c"; "abc" => ["c/b/-"]);
    check!(r"(?<=(?:(b)|(ab)))c"; "abc" => ["c/-/ab"]);
    check!(r"(?<=a++)."; "aab" => ["b"]);
    check!(r"(?<=x(?(DEFINE)(.*))y)."; "xyz" => ["z/-"]);
}

#[test]
fn lookahead_and_atomic_groups_keep_their_first_match() {
    check!(r"(?=(\w+))\w"; "abc" => ["a/abc", "b/bc", "c/c"]);
    check!(r"(?=\w*(\d)\w*;)[a-z]"; "a1b2c;" => ["a/2", "b/2"]);
    check!(r"(?!(a)b)\w"; "ab" => ["b/-"]);
    check!(r"(?>a|ab)c"; "abc ac" => ["ac"]);
    check!(r"(?>(?:a|ab)+)c|(?>(?:(b)|bb)*)d"; "aabc bbd" => ["bbd/b"]);
    check!(r#",(?=(?:[^"]*"[^"]*")*[^"]*$)."#; r#"a,b",c",d"# => [",b", ",d"]);
}

#[test]
fn scans_stop_wherever_something_else_could_match() {
    check!(r"<b>(?:(?!</b>).)*</b>"; "<b>é<i>a long stretch of text</b></b>" => ["<b>é<i>a long stretch of text</b>"]);
    check!(r#"(["«])(?:\\.|(?!\1).)*\1"#; r#"«é"\«ª«"# => [r#"«é"\«ª«/«"#]);
    check!(r"(.)(?:.|\n)*?!\1"; "ab\n!b!a!a" => ["ab\n!b!a/a"]);
    check!(r"(\w).*\1"; "жизнь и желание, и ещё немного" => ["жизнь и ж/ж", "елание, и ещё не/е", "ого/о"]);
    check!(r"(\w).*?\1"; "a\na and so on, and on" => ["a a/a", "nd so on/n", "nd on/n"]);
    check!(r"(.+)\1"; "a line, a line, then some more" => ["a line, a line, /a line, "]);
}

#[test]
fn an_empty_iteration_ends_its_loop() {
    check!(r"(a*)*\1b"; "aab" => ["aab/"]);
    check!(r"(?:(a)|(?=b)())*b"; "ab" => ["ab/a/"]);
}

#[test]
fn generated_code_can_loop_back_to_its_first_block() {
    check!(r"(?:(?:a|bc)d)*?(e)\1"; "adbcdee" => ["adbcdee/e"]);
}

#[test]
fn conditionals_test_groups_lookarounds_and_calls() {
    check!(r"(<)?\w(?(1)>|;)"; "<a> <b; c>" => ["<a>/<", "b;/-"]);
    check!(r"(?(?=\d)\d\d|[a-z])"; "1a23" => ["a", "23"]);
    check!(r"(?(R)a+|(?0)b)"; "aab" => ["aab"]);
}

#[test]
fn calls_give_back_and_restore_groups() {
    check!(r"^((.)(?1)\2|.?)$"; "abcba" => ["abcba/abcba/a"], "aaaa" => ["aaaa/aaaa/a"], "ab" => []);
    check!(r"(a+|<(?1)>)-(?1)a"; "<a>-aaa" => ["<a>-aaa/<a>"]);
    check!(r"(a\K.(?1)?)"; "abac" => ["c/abac"]);
}

#[test]
fn the_longest_match_wins_with_posix_groups() {
    check!(r"(a|ab)(c|bcd)?\1?", longest = true; "abcab" => ["abcab/ab/c"]);
    check!(r"\(a*\)*x\1", syntax = bre; "axa" => ["axa/a"], "aax" => ["aax/"]);
    check!(r"^\(a\(b\)*\)*\2$", syntax = bre; "abab" => [], "ababb" => ["ababb/ab/b"]);
    check!(r"\(a*\)\(a*\)b\2", syntax = bre; "aab" => ["aab/aa/"], "aaba" => ["aaba/a/a"]);
}

#[test]
fn a_failed_leading_run_leaves_the_starts_inside_its_characters() {
    let split = static_regex::bytes::regex!(r"\w*(?<=(?-u:a?\xD0))");
    assert_eq!(split.find("ж".as_bytes()).map(|found| found.range()), Some(1..1));
}

#[test]
fn the_memo_takes_over_in_the_middle_of_an_iteration() {
    let text = format!("xy {}z xxy xy", "x".repeat(200));
    check!(r"(x|xx)+(?=y+\b)"; &text => ["x/x", "xx/x", "x/x"]);
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let text = "(".repeat(100_000) + &")".repeat(100_000);
    for regex in [
        regex!(r"^(\((?:[^()]++|(?1))*\))$"),
        regex!(r"^(\((?:[^()]++|(?1))*\))$", __tuning = "fallback"),
    ] {
        assert!(regex.is_match(&text));
        assert!(!regex.is_match(&text[..text.len() - 1]));
    }
}

/// The `()++` ends where it starts, so each offset of a page of the memo has a success of its own. Equal
/// letters at later offsets keep that page alive. With a neighbour's success, a path went backwards and
/// the recursion never ended.
#[test]
fn a_success_of_its_own_lasts_as_long_as_its_page() {
    let regex = static_regex::bytes::regex!(
        concat!(
            r"(a?[A-Za-z]??|\Za|)?[a\n]?()++",
            r"(?=(?:a(?0)?a)(?(?=)a(?|(\W?)|a(7))(?:\g{4}|(?<n4>(?=\g{-2}a+)a)))\g{1})",
            r"(?=\k<n4>[a\n]?)"
        ),
        unicode = false,
        __tuning = "fallback"
    );
    let matches = regex.try_find_iter(b",ab\naaaa7ab", static_regex::Limits::new().steps(100_000));
    let spans: Vec<_> = matches.map(|found| found.map(|it| (it.start(), it.end()))).collect();
    assert_eq!(spans, [Ok((3, 4))]);
}
