//! The analysis behind typed captures: a group that it calls always set is set in every match.

use static_regex_differential::{Case, Interpreted, Subject, seeds, texts};

// A procedural macro's crate can export nothing but macros.
#[path = "../../../regex-macro/src/unset.rs"]
mod unset;

#[test]
fn groups_called_always_set_are_set_in_every_match() {
    let (mut confirmed, mut seen_unset) = (0, 0);
    for seed in seeds(1000) {
        let case = Case::generate(seed);
        let Ok((pattern, plan)) = case.compile() else { continue };
        let groups = pattern.group_count();
        if groups == 1 {
            continue;
        }
        let (numbers, names) =
            (unset::numbers_always_set(&pattern), unset::names_always_set(&pattern));
        // Short texts take the same paths as long ones, in far less time.
        for text in texts(&case, seed).iter().filter(|text| text.len() < 60) {
            for found in plan.interpret(|engine| Interpreted { engine, groups }.captures_all(text))
            {
                let is_set = |number: usize| found[number].is_some();
                let is_name_set = |number: usize| {
                    let has_name =
                        |&other: &usize| pattern.group_names[other] == pattern.group_names[number];
                    (0..groups).filter(has_name).any(is_set)
                };
                let holds = (0..groups).all(|number| {
                    (!numbers[number] || is_set(number)) && (!names[number] || is_name_set(number))
                });
                assert!(holds, "{case} finds {found:?} in {}", text.escape_ascii());
                seen_unset += (1..groups).filter(|&number| !is_set(number)).count();
                confirmed += numbers[1..].iter().filter(|&&is_always_set| is_always_set).count();
            }
        }
    }
    assert!(confirmed > 0 && seen_unset > 0, "the cases must show both kinds of group");
}
