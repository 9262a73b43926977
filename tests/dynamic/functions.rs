//! Blocks, which call the host's functions and the ready ones.

use earley_datalog::dynamic::Program;
use earley_datalog::{Limits, QueryError};

use crate::{answers, database};

#[test]
fn the_hosts_functions_give_values_tests_and_items() {
    let builder = Program::builder()
        .function("len", |text: &str| text.chars().count() as u8)
        .function("cuts", |text: String, most: usize| {
            Vec::from_iter((1..=most).map(|at| (at, text[..at].to_owned())))
        })
        .function("known", |pair: (Option<&str>, bool)| pair == (Some("ab"), true))
        .function("nan", || vec![f32::NAN]);
    let program = builder.parse(
        "query size(T) -> N :- N = { len(T) }.
        query cut(T) -> I :- (I, P) in { cuts(T, 1 + 2) }, !{ known((Some(P), true)) }.
        query odd() -> X :- X in { nan() }.",
    );
    let db = program.unwrap().database();
    assert_eq!(answers(&db, "size", "né"), ["2"]);
    assert_eq!(answers(&db, "cut", "abcd"), ["1", "3"]);
    let odd = db.query("odd", ()).unwrap().exists();
    assert!(matches!(odd, Err(QueryError::NotANumber(site)) if site.line() == 3));
}

#[test]
fn each_ready_function_does_what_the_manual_says() {
    for (body, expected) in [
        (r#"X: u8 = { len("né") }"#, "3"),
        (r#"X = { contains("abc", "b") }"#, "true"),
        (r#"X = ({ starts_with("ab", "b") }, { ends_with("ab", "b") })"#, "(false, true)"),
        (r#"X = { concat({ lowercase("A") }, { uppercase({ trim(" b ") }) }) }"#, r#""aB""#),
        (r#"X = ({ to_string('a') }, { to_string(Some(1.5)) })"#, r#"("a", "Some(1.5)")"#),
        (r#"X = { split("a,,b", ",") }"#, r#"["a", "", "b"]"#),
        (r#"X in { words(" b  a ") }"#, r#""a"|"b""#),
        (r#"X = { size({ chars("né") }) }"#, "2"),
        ("X in { range(-1, 2) }", "-1|0|1"),
        ("L = collect((N, 'a') : N in { range(1, 3) }), (X, _) in { items(L) }", "1|2"),
        (r#"X = ({ parse_i64("x") }, { parse_f64("1e1") })"#, "(None, Some(10.0))"),
        ("X = ({ i8(-2.9) }, { f32(16777217) }, { u64(3u8) })", "(-2, 16777216.0, 3)"),
    ] {
        let db = database(&format!("query q() -> X :- {body}."));
        assert_eq!(answers(&db, "q", ()).join("|"), expected, "{body}");
    }
}

#[test]
fn no_rule_panics_or_outruns_its_limits() {
    let ask = |body: &str, limits| {
        let db = database(&format!(
            r#"s("ab"). s({{ concat(S, S) }}) :- s(S). query q() :- {body}, X = X."#
        ));
        db.query("q", ()).unwrap().within(limits).exists().unwrap_err()
    };
    for body in [
        "X = { u8(256) }",
        "X = { i64(f64::INFINITY) }",
        "X = i64::MIN % -1",
        "X = u64::MAX * u64::MAX",
        "Y = 1u8, X = -Y",
        "X: i8 = count(_I in { range(0, 128) })",
        "X = sum(I : I: u8 in { range(0, 24) })",
    ] {
        assert!(matches!(ask(body, Limits::new()), QueryError::Overflow(_)), "{body}");
    }
    assert_eq!(ask("X in { range(0, u64::MAX) }", Limits::new().steps(1000)), QueryError::Steps);
    assert_eq!(ask("X = count(s(_))", Limits::new().memory(1 << 20)), QueryError::Memory);
}
