//! Minimising keeps the behaviour, leaves no two states alike, and does not depend on the method.

use std::collections::HashSet;

use fastrand::Rng;
use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::dfa::minimize::{Method, minimize_by};
use static_regex_compiler::dfa::{Dfa, DfaBudget, MatchKind, Request, StateId, Tags, determinize};
use static_regex_compiler::nfa::Nfa;
use static_regex_compiler::{Options, syntax};

use crate::random::{Grammar, pick};

const GRAMMAR: Grammar = Grammar {
    atoms: &["a", "a", "b", "b", "c", "[ab]", "[^a]", "é", r"\b", "(?m:^)", "$", "", "[a&&b]"],
    quantifiers: &["*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}"],
};

/// DFAs of every kind, straight from the subset construction.
fn automata() -> impl Iterator<Item = (String, Dfa)> {
    (0..600).filter_map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let source = GRAMMAR.pattern(&mut rng, 4).replace(r"\b", r"(?-u:\b)");
        let pattern = syntax::parse(&source, &Options::default()).unwrap();
        let alphabet = Alphabet::of(&[&pattern.root], pattern.haystack).unwrap();
        let tags = Tags::of(&pattern.root, pattern.group_count());
        let goal = pick(&mut rng, &[MatchKind::First, MatchKind::Longest]);
        let plain = Request::new(goal, DfaBudget { states: 60, work: usize::MAX });
        let request = match rng.u8(..4) {
            0..=2 => plain,
            _ => Request { tags: Some(&tags), goal: MatchKind::First, ..plain },
        };
        let nfa = Nfa::from_regular(&pattern.root);
        Some((source, determinize(&nfa, &alphabet, request)?))
    })
}

/// Whether some text makes `a` and `b` accept differently, or record differently on the way to a
/// match, by a walk over pairs of states.
fn differ(a: (&Dfa, StateId), b: (&Dfa, StateId)) -> bool {
    let (mut seen, mut pending) = (HashSet::new(), vec![(a.1, b.1)]);
    while let Some((left, right)) = pending.pop() {
        for (&x, &y) in a.0.row(left).iter().zip(b.0.row(right)) {
            let (first, second) = (a.0.action(x), b.0.action(y));
            let moves_matter = x.next != StateId::DEAD && y.next != StateId::DEAD;
            if first.accept != second.accept || moves_matter && first.moves != second.moves {
                return true;
            }
            if seen.insert((x.next, y.next)) {
                pending.push((x.next, y.next));
            }
        }
    }
    false
}

#[test]
fn keeps_the_language_and_the_groups() {
    let mut shrunk = 0;
    for (source, dfa) in automata() {
        let minimal = minimize_by(dfa.clone(), Method::TableFilling);
        for (&before, &after) in dfa.starts.iter().zip(&minimal.starts) {
            assert!(!differ((&dfa, before), (&minimal, after)), "{source}");
        }
        shrunk += usize::from(minimal.state_count() < dfa.state_count());
    }
    assert!(shrunk > 100, "only {shrunk} automata had anything to merge");
}

#[test]
fn leaves_no_two_equivalent_states() {
    for (source, dfa) in automata() {
        let minimal = minimize_by(dfa, Method::TableFilling);
        for high in minimal.live_states() {
            for low in (0..high.0).map(StateId) {
                assert!(differ((&minimal, low), (&minimal, high)), "{source}: {low:?}, {high:?}");
            }
        }
    }
}

#[test]
fn both_methods_give_the_same_automaton() {
    for (source, dfa) in automata() {
        let filled = minimize_by(dfa.clone(), Method::TableFilling);
        assert_eq!(filled, minimize_by(dfa, Method::PartitionRefinement), "{source}");
    }
}

/// The automaton of a choice among `branches` at the end of the text.
fn union(branches: &[String], has_tags: bool) -> Dfa {
    let source = format!("(?:{})$", branches.join("|"));
    let pattern = syntax::parse(&source, &Options::default()).unwrap();
    let alphabet = Alphabet::of(&[&pattern.root], pattern.haystack).unwrap();
    let tags = Tags::of(&pattern.root, pattern.group_count());
    let plain = Request::new(MatchKind::First, DfaBudget { states: 5_000, work: usize::MAX });
    let request = Request { tags: has_tags.then_some(&tags), ..plain };
    determinize(&Nfa::from_regular(&pattern.root), &alphabet, request).unwrap()
}

#[test]
fn both_methods_agree_on_either_side_of_the_handover() {
    const PIECES: &[&str] =
        &["a", "b", "c", "d", "e", "f", "g", "h", "[ab]", "c+", "d?", "(?:ef)*"];
    for seed in 0..12 {
        let (mut rng, has_tags) = (Rng::with_seed(seed), seed % 3 == 0);
        let mut branches = vec!["(a+)(b*)c".to_owned()];
        let mut below = union(&branches, has_tags);
        // Branches are added one by one, until one takes the automaton over the limit.
        let above = loop {
            let len = rng.usize(5..12);
            branches.push((0..len).map(|_| pick(&mut rng, PIECES)).collect());
            match union(&branches, has_tags) {
                dfa if Method::for_size(&dfa) == Method::TableFilling => below = dfa,
                dfa => break dfa,
            }
        };
        assert!(below.state_count() > 150, "seed {seed}: {} states", below.state_count());
        for dfa in [below, above] {
            let filled = minimize_by(dfa.clone(), Method::TableFilling);
            assert!(filled.state_count() < dfa.state_count(), "seed {seed} has nothing to merge");
            assert!(!differ((&dfa, dfa.starts[0]), (&filled, filled.starts[0])), "seed {seed}");
            assert!(filled == minimize_by(dfa, Method::PartitionRefinement), "seed {seed}");
        }
    }
}
