//! Leftmost-longest matches and their groups, against a list of every parse.

use fastrand::Rng;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::tree::{Assertion, Kind, Node, Pattern, Repeat, Unit};
use static_regex_runtime::engine::utf8;

use crate::random::{self, Grammar};
use crate::search::{Groups, matches};
use crate::{for_each_engine, parse};

/// One way for a node to match. The derived order is POSIX's: the longer wins, then the parts from
/// left to right, where a part that matches nothing at all beats one that takes no part.
#[derive(Clone, Eq, Ord, PartialEq, PartialOrd)]
struct Parse {
    end: usize,
    parts: Vec<Option<Parse>>,
}

impl Parse {
    fn empty(at: usize) -> Self {
        Self { end: at, parts: Vec::new() }
    }

    fn then(&self, part: Self) -> Self {
        Self { end: part.end, parts: [self.parts.clone(), vec![Some(part)]].concat() }
    }

    /// Records the groups of `node`, which this parses from `start`.
    fn record(&self, node: &Node, mut start: usize, groups: &mut Groups) {
        if let Kind::Group(group, body) = &node.kind {
            groups[group.0 as usize] = Some((start, self.end));
            return self.record(body, start, groups);
        }
        let children: Vec<&Node> = node.children().collect();
        for (index, part) in self.parts.iter().enumerate() {
            let Some(part) = part else { continue };
            match &node.kind {
                Kind::Repeat(_) if index + 1 < self.parts.len() => {}
                Kind::Repeat(repeat) => part.record(&repeat.body, start, groups),
                _ => part.record(children[index], start, groups),
            }
            start = part.end;
        }
    }
}

fn parses(node: &Node, text: &[u8], at: usize) -> Vec<Parse> {
    match &node.kind {
        Kind::Empty => vec![Parse::empty(at)],
        Kind::Set(set) => {
            let next = if set.unit() == Unit::Byte {
                text.get(at).map(|&byte| (byte.into(), 1))
            } else {
                utf8::decode(text, at)
            };
            Vec::from_iter(
                next.filter(|&(code, _)| set.contains(code)).map(|(_, len)| Parse::empty(at + len)),
            )
        }
        Kind::Look(look) => {
            let holds = at == if look.assertion == Assertion::TextStart { 0 } else { text.len() };
            Vec::from_iter(holds.then(|| Parse::empty(at)))
        }
        Kind::Group(_, body) => parses(body, text, at),
        Kind::Concat(parts) => parts.iter().fold(vec![Parse::empty(at)], |heads, part| {
            let extend = |head: &Parse| -> Vec<Parse> {
                parses(part, text, head.end).into_iter().map(|tail| head.then(tail)).collect()
            };
            heads.iter().flat_map(extend).collect()
        }),
        Kind::Alternation(branches) => {
            let taking = |(index, branch): (usize, &Node)| {
                let skipped = Parse { end: at, parts: vec![None; index] };
                parses(branch, text, at).into_iter().map(move |taken| skipped.then(taken))
            };
            branches.iter().enumerate().flat_map(taking).collect()
        }
        Kind::Repeat(repeat) => iterations(repeat, text, &Parse::empty(at)),
        _ => unreachable!("the patterns are regular"),
    }
}

/// The parses that begin with the iterations `done`. An iteration may be empty only if the minimum
/// needs it or it is the only one.
fn iterations(repeat: &Repeat, text: &[u8], done: &Parse) -> Vec<Parse> {
    let count = done.parts.len() as u32;
    let mut all = Vec::from_iter((count >= repeat.min).then(|| done.clone()));
    if repeat.max.is_none_or(|max| count < max) {
        for next in parses(&repeat.body, text, done.end) {
            if next.end > done.end || count < repeat.min {
                all.extend(iterations(repeat, text, &done.then(next)));
            } else if count == 0 {
                all.push(done.then(next));
            }
        }
    }
    all
}

fn expected_matches(pattern: &Pattern, text: &[u8]) -> Vec<Groups> {
    let (mut found, mut last_end) = (Vec::new(), None);
    for start in 0..=text.len() {
        let splits_char = text.get(start).is_some_and(|byte| byte & 0xC0 == 0x80);
        if last_end > Some(start) || splits_char && pattern.haystack == Haystack::Str {
            continue;
        }
        if let Some(best) = parses(&pattern.root, text, start).into_iter().max()
            && last_end.replace(best.end) != Some(best.end)
        {
            let mut groups = vec![None; pattern.group_count()];
            groups[0] = Some((start, best.end));
            best.record(&pattern.root, start, &mut groups);
            found.push(groups);
        }
    }
    found
}

fn assert_random_patterns_agree(haystack: Haystack, atoms: &[&str], pieces: &[&[u8]]) {
    let grammar =
        Grammar { atoms, quantifiers: &["*", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"] };
    for seed in 0..700 {
        let rng = &mut Rng::with_seed(seed);
        let source = grammar.pattern(rng, 2 + seed as u32 % 2);
        let pattern = parse(&source, haystack, true);
        let texts = [2, 4, 4, 4].map(|most| random::text(rng, pieces, most));
        let expected = texts.each_ref().map(|text| expected_matches(&pattern, text));
        for_each_engine(&pattern, |plan, name| {
            for (text, expected) in texts.iter().zip(&expected) {
                let found = matches(plan, text);
                assert_eq!(&found, expected, "{source} on \"{}\" by {name}", text.escape_ascii());
            }
        });
    }
}

#[test]
fn random_patterns_on_strings() {
    let atoms = ["a", "é", "(a)", "(.)", "a*", "(a?)", "(aé?)", "(é|)", "()", "^", "$"];
    assert_random_patterns_agree(Haystack::Str, &atoms, &[b"a", b"a", "é".as_bytes()]);
}

#[test]
fn random_patterns_that_mix_bytes_and_characters() {
    let atoms = ["a", "(é)", "(.)", "((?-u:.))", r"(?-u:\xC3)", "(a?)"];
    assert_random_patterns_agree(Haystack::Bytes, &atoms, &[b"a", "é".as_bytes(), b"\xC3"]);
}
