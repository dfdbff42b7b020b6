//! A *gate*: a test that rules out most short texts before any engine is set up.
//!
//! | Bytes | Content |
//! |---|---|
//! | 1 | The [`Test`] |
//! | 1 | The greatest offset of a probe, which lies inside the text for certain |
//! | 1 | How far into a match the probed offset can lie, or [`ANY_DISTANCE`] |
//! | | The probes, as a [`Factor`](crate::prefilter::Factor) has them |

/// How many bytes come before the probes.
pub const HEAD: usize = 3;

/// How many probes there are. One may stand twice.
pub const PROBES: usize = 3;

/// Stands for a distance that is unbounded, or too great to write.
pub const ANY_DISTANCE: u8 = u8::MAX;

/// What a text must pass.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Test {
    /// Some offset passes the probes of [`Method::Bytes`](crate::prefilter::Method::Bytes).
    Bytes,
    /// Some offset passes those of [`Method::Teddy`](crate::prefilter::Method::Teddy).
    Teddy,
    /// The search is from offset 0, whose byte is in the one [`ByteClass`](crate::ByteClass).
    FirstByte,
    /// The text ends with members of the one [`ByteClass`](crate::ByteClass): as many as the second byte
    /// says. Another test may follow this one.
    LastBytes,
}
