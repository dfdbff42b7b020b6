//! The prefilter, as a constant.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use static_regex_runtime::engine::{ByteProbe, Hopeless, NibbleProbe, PrefilterRun, Streak};

use super::dfa::tables;
use super::tokens::{bytes, number, option};
use crate::prefilter::{Landmark, Scan, Starts};

/// The item `const STARTS`.
pub fn constant(starts: &Starts) -> TokenStream {
    let (utf8, anchored, min_len) = (starts.utf8, starts.anchored, number(starts.length.min));
    let first = option(starts.first.as_ref().map(|table| bytes(&table[..])));
    let hopeless = option(starts.hopeless.map(|Hopeless { run: class, includes_end }| {
        let class = run(class);
        quote!(Hopeless { run: #class, includes_end: #includes_end })
    }));
    let landmark = option(starts.landmark.as_ref().map(landmark));
    let required = option(starts.required.as_ref().map(scan));
    quote! {
        const STARTS: Starts<'static> = Starts {
            utf8: #utf8,
            anchored: #anchored,
            min_len: #min_len,
            first: #first,
            hopeless: #hopeless,
            landmark: #landmark,
            required: #required,
        };
    }
}

fn run(run: PrefilterRun) -> TokenStream {
    tables::run(&run.ranges, run.negated)
}

fn landmark(landmark: &Landmark) -> TokenStream {
    let (how, lead) = (option(landmark.scan.as_ref().map(scan)), option(landmark.lead.map(run)));
    let (behind, before_end) = (number(landmark.behind), option(landmark.before_end.map(number)));
    let (near, is_dense) = (number(landmark.distance.min), landmark.is_dense);
    let far = landmark.distance.max.map(number).map_or(quote!(usize::MAX), |far| quote!(#far));
    quote!(Landmark {
        scan: #how,
        behind: #behind,
        before_end: #before_end,
        near: #near,
        far: #far,
        lead: #lead,
        is_dense: #is_dense,
    })
}

fn scan(scan: &Scan) -> TokenStream {
    let (variant, probe, list, leading): (_, _, Vec<TokenStream>, _) = match scan {
        Scan::Bytes(all, leading) => {
            (quote!(Bytes), quote!(ByteProbe), all.iter().map(byte_probe).collect(), leading)
        }
        Scan::Classes(all, leading) => {
            (quote!(Classes), quote!(NibbleProbe), all.iter().map(nibble_probe).collect(), leading)
        }
        Scan::Buckets(all, leading) => {
            (quote!(Buckets), quote!(NibbleProbe), all.iter().map(nibble_probe).collect(), leading)
        }
        Scan::Streak(Streak { class, len, chars }) => {
            let (class, len) = (nibble_probe(class), number((*len).into()));
            return quote!(Scan::Streak(&Streak { class: #class, len: #len, chars: #chars }));
        }
    };
    let leading = number((*leading).into());
    quote!(Scan::#variant(Probes::<#probe>::new(const { &[#(#list),*] }, #leading)))
}

fn byte_probe(probe: &ByteProbe) -> TokenStream {
    let [offset, ignore] = [probe.offset, probe.ignore].map(|byte| number(byte.into()));
    let value = Literal::byte_character(probe.value);
    quote!(ByteProbe { offset: #offset, ignore: #ignore, value: #value })
}

fn nibble_probe(probe: &NibbleProbe) -> TokenStream {
    let (offset, low, high) = (number(probe.offset.into()), bytes(&probe.low), bytes(&probe.high));
    quote!(NibbleProbe { offset: #offset, low: *#low, high: *#high })
}
