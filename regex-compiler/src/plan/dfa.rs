//! The one DFA of a regular pattern, and the shape of its code.

use std::borrow::Cow;

use crate::Options;
use crate::alphabet::{Alphabet, Classifier, Symbol};
use crate::dfa::minimize::{Method, minimize_by};
use crate::dfa::{Dfa, DfaBudget, MatchKind, Request, Tags, Transition, determinize};
use crate::layout::{BranchFreeDfa, DirectCode, Table};
use crate::nfa::Nfa;
use crate::options::{Haystack, Optimize};
use crate::tree::{Assertion, Kind, Node, Pattern, Preference};
use crate::tuning::Switch;

/// The most cells of a table: 2 MiB of the user's binary.
const MAX_CELLS: usize = 1 << 20;

/// The states that a DFA may have beyond twice what was expected, so that small ones always fit.
const SPARE_STATES: usize = 40;

/// The budget of a DFA that is wanted whatever its size, besides a share for each state of its NFA.
/// It keeps the unoptimised macro to a fraction of a second.
const UNESTIMATED: DfaBudget = DfaBudget { states: 1500, work: 400_000 };

/// How large direct code may be, in match arms. Beyond that the build is slow, and a table is about
/// as fast.
#[derive(Clone, Copy, Debug)]
pub enum MaxArms {
    /// For code that records the groups of matches that are expected to be rare.
    Little = 56,
    /// For any other search.
    Usual = 160,
    /// For an anchored pattern with groups, such as `^(\S+) (\S+)`, which a table could not record.
    Ample = 400,
    /// Where a test asks for code.
    Most = 600,
}

/// A regular pattern, ready for the subset construction.
#[derive(Debug)]
pub struct DfaBuilder<'a> {
    /// The tree, as bytes if that is how it is read.
    pub node: Cow<'a, Node>,
    /// Its symbols.
    pub alphabet: Alphabet,
    /// Its NFA.
    pub nfa: Nfa,
    /// Which of the matches at one offset is sought.
    pub goal: MatchKind,
    haystack: Haystack,
}

/// A minimal DFA that matches at one offset.
#[derive(Debug)]
pub struct MinimalDfa {
    /// The automaton.
    pub dfa: Dfa,
    /// Its symbols.
    pub alphabet: Alphabet,
    /// Their tables.
    pub classifier: Classifier,
    /// How many states the NFA has.
    pub nfa_states: usize,
    /// How many live states the subset construction made.
    pub subsets: usize,
    /// How it was minimised.
    pub method: Method,
    /// How it is coded.
    pub shape: Shape,
    /// The boundaries of groups that it records, as in Laurikari's tagged DFA. Only code does so.
    pub tags: Option<Tags>,
    /// A branch-free table that stands in for it on short ASCII texts.
    pub branch_free: Option<BranchFreeDfa>,
    /// A bit for each symbol beyond ASCII that a search may pass over.
    pub non_starters: u64,
}

/// How a DFA is coded.
#[derive(Clone, Debug)]
pub enum Shape {
    /// A block of code for each state.
    Direct(DirectCode),
    /// A loop over a table.
    Table(Table),
}

impl<'a> DfaBuilder<'a> {
    /// Prepares `node`, which `pattern` has the settings of, unless no alphabet fits it.
    pub fn new(node: &'a Node, pattern: &Pattern) -> Option<Self> {
        let (node, alphabet) = Alphabet::fit(node, pattern.haystack)?;
        let goal = if pattern.preference == Preference::Longest {
            MatchKind::Longest
        } else {
            MatchKind::First
        };
        Some(Self {
            nfa: Nfa::from_regular(&node),
            node,
            alphabet,
            goal,
            haystack: pattern.haystack,
        })
    }

    /// Whether `pattern` is regular, and has at most so many sets once its repeats are copies.
    pub fn is_within(pattern: &Pattern, most: usize) -> bool {
        super::is_regular(pattern) && super::estimate::unrolled_size(&pattern.root) <= most
    }

    /// The budget for a DFA of about `expected` states. Without an estimate, it is for any that a
    /// table can hold and that is not far larger than the NFA.
    pub fn budget(&self, expected: Option<usize>) -> DfaBudget {
        let (nfa_states, columns) = (self.nfa.states.len(), self.alphabet.edge() + 2);
        match expected {
            Some(states) => {
                DfaBudget::for_states((2 * states).max(nfa_states) + SPARE_STATES, columns)
            }
            None => {
                let most = Table::MAX_STATES.min(MAX_CELLS / columns);
                let per_state = DfaBudget::WORK_PER_STATE + columns;
                DfaBudget {
                    states: most.min(UNESTIMATED.states + 2 * nfa_states),
                    work: UNESTIMATED.work + per_state * nfa_states.min(Table::MAX_STATES),
                }
            }
        }
    }

    /// The tags of a pattern with this many groups, if a DFA can record them.
    pub fn tags(&self, groups: usize) -> Option<Tags> {
        let tags = (groups > 1).then(|| Tags::of(&self.node, groups))?;
        let must_unset = self.goal == MatchKind::Longest && can_skip_group_in_loop(&self.node);
        (tags.count <= Tags::MAX && !must_unset).then_some(tags)
    }

    /// The minimal DFA that records `tags`, if it fits `budget`.
    pub fn minimal(
        &self,
        tags: Option<Tags>,
        (budget, max_arms): (DfaBudget, MaxArms),
        options: &Options,
    ) -> Option<MinimalDfa> {
        let (tuning, is_compact) = (options.tuning, options.optimize == Optimize::Size);
        let request = Request { goal: self.goal, tags: tags.as_ref(), budget };
        let dfa = determinize(&self.nfa, &self.alphabet, request)?;
        let (subsets, method) = (dfa.state_count() - 1, Method::for_size(&dfa));
        let dfa = minimize_by(dfa, method);
        let classifier = Classifier::new(&self.alphabet, is_compact);
        let symbols = (&self.alphabet, &classifier);

        let most = if tuning.has(Switch::Direct) { MaxArms::Most } else { max_arms } as usize;
        let may_be_direct = dfa.state_count() <= most && !is_compact && !tuning.has(Switch::Table);
        let direct = may_be_direct.then(|| DirectCode::of(&dfa, symbols, self.haystack, tuning));
        // Code that has only one way through, as for `^[0-9]{4}-[0-9]{2}$`, mispredicts nothing.
        let is_unpredictable = self.node.is_anchored(Assertion::TextStart)
            && self.node.is_anchored(Assertion::TextEnd)
            && !is_compact
            && !tuning.has(Switch::NoBranchFree)
            && !direct.as_ref().is_some_and(DirectCode::is_straight);
        let branch_free =
            is_unpredictable.then(|| BranchFreeDfa::of(&dfa, &self.alphabet)).flatten();
        let (tags, shape) = match direct.filter(|direct| direct.size(&dfa) <= most) {
            Some(direct) => (tags, Shape::Direct(direct)),
            None if tuning.has(Switch::NoVectors) => (None, Shape::Table(Table::of(&dfa))),
            None => (None, Shape::Table(Table::skipping(&dfa, symbols, self.haystack))),
        };
        let (alphabet, nfa_states) = (self.alphabet.clone(), self.nfa.states.len());
        let non_starters =
            if tuning.has(Switch::NoPrefilter) { 0 } else { non_starters(&dfa, &alphabet) };
        Some(MinimalDfa {
            non_starters,
            dfa,
            alphabet,
            classifier,
            nfa_states,
            subsets,
            method,
            shape,
            tags,
            branch_free,
        })
    }
}

/// A bit for each symbol beyond ASCII at which every attempt fails at once. There are none if a
/// match can start inside a character, where the DFA sees invalid UTF-8.
fn non_starters(dfa: &Dfa, alphabet: &Alphabet) -> u64 {
    let fails =
        |symbol: Symbol| dfa.starts.iter().all(|&it| dfa.row(it)[symbol] == Transition::FAIL);
    let mut bits = 0;
    for symbol in alphabet.decoded_symbols() {
        match alphabet.representative(symbol) {
            None if !fails(symbol) => return 0,
            Some(_) if symbol < 64 && fails(symbol) => bits |= 1 << symbol,
            _ => {}
        }
    }
    bits
}

/// POSIX unsets a group that the last iteration passed by, and tags are never unset.
fn can_skip_group_in_loop(root: &Node) -> bool {
    let may_skip_group = |node: &Node| match &node.kind {
        Kind::Alternation(_) => node.has_groups(),
        Kind::Repeat(repeat) => repeat.min == 0 && node.has_groups(),
        _ => false,
    };
    root.descendants().any(|node| match &node.kind {
        Kind::Repeat(repeat) => {
            repeat.max != Some(1) && repeat.body.descendants().any(may_skip_group)
        }
        _ => false,
    })
}
