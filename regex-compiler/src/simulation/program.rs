//! Lays out an automaton as the runtime's instructions.

use static_regex_runtime::engine::simulation::{self as runtime, Instruction};

use crate::encode::{self, SetTable};
use crate::nfa::{Nfa, State, StateId};
use crate::options::Haystack;
use crate::tree::{Pattern, Preference, Unit};

/// The owner of a [`runtime::Program`], whose sets are kept elsewhere.
#[derive(Debug)]
pub struct Program {
    code: Vec<u8>,
    start: usize,
    threads: usize,
    depth: usize,
    slots: usize,
    utf8: bool,
    longest: bool,
}

impl Program {
    /// Encodes `code`. The last three arguments are the runtime's fields of those names.
    pub fn new(
        pattern: &Pattern,
        code: &[Instruction],
        start: u32,
        threads: usize,
        depth: usize,
    ) -> Self {
        Self {
            code: encode::words(code.iter().flat_map(|instruction| instruction.encode())),
            start: start as usize,
            threads,
            depth,
            slots: 2 * (pattern.group_count() - 1),
            utf8: pattern.haystack == Haystack::Str,
            longest: pattern.preference == Preference::Longest,
        }
    }

    /// The program that threads run. States keep their numbers, and a choice of more than two ways
    /// goes on in a chain of new ones.
    pub fn from_nfa(pattern: &Pattern, nfa: &Nfa, sets: &mut SetTable) -> Self {
        let mut code = vec![Instruction::Fail; nfa.states.len()];
        let mut threads = 0;
        for (index, state) in nfa.states.iter().enumerate() {
            code[index] = match state {
                State::Consume(set, next) => {
                    // One thread may wait out a character while another arrives in its state.
                    let may_wait = pattern.haystack == Haystack::Bytes && set.unit() == Unit::Char;
                    threads += 1 + usize::from(may_wait);
                    Instruction::Consume { set: sets.offset(set), next: next.0 }
                }
                State::Split(ways) => split(ways, &mut code),
                State::Assert(look, next) => {
                    let set = sets.offset(&look.set);
                    Instruction::Assert { assertion: look.assertion, set, next: next.0 }
                }
                State::Open(group, next) => Instruction::Save { slot: 2 * group.0, next: next.0 },
                State::Close(group, next) => {
                    Instruction::Save { slot: 2 * group.0 + 1, next: next.0 }
                }
                State::Match(_) => Instruction::Match,
                State::Irregular(_) => Instruction::Fail,
            };
        }
        let stacked = code.iter().filter(|instruction| {
            matches!(instruction, Instruction::Split { .. } | Instruction::Save { .. })
        });
        Self::new(pattern, &code, nfa.start.0, threads, stacked.count())
    }

    /// The runtime's view of this.
    pub fn to_runtime<'a>(&'a self, sets: &'a [u8]) -> runtime::Program<'a> {
        let Self { ref code, start, threads, depth, slots, utf8, longest } = *self;
        runtime::Program { code, sets, start, threads, depth, slots, utf8, longest }
    }
}

/// The head of a chain of two-way choices among `ways`. The rest is added to `code`.
fn split(ways: &[StateId], code: &mut Vec<Instruction>) -> Instruction {
    let [first, middle @ .., last] = ways else {
        let both = |only: &StateId| Instruction::Split { first: only.0, second: only.0, depth: 0 };
        return ways.first().map_or(Instruction::Fail, both);
    };
    let second = middle.iter().rfold(last.0, |second, first| {
        code.push(Instruction::Split { first: first.0, second, depth: 0 });
        code.len() as u32 - 1
    });
    Instruction::Split { first: first.0, second, depth: 0 }
}
