//! Constant propagation over the user's own enum and lattice. Ascent has the same rules, but
//! for the indexes that it needs.

use anyhow::Result;
use ascent::ascent_run;
use earley_datalog::datalog;

use super::Race;
use crate::contender::Contender;
use crate::inputs::{Inputs, Random};
use crate::measure::{Measurement, Timing::Cold};

pub(super) const RACE: Race<Vec<(u32, Op)>> = Race {
    title: "Constant propagation",
    input,
    entries: &[(Contender::Earley, earley), (Contender::Ascent, ascent)],
};

/// How far an instruction's operands lie from it.
const REACH: u32 = 50;

/// What defines a variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Op {
    Set(u32),
    Copy(u32),
    Add(u32, u32),
    /// Either of two, of which the second may come later, as in a loop.
    Merge(u32, u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd)]
enum Known {
    Is(u32),
    Varies,
}

impl Known {
    fn plus(self, other: Self) -> Self {
        if let (Known::Is(a), Known::Is(b)) = (self, other) {
            Known::Is((a + b) % 1000)
        } else {
            Known::Varies
        }
    }
}

impl earley_datalog::Lattice for Known {
    fn join(self, other: Self) -> Self {
        if self == other { self } else { Known::Varies }
    }
}

impl ascent::Lattice for Known {
    fn meet_mut(&mut self, _: Self) -> bool {
        unreachable!("the rules only join")
    }

    fn join_mut(&mut self, other: Self) -> bool {
        let joined = earley_datalog::Lattice::join(*self, other);
        std::mem::replace(self, joined) != joined
    }
}

fn input(inputs: &Inputs) -> Result<Vec<(u32, Op)>> {
    let mut random = Random::new(11);
    let instruction = |at: u32| {
        let [a, b] = [(); 2].map(|()| at.saturating_sub(1 + random.below(REACH)));
        let op = match random.below(20) {
            0..6 => Op::Set(random.below(4)),
            6..13 => Op::Copy(a),
            13..18 => Op::Add(a, b),
            _ => Op::Merge(a, b + REACH),
        };
        (at, op)
    };
    Ok((0..inputs.size(1_000_000)).map(instruction).collect())
}

#[expect(clippy::ptr_arg, reason = "a race passes its input by reference")]
fn earley(code: &Vec<(u32, Op)>) -> Measurement {
    datalog! {
        struct Constants;

        input op(u32, Op);
        relation value(u32, join Known);

        value(V, Known::Is(N: u32)) :- op(V, Op::Set(N)).
        value(V, K) :- op(V, Op::Copy(A)), value(A, K).
        value(V, { K.plus(L) }) :- op(V, Op::Add(A, B)), value(A, K), value(B, L).
        value(V, K) :- op(V, Op::Merge(A, _)), value(A, K).
        value(V, K) :- op(V, Op::Merge(_, B)), value(B, K).

        query values() -> (V, K) :- value(V, K).
    }

    let load = || {
        let mut db = Constants::new();
        db.op_mut().extend(code.iter().copied());
        db
    };
    Cold.measure(load, |db| db.values().collect())
}

#[expect(clippy::ptr_arg, reason = "a race passes its input by reference")]
fn ascent(code: &Vec<(u32, Op)>) -> Measurement {
    // As written, Ascent would scan `op` for each round, so the patterns get relations to index.
    let derive = || {
        ascent_run! {
            relation op(u32, Op) = code.clone();
            relation copy(u32, u32);
            relation add(u32, u32, u32);
            lattice value(u32, Known);

            copy(v, a) <-- op(v, ?Op::Copy(a));
            copy(v, a), copy(v, b) <-- op(v, ?Op::Merge(a, b));
            add(v, a, b) <-- op(v, ?Op::Add(a, b));
            value(v, Known::Is(*n)) <-- op(v, ?Op::Set(n));
            value(v, *k) <-- copy(v, a), value(a, k);
            value(v, k.plus(*l)) <-- add(v, a, b), value(a, k), value(b, l);
        }
    };
    Cold.measure(derive, |program| program.value.iter().collect())
}
