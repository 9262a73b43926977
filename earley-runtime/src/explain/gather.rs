//! Gathers what an evaluation used for one answer, from its trail or from the reasons of its rows.
//!
//! It need not be exact. Whatever it misses only sends the proof to the whole database.

use std::collections::HashSet;

use earley_program::Component;
use foldhash::fast::RandomState;

use super::derived::{Claim, Source};
use super::explorer::AnyExplorer;
use super::memory::{table_bytes, vector_bytes};
use super::solve::{Feed, Support};
use super::trail::{AnswerId, Arrival};
use crate::base::{Id, InputId, OperationId, QueryError, RelationId};
use crate::compiled::{Access, Action, Hole, LiteralKind, TableKind, Term, Trust};
use crate::store::{Supply, whole_row};
use crate::whole::{NodeId, Reason, Role};

/// Something whose grounds are still to be gathered.
#[derive(Clone, Copy)]
enum Open {
    /// With the recursion that has read it.
    Claim(Claim, Option<Component>),
    Reason(Source, Reason),
}

#[derive(Default)]
struct Gathering {
    support: Support,
    open: Vec<Open>,
    seen: HashSet<Claim, RandomState>,
    /// The aggregates whose terms have been opened, by their first.
    folds: HashSet<AnswerId, RandomState>,
}

impl Gathering {
    fn bytes(&self) -> usize {
        let seen = table_bytes::<Claim>(self.seen.capacity() + self.folds.capacity());
        self.support.bytes() + vector_bytes(&self.open) + seen
    }
}

impl AnyExplorer<'_, '_> {
    pub(super) fn gather(&mut self, claim: Claim) -> Result<Support, QueryError> {
        let mut all = Gathering::default();
        all.open.push(Open::Claim(claim, None));
        while let Some(next) = all.open.pop() {
            match next {
                Open::Claim(claim, reader) => {
                    self.note_final(claim, reader, &mut all.support);
                    match claim {
                        _ if !all.seen.insert(claim) => {}
                        Claim::Answer(answer) => self.gather_path(answer, &mut all)?,
                        Claim::Row(source, table, row) => {
                            let reason = self.derived.engine(source).reason(table, row);
                            all.open.push(Open::Reason(source, reason));
                        }
                    }
                }
                Open::Reason(source, reason) => self.gather_instance(source, reason, &mut all)?,
            }
            self.review(all.bytes())?;
        }
        Ok(all.support)
    }

    /// The relation that a search's answer is a row of.
    fn relation_of(&self, answer: AnswerId) -> RelationId {
        let shape = &self.plan.shape;
        let table = self.trail.automaton(self.trail.answers[answer.0].node).table;
        table.map_or(shape.goal.relation, |table| shape.tables[table].relation)
    }

    /// The user's relation, for one that holds its final rows or its mirror image.
    fn original(&self, relation: RelationId) -> RelationId {
        let mut relations = self.plan.program.relations.pairs();
        let found = relations.find(|(_, it)| {
            it.finals == Some(relation) || it.ends.as_ref().is_some_and(|it| it.turned == relation)
        });
        found.map_or(relation, |(id, _)| id)
    }

    /// A row of a `min`, `max` or `join` relation is final if it is read from outside its recursion.
    fn note_final(&self, claim: Claim, reader: Option<Component>, support: &mut Support) {
        let relation = match claim {
            Claim::Answer(answer) => self.relation_of(answer),
            Claim::Row(source, table, _) => self.derived.engine(source).net.tables[table].owner,
        };
        let own = &self.plan.program.relations[relation];
        let is_best =
            self.plan.program.rulebook.get().get(relation.0).is_none_or(|it| it.nature.is_best());
        if !is_best || reader == Some(own.recursion) {
            return;
        }
        let mut row = Vec::new();
        match claim {
            Claim::Answer(answer) => {
                let answer = &self.trail.answers[answer.0];
                let arguments = &self.trail.call(answer.node).arguments;
                // Only the text of a call says which of its columns are arguments.
                self.trail.automaton(answer.node).goal.fill_with(&mut |hole| {
                    row.extend(match hole {
                        Hole::Argument(at) => arguments.get(at),
                        Hole::Term(at) | Hole::Symbol(at) => answer.row.get(at),
                    });
                    String::new()
                });
            }
            Claim::Row(source, table, number) => {
                row.extend(self.derived.engine(source).rows(table).get(number));
            }
        }
        support.add(Feed::Final(self.original(relation)), &row);
    }

    fn gather_stored(
        &mut self,
        input: InputId,
        row: &[Id],
        all: &mut Gathering,
    ) -> Result<(), QueryError> {
        if self.store().input(input).supply != Supply::Kept {
            all.support.add(Feed::Stored(input), row);
            return Ok(());
        }
        let bytes = self.bytes() + all.bytes();
        let claim =
            self.derived.kept_row(input, row, self.query.values(), &mut self.meter, bytes)?;
        all.open.push(Open::Claim(claim, None));
        Ok(())
    }

    fn gather_operation(&self, code: OperationId, row: &[Id], support: &mut Support) {
        let operation = &self.plan.program.operations[code];
        if operation.trust >= Trust::Block || operation.fold().is_some() {
            support.add(Feed::Operation(code), row);
        }
    }

    /// The path to an answer is the paper's sequence of facts.
    fn gather_path(&mut self, answer: AnswerId, all: &mut Gathering) -> Result<(), QueryError> {
        let reader = Some(self.plan.program.relations[self.relation_of(answer)].recursion);
        let open = |answer| Open::Claim(Claim::Answer(answer), reader);
        all.open.extend(self.trail.answers[answer.0].joined.map(open));
        let mut node = self.trail.answers[answer.0].node;
        while let Some(arrival) = &self.trail.nodes[node.0].arrival {
            node = arrival.from;
            let row =
                || [self.trail.inputs(arrival, self.store()), arrival.outputs.clone()].concat();
            match self.trail.transition(arrival).action {
                Action::Call(table, _) => {
                    all.open.push(open(self.trail.answer_read(table, arrival, self.store())));
                }
                Action::Fold(table) => {
                    if let TableKind::Terms(_, folder) = self.plan.shape.tables[table].kind {
                        all.support.add(Feed::Operation(folder.1), &row());
                    }
                    let terms = self.trail.terms(table, arrival, self.store());
                    if terms.first().is_some_and(|&first| all.folds.insert(first)) {
                        all.open.extend(terms.iter().copied().map(open));
                    }
                }
                Action::Generate(code) => all.support.add(Feed::Operation(code), &row()),
                Action::Compute(code) => self.gather_operation(code, &row(), &mut all.support),
                Action::Refute(_) | Action::Lack(_) => {
                    self.gather_negation(arrival, &mut all.support)
                }
                _ => {
                    if let Some((input, row)) = self.stored_row_of(arrival) {
                        self.gather_stored(input, &row, all)?;
                    }
                }
            }
            self.review(all.bytes())?;
        }
        Ok(())
    }

    fn gather_negation(&self, arrival: &Arrival, support: &mut Support) {
        let (program, key) = (&self.plan.program, self.trail.inputs(arrival, self.store()));
        let (input, row) = match self.trail.transition(arrival).action {
            Action::Lack(Access::Row(input)) => (input, key),
            Action::Lack(Access::Index(index)) => {
                let layout = self.store().layout(index);
                (layout.input, whole_row(layout, &key, &[]).to_vec())
            }
            Action::Refute(table) => {
                let relation = self.original(self.plan.shape.tables[table].relation);
                if let Some(row) = self.negated_row(relation, &key) {
                    support.add(Feed::Denied(relation), &row);
                }
                return;
            }
            _ => return,
        };
        if program.inputs[input].supply == Supply::Kept {
            let kept =
                program.relations.ids().filter(|&id| program.relations[id].kept() == Some(input));
            kept.for_each(|relation| support.add(Feed::Denied(self.original(relation)), &row));
        }
    }

    /// The row that a negation denies, if the written rules leave no doubt of which columns it knew.
    fn negated_row(&self, relation: RelationId, key: &[Id]) -> Option<Vec<Id>> {
        let book = self.plan.program.rulebook.get();
        if book.get(relation.0)?.columns.len() == key.len() {
            return Some(key.to_vec());
        }
        let literals = book.iter().flat_map(|it| &it.rules).flat_map(|it| &it.rule.body);
        let negations = literals.filter(|literal| literal.kind == LiteralKind::Not(relation));
        let mut rows = negations.filter_map(|literal| {
            let mut key = key.iter().copied();
            let value =
                |term: &Term| if *term == Term::Any { Some(Id::ABSENT) } else { key.next() };
            let row: Option<Vec<Id>> = literal.terms.iter().map(value).collect();
            row.filter(|_| key.next().is_none())
        });
        let first = rows.next()?;
        rows.all(|row| row == first).then_some(first)
    }

    fn gather_instance(
        &mut self,
        source: Source,
        reason: Reason,
        all: &mut Gathering,
    ) -> Result<(), QueryError> {
        let engine = self.derived.engine(source);
        all.open.extend(engine.joined_with(reason).map(|earlier| Open::Reason(source, earlier)));
        let (clause, instance) = engine.instance(reason);
        let reader = Some(self.plan.program.relations[clause.owner].recursion);
        for literal in &instance.body {
            let id = |term: &Term| if let Term::Value(id) = *term { id } else { Id::ABSENT };
            let row = Vec::from_iter(literal.terms.iter().map(id));
            match literal.kind {
                LiteralKind::Atom(table) => self.gather_atom((source, table), &row, reader, all)?,
                LiteralKind::Not(table) => {
                    let node = &self.derived.engine(source).net.tables[table];
                    if node.role.has_owners_rows() {
                        all.support.add(Feed::Denied(self.original(node.owner)), &row);
                    }
                }
                LiteralKind::Generate(code) => all.support.add(Feed::Operation(code), &row),
                LiteralKind::Test(code) | LiteralKind::Compute(code) => {
                    self.gather_operation(code, &row, &mut all.support);
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn gather_atom(
        &mut self,
        (source, table): (Source, NodeId),
        row: &[Id],
        reader: Option<Component>,
        all: &mut Gathering,
    ) -> Result<(), QueryError> {
        let role = self.derived.engine(source).net.tables[table].role;
        match role {
            Role::Input(input) => self.gather_stored(input, row, all)?,
            Role::Computed(code) => self.gather_operation(code, row, &mut all.support),
            Role::Folded(folder) => {
                all.support.add(Feed::Operation(folder.1), row);
                let number = self.derived.number(source, table, row);
                if all.seen.insert(Claim::Row(source, table, number)) {
                    let engine = self.derived.engine(source);
                    let terms = engine.terms(engine.reason(table, number));
                    all.open.extend(terms.map(|term| Open::Reason(source, term)));
                }
            }
            Role::Plain | Role::Best(_) | Role::Reached => {
                let claim = Claim::Row(source, table, self.derived.number(source, table, row));
                let is_own_row = role.has_owners_rows();
                let owner = self.derived.engine(source).net.tables[table].owner;
                let inside = Some(self.plan.program.relations[owner].recursion);
                all.open.push(Open::Claim(claim, if is_own_row { reader } else { inside }));
            }
            _ => {}
        }
        Ok(())
    }
}
