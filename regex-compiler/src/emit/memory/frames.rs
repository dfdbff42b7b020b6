//! Saves locals and restores them, in copies or on the stack, and makes calls.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::search::Emitter;
use crate::emit::tokens::number;
use crate::memory::flow::Local;
use crate::nfa::StateId;

/// What generated code calls `local`.
pub fn name(local: Local) -> Ident {
    match local {
        Local::Groups => format_ident!("groups"),
        Local::Keep => format_ident!("kept"),
        Local::Frame => format_ident!("frame"),
        Local::Begun(variable) => format_ident!("v{}_begun", variable.0),
        Local::Start(variable) => format_ident!("v{}_start", variable.0),
        Local::End(variable) => format_ident!("v{}_end", variable.0),
        Local::Mark(mark) => format_ident!("mark{}", mark.0),
        Local::Height(depth) => format_ident!("try{depth}_height"),
        Local::Origin(depth) => format_ident!("try{depth}_origin"),
    }
}

impl Emitter<'_> {
    /// Code that copies the offset and what the paths from `tried` may spoil for `resume`, and
    /// code that puts them back.
    pub fn copy(&mut self, tried: StateId, resume: StateId) -> (TokenStream, TokenStream) {
        let names: Vec<Ident> =
            self.flow.locals.saved(tried, resume).into_iter().map(name).collect();
        let (copy, all) = (self.fresh("saved"), quote!((at #(, #names)*)));
        let all = if names.is_empty() { quote!(at) } else { all };
        (quote!(let #copy = #all;), quote!(#all = #copy;))
    }

    /// Code that pushes the same, and the variables `more`. When the frame is popped, the code that
    /// `resumed` makes is run; it is given the push, to try again.
    pub fn push(
        &mut self,
        (tried, resume): (StateId, StateId),
        more: &[Ident],
        resumed: impl FnOnce(&TokenStream) -> TokenStream,
    ) -> TokenStream {
        self.uses_stack = true;
        let saved = self.flow.locals.saved(tried, resume);
        let words = saved.iter().filter(|&&local| local != Local::Groups).map(|&local| name(local));
        let words: Vec<Ident> = [format_ident!("at")].into_iter().chain(words).collect();
        let (push_groups, pop_groups) = if saved.contains(&Local::Groups) {
            (
                quote!(if GROUPS {
                    stack.push(groups);
                }),
                quote!(if GROUPS {
                    groups = stack.pop();
                }),
            )
        } else {
            Default::default()
        };
        let mut push = TokenStream::new();
        self.arm(|label| {
            push = quote!(#push_groups stack.push([#(#words,)* #(#more,)* #label]););
            let resumed = resumed(&push);
            quote! {
                #(let mut #more;)*
                [#(#words,)* #(#more,)*] = stack.pop();
                #pop_groups
                #resumed
            }
        });
        push
    }

    /// A call's frame has two arms: one drops it on failure, and the next returns through it.
    pub fn call(&mut self, entry: StateId, next: StateId) -> TokenStream {
        self.uses_stack = true;
        let words: Vec<Ident> =
            self.flow.locals.saved_by_call(next).into_iter().map(name).collect();
        let (len, enter) = (number(words.len()), self.enter(next));
        let label = self.arm(|_| quote!(stack.height -= #len; break 'fail;));
        self.arm(|_| quote!([#(#words,)* _] = stack.leave(frame); #enter));
        let jump = self.jump(entry);
        quote!(stack.push([#(#words,)* #label]); frame = stack.height; #jump)
    }
}

/// Goes to the second arm of the innermost call.
pub fn return_to_caller() -> TokenStream {
    let pay = super::search::pay();
    quote!(#pay [label] = stack.below(frame); label += 1; continue 'dispatch;)
}
