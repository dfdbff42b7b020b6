//! The engine of one pattern, as a constant expression.

use super::literal::{bytes, list, option};
use super::{Expansion, backtracking, dfa};
use crate::alphabet::Classifier;
use crate::alphabet::char_map::Shared;
use crate::control::Control;
use crate::memory::MemoryAutomaton;
use crate::plan::{Engine, MemoryPlan, MinimalDfa, Plan, RegularPlan, Shape};
use crate::prefilter::Prefilter;
use crate::program::{MapTable, Program};

/// Collects the items that engines refer to. Each engine's names end in a `suffix` of its own.
#[derive(Debug, Default)]
pub struct Writer {
    code: String,
    statics: String,
}

impl Writer {
    /// The block that has all items so far and then `value`.
    pub fn finish(self, value: &str, needs_alloc: Option<String>) -> Expansion {
        Expansion { code: self.code, data: self.statics + value, needs_alloc }
    }

    /// A reference to what searches as `plan` says.
    pub fn engine(&mut self, plan: &Plan, suffix: &str) -> String {
        if plan.needs_wide_usize() {
            self.statics += "const _: () = runtime::require_wide_usize();";
        }
        let engine = match &plan.engine {
            Engine::Literal(literal) => format!("&runtime::Literal({})", bytes(literal)),
            Engine::Memory(memory) => self.memory_search(plan, memory, suffix),
            Engine::Regular(regular) => match &regular.dfa {
                Some(dfa) if regular.has_own_entry => self.anchored(dfa, suffix),
                Some(dfa) => self.dfa_search(regular, dfa, &prefilter(&plan.prefilter), suffix),
                None => self.interpreter(plan, regular, suffix),
            },
        };
        if plan.drops_final_newline {
            format!("&runtime::WithoutFinalNewline({engine})")
        } else {
            engine
        }
    }

    fn memory_search(&mut self, plan: &Plan, memory: &MemoryPlan, suffix: &str) -> String {
        let code = memory.control.as_ref().map(|control| (&memory.memory, control));
        let bytecode = self.bytecode(plan, (&memory.program, memory.first_allowance), code, suffix);
        let ranking = option(memory.ranking.as_ref().map(|it| format!("&{}", program(it))));
        format!("&runtime::memory::MemorySearch {{ bytecode: {bytecode}, ranking: {ranking} }}")
    }

    fn anchored(&mut self, dfa: &MinimalDfa, suffix: &str) -> String {
        self.code += &dfa::anchored(dfa, &format!("Generated{suffix}"));
        let wide = wide(&dfa.classifier);
        format!("&runtime::Anchored::<generated::Generated{suffix}>::new({wide})")
    }

    fn interpreter(&mut self, plan: &Plan, regular: &RegularPlan, suffix: &str) -> String {
        let own = regular.program.as_ref().zip(regular.first_allowance);
        let own = own.expect("what has no DFA has a program");
        let code = regular.code.as_ref().map(|(memory, control)| (memory, control));
        let (bytecode, posix) = (self.bytecode(plan, own, code, suffix), option(posix(regular)));
        format!("&runtime::Interpreter {{ bytecode: {bytecode}, posix: {posix} }}")
    }

    fn dfa_search(
        &mut self,
        plan: &RegularPlan,
        dfa: &MinimalDfa,
        prefilter: &str,
        suffix: &str,
    ) -> String {
        let attempts = match &dfa.shape {
            Shape::Direct(_) => {
                self.code +=
                    &format!("pub(super) {}", dfa::attempt(dfa, &format!("attempt{suffix}")));
                format!("Code(generated::attempt{suffix})")
            }
            Shape::Table(table) => {
                format!("Table(&{})", dfa::table(table, &dfa.classifier, "runtime::", bytes))
            }
        };
        let mut program = plan.program.as_ref().map(|it| format!("&{}", program(it)));
        // A program that is both the fallback and the finder of groups is written once.
        if plan.first_allowance.is_some() && plan.has_second_pass && plan.ranking.is_none() {
            let value = program.replace(format!("PROGRAM{suffix}")).unwrap_or_default();
            self.statics +=
                &format!("static PROGRAM{suffix}: &runtime::Program<'static> = {value};");
        }
        let fallback = program.as_ref().zip(plan.first_allowance);
        let fallback = option(
            fallback.map(|(program, first_allowance)| format!("({program}, {first_allowance})")),
        );
        let groups = option(posix(plan).or(program).filter(|_| plan.has_second_pass));
        let (wide, non_starters) = (wide(&dfa.classifier), dfa.non_starters);
        format!(
            "&runtime::DfaSearch {{ prefilter: {prefilter}, dfa: runtime::Dfa::{attempts}, \
             wide: {wide}, non_starters: {non_starters:#b}, \
             fallback: {fallback}, groups: {groups} }}"
        )
    }

    fn bytecode(
        &mut self,
        plan: &Plan,
        (own, first_allowance): (&Program, u32),
        code: Option<(&MemoryAutomaton, &Control)>,
        suffix: &str,
    ) -> String {
        let code = option(code.map(|code| {
            self.code += &format!(
                "pub(super) {}",
                backtracking::search(code, own, &plan.prefilter, &format!("search{suffix}"))
            );
            format!("generated::search{suffix}")
        }));
        let (prefilter, program) = (prefilter(&plan.prefilter), program(own));
        format!(
            "runtime::Bytecode {{ prefilter: {prefilter}, program: {program}, \
             code: {code}, first_allowance: {first_allowance} }}"
        )
    }
}

/// An expression of type `Prefilter`.
pub fn prefilter(prefilter: &Prefilter) -> String {
    let scans = list(
        prefilter.factors.iter().map(|factor| format!("runtime::scans::{}", factor.scan_name())),
        ", ",
    );
    format!("runtime::Prefilter {{ table: {}, scans: &[{scans}] }}", bytes(&prefilter.encode()))
}

fn posix(plan: &RegularPlan) -> Option<String> {
    plan.ranking.as_ref().map(|ranking| format!("&runtime::Posix({})", program(ranking)))
}

/// An expression of type `Program`.
pub fn program(program: &Program) -> String {
    let maps = program.maps.iter().map(|map| match map {
        MapTable::Shared(map) => format!("runtime::{}", shared_map(*map)),
        MapTable::Own(map) => format!("runtime::CharMap({})", bytes(map)),
    });
    let (code, tables, maps) = (bytes(&program.code), bytes(&program.tables), list(maps, ", "));
    format!("runtime::Program {{ code: {code}, tables: {tables}, maps: &[{maps}] }}")
}

fn wide(classifier: &Classifier) -> String {
    wide_in(classifier, "runtime::", bytes)
}

/// An expression of type `&Wide`, where the prelude's names begin with `path`.
pub fn wide_in(classifier: &Classifier, path: &str, literal: fn(&[u8]) -> String) -> String {
    let Some(maps) = &classifier.maps else { return format!("{path}Wide::NONE") };
    let (shared, own, symbols) =
        (shared_map(maps.shared), literal(&maps.own), bytes(&classifier.symbols));
    format!("&{path}Wide::new({path}{shared}, {path}CharMap({own}), {symbols})")
}

fn shared_map(map: Shared) -> &'static str {
    match map {
        Shared::None => "CharMap::ZERO",
        Shared::Digits => "unicode::DIGITS",
        Shared::Perl => "unicode::PERL",
    }
}
