//! Generated code with no prelude, and with clippy's lints forbidden. `.ci/outside` also builds
//! this file in edition 2015.

extern crate earley_datalog;

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
enum Sign {
    Stop,
    Limit(u32),
    Town { name: String },
}

#[no_implicit_prelude]
#[forbid(clippy::all, clippy::pedantic, clippy::nursery, clippy::float_cmp)]
#[forbid(clippy::indexing_slicing, clippy::integer_division, clippy::missing_asserts_for_indexing)]
mod bare {
    ::earley_datalog::datalog! {
        pub(crate) struct Roads<'map, T> {
            exits: &'map [u32],
            #[cfg(not(test))]
            absent: Unknown,
        }
        input road(from: u32, to: u32, f64);
        input sign(u32, crate::Sign);
        input owner(u32, T);
        input spot(u32, Pair);
        input height(u32, (f32, bool));
        input label(u32, &'map str);
        include "included/strict.dl";

        #[keep] relation linked(u32, u32);
        linked(X, Y) :- road(X, Y, _).
        linked(X, Z) :- linked(X, Y), linked(Y, Z).
        #[table] relation path(u32, u32);
        path(X, Y) :- road(X, Y, _).
        path(X, Z) :- road(X, Y, _), path(Y, Z), !closed(Y).
        relation cost(u32, u32, min f64);
        cost(X, Y, D) :- road(X, Y, D).
        cost(X, Z, D + E) :- cost(X, Y, D), road(Y, Z, E).
        relation busy(u32, join bool);
        busy(X, true) :- road(X, _, _).
        relation steps(in u32, u32);
        steps(0, 0).
        steps(N, S + 1) :- N > 0, steps(N - 1, S).

        query near(X, Most) -> (Y, D) :- cost(X, Y, D), D < Most, linked(X, Y).
        query round() -> X :- road(X, _, D), D * 2 = { D.round() } + 1, D != { D.abs() } * 3.
        query whole() -> X :- road(X, _, D), { D.floor() } = { D.ceil() }.
        query level() -> X :- height(X, (0, _)), height(X, H), H != ({ 0.5 }, true).
        query both(X, Y) :- path(X, Y), busy(X, true), !(path(Y, Z), Z = X).
        query totals() -> (N, S, Least, All) :-
            N = count(road(_, _, _)), S = sum(D : road(_, _, D)),
            Least = min(X : road(X, _, _)), All = collect(Y : road(_, Y, _)).
        query signed() -> (X, Word) :-
            ( sign(X, crate::Sign::Stop), Word = "stop"
            ; sign(X, crate::Sign::Limit(50)), Word = "slow"
            ; sign(X, crate::Sign::Town { name: "Ayr" }), Word = "town" ).
        query limit(N: u32) -> S :- S = crate::Sign::Limit(N).
        query owned(Who) -> (X, Label) :- owner(X, Who), label(X, Label), { !Label.is_empty() }.
        query exits() -> (X, S) :- X in { self.exits }, steps(X, S), !spot(X, (X, _)).
        query letters() -> I :- label(_, Label), (I, 'a') in { Label.char_indices() }.
    }

    type Pair = (u32, u32);
}

#[test]
fn generated_code_needs_no_prelude() {
    let mut db = bare::Roads::<char>::new(&[2]);
    db.road_mut().extend([(1, 2, 1.0), (2, 3, 2.5)]);
    db.sign_mut().extend([(1, Sign::Stop), (2, Sign::Town { name: "Ayr".into() })]);
    assert!(
        db.near(1, 2.0).eq([(2, 1.0)])
            && db.round().eq([1])
            && db.whole().eq([1])
            && db.both(1, 3).exists()
    );
    assert!(db.totals().eq([(2, 3.5, 1, vec![2, 3])]) && db.exits().eq([(2, 2)]));
    assert!(db.signed().count() == 2 && db.limit(5).eq([Sign::Limit(5)]));
}
