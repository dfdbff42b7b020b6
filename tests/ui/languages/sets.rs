use static_regex::{RegexSet, regex_set};

static TWO_MISTAKES: &RegexSet = regex_set!["(a", "b", "c{2,1}"];

fn main() {
    regex_set!["a", WORD].is_match("a");
    regex_set!["a+" - "aa"];
    regex_set!["a", unicode = false, "b"];
    regex_set!["a", r"(\w+) \1", require_linear = true];
}
