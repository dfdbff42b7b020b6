//! A language's DFA as a graph whose edges read sets, from which the NFA of a search is made.

use super::Language;
use crate::alphabet::Symbol;
use crate::dfa::StateId;
use crate::hash::Interner;
use crate::nfa::{self, Nfa, State, Thompson};
use crate::tree::{Kind, Node, Repeat, Set, Span};

/// The most states of an NFA, which grows where characters are spelled out in bytes.
const MAX_NFA_STATES: usize = 200_000;
/// The most distinct sets on the edges.
const MAX_LABELS: usize = 4096;
/// How many leading characters [`Language::outline`] describes one by one.
const OUTLINE_DEPTH: usize = 16;

/// The label of the edges that read nothing.
const EMPTY: usize = 0;
/// The vertex with an edge to the start state. It takes the dead state's number.
const ENTRY: usize = 0;

/// The live states of a DFA between one entry and one exit.
pub struct Graph {
    /// An alternation of all that the edges read.
    pub labels: Node,
    edges: Vec<Edge>,
    exit: usize,
}

struct Edge {
    from: usize,
    label: usize,
    to: usize,
}

impl Graph {
    /// The graph of `language`, unless it has too many labels.
    pub fn of(language: &Language) -> Option<Self> {
        let Language { alphabet, dfa } = language;
        let mut classes: Interner<Vec<Symbol>> = Interner::default();
        classes.intern(&Vec::new());
        let exit = dfa.state_count();
        let mut edges = vec![Edge { from: ENTRY, label: EMPTY, to: language.start().index() }];
        let mut symbols_to: Vec<Vec<Symbol>> = vec![Vec::new(); exit];
        for state in dfa.live_states() {
            let (from, row) = (state.index(), dfa.row(state));
            for (symbol, cell) in row.iter().enumerate() {
                if cell.next != StateId::DEAD {
                    symbols_to[cell.next.index()].push(symbol);
                }
            }
            for cell in row {
                let to = cell.next.index();
                if !symbols_to[to].is_empty() {
                    edges.push(Edge { from, label: classes.intern(&symbols_to[to]) as usize, to });
                    symbols_to[to].clear();
                }
            }
            if language.is_final(state) {
                edges.push(Edge { from, label: EMPTY, to: exit });
            }
        }
        if classes.values.len() > MAX_LABELS {
            return None;
        }
        let mut labels = vec![node(Kind::Empty)];
        for class in &classes.values[1..] {
            labels.push(node(Kind::Set(alphabet.set(|it| class.binary_search(&it).is_ok()))));
        }
        Some(Self { labels: node(Kind::Alternation(labels)), edges, exit })
    }

    /// Whether the NFA stays small enough with `labels`, as [`Graph::nfa`] takes them.
    pub fn fits(&self, labels: &Node) -> bool {
        let sizes: Vec<usize> = labels.children().map(|it| it.descendants().count()).collect();
        self.edges.iter().map(|edge| sizes[edge.label] + 1).sum::<usize>() <= MAX_NFA_STATES
    }

    /// The NFA that reads `labels`, which are the graph's own or those spelled out in bytes.
    pub fn nfa(&self, labels: &Node) -> Nfa {
        let labels: Vec<&Node> = labels.children().collect();
        let vertex = |index: usize| nfa::StateId(index as u32);
        let mut nfa = Nfa { states: vec![State::Match; self.exit + 1], start: vertex(ENTRY) };
        let mut ways = vec![Vec::new(); self.exit];
        for edge in &self.edges {
            ways[edge.from].push(nfa.node(labels[edge.label], vertex(edge.to)));
        }
        nfa.states.splice(..self.exit, ways.into_iter().map(State::Split));
        nfa
    }
}

impl Language {
    /// A tree that matches every string of this language, and others: what each of the first few
    /// characters can be, and then any that a string can hold. That of `ab|cd+` is `[ac][bd][a-d]*`.
    pub fn outline(&self) -> Node {
        let (mut parts, mut layer) = (Vec::new(), vec![self.start()]);
        while parts.len() < OUTLINE_DEPTH && !layer.iter().any(|&state| self.is_final(state)) {
            let read;
            (read, layer) = self.step_all(&layer);
            parts.push(node(Kind::Set(read)));
        }
        let states: Vec<StateId> = self.dfa.live_states().collect();
        let body = node(Kind::Set(self.step_all(&states).0));
        parts.push(node(Kind::Repeat(Box::new(Repeat { body, min: 0, max: None, greedy: true }))));
        Node::concat(parts, Span::default())
    }

    /// All that any of `states` reads, and the states that this leads to.
    fn step_all(&self, states: &[StateId]) -> (Set, Vec<StateId>) {
        let mut is_read = vec![false; self.dfa.columns];
        let (mut is_reached, mut reached) = (vec![false; self.dfa.state_count()], Vec::new());
        for &state in states {
            for (symbol, cell) in self.dfa.row(state).iter().enumerate() {
                if cell.next != StateId::DEAD {
                    is_read[symbol] = true;
                    if !std::mem::replace(&mut is_reached[cell.next.index()], true) {
                        reached.push(cell.next);
                    }
                }
            }
        }
        (self.alphabet.set(|symbol| is_read[symbol]), reached)
    }
}

fn node(kind: Kind) -> Node {
    Node::new(kind, Span::default())
}
