use crate::{assert_fails, output};

fn states(arguments: &[&str]) -> usize {
    let is_state = |line: &&str| line.contains("[label=") && !line.contains("->");
    output(&[&["graph"], arguments].concat()).lines().filter(is_state).count()
}

#[test]
fn each_stage_can_be_drawn() {
    assert_eq!(states(&["(a|b)*abb", "--stage", "dfa"]), 5);
    assert_eq!(states(&["(a|b)*abb"]), 4);
    assert_eq!(states(&["(a|b)*abb", "--whole"]), 4);
    let instructions = output(&["show", "nfa", "(a|b)*abb"]).lines().count();
    assert_eq!(states(&["(a|b)*abb", "--stage", "nfa"]), instructions);
}

#[test]
fn the_title_says_which_automaton_it_is() {
    assert!(output(&["graph", "a|ab"]).contains("minimal DFA that searches for a|ab"));
    assert!(output(&["graph", "--whole", "a|ab"]).contains("DFA of the whole strings of a|ab"));
    assert!(output(&["graph", "[ab]*a[ab]{30}"]).contains("NFA of"));
}

#[test]
fn a_memory_automaton_opens_closes_and_recalls() {
    let graph = output(&["graph", r"(\w+)-\1"]);
    for label in ["open m0", "close m0", "recall m0", r"\\w"] {
        assert!(graph.contains(&format!("[label=\"{label}\"]")), "{graph}");
    }
}

#[test]
fn classes_have_short_names() {
    let graph = output(&["graph", r"[\w--\d]\p{Greek}[^,]. "]);
    for label in [r"[^\\W\\d]", r"\\p{Greek}", "[^,]", ".", "[ ]"] {
        assert!(graph.contains(&format!("[label=\"{label}\"]")), "{graph}");
    }
}

#[test]
fn labels_are_escaped() {
    let pattern = "\"\x1B\n<\u{202E}";
    let (dot, mermaid) =
        (output(&["graph", pattern]), output(&["graph", "--format=mermaid", pattern]));
    assert!(dot.contains(r#"[label="\""]"#) && dot.contains(r#"[label="\\x1B"]"#), "{dot}");
    assert!(mermaid.contains(r##"|"#34;"|"##) && mermaid.contains(r##"|"#60;"|"##), "{mermaid}");
    assert!(![dot, mermaid].concat().contains(['\x1B', '\u{202E}']));
}

#[test]
fn a_stage_that_is_not_reached_is_an_error() {
    assert_fails(&["graph", "--stage", "dfa", r"(a+)\1"], "it has a backreference");
    assert_fails(&["graph", "--stage", "minimal", "[ab]*a[ab]{30}"], "too large");
}
