//! Runs a simulation from its tables, with no generated code.

use static_regex_runtime::engine::simulation::parallel::{BitParallel, Bundles, Positions, Tables};
use static_regex_runtime::engine::simulation::{Groups, Simulator};
use static_regex_runtime::engine::{Cap, Classifier, Engine, Exceeded, Scratch, Span, Starts};

use super::Simulation;
use super::parallel::{Bundle, MOST_WORDS, Parallel, Targets};

impl Simulation {
    /// An engine that runs this from tables.
    pub fn to_runtime<'a>(&'a self, starts: Starts<'a>) -> impl Engine + Groups + 'a {
        let threads = Simulator { starts, program: self.threads(), posix: self.posix() };
        Interpreter { threads, parallel: self.parallel.as_deref() }
    }
}

struct Listed<'a> {
    threads: &'a Simulator<'a>,
    symbols: &'a Classifier<'a>,
    tables: Tables<'a>,
    bundles: &'a [Bundle],
}

impl<const W: usize> Positions<W> for Listed<'_> {
    fn threads(&self) -> &Simulator<'_> {
        self.threads
    }

    fn symbols(&self) -> &Classifier<'_> {
        self.symbols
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

struct Interpreter<'a> {
    threads: Simulator<'a>,
    parallel: Option<&'a Parallel>,
}

impl Interpreter<'_> {
    fn run<T>(&self, search: impl FnOnce(&dyn EngineWithGroups) -> T) -> T {
        let Some(parallel) = self.parallel else { return search(&self.threads) };
        parallel.classifier().with_runtime(|symbols| {
            let (tables, bundles) = (parallel.tables(), &parallel.bundles);
            let positions = Listed { threads: &self.threads, symbols, tables, bundles };
            // Sets may be wider than they need be, so a few widths serve every pattern.
            match parallel.words() {
                1 => search(&BitParallel::<_, 1>(positions)),
                2..=4 => search(&BitParallel::<_, 4>(positions)),
                _ => search(&BitParallel::<_, MOST_WORDS>(positions)),
            }
        })
    }
}

impl Engine for Interpreter<'_> {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.run(|engine| engine.is_match(text, at))
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        self.run(|engine| engine.shortest(text, at))
    }

    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Option<Span> {
        self.run(|engine| engine.find(text, at, scratch))
    }

    fn captures(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Option<Span> {
        self.run(|engine| engine.captures(text, at, scratch, slots))
    }

    fn capped(
        &self,
        text: &[u8],
        cap: Cap,
        slots: Option<&mut [usize]>,
    ) -> Result<Option<Span>, Exceeded> {
        self.run(|engine| engine.capped(text, cap, slots))
    }
}

impl Groups for Interpreter<'_> {
    fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]) {
        self.run(|engine| engine.fill(text, span, slots));
    }
}
