//! Numbers and names the groups, and finds the ones that a reference means.

use super::Result;
use crate::Error;
use crate::error::{excerpt, nearest};
use crate::hash::Map;
use crate::tree::{GroupId, Span};

/// What an error calls `(?1)` and its kin.
pub const CALL: &str = "call to";

/// How a reference identifies a group.
#[derive(Clone, Copy)]
pub enum Target<'a> {
    Number(u64),
    Name(&'a str),
}

/// The groups of a pattern.
pub struct GroupRegistry<'a> {
    /// The number of the next group to open. A branch reset turns it back.
    pub next: u32,
    names: Vec<Option<&'a str>>,
    /// The groups that bear each name, in order of definition.
    numbers: Map<&'a str, Vec<GroupId>>,
    /// Whether the whole pattern has been read once, so that the tables are complete.
    is_complete: bool,
    has_references: bool,
}

impl<'a> GroupRegistry<'a> {
    pub fn new() -> Self {
        let (names, numbers) = (vec![None], Map::default());
        Self { next: 1, names, numbers, is_complete: false, has_references: false }
    }

    /// The same groups, ready for the second reading.
    pub fn completed(self) -> Self {
        Self { next: 1, is_complete: true, ..self }
    }

    pub fn has_references(&self) -> bool {
        self.has_references
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.names.iter().flatten().copied()
    }

    /// Whether `group` is called `name`.
    pub fn is_named(&self, group: GroupId, name: &str) -> bool {
        self.names[group.0 as usize] == Some(name)
    }

    /// Whether it is known that no group is called `name`.
    pub fn lacks(&self, name: &str) -> bool {
        self.is_complete && !self.numbers.contains_key(name)
    }

    pub fn into_names(self) -> Vec<Option<String>> {
        self.names.into_iter().map(|name| name.map(String::from)).collect()
    }

    /// Numbers a group that opens here.
    pub fn open(&mut self) -> GroupId {
        let group = GroupId(self.next);
        self.next += 1;
        if self.names.len() < self.next as usize {
            self.names.push(None);
        }
        group
    }

    /// Gives `group` the name written at `span`.
    pub fn name(
        &mut self,
        group: GroupId,
        name: &'a str,
        span: Span,
        may_repeat: bool,
    ) -> Result<()> {
        match self.names[group.0 as usize].replace(name) {
            Some(earlier) if earlier == name => return Ok(()),
            Some(earlier) => {
                return Err(Error::new(
                    span,
                    format!("group {} is already named `{}`", group.0, excerpt(earlier)),
                    "groups that share a number in a branch reset must share their name",
                ));
            }
            None => {}
        }
        let bearers = self.numbers.entry(name).or_default();
        if !bearers.is_empty() && !may_repeat {
            return Err(Error::new(
                span,
                format!("the group name `{}` is defined twice", excerpt(name)),
                "rename one group, or start the pattern with `(?J)` to allow it",
            ));
        }
        bearers.push(group);
        Ok(())
    }

    /// The groups that `target` means, at least one. On the first reading that is a stand-in.
    /// `construct` is what an error calls the reference.
    pub fn resolve(
        &mut self,
        target: Target<'_>,
        construct: &str,
        span: Span,
    ) -> Result<Vec<GroupId>> {
        self.has_references = true;
        if !self.is_complete {
            return Ok(vec![GroupId(0)]);
        }
        let found = match target {
            Target::Number(number) => {
                (number < self.names.len() as u64).then(|| vec![GroupId(number as u32)])
            }
            Target::Name(name) => self.numbers.get(name).cloned(),
        };
        found.ok_or_else(|| {
            let message = format!("{construct} a group that does not exist");
            Error::new(span, message, self.suggestion(target, construct))
        })
    }

    fn suggestion(&self, target: Target<'_>, construct: &str) -> String {
        let Target::Name(name) = target else {
            return match self.names.len() - 1 {
                0 => "the pattern has no capturing groups".to_owned(),
                1 => "the pattern has only group 1".to_owned(),
                last => format!("the groups are numbered 1 to {last}"),
            };
        };
        match nearest(name, self.names()) {
            Some(other) => format!("did you mean `{other}`?"),
            None if construct == CALL => {
                format!(
                    "define it with `(?<{}>…)`, or name a table of subpatterns with `using`",
                    excerpt(name)
                )
            }
            None => format!("define it with `(?<{}>…)`", excerpt(name)),
        }
    }
}
