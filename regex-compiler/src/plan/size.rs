//! What a plan adds to a program, besides the runtime that all patterns share.

use super::{Engine, MinimalDfa, Plan, Shape};
use crate::alphabet::char_map::Shared;
use crate::control::Control;
use crate::program::{MapTable, Program};

/// The machine code of one arm of a DFA and of one state of a memory automaton, on x86-64.
const BYTES_PER_ARM: usize = 45;
const BYTES_PER_STATE: usize = 130;
/// The `Regex` and its engine, with their relocations.
const BYTES_OF_HANDLES: usize = 400;

/// The bytes of one pattern.
#[derive(Clone, Debug, Default)]
pub struct Size {
    /// Those of its tables, exactly.
    pub tables: usize,
    /// A guess at the rest.
    pub code: usize,
    /// The Unicode tables that it shares with other patterns.
    pub shared: Vec<Shared>,
}

impl Plan {
    /// What it adds to a program.
    pub fn size(&self) -> Size {
        let mut size = Size {
            tables: self.prefilter.encode().len(),
            code: BYTES_OF_HANDLES,
            shared: Vec::new(),
        };
        match &self.engine {
            Engine::Literal(bytes) => size.tables = bytes.len(),
            Engine::Regular(plan) => {
                size.add_code(plan.code.as_ref().map(|(_, control)| control));
                plan.dfa.iter().for_each(|dfa| size.add_dfa(dfa));
                plan.programs().for_each(|program| size.add_program(program));
            }
            Engine::Memory(plan) => {
                size.add_code(plan.control.as_ref());
                plan.ranking.iter().for_each(|program| size.add_program(program));
                size.add_program(&plan.program);
            }
        }
        size
    }
}

impl Size {
    fn add_code(&mut self, control: Option<&Control>) {
        self.code += control.map_or(0, |control| BYTES_PER_STATE * control.rank.len());
    }

    fn add_dfa(&mut self, dfa: &MinimalDfa) {
        self.tables += dfa.classifier.size()
            + dfa
                .branch_free
                .as_ref()
                .map_or(0, |branch_free| branch_free.columns.len() + branch_free.cells.len());
        match &dfa.shape {
            Shape::Direct(direct) => self.code += BYTES_PER_ARM * direct.size(&dfa.dfa),
            Shape::Table(table) => self.tables += table.size(),
        }
        dfa.classifier.maps.iter().for_each(|maps| self.share(maps.shared));
    }

    fn add_program(&mut self, program: &Program) {
        self.tables += program.size();
        for map in &program.maps {
            if let MapTable::Shared(shared) = map {
                self.share(*shared);
            }
        }
    }

    fn share(&mut self, map: Shared) {
        if map != Shared::None && !self.shared.contains(&map) {
            self.shared.push(map);
        }
    }
}
