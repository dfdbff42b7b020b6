//! Builds the binary tables from `regex-syntax`. `SNAPSHOTS=overwrite` writes them anew.

use std::collections::BTreeMap;
use std::{env, fs};

use static_regex_compiler::alphabet::char_map::encode;
use static_regex_compiler::unicode::NAMES;
use static_regex_format::unicode::Folding;

use crate::{
    CASED, PERL_CLASSES, class, folded, kinds, least_case, members, named_class, spellings,
};

fn char_map(kinds: &[u8], is_indexed: bool) -> Vec<u8> {
    let firsts = (0..kinds.len()).filter(|&code| code == 0 || kinds[code] != kinds[code - 1]);
    encode(&firsts.map(|code| (code as u32, kinds[code])).collect::<Vec<_>>(), is_indexed)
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
