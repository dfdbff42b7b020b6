//! A group that no path can set takes no part in a match, whichever engine finds that.

use static_regex::regex;

#[test]
fn groups_that_no_path_sets_are_unset() {
    let regexes = [
        regex!(r"(?(DEFINE)(a))b(?1)"),
        regex!(r"(?(DEFINE)(a))b(?1)", __tuning = "bytecode"),
        regex!(r"(a){0}b(?=a.)"),
        regex!("(a){0}b"),
        regex!("^x(a){0}b"),
        regex!("(a){0}b", __tuning = "backtracking"),
        regex!("(a){0}b", __tuning = "table"),
        regex!("(a){0}b", __tuning = "fallback"),
        regex!("(a){0}b", syntax = ere),
    ];
    for regex in regexes {
        assert_eq!(regex.captures("xbac").unwrap().get(1), None, "{regex}");
    }
}
