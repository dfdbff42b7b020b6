//! Splits, atomic groups and lookarounds.

use super::names::name;
use super::search::{Emitter, Exits, block};
use super::step::Step;
use crate::control::{Decision, Local};
use crate::emit::literal::mentions;
use crate::nfa::StateId;

impl Emitter<'_> {
    /// Tries `first`, then `second`.
    pub fn split(&mut self, id: StateId, [first, second]: [StateId; 2], exits: &Exits) -> Step {
        let [first_test, second_test] = match self.control.decisions[id.index()] {
            Decision::Exclusive(ahead) => {
                let (test, code) = (self.sets.comes_next(ahead), self.go(first, exits));
                return (only_if(test.as_deref(), code), test.map(|_| second));
            }
            _ if self.writes_in_place(first, exits) => {
                return self.try_in_place(first, second, exits);
            }
            Decision::Ordered(both) => both.map(|ahead| self.sets.comes_next(ahead)),
            _ => [None, None],
        };
        let (push, code) = (self.push_choice(first, second), self.go(first, exits));
        let mut code =
            only_if(first_test.as_deref(), only_if(second_test.as_deref(), push) + &code);
        code.extend(first_test.map(|_| self.jump(second)));
        (code, None)
    }

    fn push_choice(&mut self, tried: StateId, resume: StateId) -> String {
        let enter = self.enter(resume);
        self.push((tried, resume), None, |_| enter)
    }

    /// Code that tries all that follows `tried`. If that can fail, it falls through to `resume`.
    pub fn try_in_place(&mut self, tried: StateId, resume: StateId, exits: &Exits) -> Step {
        let fail = self.fresh("'retry");
        let code = self.path(tried, &Exits { fail: fail.clone(), in_place: true, ..exits.clone() });
        if !mentions(&code, &fail) {
            return (code, None);
        }
        let (save, restore) = self.copy(tried, resume);
        (save + &block(&fail, &code) + &restore, Some(resume))
    }

    /// A `Try` whose body is closed, up to and including its `Commit`.
    pub fn region_in_place(
        &mut self,
        (body, commit): (StateId, StateId),
        otherwise: Option<StateId>,
        exits: &Exits,
    ) -> Step {
        let done = self.fresh("'commit");
        let inner = Exits { commit: Some(done.clone()), in_place: true, ..exits.clone() };
        let (mut code, rest) = match otherwise {
            Some(otherwise) => self.try_in_place(body, otherwise, &inner),
            None => (self.path(body, &inner), None),
        };
        code.extend(rest.map(|rest| self.go(rest, exits)));
        match self.automaton.after_commit(commit) {
            _ if !mentions(&code, &done) => (code, None),
            (next, false) => (block(&done, &code), Some(next)),
            (next, true) => {
                let origin = self.fresh("origin");
                (format!("let {origin} = at; {} at = {origin};", block(&done, &code)), Some(next))
            }
        }
    }

    /// The `Try` of a body that may use the stack.
    pub fn open_region(
        &mut self,
        id: StateId,
        body: StateId,
        otherwise: Option<StateId>,
    ) -> String {
        self.uses_stack = true;
        let depth = self.automaton.scopes[id.index()].tries;
        let [height, origin] = [Local::Height(depth), Local::Origin(depth)].map(name);
        let push =
            otherwise.map_or_else(String::new, |otherwise| self.push_choice(body, otherwise));
        format!("{height} = stack.height; {origin} = at; {push}")
    }

    /// Its `Commit`.
    pub fn close_region(&self, id: StateId, rewind: bool) -> String {
        let depth = self.automaton.scopes[id.index()].tries - 1;
        let [height, origin] = [Local::Height(depth), Local::Origin(depth)].map(name);
        let rewind = if rewind { format!("at = {origin};") } else { String::new() };
        format!("stack.height = {height}; {rewind}")
    }
}

fn only_if(test: Option<&str>, code: String) -> String {
    test.map(|test| format!("if {test} {{ {code} }}")).unwrap_or(code)
}
