//! Pike's VM, slow and plain: runs all paths through an NFA or a memory automaton in step, in order of
//! priority.
//!
//! A lookaround or an atomic group is a search of its own, for the first path through its body. It
//! counts as one step of the path that tries it.

use std::collections::HashSet;
use std::rc::Rc;

use static_regex_compiler::nfa::{Irregular, State, StateId};
use static_regex_compiler::tree::{Case, Direction, Pattern, Preference};
use static_regex_format::bytecode::LivePart;
use static_regex_runtime::engine::{Scratch, code};

use super::sets;
use super::thread::{Cell, Configuration, Frame, Thread};
use crate::automaton::Listing;
use crate::failure::{Failure, Result};

/// The most steps at one position, where a step costs one more for each call that is under way.
const MAX_STEPS: usize = 2_000_000;
/// How deep lookarounds and atomic groups may nest through recursion.
const MAX_NESTED_TRIES: usize = 500;

pub struct Machine<'a> {
    listing: &'a Listing<'a>,
    pattern: &'a Pattern,
    text: &'a [u8],
    steps: usize,
    nested_tries: usize,
    /// The live threads, the first preferred.
    pub threads: Vec<Thread>,
    /// The best match so far.
    pub best: Option<Thread>,
}

impl<'a> Machine<'a> {
    pub fn new(listing: &'a Listing<'a>, pattern: &'a Pattern, text: &'a [u8]) -> Self {
        Self { listing, pattern, text, steps: 0, nested_tries: 0, threads: Vec::new(), best: None }
    }

    /// Starts a thread at `at` unless there is a match, and takes all that stand there as far as
    /// they go without reading.
    pub fn epsilon_closure(&mut self, at: usize) -> Result<()> {
        let mut pending = std::mem::take(&mut self.threads);
        pending.extend(self.best.is_none().then(|| self.first_thread(at)));
        pending.reverse();
        let mut seen = HashSet::new();
        self.steps = 0;
        while let Some(thread) = pending.pop() {
            let is_outrun = self.best.as_ref().is_some_and(|best| best.start < thread.start);
            let is_longest = self.pattern.preference == Preference::Longest;
            if is_longest && is_outrun || !seen.insert(self.configuration(&thread)) {
                continue;
            }
            match self.listing.nfa[thread.state] {
                _ if thread.at > at => self.threads.push(thread),
                State::Consume(..) => self.threads.push(thread),
                State::Match => {
                    pending.retain(|_| is_longest);
                    self.best = Some(thread);
                }
                _ => self.step(thread, &mut pending)?,
            }
        }
        Ok(())
    }

    /// Lets the threads that stand at `at` read.
    pub fn read(&mut self, at: usize) -> Result<()> {
        let mut survivors = Vec::new();
        for thread in std::mem::take(&mut self.threads) {
            match thread.at > at {
                true => survivors.push(thread),
                false => self.step(thread, &mut survivors)?,
            }
        }
        self.threads = survivors;
        Ok(())
    }

    fn first_thread(&self, at: usize) -> Thread {
        let variables = self.listing.memory.map_or(0, |it| it.automaton.variables.len());
        Thread {
            state: self.listing.nfa.start,
            at,
            start: at,
            groups: vec![Cell::default(); self.pattern.group_count()],
            variables: vec![Cell::default(); variables],
            marks: Vec::new(),
            calls: Rc::default(),
        }
    }

    fn configuration(&self, thread: &Thread) -> Configuration {
        let Thread { state, at, .. } = *thread;
        let live = self.listing.memory.map_or(&[][..], |it| &it.liveness.live[state.index()]);
        let live = live.iter().map(|&(variable, part)| {
            let Cell { begun, value } = thread.variables[variable.0 as usize];
            match part {
                LivePart::Begun => Cell { begun, value: None },
                LivePart::Value => Cell { begun: None, value },
                LivePart::Presence => Cell { begun: None, value: value.and(Some((0, 0))) },
            }
        });
        let reads = matches!(self.listing.nfa[state], State::Consume(..));
        let marks = thread.marks_from(at + usize::from(reads));
        Configuration { state, at, live: live.collect(), marks, calls: thread.calls.clone() }
    }

    /// Pushes what becomes of `thread` after its state, the preferred last.
    fn step(&mut self, mut thread: Thread, pending: &mut Vec<Thread>) -> Result<()> {
        self.steps += 1 + thread.calls.len();
        if self.steps > MAX_STEPS || self.nested_tries > MAX_NESTED_TRIES {
            let message = "the trace is past the limit on the work for one position";
            return Err(Failure::new(message, "trace a shorter text, or try it with `grep`"));
        }
        let (listing, text, at) = (self.listing, self.text, thread.at);
        let place = match &listing.nfa[thread.state] {
            State::Consume(set, next) => {
                sets::step(set, text, at, Direction::Forward).map(|end| (*next, end))
            }
            State::Assert(look, next) => sets::holds(look, text, at).then_some((*next, at)),
            State::Split(branches) => {
                pending
                    .extend(branches.iter().rev().map(|&state| Thread { state, ..thread.clone() }));
                None
            }
            // In a lookbehind a group closes before it opens.
            State::Open(group, next) | State::Close(group, next) => {
                let cell = &mut thread.groups[group.0 as usize];
                *cell = match cell.begun {
                    None => Cell { begun: Some(at), ..*cell },
                    begun => Cell::between(begun, at),
                };
                Some((*next, at))
            }
            State::Match | State::Run(_) | State::Count(_) => None,
            State::Irregular(state) => self.irregular(state, &mut thread)?,
        };
        if let Some((state, at)) = place {
            let marks = listing.memory.map_or(0, |it| it.automaton.scopes[state.index()].marks);
            thread.marks.truncate(marks as usize);
            pending.push(Thread { state, at, ..thread });
        }
        Ok(())
    }

    /// The state and the offset after `state`, unless it fails.
    fn irregular(
        &mut self,
        state: &Irregular,
        thread: &mut Thread,
    ) -> Result<Option<(StateId, usize)>> {
        let (text, at) = (self.text, thread.at);
        match *state {
            Irregular::ConsumeBack(ref set, next) => {
                return Ok(sets::step(set, text, at, Direction::Backward).map(|end| (next, end)));
            }
            Irregular::Recall(variable, case, direction, next) => {
                let value = thread.variables[variable.0 as usize].value;
                return Ok(self.recall(value, case, direction, at).map(|end| (next, end)));
            }
            Irregular::Try { body, otherwise, .. } => return self.attempt(body, otherwise, thread),
            Irregular::IfSet(variable, yes, no) => {
                let is_set = thread.variables[variable.0 as usize].value.is_some();
                return Ok(Some((if is_set { yes } else { no }, at)));
            }
            Irregular::IfAtMark(mark, yes, no) => {
                let is_there = thread.marks[mark.0 as usize] == Some(at);
                return Ok(Some((if is_there { yes } else { no }, at)));
            }
            Irregular::Return => {
                let Some(frame) = Rc::make_mut(&mut thread.calls).pop() else { return Ok(None) };
                (thread.variables, thread.marks) = (frame.variables, frame.marks);
                return Ok(Some((frame.next, at)));
            }
            Irregular::Call { next, .. } => {
                let (variables, marks) = (thread.variables.clone(), thread.marks_from(at));
                Rc::make_mut(&mut thread.calls).push(Frame { next, variables, marks });
            }
            Irregular::Begin(variable, _) => thread.variables[variable.0 as usize].begun = Some(at),
            Irregular::Define { variable, begun, .. } => {
                let begun = thread.variables[begun.0 as usize].begun.take();
                thread.variables[variable.0 as usize].value = Cell::between(begun, at).value;
            }
            Irregular::Forget(variable, _) => thread.variables[variable.0 as usize].value = None,
            Irregular::Mark(..) => thread.marks.push(Some(at)),
            Irregular::Keep(_) => thread.start = at,
            Irregular::Commit { .. } | Irregular::Unset(..) | Irregular::Leave(_) => {}
        }
        Ok(state.successors()[0].map(|next| (next, at)))
    }

    /// Takes `thread` along the first path from `body` to its commit.
    fn attempt(
        &mut self,
        body: StateId,
        otherwise: Option<StateId>,
        thread: &mut Thread,
    ) -> Result<Option<(StateId, usize)>> {
        let (mut pending, mut seen) =
            (vec![Thread { state: body, ..thread.clone() }], HashSet::new());
        let mut place = otherwise.map(|state| (state, thread.at));
        self.nested_tries += 1;
        while let Some(path) = pending.pop() {
            if let State::Irregular(Irregular::Commit { rewind, next }) =
                self.listing.nfa[path.state]
            {
                place = Some((next, if rewind { thread.at } else { path.at }));
                *thread = path;
                break;
            }
            if seen.insert(self.configuration(&path)) {
                self.step(path, &mut pending)?;
            }
        }
        self.nested_tries -= 1;
        Ok(place)
    }

    fn recall(
        &self,
        value: Option<(usize, usize)>,
        case: Case,
        direction: Direction,
        at: usize,
    ) -> Option<usize> {
        let Some((start, end)) = value else {
            return self.pattern.unset_backrefs_match_empty.then_some(at);
        };
        let (text, backward) = (self.text, direction == Direction::Backward);
        let recall = match case {
            Case::Exact => code::recall,
            Case::Ascii => code::recall_ascii,
            Case::Unicode => code::recall_folded,
        };
        recall(&text[start..end], text, at, backward, &mut Scratch::new().budget)
    }
}
