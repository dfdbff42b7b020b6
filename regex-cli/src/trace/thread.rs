//! One path through the automaton, and all that it remembers.

use std::rc::Rc;

use static_regex_compiler::nfa::StateId;

/// What a path knows of a group or a variable.
#[derive(Clone, Copy, Default, Eq, Hash, PartialEq)]
pub struct Cell {
    /// Where a new value begins, while it is open.
    pub begun: Option<usize>,
    /// The bounds of the last value.
    pub value: Option<(usize, usize)>,
}

impl Cell {
    /// A cell that holds the text between two offsets. In a lookbehind a value begins at its end.
    pub fn between(begun: Option<usize>, at: usize) -> Self {
        Self { begun: None, value: begun.map(|begun| (begun.min(at), begun.max(at))) }
    }
}

/// What a call goes back to.
#[derive(Clone, Eq, Hash, PartialEq)]
pub struct Frame {
    pub next: StateId,
    pub variables: Vec<Cell>,
    /// For each loop around the call, where its iteration began if it has been empty so far.
    pub marks: Vec<Option<usize>>,
}

/// A path.
#[derive(Clone)]
pub struct Thread {
    pub state: StateId,
    /// The offset where it stands. A recall or an atomic group takes it ahead of the others.
    pub at: usize,
    /// Where its match starts.
    pub start: usize,
    pub groups: Vec<Cell>,
    pub variables: Vec<Cell>,
    pub marks: Vec<Option<usize>>,
    pub calls: Rc<Vec<Frame>>,
}

/// All that the future of a path depends on. Of the paths that share it, only the first goes on.
#[derive(Eq, Hash, PartialEq)]
pub struct Configuration {
    pub state: StateId,
    pub at: usize,
    /// The parts of the live variables.
    pub live: Vec<Cell>,
    pub marks: Vec<Option<usize>>,
    pub calls: Rc<Vec<Frame>>,
}

impl Thread {
    /// The marks from `offset` on. A path that reads forwards never comes back to the others.
    pub fn marks_from(&self, offset: usize) -> Vec<Option<usize>> {
        self.marks.iter().map(|mark| mark.filter(|&mark| mark >= offset)).collect()
    }
}
