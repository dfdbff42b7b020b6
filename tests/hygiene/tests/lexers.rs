//! A lexer must not depend on any name in the caller's scope.

use static_regex_hygiene::lexer::{lexers_work, Direct};

#[no_implicit_prelude]
pub mod bare {
    ::static_regex_hygiene::lexers!(::renamed);
}

#[allow(unused, non_camel_case_types, non_upper_case_globals)]
mod shadowed {
    // The path to the crate may mean something only here.
    use renamed as alias;

    mod core {}
    mod static_regex {}
    mod generated {}
    mod lexer {}
    mod runtime {}
    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct History;
    struct Lexer;
    struct usize;
    struct u8;
    struct str;
    // A constant turns a binding of the same name into a pattern.
    const text: () = ();
    const at: () = ();
    const start: () = ();
    const found: () = ();
    const history: () = ();

    macro_rules! scanner {
        (never) => {};
    }

    static_regex_hygiene::lexers!(alias);
    static_regex_hygiene::typed!(alias);
}

#[test]
fn in_any_surroundings() {
    assert!(lexers_work() && bare::lexers_work() && shadowed::lexers_work());
    assert!(shadowed::typed_macros_work());
    let tokens = Direct::lexer("if a <1-2>").map(|item| item.unwrap().0);
    assert!(tokens.eq([Direct::If, Direct::Word("a"), Direct::Range(1, 2)]));
}
