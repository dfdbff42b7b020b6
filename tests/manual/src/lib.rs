//! The README and the pages of `docs/`, as doc tests. A code block is run unless it names another
//! language, such as `text` or `sh`.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
