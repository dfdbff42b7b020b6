//! Atomic groups and lookarounds: a `Try`, a body, and a `Commit`.
//!
//! A lookbehind is read backwards, which is linear whatever its length. Where the order of
//! reading shows, it follows PCRE2 instead: it steps back, farthest first, and reads forwards.

use static_regex_format::bytecode::Region;

use super::{Builder, Context};
use crate::automaton::{Scope, Target};
use crate::nfa::{Irregular, MarkId, State, StateId, Thompson};
use crate::options::Haystack;
use crate::tree::{
    Assertion, Case, Condition, Direction, FOLDING_GROWTH, Kind, Length, Look, Node, Repeat, Set,
    Unit,
};

/// The farthest step back that is counted out in states.
const MAX_COUNTED_STEP: usize = 400_000;

impl Builder<'_> {
    /// Goes to `yes` if a lookaround or a look holds, otherwise to `no`.
    pub(super) fn test(&mut self, test: &Node, yes: StateId, no: Option<StateId>) -> StateId {
        let (body, direction, negated) = match &test.kind {
            Kind::Lookaround(look) => (&look.body, look.direction, look.negated),
            _ => (test, Direction::Forward, false),
        };
        let (next, otherwise) =
            if negated { (no.unwrap_or_else(|| self.dead_end()), Some(yes)) } else { (yes, no) };
        self.region(true, next, otherwise, |builder, commit| {
            builder.context.in_lookaround = true;
            builder.context.direction = direction;
            match direction {
                Direction::Forward => builder.node(body, commit),
                Direction::Backward => builder.lookbehind(body, commit),
            }
        })
    }

    pub(super) fn atomic(&mut self, node: &Node, body: &Node, next: StateId) -> StateId {
        if self.direction() == Direction::Forward {
            return self.region(false, next, None, |builder, commit| builder.node(body, commit));
        }
        // A possessive run is any run that no member follows, and that reads the same backwards.
        let Kind::Repeat(repeat) = &body.kind else { return self.refuse_far_behind(node) };
        let (Kind::Set(set), None, true) = (&repeat.body.kind, repeat.max, repeat.greedy) else {
            return self.refuse_far_behind(node);
        };
        let run = self.node(body, next);
        self.add(State::Assert(Look { assertion: Assertion::NotNext, set: set.clone() }, run))
    }

    pub(super) fn refuse_far_behind(&mut self, node: &Node) -> StateId {
        let name = node.kind.irregular_name().unwrap_or_default();
        let message = format!("{name} inside a lookbehind of unbounded length");
        self.refuse(node, message, "bound the repeats of the lookbehind, as in `{0,100}`")
    }

    /// A `Try` around what `body` builds, given the `Commit`.
    fn region(
        &mut self,
        rewind: bool,
        next: StateId,
        otherwise: Option<StateId>,
        body: impl FnOnce(&mut Self, StateId) -> StateId,
    ) -> StateId {
        let outer = self.context.scope;
        let scope = Scope {
            region: Region::Try,
            tries: outer.tries + 1,
            loops: 0,
            cycle: None,
            target: None,
            ..outer
        };
        let (body, commit) = self.within(Context { scope, ..self.context }, |builder| {
            let commit = builder.irregular(Irregular::Commit { rewind, next });
            (body(builder, commit), commit)
        });
        self.irregular(Irregular::Try { body, commit, otherwise })
    }

    fn lookbehind(&mut self, body: &Node, commit: StateId) -> StateId {
        let find = |test: fn(&Kind) -> bool| body.descendants().find(|node| test(&node.kind));
        let calls = find(|kind| matches!(kind, Kind::Call(_))).is_some();
        let recalls = find(|kind| matches!(kind, Kind::Backref(_))).is_some();
        let cuts = find(|kind| matches!(kind, Kind::Atomic(_))).is_some();
        let conditional = find(|kind| matches!(kind, Kind::Conditional(..)));
        let (groups, length) = (body.has_groups(), self.reach(body));
        self.looks_far_back |= length.max.is_none();
        self.context.in_lookbehind = true;
        // Stepping back any distance is quadratic, which only calls and backreferences may be.
        let may_step_back = length.max.is_some() || recalls;
        if calls || may_step_back && (groups || cuts || conditional.is_some()) {
            return self.step_back_and_read(body, length, commit);
        }
        match conditional {
            // Read backwards, it could test a group before that is set.
            Some(conditional) if groups => self.refuse_far_behind(conditional),
            _ => self.node(body, commit),
        }
    }

    fn step_back_and_read(&mut self, body: &Node, length: Length, commit: StateId) -> StateId {
        let mark = MarkId(self.context.scope.marks);
        let target = Some(Target { mark, is_near: length.max.is_some() });
        let scope = Scope { marks: mark.0 + 1, target, ..self.context.scope };
        let first = self.within(Context { scope, ..self.context }, |builder| {
            let missed = builder.dead_end();
            let arrived = builder.irregular(Irregular::IfAtMark(mark, commit, missed));
            builder.context.direction = Direction::Forward;
            let mut forwards = builder.node(body, arrived);
            if builder.pattern.haystack == Haystack::Str {
                let continuations = Set::bytes([(0x80, 0xBF)]);
                let between_characters = Look { assertion: Assertion::NotNext, set: continuations };
                forwards = builder.add(State::Assert(between_characters, forwards));
            }
            builder.context.direction = Direction::Backward;
            builder.node(&any_bytes(length, body), forwards)
        });
        self.irregular(Irregular::Mark(mark, first))
    }

    /// Bounds on the bytes that `node` consumes, taking those of the groups that it refers to.
    fn reach(&self, node: &Node) -> Length {
        let mut resolved = node.clone();
        let mut pending = vec![&mut resolved];
        while let Some(node) = pending.pop() {
            let max = match &node.kind {
                Kind::Backref(backref) => {
                    let growth = if backref.case == Case::Unicode { FOLDING_GROWTH } else { 1 };
                    self.variables.longest(backref).and_then(|max| max.checked_mul(growth))
                }
                Kind::Call(call) => self.pattern.subroutines[call.0 as usize].body.length().max,
                Kind::Conditional(Condition::AnySet(groups), branches) if groups.is_empty() => {
                    *node = branches[1].clone();
                    pending.push(node);
                    continue;
                }
                _ => {
                    pending.extend(node.children_mut());
                    continue;
                }
            };
            *node = any_bytes(Length { min: 0, max }, node);
        }
        counted(resolved.length())
    }
}

/// Bounds that are no tighter, and small enough to count out.
fn counted(Length { min, max }: Length) -> Length {
    Length { min: min.min(MAX_COUNTED_STEP), max: max.filter(|&max| max <= MAX_COUNTED_STEP) }
}

/// A node that reads any bytes, as many as `length` allows, in place of `written`.
fn any_bytes(length: Length, written: &Node) -> Node {
    let body = Node::new(Kind::Set(Set::any(Unit::Byte)), written.span);
    let Length { min, max } = counted(length);
    let repeat = Repeat { body, min: min as u32, max: max.map(|max| max as u32), greedy: true };
    Node::new(Kind::Repeat(Box::new(repeat)), written.span)
}
