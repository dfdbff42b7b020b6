//! Warnings, and the files and variables that an expansion depends on.
//!
//! Stable Rust gives a macro no way to declare either, so each becomes an unnamed constant beside
//! the expansion. They arise deep in the reading of arguments, and wait here until the macro is done.

use std::cell::RefCell;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

thread_local! {
    static NOTES: RefCell<TokenStream> = RefCell::default();
}

/// What `expand` gives, and the items for all that it noted.
pub fn during<T>(expand: impl FnOnce() -> T) -> (T, TokenStream) {
    // Tokens must not outlive their expansion, even one that panics.
    struct Clear;

    impl Drop for Clear {
        fn drop(&mut self) {
            NOTES.take();
        }
    }

    let _clear = Clear;
    (expand(), NOTES.take())
}

/// Has the crate rebuilt when the file at the absolute `path` changes.
pub fn depend_on_file(path: &str) {
    add(quote!(
        const _: () = {
            _ = ::core::include_bytes!(#path);
        };
    ));
}

/// Has the crate rebuilt when the environment variable `name` changes.
pub fn depend_on_variable(name: &str) {
    add(quote!(
        const _: () = {
            _ = ::core::option_env!(#name);
        };
    ));
}

/// Shows `message` at `span`, as the warning for something deprecated.
pub fn warn(span: Span, message: &str) {
    let usage = quote_spanned!(span=> Pattern);
    add(quote! {
        const _: () = {
            #[deprecated = #message]
            struct #usage;
            _ = #usage;
        };
    });
}

fn add(item: TokenStream) {
    NOTES.with_borrow_mut(|notes| notes.extend(item));
}
