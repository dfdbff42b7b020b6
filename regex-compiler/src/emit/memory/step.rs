//! Writes out a path, one step after another. Every path ends by leaving a block or returning.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use static_regex_runtime::engine::memory::Part;

use super::frames::{name, return_to_caller};
use super::part_name;
use super::run::paid_for;
use super::search::{Emitter, Exits};
use crate::emit::tokens::{bytes, number};
use crate::memory::RegularPart;
use crate::memory::flow::Local;
use crate::nfa::{Irregular, State, StateId, VariableId};
use crate::tree::{Case, Direction, GroupId, Set, Unit};

/// The code of a step, and the state to go on at if it falls through.
pub type Step = (TokenStream, Option<StateId>);

impl Emitter<'_> {
    /// The code from `state` on, or a jump to it.
    pub fn go(&mut self, state: StateId, exits: &Exits) -> TokenStream {
        if self.follows_on(state, exits) { self.path(state, exits) } else { self.jump(state) }
    }

    /// Whether the code of `state` is written where the path reaches it.
    fn follows_on(&self, state: StateId, exits: &Exits) -> bool {
        exits.in_place || self.flow.arrivals[state.index()] == 1
    }

    /// The code from `state` on.
    pub fn path(&mut self, mut state: StateId, exits: &Exits) -> TokenStream {
        let mut code = TokenStream::new();
        loop {
            let (step, next) = self.step(state, exits);
            code.extend(step);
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
        if let Some(part) = self.automaton.regular_parts.get(&id) {
            return (self.regular_part(id, part, exits), Some(part.next));
        }
        if let Some(run) = self.automaton.runs.get(&id) {
            return self.run(id, run, exits);
        }
        let fail = &exits.fail;
        match self.automaton.nfa[id] {
            State::Consume(ref set, next) => self.consume(set, next, Direction::Forward, exits),
            State::Split(ref branches) => match branches[..] {
                [] => (quote!(break #fail;), None),
                [only] => (TokenStream::new(), Some(only)),
                [first, second, ..] => {
                    let idle =
                        self.flow.idle.get(&id).map(|bytes| paid_for(&self.sets.skip(bytes)));
                    let (choice, next) = self.split(id, [first, second], exits);
                    (quote!(#idle #choice), next)
                }
            },
            State::Assert(ref look, next) => {
                let fails = self.sets.fails(look);
                (quote!(if #fails { break #fail; }), Some(next))
            }
            State::Open(group, next) => (report(group, 0), Some(next)),
            State::Close(group, next) => (report(group, 1), Some(next)),
            State::Match(_) => (self.accept(), None),
            State::Irregular(ref state) => self.irregular(id, state, exits),
        }
    }

    fn irregular(&mut self, id: StateId, state: &Irregular, exits: &Exits) -> Step {
        let note = |local: Local| {
            let name = name(local);
            quote!(#name = at;)
        };
        let is_read = |variable, part, next| self.plan.liveness.is_read((variable, part), next);
        match *state {
            Irregular::ConsumeBack(ref set, next) => {
                self.consume(set, next, Direction::Backward, exits)
            }
            Irregular::Begin(variable, next) if is_read(variable, Part::Begun, next) => {
                (note(Local::Begun(variable)), Some(next))
            }
            Irregular::Define { variable, begun, next } if is_read(variable, Part::Value, next) => {
                (self.define(id, variable, begun), Some(next))
            }
            Irregular::Forget(variable, next) if is_read(variable, Part::Value, next) => {
                let start = name(Local::Start(variable));
                (quote!(#start = UNSET;), Some(next))
            }
            Irregular::Recall(variable, case, direction, next) => {
                (self.recall(variable, case, direction, exits), Some(next))
            }
            Irregular::IfSet(variable, yes, no) => {
                let (start, yes) = (name(Local::Start(variable)), self.go(yes, exits));
                (quote!(if #start != UNSET { #yes }), Some(no))
            }
            Irregular::Mark(mark, next) => (note(Local::Mark(mark)), Some(next)),
            Irregular::IfAtMark(mark, yes, no) => {
                let (mark, yes) = (name(Local::Mark(mark)), self.go(yes, exits));
                (quote!(if at == #mark { #yes }), Some(no))
            }
            Irregular::Try { body, commit, otherwise } if self.writes_in_place(body, exits) => {
                self.region_in_place((body, commit), otherwise, exits)
            }
            Irregular::Try { body, otherwise, .. } => {
                (self.open_region(id, body, otherwise), Some(body))
            }
            Irregular::Commit { rewind, next } => match &exits.commit {
                Some(done) => (quote!(break #done;), None),
                // What follows must not fail into the choices that the commit drops.
                None if exits.in_place => (self.jump(id), None),
                None => (self.close_region(id, rewind), Some(next)),
            },
            Irregular::Call { entry, next } => (self.call(entry, next), None),
            Irregular::Return => (return_to_caller(), None),
            Irregular::Keep(next) => (note(Local::Keep), Some(next)),
            // What is left writes what nothing reads, or serves only to find the longest match.
            _ => (TokenStream::new(), state.successors()[0]),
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
        let fail = &exits.fail;
        let Some(mut literal) = only_bytes(set) else {
            return (self.sets.consume(set, direction, &quote!(break #fail)), Some(next));
        };
        while self.follows_on(next, exits)
            && !self.automaton.runs.contains_key(&next)
            && !self.automaton.regular_parts.contains_key(&next)
        {
            let (set, after) = match (&self.automaton.nfa[next], direction) {
                (State::Consume(set, after), Direction::Forward) => (set, after),
                (State::Irregular(Irregular::ConsumeBack(set, after)), Direction::Backward) => {
                    (set, after)
                }
                _ => break,
            };
            let Some(more) = only_bytes(set) else { break };
            let place = if direction == Direction::Forward { literal.len() } else { 0 };
            literal.splice(place..place, more);
            next = *after;
        }
        let (literal, backward) = (bytes(&literal), direction == Direction::Backward);
        let read = quote!(memory::literal(#literal, text, at, #backward));
        (quote!(let Some(end) = #read else { break #fail }; at = end;), Some(next))
    }

    fn regular_part(&self, id: StateId, part: &RegularPart, exits: &Exits) -> TokenStream {
        let (module, fail) = (part_name(id), &exits.fail);
        let any_end_will_do = self.flow.locals.rewinds(part.next);
        quote! {
                    let attempt = #module::attempt::<#any_end_will_do>(text, at);
                    fuel.read(attempt.reached.saturating_sub(at));
                    if attempt.end == UNSET { break #fail; }
                    at = attempt.end;
        }
    }

    fn define(&self, id: StateId, variable: VariableId, begun: VariableId) -> TokenStream {
        let (start, end) = bounds(variable);
        let needs_text = self.plan.liveness.wanted[id.index()].contains(&(begun, Part::Begun));
        let begun = name(Local::Begun(begun));
        match self.automaton.scopes[id.index()].tries {
            _ if !needs_text => quote!(#start = at;),
            0 => quote!((#start, #end) = (#begun, at);),
            // In a lookbehind a value begins at its end.
            _ => quote!((#start, #end) = if at < #begun { (at, #begun) } else { (#begun, at) };),
        }
    }

    fn recall(
        &self,
        variable: VariableId,
        case: Case,
        way: Direction,
        exits: &Exits,
    ) -> TokenStream {
        let ((start, end), fail) = (bounds(variable), &exits.fail);
        let backward = way == Direction::Backward;
        let recall = match case {
            Case::Exact => quote!(memory::recall),
            Case::Ascii => quote!(memory::recall_ascii),
            Case::Unicode => quote!(PROGRAM.folding.recall),
        };
        let unset_is_empty = self.plan.tables.program().unset_is_empty;
        let if_unset = (!unset_is_empty).then(|| quote!(else { break #fail; }));
        quote! {
            if let Some(value) = text.get(#start..#end) {
                fuel.read(value.len());
                let Some(end) = #recall(value, text, at, #backward) else { break #fail };
                at = end;
            } #if_unset
        }
    }

    fn accept(&self) -> TokenStream {
        let has = |local: Local| self.flow.locals.all.contains(&local);
        let start = if has(Local::Keep) { quote!(start: kept) } else { quote!(start) };
        let report =
            if has(Local::Groups) { quote!(copy_from_slice(&groups)) } else { quote!(fill(UNSET)) };
        quote! {
            if GROUPS { slots[2..PROGRAM.slots].#report; }
            fuel.save(scratch);
            return memory::Outcome::Found(Span { #start, end: at });
        }
    }
}

/// Where the value of `variable` starts and ends.
fn bounds(variable: VariableId) -> (Ident, Ident) {
    (name(Local::Start(variable)), name(Local::End(variable)))
}

/// Records one side of a group.
fn report(group: GroupId, side: usize) -> TokenStream {
    let slot = number(2 * (group.0 as usize - 1) + side);
    quote!(groups[#slot] = at;)
}

/// The bytes of the only member of `set`.
fn only_bytes(set: &Set) -> Option<Vec<u8>> {
    match set.unit() {
        Unit::Byte => Some(vec![set.only()? as u8]),
        Unit::Char => Some(char::from_u32(set.only()?)?.to_string().into_bytes()),
    }
}
