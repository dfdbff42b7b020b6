//! Regular expressions compiled to Rust code at build time.
//!
//! [`regex!`] turns a pattern into an automaton while your crate compiles, and gives a
//! `&'static` [`Regex`] with the methods of the `regex` crate. Nothing is parsed or built at run
//! time, and a malformed pattern is a compile error.
//!
//! ```
//! use static_regex::{Regex, regex};
//!
//! static DATE: &Regex = regex!(r"(?<year>\d{4})-(?<month>\d\d)");
//! assert_eq!(&DATE.captures("due 2031-07").unwrap()["month"], "07");
//!
//! // Backreferences and lookaround work too, in time with a known bound.
//! let doubled = regex!(r"\b(\w+) \1\b", case_insensitive = true);
//! assert_eq!(doubled.find("It is is true").unwrap().as_str(), "is is");
//! ```
//!
//! [`bytes`] has the same API for text that need not be UTF-8. Because the pattern is known to the
//! compiler, [`FromRegex`](trait@FromRegex), [`captures!`] and [`replace!`] can check your use of its groups too.
//!
//! [`subpatterns!`] names pieces that patterns share.
//! [`regex_set!`] tells which of many patterns match, in one pass. Regular patterns can be
//! [combined by operators](regex!#operators), and compared while your crate compiles by
//! [`assert_equivalent!`], [`assert_subset!`] and [`assert_disjoint!`].
//!
//! [`Lexer`](trait@Lexer) derives a lexer from an enum of tokens, [`stream`] searches text that arrives in
//! pieces, and [`const_is_match!`] checks a literal in a `const`.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `alloc`, and detection of the processor's vector instructions at run time |
//! | `alloc` | Replacing, `escape`, and patterns that need the heap, such as those with backreferences |
//! | `dynamic` | `std`, and the `regex` crate's run-time API on that crate's engine: `Regex::new`, `RegexSet::new`, the builders and `Error` |
//!
//! With none, regular patterns of ordinary size still search, iterate, split and capture. A
//! pattern that needs `alloc` is a compile error that says so.
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod assertions;
pub mod bytes;
mod constant;
pub mod lexer;
mod macros;
pub mod stream;
mod subpatterns;
#[cfg(feature = "alloc")]
mod template;
mod typed;

pub use lexer::{LexError, Lexer};
pub use static_regex_macro::FromRegex;
#[cfg(feature = "dynamic")]
pub use static_regex_runtime::Error;
#[cfg(feature = "alloc")]
pub use static_regex_runtime::escape;
pub use static_regex_runtime::string::*;
// Named here so that, without the feature, rustc says which one they need.
#[cfg(feature = "dynamic")]
pub use static_regex_runtime::string::{RegexBuilder, RegexSetBuilder};
pub use static_regex_runtime::{LimitExceeded, Limits};
pub use stream::Partial;
pub use typed::{FromRegex, ParseError};
