//! Rules among Rust: blocks, types, generics, names and macros.

#![deny(warnings, clippy::pedantic)]

mod common;

use std::borrow::Cow;
use std::sync::Arc;

use common::sorted;
#[allow(clippy::wildcard_imports)]
use earley_datalog::*;

#[test]
fn blocks_test_compute_and_generate() {
    datalog! {
        struct Db;
        input word(String);
        input slot(u32, Option<u32>);
        relation label(String);
        label(L) :- word(W), !{ W.is_empty() }, { W.len() } < 4, L = { format!("<{W}>") }.
        label({ W + "?" }) :- word(W), { W.trim() } = "long".
        query labels() -> L :- label(L).
        query filled() -> (I, J) :- slot(I, Inner), J in { Inner }, slot(J, Option::None).
        query letters(W: String) -> (C: char) :- C in { W.to_uppercase().chars() }.
        query listed() -> I :- slot(I, _), I in { [2, 2, 9] }.
        query is_long(W: String) :- L = { W.len() }, L > 3, I in { 0..L }, { W.is_char_boundary(I) }.
    }
    let mut db = Db::new();
    db.word_mut().extend(["", "ab", "long"]);
    db.slot_mut().extend([(1, Some(2)), (2, None), (3, Some(1))]);
    assert_eq!(sorted(db.labels()), ["<ab>", "long?"]);
    assert_eq!((sorted(db.filled()), sorted(db.listed())), (vec![(1, 2)], vec![2]));
    assert_eq!(sorted(db.letters("tot")), ['O', 'T']);
    assert!(db.is_long("long").exists() && !db.is_long("ab").exists());
}

#[test]
fn return_and_the_question_mark_end_only_their_block() {
    datalog! {
        struct Db;
        input word(String);
        query parsed() -> (N: Option<u32>) :- word(W), N = { Some(W.parse::<u32>().ok()? + 1) }.
        query long() -> W :- word(W), { if W.is_empty() { return false; } W.len() > 1 }.
        query numbers() -> (N: u32) :- word(W), N in { Some(W.parse::<u32>().ok()? * 2) }.
    }
    let mut db = Db::new();
    db.word_mut().extend(["", "5", "no"]);
    assert_eq!(sorted(db.parsed()), [None, Some(6)]);
    assert_eq!((sorted(db.long()), sorted(db.numbers())), (vec!["no".to_owned()], vec![10]));
}

#[test]
fn a_variable_that_meets_no_column_can_have_a_type() {
    datalog! {
        struct Db;
        input n(u64);
        query large() -> X :- n(X), Square: u64 = { X.pow(2) }, Square > 10.
        query below() -> I :- n(X), I in { 0..X }, I > 2.
        query pairs(T: String) -> N :- N = count(_P: (usize, char) in { T.char_indices() }).
        query has_gap(T: String) :- Part in { T.split('/') }, { Part.is_empty() }.
    }
    let mut db = Db::new();
    db.n_mut().extend([3, 4]);
    assert_eq!((sorted(db.large()), sorted(db.below())), (vec![4], vec![3]));
    assert_eq!(sorted(db.pairs("aab")), [3]);
    assert!(db.has_gap("a//b").exists() && !db.has_gap("a/b").exists());
}

#[test]
fn importing_everything_takes_over_no_method() {
    let text = String::from("aba");
    assert_eq!((text.find('b'), text.matches('a').count()), (Some(1), 2));
}

#[test]
fn variables_shadow_rusts_names_and_blocks_reach_the_rest() {
    const N: u32 = 100;
    const LIMIT: u32 = 2;
    datalog! {
        struct Db;
        input n(u32);
        query doubled() -> (M: u32) :- n(N), N <= { LIMIT }, M = { N * 2 }.
        query top() -> X :- n(X), X = u32::MAX.
        query hundred() :- n({ N }).
    }
    let mut db = Db::new();
    db.n_mut().extend([1, 2, 3, u32::MAX, 100]);
    assert_eq!((sorted(db.doubled()), sorted(db.top())), (vec![2, 4], vec![u32::MAX]));
    assert!(db.hundred().exists());
}

#[test]
fn a_column_needs_only_clone_eq_and_hash() {
    type Id = u16;

    #[derive(Clone, PartialEq, Eq, Hash)]
    enum Shape {
        Round,
        Square,
    }

    impl Shape {
        const BALL: Shape = Shape::Round;
    }

    datalog! {
        #[derive(Clone, Debug)]
        struct Db;
        input shape(Id, Shape);
        input weight(u16, Vec<u8>);
        rolls(Shape::BALL).
        smooth(Shape::Round, 1) :- rolls(Shape::Round).
        query round_weights() -> W :- shape(I, S), rolls(S), weight(I, W).
        query is_smooth() :- smooth(Shape::BALL, _).
    }
    let mut db = Db::new();
    db.shape_mut().extend([(1, Shape::Round), (2, Shape::Square)]);
    db.weight_mut().extend([(1, vec![7]), (2, vec![8])]);
    assert_eq!(sorted(db.round_weights()), [[7]]);
    assert!(db.is_smooth().exists());
}

#[test]
fn a_string_literal_fits_every_kind_of_string() {
    datalog! {
        struct Db;
        input row(String, &str, Box<str>, Arc<str>);
        query found() :- row("a", "b", "c", "d").
    }
    let mut db = Db::new();
    db.row_mut().insert(("a", "b", "c", "d"));
    assert!(db.found().exists());
}

#[test]
fn the_database_may_be_generic() {
    datalog! {
        struct Db<'a, T, const UNUSED: usize = 0> where T: Copy;
        input edge(T, T);
        input label(T, &'a str);
        path(X, Y) :- edge(X, Y).
        path(X, Y) :- edge(X, Z), path(Z, Y).
        query labels_above(X) -> L :- path(X, Y), Y > X, label(Y, L), L != "hidden".
    }
    let text = String::from("low mid hidden top");
    let mut db: Db<'_, (u8, bool)> = Db::new();
    let nodes = [0, 1, 2, 3].map(|n| (n, true));
    db.edge_mut().extend([(1, 0), (1, 2), (2, 3)].map(|(a, b)| (nodes[a], nodes[b])));
    db.label_mut().extend(nodes.iter().zip(text.split(' ')));
    assert_eq!(sorted(db.labels_above(nodes[1])), ["top"]);
    assert_eq!(db.labels_above(nodes[1]).why().count(), 1);
}

#[test]
fn a_generic_column_may_be_any_type_over_the_parameters() {
    datalog! {
        struct Db<I: Iterator, T, const N: usize>;
        input row(I::Item, std::vec::Vec<T>, Option<(T, &str)>, [u8; N]);
        query rows() -> (A, B, C, D) :- row(A, B, C, D).
    }
    let mut db = Db::<std::ops::Range<u8>, char, 1>::new();
    let row = (1, vec!['a'], Some(('b', "c")), [2]);
    db.row_mut().insert(&row);
    assert_eq!(sorted(db.rows()), [row]);
}

#[test]
fn a_column_type_does_not_steer_the_inference_of_others() {
    type Bytes = Vec<u8>;
    type Word = &'static str;
    datalog! {
        struct Db<'a>;
        input blob(Bytes, Word, &'a str);
        query names() -> N :- blob(_, _, N), {
            let mut all = Vec::new();
            let none = all.clone();
            all.push(N);
            all != none
        }.
    }
    let (name, mut db) = (String::from("a"), Db::new());
    db.blob_mut().insert((vec![1], "b", name.as_str()));
    assert_eq!(sorted(db.names()), ["a"]);
}

#[test]
fn columns_may_differ_only_in_their_lifetimes() {
    datalog! {
        struct Db<'a, 'b, T>;
        input short(&'a str);
        input long(&'static str);
        input first(Option<&'a T>);
        input second(Option<&'b T>);
        query all() -> (A, B, C, D) :- short(A), long(B), first(C), second(D).
    }
    let (text, mut db) = (String::from("a"), Db::<String>::new());
    db.short_mut().insert(&text);
    db.long_mut().insert("b");
    db.first_mut().insert(Some(&text));
    db.second_mut().insert(None);
    let (answer, proof) = db.all().why().next().unwrap();
    assert_eq!((answer, proof.facts().len()), (("a", "b", Some(&text), None), 4));
}

#[test]
fn a_database_of_long_borrows_serves_as_one_of_short_ones() {
    datalog! {
        struct Db<'a>;
        input word(Cow<'a, str>);
    }
    fn shorten<'a>(db: Db<'static>) -> Db<'a> {
        db
    }
    let (word, mut db) = (String::from("a"), shorten(Db::new()));
    assert!(db.word_mut().insert(Cow::from(&word)));
}

#[test]
fn a_column_may_refer_to_its_own_database() {
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Link(*const Db);
    datalog! {
        struct Db;
        input parent(Link);
    }
    let (parent, mut child) = (Db::new(), Db::new());
    child.parent_mut().insert(Link(&raw const parent));
    assert!(child.parent().contains(Link(&raw const parent)));
}

#[test]
fn a_comparison_with_a_block_needs_only_a_partial_order() {
    #[derive(Clone, PartialEq, Eq, Hash, PartialOrd)]
    struct Size(u8);
    datalog! {
        struct Db;
        input size(Size);
        query any_small() :- size(S), S < { Size(2) }.
    }
    let mut db = Db::new();
    db.size_mut().insert(Size(2));
    assert!(!db.any_small().exists());
    db.size_mut().insert(Size(1));
    assert!(db.any_small().exists());
}

#[test]
fn a_block_infers_from_a_default_type() {
    datalog! {
        struct Db;
        input word(String);
        query large() -> W :- word(W), N = { W.parse().unwrap_or_default() }, N > 10.
    }
    let mut db = Db::new();
    db.word_mut().extend(["-20", "20", "x"]);
    assert_eq!(sorted(db.large()), ["20"]);
}

/// The bodies are those that `ui/extreme_without_its_row.stderr` offers.
#[test]
fn the_help_for_an_extreme_finds_its_row() {
    datalog! {
        struct Db;
        input age(String, u32);
        input lives(String, String, u32, u32);
        query youngest() -> (P, N) :- N = min(A : age(_, A)), age(P, N).
        query longest() -> (P, Town) :- N = max(To - From : lives(AnyP, _, From, To), age(AnyP, _)),
            lives(P, Town, ItsFrom, ItsTo), age(P, _), N = ItsTo - ItsFrom.
    }
    let mut db = Db::new();
    db.age_mut().extend([("ann", 30), ("bob", 20)]);
    db.lives_mut().extend([("ann", "Oslo", 1, 9), ("bob", "Rome", 8, 10), ("cy", "Bern", 0, 50)]);
    assert_eq!(sorted(db.youngest()), [("bob".to_owned(), 20)]);
    assert_eq!(sorted(db.longest()), [("ann".to_owned(), "Oslo".to_owned())]);
}

#[allow(dead_code, non_camel_case_types)]
mod hostile {
    pub struct Option;
    pub struct Some;
    pub struct None;
    pub struct Vec;
    pub struct String;
    pub struct Result;
    pub struct usize;
    pub trait Iterator {}
    pub trait Clone {}
    pub mod std {}
    pub mod core {}

    earley_datalog::datalog! {
        pub struct Db;
        input type(u32, u32);
        input query(u32);
        match(Vec, Db) :- type(Vec, Db), query(Db).
        count(Some, "text") :- match(Some, _), { Some > 0 }.
        query loop(Self_) -> Total :- count(X, _), match(X, Self_), Total = sum(Y : type(Y, _)).
    }
}

#[test]
fn keywords_are_names_and_the_prelude_may_be_shadowed() {
    let mut db = hostile::Db::new();
    db.type_mut().extend([(1, 2), (5, 6)]);
    db.query_mut().insert(2);
    assert_eq!((db.r#type().len(), sorted(db.r#loop(2))), (2, vec![6]));
}

macro_rules! above {
    ($name:ident, $input:ident, $ty:ty, $floor:expr) => {
        datalog! {
            struct $name;
            input $input($ty);
            answer(X) :- $input(X), X > $floor, { X != $floor }.
        }
    };
}

#[test]
fn it_works_inside_another_macro_and_twice_in_a_scope() {
    above!(Numbers, number, i8, -1);
    above!(Sums, number, u64, 1 + 1);
    above!(Letters, letter, char, 'b');
    let (mut numbers, mut sums, mut letters) = (Numbers::new(), Sums::new(), Letters::new());
    numbers.number_mut().extend([-1, 0]);
    sums.number_mut().extend([2, 3]);
    letters.letter_mut().extend(['a', 'c']);
    assert_eq!(sorted(numbers.answer()), [0]);
    assert_eq!((sorted(sums.answer()), sorted(letters.answer())), (vec![3], vec!['c']));
}
