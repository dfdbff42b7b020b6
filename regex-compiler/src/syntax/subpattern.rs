//! Reads a subpattern where a pattern calls it, as if it stood there in a non-capturing group.
//!
//! The parser moves to the subpattern's text and back, rather than read pasted text. So a `#`
//! comment ends with its subpattern, and `\1` there means the subpattern's own first group.

use std::mem;

use super::builder::Enclosure;
use super::cursor::Cursor;
use super::flags::Flags;
use super::groups::Target;
use super::parser::Parser;
use super::scope::Scope;
use super::{Result, limits};
use crate::error::{excerpt, nearest};
use crate::options::{Subpattern, Subpatterns};
use crate::tree::Span;
use crate::{Error, Options};

impl<'a> Parser<'a> {
    /// Appends `(?&name)`: the text's own group of that name if it has one, or else the subpattern.
    pub fn push_named_call(&mut self, name: &'a str, start: usize) -> Result<()> {
        let call = self.cursor.span_from(start);
        self.scope.calls.push((name, call));
        if self.scope.home.is_none() && self.scope.tables.is_empty() {
            return self.push_call(Target::Name(name), start);
        } else if self.defines(name) {
            self.warn_if_hidden(name, call);
            return self.push_call(Target::Name(name), start);
        }
        match self.scope.find(name, call)? {
            Some((table, piece)) => self.push_subpattern(table, piece, start),
            None if self.groups.lacks(name) => Err(self.unknown_name(name, call)),
            None => self.push_call(Target::Name(name), start),
        }
    }

    /// Whether the text that is being read has a group called `name`, before the cursor or after it.
    fn defines(&mut self, name: &str) -> bool {
        let (text, options, flags) = (self.cursor.source(), self.options, self.scope.flags);
        let may_have_names = || ["?<", "?P<", "?'"].iter().any(|opener| text.contains(opener));
        if self.scope.own_names.is_none() && may_have_names() {
            let mut standalone = Parser::standalone(text, options, flags);
            mem::swap(&mut standalone.sets, &mut self.sets);
            // A mistake is found again when the text is read in earnest.
            _ = super::read(&mut standalone);
            self.sets = standalone.sets;
            self.scope.own_names = Some(standalone.groups.into_names());
        }
        self.scope.own_names.get_or_insert_default().iter().flatten().any(|own| own == name)
    }

    /// `(?<port>(?&port))` looks as if it captured the subpattern, but the group calls itself.
    fn warn_if_hidden(&mut self, name: &str, call: Span) {
        let is_caller = |open: &Enclosure| match open {
            Enclosure::Capture(group) => self.groups.is_named(*group, name),
            _ => false,
        };
        let hidden = self.scope.find(name, call).ok().flatten();
        if hidden.is_some_and(|(_, piece)| piece.text != self.cursor.source())
            && self.cursor.call.is_none()
            && self.tree.enclosures().any(is_caller)
        {
            let message = format!("this calls the group `{name}` around it, not the subpattern");
            self.warnings.push(Error::new(call, message, "give the group another name"));
        }
    }

    /// A parser that reads `text` alone, to learn what it defines and calls.
    pub fn standalone(text: &'a str, options: &'a Options, flags: Flags) -> Self {
        let mut parser = Self::new(text, options);
        (parser.flags, parser.scope) = (flags, Scope::new(None, &[], flags));
        parser
    }

    fn push_subpattern(
        &mut self,
        table: &'a Subpatterns,
        piece: &'a Subpattern,
        start: usize,
    ) -> Result<()> {
        let call = self.cursor.span_from(start);
        self.substituted += piece.text.len();
        limits::check_substituted(self.substituted, call)?;
        self.open(Enclosure::Plain, start)?;

        let scope = Scope {
            groups_before: self.groups.next - 1,
            depth: self.tree.depth(),
            ..Scope::new(Some(table), &table.using, self.flags)
        };
        let cursor = Cursor::standing_for(call, &piece.text, self.cursor.is_bytewise);
        let around = (mem::replace(&mut self.scope, scope), mem::replace(&mut self.cursor, cursor));
        let outcome = super::read_tokens(self).and_then(|()| self.check_closed());
        (self.scope, self.cursor) = around;

        // Only the outermost call is written where the error will be drawn.
        outcome.map_err(|error| match self.cursor.call {
            Some(_) => error,
            None => {
                let message = format!("in the subpattern `{}`: {}", piece.name, error.message);
                Error::new(call, message, error.help)
            }
        })?;
        self.close(start)
    }

    fn unknown_name(&self, name: &str, call: Span) -> Error {
        let known = self.scope.subpattern_names().chain(self.groups.names());
        let help = match nearest(name, known) {
            Some(other) => format!("did you mean `{other}`?"),
            None => "define it in `subpatterns!`, or add its table to `using`".to_owned(),
        };
        Error::new(call, format!("no group or subpattern is called `{}`", excerpt(name)), help)
    }
}
