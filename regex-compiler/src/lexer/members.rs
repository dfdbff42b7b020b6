//! Decides which rules share a DFA, as its *members*.
//!
//! Nearly always that is all the regular ones. Where their alphabet or their product would be too large,
//! the rules are halved until it fits.

use std::mem;

use super::product::product;
use super::{Rule, Winner};
use crate::alphabet::Alphabet;
use crate::dfa::minimize::minimize;
use crate::dfa::{Dfa, DfaBudget, MatchKind, Request, determinize};
use crate::nfa::Nfa;
use crate::plan::DfaBuilder;
use crate::tree::{Kind, Node, Preference, Span};
use crate::tuning::Switch;

/// The most positions of a rule that shares a DFA, with its counted repeats written out.
const MAX_POSITIONS: usize = 3000;
/// A rule's own DFA may have twice the states of its NFA, and so many more.
const SPARE_STATES: usize = 300;

/// The rules of one matcher.
#[derive(Debug)]
pub enum Share {
    /// Rules that share a DFA.
    Together(Box<SharedRules>),
    /// A rule that needs an engine.
    Alone(usize),
}

/// Some regular rules and their automata.
#[derive(Debug)]
pub struct SharedRules {
    /// The symbols of all of them.
    pub alphabet: Alphabet,
    /// The number and the DFA of each, ascending.
    pub own: Vec<(usize, Dfa)>,
    /// Their product, which is not yet minimal.
    pub product: Dfa,
}

/// Divides the rules with these `numbers` among matchers.
pub fn share(rules: &[Rule], numbers: &[usize], winner: Winner) -> Vec<Share> {
    let regular: Vec<usize> = numbers.iter().copied().filter(|&it| may_share(&rules[it])).collect();
    let Some(&first) = regular.first() else {
        return numbers.iter().copied().map(Share::Alone).collect();
    };
    let roots = regular.iter().map(|&number| rules[number].pattern.root.clone());
    let all = Node::new(Kind::Alternation(roots.collect()), Span::default());
    let Some((all, alphabet)) = Alphabet::fit(&all, rules[first].pattern.haystack) else {
        if let [only] = *numbers {
            return vec![Share::Alone(only)];
        }
        let (left, right) = numbers.split_at(numbers.len() / 2);
        let mut shares = share(rules, left, winner);
        shares.append(&mut share(rules, right, winner));
        return shares;
    };

    let (mut shares, mut together, mut roots) = (Vec::new(), Vec::new(), all.children());
    for &number in numbers {
        let root = may_share(&rules[number]).then(|| roots.next()).flatten();
        match root.and_then(|root| own_dfa(root, rules[number].pattern.preference, &alphabet)) {
            Some(dfa) => together.push((number, dfa)),
            None => {
                // Later rules must not run before this one has failed: their long match could lose
                // to its short one again and again, which is quadratic.
                if winner == Winner::First {
                    join(mem::take(&mut together), &alphabet, winner, &mut shares);
                }
                shares.push(Share::Alone(number));
            }
        }
    }
    join(together, &alphabet, winner, &mut shares);
    shares
}

/// Whether `rule` is regular and small enough, and no test forces an engine on it.
fn may_share(rule: &Rule) -> bool {
    let forcing = [Switch::Backtracking, Switch::Bytecode, Switch::Memory];
    !forcing.into_iter().any(|switch| rule.options.tuning.has(switch))
        && DfaBuilder::is_within(&rule.pattern, MAX_POSITIONS)
}

/// The DFA of one rule, unless it is far larger than the rule.
fn own_dfa(root: &Node, preference: Preference, alphabet: &Alphabet) -> Option<Dfa> {
    let nfa = Nfa::from_regular(root);
    let goal =
        if preference == Preference::Longest { MatchKind::Longest } else { MatchKind::First };
    let states = SPARE_STATES + 2 * nfa.states.len();
    // Each state may take a fixed number of steps, and two more for each symbol of its row.
    let budget = DfaBudget { states, work: states * (200 + 2 * alphabet.edge()) };
    let dfa = determinize(&nfa, alphabet, Request::new(goal, budget))?;
    // Most rules are literals, whose DFA is minimal as it comes.
    let is_chain = root.children().all(|part| matches!(part.kind, Kind::Set(_)))
        && matches!(root.kind, Kind::Concat(_) | Kind::Set(_));
    Some(if is_chain { dfa } else { minimize(dfa) })
}

/// Adds the product of the DFAs in `own` to `shares` or, if that is huge, those of its halves.
fn join(mut own: Vec<(usize, Dfa)>, alphabet: &Alphabet, winner: Winner, shares: &mut Vec<Share>) {
    if own.is_empty() {
        return;
    }
    match (product(&own, winner), &own[..]) {
        (Some(product), _) => {
            let members = SharedRules { alphabet: alphabet.clone(), own, product };
            shares.push(Share::Together(Box::new(members)));
        }
        (None, [(only, _)]) => shares.push(Share::Alone(*only)),
        (None, _) => {
            let right = own.split_off(own.len() / 2);
            join(own, alphabet, winner, shares);
            join(right, alphabet, winner, shares);
        }
    }
}
