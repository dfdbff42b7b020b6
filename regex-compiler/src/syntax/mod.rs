//! The parsers: one per dialect, all producing the same tree.
//!
//! A dialect is a loop that reads one token at a time and tells the `builder` what it found. The
//! builder keeps the open groups on a stack of its own, so no input deepens the call stack.
//!
//! A reference may come before its group. A pattern with references is therefore read twice: once
//! to learn its groups, and once more to resolve the references against them.

mod ascii;
mod builder;
mod class;
mod cursor;
mod definitions;
mod flags;
mod groups;
mod limits;
mod longest;
mod lua;
mod mistakes;
mod parser;
mod pcre;
mod perl;
mod posix;
mod property;
mod recursion;
mod references;
mod rust;
mod scope;
mod sets;
mod subpattern;

use crate::options::Syntax;
use crate::tree::{Kind, Node, Pattern, Preference};
use crate::{Error, Options};
pub use definitions::check_subpatterns;
use parser::Parser;

type Result<T> = std::result::Result<T, Error>;

/// A pattern that has been parsed.
pub struct Reading {
    /// Its tree.
    pub pattern: Pattern,
    /// What is valid in it, but can hardly be meant.
    pub warnings: Vec<Error>,
}

/// Parses `source` in the dialect that `options` names, and checks its references and limits.
pub fn parse(source: &str, options: &Options) -> Result<Pattern> {
    parse_with_warnings(source, options).map(|reading| reading.pattern)
}

/// [`parse`], for a caller that can show warnings.
pub fn parse_with_warnings(source: &str, options: &Options) -> Result<Reading> {
    read_whole(Parser::new(source, options))
}

/// Reads the text, twice if it has references, and checks what only the whole tree shows.
fn read_whole(mut parser: Parser<'_>) -> Result<Reading> {
    let options = parser.options;
    limits::check_length(parser.cursor.source())?;
    let mut root = read(&mut parser)?;
    if parser.groups.has_references() {
        parser = parser.restart();
        root = read(&mut parser)?;
    }

    let subroutines = parser.subroutines(&root)?;

    let has_perl_construct = parser.has_perl_spelling || root.first_irregular().is_some();
    let mut group_names = parser.groups.into_names();
    if options.syntax == Syntax::Rust && !has_perl_construct {
        drop_unrepeated_groups(&mut root, &mut group_names);
    }

    let preference =
        if options.longest.unwrap_or(matches!(options.syntax, Syntax::Ere | Syntax::Bre)) {
            longest::check(&root)?;
            Preference::Longest
        } else if has_perl_construct || options.syntax == Syntax::Pcre && root.has_empty_loop() {
            Preference::Perl
        } else {
            Preference::First
        };
    let pattern = Pattern {
        root,
        group_names,
        subroutines,
        haystack: options.haystack,
        preference,
        unset_backrefs_match_empty: options.unset_backrefs_match_empty,
    };
    let warnings = parser.warnings;
    // `(?<port>(?&port))` is left-recursive, but the warning about that call says better why.
    recursion::check(&pattern).map_err(|error| {
        warnings.iter().find(|warning| warning.span == error.span).cloned().unwrap_or(error)
    })?;
    Ok(Reading { pattern, warnings })
}

/// One reading of the whole text.
fn read(parser: &mut Parser<'_>) -> Result<Node> {
    let is_pcre = parser.options.syntax == Syntax::Pcre;
    if is_pcre {
        pcre::leading_options(parser);
    }
    read_tokens(parser)?;
    let mut root = parser.finish()?;
    if is_pcre {
        pcre::drop_needless_guards(&mut root);
    }
    Ok(root)
}

/// Reads to the end of the text at the cursor, which is the pattern or a subpattern.
fn read_tokens(parser: &mut Parser<'_>) -> Result<()> {
    match parser.options.syntax {
        Syntax::Rust => rust::read(parser),
        Syntax::Pcre => pcre::read(parser),
        _ if parser.options.ignore_whitespace => {
            let message = "this dialect has no `ignore_whitespace` mode";
            Err(parser.error(0, message, "remove the option, and join pieces with `concat!`"))
        }
        _ if !parser.options.subpatterns.is_empty() && parser.cursor.source().contains("(?&") => {
            let message = "this dialect has no `(?&name)`, so it cannot use subpatterns";
            let help = "set `syntax = rust` or `pcre`, or join pieces with `concat!`";
            Err(parser.error(0, message, help))
        }
        Syntax::Ere | Syntax::Bre => posix::read(parser),
        Syntax::Lua => lua::read(parser),
    }
}

/// The `regex` crate forgets a group under `{0}`: it loses its name, and it is not counted unless
/// a later group is.
fn drop_unrepeated_groups(root: &mut Node, names: &mut Vec<Option<String>>) {
    if names.len() == 1 {
        return;
    }
    let mut kept = vec![None];
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        match &node.kind {
            Kind::Repeat(repeat) if repeat.max == Some(0) => node.kind = Kind::Empty,
            Kind::Group(group, _) => {
                kept.resize(group.0 as usize, None);
                kept.push(names[group.0 as usize].take());
            }
            _ => {}
        }
        pending.extend(node.children_mut().rev());
    }
    *names = kept;
}
