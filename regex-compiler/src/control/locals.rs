//! The variables of generated code, and which of them a choice must save.

use static_regex_format::bytecode::LivePart;

use crate::automaton::Automaton;
use crate::memory::{Liveness, written};
use crate::nfa::{Irregular, MarkId, State, StateId, VariableId};

/// A variable of generated code.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Local {
    /// The reported groups, which are an array. Every other local is one word.
    Groups,
    /// Where the reported match starts.
    Keep,
    /// The stack's height at the frame of the innermost call.
    Frame,
    /// Where the next value of a variable begins.
    Begun(VariableId),
    /// Where its value starts.
    Start(VariableId),
    /// Where its value ends.
    End(VariableId),
    /// A noted offset.
    Mark(MarkId),
    /// The stack's height at the `Try` that this many others enclose.
    Height(u32),
    /// The offset at that `Try`.
    Origin(u32),
}

/// A bit for each of [`Locals::all`].
type Mask = u128;

/// The locals, and where they are written and read.
#[derive(Debug)]
pub struct Locals {
    /// Every local that some step uses.
    pub all: Vec<Local>,
    /// What a path from each step may write before a commit drops the choices made at the step.
    written: Vec<Mask>,
    /// What may be read from each step on.
    needed: Vec<Mask>,
    /// Whether the paths from each step end in the commit of a lookaround.
    rewinds: Vec<bool>,
}

impl Locals {
    /// The locals of `steps`, which are in postorder, if there are few.
    pub(super) fn of(
        automaton: &Automaton,
        liveness: &Liveness,
        steps: &[StateId],
    ) -> Option<Self> {
        let states = automaton.scopes.len();
        let mut locals = Self {
            all: Vec::new(),
            written: vec![0; states],
            needed: vec![0; states],
            rewinds: vec![false; states],
        };
        for &step in steps {
            for local in writes(automaton, liveness, step) {
                locals.written[step.index()] |= locals.declare(local)?;
            }
            // A variable that nothing defines is still read.
            if let State::Irregular(
                Irregular::Recall(variable, ..) | Irregular::IfSet(variable, ..),
            ) = automaton.nfa[step]
            {
                locals.declare(Local::Start(variable))?;
                locals.declare(Local::End(variable))?;
            }
        }
        for &step in steps {
            locals.needed[step.index()] =
                locals.mask(|it| is_needed(it, automaton, liveness, step));
        }
        while steps.iter().fold(false, |grew, &step| locals.inherit(automaton, step) | grew) {}
        Some(locals)
    }

    /// The bit of `local`, which is added if it is new and there is room.
    fn declare(&mut self, local: Local) -> Option<Mask> {
        let index = self.all.iter().position(|&it| it == local).unwrap_or_else(|| {
            self.all.push(local);
            self.all.len() - 1
        });
        Mask::checked_shl(1, index as u32)
    }

    /// Gives `step` what is known of the steps after it, and says whether any of that is new.
    fn inherit(&mut self, automaton: &Automaton, step: StateId) -> bool {
        let before = (self.written[step.index()], self.rewinds[step.index()]);
        let ((mut written, mut rewinds), mut rest) = (before, automaton.nfa[step].successors());
        match automaton.nfa[step] {
            State::Irregular(Irregular::Commit { rewind, .. }) => {
                (rewinds, rest) = (rewind, vec![])
            }
            State::Irregular(Irregular::Call { .. } | Irregular::Return) => written = Mask::MAX,
            State::Irregular(Irregular::Try { body, commit, otherwise }) => {
                written |= self.written[body.index()];
                rest = otherwise.into_iter().chain([automaton.after_commit(commit).0]).collect();
            }
            _ => {}
        }
        for next in rest {
            written |= self.written[next.index()];
            rewinds |= self.rewinds[next.index()];
        }
        (self.written[step.index()], self.rewinds[step.index()]) = (written, rewinds);
        (written, rewinds) != before
    }

    fn mask(&self, test: impl Fn(Local) -> bool) -> Mask {
        self.all.iter().rfold(0, |mask, &local| mask << 1 | Mask::from(test(local)))
    }

    fn list(&self, mask: Mask) -> Vec<Local> {
        let chosen = self.all.iter().enumerate().filter(|(index, _)| mask >> index & 1 != 0);
        chosen.map(|(_, &local)| local).collect()
    }

    /// Whether the paths from `step` end in the commit of a lookaround.
    pub fn rewinds(&self, step: StateId) -> bool {
        self.rewinds[step.index()]
    }

    /// What must be restored for going on at `resume` once the paths from `tried` have failed.
    pub fn saved(&self, tried: StateId, resume: StateId) -> Vec<Local> {
        self.list(self.written[tried.index()] & self.needed[resume.index()])
    }

    /// What a call must restore for going on at `next`. A subroutine reports no group, and what it
    /// keeps stays kept.
    pub fn saved_by_call(&self, next: StateId) -> Vec<Local> {
        self.list(
            self.needed[next.index()] & self.mask(|it| !matches!(it, Local::Groups | Local::Keep)),
        )
    }

    /// Whether it only matters that some path from `step` succeeds, and not which: it ends a
    /// lookaround, and sets nothing that outlasts that.
    pub(super) fn is_order_unseen(&self, step: StateId) -> bool {
        let lasting = self.mask(|it| matches!(it, Local::Groups | Local::Start(_)));
        self.rewinds(step) && self.written[step.index()] & lasting == 0
    }
}

fn writes(automaton: &Automaton, liveness: &Liveness, step: StateId) -> Vec<Local> {
    let (state, depth) = (&automaton.nfa[step], automaton.scopes[step.index()].tries);
    if let Some(((variable, part), next)) = written(state) {
        return match part {
            _ if !liveness.is_read((variable, part), next) => Vec::new(),
            LivePart::Begun => vec![Local::Begun(variable)],
            _ => vec![Local::Start(variable), Local::End(variable)],
        };
    }
    match *state {
        State::Open(..) | State::Close(..) => vec![Local::Groups],
        State::Irregular(Irregular::Keep(_)) => vec![Local::Keep],
        State::Irregular(Irregular::Call { .. }) => vec![Local::Frame],
        State::Irregular(Irregular::Mark(mark, _)) => vec![Local::Mark(mark)],
        State::Irregular(Irregular::Try { .. }) => vec![Local::Height(depth), Local::Origin(depth)],
        _ => Vec::new(),
    }
}

fn is_needed(local: Local, automaton: &Automaton, liveness: &Liveness, step: StateId) -> bool {
    let (scope, wanted) = (automaton.scopes[step.index()], &liveness.wanted[step.index()]);
    let wants = |variable: VariableId, part: LivePart| wanted.contains(&(variable, part));
    match local {
        Local::Groups | Local::Keep => true,
        Local::Frame => scope.subroutine.is_some(),
        Local::Begun(variable) => wants(variable, LivePart::Begun),
        Local::Start(variable) => {
            wants(variable, LivePart::Value) || wants(variable, LivePart::Presence)
        }
        Local::End(variable) => wants(variable, LivePart::Value),
        Local::Mark(mark) => mark.0 < scope.marks,
        Local::Height(depth) | Local::Origin(depth) => depth < scope.tries,
    }
}
