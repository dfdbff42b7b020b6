//! What must come next in the text for a path from a step to succeed.

use static_regex_runtime::engine::Neighbor;

use super::after_commit;
use crate::hash::Map;
use crate::memory::{Automaton, Run};
use crate::nfa::{Irregular, State, StateId};
use crate::tree::{Assertion, Case, Direction, Look, Set, Unit};

/// The longest path without consuming that is followed.
const MAX_DEPTH: usize = 200;

/// A member of one of some sets, or perhaps the end of the text.
#[derive(Clone, Debug, Default)]
pub struct Leaders {
    /// The sets.
    pub sets: Vec<Set>,
    /// Whether the end of the text will do.
    pub or_end: bool,
}

impl Leaders {
    pub(super) fn of(set: &Set) -> Self {
        Self { sets: vec![set.clone()], or_end: false }
    }

    fn or(mut self, other: Self) -> Self {
        for set in other.sets {
            if !self.sets.contains(&set) {
                self.sets.push(set);
            }
        }
        Self { or_end: self.or_end || other.or_end, ..self }
    }

    /// Whether no member of `set` will do.
    pub fn excludes(&self, set: &Set) -> bool {
        self.sets.iter().all(|ours| ours.is_disjoint(set))
    }

    /// Whether no text suits both.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        !(self.or_end && other.or_end) && other.sets.iter().all(|set| self.excludes(set))
    }

    /// The same with a set of bytes, which holds at least the first of every member.
    pub fn first_bytes(&self) -> Self {
        let lead = |code: u32| {
            char::from_u32(code).map_or(0, |it| it.encode_utf8(&mut [0; 4]).as_bytes()[0].into())
        };
        let mut bytes = Vec::new();
        for set in &self.sets {
            let ranges = set.ranges();
            let wide = ranges.partition_point(|range| set.unit() == Unit::Byte || range.1 < 0x80);
            bytes.extend(&ranges[..wide]);
            if let (Some(&(first, _)), Some(&(_, last))) = (ranges.get(wide), ranges.last()) {
                bytes.extend((first < 0x80).then_some((first, 0x7F)));
                bytes.push((lead(first.max(0x80)), lead(last)));
            }
        }
        Self { sets: vec![Set::new(Unit::Byte, bytes)], or_end: self.or_end }
    }
}

/// Works out the leaders of steps. `None` means that anything may do.
pub(super) struct Lookahead<'a> {
    automaton: &'a Automaton,
    /// A run that could still take another member, if only such offsets are of interest.
    inside: Option<&'a Run>,
    depth: usize,
    known: Map<StateId, Option<Leaders>>,
}

impl<'a> Lookahead<'a> {
    pub fn new(automaton: &'a Automaton, inside: Option<&'a Run>) -> Self {
        Self { automaton, inside, known: Map::default(), depth: 0 }
    }

    pub fn leaders(&mut self, step: StateId) -> Option<Leaders> {
        if let Some(known) = self.known.get(&step) {
            return known.clone();
        }
        if self.depth == MAX_DEPTH {
            return None;
        }
        // A loop that comes back here without consuming anything learns nothing.
        self.known.insert(step, None);
        self.depth += 1;
        let leaders = self.work_out(step);
        self.depth -= 1;
        self.known.insert(step, leaders.clone());
        leaders
    }

    fn work_out(&mut self, step: StateId) -> Option<Leaders> {
        match self.automaton.runs.get(&step) {
            Some(run) if run.direction == Direction::Backward => return None,
            Some(run) if run.min > 0 => return Some(Leaders::of(&run.set)),
            Some(run) => return Some(Leaders::of(&run.set).or(self.leaders(run.next)?)),
            None => {}
        }
        match &self.automaton.nfa[step] {
            State::Consume(set, _) => Some(Leaders::of(set)),
            State::Assert(look, next) => self.after_look(look, *next),
            State::Match(_) => None,
            State::Irregular(state) => self.of_irregular(step, state),
            _ => self.of_any(self.automaton.nfa[step].successors()),
        }
    }

    fn of_irregular(&mut self, step: StateId, state: &Irregular) -> Option<Leaders> {
        match *state {
            Irregular::Recall(variable, Case::Exact, Direction::Forward, next) => {
                let variable = &self.automaton.variables[variable.0 as usize];
                let value = Leaders { sets: variable.leaders.clone()?, or_end: false };
                Some(if variable.may_be_empty { value.or(self.leaders(next)?) } else { value })
            }
            Irregular::Try { body, commit, otherwise } => {
                let through = match after_commit(self.automaton, commit) {
                    (next, true) => narrower(self.leaders(body), self.leaders(next)),
                    (_, false) => self.leaders(body),
                };
                Some(through?.or(self.of_any(otherwise)?))
            }
            Irregular::Call { entry, .. } => self.leaders(entry),
            // Reaching a commit drops choices, so it counts even if all that follows fails.
            Irregular::Commit { .. } | Irregular::Return => None,
            Irregular::Recall(..) | Irregular::ConsumeBack(..) => None,
            _ => self.of_any(self.automaton.nfa[step].successors()),
        }
    }

    fn of_any(&mut self, steps: impl IntoIterator<Item = StateId>) -> Option<Leaders> {
        steps.into_iter().try_fold(Leaders::default(), |all, it| Some(all.or(self.leaders(it)?)))
    }

    fn after_look(&mut self, look: &Look, next: StateId) -> Option<Leaders> {
        if self.inside.is_some_and(|run| !may_hold_inside(look, &run.set, run.min > 0)) {
            return Some(Leaders::default());
        }
        let or_end = |sets: Vec<Set>| Some(Leaders { sets, or_end: true });
        let own = match look.assertion {
            Assertion::TextEnd => or_end(Vec::new()),
            Assertion::LineEnd => or_end(vec![look.set.clone()]),
            Assertion::CrlfLineEnd => or_end(vec![look.set.clone(), Set::char('\r')]),
            Assertion::Next | Assertion::WordStart => Some(Leaders::of(&look.set)),
            _ => None,
        };
        narrower(own, self.leaders(next))
    }
}

/// Of two conditions that both must hold, the one that fewer characters meet.
fn narrower(ours: Option<Leaders>, theirs: Option<Leaders>) -> Option<Leaders> {
    let members = |leaders: &Leaders| leaders.sets.iter().map(Set::len).sum::<usize>();
    ours.into_iter().chain(theirs).min_by_key(members)
}

/// Whether `look` may hold before a member of `set`, and after another if `between`.
pub(super) fn may_hold_inside(look: &Look, set: &Set, between: bool) -> bool {
    use Neighbor::{CarriageReturn, Edge, Invalid, Member, Other};
    let Some(unit) = look.set.common_unit(set) else { return true };
    let seen = [
        (!set.is_disjoint(&look.set)).then_some(Member),
        (!set.is_disjoint(&look.set.complement(unit))).then_some(Other),
        set.contains(0x0D).then(|| look.assertion.neighbor(0x0D, look.set.contains(0x0D))),
    ];
    let anything = [Edge, Member, CarriageReturn, Other, Invalid].map(Some);
    let before = if between { &seen[..] } else { &anything };
    let holds_after = |&it| seen.iter().flatten().any(|&after| look.assertion.holds(it, after));
    before.iter().flatten().any(holds_after)
}
