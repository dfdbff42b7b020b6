//! Decides which group boundaries are recorded, as the *tags* of a tagged DFA, and which are
//! computed.
//!
//! In `([0-9]{4})-([a-z]+)` the first three boundaries lie 0, 4 and 5 bytes after the start of the
//! match, so only the last is a tag.

use crate::tree::{GroupId, Kind, Node};

/// What a boundary is measured from.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Base {
    /// Nothing: the group never takes part.
    Unset,
    /// The start of the match.
    Start,
    /// The tag with this index.
    Tag(usize),
}

/// How one boundary of a group is found.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Slot {
    /// What it is measured from.
    pub base: Base,
    /// How many bytes after that it lies.
    pub distance: usize,
    /// Whether this boundary is the one that sets its tag.
    pub is_recorded: bool,
}

/// The boundaries of all groups but group 0.
#[derive(Clone, Debug, Default)]
pub struct Tags {
    /// The start and the end of each group, from group 1 on.
    pub slots: Vec<Slot>,
    /// How many tags there are.
    pub count: usize,
}

impl Tags {
    /// The most tags that a DFA can record.
    pub const MAX: usize = u128::BITS as usize;

    /// The tags of a regular pattern with `groups` groups, group 0 included.
    pub fn of(root: &Node, groups: usize) -> Self {
        let mut definitions = vec![0; groups];
        for node in root.descendants() {
            if let Kind::Group(group, _) = node.kind {
                definitions[group.0 as usize] += 1;
            }
        }
        let from = |base: Base| Slot { base, distance: 0, is_recorded: false };
        let mut tags = Self { slots: vec![from(Base::Unset); 2 * (groups - 1)], count: 0 };
        tags.visit(root, Some(from(Base::Start)), &definitions);
        tags
    }

    /// The tag that is set where `group` opens or closes, if any.
    pub fn recorded(&self, group: GroupId, is_close: bool) -> Option<usize> {
        match self.slots.get(slot_index(group, is_close))? {
            Slot { base: Base::Tag(tag), is_recorded: true, .. } => Some(*tag),
            _ => None,
        }
    }

    /// Places the boundaries in `node`, given what is known of its start, and returns what is known
    /// of its end. Nothing is known on entering a branch or a loop: it may be skipped although the
    /// boundary before it was set.
    fn visit(&mut self, node: &Node, here: Option<Slot>, definitions: &[usize]) -> Option<Slot> {
        match &node.kind {
            Kind::Concat(parts) => {
                parts.iter().fold(here, |here, part| self.visit(part, here, definitions))
            }
            Kind::Group(group, body) => {
                let is_unique = definitions[group.0 as usize] == 1;
                let start = self.place(slot_index(*group, false), here, is_unique);
                let end = self.visit(body, start, definitions);
                self.place(slot_index(*group, true), end, is_unique)
            }
            _ => {
                node.children().for_each(|child| _ = self.visit(child, None, definitions));
                let here = here?;
                Some(Slot { distance: here.distance + node.length().exact()?, ..here })
            }
        }
    }

    /// A group that is defined in several places has its own tags, and is no base for others.
    fn place(&mut self, slot: usize, here: Option<Slot>, is_unique: bool) -> Option<Slot> {
        match here {
            Some(known) if is_unique => self.slots[slot] = known,
            _ if self.slots[slot].is_recorded => {}
            _ => {
                let base = Base::Tag(self.count);
                self.slots[slot] = Slot { base, distance: 0, is_recorded: true };
                self.count += 1;
            }
        }
        if is_unique { Some(Slot { is_recorded: false, ..self.slots[slot] }) } else { here }
    }
}

fn slot_index(group: GroupId, is_close: bool) -> usize {
    2 * (group.0 as usize - 1) + usize::from(is_close)
}
