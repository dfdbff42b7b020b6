//! The frame of the search function, and the jumps within it.
//!
//! A step that several edges lead to starts a *block*. The blocks nest, the first innermost, and
//! the code of each follows its closing brace, so a jump forwards is a `break`:
//!
//! ```text
//! 'dispatch: loop {
//!     'fail: {
//!         'state7: { 'state3: { match label { … } } /* state 3 */ } /* state 7 */
//!     }
//!     [label] = stack.pop();
//! }
//! ```
//!
//! Only a return, a frame from the stack and a jump back into another block go through the `match`.

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::frames;
use super::sets::Sets;
use crate::emit::tokens::number;
use crate::hash::Map;
use crate::memory::flow::{Flow, Local};
use crate::memory::{Automaton, Degree, MemoryPlan};
use crate::nfa::StateId;

/// The most blocks, and so the deepest nesting that rustc is asked to read.
const MAX_BLOCKS: usize = 150;

/// The most words of locals times the places where they may meet or be copied. An optimiser's time
/// grows far faster than this does.
const MAX_WEIGHT: usize = 5000;

/// The most steps that are written out in place under one choice, and under all.
const MAX_COPIED: (usize, usize) = (120, 600);

/// The fuel for each byte of text. Where the memo promises only a polynomial it rarely pays, so
/// the code gets enough for work that is quadratic in each line.
const FUEL: (usize, usize) = (64, 1024);

/// Where the code of a path goes when it ends.
#[derive(Clone)]
pub struct Exits {
    /// The block to leave on failure.
    pub fail: TokenStream,
    /// The block to leave on a commit, if the innermost `Try` is written out in place.
    pub commit: Option<TokenStream>,
    /// Whether the path is written out in place, under a choice that is not on the stack.
    pub in_place: bool,
}

/// Writes the code of one automaton.
pub struct Emitter<'a> {
    pub plan: &'a MemoryPlan,
    pub automaton: &'a Automaton,
    pub flow: &'a Flow,
    pub sets: Sets,
    /// The arms of the `match`, by label.
    arms: Vec<TokenStream>,
    /// The label that leads straight to a block.
    labels: Map<StateId, Literal>,
    /// The blocks that are jumped to and not yet written.
    unwritten: Vec<StateId>,
    /// The block that is being written, and whether it jumps to its own start.
    block: (StateId, bool),
    names: usize,
    copied: usize,
    pub uses_stack: bool,
    jumps_back: bool,
}

/// The items that define `Code`, unless there would be too much of it.
pub fn items(plan: &MemoryPlan, flow: &Flow) -> Option<TokenStream> {
    let start = plan.automaton.nfa.start;
    let mut emitter = Emitter {
        plan,
        automaton: &plan.automaton,
        flow,
        sets: Sets::new(flow.utf8, flow.tuning),
        arms: Vec::new(),
        labels: Map::default(),
        unwritten: Vec::new(),
        block: (start, false),
        names: 0,
        copied: 0,
        uses_stack: false,
        jumps_back: false,
    };
    emitter.label_of(start);
    let attempt = emitter.attempt()?;
    let (search, sets) = (emitter.search(&attempt), emitter.sets.items()?);
    Some(quote! {
        #sets
        struct Code;
        impl memory::Direct for Code { #search }
    })
}

/// The label of a Rust block or loop.
pub fn block_label(name: &Ident) -> TokenStream {
    let tick = Punct::new('\'', Spacing::Joint);
    quote!(#tick #name)
}

/// Whether `name` occurs in `code`. Code that does not mention the label of its block never leaves
/// it, and rustc would warn of any code after that.
pub fn mentions(code: &TokenStream, name: &Ident) -> bool {
    code.clone().into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(&group.stream(), name),
        TokenTree::Ident(found) => found == *name,
        _ => false,
    })
}

fn state_label(state: StateId) -> TokenStream {
    block_label(&format_ident!("state{}", state.0))
}

/// Pays for one more try, or gives up.
pub fn pay() -> TokenStream {
    quote!(if fuel.runs_out() {
        return memory::Outcome::Stopped(start);
    })
}

impl Emitter<'_> {
    fn search(&self, attempt: &TokenStream) -> TokenStream {
        let is_linear = self.plan.worst_case.time == Degree(1);
        let (per_byte, pay) = (number(if is_linear { FUEL.0 } else { FUEL.1 }), pay());
        let locals = self.flow.locals.all.iter().map(|&local| self.declare(local));
        let stack = self.uses_stack.then(|| {
            quote! {
                let mut storage = memory::Storage::EMPTY;
                let mut stack = memory::Stack { height: 0, storage: &mut storage };
            }
        });
        let tail =
            mentions(attempt, &format_ident!("tail")).then(|| quote!(let tail = Tail::of(text);));
        let skip = self.flow.leading_run.map(|_| quote!(from = start + 1;));
        quote! {
            fn search<const GROUPS: bool>(
                text: &[u8],
                mut from: usize,
                scratch: &mut Scratch,
                slots: &mut [usize],
            ) -> memory::Outcome {
                let mut fuel = memory::Fuel::new(text, scratch, #per_byte);
                #stack
                #tail
                while let Some(start) = STARTS.next(text, from, &mut scratch.candidates) {
                    #pay
                    #skip
                    let mut at = start;
                    #(#locals)*
                    #attempt
                }
                memory::Outcome::Absent
            }
        }
    }

    fn declare(&self, local: Local) -> TokenStream {
        let (name, slots) = (frames::name(local), number(self.plan.tables.program().slots - 2));
        match local {
            Local::Groups => quote!(let mut #name = [UNSET; #slots];),
            Local::Keep => quote!(let mut #name = start;),
            Local::Start(_) => quote!(let mut #name = UNSET;),
            _ => quote!(let mut #name: usize = 0;),
        }
    }

    /// Code that returns the match at `start`, or moves `from` on.
    fn attempt(&mut self) -> Option<TokenStream> {
        let mut blocks: Vec<(StateId, TokenStream)> = Vec::new();
        let ranks = &self.flow.rank;
        let rank = |state: &StateId| ranks[state.index()];
        let words = self.flow.locals.all.len() + self.plan.tables.program().slots;
        while let Some(state) = self.unwritten.iter().copied().min_by_key(rank) {
            self.unwritten.retain(|&other| other != state);
            if let Err(place) = blocks.binary_search_by_key(&rank(&state), |block| rank(&block.0)) {
                blocks.insert(place, (state, self.write_block(state)));
            }
            if blocks.len() > MAX_BLOCKS || words * (blocks.len() + self.names / 4) > MAX_WEIGHT {
                return None;
            }
        }
        let dispatches = self.uses_stack || self.jumps_back;
        let (first, labels) = (&self.arms[0], (1..self.arms.len()).map(number));
        let arms = &self.arms[1..];
        let entry = quote!(match label { #(#labels => { #arms })* _ => { #first } });
        let nest = blocks.into_iter().fold(dispatches.then_some(entry), |inner, (state, code)| {
            let label = state_label(state);
            Some(inner.map_or_else(|| code.clone(), |inner| quote!(#label: { #inner } #code)))
        });
        let (nest, pay) = (nest?, pay());
        let code = match (mentions(&nest, &format_ident!("fail")), self.uses_stack) {
            (false, _) if dispatches => {
                return Some(quote!(let mut label: usize = 0; 'dispatch: loop { #nest }));
            }
            (false, _) => return Some(nest),
            (true, true) => {
                quote!('fail: { #nest } if stack.height == 0 { break; } #pay [label] = stack.pop();)
            }
            (true, false) if dispatches => quote!('fail: { #nest } break;),
            (true, false) => quote!('fail: { #nest }),
        };
        let code = if dispatches {
            quote!(let mut label: usize = 0; 'dispatch: loop { #code })
        } else {
            code
        };
        let skips = self.flow.leading_run.is_some();
        let move_on = (!skips).then(|| quote!(from = STARTS.after_failure(text, start);));
        Some(quote!(#code #move_on))
    }

    fn write_block(&mut self, state: StateId) -> TokenStream {
        self.block = (state, false);
        let code = self.path(state, &Exits { fail: quote!('fail), commit: None, in_place: false });
        if self.block.1 { quote!('again: loop { #code }) } else { code }
    }

    /// Code that goes to the block of `state`.
    pub fn jump(&mut self, state: StateId) -> TokenStream {
        let (rank, pay) = (&self.flow.rank, pay());
        if state == self.block.0 {
            self.block.1 = true;
            quote!(#pay continue 'again;)
        } else if rank[state.index()] > rank[self.block.0.index()] {
            self.enter(state)
        } else {
            self.jumps_back = true;
            let label = self.label_of(state);
            quote!(#pay label = #label; continue 'dispatch;)
        }
    }

    /// Code that goes to the block of `state` from inside it, as from an arm.
    pub fn enter(&mut self, state: StateId) -> TokenStream {
        self.unwritten.push(state);
        let label = state_label(state);
        quote!(break #label;)
    }

    fn label_of(&mut self, state: StateId) -> Literal {
        if !self.labels.contains_key(&state) {
            let enter = self.enter(state);
            let label = self.arm(|_| enter);
            self.labels.insert(state, label);
        }
        self.labels[&state].clone()
    }

    /// Adds an arm to the `match`. Its code may depend on its label.
    pub fn arm(&mut self, code: impl FnOnce(&Literal) -> TokenStream) -> Literal {
        let label = number(self.arms.len());
        self.arms.push(code(&label));
        label
    }

    /// A name that nothing else has.
    pub fn fresh(&mut self, stem: &str) -> Ident {
        self.names += 1;
        format_ident!("{stem}{}", self.names)
    }

    /// Whether all that follows `state` is to be written out in place.
    pub fn writes_in_place(&mut self, state: StateId, exits: &Exits) -> bool {
        let size = self.flow.closed_size[state.index()];
        let fits = |&size: &usize| size <= MAX_COPIED.0 && self.copied + size <= MAX_COPIED.1;
        exits.in_place || size.filter(fits).inspect(|size| self.copied += size).is_some()
    }
}
