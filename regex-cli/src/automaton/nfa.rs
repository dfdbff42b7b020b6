//! The NFA as numbered instructions.
//!
//! The compiler builds from the last state to the first. Readers get the states in reverse
//! postorder, which is the order of the pattern.

use std::borrow::Cow;

use static_regex_compiler::memory::MemoryAutomaton;
use static_regex_compiler::nfa::{Irregular, Nfa, State, StateId, VariableId};
use static_regex_compiler::tree::{Assertion, Case, Direction, Look};

use crate::class::Speller;
use crate::compiled::Compiled;

/// A pattern's NFA, or its memory automaton.
pub struct Listing<'a> {
    pub nfa: Cow<'a, Nfa>,
    pub memory: Option<&'a MemoryAutomaton>,
    /// The states that the start leads to, by number.
    pub order: Vec<StateId>,
    numbers: Vec<usize>,
    speller: Speller,
}

/// What a state does.
pub struct Instruction {
    /// In words.
    pub action: String,
    /// The numbers of the states that follow, the first preferred.
    pub targets: Vec<usize>,
    /// When the second target is taken, such as `else`, unless the state is a free choice.
    pub second_label: Option<&'static str>,
}

impl<'a> Listing<'a> {
    pub fn of(compiled: &'a Compiled) -> Self {
        let memory = compiled.unrolled.as_ref();
        let nfa = match memory {
            Some(memory) => Cow::Borrowed(&memory.automaton.nfa),
            None => Cow::Owned(Nfa::from_regular(&compiled.plan.pattern.root)),
        };
        let order = reverse_postorder(&nfa);
        let mut numbers = vec![0; nfa.states.len()];
        order.iter().enumerate().for_each(|(number, state)| numbers[state.index()] = number);
        let speller = Speller::for_labels(&compiled.options, &compiled.source);
        Self { nfa, memory, order, numbers, speller }
    }

    /// What kind of automaton this is.
    pub fn kind(&self) -> &'static str {
        if self.memory.is_some() { "memory automaton" } else { "NFA" }
    }

    pub fn number(&self, state: StateId) -> usize {
        self.numbers[state.index()]
    }

    /// The name of the memory that holds `variable`.
    pub fn memory_name(&self, VariableId(variable): VariableId) -> String {
        format!("m{}", self.memory.map_or(variable, |it| it.memories.assigned[variable as usize]))
    }

    pub fn instruction(&self, id: StateId) -> Instruction {
        let state = &self.nfa[id];
        let action = match state {
            State::Consume(set, _) => format!("read {}", self.speller.label(set)),
            State::Split(branches) if branches.is_empty() => "fail".into(),
            State::Split(branches) if branches.len() == 1 => "jump".into(),
            State::Split(_) => "split".into(),
            State::Assert(look, _) => format!("assert {}", self.test(look)),
            State::Open(group, _) => format!("open group {}", group.0),
            State::Close(group, _) => format!("close group {}", group.0),
            State::Match => "match".into(),
            State::Irregular(irregular) => self.irregular(irregular),
            State::Run(_) | State::Count(_) => unreachable!("repeats are listed as copies"),
        };
        let second_label = match state {
            State::Irregular(Irregular::Call { .. }) => Some("then"),
            State::Irregular(_) => Some("else"),
            _ => None,
        };
        let targets = state.successors().into_iter().map(|next| self.number(next)).collect();
        Instruction { action, targets, second_label }
    }

    fn irregular(&self, state: &Irregular) -> String {
        let name = |variable: VariableId| self.memory_name(variable);
        match *state {
            Irregular::ConsumeBack(ref set, _) => {
                format!("read {} backwards", self.speller.label(set))
            }
            Irregular::Begin(variable, _) => format!("open {}", name(variable)),
            Irregular::Define { variable, begun, .. } if name(variable) != name(begun) => {
                format!("close {} into {}", name(begun), name(variable))
            }
            Irregular::Define { variable, .. } => format!("close {}", name(variable)),
            Irregular::Forget(variable, _) => format!("clear {}", name(variable)),
            Irregular::Recall(variable, case, direction, _) => {
                let way = if direction == Direction::Backward { " backwards" } else { "" };
                let case = if case == Case::Exact { "" } else { " in any case" };
                format!("recall {}{way}{case}", name(variable))
            }
            Irregular::IfSet(variable, ..) => format!("if {} is set", name(variable)),
            Irregular::Mark(mark, _) => format!("set mark {}", mark.0),
            Irregular::IfAtMark(mark, ..) => format!("if at mark {}", mark.0),
            Irregular::Try { .. } => "try".into(),
            Irregular::Commit { rewind: true, .. } => "commit and rewind".into(),
            Irregular::Commit { rewind: false, .. } => "commit".into(),
            Irregular::Call { .. } => "call".into(),
            Irregular::Return => "return".into(),
            Irregular::Keep(_) => "start the match here".into(),
            Irregular::Unset([first, last], _) => format!("unset groups {} to {}", first.0, last.0),
            Irregular::Leave(_) => "leave subexpression".into(),
        }
    }

    fn test(&self, Look { assertion, set }: &Look) -> String {
        let words = match assertion {
            Assertion::TextStart => return "start of text".into(),
            Assertion::TextEnd => return "end of text".into(),
            Assertion::LineStart => return "start of line".into(),
            Assertion::LineEnd => return "end of line".into(),
            Assertion::CrlfLineStart => return "start of CRLF line".into(),
            Assertion::CrlfLineEnd => return "end of CRLF line".into(),
            Assertion::WordBoundary => "boundary of",
            Assertion::NotWordBoundary => "no boundary of",
            Assertion::WordStart => "start of a run of",
            Assertion::WordEnd => "end of a run of",
            Assertion::Previous => "after",
            Assertion::NotPrevious | Assertion::WordStartHalf => "not after",
            Assertion::Next => "before",
            Assertion::NotNext | Assertion::WordEndHalf => "not before",
        };
        format!("{words} {}", self.speller.label(set))
    }
}

/// The least preferred successor is finished first, so that it is listed last.
fn reverse_postorder(nfa: &Nfa) -> Vec<StateId> {
    let (mut is_seen, mut order) = (vec![false; nfa.states.len()], Vec::new());
    let mut path = vec![(nfa.start, nfa[nfa.start].successors())];
    is_seen[nfa.start.index()] = true;
    while let Some((state, successors)) = path.last_mut() {
        match successors.pop() {
            Some(next) if std::mem::replace(&mut is_seen[next.index()], true) => {}
            Some(next) => path.push((next, nfa[next].successors())),
            None => {
                order.push(*state);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
