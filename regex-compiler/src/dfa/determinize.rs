//! The Rabin-Scott subset construction, with subsets ordered by priority.

use std::mem;

use super::closure::{Closure, MatchKind, Subset, Thread};
use super::context::{Context, Contexts};
use super::registers::Registers;
use super::{Accept, Action, ActionId, Dfa, Move, StateId, Tags, Transition};
use crate::alphabet::{Alphabet, Symbol};
use crate::hash::Interner;
use crate::nfa::{Nfa, State};

/// When to give up.
#[derive(Clone, Copy, Debug)]
pub struct DfaBudget {
    /// The most states.
    pub states: usize,
    /// The most steps, each of which takes roughly the time of one NFA state's visit.
    pub work: usize,
}

impl DfaBudget {
    /// The steps that a state is allowed for its closure and its subsets, besides those for its
    /// row.
    pub const WORK_PER_STATE: usize = 80;

    /// The budget for so many `states` of the usual cost, each with so many `columns`.
    pub fn for_states(states: usize, columns: usize) -> Self {
        Self { states, work: states * (Self::WORK_PER_STATE + 2 * columns) }
    }
}

/// The DFA to build.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// Which matches it reports.
    pub goal: MatchKind,
    /// What to record.
    pub tags: Option<&'a Tags>,
    /// When to give up.
    pub budget: DfaBudget,
}

impl Request<'_> {
    /// A DFA without tags.
    pub fn new(goal: MatchKind, budget: DfaBudget) -> Self {
        Self { goal, tags: None, budget }
    }
}

/// The DFA of `nfa`, unless it exceeds the budget. With tags and [`MatchKind::Longest`] the NFA must
/// also be unambiguous, since only then do POSIX's rules for groups have nothing to decide.
pub fn determinize(nfa: &Nfa, alphabet: &Alphabet, request: Request<'_>) -> Option<Dfa> {
    determinize_with_work(nfa, alphabet, request).0
}

/// Like [`determinize`], and also how many steps it has taken.
pub fn determinize_with_work(
    nfa: &Nfa,
    alphabet: &Alphabet,
    request: Request<'_>,
) -> (Option<Dfa>, usize) {
    let mut builder = Builder::new(nfa, alphabet, request);
    let starts = (0..=alphabet.edge()).map(|symbol| builder.start(symbol)).collect();
    let columns = alphabet.edge() + 1;
    let mut transitions = vec![Transition::FAIL; columns];
    while let Some(subset) = builder.subsets.values.get(transitions.len() / columns).cloned() {
        let first = transitions.len();
        transitions.resize(first + columns, Transition::FAIL);
        if builder.fill_row(&subset, &mut transitions[first..]).is_none() {
            return (None, builder.closure.work);
        }
    }
    let (registers, actions) = (builder.registers.count(), builder.actions.values);
    (Some(Dfa { columns, transitions, starts, registers, actions }), builder.closure.work)
}

/// What interning a subset costs, in steps.
const SUBSET_WORK: usize = 8;

struct Builder<'a> {
    nfa: &'a Nfa,
    request: Request<'a>,
    contexts: Contexts,
    closure: Closure<'a>,
    /// For each NFA state that reads, the symbols that it takes and the state that it goes to.
    reads: Vec<(&'a [Symbol], u32)>,
    subsets: Interner<Subset>,
    actions: Interner<Action>,
    registers: Registers,
    /// For each symbol, the indices of the closure's readers that take it.
    takers: Vec<Vec<u32>>,
    /// For each NFA state, the last kernel that it was put in.
    placed: Vec<usize>,
    kernels_made: usize,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, request: Request<'a>) -> Self {
        let reads = nfa.states.iter().map(|state| match state {
            State::Consume(set, next) => (alphabet.symbols(set), next.0),
            _ => (&[][..], 0),
        });
        let mut builder = Self {
            nfa,
            request,
            contexts: Contexts::new(nfa, alphabet),
            closure: Closure::new(nfa, request.goal, request.tags),
            reads: reads.collect(),
            subsets: Interner::default(),
            actions: Interner::default(),
            registers: Registers::new(request.tags.map_or(0, |tags| tags.count)),
            takers: vec![Vec::new(); alphabet.edge() + 1],
            placed: vec![0; nfa.states.len()],
            kernels_made: 0,
        };
        builder.subsets.intern(&Subset::default());
        builder.actions.intern(&Action::default());
        builder
    }

    fn must_be_unambiguous(&self) -> bool {
        self.request.tags.is_some() && self.request.goal != MatchKind::First
    }

    /// Fails once the DFA is to be given up. One row alone can be far over the budget.
    fn check_budget(&self) -> Option<()> {
        let is_over = self.subsets.values.len() > self.request.budget.states
            || self.closure.work > self.request.budget.work
            || self.must_be_unambiguous() && self.closure.is_ambiguous;
        (!is_over).then_some(())
    }

    fn start(&mut self, previous: Symbol) -> StateId {
        let versions = vec![0; self.request.tags.map_or(0, |tags| tags.count)];
        let subset = Subset { kernel: vec![self.nfa.start.0], versions, context: 0 };
        self.state(subset, self.contexts.of_symbol[previous])
    }

    /// The state of `subset`, reached by a symbol of `context`.
    fn state(&mut self, mut subset: Subset, context: Context) -> StateId {
        if subset.kernel.iter().any(|&state| self.contexts.looks_back[state as usize]) {
            subset.context = context;
        }
        self.closure.work += SUBSET_WORK + subset.kernel.len() + subset.versions.len();
        StateId(self.subsets.intern(&subset))
    }

    fn fill_row(&mut self, subset: &Subset, row: &mut [Transition]) -> Option<()> {
        for context in 0..self.contexts.count() {
            self.closure.compute(subset, &self.contexts, context);
            let only = self.closure.met_test.then_some(context);
            self.fill_columns(subset, row, only)?;
            if only.is_none() {
                break;
            }
        }
        Some(())
    }

    /// Fills the columns of `only` one context, or all, from the closure at hand.
    fn fill_columns(
        &mut self,
        subset: &Subset,
        row: &mut [Transition],
        only: Option<Context>,
    ) -> Option<()> {
        let mut takers = mem::take(&mut self.takers);
        for (index, reader) in (0..).zip(&self.closure.readers) {
            let symbols = self.reads[reader.state.0 as usize].0;
            self.closure.work += symbols.len() / 2;
            self.check_budget()?;
            symbols.iter().for_each(|&symbol| takers[symbol].push(index));
        }
        let accept = self.accept(subset);
        let action = ActionId(match &accept {
            None => 0,
            Some(_) => self.actions.intern(&Action { accept: accept.clone(), moves: Vec::new() }),
        });
        // Neighbouring symbols often have the same takers, and so the same transition.
        let (edge, mut last_made) = (row.len() - 1, None);
        for symbol in 0..=edge {
            let context = self.contexts.of_symbol[symbol];
            if only.is_some() && only != Some(context) {
                continue;
            }
            row[symbol] = match last_made {
                _ if symbol == edge || takers[symbol].is_empty() => {
                    Transition { next: StateId::DEAD, action }
                }
                Some((last, last_context))
                    if last_context == context && takers[last] == takers[symbol] =>
                {
                    row[last]
                }
                _ => {
                    last_made = Some((symbol, context));
                    let (next, moves) = self.step(subset, &takers[symbol], context);
                    self.check_budget()?;
                    let action = if moves.is_empty() {
                        action
                    } else {
                        ActionId(self.actions.intern(&Action { accept: accept.clone(), moves }))
                    };
                    Transition { next, action }
                }
            };
        }
        self.closure.work += row.len() / 4;
        takers.iter_mut().for_each(Vec::clear);
        self.takers = takers;
        self.check_budget()
    }

    fn accept(&mut self, subset: &Subset) -> Option<Accept> {
        Some(Accept { tags: self.registers.sources(self.closure.matched?, &subset.versions) })
    }

    /// The state after the readers at `takers` have read a symbol of `context`.
    fn step(&mut self, subset: &Subset, takers: &[u32], context: Context) -> (StateId, Vec<Move>) {
        self.kernels_made += 1;
        // A state that two threads reach stays in twice, so that the closure finds the ambiguity.
        let keeps_duplicates = self.must_be_unambiguous();
        let mut next = Subset::default();
        let mut threads: Vec<Thread> = Vec::with_capacity(takers.len());
        for &taker in takers {
            let thread = self.closure.readers[taker as usize];
            let target = self.reads[thread.state.0 as usize].1;
            let placed = mem::replace(&mut self.placed[target as usize], self.kernels_made);
            if placed == self.kernels_made && !keeps_duplicates {
                continue;
            }
            next.kernel.push(target);
            threads.push(thread);
        }
        let mut moves = Vec::new();
        if self.request.tags.is_some() {
            moves = self.registers.renumber(&threads, &subset.versions, &mut next.versions);
            // Putting the moves in order takes quadratic time.
            self.closure.work += moves.len().pow(2) / 2;
        } else if self.request.goal != MatchKind::First {
            next.kernel.sort_unstable();
        }
        (self.state(next, context), moves)
    }
}
