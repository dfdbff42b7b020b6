//! A pattern that means the same in two dialects compiles to the same code.

use static_regex_compiler::options::Syntax::{self, Bre, Ere, Lua, Pcre, Rust};
use static_regex_compiler::plan::Plan;
use static_regex_compiler::{Options, emit, syntax};

use crate::dialect;

#[track_caller]
fn assert_same_code(longest: bool, spellings: &[(Syntax, &str)]) {
    let code = |&(syntax, source): &(Syntax, &str)| {
        let options = Options { longest: Some(longest), ..dialect(syntax) };
        let pattern = syntax::parse(source, &options).unwrap();
        let plan = Plan::choose(&pattern, &options).unwrap();
        emit::regex("", &pattern, &plan)
    };
    let expected = code(&spellings[0]);
    for spelling in &spellings[1..] {
        assert!(code(spelling) == expected, "{spelling:?} differs from {:?}", spellings[0]);
    }
}

#[test]
fn all_five_dialects() {
    let spellings = [
        (Rust, r"^([A-Za-z]+)=([0-9]*)\.?$"),
        (Pcre, r"(?a)^([[:alpha:]]+)\Q=\E(\d*)\056?\z"),
        (Ere, r"^([[:alpha:]]+)=([0-9]*)\.?$"),
        (Bre, r"^\([[:alpha:]]\{1,\}\)=\([0-9]*\)\.\?$"),
        (Lua, "^(%a+)=(%d*)%.?$"),
    ];
    assert_same_code(false, &spellings);
    assert_same_code(true, &spellings);
}

#[test]
fn boundaries_and_line_anchors() {
    assert_same_code(false, &[(Rust, r"(?-u)\<id"), (Ere, r"\<id"), (Lua, "%f[%w_]id")]);
    assert_same_code(false, &[(Rust, "(?m)^#.*$"), (Pcre, "(?m)^#.*$")]);
}

#[test]
fn backreferences() {
    let spellings =
        [(Rust, r#"(?s)(["'])(.*?)\1"#), (Pcre, r#"(?s)(["'])(.*?)\g1"#), (Lua, r#"(["'])(.-)%1"#)];
    assert_same_code(false, &spellings);
}
