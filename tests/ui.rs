//! Each kind of mistake, and the message that it gets. `TRYBUILD=overwrite` records new messages.

#[test]
fn mistakes_get_one_clear_error_each() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*/*.rs");
    if cfg!(not(feature = "dynamic")) {
        cases.compile_fail("tests/ui/slips/without_dynamic/*.rs");
    }
}
