//! Code that tests, reads and skips the members of sets.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::tokens::bytes;
use crate::encode;
use crate::memory::flow::Leaders;
use crate::tree::{Direction, Look, Set, Unit};
use crate::tuning::Tuning;

/// The constants for the sets of one automaton.
pub struct Sets {
    utf8: bool,
    names: HashMap<Set, Ident>,
    items: TokenStream,
}

impl Sets {
    pub fn new(utf8: bool, _: Tuning) -> Self {
        Self { utf8, names: HashMap::new(), items: TokenStream::new() }
    }

    pub fn items(self) -> TokenStream {
        self.items
    }

    /// The constant for `set`.
    fn class(&mut self, set: &Set) -> Ident {
        let name = format_ident!("CLASS{}", self.names.len());
        let define = || {
            let mut table = [0; 256];
            members(&single_bytes(set), 0xFF).for_each(|byte| table[byte] = 1);
            let (table, wide) = (bytes(&table), wide(set));
            self.items.extend(quote! {
                const #name: memory::Class<'static> = memory::Class { bytes: #table, wide: #wide };
            });
            name
        };
        self.names.entry(set.clone()).or_insert_with(define).clone()
    }

    /// Reads one member, or runs `short`.
    pub fn consume(&mut self, set: &Set, way: Direction, short: &TokenStream) -> TokenStream {
        let class = self.class(set);
        let step = if way == Direction::Forward { quote!(step) } else { quote!(step_back) };
        quote!(let Some(end) = #class.#step(text, at) else { #short }; at = end;)
    }

    /// Whether `look` holds.
    pub fn holds(&mut self, look: &Look) -> TokenStream {
        let (class, assertion) =
            (self.class(&look.set), format_ident!("{}", format!("{:?}", look.assertion)));
        quote!(#class.holds(Assertion::#assertion, text, at))
    }

    /// Whether one of `leaders` comes next.
    pub fn comes_next(&mut self, leaders: &Leaders) -> TokenStream {
        let classes: Vec<Ident> = leaders.sets.iter().map(|set| self.class(set)).collect();
        let end = leaders.or_end.then(|| quote!(at == text.len()));
        let tests = classes.iter().map(|class| quote!(#class.step(text, at).is_some())).chain(end);
        tests.reduce(|some, other| quote!(#some || #other)).unwrap_or(quote!(false))
    }

    /// Reads all the members that come next.
    pub fn skip(&mut self, set: &Set) -> TokenStream {
        let class = self.class(&self.as_bytes(set).unwrap_or_else(|| set.clone()));
        quote!(at = #class.skip(text, at);)
    }

    /// Reads members of `set`, and none whose first byte is one of `stops`. It may read fewer.
    pub fn skip_until(&mut self, set: &Set, stops: &Leaders) -> TokenStream {
        let skipped = self.as_bytes(set).unwrap_or_else(|| single_bytes(set));
        self.skip(&without(&skipped, &stops.sets))
    }

    /// Goes back over members of `set` to where one of the bytes `stops` comes next, or runs
    /// `short` on passing `floor`.
    pub fn give_back(
        &mut self,
        set: &Set,
        stops: Option<&Leaders>,
        floor: &Ident,
        short: &TokenStream,
    ) -> TokenStream {
        let mut stops = stops.map_or_else(|| Set::any(Unit::Byte), |stops| stops.sets[0].clone());
        if set.unit() == Unit::Char {
            stops = without(&stops, &[Set::bytes([(0x80, 0xBF)])]);
        }
        let class = self.class(&stops);
        quote! {
            let Some(end) = #class.rfind(text, #floor, at) else { #short };
            fuel.read(at - end);
            at = end;
        }
    }

    /// The bytes whose runs are the runs of `set`, if there are such.
    fn as_bytes(&self, set: &Set) -> Option<Set> {
        let every_wide = (self.utf8 && has_all_wide(set)).then(|| Set::bytes([(0x80, 0xFF)]))?;
        single_bytes(set).union(&every_wide)
    }
}

/// The members of `set` up to `last`.
fn members(set: &Set, last: u32) -> impl Iterator<Item = usize> {
    set.ranges().iter().flat_map(move |range| range.0 as usize..=range.1.min(last) as usize)
}

/// The members of `set` that take one byte.
fn single_bytes(set: &Set) -> Set {
    let last = if set.unit() == Unit::Byte { 0xFF } else { 0x7F };
    let ranges = set.ranges().iter().take_while(|range| range.0 <= last);
    Set::new(Unit::Byte, ranges.map(|range| (range.0, range.1.min(last))))
}

/// The bytes of `set` that are in none of `others`.
fn without(set: &Set, others: &[Set]) -> Set {
    let outside = set.complement(Unit::Byte);
    let excluded = others.iter().chain([&outside]).flat_map(Set::ranges).copied();
    Set::new(Unit::Byte, excluded).complement(Unit::Byte)
}

fn has_all_wide(set: &Set) -> bool {
    set.unit() == Unit::Char && set.ranges().len() < 0x80 && set.complement(Unit::Char).is_ascii()
}

fn wide(set: &Set) -> TokenStream {
    if set.unit() == Unit::Byte {
        return quote!(memory::Wide::None);
    }
    if has_all_wide(set) {
        return quote!(memory::Wide::All);
    }
    let mut short = [0; 256];
    members(set, 0x7FF).for_each(|code| short[code / 8] |= 1 << (code % 8));
    let (short, whole) = (bytes(&short), bytes(&encode::set(set)));
    quote!(memory::Wide::Some(#short, Set(#whole)))
}
