//! A DFA as direct code: the program counter is the state, and registers are local variables.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::nesting::{Jumps, nest};
use super::tables;
use crate::alphabet::Symbol;
use crate::byte_set::ByteSet;
use crate::dfa::{Accept, Base, Dfa, Move, Register, Source, StateId, Tags, Transition};
use crate::emit::tokens::number;
use crate::layout::{Block, Chain, Edge, Flow, Skip};

/// Up to this many ranges, comparing a byte is quicker than looking up its symbol.
const MAX_COMPARED_RANGES: usize = 3;

/// Writes the body of a function of `text` and `start` that returns an `Attempt`.
///
/// Without tags it uses `const EARLIEST`. With them it uses `stop` and `slots`.
pub struct Direct<'a> {
    pub dfa: &'a Dfa,
    pub flow: &'a Flow,
    pub tags: Option<&'a Tags>,
}

impl Direct<'_> {
    pub fn body(&self) -> TokenStream {
        let successors =
            self.flow.blocks.iter().map(|block| {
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
        let groups = self.tags.map(|tags| {
            let registers = (0..self.dfa.registers as u32).map(|index| register(Register(index)));
            let count = number(tags.slots.len());
            quote! {
                let slots = group_slots::<#count>(slots);
                #(let mut #registers = UNSET;)*
            }
        });
        let has_skips = self.flow.blocks.iter().flatten().any(|block| block.skip.is_some());
        let tail = (has_skips && self.is_anchored()).then(|| quote!(let tail = Tail::of(text);));
        quote! {
            let (mut at, mut end) = (start, UNSET);
            #tail
            #groups
            'done: { #states }
            Attempt { end, reached: at }
        }
    }

    fn entry(&self, jumps: &Jumps) -> TokenStream {
        let starts = &self.dfa.starts;
        let (usual, at_edge) = (starts[0], starts[self.dfa.edge()]);
        let otherwise = jump(usual, jumps);
        if starts[..self.dfa.edge()].iter().all(|&start| start == usual) {
            let edge = jump(at_edge, jumps);
            return match at_edge == usual {
                true => otherwise,
                false => quote!(if at == 0 { #edge } else { #otherwise }),
            };
        }
        let states = self.dfa.live_states().chain([StateId::DEAD]);
        let arms = states.filter(|state| *state != usual && starts.contains(state)).map(|state| {
            let symbols: Vec<Symbol> = (0..starts.len()).filter(|&s| starts[s] == state).collect();
            let (symbols, jump) = (symbol_pattern(&symbols), jump(state, jumps));
            quote!(#symbols => #jump,)
        });
        quote!(match SYMBOLS.read_back(text, at).0 { #(#arms)* _ => #otherwise })
    }

    fn block(&self, state: usize, jumps: &Jumps) -> TokenStream {
        let Some(block) = &self.flow.blocks[state] else { return quote!(break 'done) };
        let early_exit = (block.always_accepts && self.tags.is_none()).then(|| {
            quote!(if EARLIEST {
                end = at;
                break 'done;
            })
        });
        let skip = block.skip.as_ref().map(|skip| self.skip(block, state, skip));
        let chain = block.chain.as_ref().map(|chain| self.chain(chain, jumps));
        let step = match &block.edges[..] {
            [] => quote!(break 'done),
            [only] => self.edge(block, only.transition, &quote!(), jumps),
            _ => self.step(state, block, jumps),
        };
        quote!(#early_exit #skip #chain #step)
    }

    fn skip(&self, block: &Block, state: usize, skip: &Skip) -> TokenStream {
        let run_of = |bytes: ByteSet| {
            let (ranges, negated) = bytes.cheapest_ranges();
            tables::run(&ranges, negated)
        };
        let run = run_of(skip.bytes);
        let detours = skip.detour.as_ref().map(|detour| {
            let (byte, returns) = (Literal::byte_character(detour.byte), run_of(detour.returns));
            quote!(at = #run.skip_detours(#byte, &#returns, text, at);)
        });
        let end = match self.is_anchored() {
            true => quote!(#run.skip_near(tail, text, at)),
            false => quote!(#run.skip(text, at)),
        };
        let ascii = match skip.leaves_last {
            true => quote!(let run_end = #end; if run_end > at { at = run_end - 1 }),
            false => quote!(#detours at = #end;),
        };
        let looping = block.edges.iter().find(|edge| edge.transition.next.index() == state);
        match looping {
            // In a long text of another script, a vector step for each word would find nothing. In a
            // short field, testing for that would cost a branch on where the text ends.
            Some(edge) if skip.also_decodes && !skip.leaves_last && !self.is_anchored() => {
                let two_byte = skip_two_byte(edge);
                quote!(match text.get(at) {
                    Some(0x80..) => { #two_byte }
                    _ => { #ascii }
                })
            }
            _ => ascii,
        }
    }

    fn loops(&self, state: StateId) -> bool {
        state != StateId::DEAD
            && self.dfa.row(state).iter().any(|transition| transition.next == state)
    }

    fn is_anchored(&self) -> bool {
        self.dfa.starts[..self.dfa.edge()].iter().all(|&start| start == StateId::DEAD)
    }

    fn chain(&self, chain: &Chain, jumps: &Jumps) -> TokenStream {
        let ranges: Vec<&[(u8, u8)]> = chain.links.iter().map(|link| &link.ranges[..]).collect();
        let moves = chain.links.iter().enumerate().map(|(offset, link)| moves(&link.moves, offset));
        let (fixed, len) = (tables::fixed(&ranges), number(ranges.len()));
        let jump = jump(chain.next, jumps);
        quote!(if const { &#fixed }.is_at(text, at) { #(#moves)* at += #len; #jump })
    }

    /// Reads one symbol in the cheapest way that tells the edges apart.
    fn step(&self, state: usize, block: &Block, jumps: &Jumps) -> TokenStream {
        let decoded: Vec<&Edge> = block.edges.iter().filter(|edge| edge.is_decoded).collect();
        let widest = || block.edges.iter().max_by_key(|edge| edge.bytes.ranges().len());
        let Some(default) = decoded.first().copied().or_else(widest) else { return quote!() };
        let others = || block.edges.iter().filter(|edge| edge.transition != default.transition);
        let must_decode =
            decoded.len() > 1 || decoded.iter().any(|edge| edge.transition.next != StateId::DEAD);
        let compared: usize = others().map(|edge| edge.bytes.ranges().len()).sum();
        let is_compared = !must_decode && compared <= MAX_COMPARED_RANGES;

        let skips_two_byte = self.is_anchored()
            && block.skip.as_ref().is_some_and(|skip| skip.also_decodes && !skip.leaves_last);
        let advance = |edge: &Edge| match edge.transition.next.index() == state {
            _ if !must_decode => quote!(at += 1;),
            true if skips_two_byte => {
                quote!(at = next;).into_iter().chain(skip_two_byte(edge)).collect()
            }
            _ => quote!(at = next;),
        };
        let arms = others().map(|edge| {
            let pattern = match is_compared {
                true => byte_pattern(edge.bytes, edge.symbols.contains(&self.dfa.edge())),
                false => symbol_pattern(&edge.symbols),
            };
            let code = self.edge(block, edge.transition, &advance(edge), jumps);
            quote!(#pattern => { #code })
        });
        let code = self.edge(block, default.transition, &advance(default), jumps);
        let arms = quote!({ #(#arms)* _ => { #code } });
        if is_compared {
            quote!(match text.get(at) #arms)
        } else if !must_decode {
            quote!(match SYMBOLS.peek(text, at) #arms)
        } else if !self.is_anchored() || decoded.iter().any(|edge| self.loops(edge.transition.next))
        {
            quote!(let (symbol, next) = SYMBOLS.read_often(text, at); match symbol #arms)
        } else {
            quote!(let (symbol, next) = SYMBOLS.read(text, at); match symbol #arms)
        }
    }

    fn edge(
        &self,
        from: &Block,
        transition: Transition,
        advance: &TokenStream,
        jumps: &Jumps,
    ) -> TokenStream {
        let action = self.dfa.action(transition);
        let target = self.flow.blocks[transition.next.index()].as_ref();
        // A match is not worth noting if the next state is sure to replace it.
        let is_replaced = target.is_some_and(|block| block.always_accepts);
        let accept = action.accept.as_ref().map(|accept| match self.tags {
            Some(_) if is_replaced => quote!(),
            Some(tags) => record(accept, tags),
            None if from.always_accepts && is_replaced => quote!(),
            None if from.always_accepts || target.is_none() => quote!(end = at;),
            None => quote!(end = at; if EARLIEST { break 'done }),
        });
        let (moves, jump) = (moves(&action.moves, 0), jump(transition.next, jumps));
        let advance = target.map(|_| advance);
        quote!(#accept #moves #advance #jump)
    }
}

fn jump(state: StateId, jumps: &Jumps) -> TokenStream {
    if state == StateId::DEAD { quote!(break 'done) } else { jumps[state.index()].clone() }
}

fn skip_two_byte(looping: &Edge) -> TokenStream {
    let symbols = looping.symbols.iter().filter(|&&symbol| symbol < 64);
    let symbols = Literal::u64_unsuffixed(symbols.map(|symbol| 1 << symbol).sum());
    quote!(at = SYMBOLS.skip_two_byte(text, at, #symbols);)
}

fn record(accept: &Accept, tags: &Tags) -> TokenStream {
    let slots = tags.slots.iter().map(|slot| match slot.base {
        Base::Unset => quote!(UNSET),
        Base::Start => offset(quote!(start), slot.distance),
        Base::Tag(tag) => match accept.tags[tag] {
            // Saturation keeps an unset tag unset.
            Source::Register(it) if slot.distance > 0 => {
                let (register, distance) = (register(it), number(slot.distance));
                quote!(#register.saturating_add(#distance))
            }
            source => value(source, slot.distance),
        },
    });
    quote!(if at <= stop { end = at; *slots = [#(#slots),*]; })
}

/// The assignments of a transition that is taken `ahead` bytes after `at`.
fn moves(moves: &[Move], ahead: usize) -> TokenStream {
    let assignments = moves.iter().map(|&Move { target, source }| {
        let (target, source) = (register(target), value(source, ahead));
        quote!(#target = #source;)
    });
    assignments.collect()
}

fn value(source: Source, ahead: usize) -> TokenStream {
    match source {
        Source::Position => offset(quote!(at), ahead),
        Source::Register(it) => register(it).into_token_stream(),
    }
}

fn offset(base: TokenStream, distance: usize) -> TokenStream {
    let literal = number(distance);
    if distance == 0 { base } else { quote!(#base + #literal) }
}

fn register(register: Register) -> Ident {
    format_ident!("tag_{}", register.0)
}

fn symbol_pattern(symbols: &[Symbol]) -> TokenStream {
    let ranges = symbols.chunk_by(|a, b| a + 1 == *b).map(|run| {
        let (first, last) = (number(run[0]), number(run[run.len() - 1]));
        if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}

fn byte_pattern(bytes: ByteSet, has_edge: bool) -> TokenStream {
    let ranges = bytes.ranges().into_iter().map(|(low, high)| {
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    let inside = (bytes != ByteSet::NONE).then(|| quote!(Some(#(#ranges)|*)));
    let patterns = inside.into_iter().chain(has_edge.then(|| quote!(None)));
    quote!(#(#patterns)|*)
}
