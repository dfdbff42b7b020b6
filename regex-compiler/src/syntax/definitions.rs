//! Checks a table of subpatterns where it is defined, so that each mistake is reported once.
//!
//! A subpattern is checked after those that it calls. A malformed one is then replaced by a stand-in,
//! which parses wherever it is used.

use super::flags::Flags;
use super::parser::Parser;
use super::scope::Scope;
use super::{Reading, Result};
use crate::options::{Haystack, Subpattern, Subpatterns, Syntax};
use crate::tree::Span;
use crate::{Error, Options};

/// What a subpattern defines and calls, as read without following its calls.
struct Outline {
    /// The most lenient options under which it could be used.
    options: Options,
    /// The subpatterns of its own table that it calls.
    callees: Vec<(usize, Span)>,
    /// The names of its groups, as far as any mistake.
    group_names: Vec<Option<String>>,
}

/// Reads each subpattern of `table`, and replaces the malformed ones.
pub fn check_subpatterns(table: &mut Subpatterns) -> Vec<Result<Reading>> {
    let outlines: Vec<Outline> = table.pieces.iter().map(|it| outline(&it.text, table)).collect();
    let mut outcomes: Vec<Option<Result<Reading>>> = outlines.iter().map(|_| None).collect();
    for root in 0..outlines.len() {
        // A depth-first walk, in which each subpattern on the path calls the next.
        let mut path = vec![root];
        while let Some(&index) = path.last().filter(|_| outcomes[root].is_none()) {
            let Outline { options, callees, group_names } = &outlines[index];
            let outcome = match callees.iter().find(|(callee, _)| outcomes[*callee].is_none()) {
                None => read(&table.pieces[index].text, table, options),
                Some(&(callee, call)) => match path.iter().position(|&other| other == callee) {
                    Some(first) => Err(cycle(table, &path[first..], call)),
                    None => {
                        path.push(callee);
                        continue;
                    }
                },
            };
            if outcome.is_err() {
                table.pieces[index].text = stand_in(group_names);
            }
            outcomes[index] = Some(outcome);
            path.pop();
        }
    }
    outcomes.into_iter().flatten().collect()
}

fn outline(text: &str, table: &Subpatterns) -> Outline {
    let in_dialect = |syntax: Syntax| {
        let options =
            Options { syntax, haystack: Haystack::Bytes, multi_line: true, ..Options::default() };
        let mut parser = Parser::standalone(text, &options, Flags::new(&options));
        let mistake = super::read(&mut parser).err();
        let group_names = parser.groups.into_names();
        let callees = (parser.scope.calls.iter())
            .filter(|(name, _)| !group_names.iter().flatten().any(|own| own == name))
            .filter_map(|&(name, call)| Some((table.position(name)?, call)))
            .collect();
        (Outline { options, callees, group_names }, mistake)
    };
    // A subpattern is read in the dialect of its caller. PCRE's is tried only for what is known to
    // be PCRE's, since it would take a slip such as `a{1,` for plain text.
    match in_dialect(Syntax::Rust) {
        (_, Some(mistake)) if mistake.help.contains("`syntax = pcre`") => {
            in_dialect(Syntax::Pcre).0
        }
        (outline, _) => outline,
    }
}

fn read(text: &str, table: &Subpatterns, options: &Options) -> Result<Reading> {
    let mut parser = Parser::new(text, options);
    parser.scope = Scope::new(Some(table), &table.using, parser.flags);
    super::read_whole(parser)
}

/// The error for `members`, each of which calls the next, and the last the first at `call`.
fn cycle(table: &Subpatterns, members: &[usize], call: Span) -> Error {
    let name = |&index: &usize| table.pieces[index].name.as_str();
    let names: Vec<&str> = members.last().into_iter().chain(members).map(name).collect();
    Error::new(
        call,
        format!("the subpattern `{}` contains itself: {}", names[0], names.join(" -> ")),
        "a subpattern is copied in where it is used; to recurse, call a group: `(?<b>a(?&b)?)`",
    )
}

/// A pattern with these groups, so that what takes them by name or number finds them.
fn stand_in(group_names: &[Option<String>]) -> String {
    let groups = group_names[1..].iter().map(|name| match name {
        Some(name) => format!("(?<{name}>)"),
        None => "()".to_owned(),
    });
    format!("(?J){}{}", groups.collect::<String>(), Subpattern::STAND_IN)
}
