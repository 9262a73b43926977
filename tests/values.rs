//! Lattices, lists and floats.

mod common;

use std::collections::BTreeSet;

use common::sorted;
use earley_datalog::__private::{Policy, force};
use earley_datalog::{Float, Lattice, Limits, QueryError, Relation, datalog};

const WAYS: [Policy; 2] = [Policy::Search, Policy::Switch(0)];

macro_rules! flows {
    ($(#[$keep:meta])? $name:ident) => {
        datalog! {
            $(#[$keep])?
            struct $name<L>;
            input seed(u8, L);
            input edge(u8, u8);
            relation holds(u8, join L);
            holds(X, V) :- seed(X, V).
            holds(Y, V) :- holds(X, V), edge(X, Y).
            query at(X) -> V :- holds(X, V).
            query having(V) -> X :- holds(X, V).
        }
    };
}

flows!(Flows);
flows!(
    #[keep]
    KeptFlows
);

#[test]
fn a_proof_of_a_join_has_every_value_that_went_into_it() {
    let mut db = Flows::new();
    db.seed_mut().extend([1_u8, 2, 3].map(|n| (n, BTreeSet::from([n]))));
    db.edge_mut().extend([(1, 4), (2, 4), (4, 5), (5, 4), (3, 5)]);
    for policy in WAYS {
        assert_eq!(sorted(force(db.having(BTreeSet::from([1, 2])), policy)), []);
        let (value, proof) = force(db.at(4), policy).why().next().unwrap();
        assert_eq!(value, BTreeSet::from([1, 2, 3]));
        assert_eq!(sorted(proof.rows(db.seed()).map(|(x, _)| x)), [1, 2, 3], "{proof}");
    }
}

#[test]
fn a_kept_join_follows_changes() {
    let mut db = KeptFlows::<(bool, Option<BTreeSet<char>>)>::new();
    let letters = |text: &str| Some(text.chars().collect());
    db.seed_mut().extend([
        (1, (true, None)),
        (2, (false, letters("a"))),
        (3, (false, letters("b"))),
    ]);
    db.edge_mut().extend([(1, 0), (2, 0)]);
    assert_eq!(sorted(db.at(0)), [(true, letters("a"))]);
    db.edge_mut().insert((3, 0));
    assert_eq!(sorted(db.at(0)), [(true, letters("ab"))]);
    db.edge_mut().remove((1, 0));
    assert_eq!(sorted(db.at(0)), [(false, letters("ab"))]);
}

#[test]
fn an_endless_climb_ends_at_a_limit() {
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Height(u64);
    impl Lattice for Height {
        fn join(self, other: Self) -> Self {
            Height(self.0.max(other.0))
        }
    }
    datalog! {
        struct Db;
        relation top(join Height);
        top(Height(0)).
        top(Height(N + 1)) :- top(Height(N: u64)).
        query ends() :- top(_).
    }
    let answer = Db::new().ends().within(Limits::new().steps(50_000)).exists();
    assert_eq!(answer, Err(QueryError::Steps));
}

datalog! {
    struct Scores;
    input score(name: String, f64);
    input place(Option<(u8, f32)>);
    score("base", -0.5).

    query total() -> S :- S = sum(F : score(_, F)).
    query all() -> L :- L = collect(F : score(_, F)).
    query best() -> Name :- (_, Name) = max((F, N) : score(N, F)).
    query low() -> N :- score(N, F), F * 2 < 3.
    query having(F) -> N :- score(N, F).
    query roots() -> (R: f64) :- score(_, F), R = { F.sqrt() }.
    query listed() -> (R: f64) :- R in { [1.0, f64::NAN] }.
    query heights() -> H :- place(Some((_, H))).
}

#[test]
fn floats_stand_alone_and_in_tuples_and_lists() {
    let mut db = Scores::new();
    db.score_mut().extend([("a", 2.5), ("b", -0.0), ("c", 2.5), ("d", f64::INFINITY)]);
    assert_eq!(db.all().next(), Some(vec![-0.5, 0.0, 2.5, 2.5, f64::INFINITY]));
    assert_eq!((sorted(db.best()), sorted(db.having(0.0))), (vec!["d".into()], vec!["b".into()]));
    assert_eq!(sorted(db.low()), ["b", "base"]);
    assert!(db.place_mut().insert(Some((1, -0.0))) && !db.place_mut().insert(Some((1, 0.0))));
    assert!(db.heights().next().is_some_and(f32::is_sign_positive));
    let scores: Relation<'_, (String, Float<f64>)> = db.score();
    assert!(scores.contains(("a", 2.5)) && !scores.contains(("a", f64::NAN)));
}

#[test]
fn a_generic_column_is_still_inferred_from_its_rows() {
    let mut db = Flows::new();
    db.seed_mut().insert((0, (true, Some(false))));
    assert_eq!(db.at(0).count(), 1);
}

#[test]
fn a_sum_of_floats_does_not_depend_on_their_order() {
    let rows = || (0..999).map(|n| (n.to_string(), f64::from(n * n % 37 - 18).powi(11) / 7.0));
    let (mut forward, mut backward) = (Scores::new(), Scores::new());
    forward.score_mut().extend(rows());
    backward.score_mut().extend(rows().rev());
    assert!(WAYS.iter().all(|&way| force(forward.total(), way).eq(backward.total())));
}

#[test]
fn computing_nan_ends_the_query() {
    let db = Scores::new();
    let is_refused = |result| matches!(result, Some(Err(QueryError::NotANumber(_))));
    assert!(is_refused(db.roots().within(Limits::new()).last()));
    assert!(is_refused(db.listed().within(Limits::new()).last()));
}

#[test]
#[should_panic = "a column cannot hold NaN"]
fn inserting_nan_panics() {
    Scores::new().place_mut().insert(Some((1, f32::NAN)));
}

#[test]
fn a_whole_number_fits_a_float_inside_a_term() {
    datalog! {
        struct Db;
        input probe(u8, Option<(u8, f32)>);
        probe(1, Some((1, -2))).
        probe(2, Some((3, 2 * 4))).
        corner((0, Some(1.5))).
        corner((2.5, Some(1))).
        query constant() -> K :- probe(K, Some((1, -2))).
        query matched() -> K :- probe(K, Some((_, 8))).
        query built(N) -> P :- P = Some((N, 8)), probe(_, P).
        query above() -> K :- probe(K, P), P > Some((1, 0)).
        query beside_a_block() -> K :- probe(K, P), P < Some(({ K }, 0)).
        query corners() -> X :- corner((X, Some(1))).
    }
    let db = Db::new();
    assert!(db.constant().eq([1]) && db.matched().eq([2]) && db.above().eq([2]));
    assert!(db.built(3).eq([Some((3, 8.0))]) && db.beside_a_block().eq([1]));
    assert!(db.corners().eq([2.5]));
}

#[test]
fn a_zero_inside_a_term_has_no_sign() {
    /// Tells the two zeros apart.
    #[derive(Clone)]
    struct Raw(f64);
    impl PartialEq for Raw {
        fn eq(&self, other: &Self) -> bool {
            self.0.to_bits() == other.0.to_bits()
        }
    }
    impl Eq for Raw {}
    impl std::hash::Hash for Raw {
        fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
            self.0.to_bits().hash(hasher);
        }
    }
    datalog! {
        struct Db;
        query quotients(X: f64) -> Q :-
            (Z = X * -1.0, Q = 1.0 / Z ; Q = 1.0 / (X * -1.0) ; Q = 1.0 / -X ; Q = 1 / -0.0 ; Q = 1 / { -X }).
        query pairs(X: f64) -> P :- (P = (X * -1.0, 1) ; P = (-0.0, 1) ; P = ({ -X }, 1)).
        query raw(X: f64) -> R :- (R = Raw(X) ; R = Raw(-X) ; R = Raw(X * -1.0) ; R = Raw(-0.0)).
    }
    let db = Db::new();
    assert_eq!(Vec::from_iter(db.quotients(0.0)), [f64::INFINITY]);
    assert!(db.pairs(0.0).map(|(zero, _)| zero.to_bits()).eq([0]));
    assert!(db.raw(0.0).eq([Raw(0.0)]));
}
