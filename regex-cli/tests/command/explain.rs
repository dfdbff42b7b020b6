use crate::output;

/// What `explain` says about `topic`.
fn fact(pattern: &str, topic: &str) -> String {
    let report = output(&["explain", pattern]);
    let fact = report.lines().find_map(|line| line.strip_prefix(topic)?.strip_prefix(':'));
    fact.unwrap_or_else(|| panic!("no {topic} in {report}")).trim().to_owned()
}

#[test]
fn states_are_counted_at_each_stage() {
    assert_eq!(fact("(a|b)*abb", "subset DFA"), "5 live states");
    assert_eq!(fact("(a|b)*abb", "minimal DFA"), "4 live states, by table-filling");
    assert_eq!(fact("(a|b)*abb", "whole-string DFA"), "4 live states when minimal");
    assert_eq!(fact("a|ab", "minimal DFA"), "2 live states, by table-filling");
    assert_eq!(fact("a|ab", "whole-string DFA"), "3 live states when minimal");
}

#[test]
fn the_engine_has_a_reason() {
    assert_eq!(fact(r"(a+)\1", "why"), "the pattern has a backreference");
    assert!(fact("[ab]*a[ab]{30}", "why").ends_with("its DFA would be too large"));
    assert!(fact("a(?!b)", "why").contains("once a lookahead is rewritten"));
    assert_eq!(fact(&"ab".repeat(100), "engine"), "substring search for 200 bytes");
}

#[test]
fn memories_are_shared_and_bound_the_cost() {
    assert_eq!(fact(r"(a*)\1(b*)\2(c*)\3", "memories"), "1, active variable degree 1");
    assert_eq!(fact(r"(a*)(b*)\1\2", "memories"), "2, active variable degree 2");
    assert!(fact("a(?=bc)", "worst case").starts_with("O(n) time"));
    assert!(fact(r"(a*)b*\1", "worst case").starts_with("O(n^"));
}

#[test]
fn the_example_is_a_shortest_text_with_a_match() {
    for (pattern, expected) in [
        ("(a|b)*abb", r#""abb""#),
        (r"x\B|yyy", r#""xa""#),
        (r"\b(\w+) \1\b", r#""a a""#),
        (r"(.)(?!\1).", r#""ab""#),
        ("a(?=bc)", r#""abc""#),
        (r"\((?0)?\)", r#""()""#),
        ("[ab]*b[ab]{20}", r#""baaaaaaaaaaaaaaaaaaaa""#),
        ("(?<=key=)x(?=;end)", r#""key=x;end", or perhaps a shorter one"#),
        ("a(?!)", "none: nothing can match"),
        (r"a\bb", "none: nothing can match"),
        (r"(a+)\1[^\s\S]", "none: nothing can match"),
    ] {
        assert_eq!(fact(pattern, "shortest match"), expected, "{pattern}");
    }
    assert!(output(&["explain", "--syntax=lua", "%b()%f[%w]"]).ends_with(" \"()a\"\n"));
    assert!(fact("(?=ab)ac", "shortest match").starts_with("unknown: none found"));
}
