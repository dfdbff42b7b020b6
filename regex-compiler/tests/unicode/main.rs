//! The Unicode tables of the compiler, and those that the runtime shares between patterns, read back
//! and compared with `regex-syntax`.

mod tables;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_syntax::utf8::Utf8Sequences;
use static_regex_compiler::Options;
use static_regex_compiler::alphabet::char_map::encode;
use static_regex_compiler::alphabet::lower;
use static_regex_compiler::options::Syntax;
use static_regex_compiler::syntax::parse;
use static_regex_compiler::tree::{Kind, Node, Set, Span};
use static_regex_compiler::unicode::{self, NAMES};
use static_regex_format::CharMap;
use static_regex_format::unicode::{DIGITS, FOLDING, PERL};

const CASED: &str = r"\p{Changes_When_Casemapped}|\p{Cased}";
const PERL_CLASSES: &[&str] = &[r"\d", r"\w", r"\s"];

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

fn folded(first: char, last: char) -> ClassUnicode {
    let mut cases = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
    cases.case_fold_simple();
    cases
}

fn least_case(character: char) -> u32 {
    folded(character, character).ranges()[0].start().into()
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
    // `isc` names another property, so it is not `is` before the category `c`.
    values.split(' ').flat_map(with_prefixes).filter(|name| !name.ends_with(":isc")).collect()
}

fn named_class(name: &str) -> ClassUnicode {
    class(&format!(r"\p{{{name}}}"))
}

fn to_set(class: &ClassUnicode) -> Set {
    Set::chars(class.iter().map(|range| (range.start(), range.end())))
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
fn the_shared_tables_give_the_class_and_the_case_of_each_character() {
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

#[test]
fn the_classes_with_a_definition_have_its_members() {
    let cases = [
        (Syntax::Rust, r"\p{Alnum}", r"[\p{Alphabetic}\d]"),
        (Syntax::Rust, r"\p{Blank}", r"[\p{Zs}\t]"),
        (Syntax::Rust, r"\P{Cs}", r"\p{Any}"),
        (Syntax::Pcre, r"\w", r"[\pL\pN\p{Mn}\p{Pc}]"),
        (Syntax::Pcre, r"\s", r"[\pZ\t-\r\x85\u180E]"),
        (Syntax::Pcre, r"\h", r"[\p{Zs}\t\u180E]"),
        (Syntax::Pcre, r"\v", r"[\n-\r\x85\u2028\u2029]"),
        (Syntax::Pcre, r"[[:graph:]]", r"[[^\pZ\pC]\p{Cf}--\u061C\u180E\u2066-\u2069]"),
        (Syntax::Pcre, r"[[:print:]]", r"[[^\p{Zl}\p{Zp}\pC]\p{Cf}--\u061C\u2066-\u2069]"),
        (Syntax::Pcre, r"[[:punct:]]", r"[\pP[:punct:]]"),
        (Syntax::Pcre, r"[[:xdigit:]]", r"\p{Hex_Digit}"),
        (Syntax::Pcre, r"\p{L&}", r"\p{LC}"),
        (Syntax::Pcre, r"\p{Xuc}", r"[$@`\xA0-\x{10FFFF}]"),
        (Syntax::Pcre, r"\p{Unknown}", r"[\p{Cn}\p{Co}]"),
        (Syntax::Pcre, r"\p{Greek}", r"[\p{sc=Greek}\p{scx=Greek}]"),
    ];
    for (syntax, source, expected) in cases {
        let root = parse(source, &Options { syntax, ..Options::default() }).unwrap().root;
        assert!(matches!(root.kind, Kind::Set(set) if set == to_set(&class(expected))), "{source}");
    }
}

#[test]
fn a_char_map_gives_the_value_of_each_interval() {
    let mut rng = fastrand::Rng::with_seed(1);
    // The densest have more leaves than a byte can number.
    for (count, spacing) in [(1, 1), (7, 64), (40, 3), (300, 500), (3000, 40), (70_000, 4)] {
        let mut first = 0;
        let intervals: Vec<(u32, u8)> = (0..count)
            .map(|_| {
                let interval = (first, rng.u8(..3));
                first += if rng.bool() { spacing } else { rng.u32(1..=spacing) };
                interval
            })
            .collect();
        for map in [false, true].map(|is_indexed| encode(&intervals, is_indexed)) {
            for code in 0..first + 130 {
                let expected = intervals[intervals.partition_point(|it| it.0 <= code) - 1].1;
                assert_eq!(CharMap(&map).get(code), expected, "{code} of {count} intervals");
                let direct = CharMap(&map).direct().and_then(|table| table.get(code as usize));
                assert!(direct.is_none_or(|&value| value == expected));
            }
        }
    }
}
