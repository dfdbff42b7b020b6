//! Runs a plan on the runtime's engines, with no code generated.
//!
//! A DFA runs as a table and a memory automaton as bytecode, whatever shape the macro would give
//! them.

use static_regex_format::CharMap;
use static_regex_runtime::engine::{self as runtime, GroupFinder};

use super::{Engine, MinimalDfa, Plan, RegularPlan, Shape};
use crate::Options;
use crate::automaton::Form;
use crate::layout::Table;
use crate::prefilter::Gate;
use crate::program::{MapTable, Program};
use crate::tree::Preference;

/// What is to be done with an engine.
type Search<'a, T> = &'a mut dyn FnMut(&dyn runtime::Engine) -> T;

impl Plan {
    /// Calls `search` with an engine that follows this plan from tables.
    pub fn interpret<T>(&self, search: impl FnOnce(&dyn runtime::Engine) -> T) -> T {
        let (mut search, Gate { shortest, longest, ref test }) = (Some(search), self.gate());
        let gate = runtime::Gate { shortest, longest: longest.unwrap_or(usize::MAX), test };
        let search: Search<'_, T> = &mut |engine| {
            let search = search.take().expect("one engine is made");
            let trimming = runtime::WithoutFinalNewline(engine);
            let engine = if self.drops_final_newline { &trimming } else { engine };
            if self.prefilter.is_pinned { search(engine) } else { search(&Gated(gate, engine)) }
        };
        let scans = vec![runtime::scans::any as runtime::Scan; self.prefilter.factors.len()];
        let prefilter = runtime::Prefilter { table: &self.prefilter.encode(), scans: &scans };
        match &self.engine {
            Engine::Literal(bytes) => search(&runtime::Literal(bytes)),
            Engine::Regular(plan) => self.interpret_regular(plan, prefilter, search),
            Engine::Memory(plan) => {
                let (maps, ranking_maps) = (maps(Some(&plan.program)), maps(plan.ranking.as_ref()));
                let ranking = plan.ranking.as_ref().map(|ranking| view(ranking, &ranking_maps));
                let (program, first_allowance) = (view(&plan.program, &maps), plan.first_allowance);
                let bytecode =
                    runtime::Bytecode { prefilter, program, code: None, first_allowance };
                search(&runtime::memory::MemorySearch { bytecode, ranking: ranking.as_ref() })
            }
        }
    }

    fn interpret_regular<T>(
        &self,
        plan: &RegularPlan,
        prefilter: runtime::Prefilter<'_>,
        search: Search<'_, T>,
    ) -> T {
        // A table has no tags, so a program finds the groups that code would.
        let is_longest = self.pattern.preference == Preference::Longest;
        let stand_in = plan.dfa.as_ref().and_then(|dfa| dfa.tags.as_ref()).map(|_| {
            let form = if is_longest { Form::Ranking } else { Form::Searching };
            Program::of_regular(&self.pattern, form, &Options::default())
                .expect("a pattern with a DFA is small")
        });
        let finder = stand_in.as_ref().or(plan.ranking.as_ref()).or(plan.program.as_ref());
        let (maps, finder_maps) = (maps(plan.program.as_ref()), maps(finder));
        let (program, finder) = (
            plan.program.as_ref().map(|it| view(it, &maps)),
            finder.map(|it| view(it, &finder_maps)),
        );
        let posix = finder.filter(|_| is_longest).map(runtime::Posix);
        let groups = posix
            .as_ref()
            .map(|it| it as &dyn GroupFinder)
            .or(finder.as_ref().map(|it| it as &dyn GroupFinder));
        let groups = groups.filter(|_| self.pattern.group_count() > 1);
        let Some(dfa) = &plan.dfa else {
            let (program, first_allowance) =
                program.zip(plan.first_allowance).expect("what has no DFA has a program");
            let bytecode = runtime::Bytecode { prefilter, program, code: None, first_allowance };
            return search(&runtime::Interpreter {
                bytecode,
                posix: groups.filter(|_| is_longest),
            });
        };
        with_table(dfa, |table, wide| {
            let fallback =
                program.as_ref().map(|it| it as &dyn runtime::Fallback).zip(plan.first_allowance);
            search(&runtime::DfaSearch {
                prefilter,
                dfa: runtime::Dfa::Table(table),
                wide,
                non_starters: dfa.non_starters,
                fallback,
                groups,
            })
        })
    }
}

fn with_table<T>(
    dfa: &MinimalDfa,
    task: impl FnOnce(&runtime::Table<'_>, &runtime::Wide<'_>) -> T,
) -> T {
    let Table { ref cells, scale, ref starts, first_skipping, spacing, ref skips } =
        match &dfa.shape {
            Shape::Table(table) => table.clone(),
            Shape::Direct(_) => Table::of(&dfa.dfa),
        };
    let classifier =
        runtime::Classifier { bytes: &dfa.classifier.bytes, edge: dfa.classifier.edge };
    let wide = dfa.classifier.maps.as_ref().map_or(*runtime::Wide::NONE, |maps| {
        runtime::Wide::new(maps.shared.map(), CharMap(&maps.own), &dfa.classifier.symbols)
    });
    task(
        &runtime::Table { classifier, cells, scale, starts, first_skipping, spacing, skips },
        &wide,
    )
}

fn maps(program: Option<&Program>) -> Vec<CharMap<'_>> {
    let maps = program.iter().flat_map(|program| &program.maps).map(|map| match map {
        MapTable::Shared(shared) => shared.map(),
        MapTable::Own(map) => CharMap(map),
    });
    maps.collect()
}

fn view<'a>(program: &'a Program, maps: &'a [CharMap<'a>]) -> runtime::Program<'a> {
    runtime::Program { code: &program.code, tables: &program.tables, maps }
}

/// An engine behind its gate, as the public API has it.
struct Gated<'a>(runtime::Gate<'a>, &'a dyn runtime::Engine);

impl runtime::Engine for Gated<'_> {
    fn search(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut runtime::Scratch,
        goal: runtime::Goal<'_>,
    ) -> Option<runtime::Span> {
        self.1.search(text, self.0.admit(text, at)?, scratch, goal)
    }

    fn find(&self, text: &[u8], at: usize, scratch: &mut runtime::Scratch) -> runtime::Span {
        self.0.admit(text, at).map_or(runtime::Span::NONE, |at| self.1.find(text, at, scratch))
    }

    fn search_once(&self, text: &[u8], at: usize, goal: runtime::Goal<'_>) -> runtime::Span {
        self.0.admit(text, at).map_or(runtime::Span::NONE, |at| self.1.search_once(text, at, goal))
    }

    fn counts(&self) -> runtime::Counts {
        self.1.counts()
    }
}
