//! The DFAs of one regular node, and the shape of the code for each.

use std::borrow::Cow;

use super::flow::Flow;
use super::table::{Programs, Table};
use crate::alphabet::{Alphabet, Classifier};
use crate::dfa::minimize::{Method, minimize_by};
use crate::dfa::{Budget, Dfa, Goal, Request, Tags, determinize};
use crate::nfa::Nfa;
use crate::options::Haystack;
use crate::tree::{Assertion, Direction, Kind, Node};
use crate::tuning::{Switch, Tuning};

/// The most cells of a table: 2 MiB of the user's binary.
const MAX_CELLS: usize = 1 << 20;
/// The most states that are even considered for direct code.
const MAX_DIRECT_STATES: usize = 400;
/// The most match arms of direct code. Beyond this rustc's time grows and tables are as fast.
const MAX_DIRECT_SIZE: usize = 600;

/// A minimal DFA that matches at one offset.
#[derive(Clone, Debug)]
pub struct Anchored {
    /// The automaton.
    pub dfa: Dfa,
    /// How it is coded.
    pub shape: Shape,
    /// How many live states the subset construction made.
    pub subsets: usize,
    /// How it was minimised.
    pub method: Method,
}

/// How a DFA is coded.
#[derive(Clone, Debug)]
pub enum Shape {
    /// A block of code for each state.
    Direct(Flow),
    /// A loop over a table.
    Table,
}

/// A regular node with all that its DFAs have in common.
#[derive(Debug)]
pub struct Workshop<'a> {
    /// The node, as bytes if that is how it is read.
    pub node: Cow<'a, Node>,
    /// Its symbols.
    pub alphabet: Alphabet,
    /// Their tables.
    pub classifier: Classifier,
    /// Its forward NFA.
    pub nfa: Nfa,
    haystack: Haystack,
    tuning: Tuning,
}

impl<'a> Workshop<'a> {
    /// Prepares a regular `node`, unless no alphabet fits it.
    pub fn new(node: &'a Node, haystack: Haystack, tuning: Tuning) -> Option<Self> {
        let (node, alphabet) = Alphabet::fit(node, haystack)?;
        let nfa = Nfa::from_regular(&node, Direction::Forward);
        let classifier = match reads_little_beyond_ascii(&node) {
            true => Classifier::compact(&alphabet),
            false => Classifier::new(&alphabet),
        };
        Some(Self { node, classifier, alphabet, nfa, haystack, tuning })
    }

    /// Room for a DFA somewhat larger than the NFA. A blow-up hits it within some 30 ms.
    pub fn budget(&self) -> Budget {
        let (nfa_states, columns) = (self.nfa.states.len(), self.alphabet.edge() + 2);
        let states = (1500 + 2 * nfa_states).min(Table::MAX_STATES).min(2 * MAX_CELLS / columns);
        Budget { states, work: 200_000 + (40 + columns) * nfa_states.min(Table::MAX_STATES) }
    }

    /// The DFA that finds where a match ends, if it fits the budget.
    pub fn matcher(&self, goal: Goal) -> Option<Anchored> {
        let mut matcher = self.build(Request::new(goal, self.budget()))?;
        if let Shape::Direct(flow) = &matcher.shape
            && (flow.is_branchy()
                || self.node.is_anchored(Assertion::TextEnd)
                    && flow.is_choppy()
                    && Table::can_pair(&matcher.dfa))
            && !self.tuning.has(Switch::Direct)
        {
            matcher.shape = Shape::Table;
        }
        Some(matcher)
    }

    /// The DFA that also records `tags`, with its programs as a table needs them.
    pub fn recorder(&self, goal: Goal, tags: &Tags) -> Option<(Anchored, Programs)> {
        let budget = Budget { work: 2 * self.budget().work, ..self.budget() };
        let recorder = self.build(Request { tags: Some(tags), ..Request::new(goal, budget) })?;
        let programs = Programs::of(&recorder.dfa, tags)?;
        Some((recorder, programs))
    }

    fn build(&self, request: Request<'_>) -> Option<Anchored> {
        let dfa = determinize(&self.nfa, &self.alphabet, request)?;
        let (subsets, method) = (dfa.state_count() - 1, Method::for_size(&dfa));
        let dfa = minimize_by(dfa, method);
        let may_be_direct =
            dfa.state_count() <= MAX_DIRECT_STATES && !self.tuning.has(Switch::Table);
        let flow = may_be_direct
            .then(|| Flow::of(&dfa, (&self.alphabet, &self.classifier), self.haystack, self.tuning))
            .filter(|flow| flow.size(&dfa) <= MAX_DIRECT_SIZE);
        let shape = flow.map_or(Shape::Table, Shape::Direct);
        (dfa.transitions.len() <= MAX_CELLS).then_some(Anchored { dfa, shape, subsets, method })
    }
}

/// Whether `node` is anchored and takes no script's letters, so that it gives up at the first of them.
/// Unicode's `\d` and `\s` are not enough to change that.
fn reads_little_beyond_ascii(node: &Node) -> bool {
    let takes_letters = |node: &Node| match &node.kind {
        Kind::Set(set) => set
            .ranges()
            .iter()
            .any(|&(first, last)| last >= 0x80 && first < 0x1_0000 && last - first.max(0x80) >= 20),
        _ => false,
    };
    node.is_anchored(Assertion::TextStart) && !node.descendants().any(takes_letters)
}
