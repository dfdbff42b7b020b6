use static_regex_compiler::{Options, compile};

use crate::{assert_fails, output};

#[test]
fn the_nfa_is_listed_in_the_order_of_the_pattern() {
    let listing = "0: read a -> 1\n1: split -> 2, 3\n2: read b -> 1\n3: assert end of text -> 4\n";
    assert_eq!(output(&["show", "nfa", "ab*$"]), format!("{listing}4: match\n"));
}

#[test]
fn the_table_marks_the_equivalent_pair() {
    let table = output(&["show", "table", "--whole", "(a|b)*abb"]);
    assert!(table.contains("\n  3  =  x\n"), "{table}");
    assert!(table.ends_with("4 live states: {1, 3} {2} {4} {5}\n"), "{table}");
    assert!(output(&["show", "table", "a^"]).ends_with("has 0 live states\n"));
}

#[test]
fn a_table_needs_a_small_dfa() {
    assert_fails(&["show", "table", "(?=ab)a"], "it has a lookahead");
    assert_fails(&["show", "table", "[ab]{300}"], "past the limit of 200");
}

#[test]
fn the_code_is_what_the_macro_emits() {
    for pattern in [r"(\d+)-x", r"(a+)\1", "[ab]*a[ab]{30}"] {
        let expansion = compile(pattern, &Options::default()).unwrap().to_source("static_regex");
        let item =
            syn::parse_file(&format!("pub static PATTERN: &static_regex::Regex = {expansion};"));
        assert_eq!(output(&["show", "code", pattern]), prettyplease::unparse(&item.unwrap()));
    }
}
