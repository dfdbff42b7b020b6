//! Switches that force an engine or turn off a shortcut. None of them changes an answer, and the
//! differential tests hold the compiler to that.

use std::str::FromStr;

/// Declares the switches with their names, so that none can be left out of [`Switch::ALL`].
macro_rules! switches {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// One override of the planner. It is ignored where it cannot apply.
        #[derive(Clone, Copy, Debug, Eq, PartialEq)]
        pub enum Switch {
            $($(#[$doc])* $variant,)*
        }

        impl Switch {
            /// Every switch, with its name.
            pub const ALL: &[(Self, &str)] = &[$((Self::$variant, $name),)*];
        }
    };
}

switches! {
    /// Code every DFA directly, whatever its shape.
    Direct = "direct",
    /// Put every DFA in tables.
    Table = "table",
    /// Leave the fast path at once, for the engine that bounds the worst case.
    Fallback = "fallback",
    /// Fall back on the NFA's simulation although a sweep would fit.
    NoSweep = "no-sweep",
    /// Simulate the NFA although a DFA would fit.
    Simulation = "simulation",
    /// Use a memory automaton although the pattern is regular.
    Memory = "memory",
    /// Find groups in a second pass instead of on the DFA's transitions.
    NoTags = "no-tags",
    /// Try every offset.
    NoPrefilter = "no-prefilter",
    /// Take the best prefilter even where it is not expected to pay.
    EagerPrefilter = "eager-prefilter",
    /// Read runs of a class one character at a time.
    NoVectors = "no-vectors",
    /// Validate short texts like any others.
    NoField = "no-field",
    /// Compile the tree as it was parsed.
    NoSimplify = "no-simplify",
    /// Simulate the NFA with threads alone.
    NoBitParallel = "no-bit-parallel",
    /// Give every referenced group a memory of its own.
    NoSharedMemories = "no-shared-memories",
    /// Keep a choice point for every loop and alternative of a memory automaton.
    NoBlindLoops = "no-blind-loops",
    /// Keep the regular parts of a memory automaton out of DFAs.
    NoRegularParts = "no-regular-parts",
}

/// A set of switches, written as their names with commas between.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Tuning(u32);

impl Tuning {
    /// Whether `switch` is on.
    pub fn has(self, switch: Switch) -> bool {
        self.0 >> switch as u32 & 1 != 0
    }

    /// This set with `switch` on.
    #[must_use]
    pub fn with(self, switch: Switch) -> Self {
        Self(self.0 | 1 << switch as u32)
    }
}

impl FromStr for Tuning {
    type Err = String;

    fn from_str(names: &str) -> Result<Self, String> {
        names.split(',').filter(|name| !name.is_empty()).try_fold(Self(0), |tuning, name| {
            let known = Switch::ALL.iter().find(|(_, known)| *known == name);
            known.map(|&(switch, _)| tuning.with(switch)).ok_or(format!("unknown switch `{name}`"))
        })
    }
}
