//! Writes the table that the runtime's `Folding` reads.

use std::sync::OnceLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use static_regex_runtime::engine::memory::Folding;

use crate::encode;
use crate::hash::Map;

/// The table, which is the same for every pattern.
pub fn table() -> &'static [u8] {
    static TABLE: OnceLock<Vec<u8>> = OnceLock::new();
    TABLE.get_or_init(|| {
        let folded = folded();
        let direct = (0..Folding::DIRECT).map(|code| *folded.get(&code).unwrap_or(&code) as u16);
        let mut runs: Vec<[u32; 4]> = Vec::new();
        let mut rest: Vec<(u32, u32)> =
            folded.iter().map(|(&code, &least)| (code, least)).collect();
        rest.sort_unstable();
        for (code, least) in rest.into_iter().filter(|&(code, _)| code >= Folding::DIRECT) {
            match runs.last_mut() {
                Some([first, last, step, target])
                    if code - least == *first - *target
                        && (first == last || code - *last == *step) =>
                {
                    (*step, *last) = (code - *last, code);
                }
                _ => runs.push([code, code, 1, least]),
            }
        }
        direct.flat_map(u16::to_le_bytes).chain(encode::words(runs.into_iter().flatten())).collect()
    })
}

/// Each character that has a lesser one of another case, and the least of those.
fn folded() -> Map<u32, u32> {
    let cased = regex_syntax::parse(r"\p{Changes_When_Casemapped}").map(|hir| hir.into_kind());
    let Ok(HirKind::Class(Class::Unicode(cased))) = cased else {
        unreachable!("the property is built in")
    };
    let mut folded = Map::default();
    for character in cased.iter().flat_map(|range| range.start()..=range.end()) {
        if !folded.contains_key(&character.into()) {
            let mut cases = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            cases.case_fold_simple();
            let mut cases = cases.iter().flat_map(|range| range.start()..=range.end());
            let least = cases.next().unwrap_or(character);
            folded.extend(cases.map(|other| (u32::from(other), u32::from(least))));
        }
    }
    folded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folds_every_character_to_the_least_of_its_cases() {
        for character in '\0'..'\u{20000}' {
            let mut cases = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            cases.case_fold_simple();
            let least = u32::from(cases.ranges()[0].start());
            assert_eq!(Folding(table()).fold(character.into()), least, "{character:?}");
        }
    }
}
