//! A whole-program points-to analysis: derived at once, and kept up to date as facts come and go.

use std::hint::black_box;
use std::time::Duration;

use anyhow::Result;
use ascent::{ascent, ascent_par};
use earley_datalog::Keep;
use rayon::prelude::*;

use super::Race;
use crate::contender::Contender;
use crate::dynamic::{Dynamic, both_ways};
use crate::expert::Aliases;
use crate::inputs::{Inputs, Pair, Pointers};
use crate::measure::{self, Measurement, Timing::Cold};
use crate::tally::Tally;

pub(super) const WHOLE: Race<Pointers> = Race {
    title: "Points-to",
    input: Inputs::pointers,
    entries: &[
        (Contender::Earley, |facts| {
            Cold.measure(|| Analysis::of(facts), |db| db.values().collect())
        }),
        (Contender::EarleyParallel, |facts| {
            Cold.measure(|| Analysis::of(facts), |db| db.values().into_par_iter().collect())
        }),
        (Contender::EarleyDynamic, |facts| {
            let load = || {
                let db = Dynamic::new(Analysis::RULES).with("assign", &facts.assign);
                db.with("dereference", &facts.dereference)
            };
            Cold.measure(load, |db| db.tally("values", ()))
        }),
        (Contender::Expert, |facts| Cold.measure(|| Aliases::of_program(facts), Aliases::all)),
        (Contender::Ascent, ascent),
        (Contender::AscentParallel, ascent_parallel),
        #[cfg(feature = "flowlog")]
        (Contender::Flowlog, |facts| flowlog(facts, Contender::Flowlog)),
        #[cfg(feature = "flowlog")]
        (Contender::FlowlogParallel, |facts| flowlog(facts, Contender::FlowlogParallel)),
    ],
};

pub(super) const FIRST: Race<Edits> = Race {
    title: "Points-to, first question",
    input: Edits::new,
    entries: &[
        (Contender::EarleyKept, Edits::first::<KeptAnalysis>),
        (Contender::Expert, Edits::first::<Aliases>),
    ],
};

pub(super) const INSERT: Race<Edits> = Race {
    title: "Points-to, an insert and a question",
    input: Edits::new,
    entries: &[
        (Contender::EarleyKept, Edits::inserts::<KeptAnalysis>),
        (Contender::Expert, Edits::inserts::<Aliases>),
    ],
};

pub(super) const REMOVE: Race<Removals> = Race {
    title: "Points-to, a removal and a question",
    input: Removals::new,
    entries: &[
        (Contender::EarleyKept, Removals::kept),
        #[cfg(feature = "watch")]
        (Contender::EarleyWatch, Removals::watched),
        (Contender::EarleyAfresh, Removals::afresh),
    ],
};

macro_rules! earley_program {
    ($(#[$attribute:ident])? $name:ident, $($queries:tt)*) => {
        both_ways! {
            $(#[$attribute])?
            struct $name;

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
            $($queries)*
        }

        impl $name {
            fn of(facts: &Pointers) -> Self {
                let mut db = Self::new();
                db.assign_mut().extend(facts.assign.iter().copied());
                db.dereference_mut().extend(facts.dereference.iter().copied());
                db
            }
        }
    };
}

earley_program!(Analysis,);
earley_program!(#[keep] KeptAnalysis, query aliases(X) -> Y :- value(X, Y).);

/// An analysis that can go on from where it was. Ascent can only run again.
trait Incremental {
    fn of_program(facts: &Pointers) -> Self;
    fn insert(&mut self, assignment: Pair);
    fn about(&self, variable: u32) -> Tally;
    fn all(&self) -> Tally;
}

impl Incremental for KeptAnalysis {
    fn of_program(facts: &Pointers) -> Self {
        Self::of(facts)
    }

    fn insert(&mut self, assignment: Pair) {
        self.assign_mut().insert(assignment);
    }

    fn about(&self, variable: u32) -> Tally {
        self.aliases(variable).collect()
    }

    fn all(&self) -> Tally {
        self.values().collect()
    }
}

impl Incremental for Aliases {
    fn of_program(facts: &Pointers) -> Self {
        Self::new(facts)
    }

    fn insert(&mut self, assignment: Pair) {
        self.assign(&[assignment]);
    }

    fn about(&self, variable: u32) -> Tally {
        self.of(variable).collect()
    }

    fn all(&self) -> Tally {
        self.pairs().collect()
    }
}

/// A program, less some assignments from all over it that arrive later.
pub(super) struct Edits {
    facts: Pointers,
    later: Vec<Pair>,
}

impl Edits {
    fn new(inputs: &Inputs) -> Result<Self> {
        const HELD_BACK_EVERY: usize = 500;

        let mut facts = inputs.pointers()?;
        let mut held_back = (0..HELD_BACK_EVERY).map(|place| place == 0).cycle();
        let later = facts.assign.extract_if(.., |_| held_back.next() == Some(true)).collect();
        Ok(Self { facts, later })
    }

    fn first_question(&self, db: &impl Incremental) -> Tally {
        db.about(self.facts.assign.first().unwrap_or(&self.later[0]).0)
    }

    fn first<Db: Incremental>(&self) -> Measurement {
        Cold.measure(|| Db::of_program(&self.facts), |db| self.first_question(db))
    }

    /// The mean time to insert an assignment and read the aliases of its variable.
    fn inserts<Db: Incremental>(&self) -> Measurement {
        let mut db = Db::of_program(&self.facts);
        black_box(self.first_question(&db));
        let edit = |&(x, y): &Pair| {
            db.insert((x, y));
            db.about(x)
        };
        let mut measurement = measure::only(|| self.later.iter().map(edit).sum());
        // A stale row may lie far from the variables that were asked about.
        measurement.tally.checksum ^= db.all().checksum;
        measurement.each_of(self.later.len())
    }
}

/// A program, and some assignments from all over it that go, one by one. The answers are those
/// that are left at the end.
pub(super) struct Removals {
    facts: Pointers,
    going: Vec<Pair>,
}

impl Removals {
    fn new(inputs: &Inputs) -> Result<Self> {
        const REMOVALS: usize = 51;

        let facts = inputs.pointers()?;
        let step = facts.assign.len().div_ceil(REMOVALS).max(1);
        Ok(Self { going: facts.assign.iter().copied().step_by(step).collect(), facts })
    }

    /// The median, since a removal near the root of a large recursion says little about the rest.
    fn median(&self, mut remove: impl FnMut(Pair)) -> Duration {
        let mut times: Vec<_> =
            self.going.iter().map(|&row| measure::timed(|| remove(row)).1).collect();
        times.sort();
        times[times.len() / 2]
    }

    fn kept(&self) -> Measurement {
        let mut db = KeptAnalysis::of(&self.facts);
        black_box(db.about(self.going[0].0));
        let time = self.median(|(x, y)| {
            db.assign_mut().remove((x, y));
            black_box(db.about(x));
        });
        Measurement { time, ..measure::only(|| db.all()) }
    }

    /// It follows all the aliases, as a kept relation does.
    #[cfg(feature = "watch")]
    fn watched(&self) -> Measurement {
        use earley_datalog::dataflow::{Change, Dataflow, Workers};

        let mut db = Analysis::of(&self.facts);
        let flow = Dataflow::new(Workers::threads(1)).expect("a thread starts");
        let mut watch = flow.watch(db.values());
        let mut read = || watch.changes().expect("the rules cannot fail");
        let mut batches = vec![read()];
        let time = self.median(|row| {
            db.assign_mut().remove(row);
            batches.push(read());
        });
        let tally =
            batches.into_iter().flatten().fold(Tally::default(), |tally, change| match change {
                Change::Added(pair) => tally.with(pair),
                Change::Removed(pair) => tally.without(pair),
            });
        Measurement { time, ..measure::only(|| tally) }
    }

    /// Every removal would cost the same, so only the last is followed by a question.
    fn afresh(&self) -> Measurement {
        let mut db = KeptAnalysis::of(&self.facts);
        black_box(db.about(self.going[0].0));
        self.going.iter().for_each(|row| _ = db.assign_mut().remove(row));
        db.drop_kept();
        let (_, time) = measure::timed(|| db.about(self.going[self.going.len() - 1].0));
        Measurement { time, ..measure::only(|| db.all()) }
    }
}

/// Ascent's two modes are two macros that take the same rules.
macro_rules! ascent_contender {
    ($name:ident, $mode:ident) => {
        fn $name(facts: &Pointers) -> Measurement {
            $mode! {
                struct Derived;

                relation assign(u32, u32);
                relation dereference(u32, u32);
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

            let derive = || {
                let mut program = Derived {
                    assign: facts.assign.iter().copied().collect(),
                    dereference: facts.dereference.iter().copied().collect(),
                    ..Derived::default()
                };
                program.run();
                program
            };
            Cold.measure(derive, |program| program.value.iter().collect())
        }
    };
}

ascent_contender!(ascent, ascent);
ascent_contender!(ascent_parallel, ascent_par);

#[cfg(feature = "flowlog")]
fn flowlog(facts: &Pointers, contender: Contender) -> Measurement {
    let derive = || {
        let mut engine = earley_benches_flowlog::points_to::BatchEngine::new(contender.threads());
        engine.insert_assign(facts.assign.clone());
        engine.insert_dereference(facts.dereference.clone());
        engine.run()
    };
    Cold.measure(derive, |results| results.value.iter().collect())
}
