//! Groups, the variables that they define, and the backreferences that read those.

use std::slice;

use super::Builder;
use crate::automaton::Variable;
use crate::hash::Map;
use crate::nfa::{Irregular, State, StateId, Thompson, VariableId};
use crate::tree::{Backref, Condition, Direction, GroupId, Kind, Node, Pattern, Set, Which};

/// A variable for each list of groups that is read.
pub(super) struct Variables {
    pub list: Vec<Variable>,
    ids: Map<Vec<GroupId>, VariableId>,
    /// The variables that each group defines.
    defined: Vec<Vec<VariableId>>,
    /// The variables whose definitions enclose the node that is being built.
    enclosing: Vec<VariableId>,
}

impl Variables {
    /// Those of a pattern that reads no group.
    pub fn none(pattern: &Pattern) -> Self {
        let (list, ids, enclosing) = Default::default();
        Self { list, ids, defined: vec![Vec::new(); pattern.group_count()], enclosing }
    }

    pub fn of(pattern: &Pattern) -> Self {
        let mut variables = Self::none(pattern);
        let nodes: Vec<&Node> = pattern.nodes().collect();
        for node in &nodes {
            match &node.kind {
                Kind::Backref(backref) => candidates(backref).for_each(|it| variables.declare(it)),
                Kind::Conditional(Condition::AnySet(groups), _) => variables.declare(groups),
                _ => {}
            }
        }
        for variable in &mut variables.list {
            variable.may_be_empty = pattern.unset_backrefs_match_empty;
        }
        for node in &nodes {
            if let Kind::Group(group, body) = &node.kind {
                variables.measure(*group, body);
            }
        }
        variables
    }

    fn declare(&mut self, groups: &[GroupId]) {
        if !groups.is_empty() && !self.ids.contains_key(groups) {
            let id = self.add(groups.to_vec());
            self.ids.insert(groups.to_vec(), id);
            groups.iter().for_each(|group| self.defined[group.0 as usize].push(id));
        }
    }

    fn add(&mut self, groups: Vec<GroupId>) -> VariableId {
        self.list.push(Variable {
            groups,
            may_be_empty: false,
            longest: Some(0),
            first_sets: Some(Vec::new()),
        });
        VariableId(self.list.len() as u32 - 1)
    }

    fn measure(&mut self, GroupId(group): GroupId, body: &Node) {
        for variable in &self.defined[group as usize] {
            let (length, variable) = (body.length(), &mut self.list[variable.0 as usize]);
            variable.may_be_empty |= length.min == 0;
            variable.first_sets =
                variable.first_sets.take().and_then(|sets| with_first_sets(body, sets));
            variable.longest =
                variable.longest.zip(length.max).map(|(ours, theirs)| ours.max(theirs));
        }
    }

    /// The variable that holds whichever of `groups` closed last.
    pub fn id(&self, groups: &[GroupId]) -> VariableId {
        self.ids[groups]
    }

    pub fn defined_by(&self, group: GroupId) -> &[VariableId] {
        &self.defined[group.0 as usize]
    }

    /// The most bytes that `backref` may read from a variable, if there is a bound.
    pub fn longest(&self, backref: &Backref) -> Option<usize> {
        let longest = |groups: &[GroupId]| self.list[self.id(groups).0 as usize].longest;
        candidates(backref).try_fold(0, |most, groups| Some(longest(groups)?.max(most)))
    }
}

/// The groups of each variable that `backref` may read. It reads the first that is set.
fn candidates(backref: &Backref) -> slice::Chunks<'_, GroupId> {
    backref.groups.chunks(if backref.which == Which::FirstSet { 1 } else { usize::MAX })
}

/// `sets` and those that `node` may consume a member of first, unless that depends on the text.
fn with_first_sets(node: &Node, mut sets: Vec<Set>) -> Option<Vec<Set>> {
    match &node.kind {
        Kind::Backref(_) | Kind::Call(_) => None,
        Kind::Lookaround(_) => Some(sets),
        Kind::Set(set) => {
            sets.push(set.clone());
            Some(sets)
        }
        Kind::Concat(parts) => {
            let leading = parts.iter().take_while(|part| part.is_nullable()).count() + 1;
            parts.iter().take(leading).try_fold(sets, |sets, part| with_first_sets(part, sets))
        }
        _ => node.children().try_fold(sets, |sets, child| with_first_sets(child, sets)),
    }
}

impl Builder<'_> {
    pub(super) fn group(&mut self, group: GroupId, body: &Node, next: StateId) -> StateId {
        // A call leaves the reported groups as they were.
        if self.context.call.is_some() {
            return self.definitions(group, body, next);
        }
        let [first, last] = match self.direction() {
            Direction::Forward => [State::Open, State::Close],
            Direction::Backward => [State::Close, State::Open],
        };
        let end = self.add(last(group, next));
        let body = self.definitions(group, body, end);
        self.add(first(group, body))
    }

    fn definitions(&mut self, group: GroupId, body: &Node, mut next: StateId) -> StateId {
        if self.variables.defined_by(group).is_empty() {
            return self.node(body, next);
        }
        let depth = self.variables.enclosing.len();
        for variable in self.variables.defined_by(group).to_vec() {
            let nests = self.variables.enclosing.contains(&variable);
            let begun = if nests { self.variables.add(vec![group]) } else { variable };
            self.variables.enclosing.push(begun);
            next = self.irregular(Irregular::Define { variable, begun, next });
        }
        let body = self.node(body, next);
        let begun = self.variables.enclosing.split_off(depth);
        begun.into_iter().fold(body, |next, begun| self.irregular(Irregular::Begin(begun, next)))
    }

    pub(super) fn backref(&mut self, backref: &Backref, next: StateId) -> StateId {
        let mut start = None;
        for groups in candidates(backref).rev() {
            let variable = self.variables.id(groups);
            let recall =
                self.irregular(Irregular::Recall(variable, backref.case, self.direction(), next));
            start = Some(match start {
                Some(later) => self.irregular(Irregular::IfSet(variable, recall, later)),
                None => recall,
            });
        }
        start.unwrap_or_else(|| self.dead_end())
    }
}
