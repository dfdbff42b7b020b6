//! The manual. These modules hold only text, and exist only in the documentation.
//!
//! Start with the [`cookbook`] for something to copy, [`syntax`] to write a pattern, or [`migrating`]
//! if you have a program for the `regex` crate.
//!
//! The pages are the files in the `docs` folder of this package, where they also have their pictures.
//! Their `cargo run` commands are for a checkout of the repository.

/// Makes a module of each page.
///
/// A page links to another by a label, as in `[limits]`, and ends with definitions that point to files.
/// The first definition of a label wins in Markdown, so those in `links.md` replace them here.
macro_rules! pages {
    ($($module:ident, $file:literal, $summary:literal;)*) => {$(
        #[doc = concat!(
            $summary, "\n\n",
            include_str!("links.md"), "\n",
            include_str!(concat!("../../docs/", $file)),
        )]
        pub mod $module {}
    )*};
}

pages! {
    command, "command.md", "`static-regex explain`, `graph`, `trace` and the rest.";
    constants, "constants.md", "Checking literals at build time, with [`const_is_match!`](crate::const_is_match).";
    cookbook, "cookbook.md", "Short answers to common tasks.";
    dialects, "dialects.md", "PCRE, POSIX ERE and BRE, and Lua patterns.";
    guarantees, "guarantees.md", "Worst-case time and memory, and capping a search with [`Limits`](crate::Limits).";
    how_it_works, "how-it-works.md", "One pattern through every stage of the compiler.";
    lexers, "lexers.md", "Cutting a text into tokens, with [`Lexer`](trait@crate::Lexer).";
    migrating, "migrating.md", "Moving from `regex`, `lazy-regex` and `fancy-regex`.";
    performance, "performance.md", "Speed, size and build time beside other engines.";
    sets_and_operators, "sets-and-operators.md", "[`regex_set!`](crate::regex_set), operators on patterns, and compile-time assertions.";
    streams, "streams.md", "Readers and partial input, with the module [`stream`](crate::stream).";
    syntax, "syntax.md", "The patterns and options of [`regex!`](crate::regex), subpatterns, and their limits.";
    targets, "targets.md", "Vectors, firmware, the stack, and the oldest Rust.";
    typed_captures, "typed-captures.md", "[`FromRegex`](trait@crate::FromRegex), [`captures!`](crate::captures) and checked replacements.";
}
