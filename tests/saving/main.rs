//! Databases through serde.

mod damage;
mod forms;
mod support;
mod versions;

/// After changing a message, run this with `TRYBUILD=overwrite` and read the difference.
#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/saving/ui/*.rs");
}
