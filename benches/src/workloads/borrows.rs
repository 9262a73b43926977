//! A borrow checker in the manner of Polonius: many strata, negation, and four outputs.
//!
//! The time is that of loading once and reading all four. We ask four queries in turn of one
//! database, so without `#[keep]` each derives what it needs anew. Ascent has the same rules in the
//! same order, and runs once.

use ascent::ascent_run;
use earley_datalog::datalog;

use super::Race;
use crate::contender::Contender;
use crate::inputs::{Function, Inputs};
use crate::measure::{Measurement, Timing::Cold};
use crate::tally::Tally;

pub(super) const RACE: Race<Function> = Race {
    title: "Borrow checker, four outputs",
    input: Inputs::function,
    entries: &[
        (Contender::Earley, earley),
        (Contender::EarleyKept, earley_kept),
        (Contender::Ascent, ascent),
    ],
};

macro_rules! earley_contender {
    ($(#[$attribute:ident])? $name:ident) => {
        fn $name(facts: &Function) -> Measurement {
            datalog! {
                $(#[$attribute])?
                struct Checker;

                input next(point: u32, successor: u32);
                input issues(origin: u32, loan: u32, point: u32);
                input kills(loan: u32, point: u32);
                input invalidates(point: u32, loan: u32);
                input outlives(long: u32, short: u32, point: u32);
                input universal(origin: u32);
                input declared(long: u32, short: u32);
                input uses(variable: u32, point: u32);
                input defines(variable: u32, point: u32);
                input drops(variable: u32, point: u32);
                input use_needs(variable: u32, origin: u32);
                input drop_needs(variable: u32, origin: u32);
                input part(path: u32, whole: u32);
                input root(path: u32, variable: u32);
                input assigns(path: u32, point: u32);
                input moves(path: u32, point: u32);
                input accesses(path: u32, point: u32);

                encloses(W, X) :- part(X, W).
                encloses(U, X) :- encloses(W, X), part(W, U).
                emptied(X, S) :- moves(X, S).
                emptied(X, S) :- emptied(W, S), encloses(W, X).
                filled(X, S) :- assigns(X, S).
                filled(X, S) :- filled(W, S), encloses(W, X).
                touched(X, S) :- accesses(X, S).
                touched(X, S) :- touched(W, S), encloses(W, X).
                owner(X, V) :- root(X, V).
                owner(X, V) :- owner(W, V), encloses(W, X).
                may_be_full(X, S) :- filled(X, S).
                may_be_full(X, T) :- may_be_full(X, S), next(S, T), !emptied(X, T).
                may_be_empty(X, S) :- emptied(X, S).
                may_be_empty(X, T) :- may_be_empty(X, S), next(S, T), !filled(X, T).
                set_after(V, S) :- may_be_full(X, S), owner(X, V).
                set_before(V, T) :- set_after(V, S), next(S, T).
                bad_move(X, T) :- may_be_empty(X, S), next(S, T), touched(X, T).

                will_use(V, S) :- uses(V, S).
                will_use(V, S) :- will_use(V, T), next(S, T), !defines(V, S).
                will_drop(V, S) :- drops(V, S), set_before(V, S).
                will_drop(V, S) :- will_drop(V, T), next(S, T), !defines(V, S), set_after(V, S).
                point(S) :- (next(S, _) ; next(_, S)).
                alive(A, S) :- will_use(V, S), use_needs(V, A).
                alive(A, S) :- will_drop(V, S), drop_needs(V, A).
                alive(A, S) :- universal(A), point(S).

                flows(A, B, S) :- outlives(A, B, S), A != B.
                flows(A, C, S) :- flows(A, B, S), flows(B, C, S), A != C.
                flows(A, B, T) :- flows(A, B, S), next(S, T), alive(A, T), alive(B, T).
                holds(A, L, S) :- issues(A, L, S).
                holds(B, L, S) :- holds(A, L, S), flows(A, B, S).
                holds(A, L, T) :- holds(A, L, S), !kills(L, S), next(S, T), alive(A, T).
                live_loan(L, S) :- holds(A, L, S), alive(A, S).
                bad_access(L, S) :- invalidates(S, L), live_loan(L, S).
                allowed(A, B) :- declared(A, B).
                allowed(A, C) :- allowed(A, B), declared(B, C).
                bad_flow(A, B, S) :- flows(A, B, S), universal(A), universal(B), !allowed(A, B).

                query bad_accesses() -> (L, S) :- bad_access(L, S).
                query bad_flows() -> (A, B, S) :- bad_flow(A, B, S).
                query bad_moves() -> (X, S) :- bad_move(X, S).
                query live_loans() -> (L, S) :- live_loan(L, S).
            }

            let load = || {
                let mut db = Checker::new();
                db.next_mut().extend(facts.next.iter().copied());
                db.issues_mut().extend(facts.issues.iter().copied());
                db.kills_mut().extend(facts.kills.iter().copied());
                db.invalidates_mut().extend(facts.invalidates.iter().copied());
                db.outlives_mut().extend(facts.outlives.iter().copied());
                db.universal_mut().extend(facts.universal.iter().copied());
                db.declared_mut().extend(facts.declared.iter().copied());
                db.uses_mut().extend(facts.uses.iter().copied());
                db.defines_mut().extend(facts.defines.iter().copied());
                db.drops_mut().extend(facts.drops.iter().copied());
                db.use_needs_mut().extend(facts.use_needs.iter().copied());
                db.drop_needs_mut().extend(facts.drop_needs.iter().copied());
                db.part_mut().extend(facts.part.iter().copied());
                db.root_mut().extend(facts.root.iter().copied());
                db.assigns_mut().extend(facts.assigns.iter().copied());
                db.moves_mut().extend(facts.moves.iter().copied());
                db.accesses_mut().extend(facts.accesses.iter().copied());
                db
            };
            Cold.measure(load, |db| {
                Tally::from_iter(db.bad_accesses())
                    .merge(db.bad_flows().collect())
                    .merge(db.bad_moves().collect())
                    .merge(db.live_loans().collect())
            })
        }
    };
}

earley_contender!(earley);
earley_contender!(
    #[keep]
    earley_kept
);

fn ascent(facts: &Function) -> Measurement {
    let derive = || {
        ascent_run! {
            relation next(u32, u32) = facts.next.clone();
            relation issues(u32, u32, u32) = facts.issues.clone();
            relation kills(u32, u32) = facts.kills.clone();
            relation invalidates(u32, u32) = facts.invalidates.clone();
            relation outlives(u32, u32, u32) = facts.outlives.clone();
            relation universal(u32) = facts.universal.iter().map(|&origin| (origin,)).collect();
            relation declared(u32, u32) = facts.declared.clone();
            relation uses(u32, u32) = facts.uses.clone();
            relation defines(u32, u32) = facts.defines.clone();
            relation drops(u32, u32) = facts.drops.clone();
            relation use_needs(u32, u32) = facts.use_needs.clone();
            relation drop_needs(u32, u32) = facts.drop_needs.clone();
            relation part(u32, u32) = facts.part.clone();
            relation root(u32, u32) = facts.root.clone();
            relation assigns(u32, u32) = facts.assigns.clone();
            relation moves(u32, u32) = facts.moves.clone();
            relation accesses(u32, u32) = facts.accesses.clone();

            relation encloses(u32, u32);
            relation emptied(u32, u32);
            relation filled(u32, u32);
            relation touched(u32, u32);
            relation owner(u32, u32);
            relation may_be_full(u32, u32);
            relation may_be_empty(u32, u32);
            relation set_after(u32, u32);
            relation set_before(u32, u32);
            relation bad_move(u32, u32);
            relation will_use(u32, u32);
            relation will_drop(u32, u32);
            relation point(u32);
            relation alive(u32, u32);
            relation flows(u32, u32, u32);
            relation holds(u32, u32, u32);
            relation live_loan(u32, u32);
            relation bad_access(u32, u32);
            relation allowed(u32, u32);
            relation bad_flow(u32, u32, u32);

            encloses(w, x) <-- part(x, w);
            encloses(u, x) <-- encloses(w, x), part(w, u);
            emptied(x, s) <-- moves(x, s);
            emptied(x, s) <-- emptied(w, s), encloses(w, x);
            filled(x, s) <-- assigns(x, s);
            filled(x, s) <-- filled(w, s), encloses(w, x);
            touched(x, s) <-- accesses(x, s);
            touched(x, s) <-- touched(w, s), encloses(w, x);
            owner(x, v) <-- root(x, v);
            owner(x, v) <-- owner(w, v), encloses(w, x);
            may_be_full(x, s) <-- filled(x, s);
            may_be_full(x, t) <-- may_be_full(x, s), next(s, t), !emptied(x, t);
            may_be_empty(x, s) <-- emptied(x, s);
            may_be_empty(x, t) <-- may_be_empty(x, s), next(s, t), !filled(x, t);
            set_after(v, s) <-- may_be_full(x, s), owner(x, v);
            set_before(v, t) <-- set_after(v, s), next(s, t);
            bad_move(x, t) <-- may_be_empty(x, s), next(s, t), touched(x, t);

            will_use(v, s) <-- uses(v, s);
            will_use(v, s) <-- will_use(v, t), next(s, t), !defines(v, s);
            will_drop(v, s) <-- drops(v, s), set_before(v, s);
            will_drop(v, s) <-- will_drop(v, t), next(s, t), !defines(v, s), set_after(v, s);
            point(s) <-- (next(s, _after) | next(_before, s));
            alive(a, s) <-- will_use(v, s), use_needs(v, a);
            alive(a, s) <-- will_drop(v, s), drop_needs(v, a);
            alive(a, s) <-- universal(a), point(s);

            flows(a, b, s) <-- outlives(a, b, s), if a != b;
            flows(a, c, s) <-- flows(a, b, s), flows(b, c, s), if a != c;
            flows(a, b, t) <-- flows(a, b, s), next(s, t), alive(a, t), alive(b, t);
            holds(a, l, s) <-- issues(a, l, s);
            holds(b, l, s) <-- holds(a, l, s), flows(a, b, s);
            holds(a, l, t) <-- holds(a, l, s), !kills(l, s), next(s, t), alive(a, t);
            live_loan(l, s) <-- holds(a, l, s), alive(a, s);
            bad_access(l, s) <-- invalidates(s, l), live_loan(l, s);
            allowed(a, b) <-- declared(a, b);
            allowed(a, c) <-- allowed(a, b), declared(b, c);
            bad_flow(a, b, s) <-- flows(a, b, s), universal(a), universal(b), !allowed(a, b);
        }
    };
    Cold.measure(derive, |all| {
        Tally::from_iter(&all.bad_access)
            .merge(all.bad_flow.iter().collect())
            .merge(all.bad_move.iter().collect())
            .merge(all.live_loan.iter().collect())
    })
}
