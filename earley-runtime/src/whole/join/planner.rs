//! Works out the stages of a rule, each when a solution first comes to it.

use std::collections::HashMap;
use std::sync::Arc;

use super::stage::{Check, Choice, Done, Filter, Source, Stage, StageId, Takes};
use crate::base::Variable;
use crate::compiled::{Comparison, Extreme, LiteralKind, Program, Term, Trust};
use crate::whole::net::{Literal, NodeId};
use crate::whole::table::{Layout, RowOrder, Tables};

/// What is wanted of a rule's solutions.
#[derive(Clone)]
pub(in crate::whole) struct Goal {
    pub(in crate::whole) head: Vec<Term>,
    /// Variables that must keep their values to the end, though any one value will do.
    pub(in crate::whole) witnesses: Vec<Variable>,
    /// Present if only the best last term of the head matters.
    pub(in crate::whole) extreme: Option<Extreme>,
}

#[derive(Clone)]
enum Condition {
    Literal(Literal),
    /// Follows each atom of a `min` or `max` table.
    IsCurrent(NodeId, Vec<Term>),
}

impl Condition {
    fn terms(&self) -> &[Term] {
        match self {
            Condition::Literal(Literal { terms, .. }) | Condition::IsCurrent(_, terms) => terms,
        }
    }

    fn has(&self, variable: Variable) -> bool {
        self.terms().contains(&Term::Variable(variable))
    }
}

#[derive(Clone)]
pub(in crate::whole) struct Planner {
    program: Arc<Program>,
    conditions: Vec<Condition>,
    /// The condition of each literal.
    places: Vec<usize>,
    pub(in crate::whole) goal: Goal,
    /// Whose `Ord` may sort an index. That happens under a lock, which matters where threads share it.
    pub(in crate::whole) sorts_up_to: Trust,
    pub(super) variables: usize,
    pub(super) stages: Vec<Stage>,
    known: HashMap<Done, StageId>,
    /// The stage after each literal alone, and last the one before any.
    entries: Vec<Option<StageId>>,
}

/// A stage in the making.
struct Progress {
    done: Done,
    bound: Vec<bool>,
}

impl Progress {
    fn knows(&self, term: &Term) -> bool {
        term.variable().is_none_or(|variable| self.bound[variable.0])
    }

    fn meet(&mut self, at: usize, condition: &Condition) {
        self.done[at] = true;
        condition.terms().iter().filter_map(Term::variable).for_each(|v| self.bound[v.0] = true);
    }
}

impl Planner {
    pub(in crate::whole) fn new(
        program: Arc<Program>,
        body: &[Literal],
        goal: Goal,
        tables: &Tables,
    ) -> Self {
        let (mut conditions, mut places) = (Vec::new(), Vec::new());
        for literal in body {
            places.push(conditions.len());
            conditions.push(Condition::Literal(literal.clone()));
            if let LiteralKind::Atom(table) = literal.kind
                && tables[table].best.is_some()
            {
                conditions.push(Condition::IsCurrent(table, literal.terms.clone()));
            }
        }
        let terms = body.iter().flat_map(|literal| &literal.terms).chain(&goal.head);
        let variables = terms.filter_map(Term::variable).map(|v| v.0 + 1).max().unwrap_or(0);
        let (stages, known, entries) = (Vec::new(), HashMap::new(), vec![None; body.len() + 1]);
        Planner {
            program,
            conditions,
            places,
            goal,
            sorts_up_to: Trust::Database,
            variables,
            stages,
            known,
            entries,
        }
    }

    pub(super) fn terms_of(&self, literal: usize) -> &[Term] {
        self.conditions[self.places[literal]].terms()
    }

    /// The stage in which only this literal holds, or none does.
    pub(super) fn entry(&mut self, literal: Option<usize>, tables: &Tables) -> StageId {
        let number = literal.unwrap_or(self.places.len());
        self.entries[number].unwrap_or_else(|| {
            let first = literal.map(|literal| self.places[literal]);
            let done = (0..self.conditions.len()).map(|at| Some(at) == first).collect();
            let stage = self.stage(done, tables);
            *self.entries[number].insert(stage)
        })
    }

    /// The stage that a choice leads to.
    pub(super) fn after(&mut self, stage: StageId, choice: usize, tables: &Tables) -> StageId {
        let Choice { next, done, .. } = &self.stages[stage.0].choices[choice];
        if let Some(next) = *next {
            return next;
        }
        let next = self.stage(done.clone(), tables);
        *self.stages[stage.0].choices[choice].next.insert(next)
    }

    fn stage(&mut self, done: Done, tables: &Tables) -> StageId {
        if let Some(&known) = self.known.get(&done) {
            return known;
        }
        let mut now = Progress { done: done.clone(), bound: vec![false; self.variables] };
        // A variable that only the head has comes with the first literal's rows.
        for variable in self.goal.head.iter().filter_map(Term::variable) {
            now.bound[variable.0] = !self.conditions.iter().any(|other| other.has(variable));
        }
        for (at, condition) in self.conditions.iter().enumerate().filter(|&(at, _)| done[at]) {
            now.meet(at, condition);
        }
        let arriving = self.live(&now);
        let filters = std::iter::from_fn(|| self.next_filter(&mut now, tables)).collect();
        let choices = self.choices(&now, tables);
        self.stages.push(Stage { arriving, filters, choices });
        *self.known.entry(done).or_insert(StageId(self.stages.len() - 1))
    }

    fn left<'a>(&'a self, done: &'a Done) -> impl Iterator<Item = (usize, &'a Condition)> + Clone {
        self.conditions.iter().enumerate().filter(|&(at, _)| !done[at])
    }

    fn is_needed(&self, variable: Variable, done: &Done) -> bool {
        self.goal.head.contains(&Term::Variable(variable))
            || self.left(done).any(|(_, condition)| condition.has(variable))
    }

    fn live(&self, now: &Progress) -> Vec<Variable> {
        let bound = (0..self.variables).filter(|&at| now.bound[at]).map(Variable);
        bound.filter(|v| self.goal.witnesses.contains(v) || self.is_needed(*v, &now.done)).collect()
    }

    /// The cheapest condition that can run and gives at most one row.
    fn next_filter(&self, now: &mut Progress, tables: &Tables) -> Option<Filter> {
        let first = self.left(&now.done).next()?.0;
        let rank = |(at, condition): (usize, &Condition)| {
            let is_known = |terms: &[Term]| terms.iter().all(|term| now.knows(term));
            let Condition::Literal(Literal { kind, terms, waits }) = condition else {
                return (now.done[at - 1]).then_some((1, at));
            };
            let (rank, is_ready) = match *kind {
                LiteralKind::Equal => (0, terms.iter().any(|term| now.knows(term))),
                LiteralKind::Differ | LiteralKind::Order(..) => (0, is_known(terms)),
                LiteralKind::Atom(table) => (1, tables[table].best.is_none() && is_known(terms)),
                LiteralKind::Not(_) => (1, is_known(terms)),
                LiteralKind::Test(_) => (2, is_known(terms)),
                LiteralKind::Compute(_) => (2, is_known(&terms[..terms.len() - 1])),
                LiteralKind::Generate(_)
                | LiteralKind::Aggregate(..)
                | LiteralKind::Threshold(..) => return None,
            };
            (is_ready && (at == first || !waits)).then_some((rank, at))
        };
        let (_, at) = self.left(&now.done).filter_map(rank).min()?;
        let condition = &self.conditions[at];
        let output =
            condition.terms().iter().find(|term| !now.knows(term)).and_then(Term::variable);
        let is_given = |term: &&Term| now.knows(term) && **term != Term::Any;
        let terms = condition.terms().iter().filter(is_given).copied().collect();
        now.meet(at, condition);
        Some(Filter { check: self.check(condition, tables), terms, output, live: self.live(now) })
    }

    fn check(&self, condition: &Condition, tables: &Tables) -> Check {
        let Literal { kind, terms, .. } = match condition {
            Condition::IsCurrent(table, _) => return Check::IsCurrent(*table),
            Condition::Literal(literal) => literal,
        };
        match *kind {
            LiteralKind::Atom(table) => Check::Has(table),
            LiteralKind::Not(table) if terms.contains(&Term::Any) => {
                let (key, rest) = (0..terms.len()).partition(|&column| terms[column] != Term::Any);
                let layout = Layout { key, rest, order: RowOrder::Arrival };
                Check::LacksKey(table, tables[table].declare(layout))
            }
            LiteralKind::Not(table) => Check::Lacks(table),
            LiteralKind::Equal => Check::Equal,
            LiteralKind::Differ => Check::Differ,
            LiteralKind::Order(comparison, operation) => {
                Check::Order(comparison, self.program.operations[operation].inputs[0])
            }
            LiteralKind::Test(operation) => Check::Test(operation),
            LiteralKind::Compute(operation) => Check::Compute(operation),
            LiteralKind::Generate(_) | LiteralKind::Aggregate(..) | LiteralKind::Threshold(..) => {
                unreachable!("it has many rows")
            }
        }
    }

    fn choices(&self, now: &Progress, tables: &Tables) -> Vec<Choice> {
        if let Some((at, Condition::Literal(first))) = self.left(&now.done).next()
            && let LiteralKind::Generate(operation) = first.kind
        {
            let item = first.terms.last().filter(|term| !now.knows(term)).and_then(Term::variable);
            let (source, outputs) =
                (Source::Items(operation), Vec::from_iter(item.map(|v| (v, 0))));
            let (terms, done) = (first.terms.clone(), with(&now.done, [at]));
            return vec![Choice {
                condition: at,
                source,
                terms,
                outputs,
                takes: Takes::All,
                done,
                next: None,
            }];
        }
        let atoms = self.left(&now.done).filter_map(|(at, condition)| match condition {
            Condition::Literal(atom @ Literal { kind: LiteralKind::Atom(table), .. }) => {
                Some((at, *table, atom))
            }
            _ => None,
        });
        let is_joined = |atom: &Literal| atom.variables().any(|variable| now.bound[variable.0]);
        let joined: Vec<_> =
            atoms.clone().map(|(.., atom)| atom).filter(|atom| is_joined(atom)).collect();
        // Any other atom would multiply the solutions and rule none out.
        let is_useful = |atom: &Literal| {
            let meets =
                |other: &&Literal| other.variables().any(|v| atom.variables().any(|w| v == w));
            joined.is_empty() || joined.iter().any(meets)
        };
        let mut choices = Vec::new();
        for (at, table, atom) in atoms.filter(|(.., atom)| is_useful(atom)) {
            let plain = self.plain(at, table, atom, now, tables);
            choices.extend(
                (plain.takes == Takes::All)
                    .then(|| self.range(&plain, table, atom, now, tables))
                    .flatten(),
            );
            choices.push(plain);
        }
        choices
    }

    fn plain(
        &self,
        at: usize,
        table: NodeId,
        atom: &Literal,
        now: &Progress,
        tables: &Tables,
    ) -> Choice {
        let (key, rest) = divide(atom, now);
        let (terms, outputs) =
            (key.iter().map(|&at| atom.terms[at]).collect(), outputs(atom, &rest));
        let done = with(&now.done, [at]);
        let is_read = outputs.iter().any(|&(variable, _)| self.is_needed(variable, &done));
        let source = if key.is_empty() {
            Source::Scan(table)
        } else {
            Source::Index(
                table,
                tables[table].declare(Layout { key, rest, order: RowOrder::Arrival }),
            )
        };
        let takes = if is_read { Takes::All } else { Takes::First };
        Choice { condition: at, source, terms, outputs, takes, done, next: None }
    }

    /// The same atom through an index that is sorted by a column that the rule compares.
    fn range(
        &self,
        plain: &Choice,
        table: NodeId,
        atom: &Literal,
        now: &Progress,
        tables: &Tables,
    ) -> Option<Choice> {
        let (key, mut rest) = divide(atom, now);
        let each = rest
            .iter()
            .enumerate()
            .rev()
            .map(|(place, &column)| (place, self.bounds(atom.terms[column], now)));
        let (place, bounds) =
            each.max_by_key(|(_, bounds)| bounds.len()).filter(|(_, bounds)| !bounds.is_empty())?;
        rest[..=place].rotate_right(1);
        let (outputs, sorted) = (outputs(atom, &rest), atom.terms[rest[0]]);
        let done = with(&plain.done, bounds.iter().map(|&(at, _)| at));
        let is_last = !done.contains(&false) && self.goal.head.last() == Some(&sorted);
        let takes = match self.goal.extreme.filter(|_| is_last) {
            Some(Extreme::Min) => Takes::First,
            Some(Extreme::Max) => Takes::Last,
            Some(Extreme::Join) => Takes::All,
            None if outputs.iter().any(|&(variable, _)| self.is_needed(variable, &done)) => {
                Takes::All
            }
            None => Takes::First,
        };
        let index = tables[table].declare(Layout { key, rest, order: RowOrder::Sorted });
        let source =
            Source::Range(table, index, bounds.into_iter().map(|(_, bound)| bound).collect());
        Some(Choice { source, outputs, takes, done, ..plain.clone() })
    }

    /// The conditions that compare a term with a known one, each with the term on its left.
    fn bounds(&self, term: Term, now: &Progress) -> Vec<(usize, (Comparison, Term))> {
        let bound = |(at, condition): (usize, &Condition)| {
            let Condition::Literal(Literal {
                kind: LiteralKind::Order(comparison, code),
                terms,
                ..
            }) = condition
            else {
                return None;
            };
            (self.program.operations[*code].trust <= self.sorts_up_to).then_some(())?;
            let sides =
                [(terms[0], *comparison, terms[1]), (terms[1], comparison.mirrored(), terms[0])];
            let fits = |&(left, _, right): &(Term, _, Term)| left == term && now.knows(&right);
            sides.into_iter().find(fits).map(|(_, comparison, right)| (at, (comparison, right)))
        };
        self.left(&now.done).filter_map(bound).collect()
    }
}

/// The columns of an atom that are known, and the others.
fn divide(atom: &Literal, now: &Progress) -> (Vec<usize>, Vec<usize>) {
    (0..atom.terms.len()).partition(|&column| now.knows(&atom.terms[column]))
}

fn outputs(atom: &Literal, rest: &[usize]) -> Vec<(Variable, usize)> {
    rest.iter().filter_map(|&column| atom.terms[column].variable()).zip(0..).collect()
}

fn with(done: &Done, more: impl IntoIterator<Item = usize>) -> Done {
    let mut done = done.clone();
    more.into_iter().for_each(|at| done[at] = true);
    done
}
