//! The prefilter, as a constant.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_runtime::engine::{ByteProbe, Landmark, NibbleProbe, Scan, Starts, Streak};

use super::tokens::{bytes, number, option};

/// The item `const STARTS`.
pub fn constant(starts: Starts<'_>) -> TokenStream {
    let Starts { utf8, anchored, min_len, roles, used_roles, landmark } = starts;
    let (min_len, used_roles) = (number(min_len), number(used_roles.into()));
    let roles = option(roles.map(|roles| bytes(roles)));
    let landmark = option(landmark.map(|Landmark { scan: how, behind, near, far }| {
        let (how, behind, near) = (option(how.map(scan)), number(behind), number(near));
        // The target's `usize` may be narrower than the compiler's.
        let far = u32::try_from(far).map_or(quote!(usize::MAX), |far| {
            let far = number(far as usize);
            quote!(#far)
        });
        quote!(Landmark { scan: #how, behind: #behind, near: #near, far: #far })
    }));
    quote! {
        const STARTS: Starts<'static> = Starts {
            utf8: #utf8,
            anchored: #anchored,
            min_len: #min_len,
            roles: #roles,
            used_roles: #used_roles,
            landmark: #landmark,
        };
    }
}

fn scan(scan: Scan<'_>) -> TokenStream {
    let list = |probes: &[NibbleProbe]| {
        let probes = probes.iter().map(nibble_probe);
        quote!(&[#(#probes),*])
    };
    match scan {
        Scan::Bytes(probes) => {
            let probes = probes.iter().map(|&ByteProbe { offset, ignore, value }| {
                let [offset, ignore] = [offset, ignore].map(|byte| number(byte.into()));
                let value = proc_macro2::Literal::byte_character(value);
                quote!(ByteProbe { offset: #offset, ignore: #ignore, value: #value })
            });
            quote!(Scan::Bytes(&[#(#probes),*]))
        }
        Scan::Classes(probes) => {
            let probes = list(probes);
            quote!(Scan::Classes(#probes))
        }
        Scan::Buckets(probes) => {
            let probes = list(probes);
            quote!(Scan::Buckets(#probes))
        }
        Scan::Streak(&Streak { ref class, len, chars }) => {
            let (class, len) = (nibble_probe(class), number(len.into()));
            quote!(Scan::Streak(&Streak { class: #class, len: #len, chars: #chars }))
        }
    }
}

fn nibble_probe(probe: &NibbleProbe) -> TokenStream {
    let (offset, low, high) = (number(probe.offset.into()), bytes(&probe.low), bytes(&probe.high));
    quote!(NibbleProbe { offset: #offset, low: *#low, high: *#high })
}
