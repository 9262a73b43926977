//! Classifying an EL ontology: many rules in one recursion, with long bodies.
//!
//! The rules are the calculus of the ELK reasoner, by Kazakov, Krötzsch and Simančík. Ascent has the
//! same rules in the same order, and derives everything whatever the question.

use ascent::ascent;
use earley_datalog::datalog;

use super::Race;
use crate::contender::Contender;
use crate::inputs::{Inputs, Ontology};
use crate::measure::Timing::Cold;

pub(super) const CLASSIFY: Race<Ontology> = Race {
    title: "Classifying an ontology",
    input: Inputs::ontology,
    entries: &[
        (Contender::Earley, |facts| {
            Cold.measure(|| Reasoner::of(facts), |db| db.taxonomy().collect())
        }),
        (Contender::Ascent, |facts| {
            Cold.measure(|| Derived::of(facts), |all| all.taxonomy.iter().collect())
        }),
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
        (Contender::Ascent, |facts| {
            let class = asked(facts);
            Cold.measure(
                || Derived::of(facts),
                |all| all.taxonomy.iter().filter(|row| row.0 == class).map(|row| row.1).collect(),
            )
        }),
    ],
};

/// In Galen this class has 37 named superclasses, and needs much of the ontology to find them.
fn asked(facts: &Ontology) -> u32 {
    const CLASS: u32 = 1690;
    if facts.named.contains(&CLASS) { CLASS } else { facts.named[facts.named.len() / 2] }
}

macro_rules! earley_program {
    ($(#[$attribute:ident])? $name:ident, $($queries:tt)*) => {
        datalog! {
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
