//! The Unicode tables that the runtime shares between patterns. `SNAPSHOTS=overwrite` writes them anew.

use std::collections::BTreeMap;
use std::{env, fs};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use static_regex_compiler::alphabet::char_map::encode;
use static_regex_format::CharMap;
use static_regex_format::unicode::{DIGITS, FOLDING, Folding, PERL};

fn class(source: &str) -> ClassUnicode {
    match regex_syntax::parse(source).unwrap().into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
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

fn least_case(character: char) -> u32 {
    let mut cases = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    cases.case_fold_simple();
    cases.ranges()[0].start().into()
}

fn folding() -> Vec<u8> {
    let cased = class(r"\p{Changes_When_Casemapped}|\p{Cased}");
    let folded: BTreeMap<u32, u32> = members(&cased)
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

const PERL_CLASSES: &[&str] = &[r"\d", r"\w", r"\s"];

#[test]
fn the_tables_are_those_of_regex_syntax() {
    let tables = [
        ("perl", char_map(&kinds(PERL_CLASSES), true), PERL.0),
        ("digits", char_map(&kinds(&[r"\d"]), false), DIGITS.0),
        ("folding", folding(), FOLDING.0),
    ];
    for (name, expected, linked) in tables {
        if env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
            fs::write(
                format!("{}/../regex-format/src/unicode/{name}.bin", env!("CARGO_MANIFEST_DIR")),
                expected,
            )
            .unwrap();
        } else {
            assert!(linked == expected, "{name}.bin is out of date");
        }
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

#[test]
fn any_intervals_read_back() {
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
