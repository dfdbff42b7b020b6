//! Splits, atomic groups and lookarounds.

use proc_macro2::TokenStream;
use quote::quote;

use super::frames::name;
use super::search::{Emitter, Exits, block_label, mentions};
use super::step::Step;
use crate::memory::flow::{Decision, Leaders, Local, after_commit};
use crate::nfa::StateId;

impl Emitter<'_> {
    /// Tries `first`, then `second`.
    pub fn split(&mut self, id: StateId, [first, second]: [StateId; 2], exits: &Exits) -> Step {
        let [first_leaders, second_leaders] = match &self.flow.decisions[id.index()] {
            Decision::Exclusive(leaders) => {
                let code = self.go(first, exits);
                return (self.only_before(Some(leaders), code), Some(second));
            }
            Decision::Ordered(leaders) => leaders.each_ref().map(Option::as_ref),
            _ => [None, None],
        };
        if self.writes_in_place(first, exits) {
            return self.try_in_place(first, second, exits);
        }
        let (push, code) = (self.push_choice(first, second), self.go(first, exits));
        let push = self.only_before(second_leaders, push);
        let code = self.only_before(first_leaders, quote!(#push #code));
        let jump = first_leaders.map(|_| self.jump(second));
        (quote!(#code #jump), None)
    }

    fn push_choice(&mut self, tried: StateId, resume: StateId) -> TokenStream {
        let enter = self.enter(resume);
        self.push((tried, resume), &[], |_| enter)
    }

    /// Code that tries all that follows `tried`. If that can fail, it falls through to `resume`.
    pub fn try_in_place(&mut self, tried: StateId, resume: StateId, exits: &Exits) -> Step {
        let retry = self.fresh("retry");
        let fail = block_label(&retry);
        let code = self.path(tried, &Exits { fail: fail.clone(), in_place: true, ..exits.clone() });
        if !mentions(&code, &retry) {
            return (code, None);
        }
        let (save, restore) = self.copy(tried, resume);
        (quote!(#save #fail: { #code } #restore), Some(resume))
    }

    fn only_before(&mut self, leaders: Option<&Leaders>, code: TokenStream) -> TokenStream {
        let Some(leaders) = leaders else { return code };
        let test = self.sets.comes_next(leaders);
        quote!(if #test { #code })
    }

    /// A `Try` whose body is closed, up to and including its `Commit`.
    pub fn region_in_place(
        &mut self,
        (body, commit): (StateId, StateId),
        otherwise: Option<StateId>,
        exits: &Exits,
    ) -> Step {
        let name = self.fresh("commit");
        let done = block_label(&name);
        let inner = Exits { commit: Some(done.clone()), in_place: true, ..exits.clone() };
        let (mut code, rest) = match otherwise {
            Some(otherwise) => self.try_in_place(body, otherwise, &inner),
            None => (self.path(body, &inner), None),
        };
        code.extend(rest.map(|rest| self.go(rest, exits)));
        match after_commit(self.automaton, commit) {
            _ if !mentions(&code, &name) => (code, None),
            (next, false) => (quote!(#done: { #code }), Some(next)),
            (next, true) => {
                let origin = self.fresh("origin");
                (quote!(let #origin = at; #done: { #code } at = #origin;), Some(next))
            }
        }
    }

    /// The `Try` of a body that may use the stack.
    pub fn open_region(
        &mut self,
        id: StateId,
        body: StateId,
        otherwise: Option<StateId>,
    ) -> TokenStream {
        self.uses_stack = true;
        let depth = self.automaton.scopes[id.index()].tries;
        let [height, origin] = [Local::Height(depth), Local::Origin(depth)].map(name);
        let push = otherwise.map(|otherwise| self.push_choice(body, otherwise));
        quote!(#height = stack.height; #origin = at; #push)
    }

    /// Its `Commit`.
    pub fn close_region(&self, id: StateId, rewind: bool) -> TokenStream {
        let depth = self.automaton.scopes[id.index()].tries - 1;
        let [height, origin] = [Local::Height(depth), Local::Origin(depth)].map(name);
        let rewind = rewind.then(|| quote!(at = #origin;));
        quote!(stack.height = #height; #rewind)
    }
}
