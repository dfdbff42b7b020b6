//! The `pcre` dialect against PCRE2.

use fastrand::Rng;
use pcre2::bytes::{Regex, RegexBuilder};
use static_regex_compiler::options::Syntax;
use static_regex_compiler::syntax;

use crate::{Groups, dialect_with_unicode, first_matches, pieces, random_string};

const TOKENS: &str = r"a a b k é 1 8 - - ] ] [ [^ ^ $ . ( ( ) ) ) | * + ? { } , {2} {,2} {1,} \Q \E \
    \d \w \W \s \h \V \R \N \b \A \Z \K \1 \11 \01 \x \x41 \x{e9} \o{141} \c \g \g{-1} \k<n> (?<n>
    (?'n' (?: (?i) (?x) (?xx) (?^) (?n) (?m) (?s) (?U) (?J) (?= (?! (?> (?| (?#c) (?(1) (?(?=a) #
    [:alpha:] [:^upper:] [: :] [. .] \p{Lu} \PL \N{U+61} (*pla: (*atomic: [[:<:]]";
const ATOMS: &str = r"a a a b b . [ab] [^a] \w \s \R \h \x61 \141 \Qa\E (?i:A) \1 \2";
const ASSERTIONS: &str = r"^ $ \b \B \A \Z \z (?m:^) (?m:$) (?<=a) (?<!b|ab)";
const OPENERS: &str = "( ( ( (?: (?> (?| (?= (?!";
const QUANTIFIERS: &str = "* + ? *? +? ?? *+ ++ {2} {,2} {1,2}? {2,}";

fn oracle(source: &str, unicode: bool) -> Result<Regex, pcre2::Error> {
    // The `ucp` option of the crate also changes how invalid UTF-8 is matched.
    let prefix = if unicode { "(*UTF)(*UCP)" } else { "" };
    RegexBuilder::new().build(&format!("(*NO_AUTO_POSSESS)(*NO_START_OPT){prefix}{source}"))
}

/// Compares acceptance and the first match in each text. Returns whether `source` is valid.
fn compare(source: &str, unicode: bool, texts: &[String]) -> bool {
    let options = dialect_with_unicode(Syntax::Pcre, unicode);
    let (ours, theirs) = match (syntax::parse(source, &options), oracle(source, unicode)) {
        (Ok(ours), Ok(theirs)) => (ours, theirs),
        (Err(_), Err(_)) => return false,
        (Ok(_), Err(error)) => panic!("{source:?} was accepted, but {error}"),
        (Err(error), Ok(_)) => panic!("{}", error.render(source)),
    };
    let mut groups = theirs.capture_locations();
    for (text, found) in texts.iter().zip(first_matches(&ours, &options, texts)) {
        let is_match = theirs.captures_read(&mut groups, text.as_bytes()).unwrap().is_some();
        let expected: Option<Groups> =
            is_match.then(|| (0..groups.len()).map(|group| groups.get(group)).collect());
        assert_eq!(found, expected, "{source:?} on {text:?}, unicode: {unicode}");
    }
    true
}

fn pick<'a>(rng: &mut Rng, choices: &'a str) -> &'a str {
    rng.choice(choices.split(' ').collect::<Vec<&str>>()).unwrap()
}

fn well_formed(rng: &mut Rng, depth: usize) -> String {
    let mut source = String::new();
    for _ in 0..rng.usize(1..4) {
        match rng.u8(..10) {
            0 => source += "|",
            1 => source += pick(rng, ASSERTIONS),
            kind => {
                if kind < 5 && depth > 0 {
                    source += &format!("{}{})", pick(rng, OPENERS), well_formed(rng, depth - 1));
                } else {
                    source += pick(rng, ATOMS);
                }
                if rng.bool() {
                    source += pick(rng, QUANTIFIERS);
                }
            }
        }
    }
    source
}

#[test]
fn random_strings_are_read_alike() {
    let (mut rng, tokens) = (Rng::with_seed(4), pieces(TOKENS));
    let letters = pieces("a a a b k K A é É 1 - ] { , }");
    let mut valid = 0;
    for round in 0..4000 {
        let source = random_string(&mut rng, &tokens, 6);
        let source = if round % 4 == 0 { format!("[{source}]") } else { source };
        let texts: Vec<String> = (0..6).map(|_| random_string(&mut rng, &letters, 5)).collect();
        valid += usize::from(compare(&source, round % 3 == 0, &texts));
    }
    assert!(valid > 1000, "only {valid} were valid");
}

#[test]
fn random_patterns_match_alike() {
    let (mut rng, letters) = (Rng::with_seed(5), pieces("a a a b b \r"));
    let mut valid = 0;
    for round in 0..1500 {
        let source = well_formed(&mut rng, 2);
        let texts: Vec<String> = (0..8).map(|_| random_string(&mut rng, &letters, 6)).collect();
        valid += usize::from(compare(&source, round % 8 == 0, &texts));
    }
    assert!(valid > 1000, "only {valid} were valid");
}

#[test]
fn corners_that_random_strings_rarely_reach() {
    let texts = ["", " ", "a b", "- a", "aa"].map(String::from);
    for source in
        ["(?xxx)[a b]+", "(?xx)(?x)[a b]+", "[[:<:]]?.", r"(?:(?=(\1?a)))+", r"[\Qa\E-\Qb\E]"]
    {
        assert!(compare(source, false, &texts), "{source}");
    }
}

#[test]
fn named_sets_have_the_same_members() {
    let unusual =
        "\u{61C}\u{180E}\u{2066}\u{212A}ſǅ\u{345}Ａ１\u{2028}\u{3000}‿\u{300}Ⅰ\u{E000}ー、";
    let texts: Vec<String> = ('\0'..='ÿ').chain(unusual.chars()).map(String::from).collect();
    let names =
        "alnum alpha ascii blank cntrl digit graph lower print punct space ^upper word xdigit";
    let others = r"\d \s \W \h \v \p{Lu} \P{Ll} \p{L&} \p{Xan} \p{Xsp} \p{Xuc} \p{Xwd} \p{Katakana}
        \p{sc=Kana} \p{^Common} [k-t] [^s] (?[\w-[a-f]&!\d^[e-h]])";
    let named = names.split(' ').map(|name| format!("[[:{name}:]]"));
    for set in named.chain(others.split_whitespace().map(String::from)) {
        for (flags, unicode) in [("", true), ("i", true), ("iar", true), ("i", false)] {
            assert!(compare(&format!("(?{flags}){set}"), unicode, &texts), "{set}");
        }
    }
}

#[test]
fn graphemes_end_at_the_same_places() {
    // One character of each kind that the rules for breaks tell apart.
    let kinds =
        ["a", "\r", "\n", "\u{300}", "\u{200D}", "\u{903}", "\u{600}", "😀", "😀", "🇦", "🇦"];
    let hangul = ["\u{1100}", "\u{1160}", "\u{11A8}", "가", "각"];
    let (mut rng, letters) = (Rng::with_seed(6), [&kinds[..], &hangul].concat());
    let texts: Vec<String> = (0..1500).map(|_| random_string(&mut rng, &letters, 6)).collect();
    assert!(compare(r"(\X)(\X)?", true, &texts));
    assert!(compare(r".\X", true, &texts));
}
