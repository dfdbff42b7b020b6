//! Builds a memory automaton: Thompson's construction, extended to every construct.

mod lookaround;
mod loops;
mod regular;
mod subroutines;
mod variables;

use std::mem;

use super::{Automaton, RegularPart, Run, Scope};
use crate::Error;
use crate::hash::Map;
use crate::nfa::{Irregular, Nfa, State, StateId, Thompson};
use crate::tree::{Condition, Direction, Kind, Node, Pattern, Preference, SubroutineId};
use crate::tuning::Tuning;
use subroutines::Subroutines;
use variables::Variables;

/// The most states that an automaton may have. Up to a few serve each position of a pattern.
const MAX_STATES: usize = 1_000_000;

/// The automaton of `pattern`.
pub fn automaton(pattern: &Pattern, tuning: Tuning) -> Result<Automaton, Error> {
    let variables = Variables::of(pattern);
    let mut builder = Builder {
        pattern,
        tuning,
        states: Vec::new(),
        scopes: Vec::new(),
        runs: Map::default(),
        regular_parts: Map::default(),
        parts_tried: 0,
        subroutines: Subroutines::of(pattern, &variables),
        variables,
        context: Context::outermost(None),
        looks_far_back: false,
        error: None,
    };
    let accept = builder.add(State::Match(0));
    let start = builder.root(accept);
    builder.called_subroutines();
    let Builder { states, scopes, runs, regular_parts, variables, looks_far_back, error, .. } =
        builder;
    error.map_or(Ok(()), Err)?;
    let (nfa, variables) = (Nfa { states, start }, variables.list);
    Ok(Automaton { nfa, scopes, runs, regular_parts, variables, looks_far_back })
}

struct Builder<'a> {
    pattern: &'a Pattern,
    tuning: Tuning,
    states: Vec<State>,
    scopes: Vec<Scope>,
    runs: Map<StateId, Run>,
    regular_parts: Map<StateId, RegularPart>,
    parts_tried: usize,
    variables: Variables,
    subroutines: Subroutines,
    context: Context,
    looks_far_back: bool,
    /// The first fault. Once there is one, nothing more is built.
    error: Option<Error>,
}

/// Where in the pattern the builder stands.
#[derive(Clone, Copy)]
struct Context {
    scope: Scope,
    direction: Direction,
    /// The innermost call, even if it is built in place.
    call: Option<SubroutineId>,
    in_lookaround: bool,
    in_lookbehind: bool,
}

impl Context {
    fn outermost(call: Option<SubroutineId>) -> Self {
        let (scope, direction) = (Scope::outermost(call), Direction::Forward);
        Self { scope, direction, call, in_lookaround: false, in_lookbehind: false }
    }
}

impl Thompson for Builder<'_> {
    fn direction(&self) -> Direction {
        self.context.direction
    }

    fn add(&mut self, state: State) -> StateId {
        self.states.push(state);
        self.scopes.push(self.context.scope);
        StateId(self.states.len() as u32 - 1)
    }

    fn replace(&mut self, id: StateId, state: State) {
        self.states[id.index()] = state;
    }

    fn node(&mut self, node: &Node, next: StateId) -> StateId {
        if self.states.len() > MAX_STATES {
            let message = format!("this pattern needs more than {MAX_STATES} states");
            self.refuse(&self.pattern.root, message, "use smaller counts in repeats");
        }
        if self.error.is_some() {
            return next;
        }
        let may_vary =
            matches!(node.kind, Kind::Concat(_) | Kind::Alternation(_) | Kind::Repeat(_));
        if self.pattern.preference == Preference::Longest && may_vary {
            let leave = self.irregular(Irregular::Leave(next));
            let body = self.construct(node, leave);
            return self.irregular(Irregular::Enter(body));
        }
        self.construct(node, next)
    }
}

impl Builder<'_> {
    fn construct(&mut self, node: &Node, next: StateId) -> StateId {
        match &node.kind {
            Kind::Set(set) if self.direction() == Direction::Backward => {
                self.irregular(Irregular::ConsumeBack(set.clone(), next))
            }
            Kind::Alternation(branches) => self.alternation(branches, next),
            Kind::Repeat(repeat) => self.any_repeat(repeat, next),
            Kind::Group(group, body) => self.group(*group, body, next),
            Kind::Backref(backref) => self.backref(backref, next),
            Kind::Lookaround(_) => self.test(node, next, None),
            Kind::Atomic(body) => self.atomic(node, body, next),
            Kind::Conditional(condition, branches) => {
                self.conditional(node, condition, branches, next)
            }
            Kind::Call(subroutine) => self.call(node, *subroutine, next),
            Kind::Keep => self.irregular(Irregular::Keep(next)),
            _ => self.regular(node, next),
        }
    }

    /// A chain of splits, each between one branch and all that follow it.
    fn alternation(&mut self, branches: &[Node], next: StateId) -> StateId {
        let starts: Vec<StateId> = branches.iter().map(|branch| self.node(branch, next)).collect();
        let split = |later: StateId, first: StateId| self.add(State::Split(vec![first, later]));
        starts.into_iter().rev().reduce(split).unwrap_or_else(|| self.dead_end())
    }

    fn conditional(
        &mut self,
        node: &Node,
        condition: &Condition,
        [yes, no]: &[Node; 2],
        next: StateId,
    ) -> StateId {
        match condition {
            Condition::AnySet(groups) if groups.is_empty() => self.node(no, next),
            Condition::AnySet(groups) => {
                let (yes, no) = (self.node(yes, next), self.node(no, next));
                self.irregular(Irregular::IfSet(self.variables.id(groups), yes, no))
            }
            Condition::Holds(_) if self.direction() == Direction::Backward => {
                self.refuse_far_behind(node)
            }
            Condition::Holds(test) => {
                let (yes, no) = (self.node(yes, next), self.node(no, next));
                self.test(test, yes, Some(no))
            }
            // Every subroutine has states of its own, so the innermost call is known here.
            Condition::InCall(groups) => {
                let holds = self.context.call.is_some_and(|call| {
                    let called = self.pattern.subroutines[call.0 as usize].group;
                    groups.as_ref().is_none_or(|groups| called.is_some_and(|g| groups.contains(&g)))
                });
                self.node(if holds { yes } else { no }, next)
            }
        }
    }

    fn irregular(&mut self, state: Irregular) -> StateId {
        self.add(State::Irregular(state))
    }

    fn dead_end(&mut self) -> StateId {
        self.add(State::Split(Vec::new()))
    }

    /// Runs `build` in another context.
    fn within<T>(&mut self, context: Context, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.context, context);
        let built = build(self);
        self.context = outer;
        built
    }

    fn refuse(&mut self, node: &Node, message: impl Into<String>, help: &str) -> StateId {
        self.error.get_or_insert_with(|| Error::new(node.span, message, help));
        self.dead_end()
    }
}
