//! Repeats: as a run, a loop with a counter, or copies.
//!
//! In a regular pattern a loop never ends with an extra empty iteration, since a path that comes
//! back to a state at the same offset is dropped. In any other, an empty iteration is taken and
//! ends it.

use super::{Builder, Context, Form};
use crate::automaton::Scope;
use crate::nfa::{Count, Irregular, MarkId, Run, State, StateId, Thompson};
use crate::tree::{Direction, GroupId, Kind, Node, Preference, Repeat};
use crate::tuning::Switch;

/// A repeat whose copies would have more nodes than this gets a counter.
const MAX_COPIED_NODES: usize = 24;

/// The most values that nested counters may have together.
const MAX_COUNTS: u32 = 1 << 30;

impl Builder<'_> {
    pub(super) fn any_repeat(&mut self, repeat: &Repeat, next: StateId) -> StateId {
        let Repeat { ref body, mut min, mut max, greedy } = *repeat;
        if let (Kind::Set(set), Form::Searching, Direction::Forward) =
            (&body.kind, self.form, self.direction())
        {
            let run = Run { set: set.clone(), min, max, greedy, next };
            return self.add(State::Run(Box::new(run)));
        }
        // What consumes nothing gains nothing from a second iteration.
        if self.is_regular && body.is_nullable() && body.length().max == Some(0) {
            (min, max) = (min.min(1), Some(max.unwrap_or(1).min(1)));
        }
        match max {
            Some(max) => self.bounded(repeat, min, max, next),
            None => {
                let start = self.unbounded(repeat, min == 0, next);
                self.bounded(repeat, min.saturating_sub(1), min.saturating_sub(1), start)
            }
        }
    }

    /// The choice between one `more` iteration and going on to `next`.
    ///
    /// Under POSIX's rules the order only breaks ties, where the iteration would be empty. One is
    /// better than none at all, but is otherwise taken only if a backreference needs it.
    fn choice(&self, repeat: &Repeat, is_first: bool, more: StateId, next: StateId) -> State {
        let prefers_more = if self.form == Form::Ranking { is_first } else { repeat.greedy };
        State::Split(if prefers_more { vec![more, next] } else { vec![next, more] })
    }

    fn bounded(&mut self, repeat: &Repeat, min: u32, max: u32, next: StateId) -> StateId {
        if self.needs_counter(&repeat.body, max) {
            return self.counted(repeat, min, max, next);
        }
        let mut start = next;
        for done in (0..max).rev() {
            start = self.iteration(&repeat.body, start);
            if done >= min {
                start = self.add(self.choice(repeat, done == 0, start, next));
            }
        }
        start
    }

    fn needs_counter(&self, body: &Node, max: u32) -> bool {
        // Ranking takes two rounds at each offset, which is too few for a chain of empty
        // iterations.
        let may_count = max > 1
            && (self.form == Form::Searching || self.form == Form::Ranking && !body.is_nullable());
        may_count
            && (self.tuning.has(Switch::Counters)
                || !has_at_most(body, &mut (MAX_COPIED_NODES / max as usize)))
    }

    fn counted(&mut self, repeat: &Repeat, min: u32, max: u32, next: StateId) -> StateId {
        let Some(counts) =
            self.context.scope.counts.checked_mul(max).filter(|&counts| counts <= MAX_COUNTS)
        else {
            return self.refuse_size();
        };
        let body = self.in_cycle(Scope { counts, ..self.context.scope }, |builder| {
            let exit = builder.add(State::Count(Count::End { max, next }));
            let (choice, again) = ((min < max).then(|| builder.dead_end()), builder.dead_end());
            let body = builder.iteration(&repeat.body, again);
            if let Some(choice) = choice {
                builder.replace(choice, builder.choice(repeat, false, body, exit));
            }
            builder.replace(again, State::Count(Count::Next { min, max, body, choice, exit }));
            body
        });
        let start = self.add(State::Count(Count::Start { max, next: body }));
        if min == 0 { self.add(self.choice(repeat, true, start, next)) } else { start }
    }

    fn unbounded(&mut self, repeat: &Repeat, may_skip: bool, next: StateId) -> StateId {
        let (again, more) = self.in_cycle(self.context.scope, |builder| {
            let again = builder.dead_end();
            let more = builder.last_if_empty(&repeat.body, again, next);
            builder.replace(again, builder.choice(repeat, false, more, next));
            (again, more)
        });
        // Entering at `again` would drop an empty first iteration as a revisit.
        let has_own_choice =
            self.form == Form::Ranking || self.is_regular && repeat.body.is_nullable();
        match may_skip {
            true if has_own_choice => self.add(self.choice(repeat, true, more, next)),
            true => again,
            false => more,
        }
    }

    /// Runs `build` inside a loop.
    fn in_cycle<T>(&mut self, scope: Scope, build: impl FnOnce(&mut Self) -> T) -> T {
        let cycle = scope.cycle.or(Some(self.states.len() as u32));
        self.within(Context { scope: Scope { cycle, ..scope }, ..self.context }, build)
    }

    /// An iteration that goes on to `again`, or to `exit` if it was empty and that ends the loop.
    fn last_if_empty(&mut self, body: &Node, again: StateId, exit: StateId) -> StateId {
        if self.is_regular || !body.is_nullable() {
            return self.iteration(body, again);
        }
        let outer = self.context.scope;
        let mark = MarkId(outer.marks);
        let scope = Scope { marks: outer.marks + 1, loops: outer.loops + 1, ..outer };
        let first = self.within(Context { scope, ..self.context }, |builder| {
            let check = builder.irregular(Irregular::IfAtMark(mark, exit, again));
            builder.iteration(body, check)
        });
        self.irregular(Irregular::Mark(mark, first))
    }

    /// One iteration. Under POSIX's rules it first unsets the groups inside it.
    fn iteration(&mut self, body: &Node, next: StateId) -> StateId {
        let mut start = self.subexpression(body, next);
        if self.pattern.preference != Preference::Longest || self.error.is_some() {
            return start;
        }
        let mut groups: Option<[GroupId; 2]> = None;
        for node in body.descendants() {
            if let Kind::Group(group, _) = node.kind {
                let [first, last] = groups.unwrap_or([group; 2]);
                groups = Some([first.min(group), last.max(group)]);
                for variable in self.variables.defined_by(group).to_vec() {
                    start = self.irregular(Irregular::Forget(variable, start));
                }
            }
        }
        match groups {
            Some(groups) if self.form != Form::Searching => {
                self.irregular(Irregular::Unset(groups, start))
            }
            _ => start,
        }
    }
}

/// Whether `node` has no more than `room` nodes with its repeats as copies. It takes them from
/// that.
fn has_at_most(node: &Node, room: &mut usize) -> bool {
    let copies = match &node.kind {
        Kind::Repeat(repeat) if !matches!(repeat.body.kind, Kind::Set(_)) => {
            repeat.max.unwrap_or(repeat.min).max(1)
        }
        _ => 1,
    };
    let Some(left) = room.checked_sub(1) else { return false };
    *room = left;
    (0..copies).all(|_| node.children().all(|child| has_at_most(child, room)))
}
