//! Code that tests, reads and skips the members of sets.

use std::slice;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::frames::name;
use crate::alphabet::{Alphabet, Classifier};
use crate::emit::dfa::tables;
use crate::emit::tokens::{bytes, number};
use crate::hash::Map;
use crate::memory::flow::bytes::{has_all_wide, run_bytes, single_bytes, without};
use crate::memory::flow::{Leaders, Stops};
use crate::options::Haystack;
use crate::tree::{Assertion, Direction, Look, Set, Unit};
use crate::tuning::{Switch, Tuning};

/// The most ranges of bytes that a vector scan compares with.
const MAX_VECTOR_RANGES: usize = 6;

/// The most bytes that are searched for backwards with vectors.
const MAX_RARE_BYTES: usize = 16;

/// The most classifiers of one automaton. Each takes a few kilobytes and milliseconds.
const MAX_CLASSIFIERS: usize = 64;

/// The constants for the sets of one automaton.
pub struct Sets {
    utf8: bool,
    vectors: bool,
    classes: Map<Set, Ident>,
    /// A classifier serves for a set and its complement, and is listed under the one without NUL.
    classifiers: Map<Set, (Ident, Alphabet)>,
    /// Their definitions, unless the sets are too many or too ragged for classifiers.
    items: Option<TokenStream>,
}

impl Sets {
    pub fn new(utf8: bool, tuning: Tuning) -> Self {
        let (vectors, items) = (!tuning.has(Switch::NoVectors), Some(TokenStream::new()));
        Self { utf8, vectors, classes: Map::default(), classifiers: Map::default(), items }
    }

    pub fn items(self) -> Option<TokenStream> {
        self.items
    }

    /// The constant for `set`.
    fn class(&mut self, set: &Set) -> Ident {
        if let Some(name) = self.classes.get(set) {
            return name.clone();
        }
        let (name, mut table) = (format_ident!("CLASS{}", self.classes.len()), [0; 256]);
        for &(first, last) in single_bytes(set).ranges() {
            table[first as usize..=last as usize].fill(1);
        }
        let (table, wide) = (bytes(&table), self.wide_members(set));
        match (&mut self.items, wide) {
            (Some(items), Some(wide)) => items.extend(quote! {
                            const #name: memory::Class<'static> =
                                memory::Class { bytes: #table, wide: memory::WideMembers::#wide };
            }),
            _ => self.items = None,
        }
        self.classes.insert(set.clone(), name.clone());
        name
    }

    fn wide_members(&mut self, set: &Set) -> Option<TokenStream> {
        if set.unit() == Unit::Byte {
            return Some(quote!(None));
        }
        if has_all_wide(set) {
            return Some(quote!(All));
        }
        let listed = if set.contains(0) { set.complement(Unit::Char) } else { set.clone() };
        if !self.classifiers.contains_key(&listed) {
            if self.classifiers.len() == MAX_CLASSIFIERS || self.items.is_none() {
                return None;
            }
            // Only for bytes does invalid UTF-8 get a symbol of its own, which `Class` relies on.
            let alphabet = Alphabet::of_sets(slice::from_ref(&listed), Haystack::Bytes);
            let alphabet = alphabet.filter(Alphabet::fits_runtime)?;
            let name = format_ident!("SYMBOLS{}", self.classifiers.len());
            let symbols = tables::classifier(&Classifier::new(&alphabet));
            self.items.as_mut()?.extend(quote!(const #name: &Classifier<'static> = #symbols;));
            self.classifiers.insert(listed.clone(), (name, alphabet));
        }
        let (name, alphabet) = &self.classifiers[&listed];
        let member = number(alphabet.symbol(set.ranges()[0].0));
        Some(quote!(Symbol(#name, #member)))
    }

    /// The offset past the member that comes next, if one does.
    fn step(&mut self, set: &Set, way: Direction) -> TokenStream {
        let backward = way == Direction::Backward;
        if let (Some(only), Unit::Byte) = (set.only(), set.unit()) {
            let only = bytes(&[only as u8]);
            return quote!(memory::literal(#only, text, at, #backward));
        }
        let class = self.class(set);
        match set.unit() {
            Unit::Byte => quote!(#class.step_byte(text, at, #backward)),
            Unit::Char => quote!(#class.step(text, at, #backward)),
        }
    }

    /// Reads one member, or runs `short`.
    pub fn consume(&mut self, set: &Set, way: Direction, short: &TokenStream) -> TokenStream {
        let step = self.step(set, way);
        quote!(let Some(end) = #step else { #short }; at = end;)
    }

    /// Whether `look` fails.
    pub fn fails(&mut self, look: &Look) -> TokenStream {
        match look.assertion {
            Assertion::TextStart => quote!(at != 0),
            Assertion::TextEnd => quote!(at != text.len()),
            assertion => {
                let (class, assertion) =
                    (self.class(&look.set), format_ident!("{}", format!("{assertion:?}")));
                quote!(!#class.holds(Assertion::#assertion, text, at))
            }
        }
    }

    /// Whether one of `leaders` comes next.
    pub fn comes_next(&mut self, leaders: &Leaders) -> TokenStream {
        let steps = leaders.sets.iter().map(|set| self.step(set, Direction::Forward));
        let end = leaders.or_end.then(|| quote!(at == text.len()));
        let tests = steps.map(|step| quote!(#step.is_some())).chain(end);
        tests.reduce(|some, other| quote!(#some || #other)).unwrap_or(quote!(false))
    }

    /// Reads all the members that come next.
    pub fn skip(&mut self, set: &Set) -> TokenStream {
        let as_bytes = (self.utf8 && has_all_wide(set)).then(|| run_bytes(set, true));
        let set = as_bytes.as_ref().unwrap_or(set);
        match (vector_scan(&single_bytes(set)).filter(|_| self.vectors), set.unit()) {
            (Some(scan), Unit::Byte) => quote!(at = #scan.skip_near(tail, text, at);),
            (Some(scan), Unit::Char) => {
                let class = self.class(set);
                quote!(at = #class.skip_with(#scan, tail, text, at);)
            }
            (None, _) => {
                let class = self.class(set);
                quote!(at = #class.skip(text, at);)
            }
        }
    }

    /// Reads members of `set` up to the first of `stops`, or fewer.
    pub fn skip_until(&mut self, set: &Set, stops: &Stops) -> Option<TokenStream> {
        let skipped = run_bytes(set, self.utf8);
        match stops {
            Stops::Anywhere => None,
            Stops::Before(stops) => Some(self.skip(&without(&skipped, slice::from_ref(stops)))),
            Stops::Like(start) => {
                let (start, others) = (name(*start), byte_ranges(&skipped.complement(Unit::Byte)));
                let is_worth_it = self.vectors && others.len() < MAX_VECTOR_RANGES;
                let others = others.into_iter().map(|(first, last)| quote!((#first, #last)));
                is_worth_it.then_some(quote! {
                    if let Some(&first) = text.get(#start) {
                        at = Run { ranges: [(first, first) #(, #others)*], negated: true }
                            .skip_near(tail, text, at);
                    }
                })
            }
        }
    }

    /// Goes back over members of `set` to the last of `stops`, or runs `short` on passing `floor`.
    pub fn give_back(
        &mut self,
        set: &Set,
        stops: &Stops,
        floor: &Ident,
        short: &TokenStream,
    ) -> TokenStream {
        let by_bytes = set.unit() == Unit::Byte;
        let inside_members = Set::bytes((!by_bytes).then_some((0x80, 0xBF)));
        let find = match stops {
            // In other text, a value may start with a byte from inside a character.
            Stops::Like(start) if self.vectors && (by_bytes || self.utf8) => {
                let start = name(*start);
                let others = quote!(Run { ranges: [(first, first)], negated: true });
                quote!(text.get(#start).and_then(|&first| memory::rfind(#others, text, #floor, at)))
            }
            Stops::Before(stops) => self.rfind(&without(stops, &[inside_members]), floor),
            _ => self.rfind(&inside_members.complement(Unit::Byte), floor),
        };
        quote! {
            let end = #find;
            fuel.read(at - end.unwrap_or(#floor));
            let Some(end) = end else { #short };
            at = end;
        }
    }

    fn rfind(&mut self, bytes: &Set, floor: &Ident) -> TokenStream {
        // Where stops are many, the nearest is a byte or two away.
        let are_few = self.vectors && bytes.len() <= MAX_RARE_BYTES;
        if let Some(others) = vector_scan(&bytes.complement(Unit::Byte)).filter(|_| are_few) {
            return quote!(memory::rfind(#others, text, #floor, at));
        }
        let class = self.class(bytes);
        quote!(#class.rfind(text, #floor, at))
    }
}

fn byte_ranges(set: &Set) -> Vec<(u8, u8)> {
    set.ranges().iter().map(|&(first, last)| (first as u8, last as u8)).collect()
}

/// The `Run` over a set of bytes, if it or its complement has few ranges.
fn vector_scan(set: &Set) -> Option<TokenStream> {
    let outside = set.complement(Unit::Byte);
    let negated = outside.ranges().len() < set.ranges().len();
    let ranges = byte_ranges(if negated { &outside } else { set });
    (ranges.len() <= MAX_VECTOR_RANGES).then(|| tables::run(&ranges, negated))
}
