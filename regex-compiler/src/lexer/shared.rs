//! The minimal DFA that several rules share, and the choice between direct code and a table for it.

use super::keywords::{self, Keywords};
use super::members::{Share, SharedRules, share};
use super::{Rule, Winner, overrun};
use crate::alphabet::{Alphabet, Classifier};
use crate::dfa::Dfa;
use crate::dfa::minimize::minimize;
use crate::emit::dfa::scanner;
use crate::layout::DirectCode;
use crate::options::{Haystack, Optimize};
use crate::tree::Kind;
use crate::tuning::{Switch, Tuning};

/// The most arms of direct code. A program has few lexers, and spends much of its time in them.
const MAX_ARMS: usize = 3000;
/// The most states of direct code, and the most of those that need a labelled block.
const MAX_STATES: usize = 1000;
const MAX_LABELS: usize = 200;
/// A rule is *small*, and worth code, if its own DFA has at most two states for each position as
/// written, and so many more. `.{0,255}` is not.
const SPARE_STATES: usize = 100;

/// A DFA whose accepting transitions name a rule.
#[derive(Debug)]
pub struct SharedDfa {
    /// The automaton.
    pub dfa: Dfa,
    /// Its symbols.
    pub alphabet: Alphabet,
    /// Their tables.
    pub classifier: Classifier,
    /// What it reads.
    pub haystack: Haystack,
    /// The blocks of its code, unless it runs from its table alone.
    pub direct: Option<DirectCode>,
    /// The rules that are looked up after it has run.
    pub keywords: Option<Keywords>,
    /// Whether it can read any distance past its last match, and so needs the runtime's `DeadEnds`.
    pub can_overrun: bool,
    /// Whether all its rules ask for the smallest form.
    pub is_compact: bool,
    /// The overrides of its first rule.
    pub tuning: Tuning,
}

impl SharedDfa {
    /// What matches `members`: one DFA or, if a few have counted repeats such as `.{0,255}`, a table for
    /// those and code for the rest.
    pub(super) fn all(rules: &[Rule], members: SharedRules, winner: Winner) -> Vec<Self> {
        let (mut small, mut large) = (Vec::new(), Vec::new());
        for (number, dfa) in &members.own {
            let nodes = rules[*number].pattern.root.descendants();
            let sets = nodes.filter(|node| matches!(node.kind, Kind::Set(_))).count();
            let is_small = dfa.state_count() <= 2 * sets + SPARE_STATES;
            if is_small { &mut small } else { &mut large }.push(*number);
        }
        let may_split = winner == Winner::Longest && !small.is_empty() && !large.is_empty();
        let halves = may_split.then(|| together(rules, &small).zip(together(rules, &large)));
        match halves.flatten() {
            Some((small, large)) => {
                vec![Self::new(rules, small, winner, true), Self::new(rules, large, winner, false)]
            }
            None => vec![Self::new(rules, members, winner, large.is_empty())],
        }
    }

    fn new(rules: &[Rule], mut members: SharedRules, winner: Winner, is_small: bool) -> Self {
        let Rule { options, pattern, .. } = &rules[members.own[0].0];
        let (tuning, haystack) = (options.tuning, pattern.haystack);
        let is_compact =
            members.own.iter().all(|it| rules[it.0].options.optimize == Optimize::Size);

        let mut left_out = Vec::new();
        if winner == Winner::Longest {
            left_out = keywords::find(rules, &members);
        }
        if !left_out.is_empty() {
            // Without the keywords' letters the alphabet is smaller too.
            let mut rest: Vec<usize> = members.own.iter().map(|&(number, _)| number).collect();
            rest.retain(|&number| left_out.binary_search_by_key(&number, |it| it.0).is_err());
            match together(rules, &rest) {
                Some(fewer) => members = fewer,
                None => left_out.clear(),
            }
        }

        let (dfa, alphabet) = (minimize(members.product), members.alphabet);
        let keywords = (!left_out.is_empty()).then(|| Keywords::new(&left_out, &dfa, &alphabet));
        let classifier = Classifier::new(&alphabet, is_compact);
        let may_be_direct = is_small
            && dfa.state_count() <= MAX_STATES
            && !is_compact
            && !tuning.has(Switch::Table);
        let direct = may_be_direct
            .then(|| DirectCode::of(&dfa, (&alphabet, &classifier), haystack, tuning))
            .filter(|direct| {
                direct.size(&dfa) <= MAX_ARMS && scanner::labels(&dfa, direct) <= MAX_LABELS
            });
        let can_overrun = overrun::is_possible(&dfa);
        Self {
            dfa,
            alphabet,
            classifier,
            haystack,
            direct,
            keywords,
            can_overrun,
            is_compact,
            tuning,
        }
    }
}

/// The automata of the rules with these `numbers`, if they still share one DFA.
fn together(rules: &[Rule], numbers: &[usize]) -> Option<SharedRules> {
    match <[Share; 1]>::try_from(share(rules, numbers, Winner::Longest)) {
        Ok([Share::Together(members)]) => Some(*members),
        _ => None,
    }
}
