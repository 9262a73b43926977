//! Classifying an EL ontology: many rules in one recursion, with long bodies.
//!
//! The rules are the calculus of the ELK reasoner, by Kazakov, Krötzsch and Simančík. Ascent has
//! the same rules in the same order, and derives everything whatever the question.

use ascent::{ascent, ascent_par};
use rayon::prelude::*;

use super::Race;
use crate::contender::Contender;
use crate::dynamic::{Dynamic, both_ways};
use crate::graph::Adjacency;
use crate::inputs::{Inputs, Ontology};
use crate::measure::Measurement;
use crate::measure::Timing::{Cold, Warm};
use crate::tally::Tally;

pub(super) const CLASSIFY: Race<Ontology> = Race {
    title: "Classifying an ontology",
    input: Inputs::ontology,
    entries: &[
        (Contender::Earley, |facts| {
            Cold.measure(|| Reasoner::of(facts), |db| db.taxonomy().collect())
        }),
        (Contender::EarleyDynamic, |facts| {
            Cold.measure(|| dynamic(facts), |db| db.tally("taxonomy", ()))
        }),
        (Contender::Ascent, |facts| {
            Cold.measure(|| Derived::of(facts), |all| all.taxonomy.iter().collect())
        }),
        (Contender::EarleyParallel, |facts| {
            Cold.measure(|| Reasoner::of(facts), |db| db.taxonomy().into_par_iter().collect())
        }),
        (Contender::AscentParallel, |facts| {
            Cold.measure(|| DerivedInParallel::of(facts), |all| all.taxonomy.iter().collect())
        }),
        #[cfg(feature = "flowlog")]
        (Contender::Flowlog, |facts| flowlog(facts, Contender::Flowlog)),
        #[cfg(feature = "flowlog")]
        (Contender::FlowlogParallel, |facts| flowlog(facts, Contender::FlowlogParallel)),
    ],
};

pub(super) const SUPERCLASSES: Race<Ontology> = Race {
    title: "Superclasses of one class",
    input: Inputs::ontology,
    entries: &[
        (Contender::Earley, |facts| {
            let class = asked(facts);
            Cold.measure(|| Reasoner::of(facts), |db| db.superclasses(class).collect())
        }),
        (Contender::EarleyDynamic, |facts| {
            let class = asked(facts);
            Cold.measure(|| dynamic(facts), |db| db.tally("superclasses", class))
        }),
        (Contender::Ascent, |facts| {
            let class = asked(facts);
            Cold.measure(
                || Derived::of(facts),
                |all| all.taxonomy.iter().filter(|row| row.0 == class).map(|row| row.1).collect(),
            )
        }),
    ],
};

pub(super) const LARGEST: Race<Ontology> = Race {
    title: "Ontology, largest output",
    input: Inputs::ontology,
    entries: &[
        (Contender::EarleyKept, |facts| {
            Cold.measure(|| KeptReasoner::of(facts), |db| db.inclusions().collect())
        }),
        (Contender::Ascent, |facts| {
            Cold.measure(|| Derived::of(facts), |all| all.below.iter().collect())
        }),
    ],
};

pub(super) const OUTPUTS: Race<Ontology> = Race {
    title: "Ontology, all four outputs",
    input: Inputs::ontology,
    entries: &[(Contender::EarleyKept, earley_outputs), (Contender::Ascent, ascent_outputs)],
};

pub(super) const LATER: Race<Ontology> = Race {
    title: "Ontology, a later question",
    input: Inputs::ontology,
    entries: &[
        (Contender::EarleyKept, |facts| {
            later(facts, KeptReasoner::of(facts), |db, class| db.superclasses(class).collect())
        }),
        // Ascent has no queries, so its user groups the output by hand.
        (Contender::Ascent, |facts| {
            let above = Adjacency::from_edges(&Derived::of(facts).taxonomy);
            later(facts, above, |above, class| above.of(class).iter().collect())
        }),
    ],
};

fn earley_outputs(facts: &Ontology) -> Measurement {
    Cold.measure(
        || KeptReasoner::of(facts),
        |db| {
            Tally::from_iter(db.taxonomy())
                .merge(db.inclusions().collect())
                .merge(db.links().collect())
                .merge(db.classes().collect())
        },
    )
}

fn ascent_outputs(facts: &Ontology) -> Measurement {
    Cold.measure(
        || Derived::of(facts),
        |all| {
            Tally::from_iter(&all.taxonomy)
                .merge(all.below.iter().collect())
                .merge(all.link.iter().collect())
                .merge(all.needed.iter().collect())
        },
    )
}

/// The mean time to read the superclasses of one class, over all that are named.
fn later<Db>(facts: &Ontology, db: Db, ask: impl Fn(&Db, u32) -> Tally) -> Measurement {
    let ask_each = |db: &Db| facts.named.iter().map(|&class| ask(db, class)).sum();
    Warm.measure(|| db, ask_each).each_of(facts.named.len())
}

/// In Galen this class has 37 named superclasses, and needs much of the ontology to find them.
fn asked(facts: &Ontology) -> u32 {
    const CLASS: u32 = 1690;
    if facts.named.contains(&CLASS) { CLASS } else { facts.named[facts.named.len() / 2] }
}

macro_rules! earley_program {
    ($(#[$attribute:ident])? $name:ident, $($queries:tt)*) => {
        both_ways! {
            $(#[$attribute])?
            struct $name;

            input named(class: u32);
            input premise(class: u32);
            input both(class: u32, left: u32, right: u32);
            input some(class: u32, role: u32, filler: u32);
            input axiom(lower: u32, upper: u32);
            input implies(narrow: u32, broad: u32);
            input composes(first: u32, second: u32, whole: u32);

            needed(A) :- named(A).
            needed(A) :- link(_, _, A).
            below(A, A) :- needed(A).
            below(A, 0) :- named(A).
            below(A, B) :- below(A, K), (both(K, B, _) ; both(K, _, B)).
            below(A, K) :- below(A, L), below(A, R), both(K, L, R), premise(K).
            link(A, P, B) :- below(A, K), some(K, P, B).
            below(A, K) :- link(A, P, B), below(B, F), implies(P, Q), some(K, Q, F), premise(K).
            link(A, W, C) :-
                link(A, P, B), link(B, Q, C), implies(P, U), implies(Q, V), composes(U, V, W).
            below(A, C) :- below(A, B), axiom(B, C).
            below(A, 1) :- link(A, _, B), below(B, 1).

            query taxonomy() -> (A, B) :- below(A, B), named(A), named(B).
            query superclasses(A) -> B :- below(A, B), named(B).
            $($queries)*
        }

        impl $name {
            fn of(facts: &Ontology) -> Self {
                let mut db = Self::new();
                db.named_mut().extend(facts.named.iter().copied());
                db.premise_mut().extend(facts.premise.iter().copied());
                db.both_mut().extend(facts.both.iter().copied());
                db.some_mut().extend(facts.some.iter().copied());
                db.axiom_mut().extend(facts.axiom.iter().copied());
                db.implies_mut().extend(facts.implies.iter().copied());
                db.composes_mut().extend(facts.composes.iter().copied());
                db
            }
        }
    };
}

earley_program!(Reasoner,);
earley_program! {
    #[keep] KeptReasoner,
    query inclusions() -> (A, B) :- below(A, B).
    query links() -> (A, P, B) :- link(A, P, B).
    query classes() -> A :- needed(A).
}

fn dynamic(facts: &Ontology) -> Dynamic {
    Dynamic::new(Reasoner::RULES)
        .with("named", &facts.named)
        .with("premise", &facts.premise)
        .with("both", &facts.both)
        .with("some", &facts.some)
        .with("axiom", &facts.axiom)
        .with("implies", &facts.implies)
        .with("composes", &facts.composes)
}

macro_rules! ascent_program {
    ($name:ident, $mode:ident) => {
        $mode! {
            struct $name;

            relation named(u32);
            relation premise(u32);
            relation both(u32, u32, u32);
            relation some(u32, u32, u32);
            relation axiom(u32, u32);
            relation implies(u32, u32);
            relation composes(u32, u32, u32);
            relation needed(u32);
            relation below(u32, u32);
            relation link(u32, u32, u32);
            relation taxonomy(u32, u32);

            needed(a) <-- named(a);
            needed(a) <-- link(_, _, a);
            below(a, a) <-- needed(a);
            below(a, 0) <-- named(a);
            below(a, b) <-- below(a, k), (both(k, b, _) | both(k, _, b));
            below(a, k) <-- below(a, l), below(a, r), both(k, l, r), premise(k);
            link(a, p, b) <-- below(a, k), some(k, p, b);
            below(a, k) <-- link(a, p, b), below(b, f), implies(p, q), some(k, q, f), premise(k);
            link(a, w, c) <--
                link(a, p, b), link(b, q, c), implies(p, u), implies(q, v), composes(u, v, w);
            below(a, c) <-- below(a, b), axiom(b, c);
            below(a, 1) <-- link(a, _, b), below(b, 1);

            taxonomy(a, b) <-- below(a, b), named(a), named(b);
        }

        impl $name {
            fn of(facts: &Ontology) -> Self {
                let mut program = Self {
                    named: facts.named.iter().map(|&class| (class,)).collect(),
                    premise: facts.premise.iter().map(|&class| (class,)).collect(),
                    both: facts.both.iter().copied().collect(),
                    some: facts.some.iter().copied().collect(),
                    axiom: facts.axiom.iter().copied().collect(),
                    implies: facts.implies.iter().copied().collect(),
                    composes: facts.composes.iter().copied().collect(),
                    ..Self::default()
                };
                program.run();
                program
            }
        }
    };
}

ascent_program!(Derived, ascent);
ascent_program!(DerivedInParallel, ascent_par);

#[cfg(feature = "flowlog")]
fn flowlog(facts: &Ontology, contender: Contender) -> Measurement {
    let derive = || {
        let mut engine = earley_benches_flowlog::ontology::BatchEngine::new(contender.threads());
        engine.insert_named(facts.named.iter().map(|&class| (class,)).collect());
        engine.insert_premise(facts.premise.iter().map(|&class| (class,)).collect());
        engine.insert_both(facts.both.clone());
        engine.insert_some(facts.some.clone());
        engine.insert_axiom(facts.axiom.clone());
        engine.insert_implies(facts.implies.clone());
        engine.insert_composes(facts.composes.clone());
        engine.run()
    };
    Cold.measure(derive, |results| results.taxonomy.iter().collect())
}
