//! Each kind of mistake, and the message that it gets. `TRYBUILD=overwrite` records new messages.

#[test]
fn mistakes_get_one_clear_error_each() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
