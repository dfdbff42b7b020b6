//! A DFA as direct code: the program counter is the state, and registers are local variables.

use super::nesting::{Jumps, nest};
use crate::alphabet::Symbol;
use crate::dfa::{Accept, Base, Dfa, Move, Source, StateId, Tags, Transition};
use crate::emit::literal::{byte, byte_pattern, bytes, list, mentions, run};
use crate::layout::{Block, Chain, DirectCode, Edge, Link, Skip};

/// Up to this many ranges, comparing a byte is quicker than looking up its symbol.
const MAX_COMPARED_RANGES: usize = 3;

/// Ends the attempt.
const LEAVE: &str = "break 'done;";

/// Ends the attempt here if any end will do.
const EARLY_EXIT: &str = "if slots.is_empty() { end = at; break 'done; }";

/// Writes the body of the runtime's `Code::attempt`, given `const SYMBOLS`.
pub struct AttemptWriter<'a> {
    pub dfa: &'a Dfa,
    pub direct: &'a DirectCode,
    pub tags: Option<&'a Tags>,
}

impl AttemptWriter<'_> {
    pub fn body(&self) -> String {
        let successors =
            self.direct.blocks.iter().map(|block| {
                block.iter().flat_map(Block::successors).map(StateId::index).collect()
            });
        let live_starts = self.dfa.starts.iter().filter(|&&start| start != StateId::DEAD);
        let entries: Vec<usize> = live_starts.map(|start| start.index()).collect();
        let states = nest(
            &successors.collect::<Vec<Vec<usize>>>(),
            &entries,
            |jumps| self.entry(jumps),
            |state, jumps| self.block(state, jumps),
        );
        let states = match states.strip_suffix(LEAVE) {
            Some(rest) if rest.contains(LEAVE) => rest,
            _ => &states,
        };
        let registers =
            list((0..self.dfa.registers).map(|index| format!("let mut tag_{index} = UNSET;")), " ");
        let tail = if mentions(states, "tail") { "let tail = Tail::of(text);" } else { "" };
        format!(
            "let (mut at, mut end) = (start, UNSET); {tail} {registers} \
             'done: {{ {states} }} Attempt {{ end, reached: at }}"
        )
    }

    fn entry(&self, jumps: &Jumps) -> String {
        let starts = &self.dfa.starts;
        let (usual, at_edge) = (starts[0], starts[self.dfa.edge()]);
        let otherwise = jump(usual, jumps);
        if starts[..self.dfa.edge()].iter().all(|&start| start == usual) {
            return match at_edge == usual {
                true => otherwise.into(),
                false => format!("if at != 0 {{ {otherwise} }} {}", jump(at_edge, jumps)),
            };
        }
        let arms = start_arms(self.dfa, &|state| jump(state, jumps).into());
        format!("match SYMBOLS.before(wide, text, at) {{ {arms} _ => {{ {otherwise} }} }}")
    }

    fn block(&self, state: usize, jumps: &Jumps) -> String {
        let Some(block) = &self.direct.blocks[state] else {
            return jump(StateId::DEAD, jumps).into();
        };
        let goes_on = block.skip.is_some() || block.successors().next().is_some();
        let early_exit = if block.always_accepts && goes_on { EARLY_EXIT } else { "" };
        let skip =
            block.skip.as_ref().map_or_else(String::new, |skip| self.skip(block, state, skip));
        let step = match (&block.edges[..], &block.chain) {
            ([], Some(chain)) => {
                return format!(
                    "{skip} if !{} {{ break 'done; }} {}",
                    chain_test(chain),
                    pass(chain, jumps)
                );
            }
            ([], None) => jump(StateId::DEAD, jumps).into(),
            ([only], _) => self.edge(block, only.transition, "", jumps),
            _ => self.step(state, block, jumps),
        };
        let chain = block.chain.as_ref().map_or_else(String::new, |chain| {
            format!("if {} {{ {} }}", chain_test(chain), pass(chain, jumps))
        });
        format!("{early_exit} {skip} {chain} {step}")
    }

    fn skip(&self, block: &Block, state: usize, skip: &Skip) -> String {
        let own = run(skip.bytes);
        let false_exits = skip.false_exit.as_ref().map_or_else(String::new, |false_exit| {
            format!(
                "at = {own}.skip_false_exits({}, &{}, text, at);",
                byte(false_exit.byte),
                run(false_exit.returns)
            )
        });
        let end = if self.is_anchored() {
            format!("{own}.skip_near(tail, text, at)")
        } else {
            format!("{own}.skip(text, at)")
        };
        if skip.leaves_last {
            return format!("let run_end = {end}; if run_end > at {{ at = run_end - 1; }}");
        }
        match block.edges.iter().find(|edge| edge.transition.next.index() == state) {
            // In a long text of another script, a vector step for each word would find nothing. In
            // a short text, testing for that would cost a branch on where the text ends.
            Some(edge) if skip.also_decodes && !self.is_anchored() => {
                format!(
                    "if let Some(0x80..) = text.get(at) {{ {} }} \
                     else {{ {false_exits} at = {end}; }}",
                    skip_wide(edge)
                )
            }
            _ => format!("{false_exits} at = {end};"),
        }
    }

    fn is_anchored(&self) -> bool {
        self.dfa.starts[..self.dfa.edge()].iter().all(|&start| start == StateId::DEAD)
    }

    /// Reads one symbol in the cheapest way that tells the edges apart.
    fn step(&self, state: usize, block: &Block, jumps: &Jumps) -> String {
        let decoded: Vec<&Edge> = block.edges.iter().filter(|edge| edge.is_decoded).collect();
        let widest = || block.edges.iter().max_by_key(|edge| edge.bytes.range_count());
        let Some(default) = decoded.first().copied().or_else(widest) else { return String::new() };
        let others: Vec<&Edge> =
            block.edges.iter().filter(|edge| edge.transition != default.transition).collect();
        let must_decode =
            decoded.len() > 1 || decoded.iter().any(|edge| edge.transition.next != StateId::DEAD);
        let is_compared = !must_decode
            && others.iter().map(|edge| edge.bytes.range_count()).sum::<usize>()
                <= MAX_COMPARED_RANGES;

        let skips_wide = self.is_anchored()
            && block.skip.as_ref().is_some_and(|skip| skip.also_decodes && !skip.leaves_last);
        let code = |edge: &Edge| match edge.transition.next.index() == state {
            _ if !must_decode => self.edge(block, edge.transition, "at += 1;", jumps),
            true if skips_wide => {
                self.edge(block, edge.transition, &format!("at = next; {}", skip_wide(edge)), jumps)
            }
            _ => self.edge(block, edge.transition, "at = next;", jumps),
        };
        let pattern = |edge: &Edge| match is_compared {
            true => byte_pattern(edge.bytes, edge.symbols.contains(&self.dfa.edge())),
            false => symbol_pattern(&edge.symbols),
        };
        let (read, value) = match (is_compared, must_decode) {
            (true, _) => ("", "text.get(at)"),
            (_, false) => ("", "SYMBOLS.peek(text, at)"),
            (_, true) => ("let (symbol, next) = SYMBOLS.read(wide, text, at);", "symbol"),
        };
        // The way on comes last, where it needs no label if its state is the next.
        let (otherwise, ends) = (code(default), default.transition.next == StateId::DEAD);
        match others[..] {
            [only] if ends => {
                let mut pattern = pattern(only);
                if pattern.ends_with("| None") || !is_compared && pattern.contains('|') {
                    pattern = format!("({pattern})");
                }
                format!("{read} let {pattern} = {value} else {{ {otherwise} }}; {}", code(only))
            }
            [only] => format!(
                "{read} if let {} = {value} {{ {} }} {otherwise}",
                pattern(only),
                code(only)
            ),
            _ => {
                let arms =
                    others.iter().map(|edge| format!("{} => {{ {} }}", pattern(edge), code(edge)));
                format!("{read} match {value} {{ {} _ => {{ {otherwise} }} }}", list(arms, " "))
            }
        }
    }

    fn edge(&self, from: &Block, transition: Transition, advance: &str, jumps: &Jumps) -> String {
        let (action, target) =
            (self.dfa.action(transition), self.direct.blocks[transition.next.index()].as_ref());
        let mut code = String::new();
        if let Some(accept) = &action.accept {
            if !from.always_accepts && target.is_some() {
                code += EARLY_EXIT;
            }
            // A match is not worth noting if the next state is sure to replace it.
            if !target.is_some_and(|block| block.always_accepts) {
                code += "end = at;";
                code.extend(self.tags.map(|tags| record(accept, tags)));
            }
        }
        code + &moves(&action.moves, 0)
            + target.map_or("", |_| advance)
            + jump(transition.next, jumps)
    }
}

fn jump(state: StateId, jumps: &Jumps) -> &str {
    if state == StateId::DEAD { LEAVE } else { &jumps[state.index()] }
}

/// The arms of a `match` on the symbol before the start, for each start state but that of symbol 0.
pub fn start_arms(dfa: &Dfa, jump: &dyn Fn(StateId) -> String) -> String {
    let (starts, states) = (&dfa.starts, dfa.live_states().chain([StateId::DEAD]));
    let arms = states.filter(|state| *state != starts[0] && starts.contains(state)).map(|state| {
        let symbols: Vec<Symbol> = (0..starts.len()).filter(|&it| starts[it] == state).collect();
        format!("{} => {{ {} }}", symbol_pattern(&symbols), jump(state))
    });
    list(arms, " ")
}

/// Whether the bytes of `chain` come next.
pub fn chain_test(chain: &Chain) -> String {
    let bounds = |index: usize, side: fn((u8, u8)) -> u8| -> Vec<u8> {
        chain.links.iter().map(|link| side(link.ranges[index.min(link.ranges.len() - 1)])).collect()
    };
    if chain.links.iter().all(Link::is_literal) {
        return format!("stands_at({}, text, at)", bytes(&bounds(0, |range| range.0)));
    }
    let most = chain.links.iter().map(|link| link.ranges.len()).max().unwrap_or(0);
    let rows = |side: fn((u8, u8)) -> u8| {
        list((0..most).map(|index| format!("*{}", bytes(&bounds(index, side)))), ", ")
    };
    format!(
        "const {{ &Fixed {{ first: [{}], last: [{}] }} }}.is_at(text, at)",
        rows(|range| range.0),
        rows(|range| range.1)
    )
}

/// Takes all the steps of `chain`.
fn pass(chain: &Chain, jumps: &Jumps) -> String {
    let moves: String =
        chain.links.iter().enumerate().map(|(offset, link)| moves(&link.moves, offset)).collect();
    format!("{moves} at += {}; {}", chain.links.len(), jump(chain.next, jumps))
}

/// Passes the characters beyond ASCII that take the edge `looping`.
fn skip_wide(looping: &Edge) -> String {
    let symbols: u64 =
        looping.symbols.iter().filter(|&&symbol| symbol < 64).map(|symbol| 1 << symbol).sum();
    format!("at = wide.skip(text, at, {symbols:#b});")
}

/// Reports the groups of the match that `accept` ends.
fn record(accept: &Accept, tags: &Tags) -> String {
    let slots = tags.slots.iter().map(|slot| match slot.base {
        Base::Unset => "UNSET".into(),
        Base::Start => offset("start", slot.distance),
        Base::Tag(tag) => match accept.tags[tag] {
            // Saturation keeps an unset tag unset.
            Source::Register(register) if slot.distance > 0 => {
                format!("tag_{}.saturating_add({})", register.0, slot.distance)
            }
            source => value(source, slot.distance),
        },
    });
    format!("report(slots, [{}]);", list(slots, ", "))
}

/// The assignments of a transition that is taken `ahead` bytes after `at`.
fn moves(moves: &[Move], ahead: usize) -> String {
    moves
        .iter()
        .map(|&Move { target, source }| format!("tag_{} = {};", target.0, value(source, ahead)))
        .collect()
}

fn value(source: Source, ahead: usize) -> String {
    match source {
        Source::Position => offset("at", ahead),
        Source::Register(register) => format!("tag_{}", register.0),
        Source::Rule(rule) => rule.to_string(),
    }
}

fn offset(base: &str, distance: usize) -> String {
    if distance == 0 { base.into() } else { format!("{base} + {distance}") }
}

/// A pattern that takes `symbols`, which ascend.
pub fn symbol_pattern(symbols: &[Symbol]) -> String {
    let ranges = symbols.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}..={last}"),
        _ => run[0].to_string(),
    });
    list(ranges, " | ")
}
