//! Scans for bytes, classes and literals, with vectors where the target has them. This is the only
//! `unsafe` code in the project.
//!
//! The [`scans`], [`skip`] and [`skip_back`] exist once in a program, are driven by tables, and use the
//! widest vectors that the processor has. [`Run`] and [`Fixed`] are inlined into generated code, so
//! they keep to the vectors that every processor of the target has.
//!
//! | Module | Has the kernels |
//! |---|---|
//! | `bytewise` | A byte at a time. They define the answers, which the tests hold all others to. |
//! | `wordwise` | A word at a time and by tables, where there are no vectors |
//! | `probes`, `vectorwise`, `filter` | For any `Vector` |
//! | `hashed` | For very many literals, on any target |
//! | `inline` | For the target's `Narrow` vector or word |
//! | `x86`, `neon`, `wasm`, `swar` | None: they implement those two traits |

#![allow(unsafe_code)]

mod bytewise;
#[cfg(vectors)]
mod filter;
mod hashed;
mod inline;
mod kernel;
mod narrow;
mod padded;
#[cfg(vectors)]
mod probes;
mod swar;
#[cfg(vectors)]
#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
#[cfg_attr(target_arch = "wasm32", path = "wasm.rs")]
#[cfg_attr(target_arch = "x86_64", path = "x86/mod.rs")]
mod target;
#[cfg(test)]
mod tests;
#[cfg(vectors)]
mod vector;
#[cfg(vectors)]
mod vectorwise;
#[cfg(any(test, not(vectors), all(target_arch = "x86_64", not(feature = "std"))))]
mod wordwise;

use static_regex_format::ByteClass;
use static_regex_format::prefilter::{Factor, Method};

pub use inline::{Fixed, Run, Tail};
use kernel::{Bytes, Classes, GateScan, Probes, Skip, SkipBack, Streak, Teddy};
pub use padded::{last_words, padded_word};
#[cfg(vectors)]
use target::{Baseline, run};
#[cfg(not(vectors))]
use {swar::Word as Baseline, wordwise::run};

/// The hits of a scan among 64 offsets. None between the first and the last is left out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    /// The offset of bit 0.
    pub base: usize,
    /// A bit for each offset that passes.
    pub hits: u64,
}

impl Block {
    const NONE: Self = Self { base: 0, hits: 0 };

    fn only(hit: Option<usize>) -> Self {
        hit.map_or(Self::NONE, |base| Self { base, hits: 1 })
    }

    /// The first hit from `at` on.
    #[inline(always)]
    pub fn first_from(self, at: usize) -> Option<usize> {
        let passed = at.saturating_sub(self.base);
        let ahead = if passed < 64 { self.hits & u64::MAX << passed } else { 0 };
        (ahead != 0).then(|| self.base + ahead.trailing_zeros() as usize)
    }
}

/// Finds the first offsets from one on where a factor may stand, or no hits if the text has no more.
pub type Scan = fn(Factor<'_>, &[u8], usize) -> Block;

/// Declares a [`Scan`] for each kind of factor. A program links only those that its patterns name.
macro_rules! scans {
    ($($name:ident: $pattern:pat => $scan:expr,)*) => {
        /// The [`Scan`]s, each named after the method and the leading probes that it serves.
        pub mod scans {
            use super::*;

            $(#[doc = concat!("The scan for `", stringify!($pattern), "`.")]
            pub fn $name(factor: Factor<'_>, text: &[u8], from: usize) -> Block {
                $scan(factor.0, text, from)
            })*

            /// Any of the others.
            pub fn any(factor: Factor<'_>, text: &[u8], from: usize) -> Block {
                match (factor.method(), factor.leading()) {
                    $($pattern => $name(factor, text, from),)*
                }
            }
        }
    };
}

/// How many probes lead in place of `count`. An unoptimised build gains nothing from a loop for
/// each count, and would compile each.
const fn leading(count: usize) -> usize {
    if cfg!(debug_assertions) { 2 } else { count }
}

scans! {
    bytes_2: (Method::Bytes, ..=2) => run::<Probes<Bytes, 2>>,
    bytes_3: (Method::Bytes, _) => run::<Probes<Bytes, { leading(3) }>>,
    teddy_2: (Method::Teddy, ..=2) => run::<Probes<Teddy, 2>>,
    teddy_3: (Method::Teddy, 3) => run::<Probes<Teddy, { leading(3) }>>,
    teddy_4: (Method::Teddy, _) => run::<Probes<Teddy, { leading(4) }>>,
    classes_2: (Method::Classes, _) => run::<Probes<Classes, 2>>,
    streak: (Method::Streak | Method::CharStreak, _) => run::<Streak>,
    hashed: (Method::Hashed, _) => hashed::find,
    end: (Method::End, _) => bytewise::at_end,
}

/// Whether the scan for `factor` is so much quicker than an automaton that it pays where it is optional.
#[inline(always)]
pub fn is_cheap(factor: Factor<'_>) -> bool {
    cfg!(vectors) || !matches!(factor.method(), Method::Classes | Method::Teddy | Method::Hashed)
}

/// An offset from `at` on before which none passes the `test` of a gate. With vectors it is the
/// first that does pass, or one from which the test reaches past the end of the text.
#[inline(always)]
pub fn for_gate(is_teddy: bool, test: &[u8], text: &[u8], at: usize) -> usize {
    match is_teddy {
        // Without vectors this would take longer than the start of an engine, which it is to spare.
        _ if cfg!(not(vectors)) => at,
        true => run::<GateScan<Teddy>>(test, text, at),
        false => run::<GateScan<Bytes>>(test, text, at),
    }
}

/// The first offset from `at` on whose byte is not in `class`, or the end of the text.
#[inline]
pub fn skip(class: ByteClass<'_>, text: &[u8], at: usize) -> usize {
    run::<Skip<false>>(class.0, text, at)
}

/// Like [`skip`], but it also stops at any byte beyond ASCII.
#[inline]
pub fn skip_ascii(class: ByteClass<'_>, text: &[u8], at: usize) -> usize {
    run::<Skip<true>>(class.0, text, at)
}

/// Where the run of `class` that ends at `at` starts, or `floor` if that is later.
#[inline]
pub fn skip_back(class: ByteClass<'_>, text: &[u8], floor: usize, at: usize) -> usize {
    run::<SkipBack>(class.0, &text[..at], floor)
}
