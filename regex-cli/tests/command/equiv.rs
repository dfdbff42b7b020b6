use crate::{assert_fails, output, output_with};

#[test]
fn equivalent_patterns_exit_with_zero() {
    output(&["equiv", "(01)*|(10)*|0(10)*|1(01)*", "1?(01)*0?"]);
    output(&["equiv", "a|ab", "ab??"]);
    output(&["equiv", "--syntax", "lua", "%d%d*", "[0-9]+"]);
    output(&["equiv", "--syntax", "pcre", "^a+$", "aa*"]);
}

#[test]
fn a_difference_is_shortest_and_says_which_pattern_matches() {
    let difference = |arguments: &[&str]| output_with(1, &[&["equiv"], arguments].concat());
    assert_eq!(difference(&["a*", "a+"]), "different: only the first pattern matches \"\"\n");
    assert!(difference(&[".+", "(?s).+"]).ends_with("second pattern matches \"\\n\"\n"));
    assert!(difference(&["--bytes", "(?-u:.)+", ".+"]).ends_with("matches b\"\\x80\"\n"));
}

#[test]
fn what_has_no_automaton_is_an_error() {
    assert_fails(&["equiv", "a", r"(a+)\1"], "not regular: it has a backreference\n    (a+)\\1");
    assert_fails(&["equiv", "[ab]*a[ab]{40}", "a"], "too large");
}
