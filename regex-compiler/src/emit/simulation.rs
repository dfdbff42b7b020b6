//! Code for NFA simulation: its tables, as constants.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use static_regex_runtime::engine::simulation::Program;
use static_regex_runtime::engine::simulation::parallel::{Tables, Winner};

use super::dfa::tables::classifier;
use super::tokens::{bytes, number};
use crate::simulation::Simulation;
use crate::simulation::parallel::{Parallel, Targets};

/// Items that define `const ENGINE`, given `const STARTS`.
pub fn engine(simulation: &Simulation) -> TokenStream {
    let (sets, threads) = (bytes(simulation.threads().sets), program(simulation.threads()));
    let posix = simulation.posix().map(program).map_or(quote!(None), |posix| quote!(Some(#posix)));
    let simulator =
        quote!(simulation::Simulator { starts: STARTS, program: #threads, posix: #posix });
    let engine = match &simulation.parallel {
        Some(parallel) => bit_parallel(parallel, &simulator),
        None => quote!(const ENGINE: simulation::Simulator<'static> = #simulator;),
    };
    quote! {
        const SETS: &[u8] = #sets;
        #engine
    }
}

/// The edges become calls with constant masks, which rustc folds into the runtime's loops.
fn bit_parallel(parallel: &Parallel, simulator: &TokenStream) -> TokenStream {
    let (words, tables) = (number(parallel.words()), tables(parallel.tables()));
    let symbols = classifier(parallel.classifier());
    let bundles = parallel.bundles.iter().map(|bundle| {
        let (contexts, sources) = (Literal::u32_unsuffixed(bundle.contexts), mask(&bundle.sources));
        match &bundle.targets {
            Targets::Shifted(distance) => {
                let distance = Literal::i32_unsuffixed(*distance);
                quote!(bundles.shift(#contexts, #sources, #distance);)
            }
            Targets::All(targets) => {
                let targets = mask(targets);
                quote!(bundles.fan(#contexts, #sources, #targets);)
            }
        }
    });
    quote! {
        struct PositionAutomaton;
        impl simulation::parallel::Positions<#words> for PositionAutomaton {
            #[inline]
            fn threads(&self) -> &simulation::Simulator<'_> {
                const { &#simulator }
            }
            #[inline]
            fn symbols(&self) -> &Classifier<'_> {
                const { #symbols }
            }
            #[inline]
            fn tables(&self) -> &simulation::parallel::Tables<'_> {
                const { &#tables }
            }
            #[inline(always)]
            fn edges(&self, bundles: &mut impl simulation::parallel::Bundles<#words>) {
                #(#bundles)*
            }
        }
        const ENGINE: simulation::parallel::BitParallel<PositionAutomaton, #words> =
            simulation::parallel::BitParallel(PositionAutomaton);
    }
}

/// In hexadecimal and in groups, which reads as bits and trips no lint.
fn mask(words: &[u64]) -> TokenStream {
    let words = words.iter().filter_map(|word| {
        let groups = [48, 32, 16, 0].map(|shift| format!("{:04x}", (word >> shift) as u16));
        format!("0x{}", groups.join("_")).parse::<Literal>().ok()
    });
    quote!([#(#words),*])
}

fn tables(tables: Tables<'_>) -> TokenStream {
    let Tables { readers, sides, contexts, moves, saves, .. } = tables;
    let [readers, sides, contexts, moves, saves] =
        [readers, sides, contexts, moves, saves].map(bytes);
    let [accept, side_count] = [tables.accept, tables.side_count].map(number);
    let max_len = tables.max_len.map(number).map_or(quote!(None), |len| quote!(Some(#len)));
    let winner = match tables.winner {
        Winner::Fixed(steps) => {
            let steps = number(steps);
            quote!(Fixed(#steps))
        }
        Winner::Shortest => quote!(Shortest),
        Winner::Longest => quote!(Longest),
        Winner::Ranked => quote!(Ranked),
    };
    quote!(simulation::parallel::Tables {
        accept: #accept,
        readers: #readers,
        sides: #sides,
        side_count: #side_count,
        contexts: #contexts,
        moves: #moves,
        saves: #saves,
        winner: simulation::parallel::Winner::#winner,
        max_len: #max_len,
    })
}

fn program(program: Program<'_>) -> TokenStream {
    let Program { code, start, threads, depth, slots, utf8, longest, .. } = program;
    let (code, [start, threads, depth, slots]) =
        (bytes(code), [start, threads, depth, slots].map(number));
    quote!(simulation::Program {
        code: #code,
        sets: SETS,
        start: #start,
        threads: #threads,
        depth: #depth,
        slots: #slots,
        utf8: #utf8,
        longest: #longest,
    })
}
