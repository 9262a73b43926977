//! Programs that other macros write, and the fragments that they pass.

#![deny(warnings, clippy::pedantic)]

mod common;

use common::sorted;
use earley_datalog::datalog;

/// The answers of a body over `n(0)` to `n(9)`.
macro_rules! digits {
    ($variable:ident: $($body:tt)*) => {{
        datalog! {
            struct Db;
            input n(i32);
            query found() -> ($variable: i32) :- $($body)*.
        }
        let mut db = Db::new();
        db.n_mut().extend(0..10);
        sorted(db.found())
    }};
}

#[test]
fn a_name_in_a_fragment_is_rusts() {
    const FOUR: i32 = 4;
    #[allow(non_upper_case_globals)]
    const five: i32 = 5;
    macro_rules! uses {
        ($k:expr) => {
            [
                digits!(X: n(X), n($k), X = $k),
                digits!(X: n(X), $k = X),
                digits!(X: n(X), X + 1 = ($k) + 1),
                digits!(X: X = max(Y : n(Y), Y <= $k)),
            ]
        };
    }
    macro_rules! passed_on {
        ($k:path) => {
            uses!($k)
        };
    }
    assert_eq!(uses!(FOUR), [[4]; 4]);
    assert_eq!(uses!(five), [[5]; 4]);
    assert_eq!(passed_on!(FOUR), [[4]; 4]);
}

#[test]
fn a_name_in_a_fragment_is_a_variable_if_the_rule_has_it() {
    macro_rules! below {
        ($v:expr, $any:pat) => { digits!(X: n($v), n($any), $v < 2) };
    }
    assert_eq!(below!(X, _), [0, 1]);
}

#[test]
fn a_fragment_may_be_a_fact_a_condition_or_a_generator() {
    const NO: bool = false;
    const ODD: [i32; 2] = [1, 3];
    macro_rules! items {
        ($items:expr, $unless:expr) => { digits!(X: X in $items, !$unless) };
    }
    macro_rules! fact {
        ($row:expr, $relation:path) => {
            datalog! {
                struct Facts;
                relation slot(Option<u8>);
                slot($row).
                ready.
                query slots() -> S :- slot(S), $relation.
            }
        };
    }
    fact!(None, ready);
    assert_eq!(sorted(Facts::new().slots()), [None]);
    assert_eq!(
        [items!(ODD, NO), items!([1, 3], false), items!(1..3, 1 > 2)],
        [[1, 3], [1, 3], [1, 2]]
    );
    assert_eq!(items!(ODD, true), []);
}

#[test]
fn an_expression_keeps_its_precedence() {
    macro_rules! doubled {
        ($k:expr) => {
            [
                digits!(X: X = $k * 2),
                digits!(X: n(X), { X == $k * 2 }),
                digits!(X: n(X), { X >= $k * 2 && X <= 2 * $k }),
                digits!(X: X in { [$k * 2] }),
                digits!(X: n(Y), Y = 1, X in { Y * $k * 2..=Y * 2 * $k }),
            ]
        };
    }
    assert_eq!(doubled!(1 + 2), [[6]; 5]);
}

#[test]
#[allow(clippy::no_effect_underscore_binding, reason = "the odd block is what is tested")]
fn every_kind_of_fragment_serves_in_a_block() {
    macro_rules! all {
        ($item:item, $statement:stmt, $pattern:pat, $low:literal, $ty:ty, $block:block, $call:path, $text:literal) => {
            digits!(X: n(X), {
                $item
                $statement;
                matches!(X, whole @ $pattern if whole > 1)
                    && matches!(X, $low..=9)
                    && $low.pow(2) == 1
                    && <$ty>::with_capacity(1).is_empty()
                    && $call(X) == $block
                    && format!($text) != "3"
            })
        };
    }
    macro_rules! after {
        ($item:item) => { digits!(X: X in { $item [one()] }) };
    }
    let found = all!(fn one() -> i32 { 1 }, let _unused = 2, 1 | 2 | 3, -1i32, Vec<u8>, { one() }, i32::signum, "{X}");
    assert_eq!(found, [2]);
    assert_eq!(
        after!(
            fn one() -> i32 {
                1
            }
        ),
        [1]
    );
}

#[test]
fn a_type_keeps_its_fragments_whole() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    struct Tag<const N: usize>;
    impl<const N: usize> Tag<N> {
        const ONLY: Self = Tag;
    }
    macro_rules! program {
        ($n:expr, $object:ty, $tag:ty, $integer:ty) => {
            datalog! {
                struct Db;
                input row([u8; $n * 2], Tag<$n>, Option<*const $object>);
                input other([u8; 1 + 2 * 2]);
                query rows() -> A :- row(A, $tag::ONLY, _), row(A, Tag::<$n>::ONLY, _).
                query ends() -> (A, B) :- A = $integer::MIN, B = <$integer>::MAX.
            }
        };
    }
    program!(1 + 2, dyn Send + Sync, Tag<3>, i8);
    let mut db = Db::new();
    db.row_mut().insert(([7; 6], Tag, None));
    assert!(db.other_mut().insert([7; 5]));
    assert_eq!((sorted(db.rows()), sorted(db.ends())), (vec![[7; 6]], vec![(-128, 127)]));
}

#[test]
fn the_struct_takes_fragments_too() {
    macro_rules! program {
        ($meta:meta, $visibility:vis struct, $life:lifetime, $bound:path, $text:ty, $n:expr) => {
            datalog! {
                #[$meta]
                $visibility struct Db<$life, T: $bound, const N: usize = $n>;
                input row(&$life T, $text, [u8; N]);
                query named() -> (A, B) :- row(A, "a", B).
            }
        };
    }
    program!(doc = "Rows.", pub(crate) struct, 'a, Copy, &str, 1 + 1);
    let mut db: Db<'_, u8> = Db::new();
    db.row_mut().insert((&1, "a", [2, 3]));
    assert_eq!(sorted(db.named()), [(&1, [2, 3])]);
}

#[test]
fn a_macro_and_its_caller_share_a_variable() {
    macro_rules! tokens {
        ($($test:tt)*) => { digits!(X: n(X), { X > 2 && format!("{X}") != "4" && $($test)* }) };
    }
    macro_rules! expression {
        ($test:expr) => { digits!(X: n(X), { let limit = 2; X > limit && $test }) };
    }
    assert_eq!(tokens!(X < 6), [3, 5]);
    assert_eq!(
        tokens!({
            let end = '!';
            format!("{X}{end}") == "7!"
        }),
        [7]
    );
    assert_eq!(expression!(X == 1 || X == 8), [8]);
}

#[test]
fn a_macro_and_its_caller_keep_their_other_names_apart() {
    macro_rules! around {
        ($name:ident) => { digits!(X: n(X), { let $name = 1; let step = 4; X > $name && X < step }) };
    }
    assert_eq!(around!(step), [2, 3]);
}

#[test]
fn constants_that_differ_by_a_space_are_two() {
    struct Length<const N: usize>;
    impl<const N: usize> Length<N> {
        const VALUE: usize = N;
    }
    datalog! {
        struct Db;
        relation bytes(&[u8]);
        relation c(&std::ffi::CStr);
        relation length(usize);
        input long([u8; "( ".len()]);
        input short([u8; "(".len()]);
        bytes(b"< x"). bytes(b"<x"). bytes(b"\x3cx").
        c(c"x ,"). c(c"x,").
        length(Length::<{ "[ ".len() }>::VALUE). length(Length::<{ "[".len() }>::VALUE).
        query counts() -> (A, B, C) :- A = count(bytes(_)), B = count(c(_)), C = count(length(_)).
    }
    let mut db = Db::new();
    assert_eq!(sorted(db.counts()), [(2, 2, 2)]);
    assert!(db.long_mut().insert([0; 2]) && db.short_mut().insert([0; 1]));
}

#[test]
#[allow(clippy::if_not_else, reason = "the odd block is what is tested")]
fn only_a_format_string_names_variables() {
    macro_rules! shout {
        ($level:literal, $($format:tt)*) => { format!($($format)*).repeat($level) };
    }
    datalog! {
        struct Db;
        input word(String);
        relation text(String);
        text(T) :- word(W), T = { W.replace("{T}", "a") }.
        text(T) :- word(W), T = { format!("{}{}", "{T}", W.len()) }.
        text(T) :- word(W), T = { format!("{T}!", T = W.len()) }.
        text(T) :- word(W), T = { assert_eq!(W, "{T}", "{W}"); vec!["{T}"; 2].concat() }.
        text(T) :- word(W), T = { if !(W == "{T}" || matches!(&*W, "{T}")) { "no" } else { "yes" }.into() }.
        text(T) :- word(W), T = { shout!(2, "<{W}>") }.
        query texts() -> T :- text(T).
    }
    let mut db = Db::new();
    db.word_mut().insert("{T}");
    assert_eq!(sorted(db.texts()), ["3!", "<{T}><{T}>", "a", "yes", "{T}3", "{T}{T}"]);
}

#[test]
fn self_is_the_database() {
    datalog! {
        struct Db<'a, T>;
        input n(u32, &'a str, T);
        query found() -> (Y: u32) :- n(X, _, _), X + Self::STEP > Self::STEP, Y in { Self::around(X) }, {
            struct Own;
            impl Own {
                const SKIPPED: u32 = 5;
                fn keeps(y: u32) -> bool { y != Self::SKIPPED }
            }
            Own::keeps(Y)
        }.
    }
    impl<T> Db<'_, T> {
        const STEP: u32 = 2;
        fn around(x: u32) -> [u32; 3] {
            [x - Self::STEP, x, x + Self::STEP]
        }
    }
    let mut db = Db::<char>::new();
    db.n_mut().extend([(0, "", 'a'), (5, "", 'b')]);
    assert_eq!(sorted(db.found()), [3, 7]);
}

#[test]
fn a_path_may_start_with_a_type_in_brackets() {
    trait Pick {
        const PICK: i32;
    }
    impl Pick for fn() -> Vec<u8> {
        const PICK: i32 = 2;
    }
    assert_eq!(digits!(X: X = <i32>::MAX), [i32::MAX]);
    assert_eq!(digits!(X: n(X), X < <fn() -> Vec<u8> as Pick>::PICK), [0, 1]);
    assert_eq!(digits!(X: n(X), <i32>::MAX - X > <i32>::MAX - 1, !n(<i32>::MIN)), [0]);
}
