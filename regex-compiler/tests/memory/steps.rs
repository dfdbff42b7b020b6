//! A search takes at most a constant times the steps of a plain backtracker.

use std::cell::Cell;

use fastrand::Rng;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::{Assertion, Kind, Node, Pattern, Repeat};
use static_regex_compiler::{Options, syntax};

use crate::random::{Grammar, pick};
use crate::search::counted_matches;

/// `docs/guarantees.md` allows this many times the plain steps, and `EXTRA_STEPS` more.
const FACTOR: u64 = 8;
const EXTRA_STEPS: u64 = 5_000;

/// The plain backtracker gives up after this many steps.
const MAX_PLAIN_STEPS: u64 = 300_000;

type Groups = [Option<(usize, usize)>; 16];
/// The continuation of a node. It gives the end of the whole match.
type Then<'a> = &'a dyn Fn(usize, Groups) -> Option<usize>;

/// Tries every path in turn, on ASCII text. A step is a visit of a node, or a byte that is
/// recalled.
struct Backtracker<'a> {
    pattern: &'a Pattern,
    text: &'a [u8],
    steps: Cell<u64>,
}

impl Backtracker<'_> {
    fn node(&self, node: &Node, at: usize, groups: Groups, then: Then<'_>) -> Option<usize> {
        (self.steps.replace(self.steps.get() + 1) < MAX_PLAIN_STEPS).then_some(())?;
        match &node.kind {
            Kind::Empty => then(at, groups),
            Kind::Set(set) => {
                set.contains((*self.text.get(at)?).into()).then(|| then(at + 1, groups))?
            }
            Kind::Look(look) => {
                let edge = if look.assertion == Assertion::TextStart { 0 } else { self.text.len() };
                (at == edge).then(|| then(at, groups))?
            }
            Kind::Concat(parts) => self.parts(parts, at, groups, then),
            Kind::Alternation(branches) => {
                branches.iter().find_map(|branch| self.node(branch, at, groups, then))
            }
            Kind::Repeat(repeat) => self.iterations(repeat, 0, at, groups, then),
            Kind::Group(group, body) => self.node(body, at, groups, &|end, mut groups| {
                groups[group.0 as usize] = Some((at, end));
                then(end, groups)
            }),
            Kind::Backref(backref) => {
                let (start, end) = groups[backref.groups[0].0 as usize]?;
                let same = self.text[start..end]
                    .iter()
                    .zip(&self.text[at..])
                    .take_while(|(a, b)| a == b)
                    .count();
                self.steps.set(self.steps.get() + same as u64);
                (same == end - start).then(|| then(at + same, groups))?
            }
            Kind::Call(target) => {
                let body = &self.pattern.subroutines[target.0 as usize].body;
                self.node(body, at, groups, &|end, _| then(end, groups))
            }
            other => unreachable!("{other:?} is not generated"),
        }
    }

    fn parts(&self, parts: &[Node], at: usize, groups: Groups, then: Then<'_>) -> Option<usize> {
        let Some((first, rest)) = parts.split_first() else { return then(at, groups) };
        self.node(first, at, groups, &|end, groups| self.parts(rest, end, groups, then))
    }

    fn iterations(
        &self,
        repeat: &Repeat,
        done: u32,
        at: usize,
        groups: Groups,
        then: Then<'_>,
    ) -> Option<usize> {
        let ends_if_empty = repeat.max.is_none() && done + 1 >= repeat.min;
        let again = |end: usize, groups: Groups| match end == at && ends_if_empty {
            true => then(end, groups),
            false => self.iterations(repeat, done + 1, end, groups, then),
        };
        let more =
            || (Some(done) != repeat.max).then(|| self.node(&repeat.body, at, groups, &again))?;
        let stop = || (done >= repeat.min).then(|| then(at, groups))?;
        if repeat.greedy { more().or_else(stop) } else { stop().or_else(more) }
    }

    /// The bounds of every match, unless that takes too long.
    fn matches(&self) -> Option<Vec<(usize, usize)>> {
        let (mut found, mut start) = (Vec::<(usize, usize)>::new(), 0);
        while start <= self.text.len() {
            let end = self.node(&self.pattern.root, start, [None; 16], &|end, _| Some(end));
            found.extend(
                end.filter(|&end| found.last().is_none_or(|last| last.1 != end))
                    .map(|end| (start, end)),
            );
            start = end.unwrap_or(start).max(start + 1);
        }
        (self.steps.get() < MAX_PLAIN_STEPS).then_some(found)
    }
}

/// Checks the case of `seed`. Returns false if its pattern is invalid or the plain backtracker gives up.
fn compare(seed: u64) -> bool {
    let atoms = [
        "a",
        "a",
        "b",
        "[ab]",
        ".",
        "a+",
        ".*",
        "[ab]*?",
        r"\g{1}",
        r"\g{1}",
        "(?:a(?1))",
        "(?:b(?0)?a)",
    ];
    let (rng, grammar) = (
        &mut Rng::with_seed(seed),
        Grammar { atoms: &atoms, quantifiers: &["*", "+", "?", "*?", "{1,3}"] },
    );
    let (group, rest) = (grammar.pattern(rng, 1), grammar.pattern(rng, 2));
    let source = format!(
        r"{}({group}){rest}\g{{1}}{}",
        pick(rng, &["", "", "^"]),
        pick(rng, &["", "c", "$"])
    );
    let options =
        Options { tuning: pick(rng, &["", "no-prefilter"]).parse().unwrap(), ..Options::default() };
    let Ok(pattern) = syntax::parse(&source, &options) else { return false };
    let unit = pick(rng, &["a", "ab", "aab", "abb a", "ba\n"]);
    let text =
        unit.repeat(pick(rng, &[30, 300, 2_000]) / unit.len()) + pick(rng, &["", "\nc", "bc"]);

    let plain = Backtracker { pattern: &pattern, text: text.as_bytes(), steps: Cell::new(0) };
    let Some(expected) = plain.matches() else { return false };
    let (found, steps) =
        counted_matches(&Plan::choose(&pattern, &options).unwrap(), text.as_bytes());
    assert!(found.iter().map(|groups| groups[0].unwrap()).eq(expected), "{source} on {text:?}");
    let plain = plain.steps.get();
    assert!(
        steps <= FACTOR * plain + EXTRA_STEPS,
        "{source} takes {steps} steps against {plain} on {} bytes of {unit:?}",
        text.len()
    );
    true
}

#[test]
fn steps_stay_within_a_constant_of_plain_backtracking() {
    let run = || (0..300).filter(|&seed| compare(seed)).count();
    // The plain backtracker recurses for each byte of a match.
    let compared =
        std::thread::Builder::new().stack_size(256 << 20).spawn(run).unwrap().join().unwrap();
    assert!(compared > 120, "only {compared} cases were compared");
}
