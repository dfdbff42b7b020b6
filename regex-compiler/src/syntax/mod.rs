//! The parsers: one per dialect, all producing the same tree.

use crate::tree::Pattern;
use crate::{Error, Options};

/// Parses `source` in the dialect that `options` names, and checks its references and limits.
pub fn parse(_source: &str, _options: &Options) -> Result<Pattern, Error> {
    Err(Error::new(Default::default(), "no parser yet", ""))
}
