//! Memory automata.

#[cfg(feature = "interpret")]
use static_regex_runtime::engine as runtime;

use crate::tree::Pattern;
use crate::{Error, Options};

/// How a pattern that is not regular is searched.
#[derive(Debug)]
pub struct MemoryPlan {}

impl MemoryPlan {
    /// Builds the automaton.
    pub fn new(pattern: &Pattern, _: &Options) -> Result<Self, Error> {
        Err(Error::new(pattern.root.span, "no memory automaton yet", ""))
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
