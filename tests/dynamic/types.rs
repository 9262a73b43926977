//! The mistakes that the macro leaves to rustc.

use earley_datalog::dynamic::Program;

const INPUTS: &str = "input n(u8); input s(String); input v(Vec<u8>); input t((u8, Option<char>));";

#[test]
fn each_is_found_in_its_line() {
    let mistakes = [
        ("input x(Role);", "cannot hold `Role`"),
        ("input x(u128);", "cannot hold `u128`"),
        ("input x(&str);", "cannot hold `&'static str`"),
        ("input x(Vec<[u8; 2]>);", "cannot hold `[u8; 2]`"),
        ("input x(Option<u8, u8>);", "cannot hold `Option<u8, u8>`"),
        ("p((1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13)).", "a tuple of up to 12"),
        ("relation x(join Vec<bool>);", "no `Lattice`"),
        ("p(X) :- n(X), S = sum(L : v(L), p(_)), v(M), S > M.", "`Vec<u8>`"),
        ("n(256).", "`256` is out of range for `u8`"),
        ("n(-1).", "`-1` is out of range for `u8`"),
        ("p(3000000000).", "out of range for `i32`"),
        ("p(1e39f32).", "out of range for `f32`"),
        ("n(1px).", "no constant"),
        ("n(None).", "expected `u8`, found `None`"),
        ("n(u16::MAX).", "found `u16::MAX`"),
        ("p(f64::NAN, 1.0) :- n(_). relation p(f64, f64);", "no constant"),
        ("p(Role::Admin).", "`Role`"),
        ("s(b\"bytes\").", "no constant"),
        ("v(1).", "expected `Vec<u8>`, found `1`"),
        ("p(X) :- v(X), n(X).", "joins a column of"),
        ("p(X + X) :- v(X).", "arithmetic"),
        ("p(X) :- t((X, _, _)).", "found a tuple of 3"),
        ("p(X) :- t((X, Some(1))).", "expected `char`, found `1`"),
        ("p(X) :- t((_, Some(X))), n(X).", "expected `char`, found a variable of `u8`"),
        ("p(X) :- n(X), n(Some(X)).", "expected `u8`, found a `Some`"),
        ("p(X) :- n(X), t(Ok(X)).", "`Ok` is no constructor"),
        ("t((X, None)) :- s(X).", "expected `u8`, found a variable of `String`"),
        ("v(L) :- L = collect(X : s(X)).", "`Vec<String>`"),
        ("v(N) :- N = count(n(_)).", "`Vec<u8>`"),
        ("p(X) :- s(X), { X.is_empty() }.", "one call of a function"),
        ("p(X) :- s(X), { empty(X) }.", "there is no function `empty`"),
        ("p(X) :- s(X), { len(X) }.", "expected `bool`"),
        ("p(X) :- s(X), { contains(X) }.", "takes 2 arguments"),
        ("p({ len(X) }) :- n(X).", "both `u8` and `String`"),
        ("p({ len(X) }) :- v(X).", "`Vec<u8>`"),
        ("n({ trim(X) }) :- s(X).", "both `u8` and `String`"),
        ("n({ u8(X) }) :- s(X).", "takes a number"),
        ("n({ size(X) }) :- s(X).", "takes a `Vec`"),
        ("s(Y) :- v(X), Y in { items(X) }.", "`String`"),
        ("p(X) :- X in { range(0.5, 2) }.", "the integers that `range` gives"),
        ("p(X) :- X = { range(0, 2) }.", "gives items"),
        ("p(X) :- X in { len(\"a\") }.", "gives one value"),
        ("p({ len(Y) }) :- n(_).", "`Y`"),
    ];
    let missed = mistakes.iter().filter_map(|(item, cause)| {
        match format!("{INPUTS}\n\n{item}\n").parse::<Program>() {
            Err(error) if error.line() == 3 && error.to_string().contains(cause) => None,
            other => Some(format!("{item}: {other:?}\n")),
        }
    });
    let missed = String::from_iter(missed);
    assert!(missed.is_empty(), "{missed}");
}

#[test]
fn a_message_shows_its_line_and_a_warning_is_kept() {
    let error = "input été(u8);\nété(1). p(X) :- ét(X).\nq(1 2).".parse::<Program>().unwrap_err();
    assert_eq!((error.line(), error.column(), error.mistakes().len()), (2, 17, 2));
    let first = "there is no relation `ét`
  in <rules>:2:17
   2 | été(1). p(X) :- ét(X).
     |                 ^^
help: did you mean `été`?";
    assert_eq!(error.mistakes()[0].to_string(), first);

    let program: Program = "input e(u8, u8);\np(X) :- e(X, Y).".parse().unwrap();
    assert_eq!(Vec::from_iter(program.warnings().iter().map(|it| it.line())), [2]);
}
