//! What a user is told about a mistake. After changing a message, run this with `TRYBUILD=overwrite`
//! and read the difference.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
