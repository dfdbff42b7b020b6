//! What references resolve to, and which recursion is refused.

use static_regex_compiler::tree::{Kind, Pattern, Preference};
use static_regex_compiler::{Options, syntax};

use crate::refusal;

fn parse(source: &str) -> Pattern {
    syntax::parse(source, &Options::default())
        .unwrap_or_else(|error| panic!("{}", error.render(source)))
}

fn referenced_groups(source: &str) -> Vec<u32> {
    let pattern = parse(source);
    let groups = pattern.root.descendants().flat_map(|node| match &node.kind {
        Kind::Backref(backref) => backref.groups.clone(),
        Kind::Call(routine) => Vec::from_iter(pattern.subroutines[routine.0 as usize].group),
        _ => Vec::new(),
    });
    groups.map(|group| group.0).collect()
}

#[test]
fn every_spelling_finds_its_group() {
    assert_eq!(referenced_groups(r"(a)(?<b>b)\1\g{1}\g{-1}\k<b>(?P=b)"), [1, 1, 2, 2, 2]);
    assert_eq!(referenced_groups(r"(a)(?1)(?-1)(?+1)(?&b)(?P>b)(?<b>b)(?0)?"), [1, 1, 2, 2, 2, 0]);
    assert_eq!(referenced_groups(r"\k<x>(?J)(?<x>a)(b)(?<x>c)"), [1, 3]);
    assert_eq!(referenced_groups(r"(?|(a)(b)|(c))(d)\g{-1}"), [3]);
}

#[test]
fn any_perl_construct_selects_perls_loops() {
    for source in ["a++", "(?#)", "(?|a)", "(?J)a", r"a\Z", r"a\K", "(?=a){0}b", "(?(DEFINE))"] {
        assert_eq!(parse(source).preference, Preference::Perl, "{source}");
    }
    for source in ["(a*)*", "(?R)a", "a*?+", "(?:a+)+"] {
        assert_eq!(parse(source).preference, Preference::First, "{source}");
    }
}

#[test]
fn left_recursion_is_refused() {
    let direct = ["(?0)", "a|(?0)", "(a*(?1))", r"(\b(?=(?1))a)", "((?(?=(?1))a|b))"];
    for source in direct.into_iter().chain(["((?2)a)(b?(?1))", "((?2)(?1))(b?)", r"(a?)(\1(?2)|b)"])
    {
        assert!(refusal(source).starts_with("left recursion"), "{source}");
    }
}

#[test]
fn guarded_recursion_is_accepted() {
    let consuming = ["a(?0)?", r"(a)(\1(?2)|b)", "((?2)(?1)?)(b)", "((?(?=)a|b)(?1)?)"];
    for source in consuming.into_iter().chain(["(?(R)a|(?0))", "((?1){0}a)", "((?(DEFINE)(?1))a)"])
    {
        assert!(!parse(source).subroutines.is_empty(), "{source}");
    }
}

#[test]
fn a_long_chain_of_calls_needs_no_stack() {
    let chain = "((?+1))".repeat(20_000);
    assert_eq!(parse(&format!("{chain}(a)")).subroutines.len(), 20_000);
    assert!(refusal(&format!("{chain}((?1))")).starts_with("left recursion"));
}
