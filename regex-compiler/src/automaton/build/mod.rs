//! Builds an automaton: Thompson's construction, extended to every construct.

mod lookaround;
mod loops;
mod subroutines;
mod variables;

use std::mem;

use super::{Automaton, Scope};
use crate::Error;
use crate::nfa::{Irregular, Nfa, State, StateId, Thompson};
use crate::tree::{Condition, Direction, Kind, Node, Pattern, SubroutineId};
use crate::tuning::{Switch, Tuning};
use subroutines::Subroutines;
use variables::Variables;

/// The most states that an automaton may have. Up to a few serve each position of a pattern.
const MAX_STATES: usize = 1_000_000;

/// What an automaton is built for.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Form {
    /// Finding matches. It has runs and counters.
    Searching,
    /// Comparing parses by POSIX's rules. It marks where subexpressions end, and has no runs.
    Ranking,
    /// Being read by people, with every repeat as copies.
    Unrolled,
}

impl Automaton {
    /// The automaton of `pattern`. Unless that `is_regular`, an empty iteration ends its loop.
    pub fn build(
        pattern: &Pattern,
        is_regular: bool,
        form: Form,
        tuning: Tuning,
    ) -> Result<Self, Error> {
        let variables = if is_regular { Variables::none(pattern) } else { Variables::of(pattern) };
        let mut builder = Builder {
            pattern,
            is_regular,
            form,
            tuning,
            states: Vec::new(),
            scopes: Vec::new(),
            subroutines: Subroutines::of(pattern, &variables),
            variables,
            context: Context::outermost(None),
            looks_far_back: false,
            error: None,
        };
        let accept = builder.add(State::Match);
        let start = builder.node(&pattern.root, accept);
        builder.called_subroutines();
        let Builder { states, scopes, variables, looks_far_back, error, .. } = builder;
        error.map_or(Ok(()), Err)?;
        let mut automaton =
            Self::new(Nfa { states, start }, scopes, variables.list, looks_far_back);
        if form == Form::Searching && !tuning.has(Switch::NoLookahead) {
            automaton.look_ahead();
        }
        Ok(automaton)
    }
}

struct Builder<'a> {
    pattern: &'a Pattern,
    is_regular: bool,
    form: Form,
    tuning: Tuning,
    states: Vec<State>,
    scopes: Vec<Scope>,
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
            self.refuse_size();
        }
        if self.error.is_some() { next } else { self.construct(node, next) }
    }
}

impl Builder<'_> {
    fn construct(&mut self, node: &Node, next: StateId) -> StateId {
        match &node.kind {
            Kind::Set(set) if self.direction() == Direction::Backward => {
                self.irregular(Irregular::ConsumeBack(set.clone(), next))
            }
            Kind::Concat(parts) if self.form == Form::Ranking => {
                let Some((last, others)) = parts.split_last() else { return next };
                let last = self.node(last, next);
                others.iter().rfold(last, |next, part| self.subexpression(part, next))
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

    /// The states of `node`, whose end is not that of its parent. That is marked if it is ranked
    /// and can differ between two parses.
    fn subexpression(&mut self, node: &Node, next: StateId) -> StateId {
        let has_choice = |node: &Node| match &node.kind {
            Kind::Repeat(repeat) => repeat.max != Some(repeat.min),
            kind => matches!(kind, Kind::Alternation(_)),
        };
        if self.form != Form::Ranking
            || !node.descendants().any(has_choice)
            || node.length().exact().is_some()
        {
            return self.node(node, next);
        }
        let leave = self.irregular(Irregular::Leave(next));
        let scope = Scope { depth: self.context.scope.depth + 1, ..self.context.scope };
        self.within(Context { scope, ..self.context }, |builder| builder.node(node, leave))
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

    fn refuse_size(&mut self) -> StateId {
        let message = format!("this pattern needs more than {MAX_STATES} states");
        self.refuse(&self.pattern.root, message, "use smaller counts in repeats")
    }

    fn refuse(&mut self, node: &Node, message: impl Into<String>, help: &str) -> StateId {
        self.error.get_or_insert_with(|| Error::new(node.span, message, help));
        self.dead_end()
    }
}
