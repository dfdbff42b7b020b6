//! Writes out a path, one state after another. Every path ends by leaving a block or returning.

use static_regex_format::bytecode::{Flag, Header, LivePart};

use super::frames::return_to_caller;
use super::names::name;
use super::search::{Emitter, Exits};
use crate::control::Local;
use crate::emit::literal::bytes;
use crate::nfa::{Irregular, State, StateId, VariableId};
use crate::tree::{Case, Direction, GroupId, Set};

/// The code of a state, and the state to go on at if it falls through.
pub type Step = (String, Option<StateId>);

impl Emitter<'_> {
    /// The code from `state` on, or a jump to it.
    pub fn go(&mut self, state: StateId, exits: &Exits) -> String {
        if self.follows_on(state, exits) { self.path(state, exits) } else { self.jump(state) }
    }

    /// Whether the code of `state` is written where the path reaches it.
    fn follows_on(&self, state: StateId, exits: &Exits) -> bool {
        exits.in_place || self.automaton.arrivals[state.index()] == 1
    }

    /// The code from `state` on.
    pub fn path(&mut self, mut state: StateId, exits: &Exits) -> String {
        let mut code = String::new();
        loop {
            let (step, next) = self.step(state, exits);
            code += &step;
            match next {
                Some(next) if self.follows_on(next, exits) => state = next,
                _ => {
                    code.extend(next.map(|next| self.jump(next)));
                    return code;
                }
            }
        }
    }

    fn step(&mut self, id: StateId, exits: &Exits) -> Step {
        let fail = &exits.fail;
        match self.automaton.nfa[id] {
            State::Consume(ref set, next) => self.consume(set, next, Direction::Forward, exits),
            State::Run(ref run) => self.run(id, run, exits),
            State::Split(ref branches) => match branches[..] {
                [] => (format!("break {fail};"), None),
                [only] => (String::new(), Some(only)),
                [first, second] if first == second => (String::new(), Some(first)),
                [first, second, ..] => self.split(id, [first, second], exits),
            },
            State::Assert(ref look, next) => {
                (format!("if {} {{ break {fail}; }}", self.sets.fails(look)), Some(next))
            }
            State::Open(group, next) => (report(group, 0), Some(next)),
            State::Close(group, next) => (report(group, 1), Some(next)),
            State::Match => (self.accept(), None),
            State::Irregular(ref state) => self.irregular(id, state, exits),
            State::Count(_) => unreachable!("an automaton with counters has no code"),
        }
    }

    fn irregular(&mut self, id: StateId, state: &Irregular, exits: &Exits) -> Step {
        let note = |local: Local| format!("{} = at;", name(local));
        let is_read = |variable: VariableId, part: LivePart, next: StateId| {
            self.liveness.is_read((variable, part), next)
        };
        match *state {
            Irregular::ConsumeBack(ref set, next) => {
                self.consume(set, next, Direction::Backward, exits)
            }
            Irregular::Begin(variable, next) if is_read(variable, LivePart::Begun, next) => {
                (note(Local::Begun(variable)), Some(next))
            }
            Irregular::Define { variable, begun, next }
                if is_read(variable, LivePart::Value, next) =>
            {
                (self.define(id, variable, begun), Some(next))
            }
            Irregular::Forget(variable, next) if is_read(variable, LivePart::Value, next) => {
                (format!("{} = UNSET;", name(Local::Start(variable))), Some(next))
            }
            Irregular::Recall(variable, case, direction, next) => {
                (self.recall(variable, case, direction, exits), Some(next))
            }
            Irregular::IfSet(_, yes, no) | Irregular::IfAtMark(_, yes, no) if yes == no => {
                (String::new(), Some(yes))
            }
            Irregular::IfSet(variable, yes, no) => {
                let (start, yes) = (name(Local::Start(variable)), self.go(yes, exits));
                (format!("if {start} != UNSET {{ {yes} }}"), Some(no))
            }
            Irregular::Mark(mark, next) => (note(Local::Mark(mark)), Some(next)),
            Irregular::IfAtMark(mark, yes, no) => {
                let (mark, yes) = (name(Local::Mark(mark)), self.go(yes, exits));
                (format!("if at == {mark} {{ {yes} }}"), Some(no))
            }
            Irregular::Try { body, commit, otherwise } if self.writes_in_place(body, exits) => {
                self.region_in_place((body, commit), otherwise, exits)
            }
            Irregular::Try { body, otherwise, .. } => {
                (self.open_region(id, body, otherwise), Some(body))
            }
            Irregular::Commit { rewind, next } => match &exits.commit {
                Some(done) => (format!("break {done};"), None),
                // What follows must not fail into the choices that the commit drops.
                None if exits.in_place => (self.jump(id), None),
                None => (self.close_region(id, rewind), Some(next)),
            },
            Irregular::Call { entry, next } => (self.call(entry, next), None),
            Irregular::Return => (return_to_caller(), None),
            Irregular::Keep(next) => (note(Local::Keep), Some(next)),
            // What is left writes what nothing reads, or serves only to find the longest match.
            _ => (String::new(), state.successors()[0]),
        }
    }

    /// Reads a member of `set`, and with it all the literal text that follows.
    fn consume(
        &mut self,
        set: &Set,
        mut next: StateId,
        direction: Direction,
        exits: &Exits,
    ) -> Step {
        let (short, backward) = (format!("break {}", exits.fail), direction == Direction::Backward);
        let Some((first, len)) = set.only_bytes() else {
            return (self.sets.consume(set, direction, &short), Some(next));
        };
        let mut literal = first[..len].to_vec();
        while self.follows_on(next, exits) {
            let (set, after) = match (&self.automaton.nfa[next], direction) {
                (State::Consume(set, after), Direction::Forward)
                | (State::Irregular(Irregular::ConsumeBack(set, after)), Direction::Backward) => {
                    (set, after)
                }
                _ => break,
            };
            let Some((more, len)) = set.only_bytes() else { break };
            let place = if backward { 0 } else { literal.len() };
            literal.splice(place..place, more.into_iter().take(len));
            next = *after;
        }
        let read = format!("code::literal({}, text, at, {backward})", bytes(&literal));
        (format!("let Some(end) = {read} else {{ {short} }}; at = end;"), Some(next))
    }

    fn define(&self, id: StateId, variable: VariableId, begun: VariableId) -> String {
        let (start, end) = bounds(variable);
        let needs_text = self.liveness.wanted[id.index()].contains(&(begun, LivePart::Begun));
        let begun = name(Local::Begun(begun));
        match self.automaton.scopes[id.index()].tries {
            _ if !needs_text => format!("{start} = at;"),
            0 => format!("({start}, {end}) = ({begun}, at);"),
            // In a lookbehind a value begins at its end.
            _ => format!(
                "({start}, {end}) = if at < {begun} {{ (at, {begun}) }} else {{ ({begun}, at) }};"
            ),
        }
    }

    fn recall(
        &self,
        variable: VariableId,
        case: Case,
        direction: Direction,
        exits: &Exits,
    ) -> String {
        let ((start, end), fail, backward) =
            (bounds(variable), &exits.fail, direction == Direction::Backward);
        let recall = match case {
            Case::Exact => "recall",
            Case::Ascii => "recall_ascii",
            Case::Unicode => "recall_folded",
        };
        let read = format!(
            "let Some(end) = code::{recall}(value, text, at, {backward}, budget) \
             else {{ break {fail} }}; at = end;"
        );
        // The bounds of a group that is not set give no value.
        if self.program.has(Flag::UnsetIsEmpty) {
            format!("if let Some(value) = text.get({start}..{end}) {{ {read} }}")
        } else {
            format!("let Some(value) = text.get({start}..{end}) else {{ break {fail} }}; {read}")
        }
    }

    fn accept(&self) -> String {
        let has = |local: Local| self.control.locals.all.contains(&local);
        let report = match Header::Slots.of(&self.program.code) - 2 {
            0 => String::new(),
            _ if has(Local::Groups) => "code::report(goal, groups);".into(),
            // No path sets a group, as in `(a){0}`, but their slots must still be written.
            slots => format!("code::report(goal, [UNSET; {slots}]);"),
        };
        let kept = if has(Local::Keep) { "*undecided = kept;" } else { "" };
        format!("{report} {kept} return Ok(at);")
    }
}

/// Where the value of `variable` starts and ends.
fn bounds(variable: VariableId) -> (String, String) {
    (name(Local::Start(variable)), name(Local::End(variable)))
}

/// Records one side of a group.
fn report(group: GroupId, side: usize) -> String {
    format!("groups[{}] = at;", 2 * (group.0 as usize - 1) + side)
}
