//! The frame of the search function, and the jumps within it.
//!
//! A state that several edges lead to starts a *block*. The blocks nest, the first innermost, and
//! the code of each follows its closing brace, so a jump forwards is a `break`:
//!
//! ```text
//! 'dispatch: loop {
//!     'fail: {
//!         'state7: { 'state3: { match label { … } } /* state 3 */ } /* state 7 */
//!     }
//!     [label] = stack.pop_all();
//! }
//! ```
//!
//! Only a return, a frame from the stack and a jump back into another block go through the `match`.

use static_regex_format::bytecode::Header;

use super::names;
use super::sets::Sets;
use crate::automaton::Automaton;
use crate::control::{Control, Local};
use crate::emit::literal::{list, mentions};
use crate::hash::Map;
use crate::memory::{Liveness, MemoryAutomaton};
use crate::nfa::StateId;
use crate::prefilter::Prefilter;
use crate::program::Program;

/// The most states that are written out in place under one choice. A copy spares a frame on the
/// stack, and costs build time.
const MAX_COPIED: usize = 40;
/// The most under all choices together.
const MAX_COPIED_IN_ALL: usize = 160;

/// Counts a step against the budget, and returns from the search if that is spent.
pub const PAY: &str = "budget.step(at)?;";

/// Where the code of a path goes when it ends.
#[derive(Clone)]
pub struct Exits {
    /// The block to leave on failure.
    pub fail: String,
    /// The block to leave on a commit, if the innermost `Try` is written out in place.
    pub commit: Option<String>,
    /// Whether the path is written out in place, under a choice that is not on the stack.
    pub in_place: bool,
}

/// Writes the code of one automaton.
pub struct Emitter<'a> {
    pub program: &'a Program,
    pub liveness: &'a Liveness,
    pub automaton: &'a Automaton,
    pub control: &'a Control,
    pub sets: Sets<'a>,
    /// The arms of the `match`, by label.
    arms: Vec<String>,
    /// The label that leads straight to a block.
    labels: Map<StateId, usize>,
    /// The blocks that are jumped to and not yet written.
    unwritten: Vec<StateId>,
    /// The block that is being written, and whether it jumps to its own start.
    block: (StateId, bool),
    /// How many fresh names have been made.
    names: usize,
    /// How many states have been written out in place.
    copied: usize,
    pub uses_stack: bool,
    /// Whether some jump goes back through the `match`.
    jumps_back: bool,
}

/// `code` in a block that `label` leaves. A `break` at its very end is left out, and so is a block
/// that has no other.
pub fn block(label: &str, code: &str) -> String {
    let code = code.trim_end().strip_suffix(&format!("break {label};")).unwrap_or(code);
    if mentions(code, label) { format!("{label}: {{ {code} }}") } else { code.into() }
}

/// A function called `name`, as the runtime's `code::Attempts`.
pub fn search(
    (memory, control): (&MemoryAutomaton, &Control),
    program: &Program,
    prefilter: &Prefilter,
    name: &str,
) -> String {
    let automaton = &memory.automaton;
    let mut emitter = Emitter {
        program,
        liveness: &memory.liveness,
        automaton,
        control,
        sets: Sets::new(program, control),
        arms: Vec::new(),
        labels: Map::default(),
        unwritten: Vec::new(),
        block: (automaton.nfa.start, false),
        names: 0,
        copied: 0,
        uses_stack: false,
        jumps_back: false,
    };
    emitter.label_of(automaton.nfa.start);
    let (attempt, can_fail) = emitter.attempt();
    let body = emitter.attempts(&attempt, can_fail, prefilter);
    let declarations = [
        ("program", "let program = &bytecode.program;"),
        ("stack", "let mut stack = code::Stack::new();"),
        ("tail", "let tail = Tail::of(text);"),
        ("wants_groups", "let wants_groups = goal.wants_groups();"),
    ];
    let used: String = declarations
        .iter()
        .filter(|(name, _)| mentions(&body, name))
        .map(|(_, code)| *code)
        .collect();
    format!(
        "fn {name}(bytecode: &Bytecode<'_>, text: &[u8], undecided: &mut usize, \
         scratch: &mut Scratch, goal: &mut Goal<'_>) -> Ended {{ \
         {} let Scratch {{ candidates, budget, .. }} = scratch; {used} {body} Ok(UNSET) }}",
        emitter.sets.constants
    )
}

impl Emitter<'_> {
    /// Makes the `attempt` at each offset that `prefilter` leaves.
    fn attempts(&self, attempt: &str, can_fail: bool, prefilter: &Prefilter) -> String {
        let locals = self.control.locals.all.iter();
        let locals = locals.filter(|&&local| mentions(attempt, &names::name(local)));
        let locals: String = locals.map(|&local| self.declare(local)).collect();
        let skips = self.control.leading_run.is_some();
        let attempt = format!(
            "let mut at = start; {PAY} {} {locals} {attempt}",
            if skips { "from = start + 1;" } else { "" }
        );
        if prefilter.anchored && !prefilter.is_pinned && !skips {
            return format!("if *undecided == 0 {{ let start = 0; {attempt} }}");
        }
        let move_on = if can_fail && !skips {
            "from = bytecode.prefilter.after_failure(text, start, candidates);"
        } else {
            ""
        };
        format!(
            "let mut from = *undecided; \
             while let Some(start) = bytecode.prefilter.next(text, from, candidates) {{ \
             *undecided = start; {attempt} {move_on} }}"
        )
    }

    fn declare(&self, local: Local) -> String {
        let name = names::name(local);
        match local {
            Local::Groups => {
                format!("let mut {name} = [UNSET; {}];", Header::Slots.of(&self.program.code) - 2)
            }
            Local::Keep => format!("let mut {name} = start;"),
            Local::Start(_) => format!("let mut {name} = UNSET;"),
            _ => format!("let mut {name}: usize = 0;"),
        }
    }

    /// Code that returns the match at `start`, and whether it can fall through instead.
    fn attempt(&mut self) -> (String, bool) {
        let mut blocks: Vec<(StateId, String)> = Vec::new();
        let ranks = &self.control.rank;
        let rank = |state: &StateId| ranks[state.index()];
        while let Some(state) = self.unwritten.iter().copied().min_by_key(rank) {
            self.unwritten.retain(|&other| other != state);
            if let Err(place) = blocks.binary_search_by_key(&rank(&state), |block| rank(&block.0)) {
                blocks.insert(place, (state, self.write_block(state)));
            }
        }
        let dispatches = self.uses_stack || self.jumps_back;
        let arms = self.arms.iter().enumerate().skip(1);
        let arms = list(arms.map(|(label, arm)| format!("{label} => {{ {arm} }}")), " ");
        let entry =
            dispatches.then(|| format!("match label {{ {arms} _ => {{ {} }} }}", self.arms[0]));
        let nest = blocks.into_iter().fold(entry, |inner, (state, code)| match inner {
            Some(inner) => Some(block(&format!("'state{}", state.0), &inner) + &code),
            None => Some(code),
        });
        let nest = nest.unwrap_or_default();
        let can_fail = mentions(&nest, "'fail");
        let code = match (can_fail, self.uses_stack) {
            (false, _) => nest,
            (true, true) => format!(
                "{} if stack.height == 0 {{ break; }} {PAY} [label] = stack.pop_all();",
                block("'fail", &nest)
            ),
            (true, false) if dispatches => block("'fail", &nest) + "break;",
            (true, false) => block("'fail", &nest),
        };
        if dispatches {
            return (format!("let mut label: usize = 0; 'dispatch: loop {{ {code} }}"), can_fail);
        }
        (code, can_fail)
    }

    fn write_block(&mut self, state: StateId) -> String {
        self.block = (state, false);
        let code = self.path(state, &Exits { fail: "'fail".into(), commit: None, in_place: false });
        if self.block.1 { format!("'again: loop {{ {code} }}") } else { code }
    }

    /// Code that goes to the block of `state`.
    pub fn jump(&mut self, state: StateId) -> String {
        let rank = &self.control.rank;
        if state == self.block.0 {
            self.block.1 = true;
            format!("{PAY} continue 'again;")
        } else if rank[state.index()] > rank[self.block.0.index()] {
            self.enter(state)
        } else {
            self.jumps_back = true;
            format!("{PAY} label = {}; continue 'dispatch;", self.label_of(state))
        }
    }

    /// Code that goes to the block of `state` from inside it, as from an arm.
    pub fn enter(&mut self, state: StateId) -> String {
        self.unwritten.push(state);
        format!("break 'state{};", state.0)
    }

    fn label_of(&mut self, state: StateId) -> usize {
        if !self.labels.contains_key(&state) {
            let enter = self.enter(state);
            let label = self.arm(|_| enter);
            self.labels.insert(state, label);
        }
        self.labels[&state]
    }

    /// Adds an arm to the `match`. Its code may depend on its label.
    pub fn arm(&mut self, code: impl FnOnce(usize) -> String) -> usize {
        self.arms.push(code(self.arms.len()));
        self.arms.len() - 1
    }

    /// A name that nothing else has.
    pub fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// Whether all that follows `state` is to be written out in place.
    pub fn writes_in_place(&mut self, state: StateId, exits: &Exits) -> bool {
        let size = self.control.closed_size[state.index()];
        let fits = |&size: &usize| size <= MAX_COPIED && self.copied + size <= MAX_COPIED_IN_ALL;
        exits.in_place || size.filter(fits).inspect(|size| self.copied += size).is_some()
    }
}
