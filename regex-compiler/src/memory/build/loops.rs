//! Repeats, and what each preference makes of an empty iteration.

use super::{Builder, Context};
use crate::memory::{Run, Scope};
use crate::nfa::{Irregular, MarkId, State, StateId, Thompson};
use crate::tree::{Kind, Node, Preference, Repeat};

impl Builder<'_> {
    pub(super) fn any_repeat(&mut self, repeat: &Repeat, next: StateId) -> StateId {
        let start = match self.pattern.preference {
            Preference::First => self.repeat(repeat, next),
            Preference::Perl | Preference::Longest => self.checked_repeat(repeat, next),
        };
        if let (Kind::Set(set), true) = (&repeat.body.kind, start != next) {
            let (&Repeat { min, max, greedy, .. }, direction) = (repeat, self.direction());
            self.runs.insert(start, Run { set: set.clone(), min, max, greedy, direction, next });
        }
        start
    }

    /// A repeat that may take an empty iteration, which ends it if it is unbounded.
    fn checked_repeat(&mut self, repeat: &Repeat, next: StateId) -> StateId {
        let Repeat { ref body, mut min, max, greedy } = *repeat;
        // Under POSIX's rules the order only breaks ties, where the iteration would be empty. One
        // is better than none at all, but is otherwise taken only if a backreference needs it.
        let shuns_empty = self.pattern.preference == Preference::Longest && body.is_nullable();
        let choice = |more: StateId, is_first: bool| {
            let prefers_more = greedy && (is_first || !shuns_empty);
            State::Split(if prefers_more { vec![more, next] } else { vec![next, more] })
        };
        let mut start = next;
        if let Some(max) = max {
            for done in (min..max).rev() {
                let more = self.iteration(body, start);
                start = self.add(choice(more, done == 0));
            }
        } else {
            let again = self.dead_end();
            let more = self.last_if_empty(body, again, next);
            self.replace(again, choice(more, false));
            start = match min {
                0 if shuns_empty => self.add(choice(more, true)),
                0 => again,
                _ => more,
            };
            min = min.saturating_sub(1);
        }
        (0..min).fold(start, |next, _| self.iteration(body, next))
    }

    /// An iteration that goes on to `again`, or to `exit` if it was empty.
    fn last_if_empty(&mut self, body: &Node, again: StateId, exit: StateId) -> StateId {
        if !body.is_nullable() {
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
        let mut start = self.node(body, next);
        if self.pattern.preference == Preference::Longest && self.error.is_none() {
            for node in body.descendants() {
                if let Kind::Group(group, _) = node.kind {
                    start = self.irregular(Irregular::Unset(group, start));
                    for variable in self.variables.defined_by(group).to_vec() {
                        start = self.irregular(Irregular::Forget(variable, start));
                    }
                }
            }
        }
        start
    }
}
