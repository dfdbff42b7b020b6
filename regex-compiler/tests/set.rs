//! Plans of sets, against the `regex` crate.

#[path = "common/random.rs"]
mod random;

use fastrand::Rng;
use random::{Grammar, pick, text};
use regex::bytes::Regex;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::plan::{Plan, SetPlan};
use static_regex_compiler::{Options, syntax};

const QUANTIFIERS: &[&str] = &["*", "+", "?", "*?", "{2}", "{0,2}", "{2,}"];

fn plan(sources: &[String], options: &Options) -> SetPlan {
    let patterns: Vec<_> = sources.iter().map(|it| syntax::parse(it, options).unwrap()).collect();
    SetPlan::choose(&patterns, options).unwrap()
}

fn agrees_with_regex(haystack: Haystack, atoms: &[&str], pieces: &[&[u8]]) {
    let (rng, grammar) = (&mut Rng::with_seed(3), Grammar { atoms, quantifiers: QUANTIFIERS });
    for _ in 0..150 {
        let affix = pick(rng, &["", "q", "qz", "aqz", "qzb"]);
        let sources: Vec<String> = (0..rng.usize(..12))
            .map(|_| format!("{}{affix}{}", grammar.pattern(rng, 1), grammar.pattern(rng, 2)))
            .collect();
        let tuning = pick(rng, &["", "", "no-simplify"]).parse().unwrap();
        let plan = plan(&sources, &Options { haystack, tuning, ..Options::default() });
        let oracles: Vec<Regex> = sources.iter().map(|it| Regex::new(it).unwrap()).collect();
        for _ in 0..20 {
            let most = pick(rng, &[3, 8, 30]);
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
    assert!(plan.dispatch.as_ref().is_some_and(|dispatch| dispatch.others.is_empty()));
    let text = format!("{} and {}", words[999], words[70]);
    assert_eq!(plan.interpret(text.as_bytes(), 0), [70, 999]);
}

#[test]
fn only_patterns_without_literals_are_always_run() {
    let lingering = ('a'..='l').map(|letter| format!("{letter}.*{letter}"));
    let sources: Vec<String> = (0..12).map(|it| format!("#{it};")).chain(lingering).collect();
    let plan = plan(&sources, &Options::default());
    assert!(
        plan.dispatch
            .as_ref()
            .unwrap()
            .has_literals
            .iter()
            .copied()
            .eq((0..24).map(|index| index < 12))
    );
    assert_eq!(plan.interpret(b"a<l<#3;>l>a>b", 0), [3, 12, 23]);
}
