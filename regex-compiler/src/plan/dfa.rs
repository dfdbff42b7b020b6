//! The one DFA of a regular pattern, and the shape of its code.

use std::borrow::Cow;

use static_regex_format::MAX_FIELD_WIDTH;

use crate::Options;
use crate::alphabet::{Alphabet, Classifier, Symbol};
use crate::dfa::minimize::{Method, minimize_by};
use crate::dfa::{Budget, Dfa, Goal, Request, Tags, Transition, determinize};
use crate::layout::{Field, Flow, Table};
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
const UNESTIMATED: Budget = Budget { states: 1500, work: 400_000 };

/// How large direct code may be, in match arms. Beyond that the build is slow, and a table is about
/// as fast.
#[derive(Clone, Copy, Debug)]
pub enum Room {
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
pub struct Source<'a> {
    /// The tree, as bytes if that is how it is read.
    pub node: Cow<'a, Node>,
    /// Its symbols.
    pub alphabet: Alphabet,
    /// Its NFA.
    pub nfa: Nfa,
    /// Which of the matches at one offset is sought.
    pub goal: Goal,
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
    pub field: Option<Field>,
    /// A bit for each symbol beyond ASCII that a search may pass over.
    pub non_starters: u64,
}

/// How a DFA is coded.
#[derive(Clone, Debug)]
pub enum Shape {
    /// A block of code for each state.
    Direct(Flow),
    /// A loop over a table.
    Table(Table),
}

impl<'a> Source<'a> {
    /// Prepares `node`, which `pattern` has the settings of, unless no alphabet fits it.
    pub fn new(node: &'a Node, pattern: &Pattern) -> Option<Self> {
        let (node, alphabet) = Alphabet::fit(node, pattern.haystack)?;
        let goal =
            if pattern.preference == Preference::Longest { Goal::Longest } else { Goal::First };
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
    pub fn budget(&self, expected: Option<usize>) -> Budget {
        let (nfa_states, columns) = (self.nfa.states.len(), self.alphabet.edge() + 2);
        match expected {
            Some(states) => {
                Budget::for_states((2 * states).max(nfa_states) + SPARE_STATES, columns)
            }
            None => {
                let most = Table::MAX_STATES.min(MAX_CELLS / columns);
                let per_state = Budget::WORK_PER_STATE + columns;
                Budget {
                    states: most.min(UNESTIMATED.states + 2 * nfa_states),
                    work: UNESTIMATED.work + per_state * nfa_states.min(Table::MAX_STATES),
                }
            }
        }
    }

    /// The tags of a pattern with this many groups, if a DFA can record them.
    pub fn tags(&self, groups: usize) -> Option<Tags> {
        let tags = (groups > 1).then(|| Tags::of(&self.node, groups))?;
        let must_unset = self.goal == Goal::Longest && can_skip_group_in_loop(&self.node);
        (tags.count <= Tags::MAX && !must_unset).then_some(tags)
    }

    /// The minimal DFA that records `tags`, if it fits `budget`.
    pub fn minimal(
        &self,
        tags: Option<Tags>,
        (budget, room): (Budget, Room),
        options: &Options,
    ) -> Option<MinimalDfa> {
        let (tuning, is_compact) = (options.tuning, options.optimize == Optimize::Size);
        let request = Request { goal: self.goal, tags: tags.as_ref(), budget };
        let dfa = determinize(&self.nfa, &self.alphabet, request)?;
        let (subsets, method) = (dfa.state_count() - 1, Method::for_size(&dfa));
        let dfa = minimize_by(dfa, method);
        let classifier = Classifier::new(&self.alphabet, is_compact);
        let symbols = (&self.alphabet, &classifier);

        let most = if tuning.has(Switch::Direct) { Room::Most } else { room } as usize;
        let may_be_direct = dfa.state_count() <= most && !is_compact && !tuning.has(Switch::Table);
        let flow = may_be_direct.then(|| Flow::of(&dfa, symbols, self.haystack, tuning));
        let is_anchored = self.node.is_anchored(Assertion::TextStart);
        // Code that has only one way through, as for `^[0-9]{4}-[0-9]{2}$`, mispredicts nothing.
        let wants_field = is_anchored
            && self.node.is_anchored(Assertion::TextEnd)
            && !is_compact
            && !tuning.has(Switch::NoField)
            && !flow.as_ref().is_some_and(Flow::is_straight);
        let field =
            wants_field.then(|| Field::of(&dfa, &self.alphabet, open_width(&self.node))).flatten();
        // Unanchored attempts follow a scan, so most of them match and go the same way.
        let is_table_quicker = |flow: &Flow| is_anchored && flow.is_branchy();
        let flow = flow.filter(|flow| {
            flow.size(&dfa) <= most
                && (tags.is_some() || tuning.has(Switch::Direct) || !is_table_quicker(flow))
        });
        let (tags, shape) = match flow {
            Some(flow) => (tags, Shape::Direct(flow)),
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
            field,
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

/// The length up to which a [`Field`] serves a `node` whose matches have no bound. Only numbers
/// such as `^-?[0-9]+$` have one, since they tend to be short. On other runs vectors do better.
fn open_width(node: &Node) -> Option<usize> {
    let first_loop = node.descendants().find_map(|node| match &node.kind {
        Kind::Repeat(repeat) if repeat.max.is_none() => Some(&repeat.body.kind),
        _ => None,
    });
    let is_number =
        matches!(first_loop, Some(Kind::Set(set)) if set.single_bytes().ranges() == [(b'0', b'9')]);
    is_number.then_some(MAX_FIELD_WIDTH / 2)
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
