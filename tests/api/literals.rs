//! What may stand for a literal.

use static_regex::{FromRegex, Regex, captures, regex, regex_set, replace, subpatterns};

#[test]
fn a_file_may_be_trimmed() {
    const MONTH: &Regex = regex!(include_str!("patterns/month.regex").trim_ascii_end());
    assert_eq!(MONTH.as_str(), r"\d{4}-\d\d");
    let day = regex!(concat!("^", include_str!("patterns/month.regex").trim(), r"-\d\d$"));
    assert!(day.is_match("2031-07-04"));
}

#[test]
fn line_ends_are_harmless_under_the_x_flag() {
    assert!(regex!(include_str!("patterns/crlf.regex")).is_match("a=1"));
    let month = regex!(include_str!("patterns/month.regex"), ignore_whitespace = true);
    assert!(month.is_match("2031-07"));
}

#[test]
fn every_macro_reads_files() {
    subpatterns! { Files { setting = include_str!("patterns/crlf.regex") } }

    #[derive(Debug, FromRegex, PartialEq)]
    #[regex(include_str!("patterns/crlf.regex"))]
    struct Setting<'a>(&'a str, u8);

    static_regex::assert_subset!(include_str!("patterns/month.regex").trim(), r"[\d-]+");
    const { assert!(static_regex::const_is_match!(include_str!("patterns/crlf.regex"), "a=1")) };
    assert_eq!(Setting::parse("a=1"), Ok(Setting("a", 1)));
    assert!(regex!("^(?&setting);$", using = Files).is_match("a=1;"));
    assert!(regex_set![include_str!("patterns/crlf.regex"), "x"].matches("a=1").iter().eq([0]));
    // The texts are temporaries, which must live to the end of the statement.
    assert_eq!(
        captures!(include_str!("patterns/crlf.regex"), &"A=1".to_lowercase()).unwrap().2,
        "1"
    );
    assert_eq!(
        replace!("(.)=(.)", &"A=1".to_lowercase(), include_str!("patterns/swap.template")),
        "1=a"
    );
}

#[test]
fn a_path_may_be_built() {
    let pattern =
        regex!(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/api/patterns/crlf.regex")));
    assert_eq!(pattern.as_str(), include_str!("patterns/crlf.regex"));
}

#[test]
fn built_in_macros_give_what_rustc_gives() {
    macro_rules! assert_alike {
        ($($text:tt)*) => { assert_eq!(regex!($($text)*).as_str(), $($text)*) };
    }
    macro_rules! keyword {
        ($word:ident) => {
            regex!(concat!(r"\b", stringify!($word), r"\b"))
        };
    }
    assert_alike!(env!("CARGO_PKG_NAME"));
    assert_alike!(std::env!("CARGO_PKG_VERSION", "Cargo sets it"));
    assert_alike!(stringify!(a | b + c::d, (e)));
    assert_alike!(concat!(stringify!(v), 1, '.', 2.5, true, env!("CARGO_PKG_NAME")));
    assert_eq!(keyword!(while).find("awhile while").unwrap().start(), 7);
}

#[test]
fn a_set_takes_an_array() {
    assert_eq!(regex_set!(["a", "b"]).patterns(), ["a", "b"]);
    assert!(regex_set!(&["a", "b",], case_insensitive = true).matches("B").iter().eq([1]));
    assert!(static_regex::bytes::regex_set!([]).is_empty());
}
