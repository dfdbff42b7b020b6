//! The public types, written once and compiled twice: the module that includes this one says what
//! `Text` is. They are thin layers over an [`Engine`](crate::engine::Engine), which sees only bytes.

// Rustdoc lists a type's methods in the order of their modules, so the everyday ones come first.
mod captures;
mod regex;
#[cfg(feature = "alloc")]
mod replace;
mod set;

#[cfg(feature = "dynamic")]
mod builders;
#[cfg(feature = "dynamic")]
mod dynamic;
mod groups;
mod iterators;
mod limited;
mod matched;
#[cfg(not(feature = "dynamic"))]
mod without_dynamic;

#[cfg(feature = "dynamic")]
pub use builders::{RegexBuilder, RegexSetBuilder};
pub use captures::{Captures, SubCaptureMatches};
#[cfg(feature = "dynamic")]
#[doc(hidden)]
pub use dynamic::Locations;
pub use groups::{CaptureLocations, CaptureNames};
pub use iterators::{CaptureMatches, Matches, Split, SplitN};
pub use limited::{TryCaptureMatches, TryMatches};
pub use matched::Match;
pub use regex::Regex;
#[cfg(feature = "alloc")]
pub(super) use replace::template_replacers;
#[cfg(feature = "alloc")]
pub use replace::{NoExpand, Replacer, ReplacerRef};
pub use set::{RegexSet, SetMatches, SetMatchesIntoIter, SetMatchesIter};

#[cfg(feature = "dynamic")]
use super::IS_UTF8;
#[cfg(feature = "alloc")]
use super::{Buffer, append};
use super::{TEXT_LABEL, Text, as_bytes, quoted};
