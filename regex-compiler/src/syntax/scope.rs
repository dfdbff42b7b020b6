//! Where the parser is: in the pattern itself, or in a subpattern that it calls.

use super::Result;
use super::flags::Flags;
use crate::Error;
use crate::options::{Subpattern, Subpatterns};
use crate::tree::Span;

/// What the names and numbers mean in the text that is being read.
pub struct Scope<'a> {
    /// The table that the text is from, if it is a subpattern.
    pub home: Option<&'a Subpatterns>,
    /// The tables that it is `using`.
    pub tables: &'a [Subpatterns],
    /// How many groups were numbered before it.
    pub groups_before: u32,
    /// How many groups are open around it.
    pub depth: usize,
    /// The names that it has called so far.
    pub calls: Vec<(&'a str, Span)>,
    /// The flags in force where it starts.
    pub flags: Flags,
    /// The names of the groups that it defines itself, once they are needed.
    pub own_names: Option<Vec<Option<String>>>,
}

impl<'a> Scope<'a> {
    pub fn new(home: Option<&'a Subpatterns>, tables: &'a [Subpatterns], flags: Flags) -> Self {
        Self { home, tables, groups_before: 0, depth: 0, calls: Vec::new(), flags, own_names: None }
    }

    /// The subpattern called `name`, with its table. Its own table hides those that it is `using`.
    pub fn find(
        &self,
        name: &str,
        call: Span,
    ) -> Result<Option<(&'a Subpatterns, &'a Subpattern)>> {
        let within = |table: &'a Subpatterns| Some((table, &table.pieces[table.position(name)?]));
        let mut found = self.tables.iter().filter_map(within);
        match (self.home.and_then(within), found.next()) {
            (None, Some((first, piece))) => match found.find(|(other, _)| *other != first) {
                None => Ok(Some((first, piece))),
                Some((other, _)) => Err(Error::new(
                    call,
                    format!("both `{}` and `{}` define `{name}`", first.name, other.name),
                    "rename it in one of them",
                )),
            },
            (own, _) => Ok(own),
        }
    }

    pub fn subpattern_names(&self) -> impl Iterator<Item = &'a str> {
        let tables = self.home.into_iter().chain(self.tables);
        tables.flat_map(|table| &table.pieces).map(|piece| piece.name.as_str())
    }
}
