//! The spellings that `fancy-regex` has and the `regex` crate lacks, where they have one meaning.

use static_regex::{Regex, regex};

#[test]
fn plain_spellings_are_accepted() {
    let cases: [(&Regex, &str, &[&str]); _] = [
        (regex!("ba{,2}"), "b baaa", &["b", "baa"]),
        (regex!(r"\e[\e]"), "e\x1B\x1B", &["\x1B\x1B"]),
        (regex!(r"(.)(.)\k<1>\k<-1>\k'2'"), "ababa ababb", &["ababb"]),
        (regex!(r"(?'n'.)\k'n'"), "abb", &["bb"]),
        (regex!(r"\p{Alnum}+"), "é1_b", &["é1", "b"]),
        (regex!(r"\p{Blank}+"), "a \t\u{A0}\n", &[" \t\u{A0}"]),
        (regex!(r"[\P{Word}]"), "é_-", &["-"]),
        (regex!(r"\p{^L}\P{^L}|\p{Cs}"), "ab1c", &["1c"]),
        (regex!(r"\R"), "\r\n\n\u{2028}", &["\r\n", "\n", "\u{2028}"]),
        (regex!(r"(?sR)\N+"), "a\r\nb", &["a\r", "b"]),
    ];
    for (regex, text, expected) in cases {
        let found: Vec<&str> = regex.find_iter(text).map(|found| found.as_str()).collect();
        assert_eq!(found, expected, "{regex}");
    }
}
