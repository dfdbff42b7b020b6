//! Calls. A small subroutine that is not recursive is built in place; any other is built once.
//!
//! The parser has refused left recursion, so every cycle of calls consumes something.

use super::{Builder, Context, Variables};
use crate::nfa::{Irregular, State, StateId, Thompson};
use crate::tree::{Direction, Kind, Node, Pattern, SubroutineId};

/// The most nodes of a subroutine that is built in place, with its repeats and calls expanded.
const MAX_INLINED_NODES: usize = 200;

/// No call is built in place once the automaton has this many states.
const MAX_INLINING_STATES: usize = 20_000;

/// What is known of one subroutine.
#[derive(Clone, Copy)]
struct Facts {
    /// Whether its calls may nest to any depth.
    recurses: bool,
    /// Whether it may reach a `\K`.
    keeps: bool,
    /// How many nodes it expands to, if that is few and it defines no variable.
    inlined_size: Option<usize>,
    /// Its first state, once something calls it.
    entry: Option<StateId>,
}

pub(super) struct Subroutines {
    facts: Vec<Facts>,
    /// Those that are called and not yet built.
    pending: Vec<(SubroutineId, StateId)>,
}

impl Subroutines {
    pub fn of(pattern: &Pattern, variables: &Variables) -> Self {
        let bodies: Vec<&Node> = pattern.subroutines.iter().map(|routine| &routine.body).collect();
        let keeps = |body: &&Node| body.descendants().any(|node| matches!(node.kind, Kind::Keep));
        let callees = |body: &&Node| -> Vec<usize> {
            let called = |node: &Node| match node.kind {
                Kind::Call(callee) => Some(callee.0 as usize),
                _ => None,
            };
            body.descendants().filter_map(called).collect()
        };
        let callees: Vec<Vec<usize>> = bodies.iter().map(callees).collect();
        let any_keeps = bodies.iter().any(keeps);
        let recursive = Facts { recurses: true, keeps: any_keeps, inlined_size: None, entry: None };
        let mut facts = vec![recursive; bodies.len()];
        for index in callees_first(&callees) {
            facts[index] = Facts {
                recurses: false,
                keeps: keeps(&bodies[index]) || callees[index].iter().any(|&it| facts[it].keeps),
                inlined_size: inlined_size(bodies[index], &facts, variables),
                entry: None,
            };
        }
        Self { facts, pending: Vec::new() }
    }
}

/// The subroutines that reach no cycle of calls, each after all that it calls.
fn callees_first(callees: &[Vec<usize>]) -> Vec<usize> {
    let mut callers = vec![Vec::new(); callees.len()];
    for (caller, callees) in callees.iter().enumerate() {
        callees.iter().for_each(|&callee| callers[callee].push(caller));
    }
    let mut unlisted: Vec<usize> = callees.iter().map(Vec::len).collect();
    let mut order: Vec<usize> = (0..callees.len()).filter(|&index| unlisted[index] == 0).collect();
    let mut done = 0;
    while let Some(&callee) = order.get(done) {
        for &caller in &callers[callee] {
            unlisted[caller] -= 1;
            order.extend((unlisted[caller] == 0).then_some(caller));
        }
        done += 1;
    }
    order
}

fn inlined_size(node: &Node, facts: &[Facts], variables: &Variables) -> Option<usize> {
    let inside = node.children().map(|child| inlined_size(child, facts, variables));
    let size = match &node.kind {
        Kind::Group(group, _) if !variables.defined_by(*group).is_empty() => return None,
        Kind::Call(callee) => facts[callee.0 as usize].inlined_size?,
        Kind::Repeat(repeat) => {
            let copies = repeat.max.unwrap_or(repeat.min).max(1);
            inside.sum::<Option<usize>>()?.saturating_mul(copies as usize)
        }
        _ => inside.sum::<Option<usize>>()?,
    };
    (size < MAX_INLINED_NODES).then(|| size + 1)
}

impl Builder<'_> {
    pub(super) fn call(&mut self, node: &Node, callee: SubroutineId, next: StateId) -> StateId {
        let index = callee.0 as usize;
        let facts = self.subroutines.facts[index];
        if facts.recurses && self.context.in_lookbehind {
            let help = "move the call out of the lookbehind";
            return self.refuse(node, "a recursive call inside a lookbehind", help);
        }
        if facts.keeps && self.context.in_lookaround {
            let help = "move `\\K` out of the subroutine";
            return self.refuse(node, "a call that may reach `\\K` inside a lookaround", help);
        }
        debug_assert_eq!(self.direction(), Direction::Forward);
        if facts.inlined_size.is_some() && self.states.len() < MAX_INLINING_STATES {
            let (body, call) = (&self.pattern.subroutines[index].body, Some(callee));
            return self.within(Context { call, ..self.context }, |it| it.node(body, next));
        }
        let entry = facts.entry.unwrap_or_else(|| {
            let entry = self.within(Context::outermost(Some(callee)), Self::dead_end);
            self.subroutines.facts[index].entry = Some(entry);
            self.subroutines.pending.push((callee, entry));
            entry
        });
        self.irregular(Irregular::Call { entry, next })
    }

    /// Builds every subroutine that is called.
    pub(super) fn called_subroutines(&mut self) {
        while let Some((subroutine, entry)) = self.subroutines.pending.pop() {
            self.context = Context::outermost(Some(subroutine));
            self.context.scope.is_recursive =
                self.subroutines.facts[subroutine.0 as usize].recurses;
            let end = self.irregular(Irregular::Return);
            let body = self.node(&self.pattern.subroutines[subroutine.0 as usize].body, end);
            self.replace(entry, State::Split(vec![body]));
        }
    }
}
