//! Why a pattern has no grammar.

use crate::failure::Failure;

pub const HELP: &str = "a PEG reads forwards, remembers no text, and never goes back into a rule";

pub fn refusal(construct: &str) -> Failure {
    Failure::new(format!("a PEG cannot express {construct}"), HELP)
}

pub fn too_large() -> Failure {
    Failure::new("the grammar is past the size limit", "use smaller counts in repeats")
}
