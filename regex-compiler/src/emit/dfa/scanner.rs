//! A lexer's DFA as direct code, which gives the runtime's `Offer`.
//!
//! Most states of a lexer have one way in, and their code stands in the arm that leads to them.
//! Only the others are *nodes* with a label, so the nesting stays shallow however many tokens there
//! are.

use super::direct::{chain_test, start_arms, symbol_pattern};
use super::nesting::{Jumps, nest};
use crate::alphabet::Symbol;
use crate::byte_set::ByteSet;
use crate::dfa::{Dfa, StateId, Transition};
use crate::emit::literal::{byte_pattern, bytes, list, mentions, run};
use crate::layout::{Block, DirectCode, Edge};

/// Up to this many ranges, comparing a byte is quicker than looking up its symbol.
const MAX_COMPARED_RANGES: usize = 8;
/// If this many symbols each end a token, as `(` and `,` do, one arm looks their rules up.
const MIN_MERGED: usize = 3;
/// How deep the code of states may stand in that of others.
const MAX_DEPTH: usize = 24;

/// Leaves for the last match, which lies further back.
const STUCK: &str = "break 'stuck;";

/// The body of a function of `text` and `start`, given `const SYMBOLS`. If it `counts_waste`, it
/// tells `dead_ends` how far it has read beyond the token.
pub fn body(dfa: &Dfa, direct: &DirectCode, counts_waste: bool) -> String {
    let (mut scanner, entries) = (Scanner::new(dfa, direct), entries(dfa));
    let successors = scanner.find_nodes(&entries);
    let states = nest(
        &successors,
        &entries,
        |jumps| scanner.entry(jumps),
        |state, jumps| scanner.state(StateId(state as u32), jumps),
    );
    let mutable = |is_changed: bool| if is_changed { "mut" } else { "" };
    let at =
        format!("let {} at = start;", mutable(states.contains("at =") || states.contains("at +=")));
    if !states.contains(STUCK) {
        let unused = if counts_waste { "_ = dead_ends;" } else { "" };
        return format!("{unused} {at} {states}");
    }
    format!(
        "{} let {} last = lexer::Offer::none(start); 'stuck: {{ {states} }} {}",
        if counts_waste || mentions(&states, "at") { &at } else { "" },
        mutable(mentions(&states, "last")),
        if counts_waste { "dead_ends.count_waste(last, at)" } else { "last" }
    )
}

/// How many labels that body has. Their blocks nest, and rustc's stack holds only some hundreds.
pub fn labels(dfa: &Dfa, direct: &DirectCode) -> usize {
    let mut scanner = Scanner::new(dfa, direct);
    scanner.find_nodes(&entries(dfa));
    scanner.is_node.iter().filter(|&&is_node| is_node).count()
}

fn entries(dfa: &Dfa) -> Vec<usize> {
    let mut entries: Vec<usize> = dfa.starts.iter().map(|start| start.index()).collect();
    entries.retain(|&start| start != 0);
    entries.dedup();
    entries
}

struct Scanner<'a> {
    dfa: &'a Dfa,
    direct: &'a DirectCode,
    can_fail: Vec<bool>,
    is_node: Vec<bool>,
}

impl<'a> Scanner<'a> {
    fn new(dfa: &'a Dfa, direct: &'a DirectCode) -> Self {
        Self { dfa, direct, can_fail: dfa.can_fail(), is_node: Vec::new() }
    }

    fn block(&self, state: StateId) -> Option<&Block> {
        self.direct.blocks[state.index()].as_ref()
    }

    /// The rule of `state`, if its token ends there whatever comes next.
    fn final_rule(&self, state: StateId) -> Option<usize> {
        match self.block(state)? {
            Block { skip: None, chain: None, edges, .. } if edges.len() == 1 => {
                self.dfa.rule(edges[0].transition).filter(|_| edges[0].transition.next.0 == 0)
            }
            _ => None,
        }
    }

    /// The state after each place in the code of `state` that goes on to another block.
    fn exits(&self, state: usize) -> Vec<usize> {
        let Some(block) = &self.direct.blocks[state] else { return Vec::new() };
        let mut exits: Vec<StateId> = block.chain.iter().map(|chain| chain.next).collect();
        for edge in &block.edges {
            let places =
                usize::from(!stepped(block, edge).is_empty()) + usize::from(edge.is_decoded);
            exits.resize(exits.len() + places, edge.transition.next);
        }
        exits.retain(|&next| next.0 != 0 && self.final_rule(next).is_none());
        exits.into_iter().map(StateId::index).collect()
    }

    /// Decides which states are nodes, and gives those that the code of each jumps to.
    fn find_nodes(&mut self, entries: &[usize]) -> Vec<Vec<usize>> {
        let exits: Vec<Vec<usize>> =
            (0..self.direct.blocks.len()).map(|it| self.exits(it)).collect();
        let mut ways_in = vec![0; exits.len()];
        exits.iter().flatten().for_each(|&next| ways_in[next] += 1);
        self.is_node = ways_in.iter().map(|&ways| ways > 1).collect();
        entries.iter().for_each(|&entry| self.is_node[entry] = true);

        let mut successors = vec![Vec::new(); exits.len()];
        let nodes = (0..exits.len()).filter(|&state| self.is_node[state]);
        // Each is a state, the node whose code it stands in, and how deep.
        let mut pending: Vec<(usize, usize, usize)> = nodes.map(|node| (node, node, 0)).collect();
        while let Some((state, node, depth)) = pending.pop() {
            for &next in &exits[state] {
                if !self.is_node[next] && depth < MAX_DEPTH {
                    pending.push((next, node, depth + 1));
                    continue;
                }
                successors[node].push(next);
                if !std::mem::replace(&mut self.is_node[next], true) {
                    pending.push((next, next, 0));
                }
            }
        }
        successors
    }

    fn entry(&self, jumps: &Jumps) -> String {
        let jump = |state: StateId| if state.0 == 0 { STUCK } else { &jumps[state.index()] };
        match (start_arms(self.dfa, &|state| jump(state).into()), jump(self.dfa.starts[0])) {
            (arms, usual) if arms.is_empty() => usual.into(),
            (arms, usual) => {
                format!("match SYMBOLS.before(text, at) {{ {arms} _ => {{ {usual} }} }}")
            }
        }
    }

    /// Goes on in `state`.
    fn go(&self, state: StateId, jumps: &Jumps) -> String {
        match self.final_rule(state) {
            Some(rule) => offer(rule),
            None if self.is_node[state.index()] => jumps[state.index()].clone(),
            None => self.state(state, jumps),
        }
    }

    fn state(&self, state: StateId, jumps: &Jumps) -> String {
        let Some(block) = self.block(state) else { return STUCK.into() };
        let skip = block.skip.as_ref().map_or_else(String::new, |skip| {
            format!("at = lexer::skip(&{}, text, at);", run(skip.bytes))
        });
        let chain = block.chain.as_ref().map_or_else(String::new, |chain| {
            let (len, next) = (chain.links.len(), self.go(chain.next, jumps));
            format!("if {} {{ at += {len}; {next} }}", chain_test(chain))
        });
        format!("{skip} {chain} {}", self.step(block, jumps))
    }

    /// Reads one symbol. The last arm is that of the end of the text.
    fn step(&self, block: &Block, jumps: &Jumps) -> String {
        let is_at_end = |edge: &&Edge| edge.symbols.contains(&self.dfa.edge());
        let Some(rest) = block.edges.iter().find(is_at_end) else { return STUCK.into() };
        let code = |edge: &Edge, advance: &str| self.edge(edge.transition, advance, jumps);
        let otherwise = format!("_ => {{ {} }}", code(rest, ""));
        let others = || block.edges.iter().filter(|edge| edge.transition != rest.transition);
        let mut narrow: Vec<&Edge> = others().filter(|it| !stepped(block, it).is_empty()).collect();

        let ranges: usize = narrow.iter().map(|edge| stepped(block, edge).range_count()).sum();
        let is_compared = ranges <= MAX_COMPARED_RANGES;
        let mut arms = if is_compared { String::new() } else { self.merge_finals(&mut narrow) };
        for edge in narrow {
            let pattern = match is_compared {
                true => byte_pattern(stepped(block, edge), false),
                false => symbol_pattern(&edge.symbols),
            };
            arms += &format!("{pattern} => {{ {} }}", code(edge, "at += 1;"));
        }
        let wide = others().filter(|edge| edge.is_decoded).map(|edge| {
            format!("{} => {{ {} }}", symbol_pattern(&edge.symbols), code(edge, "at = next;"))
        });
        let wide = list(wide, " ");
        if !wide.is_empty() {
            let pattern = match is_compared {
                true => "Some(0x80..)".into(),
                false => (self.dfa.edge() + 1).to_string(),
            };
            let next = if mentions(&wide, "next") { "next" } else { "_" };
            arms += &format!(
                "{pattern} => {{ let (symbol, {next}) = SYMBOLS.read(text, at); \
                 match symbol {{ {wide} {otherwise} }} }}"
            );
        }
        match is_compared {
            _ if arms.is_empty() => code(rest, ""),
            true => format!("match text.get(at) {{ {arms} {otherwise} }}"),
            false => format!("match SYMBOLS.peek(text, at) {{ {arms} {otherwise} }}"),
        }
    }

    /// One arm for those of `edges` whose symbol ends a token, such as `(` and `,`. They are
    /// removed.
    fn merge_finals(&self, edges: &mut Vec<&Edge>) -> String {
        let rule = |edge: &Edge| u8::try_from(self.final_rule(edge.transition.next)?).ok();
        if edges.iter().filter(|edge| rule(edge).is_some()).count() < MIN_MERGED {
            return String::new();
        }
        let mut rules: Vec<Option<u8>> = vec![None; self.dfa.columns];
        for edge in edges.iter() {
            edge.symbols.iter().for_each(|&symbol| rules[symbol] = rule(edge));
        }
        edges.retain(|edge| rule(edge).is_none());
        let symbols: Vec<Symbol> = (0..rules.len()).filter(|&it| rules[it].is_some()).collect();
        let rules: Vec<u8> = rules.into_iter().map(Option::unwrap_or_default).collect();
        format!(
            "symbol @ ({0} | {1}) => {{ return lexer::by_symbol({2}, symbol, at + 1); }}",
            symbols[0],
            symbol_pattern(&symbols[1..]),
            bytes(&rules)
        )
    }

    fn edge(&self, transition: Transition, advance: &str, jumps: &Jumps) -> String {
        let note = match (self.dfa.rule(transition), transition.next) {
            (Some(rule), StateId::DEAD) => return offer(rule),
            (None, StateId::DEAD) => return STUCK.into(),
            // A match is not worth noting if a later one is sure to replace it.
            (Some(rule), next) if self.can_fail[next.index()] => format!("last.note({rule}, at);"),
            _ => String::new(),
        };
        format!("{note} {advance} {}", self.go(transition.next, jumps))
    }
}

/// The bytes of `edge` that the skip of its `block` leaves to a single step.
fn stepped(block: &Block, edge: &Edge) -> ByteSet {
    block.skip.as_ref().map_or(edge.bytes, |skip| edge.bytes & !skip.bytes)
}

fn offer(rule: usize) -> String {
    format!("return lexer::Offer {{ rule: {rule}, end: at }};")
}
