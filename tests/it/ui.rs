//! Errors and warnings as rustc prints them. After changing a message, run this test with
//! `TRYBUILD=overwrite` and read the difference in `tests/ui/*.stderr`.

#[test]
fn each_mistake_gets_its_message_and_no_other() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
