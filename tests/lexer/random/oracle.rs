//! Part of the generated program: tries each variant's own `Regex` at each offset.

use std::fmt::Debug;
use std::ops::Range;
use std::str::FromStr;

use fastrand::Rng;
use static_regex::{LexError, ParseError, Regex, bytes};

/// The name of a rule whose matches are dropped.
pub const SKIP: &str = "";

/// The groups of a match, from group 0 on.
type Groups = Vec<Option<Range<usize>>>;

/// The name of a variant, and its pattern.
pub type Rule<'a> = (&'a str, &'a dyn Search);

/// A token as `Debug` shows it, or nothing for an error, and its range.
pub type Item = (Option<String>, Range<usize>);

/// A field that keeps the addresses of its group.
#[derive(Debug)]
pub struct Place(pub Range<*const u8>);

impl FromStr for Place {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        Ok(Self(text.as_bytes().as_ptr_range()))
    }
}

/// A `Regex` of either kind.
pub trait Search {
    /// The leftmost match from `at` on.
    fn search(&self, text: &[u8], at: usize) -> Option<Groups>;
}

impl Search for &Regex {
    fn search(&self, text: &[u8], at: usize) -> Option<Groups> {
        Some(self.captures_at(utf8(text), at)?.iter().map(|it| Some(it?.range())).collect())
    }
}

impl Search for &bytes::Regex {
    fn search(&self, text: &[u8], at: usize) -> Option<Groups> {
        Some(self.captures_at(text, at)?.iter().map(|it| Some(it?.range())).collect())
    }
}

pub fn utf8(text: &[u8]) -> &str {
    std::str::from_utf8(text).unwrap()
}

pub fn lexed<T: Debug>(
    tokens: impl Iterator<Item = Result<(T, Range<usize>), LexError>>,
) -> Vec<Item> {
    let items = tokens.map(|item| match item {
        Ok((token, range)) => (Some(format!("{token:?}")), range),
        Err(error) => (None, error.range()),
    });
    items.collect()
}

pub fn shown<T: Debug>(values: impl Iterator<Item = Result<T, ParseError>>) -> Vec<String> {
    values.map(|value| format!("{:?}", value.unwrap())).collect()
}

/// Short texts, and longer ones that repeat a piece, so that scans go far in vain.
fn texts(seed: u64, is_bytes: bool) -> impl Iterator<Item = Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    let mut letters =
        ["a", "a", "a", "b", "b", "c", " ", "\n", "A", "é", "→"].map(str::as_bytes).to_vec();
    letters.extend([&b"\xFF"[..], b"\xC3"].into_iter().filter(|_| is_bytes));
    (0..150).map(move |index| {
        let mut text = Vec::new();
        for _ in 0..rng.usize(..5) {
            let piece: Vec<&[u8]> =
                (0..rng.usize(1..4)).filter_map(|_| rng.choice(&letters).copied()).collect();
            text.extend(piece.concat().repeat(if index % 5 == 0 { rng.usize(..16) } else { 1 }));
        }
        text
    })
}

/// The variant `name` with these `groups`, as `Debug` shows it, unless one is not UTF-8.
fn value(name: &str, text: &[u8], groups: &Groups) -> Option<String> {
    let mut fields = Vec::new();
    for group in &groups[1..] {
        let group = group.clone().map(|range| std::str::from_utf8(&text[range]));
        let place: Option<Place> = group.transpose().ok()?.and_then(|it| it.parse().ok());
        fields.push(format!("{place:?}"));
    }
    Some(if fields.is_empty() { name.into() } else { format!("{name}({})", fields.join(", ")) })
}

/// The leftmost match of each rule from `at` on, with its range.
fn offers<'a>(rules: &[Rule<'a>], text: &[u8], at: usize) -> Vec<(&'a str, Range<usize>, Groups)> {
    let offers = rules.iter().filter_map(|&(name, regex)| {
        let groups = regex.search(text, at)?;
        Some((name, groups[0].clone()?, groups))
    });
    offers.collect()
}

pub fn check_tokens(seed: u64, is_bytes: bool, lex: fn(&[u8]) -> Vec<Item>, rules: &[Rule<'_>]) {
    for text in texts(seed, is_bytes) {
        let (mut expected, mut at) = (Vec::new(), 0);
        while at < text.len() {
            let here = offers(rules, &text, at).into_iter().filter(|it| it.1.start == at);
            let (name, range, groups) = here.rev().max_by_key(|it| it.1.end).unwrap_or_else(|| {
                let len =
                    if is_bytes { 1 } else { utf8(&text[at..]).chars().next().unwrap().len_utf8() };
                expected.push((None, at..at + len));
                (SKIP, at..at + len, Vec::new())
            });
            at = range.end;
            expected.extend((name != SKIP).then(|| (value(name, &text, &groups), range)));
        }
        assert_eq!(lex(&text), expected, "seed {seed}, text \"{}\"", text.escape_ascii());
    }
}

pub fn check_matches(seed: u64, find: fn(&str) -> Vec<String>, rules: &[Rule<'_>]) {
    for text in texts(seed, false) {
        let (mut expected, mut at, mut last_end) = (Vec::new(), 0, None);
        while at <= text.len() {
            let leftmost = offers(rules, &text, at).into_iter().min_by_key(|it| it.1.start);
            let Some((name, range, groups)) = leftmost else { break };
            if last_end == Some(range.end) {
                at += 1;
                continue;
            }
            (at, last_end) = (range.end, Some(range.end));
            expected.extend(value(name, &text, &groups));
        }
        assert_eq!(find(utf8(&text)), expected, "seed {seed}, text {:?}", utf8(&text));
    }
}
