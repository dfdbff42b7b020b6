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
    /// Build the DFA if it can be built at all, and code it directly.
    Direct = "direct",
    /// Build the DFA if it can be built at all, and put it in a table.
    Table = "table",
    /// Backtrack, in generated code if possible, although a DFA would fit.
    Backtracking = "backtracking",
    /// Run the program although a DFA or generated code would fit.
    Bytecode = "bytecode",
    /// Make no attempts, and leave all to the engine that bounds the worst case.
    Fallback = "fallback",
    /// Hand over between attempts and that engine after a few steps.
    Impatient = "impatient",
    /// Use a memory automaton although the pattern is regular.
    Memory = "memory",
    /// Find groups in a second pass instead of on the DFA's transitions.
    NoTags = "no-tags",
    /// Try every offset.
    NoPrefilter = "no-prefilter",
    /// Take the best factors even where they are not expected to pay, and seek them all at once.
    EagerPrefilter = "eager-prefilter",
    /// Scan for one factor at most.
    NoLaterFactors = "no-later-factors",
    /// Read runs of a class one character at a time in generated code.
    NoVectors = "no-vectors",
    /// Give no pattern for whole texts a branch-free table for the short ones.
    NoBranchFree = "no-branch-free",
    /// Compile the tree as it was parsed.
    NoSimplify = "no-simplify",
    /// Give every referenced group a memory of its own.
    NoSharedMemories = "no-shared-memories",
    /// Try every way of a choice and every end of a run, whatever comes next.
    NoLookahead = "no-lookahead",
    /// Let no run remember the ends that have failed.
    NoFailedEnds = "no-failed-ends",
    /// Give every counted repeat a counter, however small it is.
    Counters = "counters",
    /// Run every pattern of a set, whatever literals the text has.
    NoDispatch = "no-dispatch",
    /// Let no patterns of a set share a DFA.
    NoProduct = "no-product",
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
