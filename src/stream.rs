//! Streams.

/// An outcome.
pub enum Partial {}
