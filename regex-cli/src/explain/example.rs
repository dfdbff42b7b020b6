//! Finds a shortest text in which a pattern has a match.
//!
//! An automaton decides that for a regular pattern. For the others it is undecidable in general, so
//! texts are tried on the engine, and the answer says how far they went.

use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::hash::Interner;
use static_regex_compiler::language::{Example, Language};
use static_regex_compiler::tree::{Kind, Node, Pattern, Repeat, Set, Unit};
use static_regex_runtime::Limits;
use static_regex_runtime::engine::{Engine, Goal, Scratch};

use super::sample::Sampler;
use crate::class::sets_in;
use crate::compiled::Compiled;
use crate::terminal::{clipped, counted, quoted};

/// The most steps of the engine for all the texts that are tried.
const MAX_STEPS: u64 = 3_000_000;
/// The steps for each byte that a text is allowed at first.
const STEPS_PER_BYTE: u64 = 16;
/// The most symbols of a text that is tried.
const LONGEST_TRIED: usize = 2_000;
/// The most characters of a text that are shown.
const LONGEST_SHOWN: usize = 2_000;
const NOTHING: &str = "none: nothing can match";

pub fn describe(compiled: &Compiled) -> String {
    let pattern = &compiled.plan.pattern;
    let is_regular = pattern.root.first_irregular().is_none();
    if is_regular && let Ok(language) = Language::of_pattern(&with_neighbors(pattern)) {
        return language.shortest().map_or(NOTHING.into(), |witness| show(&witness.bytes));
    }
    let Some(least) = Sampler::least(pattern) else { return NOTHING.into() };
    let guesses = Sampler::guesses(pattern);
    if let Some(guess) = guesses.first().filter(|_| is_regular && !has_assertions(pattern)) {
        return show(&guess.concat());
    }
    if least > LONGEST_TRIED {
        return format!("unknown: it has at least {least} characters");
    }
    compiled.plan.interpret(|engine| {
        let mut trials = Trials { engine, steps_left: MAX_STEPS };
        let mut guesses = guesses.into_iter().filter(|guess| guess.len() <= LONGEST_TRIED);
        let guess = guesses.find(|guess| trials.matches(&guess.concat()) == Some(true));
        let most = guess.as_ref().map_or(usize::MAX, Vec::len);
        match (trials.enumerate(&letters(pattern), least, most), guess) {
            (Ok(text), _) => show(&text),
            (Err(reached), Some(guess)) if reached >= most => show(&guess.concat()),
            (Err(_), Some(guess)) => format!("{}, or perhaps a shorter one", show(&guess.concat())),
            (Err(reached), None) => {
                format!("unknown: none found with fewer than {}", counted(reached, "character"))
            }
        }
    })
}

fn show(text: &[u8]) -> String {
    clipped(&quoted(text), LONGEST_SHOWN)
}

/// Characters, unless the pattern reads bytes beyond ASCII.
fn unit(pattern: &Pattern) -> Unit {
    let has_bytes = sets_in(pattern.nodes()).any(|set| set.unit() == Unit::Byte && !set.is_ascii());
    if has_bytes { Unit::Byte } else { Unit::Char }
}

fn has_assertions(pattern: &Pattern) -> bool {
    pattern.root.descendants().any(|node| matches!(node.kind, Kind::Look(_)))
}

/// `pattern` with room for the one character on either side that its assertions can see.
fn with_neighbors(pattern: &Pattern) -> Pattern {
    if !has_assertions(pattern) {
        return pattern.clone();
    }
    let root = pattern.root.clone();
    let (span, any) = (root.span, Kind::Set(Set::any(unit(pattern))));
    let repeat = Repeat { body: Node::new(any, span), min: 0, max: Some(1), greedy: true };
    let neighbor = Node::new(Kind::Repeat(Box::new(repeat)), span);
    Pattern { root: Node::concat(vec![neighbor.clone(), root, neighbor], span), ..pattern.clone() }
}

/// A member of each class that the pattern tells apart. A backreference also tells members of one
/// class apart, so then there are two.
fn letters(pattern: &Pattern) -> Vec<Vec<u8>> {
    let unit = unit(pattern);
    let mut distinct = Interner::default();
    let fitting = sets_in(pattern.nodes()).filter(|set| set.is_ascii() || set.unit() == unit);
    fitting.chain([&Set::any(unit)]).for_each(|set| _ = distinct.intern(set));
    let examples = |sets: &[Set]| {
        let alphabet = Alphabet::of_sets(sets, pattern.haystack);
        alphabet.map_or(Vec::new(), |alphabet| Example::all(&alphabet))
    };
    if pattern.nodes().any(|it| matches!(it.kind, Kind::Backref(_))) {
        let firsts = examples(&distinct.values).into_iter().map(|it| (it.code, it.code));
        distinct.intern(&Set::new(unit, firsts));
    }
    examples(&distinct.values).into_iter().map(|example| example.bytes).collect()
}

/// Tries texts on an engine, within one allowance.
struct Trials<'a> {
    engine: &'a dyn Engine,
    steps_left: u64,
}

impl Trials<'_> {
    /// Whether `text` has a match, unless the allowance runs out. A search does not say what it
    /// took, so it is charged its cap, which grows until it is enough.
    fn matches(&mut self, text: &[u8]) -> Option<bool> {
        let mut steps = STEPS_PER_BYTE * (text.len() as u64 + 1);
        loop {
            self.steps_left = self.steps_left.checked_sub(steps)?;
            let scratch =
                &mut Scratch::limited(self.engine, text, Limits::new().steps(steps)).ok()?;
            let found = self.engine.search(text, 0, scratch, Goal::Any);
            match scratch.budget.settle() {
                Ok(()) => return Some(found.is_some()),
                Err(_) => steps *= 2,
            }
        }
    }

    /// The first text of `least` or more `letters`, and fewer than `most`, that has a match.
    /// Otherwise the first length that was not tried in full.
    fn enumerate(
        &mut self,
        letters: &[Vec<u8>],
        least: usize,
        most: usize,
    ) -> Result<Vec<u8>, usize> {
        let most = if letters.is_empty() { least } else { most.min(LONGEST_TRIED) };
        for length in least..most {
            let mut digits = vec![0; length];
            loop {
                let text: Vec<u8> = digits.iter().flat_map(|&it| &letters[it]).copied().collect();
                if self.matches(&text).ok_or(length)? {
                    return Ok(text);
                }
                let place = digits.iter().rposition(|&digit| digit + 1 < letters.len());
                let Some(place) = place else { break };
                digits[place] += 1;
                digits[place + 1..].fill(0);
            }
        }
        Err(most)
    }
}
