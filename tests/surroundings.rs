//! Generated code among the user's names and lints.

#![deny(warnings)]

mod common;

use common::sorted;

/// A program that needs every kind of generated code.
macro_rules! routes {
    ($step:expr) => {
        earley_datalog::datalog! {
            pub struct Db;
            input edge(u32, u32);
            input neverRead(Option<u8>);
            #[table] relation path(u32, u32);
            relation cost(u32, min u32);
            path(X, Y) :- edge(X, Y).
            path(X, Y) :- path(X, Z), edge(Z, Y).
            cost(1, 0).
            cost(Y, C + $step) :- cost(X, C), edge(X, Y).
            query far(From) -> (To, C) :- path(From, To), cost(To, C), !edge(To, _), To != $step.
            query total() -> S :- S = sum(I : edge(X, _), I in { 0..X }, { I < X && I < $step * 9 }).
        }
    };
}

macro_rules! check {
    ($module:ident) => {
        let mut db = $module::Db::new();
        db.edge_mut().extend([(1, 2), (2, 3), (3, 4)]);
        assert_eq!((sorted(db.far(1)), sorted(db.total())), (vec![(4, 6)], vec![4]));
    };
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod taken {
    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: u32 = 2;)* };
    }
    constants!(a answers b c0 c1 c2 callee constants database depth dir domain domains done f from);
    constants!(id ids input inputs instance items job label meter operands operation others outputs);
    constants!(slots step terms value value0 FACTS PLAN SHAPE);
    static search: u32 = 0;
    struct rows;

    routes!(c0);

    earley_datalog::datalog! {
        pub struct Reader;
        query read() -> (N: u32) :- N = { f + dir + meter + value0 + search + FACTS }.
    }
}

#[test]
fn constants_may_have_the_names_of_generated_locals() {
    check!(taken);
    assert_eq!(sorted(taken::Reader::new().read()), [10]);
}

#[forbid(non_snake_case, non_camel_case_types, non_upper_case_globals, non_local_definitions)]
#[forbid(deprecated, private_bounds, unused_braces, unused_imports)]
#[forbid(unused_mut, unused_parens, unused_variables)]
mod strict {
    routes!(1 + 1);
}

#[test]
fn lints_may_be_forbidden() {
    check!(strict);
}

#[test]
#[deny(deprecated)]
fn a_deprecated_input_warns_only_its_users() {
    earley_datalog::datalog! {
        struct Db;
        #[deprecated]
        input old(u32);
        query any() :- old(X), { let Twice = X * 2; Twice > 0 }.
    }
    assert!(!Db::new().any().exists());
}
