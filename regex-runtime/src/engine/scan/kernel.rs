//! The *kernels*, which are the inner loops of scans, as types. Each is implemented three times: in
//! `bytewise`, in `wordwise`, and for vectors.
//!
//! All take a table that says what to look for, a text and an offset.

use core::marker::PhantomData;

/// Finds a factor by the probes of `F`, of which `LEADING` run over all of the text.
pub struct Probes<F, const LEADING: usize>(PhantomData<F>);

/// Finds the first offset that passes the probes of a gate, in a text too short for any setting up.
pub struct GateScan<F>(PhantomData<F>);

/// Probes that compare a byte.
pub struct Bytes;

/// Probes that test a byte's class.
pub struct Classes;

/// Probes that give the buckets of literals which allow a byte, as in Hyperscan's Teddy.
pub struct Teddy;

/// Finds several members of a class in a row.
pub struct Streak;

/// Finds the end of a run of a class, or of its ASCII members.
pub struct Skip<const ASCII: bool>;

/// Finds the start of the run that the text ends with, from an offset on.
pub struct SkipBack;

/// How the probes of one kind are encoded: an offset, and then what is tested there.
pub trait Probe {
    /// How many bytes each takes.
    const SIZE: usize;

    /// The buckets that are left of `buckets` once `byte` has met the test of `probe`.
    fn narrow(probe: &[u8], byte: u8, buckets: u8) -> u8;
}

impl Probe for Bytes {
    const SIZE: usize = 3;

    #[inline]
    fn narrow(probe: &[u8], byte: u8, _: u8) -> u8 {
        u8::from(byte | probe[1] == probe[2])
    }
}

impl Probe for Classes {
    const SIZE: usize = 33;

    #[inline]
    fn narrow(probe: &[u8], byte: u8, _: u8) -> u8 {
        u8::from(static_regex_format::ByteClass::at(probe, 1).contains(byte))
    }
}

impl Probe for Teddy {
    const SIZE: usize = 33;

    #[inline]
    fn narrow(probe: &[u8], byte: u8, buckets: u8) -> u8 {
        buckets & probe[1 + usize::from(byte & 15)] & probe[17 + usize::from(byte >> 4)]
    }
}

/// The *scout* of `probes` of `size` bytes each, if they have one: a probe of [`Bytes`] that passes
/// wherever they all do.
#[inline(always)]
pub fn scout(probes: &[u8], size: usize) -> Option<&[u8; Bytes::SIZE]> {
    if size == Bytes::SIZE { probes } else { probes.chunks_exact(size).remainder() }.first_chunk()
}
