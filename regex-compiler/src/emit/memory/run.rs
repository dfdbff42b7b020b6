//! Repeats of one set: a scan, and at most one choice point for all of its ends.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::search::{Emitter, Exits, pay};
use super::step::Step;
use crate::emit::tokens::number;
use crate::memory::Run;
use crate::memory::flow::{Decision, Scan, Stops};
use crate::nfa::StateId;
use crate::tree::Direction;

/// The ends of a run, in the order that they are tried.
struct Ends {
    /// Goes to the first.
    first: TokenStream,
    /// Goes from one to the next, or fails.
    next: TokenStream,
    /// The variable that says when there are no more, if it takes one.
    limit: Option<Ident>,
}

/// Code that reads forwards, and pays for how far it gets.
pub fn paid_for(read: &TokenStream) -> TokenStream {
    quote!(let before = at; #read fuel.read(at - before);)
}

impl Emitter<'_> {
    pub fn run(&mut self, id: StateId, run: &Run, exits: &Exits) -> Step {
        let Decision::Run(scan, ref stops) = self.flow.decisions[id.index()] else {
            unreachable!("every run is decided")
        };
        let fail = &exits.fail;
        let least = self.members(run, run.min, &quote!(break #fail));
        // A later start would only try some of the same ends.
        let skip = (self.flow.leading_run == Some(id)).then(|| {
            quote!(if from < at {
                from = at;
            })
        });
        let Ends { first, next, limit } = match scan {
            Scan::Blind => {
                let most = self.most(run);
                return (quote!(#least #most #skip), Some(run.next));
            }
            Scan::Greedy => self.greedy_ends(run, stops, skip, fail),
            Scan::Lazy => self.lazy_ends(run, stops, skip, fail),
        };
        let tries = if self.writes_in_place(run.next, exits) {
            match (self.try_in_place(run.next, run.next, exits), pay()) {
                ((tried, Some(_)), pay) => quote!(loop { #tried #pay #next }),
                ((tried, None), _) => tried,
            }
        } else {
            let enter = self.enter(run.next);
            let resumed = |push: &TokenStream| quote!(#next #push #enter);
            let push = self.push((run.next, run.next), limit.as_slice(), resumed);
            let jump = self.jump(run.next);
            quote!(#push #jump)
        };
        (quote!(#least #first #tries), None)
    }

    /// Reads `count` members, and runs `short` if there are fewer.
    fn members(&mut self, run: &Run, count: u32, short: &TokenStream) -> TokenStream {
        let (one, times) =
            (self.sets.consume(&run.set, run.direction, short), number(count as usize));
        match count {
            0 => TokenStream::new(),
            1 => one,
            _ => quote!(for _ in 0..#times { #one }),
        }
    }

    /// Reads all the members that the run may take beyond its fewest.
    fn most(&mut self, run: &Run) -> TokenStream {
        let read = match (run.max.map(|max| max - run.min), run.direction) {
            (Some(0), _) => return TokenStream::new(),
            (Some(more), _) => {
                let members = self.members(run, more, &quote!(break 'most));
                quote!('most: { #members })
            }
            (None, Direction::Forward) => self.sets.skip(&run.set),
            (None, Direction::Backward) => {
                let one = self.sets.consume(&run.set, run.direction, &quote!(break));
                quote!(loop { #one })
            }
        };
        match run.direction {
            Direction::Forward => paid_for(&read),
            Direction::Backward => quote!(let before = at; #read fuel.read(before - at);),
        }
    }

    fn greedy_ends(
        &mut self,
        run: &Run,
        stops: &Stops,
        skip: Option<TokenStream>,
        fail: &TokenStream,
    ) -> Ends {
        let (floor, most, short) = (self.fresh("floor"), self.most(run), quote!(break #fail));
        let next = match run.direction {
            Direction::Forward => self.sets.give_back(&run.set, stops, &floor, &short),
            Direction::Backward => {
                let one = self.sets.consume(&run.set, Direction::Forward, &short);
                quote!(if at == #floor { #short; } #one)
            }
        };
        Ends { first: quote!(let #floor = at; #most #skip), next, limit: Some(floor) }
    }

    fn lazy_ends(
        &mut self,
        run: &Run,
        stops: &Stops,
        skip: Option<TokenStream>,
        fail: &TokenStream,
    ) -> Ends {
        let one = self.sets.consume(&run.set, run.direction, &quote!(break #fail));
        if let Some(max) = run.max {
            let (left, more) = (self.fresh("left"), number((max - run.min) as usize));
            let next = quote!(if #left == 0 { break #fail; } #left -= 1; #one);
            return Ends { first: quote!(let mut #left: usize = #more;), next, limit: Some(left) };
        }
        let hopeless = self.sets.skip_until(&run.set, stops).map(|read| paid_for(&read));
        let first = quote!(#hopeless #skip);
        Ends { next: quote!(#one #first), first, limit: None }
    }
}
