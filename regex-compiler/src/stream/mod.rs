//! Plans the search of a text of which more may follow: partial matching.
//!
//! An attempt *runs out* if it needs a byte that has not come, as `abc` does on `ab`. Only those that
//! start near the end of the text can. The runtime learns how near from the pattern's [`Reach`], leaves
//! all earlier starts to the ordinary engine, and makes the other attempts with a program that notices
//! when it runs out.

mod context;
mod emit;
mod head;
mod reach;

use static_regex_format::bytecode::Flag;

pub use reach::Reach;

use crate::automaton::Form;
use crate::language::{Expression, Refusal};
use crate::plan::{Engine, Plan, first_allowance, without_groups};
use crate::prefilter::Prefilter;
use crate::program::Program;
use crate::tree::Pattern;
use crate::tuning::Switch;
use crate::{Error, Options};

/// How a pattern is searched for in partial input.
#[derive(Debug)]
pub struct StreamPlan {
    /// The search of a whole text.
    pub whole: Plan,
    /// The automaton of the attempts that may run out.
    pub program: Program,
    /// The steps that they may waste before the fallback has its first turn.
    pub first_allowance: u32,
    /// Where they can start. Unlike the prefilter of `whole`, it allows for a match that is cut short.
    pub beginnings: Prefilter,
    /// What an attempt can read.
    pub reach: Reach,
    /// What comes before the first gap, such as `.*`, if the pattern has one and is not anchored.
    pub head: Option<Head>,
    /// How many bytes before its start an attempt can look at.
    pub context_len: usize,
}

/// What every match begins with, such as the `<!--` of `(?s)<!--.*?-->`.
#[derive(Debug)]
pub struct Head {
    /// Where it can start, if the text has all of it.
    pub prefilter: Prefilter,
    /// What it can read.
    pub reach: Reach,
}

impl StreamPlan {
    /// Builds the automata that suit `pattern`.
    pub fn choose(pattern: &Pattern, options: &Options) -> Result<Self, Error> {
        let context_len = context::len(pattern)?;
        Self::of_whole(Plan::choose(pattern, options)?, context_len, options)
    }

    /// Builds the automata that search for `expression`, whose operands index `patterns`.
    pub fn of_expression(
        expression: &Expression,
        patterns: &[Pattern],
        options: &Options,
    ) -> Result<Self, Refusal> {
        // An operand's anchors see the ends of the match, so none needs context.
        Self::of_whole(Plan::of_language(expression, patterns, options, true)?, 0, options)
            .map_err(|error| Refusal { operand: None, error })
    }

    /// Adds what partial matching needs to the plan for a `whole` text.
    fn of_whole(whole: Plan, context_len: usize, options: &Options) -> Result<Self, Error> {
        let (pattern, reach) = (&whole.pattern, Reach::of(&whole.pattern));
        let (program, first_allowance) = match &whole.engine {
            Engine::Memory(plan) => (plan.program.clone(), plan.first_allowance),
            _ => {
                let program = regular_program(&whole, options)?;
                let backtracks = program.has(Flag::Backtracks);
                let first_allowance =
                    if backtracks { first_allowance(&program, options.tuning) } else { 0 };
                (program, first_allowance)
            }
        };
        let head = (reach.has_gap() && !whole.prefilter.anchored).then(|| {
            let head = without_groups(head::of(&pattern.root), pattern.haystack);
            // After a failed attempt, a search for `\w+=` skips the rest of the word. That is unsound for
            // a head, since the attempt may have failed beyond it.
            let prefilter = Prefilter { skipped_runs: None, ..Prefilter::of(&head, options) };
            Head { prefilter, reach: Reach::of(&head) }
        });
        let beginnings = Prefilter::of_beginnings(pattern, options);
        Ok(Self { whole, program, first_allowance, beginnings, reach, head, context_len })
    }
}

/// The program of a regular plan: the plan's own if that will do, which takes no more room in a binary.
fn regular_program(whole: &Plan, options: &Options) -> Result<Program, Error> {
    if whole.drops_final_newline {
        // A lookahead at the next byte would take the final newline as proof that `$` cannot hold.
        let unguarded =
            Options { tuning: options.tuning.with(Switch::NoLookahead), ..options.clone() };
        let mut program = Program::of_regular(&whole.pattern, Form::Searching, &unguarded)?;
        program.set(Flag::FinalNewline);
        return Ok(program);
    }
    let own = if let Engine::Regular(plan) = &whole.engine { plan.program.clone() } else { None };
    own.map_or_else(|| Program::of_regular(&whole.pattern, Form::Searching, options), Ok)
}
