//! How errors are drawn.

use fastrand::Rng;
use static_regex_compiler::error::nearest;
use static_regex_compiler::{Options, syntax};

use crate::{DIALECTS, dialect_with_unicode, pieces, random_string};

/// The lines between the message and the help.
fn drawing(source: &str) -> Vec<String> {
    let rendered = syntax::parse(source, &Options::default()).unwrap_err().render(source);
    rendered.lines().filter_map(|line| line.strip_prefix("    ")).map(String::from).collect()
}

#[test]
fn carets_follow_display_width() {
    assert_eq!(drawing(r"日本\y"), [r"日本\y", "    ^^"]);
    assert_eq!(drawing("e\u{301}[本-日]"), ["e\u{301}[本-日]", "  ^^^^^"]);
    assert_eq!(drawing("\ta)"), ["    a)", "     ^"]);
}

#[test]
fn control_characters_are_spelled_out() {
    assert_eq!(drawing("\u{8}\u{202E})"), [r"\u{8}\u{202e})", "             ^"]);
}

#[test]
fn only_the_faulty_line_is_drawn() {
    assert_eq!(drawing("(?x)\n  a (b\n  c"), ["2 |   a (b", "  |     ^"]);
}

#[test]
fn a_long_line_is_cut_around_the_fault() {
    let (long, kept) = ("a".repeat(5000), "a".repeat(30));
    let expected = [format!("...{kept}){kept}..."), format!("{}^", " ".repeat(33))];
    assert_eq!(drawing(&format!("{long}){long}")), expected);
}

#[test]
fn the_nearest_name_must_be_near() {
    let names = ["word", "world", "multi_line"];
    assert_eq!(nearest("wrod", names), Some("word"));
    assert_eq!(nearest("MultiLine", names), Some("multi_line"));
    assert_eq!(nearest("sentence", names), None);
}

#[test]
fn every_error_in_every_dialect_can_be_drawn() {
    let pieces = pieces(
        r"a é 本 \ \ % ( ) \( \) (? (?( (?[ (* [ ] [: :] [. [= { } \{ , 1 99999999999999999999 - + * ?
        | ^ $ < > ' = ! & # P R b f g k p x N Q E c",
    );
    let (mut rng, mut drawn) = (Rng::with_seed(7), 0);
    for round in 0..50_000 {
        let source = random_string(&mut rng, &pieces, 8);
        let options = dialect_with_unicode(DIALECTS[round % DIALECTS.len()], rng.bool());
        if let Err(error) = syntax::parse(&source, &options) {
            assert!(
                error.span.start < error.span.end && error.span.end <= source.len()
                    || error.span.end == source.len(),
                "{source:?}: {error:?}"
            );
            assert_eq!(error.render(&source).lines().count(), 4, "{source:?}");
            assert!(!error.help.is_empty(), "{source:?}");
            drawn += 1;
        }
    }
    assert!(drawn > 10_000, "only {drawn} were invalid");
}

#[test]
fn only_a_crlf_flag_that_affects_nothing_gets_a_warning() {
    let warnings =
        |source| syntax::parse_with_warnings(source, &Options::default()).unwrap().warnings.len();
    for idle in ["a(?R)", "(?R)^a$", "(?s)(?R).", "((?R)a).", ".(?R)", r"(a)(?R)\1", "(?R)(?R)."] {
        assert_eq!(warnings(idle), 1, "{idle}");
    }
    for effective in ["(?R).", "(?R)a|(.)", "(?m)(?R)$", r"(?R)\Z", "(?Rm)a", "(?R:a)"] {
        assert_eq!(warnings(effective), 0, "{effective}");
    }
}
