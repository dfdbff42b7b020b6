//! Runs a plan on the runtime's table engines, with no code generated.

use static_regex_runtime::engine::simulation::Groups as FillGroups;
use static_regex_runtime::engine::{self as runtime, Attempt, Span, UNSET, Words};

use super::{DfaPlan, Engine, Fallback, Groups, Plan};
use crate::layout::Field;

impl Plan {
    /// Calls `search` with an engine that follows this plan from tables.
    pub fn interpret<T>(&self, search: impl FnOnce(&dyn runtime::Engine) -> T) -> T {
        let search = |engine: &dyn runtime::Engine| match self.drops_final_newline {
            true => search(&runtime::WithoutFinalNewline(engine)),
            false => search(engine),
        };
        let starts = self.starts.to_runtime();
        match &self.engine {
            Engine::Literal(bytes) => search(&runtime::Literal(bytes)),
            Engine::Dfa(dfa) => self.interpret_dfa(dfa, search),
            Engine::Simulation(simulation) => search(&simulation.to_runtime(starts)),
            Engine::Memory(memory) => search(&memory.to_runtime(starts)),
        }
    }

    fn interpret_dfa<T>(
        &self,
        plan: &DfaPlan,
        search: impl FnOnce(&dyn runtime::Engine) -> T,
    ) -> T {
        let starts = self.starts.to_runtime();
        let simulation = plan.simulation.as_ref().map(|simulation| simulation.to_runtime(starts));
        plan.classifier.with_runtime(|classifier| {
            let fill = |text: &[u8], span: Span, slots: &mut [usize]| {
                simulation.iter().for_each(|simulation| simulation.fill(text, span, slots));
            };
            let tables =
                Tables { plan, starts, classifier, fill, is_eager: self.always_falls_back };
            match (&plan.fallback, &simulation) {
                (Fallback::Sweep { forward, backward }, _) => {
                    let sweep = runtime::Sweep {
                        forward: forward.to_runtime(classifier),
                        backward: backward.to_runtime(classifier),
                        last_idle: forward.last_start,
                        min_len: starts.min_len,
                        utf8: starts.utf8,
                    };
                    search(&runtime::Searcher(Interpreter(tables, sweep)))
                }
                (Fallback::Simulated, Some(simulation)) => {
                    search(&runtime::Searcher(Interpreter(tables, runtime::Simulated(simulation))))
                }
                _ => search(&runtime::Searcher(Interpreter(tables, runtime::Bounded))),
            }
        })
    }
}

struct Tables<'a, Fill> {
    plan: &'a DfaPlan,
    starts: runtime::Starts<'a>,
    classifier: &'a runtime::Classifier<'a>,
    fill: Fill,
    is_eager: bool,
}

struct Interpreter<'a, Fill, F>(Tables<'a, Fill>, F);

impl<Fill, F> runtime::Automaton for Interpreter<'_, Fill, F>
where
    Fill: Fn(&[u8], Span, &mut [usize]) + Sync + std::panic::RefUnwindSafe,
    F: runtime::Fallback + Sync + std::panic::RefUnwindSafe,
{
    fn starts(&self) -> &runtime::Starts<'_> {
        &self.0.starts
    }

    fn fallback(&self) -> &impl runtime::Fallback {
        &self.1
    }

    fn always_falls_back(&self) -> bool {
        self.0.is_eager
    }

    fn attempt<const EARLIEST: bool>(&self, text: &[u8], start: usize) -> Attempt {
        self.0.plan.table.to_runtime(self.0.classifier).attempt::<EARLIEST>(text, start)
    }

    fn field(&self) -> Option<runtime::Field<'_>> {
        self.0.plan.field.as_ref().map(Field::to_runtime)
    }

    fn is_tagged(&self) -> bool {
        matches!(self.0.plan.groups, Groups::Tagged(_))
    }

    fn record(&self, text: &[u8], start: usize, stop: usize, slots: &mut [usize]) -> Attempt {
        let Groups::Tagged(recorder) = &self.0.plan.groups else {
            return self.attempt::<false>(text, start);
        };
        let table = runtime::TaggedTable {
            table: recorder.table.to_runtime(self.0.classifier),
            actions: &recorder.programs.actions,
            programs: Words(&recorder.programs.words),
        };
        table.record(text, (start, stop), &mut vec![UNSET; recorder.programs.registers], slots)
    }

    fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]) {
        if let Groups::Simulated = self.0.plan.groups {
            (self.0.fill)(text, span, slots);
        }
    }
}
