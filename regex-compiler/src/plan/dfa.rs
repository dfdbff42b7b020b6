//! The plan of a pattern whose anchored DFA fits.

use static_regex_runtime::engine::{self as runtime, Neighbor};

use crate::alphabet::{Alphabet, Classifier};
use crate::dfa::minimize::minimize;
use crate::dfa::{Budget, Goal, Request, Tags, determinize};
use crate::layout::{Anchored, Field, Programs, Shape, Table, Workshop};
use crate::nfa::Nfa;
use crate::prefilter::Starts;
use crate::simulation::Simulation;
use crate::tree::{Assertion, Direction, Kind, Node, Pattern, Preference, Unit};
use crate::tuning::{Switch, Tuning};

/// Attempts of up to this many bytes are cheap enough to repeat at every offset.
const SHORT_ATTEMPT: usize = 256;
/// Longer attempts at every offset are slower than a bit-parallel simulation.
const MIN_SIMULATED_LEN: usize = 16;
/// Behind a selective prefilter, a short pattern with more states gets no sweep: it would hardly run.
const MAX_STATES_FOR_SPARE_SWEEP: usize = 64;

/// The automata of a regular pattern.
#[derive(Debug)]
pub struct DfaPlan {
    /// The symbols of all its DFAs.
    pub alphabet: Alphabet,
    /// Their tables.
    pub classifier: Classifier,
    /// How many states the NFA has.
    pub nfa_states: usize,
    /// Finds where a match ends.
    pub matcher: Anchored,
    /// Stands in for `matcher` on short ASCII texts.
    pub field: Option<Field>,
    /// Finds the groups.
    pub groups: Groups,
    /// Bounds the worst case.
    pub fallback: Fallback,
    /// The NFA's simulation, if `groups` or `fallback` calls for it.
    pub simulation: Option<Simulation>,
    /// The table of `matcher`.
    pub table: Table,
}

/// How groups are found.
#[derive(Debug)]
pub enum Groups {
    /// There is only group 0.
    None,
    /// A tagged DFA records them while it matches.
    Tagged(Box<Recorder>),
    /// The NFA is simulated over the match.
    Simulated,
}

/// A tagged DFA.
#[derive(Debug)]
pub struct Recorder {
    /// What it records.
    pub tags: Tags,
    /// The automaton.
    pub automaton: Anchored,
    /// Its transitions, as a table.
    pub table: Table,
    /// Its actions, as a table.
    pub programs: Programs,
}

/// What takes over when attempts waste too much.
#[derive(Debug)]
pub enum Fallback {
    /// Nothing: there is one attempt, or each is short.
    Bounded,
    /// An unanchored DFA and a reversed one.
    Sweep {
        /// Finds the end of the leftmost match.
        forward: Table,
        /// Finds its start.
        backward: Table,
    },
    /// The NFA's simulation.
    Simulated,
}

impl DfaPlan {
    /// The plan for a regular `pattern`, unless its anchored DFA is too large.
    pub fn new(pattern: &Pattern, starts: &Starts, tuning: Tuning) -> Option<Self> {
        let goal =
            if pattern.preference == Preference::Longest { Goal::Longest } else { Goal::First };
        let workshop = Workshop::new(&pattern.root, pattern.haystack, tuning)?;
        let matcher = workshop.matcher(goal)?;
        let groups = match pattern.group_count() {
            1 => Groups::None,
            _ if tuning.has(Switch::NoTags) => Groups::Simulated,
            count => recorder(&workshop, goal, count).map_or(Groups::Simulated, Groups::Tagged),
        };
        let reversed = || Nfa::from_regular(&workshop.node, Direction::Backward);
        let fallback = fallback(&workshop, goal, &matcher, starts, tuning, &reversed);
        let is_simulated =
            matches!(groups, Groups::Simulated) || matches!(fallback, Fallback::Simulated);
        let field = field(&workshop, &matcher).filter(|_| !tuning.has(Switch::NoField));
        Some(Self {
            simulation: is_simulated.then(|| super::simulate(pattern, tuning)),
            table: if field.is_some() {
                Table::of(&matcher.dfa)
            } else {
                Table::paired(&matcher.dfa)
            },
            field,
            nfa_states: workshop.nfa.states.len(),
            alphabet: workshop.alphabet,
            classifier: workshop.classifier,
            matcher,
            groups,
            fallback,
        })
    }

    /// How many bytes the DFAs' tables take in the user's binary.
    pub fn table_size(&self) -> usize {
        let is_table = |automaton: &Anchored| matches!(automaton.shape, Shape::Table);
        let matcher = if is_table(&self.matcher) { self.table.size() } else { 0 };
        let recorder = match &self.groups {
            Groups::Tagged(it) if is_table(&it.automaton) => {
                it.table.size() + it.programs.actions.len() + it.programs.words.len()
            }
            _ => 0,
        };
        let sweep = match &self.fallback {
            Fallback::Sweep { forward, backward } => forward.size() + backward.size(),
            _ => 0,
        };
        let field = self.field.as_ref().map_or(0, |field| field.to_runtime().cells.len());
        self.classifier.size() + field + matcher + recorder + sweep
    }
}

/// A field pays for a pattern that must match the whole text, unless that is one straight chain.
/// Where the length is open, vectors do better on all but numbers, which tend to be short.
fn field(workshop: &Workshop<'_>, matcher: &Anchored) -> Option<Field> {
    let is_whole =
        [Assertion::TextStart, Assertion::TextEnd].map(|it| workshop.node.is_anchored(it));
    if is_whole != [true; 2] || matches!(&matcher.shape, Shape::Direct(flow) if flow.is_straight())
    {
        return None;
    }
    let first_loop = workshop.node.descendants().find_map(|node| match &node.kind {
        Kind::Repeat(repeat) if repeat.max.is_none() => Some(&repeat.body.kind),
        _ => None,
    });
    let digits = (b'0'.into(), b'9'.into());
    let is_number = matches!(first_loop, Some(Kind::Set(set))
        if set.ranges().iter().take_while(|range| range.0 < 0x80).eq([&digits]));
    Field::of(&matcher.dfa, &workshop.alphabet, is_number.then_some(runtime::Field::MAX_WIDTH / 2))
}

fn recorder(workshop: &Workshop<'_>, goal: Goal, groups: usize) -> Option<Box<Recorder>> {
    let tags = Tags::of(&workshop.node, groups);
    if tags.count > Tags::MAX || goal == Goal::Longest && can_skip_group_in_loop(&workshop.node) {
        return None;
    }
    let (automaton, programs) = workshop.recorder(goal, &tags)?;
    Some(Box::new(Recorder { tags, table: Table::of(&automaton.dfa), automaton, programs }))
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

/// What bounds the worst case of `matcher`. `reversed` builds the NFA that reads backwards.
pub(super) fn fallback(
    workshop: &Workshop<'_>,
    goal: Goal,
    matcher: &Anchored,
    starts: &Starts,
    tuning: Tuning,
    reversed: &dyn Fn() -> Nfa,
) -> Fallback {
    let is_short = starts.length.max.is_some_and(|max| max <= SHORT_ATTEMPT);
    let is_forced = tuning.has(Switch::Fallback);
    let is_spare = is_short && starts.is_selective() && !is_forced;
    if starts.anchored || is_spare && matcher.dfa.state_count() > MAX_STATES_FOR_SPARE_SWEEP {
        return Fallback::Bounded;
    }
    let states = (400 + 3 * matcher.subsets).min(workshop.budget().states);
    let work = if is_spare { 20_000 } else { 60_000 + 400 * matcher.subsets.min(3000) };
    let is_worth_simulating =
        starts.length.min > MIN_SIMULATED_LEN && workshop.nfa.states.len() < 256;
    match sweep(workshop, goal, Budget { states, work }, is_spare, reversed) {
        Some(sweep) if !tuning.has(Switch::NoSweep) => sweep,
        _ if is_short && !is_forced && !is_worth_simulating => Fallback::Bounded,
        _ => Fallback::Simulated,
    }
}

fn sweep(
    workshop: &Workshop<'_>,
    goal: Goal,
    budget: Budget,
    is_spare: bool,
    reversed: &dyn Fn() -> Nfa,
) -> Option<Fallback> {
    if can_match_inside_char(&workshop.node) {
        return None;
    }
    let minimal = |nfa: &Nfa, request: Request<'_>| {
        determinize(nfa, &workshop.alphabet, request).map(minimize)
    };
    let forward =
        minimal(&workshop.nfa, Request { unanchored: true, ..Request::new(goal, budget) })?;
    let request = Request { direction: Direction::Backward, ..Request::new(Goal::All, budget) };
    let backward = Table::of(&minimal(&reversed(), request)?);
    let forward = if is_spare { Table::of(&forward) } else { Table::paired(&forward) };
    Some(Fallback::Sweep { forward, backward })
}

/// Whether an empty match may depend on tests that hold between the bytes of a character. A sweep
/// by characters would miss it, and one by bytes would report it in a `str`.
pub(super) fn can_match_inside_char(node: &Node) -> bool {
    node.is_nullable()
        && node.descendants().any(|node| match &node.kind {
            Kind::Look(look) => {
                let inside =
                    if look.set.unit() == Unit::Char { Neighbor::Invalid } else { Neighbor::Other };
                look.assertion.holds(inside, inside)
            }
            _ => false,
        })
}
