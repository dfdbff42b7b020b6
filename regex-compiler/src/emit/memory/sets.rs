//! Code that tests, reads and skips the members of sets.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::alphabet::{Alphabet, Classifier};
use crate::emit::dfa::tables;
use crate::emit::tokens::{bytes, number};
use crate::hash::Map;
use crate::memory::flow::Leaders;
use crate::options::Haystack;
use crate::tree::{Direction, Look, Set, Unit};
use crate::tuning::{Switch, Tuning};

/// The most ranges of bytes that a vector scan compares with.
const MAX_VECTOR_RANGES: usize = 6;

/// The constants for the sets of one automaton.
pub struct Sets {
    utf8: bool,
    vectors: bool,
    classes: Map<Set, Ident>,
    /// A classifier serves for a set and its complement, and is listed under the one without NUL.
    classifiers: Map<Set, (Ident, Alphabet)>,
    /// Their definitions, unless some set is too ragged for a classifier.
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
        self.items = self.items.take().zip(wide).map(|(items, wide)| {
            quote! {
                #items
                const #name: memory::Class<'static> =
                    memory::Class { bytes: #table, wide: memory::WideMembers::#wide };
            }
        });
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
            // Only for bytes does invalid UTF-8 get a symbol of its own, which `Class` relies on.
            let alphabet = Alphabet::of_sets(std::slice::from_ref(&listed), Haystack::Bytes);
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

    /// Reads one member, or runs `short`.
    pub fn consume(&mut self, set: &Set, way: Direction, short: &TokenStream) -> TokenStream {
        let (class, backward) = (self.class(set), way == Direction::Backward);
        quote!(let Some(end) = #class.step(text, at, #backward) else { #short }; at = end;)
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
        let tests =
            classes.iter().map(|class| quote!(#class.step(text, at, false).is_some())).chain(end);
        tests.reduce(|some, other| quote!(#some || #other)).unwrap_or(quote!(false))
    }

    /// Reads all the members that come next.
    pub fn skip(&mut self, set: &Set) -> TokenStream {
        let set = &self.as_bytes(set).unwrap_or_else(|| set.clone());
        match (vector_scan(&single_bytes(set)).filter(|_| self.vectors), set.unit()) {
            (Some(scan), Unit::Byte) => quote!(at = #scan.skip(text, at);),
            (Some(scan), Unit::Char) => {
                let class = self.class(set);
                quote!(at = #class.skip_with(#scan, text, at);)
            }
            (None, _) => {
                let class = self.class(set);
                quote!(at = #class.skip(text, at);)
            }
        }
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

/// The `Run` over a set of bytes, if it or its complement has few ranges.
fn vector_scan(set: &Set) -> Option<TokenStream> {
    let outside = set.complement(Unit::Byte);
    let negated = outside.ranges().len() < set.ranges().len();
    let listed = if negated { &outside } else { set }.ranges().iter();
    let ranges: Vec<(u8, u8)> = listed.map(|&(first, last)| (first as u8, last as u8)).collect();
    (ranges.len() <= MAX_VECTOR_RANGES).then(|| tables::run(&ranges, negated))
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
