//! The minimal DFA of several rules, and the form that it takes.

use super::keywords::{self, Keywords};
use super::members::{Members, Share, share};
use super::{Choice, Rule};
use crate::alphabet::{Alphabet, Classifier};
use crate::dfa::minimize::minimize;
use crate::dfa::{Dfa, StateId};
use crate::layout::Flow;
use crate::options::{Haystack, Optimize};
use crate::tuning::{Switch, Tuning};

/// The most arms of direct code. A program has few lexers, and spends much of its time in them.
const MAX_ARMS: usize = 3000;
/// The most states of direct code.
const MAX_STATES: usize = 1000;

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
    pub flow: Option<Flow>,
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
    pub(super) fn new(rules: &[Rule], mut members: Members, choice: Choice) -> Self {
        let Rule { options, pattern, .. } = &rules[members.own[0].0];
        let (tuning, haystack) = (options.tuning, pattern.haystack);
        let is_compact =
            members.own.iter().all(|it| rules[it.0].options.optimize == Optimize::Size);

        let mut left_out = Vec::new();
        if choice == Choice::Longest {
            left_out = keywords::find(rules, &members);
        }
        if !left_out.is_empty() {
            // Without the keywords' letters the alphabet is smaller too.
            let mut rest: Vec<usize> = members.own.iter().map(|&(number, _)| number).collect();
            rest.retain(|&number| left_out.binary_search_by_key(&number, |it| it.0).is_err());
            match <[Share; 1]>::try_from(share(rules, &rest, choice)) {
                Ok([Share::Together(fewer)]) => members = fewer,
                _ => left_out.clear(),
            }
        }

        let (dfa, alphabet) = (minimize(members.product), members.alphabet);
        let keywords = (!left_out.is_empty()).then(|| Keywords::new(&left_out, &dfa, &alphabet));
        let classifier = Classifier::new(&alphabet, is_compact);
        let may_be_direct =
            dfa.state_count() <= MAX_STATES && !is_compact && !tuning.has(Switch::Table);
        let flow = may_be_direct
            .then(|| Flow::of(&dfa, (&alphabet, &classifier), haystack, tuning))
            .filter(|flow| flow.size(&dfa) <= MAX_ARMS);
        let can_overrun = has_cycle_without_match(&dfa);
        Self {
            dfa,
            alphabet,
            classifier,
            haystack,
            flow,
            keywords,
            can_overrun,
            is_compact,
            tuning,
        }
    }
}

/// Takes away in turn the states that no transition without a match leads to. A cycle remains.
fn has_cycle_without_match(dfa: &Dfa) -> bool {
    let targets = |state: StateId| {
        let silent = dfa.row(state).iter().filter(|it| it.action.0 == 0 && it.next.0 != 0);
        silent.map(|transition| transition.next)
    };
    let mut ways_in = vec![0; dfa.state_count()];
    dfa.live_states().flat_map(targets).for_each(|next| ways_in[next.index()] += 1);
    let mut free: Vec<StateId> = dfa.live_states().filter(|it| ways_in[it.index()] == 0).collect();
    while let Some(state) = free.pop() {
        for next in targets(state) {
            ways_in[next.index()] -= 1;
            free.extend((ways_in[next.index()] == 0).then_some(next));
        }
    }
    ways_in.iter().any(|&ways| ways > 0)
}
