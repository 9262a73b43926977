//! Runs a tail recursion from the end that its caller binds.
//!
//! With `p(X, Z) :- step(X, Y), p(Y, Z).` and a bound `X`, demand alone would derive `p` for every
//! `Y` on the way. But the rows for `X` are just those of the other rules, for each `Y` that the
//! steps come to. So each relation of the recursion becomes one of *calls*: pairs of such an `X`
//! and such a `Y`.

use earley_program::{Literal, LiteralKind, RelationId, RelationKind, Rule, Term, Variable};

use super::order::{Body, order};
use super::rulebook::{Relation, Rulebook, picked, variables};

/// A recursion that is asked in more ways than this is left as it is.
const STATES: usize = 32;

/// A relation, and the columns that are bound in its calls.
type State = (RelationId, Vec<usize>);

/// A rule without its recursive atom.
struct Move {
    /// The number of a state.
    from: usize,
    /// The head's terms in its bound columns.
    call: Vec<Term>,
    /// The state that it calls. `None` if it gives an answer.
    to: Option<usize>,
    /// Its head is the terms of that call, or the answer's free columns.
    rule: Rule,
}

impl Rulebook {
    /// A relation with the same rows that is cheaper to ask with these columns bound, if there is one.
    pub(super) fn entered(&mut self, id: RelationId, bound: &[usize]) -> Option<RelationId> {
        let binds = |columns: &[usize]| columns.iter().all(|column| bound.contains(column));
        // The macro has done the same for a `min` or `max` recursion over sums.
        if let Some(turn) = &self[id].ends {
            return (!binds(&turn.carried) && binds(&self[turn.turned].given))
                .then_some(turn.turned);
        }
        let start = (id, bound.to_vec());
        if let Some(&known) = self.tails.get(&start) {
            return known;
        }
        let found = self.moves(start.clone()).map(|(states, moves)| self.add_tail(&states, &moves));
        *self.tails.entry(start).or_insert(found)
    }

    fn moves(&self, start: State) -> Option<(Vec<State>, Vec<Move>)> {
        // With nothing to carry, demand is as cheap, and callers share it.
        (start.1.len() < self[start.0].columns.len()).then_some(())?;
        let (mut states, mut moves, mut from) = (vec![start], Vec::new(), 0);
        while let Some((id, bound)) = states.get(from).cloned() {
            let is_plain = self[id].kind == RelationKind::Derived && self[id].leader.is_none();
            (is_plain && from < STATES).then_some(())?;
            for rule in self[id].rules.iter() {
                let (next, rest) = self.divide(id, &bound, rule)?;
                let to = next.map(|next| {
                    states.iter().position(|state| *state == next).unwrap_or_else(|| {
                        states.push(next);
                        states.len() - 1
                    })
                });
                moves.push(Move { from, call: picked(&rule.head, &bound), to, rule: rest });
            }
            from += 1;
        }
        moves.iter().any(|step| step.to.is_some()).then_some((states, moves))
    }

    /// The state that a rule calls last, if any, and the rest of it. `None` if it does more with
    /// that call's answers than pass them on.
    fn divide(
        &self,
        id: RelationId,
        bound: &[usize],
        rule: &Rule,
    ) -> Option<(Option<State>, Rule)> {
        let free = (0..rule.head.len()).filter(|column| !bound.contains(column));
        let carried: Vec<_> = free.map(|column| rule.head[column]).collect();
        let Some(at) = rule.body.iter().position(|literal| self.recurs(id, literal)) else {
            return Some((None, Rule { head: carried, ..rule.clone() }));
        };
        let mut body = rule.body.clone();
        let next = body.remove(at);
        let LiteralKind::Atom(callee) = next.kind else { return None };
        let (passed, columns): (Vec<_>, Vec<_>) =
            (0..next.terms.len()).partition(|&column| carried.contains(&next.terms[column]));
        let is_carried = |term: &Term| {
            term.variable().is_some() && rule.terms().filter(|other| *other == term).count() == 2
        };
        let call = picked(&rule.head, bound);
        let (_, known) = order(self, &Body { head: id, literals: &body, passed: &call })?;
        let head = picked(&next.terms, &columns);
        // Without the recursive atom, code to its right would see values that it ruled out.
        let fits = body[at..].iter().all(|literal| !literal.waits && !self.recurs(id, literal))
            && picked(&next.terms, &passed) == carried
            && carried.iter().all(is_carried)
            && variables(&head).all(|variable| known.contains(&variable))
            && self[callee].given.iter().all(|column| columns.contains(column));
        fits.then_some((Some((callee, columns)), Rule { origin: rule.origin, head, body }))
    }

    fn add_tail(&mut self, states: &[State], moves: &[Move]) -> RelationId {
        let (source, bound) = (self[states[0].0].clone(), &states[0].1);
        let (leader, recursion) = (RelationId(self.relations.len()), self.new_recursion());
        let unused = moves.iter().flat_map(|step| variables(&step.call)).map(|name| name.0 + 1);
        let unused = unused.chain(moves.iter().map(|step| step.rule.variables())).max();
        let start: Vec<_> =
            (unused.unwrap_or(0)..).map(Variable).map(Term::Variable).take(bound.len()).collect();
        let answer = |call: &[Term], free: &[Term]| {
            let (mut call, mut free) = (call.iter(), free.iter());
            let next = |column| if bound.contains(&column) { call.next() } else { free.next() };
            (0..source.columns.len()).filter_map(next).copied().collect::<Vec<_>>()
        };
        let after = |first: Literal, step: &Move, head| {
            let body = [first].into_iter().chain(step.rule.body.iter().cloned()).collect();
            Rule { origin: step.rule.origin, head, body }
        };
        let relation = |columns, given, rules: Vec<Rule>| {
            let (kind, rules, leader) = (RelationKind::Derived, rules.into(), Some(leader));
            Relation { columns, kind, stored: None, ends: None, given, recursion, rules, leader }
        };
        let ends = moves.iter().filter(|step| step.to.is_none());

        if states.len() == 1 && is_closure(moves) {
            // The answers are the calls, so one table serves as both.
            let rules = ends.flat_map(|step| {
                let earlier = Literal::atom(leader, answer(&start, &step.call));
                let first = Rule { head: answer(&step.call, &step.rule.head), ..step.rule.clone() };
                [first, after(earlier, step, answer(&start, &step.rule.head))]
            });
            self.relations.push(relation(source.columns.clone(), bound.clone(), rules.collect()));
            return leader;
        }

        let onward = |step: &Move, head| {
            let calls = RelationId(leader.0 + 1 + step.from);
            after(Literal::atom(calls, [&start[..], &step.call].concat()), step, head)
        };
        let rules = ends.map(|step| onward(step, answer(&start, &step.rule.head))).collect();
        self.relations.push(relation(source.columns.clone(), bound.clone(), rules));
        for (state, (id, columns)) in states.iter().enumerate() {
            let first = Rule { origin: None, head: start.repeat(2), body: Vec::new() };
            let steps = moves.iter().filter(|step| step.to == Some(state));
            let steps = steps.map(|step| onward(step, [&start[..], &step.rule.head].concat()));
            let rules = (state == 0).then_some(first).into_iter().chain(steps).collect();
            let columns = [picked(&source.columns, bound), picked(&self[*id].columns, columns)];
            self.relations.push(relation(columns.concat(), (0..bound.len()).collect(), rules));
        }
        leader
    }
}

/// Whether the steps and the rules that give answers are the same but for their variables' names.
fn is_closure(moves: &[Move]) -> bool {
    let (steps, ends): (Vec<_>, Vec<_>) = moves.iter().partition(|step| step.to.is_some());
    let [steps, ends] = [steps, ends].map(|moves| Vec::from_iter(moves.into_iter().map(shape)));
    steps.iter().all(|step| ends.contains(step)) && ends.iter().all(|end| steps.contains(end))
}

/// A move with its variables numbered as they appear.
fn shape(step: &Move) -> (Vec<Term>, Vec<(LiteralKind, Vec<Term>)>) {
    let mut rule = Rule { head: [&step.call[..], &step.rule.head].concat(), ..step.rule.clone() };
    let terms: Vec<_> = rule.terms().copied().collect();
    rule.substitute(|term| match terms.iter().position(|&other| other == term) {
        Some(first) if term.variable().is_some() => Term::Variable(Variable(first)),
        _ => term,
    });
    (rule.head, rule.body.into_iter().map(|literal| (literal.kind, literal.terms)).collect())
}
