//! Plans of sets, against the `regex` crate.

#[path = "common/random.rs"]
mod random;

use fastrand::Rng;
use random::{Grammar, pick, text};
use regex::bytes::Regex;
use static_regex_compiler::options::{Haystack, Optimize};
use static_regex_compiler::plan::{Plan, SetPlan};
use static_regex_compiler::{Options, syntax};

const QUANTIFIERS: &[&str] = &["*", "+", "?", "*?", "{2}", "{0,2}", "{2,}"];

fn plan(sources: &[impl AsRef<str>], options: &Options) -> SetPlan {
    let patterns: Vec<_> =
        sources.iter().map(|it| syntax::parse(it.as_ref(), options).unwrap()).collect();
    SetPlan::choose(&patterns, options).unwrap()
}

fn agrees_with_regex(haystack: Haystack, atoms: &[&str], pieces: &[&[u8]]) {
    let (rng, grammar) = (&mut Rng::with_seed(3), Grammar { atoms, quantifiers: QUANTIFIERS });
    for _ in 0..150 {
        let affix = pick(rng, &["", "q", "qz", "aqz", "qzb"]);
        let sources: Vec<String> = (0..rng.usize(..12))
            .map(|_| format!("{}{affix}{}", grammar.pattern(rng, 1), grammar.pattern(rng, 2)))
            .collect();
        let tuning =
            pick(rng, &["", "", "no-simplify", "no-product", "no-dispatch", "eager-prefilter"])
                .parse()
                .unwrap();
        let plan = plan(&sources, &Options { haystack, tuning, ..Options::default() });
        let oracles: Vec<Regex> = sources.iter().map(|it| Regex::new(it).unwrap()).collect();
        for _ in 0..20 {
            let most = pick(rng, &[3, 8, 30, 90]);
            let text = text(rng, pieces, most);
            let is_bound =
                |at| haystack == Haystack::Bytes || std::str::from_utf8(&text[..at]).is_ok();
            for at in [0, rng.usize(..=text.len())] {
                // In a `str`, a match counts only if it starts between characters.
                let matches = |oracle: &Regex| {
                    (at..=text.len())
                        .map_while(|from| oracle.find_at(&text, from))
                        .any(|found| is_bound(found.start()))
                };
                let expected: Vec<usize> =
                    (0..sources.len()).filter(|&index| matches(&oracles[index])).collect();
                let found = plan.interpret(&text, at);
                assert_eq!(found, expected, "{sources:?} on {text:?} from {at}");
                assert_eq!(
                    plan.interpret_any(&text, at),
                    !found.is_empty(),
                    "{sources:?} on {text:?}"
                );
            }
        }
    }
}

const GAP: &[u8] = &[b' '; 24];

#[test]
fn sets_on_characters_agree_with_regex() {
    let atoms = ["a", "b", "é", ".", r"\w", "", "^", "$", "(?m:^)", r"\b", r"\B", r"(?-u:\B)"];
    agrees_with_regex(Haystack::Str, &atoms, &[b"a", b"b", "é".as_bytes(), b"\n", b"qz", GAP]);
}

#[test]
fn sets_on_bytes_agree_with_regex() {
    let pieces: &[&[u8]] = &[b"a", "é".as_bytes(), b"\xC3", b"\xA9", b"\n", b"qz", GAP];
    let atoms = ["a", "é", ".", "[^a]", "^", "$", r"(?-u:\b)", r"(?-u:\B)"];
    agrees_with_regex(Haystack::Bytes, &atoms, pieces);
    agrees_with_regex(Haystack::Bytes, &[&atoms[..], &["(?-u:.)", r"(?-u:\xA9)"]].concat(), pieces);
}

#[test]
fn irregular_patterns_match_in_a_set_as_they_do_alone() {
    let atoms = ["a", "b", "(?=ab+)", "(?!ab)", "(?<=ab)", "(?>a|ab)", "a*+", r"(?:(a|b+)\g{-1})"];
    let (rng, grammar) =
        (&mut Rng::with_seed(4), Grammar { atoms: &atoms, quantifiers: QUANTIFIERS });
    let options = Options::default();
    let alone = |source: &String| Plan::choose(&syntax::parse(source, &options).unwrap(), &options);
    for _ in 0..100 {
        let sources = [(); 4].map(|()| grammar.pattern(rng, 2));
        let (set, singles) = (plan(&sources, &options), sources.each_ref().map(alone));
        for _ in 0..20 {
            let text = text(rng, &[b"a", b"b", b"c"], 6);
            let at = rng.usize(..=text.len());
            let matches = |plan: &Plan| plan.interpret(|engine| engine.is_match(&text, at));
            let expected: Vec<usize> =
                (0..4).filter(|&index| matches(singles[index].as_ref().unwrap())).collect();
            let found = set.interpret(&text, at);
            assert_eq!(found, expected, "{sources:?} on {text:?} from {at}");
        }
    }
}

#[test]
fn a_thousand_words_share_one_pass() {
    let rng = &mut Rng::with_seed(1);
    let words: Vec<String> = (0..1000).map(|_| (0..6).map(|_| rng.lowercase()).collect()).collect();
    let plan = plan(&words, &Options::default());
    assert!(plan.dispatch.as_ref().is_some_and(|dispatch| dispatch.members.len() == 1000));
    let text = format!("{} and {}", words[999], words[70]);
    assert_eq!(plan.interpret(text.as_bytes(), 0), [70, 999]);
}

/// `error.*disk` would multiply the states of the product, and the backreference has no DFA. For those
/// two it only finds the literals.
#[test]
fn a_small_set_is_one_product_that_filters_for_its_costly_patterns() {
    let plan = plan(&[r"\d+ ms", "error.*disk", r"\b(the) \1", "^#"], &Options::default());
    let [product] = &plan.products[..] else { panic!("{} products", plan.products.len()) };
    assert_eq!(product.indices, [0, 3]);
    assert!(product.filtered.iter().map(|member| member.index).eq([1, 2]));
    assert_eq!(plan.interpret(b"#the error of the disk, 3 ms", 0), [0, 1, 3]);
    assert!(!plan.interpret_any(b"the disk error", 0));
}

#[test]
fn tables_follow_the_number_of_patterns_whose_product_is_exponential() {
    let sources: Vec<String> = ('a'..='z').map(|letter| format!("{letter}.*{letter}")).collect();
    let plan = plan(&sources, &Options::default());
    let bytes: usize = plan.products.iter().map(|product| product.rows.len()).sum();
    assert!(plan.others.len() <= 1 && bytes < 26 * (16 << 10), "{bytes} bytes");
    assert_eq!(plan.interpret(b"a<z<#3;>z>a>b", 0), [0, 25]);
}

#[test]
fn optimizing_for_size_leaves_out_products_and_dispatch() {
    let options = Options { optimize: Optimize::Size, ..Options::default() };
    let plan = plan(&["north", "east", "south", "west", r"\d"], &options);
    assert!(plan.products.is_empty() && plan.dispatch.is_none());
    assert_eq!(plan.interpret(b"southwest 4", 0), [2, 3, 4]);
}

/// A product reads the text in stretches of up to 1,024 bytes, each at several places at once.
#[test]
fn a_match_is_found_wherever_the_text_is_divided() {
    let sources = [r"q[^!]{0,3}z", r"<[^>]*>", r"\bé\w\b", "[0-9]{9}"];
    let plan = plan(&sources, &Options::default());
    assert_eq!(plan.products[0].indices.len(), sources.len());
    let long = format!("<{}>", "-".repeat(90));
    for (index, sample) in ["q-ж-z", &long, "éa", "123456789"].into_iter().enumerate() {
        for before in (0..70).chain(240..270).chain(1010..1030) {
            for (filler, after) in [(" ", 0), (" ", 61), ("—", 9)] {
                let text = filler.repeat(before) + sample + &filler.repeat(after);
                assert_eq!(plan.interpret(text.as_bytes(), 0), [index], "{text:?}");
            }
        }
    }
}

/// `is_match` first tries windows at the beginning of a long text.
#[test]
fn the_end_of_a_window_is_not_the_end_of_the_text() {
    let (sources, text) = (["aaa$", r"aaa\b", "aaa(?!a|b)", r"\d"], "a".repeat(140_000) + "b");
    for tuning in ["", "no-product", "no-dispatch"] {
        let plan =
            plan(&sources, &Options { tuning: tuning.parse().unwrap(), ..Options::default() });
        assert!(!plan.interpret_any(text.as_bytes(), 0), "{tuning}");
        assert!(plan.interpret_any(&text.as_bytes()[..140_000], 0), "{tuning}");
    }
}
