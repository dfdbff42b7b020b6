//! The Unicode tables of the compiler, and those that the runtime shares between patterns.
//! `SNAPSHOTS=overwrite` writes them anew.

use std::collections::BTreeMap;
use std::{env, fs};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_syntax::utf8::Utf8Sequences;
use static_regex_compiler::alphabet::char_map::encode;
use static_regex_compiler::alphabet::lower;
use static_regex_compiler::tree::{Kind, Node, Set, Span};
use static_regex_compiler::unicode::{self, NAMES};
use static_regex_format::unicode::{DIGITS, FOLDING, Folding, PERL};

fn class(source: &str) -> ClassUnicode {
    match regex_syntax::parse(source).unwrap().into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(literal) => {
            let only = std::str::from_utf8(&literal.0).unwrap().parse().unwrap();
            ClassUnicode::new([ClassUnicodeRange::new(only, only)])
        }
        other => panic!("{other:?} is no class"),
    }
}

fn members(class: &ClassUnicode) -> impl Iterator<Item = char> {
    class.iter().flat_map(|range| range.start()..=range.end())
}

/// The kind of every code: one more than the index of the first class that has it, or 0.
fn kinds(classes: &[&str]) -> Vec<u8> {
    let mut kinds = vec![0; 0x11_0000];
    for (index, source) in classes.iter().enumerate().rev() {
        members(&class(source))
            .filter(|it| !it.is_ascii())
            .for_each(|it| kinds[it as usize] = index as u8 + 1);
    }
    kinds
}

fn char_map(kinds: &[u8], is_indexed: bool) -> Vec<u8> {
    let firsts = (0..kinds.len()).filter(|&code| code == 0 || kinds[code] != kinds[code - 1]);
    encode(&firsts.map(|code| (code as u32, kinds[code])).collect::<Vec<_>>(), is_indexed)
}

fn folded(first: char, last: char) -> ClassUnicode {
    let mut cases = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
    cases.case_fold_simple();
    cases
}

fn least_case(character: char) -> u32 {
    folded(character, character).ranges()[0].start().into()
}

fn folding() -> Vec<u8> {
    let folded: BTreeMap<u32, u32> = members(&class(CASED))
        .map(|it| (it.into(), least_case(it)))
        .filter(|(code, least)| code != least)
        .collect();
    let mut runs: Vec<[u32; 4]> = Vec::new();
    for (&code, &least) in folded.range(Folding::DIRECT..) {
        match runs.last_mut() {
            Some([first, last, step, target])
                if code - least == *first - *target && (first == last || code - *last == *step) =>
            {
                (*step, *last) = (code - *last, code);
            }
            _ => runs.push([code, code, 1, least]),
        }
    }
    let direct = (0..Folding::DIRECT).map(|code| *folded.get(&code).unwrap_or(&code) as u16);
    direct
        .flat_map(u16::to_le_bytes)
        .chain(runs.into_iter().flatten().flat_map(u32::to_le_bytes))
        .collect()
}

/// Each way to write the property on a line of `NAMES` between the braces of `\p{…}`.
fn spellings(line: &str) -> Vec<String> {
    let (property, values) = line.split_once(' ').unwrap();
    let prefixes: &[&str] = match property {
        "perl" => &[],
        "binary" => &["", "is"],
        "gc" => &["gc=", "", "generalcategory:is"],
        "sc" => &["sc=", "", "is", "isscript="],
        other => &[&format!("{other}=")],
    };
    let with_prefixes = |value| prefixes.iter().map(move |prefix| format!("{prefix}{value}"));
    values.split(' ').flat_map(with_prefixes).filter(|name| !name.ends_with(":isc")).collect()
}

fn named_class(name: &str) -> ClassUnicode {
    class(&format!(r"\p{{{name}}}"))
}

fn to_set(class: &ClassUnicode) -> Set {
    Set::chars(class.iter().map(|range| (range.start(), range.end())))
}

fn property_ranges() -> Vec<u8> {
    let header = 4 * (NAMES.lines().count() + 1);
    let (mut starts, mut bounds) = (vec![header], Vec::new());
    for line in NAMES.lines() {
        let class = spellings(line).first().map_or_else(|| class(r"\w"), |name| named_class(name));
        let mut previous = 0;
        for bound in class.iter().flat_map(|range| [range.start(), range.end()]).map(u32::from) {
            let mut distance = bound - previous;
            while distance >= 0x80 {
                bounds.push(distance as u8 | 0x80);
                distance >>= 7;
            }
            bounds.push(distance as u8);
            previous = bound;
        }
        starts.push(header + bounds.len());
    }
    starts.into_iter().flat_map(|start| (start as u32).to_le_bytes()).chain(bounds).collect()
}

fn case_cycles() -> Vec<u8> {
    let next_case = |character: char| {
        let cases: Vec<char> = members(&folded(character, character)).collect();
        *cases.iter().find(|&&case| case > character).unwrap_or(&cases[0])
    };
    let cased = class(CASED);
    let entries = members(&cased).map(|it| [it, next_case(it)]).filter(|[it, next]| it != next);
    entries.flatten().flat_map(|it| u32::from(it).to_le_bytes()).collect()
}

const CASED: &str = r"\p{Changes_When_Casemapped}|\p{Cased}";
const PERL_CLASSES: &[&str] = &[r"\d", r"\w", r"\s"];

#[test]
fn the_tables_are_those_of_regex_syntax() {
    let tables = [
        ("regex-format/src/unicode/perl.bin", char_map(&kinds(PERL_CLASSES), true)),
        ("regex-format/src/unicode/digits.bin", char_map(&kinds(&[r"\d"]), false)),
        ("regex-format/src/unicode/folding.bin", folding()),
        ("regex-compiler/src/unicode/ranges.bin", property_ranges()),
        ("regex-compiler/src/unicode/cases.bin", case_cycles()),
    ];
    for (name, expected) in tables {
        let path = format!("{}/../{name}", env!("CARGO_MANIFEST_DIR"));
        if env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
            fs::write(path, expected).unwrap();
        } else {
            assert!(fs::read(path).unwrap() == expected, "{name} is out of date");
        }
    }
}

#[test]
fn every_property_reads_back() {
    assert_eq!(unicode::word_characters(), to_set(&class(r"\w")));
    for name in NAMES.lines().flat_map(spellings) {
        assert_eq!(unicode::property(&name), Some(to_set(&named_class(&name))), "{name}");
    }
    for name in ["", "is", "isc", "word", "perl=word", "binary=alpha", "alpha=yes", "sc=lu", "16.0"]
    {
        assert!(regex_syntax::parse(&format!(r"\p{{{name}}}")).is_err(), "{name}");
        assert_eq!(unicode::property(name), None, "{name}");
    }
}

/// Fails when a new version of Unicode has brought scripts and an age that `NAMES` lacks.
#[test]
fn the_names_cover_every_assigned_character() {
    for property in ["sc ", "scx ", "age "] {
        let mut rest = class(r"\P{Unassigned}");
        rest.difference(&named_class("Private_Use"));
        for line in NAMES.lines().filter(|line| line.starts_with(property)) {
            rest.difference(&named_class(&spellings(line)[0]));
        }
        assert_eq!(members(&rest).next(), None, "{property}");
    }
}

/// Ranges of all lengths, many of them with an end where the bytes of UTF-8 carry over.
fn random_ranges() -> impl Iterator<Item = (char, char)> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut bound = move || {
        let code = random.u32(..0x11_0000) >> random.u32(..14);
        let low_bits = (1 << (6 * random.u32(..4))) - 1;
        char::from_u32(if random.bool() { code | low_bits } else { code & !low_bits })
    };
    (0..1000).filter_map(move |_| bound().zip(bound())).map(|(a, b)| (a.min(b), a.max(b)))
}

#[test]
fn ranges_fold_as_in_regex_syntax() {
    let cased = class(CASED);
    let short = random_ranges().filter(|&(_, last)| last < '\u{3000}');
    for (first, last) in members(&cased).map(|it| (it, it)).chain(short) {
        let ours = unicode::with_other_cases(&Set::chars([(first, last)]));
        assert_eq!(ours, to_set(&folded(first, last)), "{first:?} to {last:?}");
    }
}

#[test]
fn ranges_become_the_byte_sequences_of_regex_syntax() {
    let node = |kind: Kind| Node::new(kind, Span::default());
    for (first, last) in random_ranges().filter(|(_, last)| !last.is_ascii()) {
        let lowered = lower::to_bytes(&node(Kind::Set(Set::chars([(first, last)])))).unwrap();
        let range = |byte: &Node| match &byte.kind {
            Kind::Set(set) => set.ranges()[0],
            other => panic!("{other:?} is no byte"),
        };
        let ours: Vec<Vec<(u32, u32)>> =
            lowered.children().map(|branch| branch.children().map(range).collect()).collect();
        let theirs: Vec<Vec<(u32, u32)>> = Utf8Sequences::new(first, last)
            .map(|bytes| bytes.into_iter().map(|it| (it.start.into(), it.end.into())).collect())
            .collect();
        assert_eq!(ours, theirs, "{first:?} to {last:?}");
    }
}

#[test]
fn every_character_reads_back() {
    let kinds = kinds(PERL_CLASSES);
    for character in ('\u{80}'..'\u{34000}').chain('\u{E0000}'..'\u{E0200}').chain([char::MAX]) {
        let (code, kind) = (character.into(), kinds[character as usize]);
        assert_eq!(
            (PERL.get(code), DIGITS.get(code)),
            (kind, u8::from(kind == 1)),
            "{character:?}"
        );
    }
    for character in '\0'..'\u{20000}' {
        assert_eq!(FOLDING.fold(character.into()), least_case(character), "{character:?}");
    }
}
