//! Memory automata: NFAs whose edges can also define and recall variables, look around and call.
//!
//! A *configuration* is a state, an offset and the values of the live variables. A search that
//! visits each at most once is polynomial, and the exponent depends on how many variables are live
//! together, not on how many there are: `(a*)\1(b*)\2(c*)\3` needs one memory, as `(a*)\1` does.

mod automaton;
mod build;
mod cost;
pub mod flow;
mod folding;
mod liveness;
mod memories;
mod tables;

#[cfg(feature = "interpret")]
use static_regex_runtime::engine as runtime;

pub use automaton::{Automaton, RegularPart, Run, Scope, Target, Variable};
pub use cost::{Degree, WorstCase};
pub use liveness::{Liveness, Use};
pub use memories::Memories;
pub use tables::Tables;

use flow::Flow;

use crate::tree::{Kind, Node, Pattern};
use crate::tuning::Switch;
use crate::{Error, Options};

/// How a pattern that is not regular is searched.
#[derive(Debug)]
pub struct MemoryPlan {
    /// The states and the variables.
    pub automaton: Automaton,
    /// The variables that matter at each state.
    pub liveness: Liveness,
    /// Where the variables are kept.
    pub memories: Memories,
    /// Whether configurations are remembered at each state.
    pub joins: Vec<bool>,
    /// What a search may cost.
    pub worst_case: WorstCase,
    /// The automaton as the memoising search reads it.
    pub tables: Tables,
    /// The plan of its code, unless it runs from the tables alone.
    pub flow: Option<Flow>,
}

impl MemoryPlan {
    /// Builds the automaton.
    pub fn new(pattern: &Pattern, options: &Options) -> Result<Self, Error> {
        let automaton = build::automaton(pattern, options.tuning)?;
        let liveness = Liveness::of(&automaton).ok_or_else(|| too_many_variables(pattern))?;
        let share = !options.tuning.has(Switch::NoSharedMemories);
        let memories = Memories::allocate(&automaton, &liveness, share);
        let joins = cost::joins(&automaton);
        let worst_case = WorstCase::of(&automaton, &liveness, &joins);
        if options.require_linear && worst_case.time > Degree(1) {
            return Err(not_linear(pattern, worst_case));
        }
        let tables = Tables::of(pattern, &automaton, &liveness, &memories, &joins);
        let flow = Flow::of(pattern, &automaton, &liveness, options.tuning);
        Ok(Self { flow, automaton, liveness, memories, joins, worst_case, tables })
    }

    /// An engine that runs this from tables.
    #[cfg(feature = "interpret")]
    pub fn to_runtime<'a>(&'a self, starts: runtime::Starts<'a>) -> impl runtime::Engine + 'a {
        use runtime::memory::{Automaton, TablesOnly};
        Automaton { starts, program: self.tables.program(), direct: TablesOnly }
    }
}

fn too_many_variables(pattern: &Pattern) -> Error {
    let message = "too many groups are referred to across too much of this pattern";
    Error::new(pattern.root.span, message, "refer to fewer groups, or split the pattern")
}

fn not_linear(pattern: &Pattern, worst_case: WorstCase) -> Error {
    let first = |test: fn(&Kind) -> bool| pattern.root.descendants().find(|node| test(&node.kind));
    let culprit: &Node = first(|kind| matches!(kind, Kind::Backref(_)))
        .or_else(|| first(|kind| matches!(kind, Kind::Call(_))))
        .or_else(|| pattern.root.first_irregular())
        .unwrap_or(&pattern.root);
    let name = culprit.kind.irregular_name().unwrap_or("this pattern");
    let message = format!("{name} may make the search take {} steps", worst_case.time);
    let help = "rewrite it, or drop `require_linear` and cap the search with `Limits`";
    Error::new(culprit.span, message, help)
}
