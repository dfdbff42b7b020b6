//! Runs a simulation from its tables, with no generated code.

use static_regex_runtime::engine::simulation::parallel::{BitParallel, Bundles, Positions, Tables};
use static_regex_runtime::engine::simulation::{Groups, Simulator};
use static_regex_runtime::engine::{Cap, Engine, Exceeded, Scratch, Span, Starts};

use super::Simulation;
use super::parallel::{Bundle, MOST_WORDS, Targets};

impl Simulation {
    /// An engine that runs this from tables.
    pub fn to_runtime<'a>(&'a self, starts: Starts<'a>) -> impl Engine + Groups + 'a {
        let threads = Simulator { starts, program: self.threads(), posix: self.posix() };
        let Some(parallel) = &self.parallel else { return Boxed(Box::new(threads)) };
        let positions = Listed { threads, tables: parallel.tables(), bundles: &parallel.bundles };
        // Sets may be wider than they need be, so a few widths serve every pattern.
        Boxed(match parallel.words() {
            1 => Box::new(BitParallel::<_, 1>(positions)),
            2..=4 => Box::new(BitParallel::<_, 4>(positions)),
            _ => Box::new(BitParallel::<_, MOST_WORDS>(positions)),
        })
    }
}

struct Listed<'a> {
    threads: Simulator<'a>,
    tables: Tables<'a>,
    bundles: &'a [Bundle],
}

impl<const W: usize> Positions<W> for Listed<'_> {
    fn threads(&self) -> &Simulator<'_> {
        &self.threads
    }

    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    fn edges(&self, bundles: &mut impl Bundles<W>) {
        let widen = |words: &[u64]| {
            let mut wide = [0; W];
            wide[..words.len()].copy_from_slice(words);
            wide
        };
        for Bundle { contexts, sources, targets } in self.bundles {
            match targets {
                Targets::Shifted(distance) => bundles.shift(*contexts, widen(sources), *distance),
                Targets::All(targets) => bundles.fan(*contexts, widen(sources), widen(targets)),
            }
        }
    }
}

trait EngineWithGroups: Engine + Groups {}

impl<T: Engine + Groups> EngineWithGroups for T {}

struct Boxed<'a>(Box<dyn EngineWithGroups + 'a>);

impl Engine for Boxed<'_> {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.0.is_match(text, at)
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        self.0.shortest(text, at)
    }

    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Option<Span> {
        self.0.find(text, at, scratch)
    }

    fn captures(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Option<Span> {
        self.0.captures(text, at, scratch, slots)
    }

    fn capped(
        &self,
        text: &[u8],
        cap: Cap,
        slots: Option<&mut [usize]>,
    ) -> Result<Option<Span>, Exceeded> {
        self.0.capped(text, cap, slots)
    }
}

impl Groups for Boxed<'_> {
    fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]) {
        self.0.fill(text, span, slots);
    }
}
