//! NFA simulation.

#[cfg(feature = "interpret")]
use static_regex_runtime::engine as runtime;

use crate::nfa::Nfa;
use crate::tree::Pattern;
use crate::tuning::Tuning;

/// The tables that simulate an NFA.
#[derive(Debug)]
pub struct Simulation {}

impl Simulation {
    /// Lays out `nfa`, the forward NFA of the regular `pattern`.
    pub fn new(_: &Pattern, _: &Nfa, _: Tuning) -> Self {
        Self {}
    }

    /// An engine that runs this from tables.
    #[cfg(feature = "interpret")]
    pub fn to_runtime<'a>(&'a self, _: runtime::Starts<'a>) -> impl runtime::Engine + 'a {
        Pending
    }
}

#[cfg(feature = "interpret")]
struct Pending;

#[cfg(feature = "interpret")]
impl runtime::Engine for Pending {
    fn is_match(&self, _: &[u8], _: usize) -> bool {
        unimplemented!()
    }
    fn shortest(&self, _: &[u8], _: usize) -> Option<usize> {
        unimplemented!()
    }
    fn find(&self, _: &[u8], _: usize, _: &mut runtime::Scratch) -> Option<runtime::Span> {
        unimplemented!()
    }
    fn captures(
        &self,
        _: &[u8],
        _: usize,
        _: &mut runtime::Scratch,
        _: &mut [usize],
    ) -> Option<runtime::Span> {
        unimplemented!()
    }
}
