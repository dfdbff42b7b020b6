//! Constructors that no call can satisfy. They are here for their error, which names the fix.
//!
//! No type implements these traits, so rustc reports a call in the words of their attributes.

use core::convert::Infallible;

use super::{Regex, RegexSet};

#[diagnostic::on_unimplemented(
    message = "`Regex::new` needs the feature `dynamic` of `static-regex`",
    label = "this would be compiled at run time",
    note = "for a literal, write `regex!(r\"…\")`, which needs no `unwrap`",
    note = "for a pattern that is only known at run time, add `features = [\"dynamic\"]` in Cargo.toml"
)]
pub trait RunTimePattern {
    const REFUSAL: Infallible;
}

#[diagnostic::on_unimplemented(
    message = "`RegexSet::new` needs the feature `dynamic` of `static-regex`",
    label = "these would be compiled at run time",
    note = "for literals, write `regex_set![r\"…\", r\"…\"]`, which needs no `unwrap`",
    note = "for patterns that are only known at run time, add `features = [\"dynamic\"]` in Cargo.toml"
)]
pub trait RunTimePatterns {
    const REFUSAL: Infallible;
}

impl Regex {
    #[doc(hidden)]
    pub fn new<P: RunTimePattern>(_: P) -> Result<Self, Infallible> {
        Err(P::REFUSAL)
    }
}

impl RegexSet {
    #[doc(hidden)]
    pub fn new<P: RunTimePatterns>(_: P) -> Result<Self, Infallible> {
        Err(P::REFUSAL)
    }
}
