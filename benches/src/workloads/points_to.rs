//! A whole-program points-to analysis, where a query has no argument to narrow the search.

use ascent::ascent_run;
use earley_datalog::datalog;

use super::Race;
use crate::contender::Contender;
use crate::inputs::{Inputs, Pointers};
use crate::measure::{Measurement, Timing::Cold};

pub(super) const RACE: Race<Pointers> = Race {
    title: "Points-to",
    input: Inputs::pointers,
    entries: &[(Contender::Earley, earley), (Contender::Ascent, ascent)],
};

fn earley(facts: &Pointers) -> Measurement {
    datalog! {
        struct PointsTo;

        input assign(u32, u32);
        input dereference(u32, u32);

        flow(X, Y) :- assign(X, Y).
        flow(X, X) :- (assign(X, _) ; assign(_, X)).
        memory(X, X) :- (assign(X, _) ; assign(_, X)).
        flow(X, Y) :- assign(X, Z), memory(Z, Y).
        flow(X, Y) :- flow(X, Z), flow(Z, Y).
        memory(X, W) :- dereference(Y, X), value(Y, Z), dereference(Z, W).
        value(X, Y) :- flow(Z, X), flow(Z, Y).
        value(X, Y) :- flow(Z, X), memory(Z, W), flow(W, Y).

        query values() -> (X, Y) :- value(X, Y).
    }

    let load = || {
        let mut db = PointsTo::new();
        db.assign_mut().extend(facts.assign.iter().copied());
        db.dereference_mut().extend(facts.dereference.iter().copied());
        db
    };
    Cold.measure(load, |db| db.values().collect())
}

fn ascent(facts: &Pointers) -> Measurement {
    let derive = || {
        ascent_run! {
            relation assign(u32, u32) = facts.assign.clone();
            relation dereference(u32, u32) = facts.dereference.clone();
            relation flow(u32, u32);
            relation memory(u32, u32);
            relation value(u32, u32);

            flow(x, y), flow(x, x), flow(y, y), memory(x, x), memory(y, y) <-- assign(x, y);
            flow(x, y) <-- assign(x, z), memory(z, y);
            flow(x, y) <-- flow(x, z), flow(z, y);
            memory(x, w) <-- dereference(y, x), value(y, z), dereference(z, w);
            value(x, y) <-- flow(z, x), flow(z, y);
            value(x, y) <-- flow(z, x), memory(z, w), flow(w, y);
        }
    };
    Cold.measure(derive, |program| program.value.iter().collect())
}
