//! Regular expressions compiled to Rust code at build time.
//!
//! [`regex!`] turns a pattern into an automaton while your crate compiles, and gives a
//! `&'static` [`Regex`] with the methods and the answers of the `regex` crate. Nothing is parsed or
//! built at run time, and a malformed pattern is a compile error.
//!
//! ```
//! use static_regex::{Regex, regex};
//!
//! static DATE: &Regex = regex!(r"(?<year>\d{4})-(?<month>\d\d)");
//!
//! assert!(DATE.is_match("due 2031-07"));
//! assert_eq!(&DATE.captures("due 2031-07").unwrap()["month"], "07");
//! assert_eq!(DATE.find_iter("2031-07 to 2032-01").count(), 2);
//! assert_eq!(DATE.replace_all("2031-07", "$month/$year"), "07/2031");
//! ```
//!
//! The [cookbook](manual::cookbook) has code to copy, and the [syntax](manual::syntax) is
//! one page. If you have a program for `regex`, `lazy-regex` or `fancy-regex`, see
//! [migrating](manual::migrating). The [`manual`] lists all pages.
//!
//! # Patterns
//!
//! The syntax is that of the `regex` crate, with Perl's backreferences, lookaround and recursion added.
//! Options follow the pattern. One of them selects another [dialect](manual::dialects): PCRE, POSIX or Lua.
//!
//! ```
//! use static_regex::regex;
//!
//! let doubled = regex!(r"\b(\w+) \1\b", case_insensitive = true);
//! assert_eq!(doubled.find("It is is true").unwrap().as_str(), "is is");
//!
//! let price = regex!(r"(?<=\$)\d+");
//! assert_eq!(price.find("3 for $20").unwrap().as_str(), "20");
//! ```
//!
//! A search takes time linear in the text, lookaround included. With backreferences or recursion it is
//! polynomial, and never exponential. The [guarantees](manual::guarantees) have the bounds, and
//! [`Limits`] caps a search of text that you do not trust.
//!
//! # Mistakes do not compile
//!
//! ```text
//! error: backreference to a group that does not exist
//!            (?<word>\w+) \k<wrod>
//!                         ^^^^^^^^
//!        help: did you mean `word`?
//! ```
//!
//! The compiler knows a pattern's groups, so it can check your use of them too. Here it would refuse a
//! field that has no group, or a `port` that is not an `Option`:
//!
//! ```
//! use static_regex::FromRegex;
//!
//! #[derive(Debug, FromRegex, PartialEq)]
//! #[regex(r"(?<host>[\w.-]+)(?::(?<port>\d+))?")]
//! struct Address<'a> {
//!     host: &'a str,
//!     port: Option<u16>,
//! }
//!
//! let address = Address::parse("example.org:80").unwrap();
//! assert_eq!(address, Address { host: "example.org", port: Some(80) });
//! ```
//!
//! # What to use
//!
//! | To | Use | Read |
//! |---|---|---|
//! | Search, split or replace in a `str` | [`regex!`], [`Regex`] | [Syntax](manual::syntax) |
//! | Do so in bytes that need not be UTF-8 | [`bytes::regex!`] | [`bytes`] |
//! | Get groups as a struct, an enum or a tuple | [`FromRegex`](trait@FromRegex), [`captures!`] | [Typed captures](manual::typed_captures) |
//! | Replace by a template that is checked | [`replace!`], [`replace_all!`] | [Replacements](manual::typed_captures#replacements) |
//! | Share pieces between patterns | [`subpatterns!`] | [Subpatterns](manual::syntax#subpatterns) |
//! | Learn which of many patterns match | [`regex_set!`], [`RegexSet`] | [Sets](manual::sets_and_operators#sets) |
//! | Intersect, subtract or compare patterns | [Operators](regex!#operators), [`assert_equivalent!`] | [Operators](manual::sets_and_operators#operators) |
//! | Cut a text into tokens | [`Lexer`](trait@Lexer) | [Lexers](manual::lexers) |
//! | Search a reader, or input that is not complete | [`stream::regex!`] | [Streams](manual::streams) |
//! | Check a literal in a `const` | [`const_is_match!`] | [Constants](manual::constants) |
//! | Compile a pattern at run time | `Regex::new`, with the feature `dynamic` | [Patterns at run time](manual::migrating#patterns-at-run-time) |
//!
//! The `regex` crate suits better when most patterns arrive at run time, or when a program has so many
//! that size and build time matter more than [speed and start-up](manual::performance).
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `alloc`, searching a reader, and detection of the processor's vector instructions at run time |
//! | `alloc` | Replacing, `escape`, and patterns that need the heap, such as those with backreferences |
//! | `dynamic` | `std`, and the `regex` crate's run-time API on that crate's engine: `Regex::new`, `RegexSet::new`, the builders and `Error` |
//!
//! With none, regular patterns of ordinary size still search, iterate, split, capture and lex. A
//! pattern that needs `alloc` is a compile error that says so. The crate needs Rust 1.85;
//! [targets](manual::targets) has processors and firmware.
#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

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
// `tests/manual` runs the examples of its pages.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
pub mod stream;
mod subpatterns;
#[cfg(feature = "alloc")]
mod template;
mod text;
mod typed;

#[doc(inline)]
pub use lexer::{LexError, Lexer};
/// Lets a struct or an enum with `#[regex(…)]` attributes be [read from a match](trait@FromRegex).
///
/// ```
/// use static_regex::FromRegex;
///
/// #[derive(Debug, FromRegex, PartialEq)]
/// #[regex(r"(\d+)x(\d+)")]
/// struct Size(u16, u16);
///
/// assert_eq!(Size::parse("80x24"), Ok(Size(80, 24)));
/// ```
///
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
#[doc(inline)]
pub use stream::Partial;
pub use typed::{FromRegex, ParseError};
