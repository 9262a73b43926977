//! Literals that read derived relations: calls, negations and aggregates.

use earley_program::{Completion, Law, Nature};

use super::schedule::ALL;
use super::source::fits;
use super::state::{
    AnswerId, Call, CallId, DONE, Frame, Look, LookId, Reach, Rows, Solver, Stop, Table, TableId,
    Task, Work,
};
use super::support::Feed;
use crate::base::{Id, OperationId, RelationId, Variable};
use crate::compiled::{Accumulator, LiteralKind};
use crate::explain::context::Context;

/// So many tables may each follow a call in last place by themselves. Then it gets a table, which
/// they share. To follow it is cheap if it has many answers, and to share it if it has many callers.
const MOST_RESOLVED: u8 = 8;
/// Stands for the rule, in the note that a call has been followed.
const ANY_RULE: usize = u32::MAX as usize;

impl Solver {
    /// How much the atom at this position must read.
    pub(super) fn reach(&self, work: &Work<'_>, at: usize) -> Reach {
        let is_whole_rule = self.tables[work.frame.table].projection.is_none();
        match work.variant.law {
            Law::Transitive(second) if second == at && is_whole_rule => Reach::Steps,
            Law::Symmetric if is_whole_rule => Reach::Steps,
            _ => Reach::All,
        }
    }

    pub(super) fn call(&mut self, relation: RelationId, reach: Reach, pattern: &[Id]) -> CallId {
        let mode = match reach {
            Reach::All => 0,
            Reach::Steps => 1,
            Reach::Settled => 2,
            Reach::Look(look) => 3 + look.0,
        };
        let (number, is_new) = self.patterns.add([relation.0, mode], pattern);
        if is_new {
            self.calls.push(Call { relation, reach, table: None, resolved: 0 });
        }
        CallId(number)
    }

    /// The same for a literal's `row`, whose last value a `min`, `max` or `join` relation is not told.
    pub(super) fn call_for(
        &mut self,
        cx: &Context<'_, '_>,
        (relation, reach): (RelationId, Reach),
        row: &[Id],
    ) -> CallId {
        let mut pattern = self.borrow();
        pattern.extend(&row[..row.len() - usize::from(cx.book[relation].nature.is_best())]);
        pattern.resize(cx.book[relation].columns.len(), Id::ABSENT);
        let call = self.call(relation, reach, &pattern);
        self.give_back(pattern);
        call
    }

    pub(super) fn new_table(
        &mut self,
        call: CallId,
        projection: Option<Box<[Variable]>>,
    ) -> TableId {
        let is_look = matches!(self.calls[call].reach, Reach::Look(_));
        let is_ground = || !is_look && !self.patterns.row(call.0).contains(&Id::ABSENT);
        self.tables.push(Table {
            call,
            is_single: projection.as_ref().map_or_else(is_ground, |it| it.is_empty()),
            projection,
            answers: Vec::new(),
            pending: Default::default(),
            parked: Vec::new(),
            callees: Vec::new(),
            level: 0,
            blocked: 0,
            folded: None,
            is_queued: false,
            spread: 0,
            postponed: Vec::new(),
            is_complete: false,
        })
    }

    pub(super) fn table(&mut self, call: CallId) -> TableId {
        self.calls[call].table.unwrap_or_else(|| {
            let table = self.new_table(call, None);
            self.calls[call].table = Some(table);
            self.schedule(table, Task::Start(Frame { table, call, caller: None, rule: 0 }));
            table
        })
    }

    /// Whether a frame is a rule of the same recursion as a relation.
    pub(super) fn recurs(&self, cx: &Context<'_, '_>, frame: Frame, read: RelationId) -> bool {
        cx.book[read].recursion == cx.book[self.calls[frame.call].relation].recursion
            && self.tables[frame.table].projection.is_none()
    }

    /// The look that a frame is part of, if that extends to a relation.
    fn look(&self, cx: &Context<'_, '_>, frame: Frame, read: RelationId) -> Option<LookId> {
        let Reach::Look(look) = self.calls[frame.call].reach else { return None };
        self.recurs(cx, frame, read).then_some(look)
    }

    /// Whether a frame is part of a least fixed point with a relation, and so cannot wait for its end.
    fn is_growing(&self, cx: &Context<'_, '_>, frame: Frame, read: RelationId) -> bool {
        self.recurs(cx, frame, read)
            && self.calls[frame.call].reach != Reach::Settled
            && cx.program.relations[read].completion == Completion::Together
    }

    /// Has a look repeated when a table gains an answer.
    fn watch(&mut self, look: LookId, table: TableId) {
        self.looks[look].reads += 1;
        if !self.tables[table].is_complete {
            let owner = self.frames[self.looks[look].frame].0.table;
            self.tables[table].parked.push((owner, Task::Recur(look)));
            self.tables[owner].callees.push(table);
            self.enqueue(owner);
        }
    }

    /// Leaves a frame to wait for the answers of a derived atom, whose values are `row`.
    pub(super) fn await_answers(
        &mut self,
        cx: &Context<'_, '_>,
        work: &Work<'_>,
        (literal, read): (usize, RelationId),
        row: &[Id],
    ) {
        let (own, frame) = (work.frame.table, self.save(work));
        let look = self.look(cx, work.frame, read);
        let is_helper = cx.book[read].nature == Nature::Helper;
        let reach = match look {
            Some(look) if is_helper => Reach::Look(look),
            None if is_helper && !self.is_growing(cx, work.frame, read) => Reach::Settled,
            _ => self.reach(work, literal),
        };
        let call = self.call_for(cx, (read, reach), row);
        if look.is_none() && self.can_resolve(cx, work, literal, call) {
            if self.seen.add([own.0, call.0, ANY_RULE], &[]).1 {
                self.calls[call].resolved += 1;
                self.schedule(
                    own,
                    Task::Start(Frame { table: own, call, caller: Some(frame), rule: 0 }),
                );
            }
            return;
        }
        let table = self.table(call);
        let read_all = |rows| Task::Read { frame, literal, rows, position: 0 };
        let needs_finals = cx.book[read].nature.is_best() && !self.recurs(cx, work.frame, read);
        if let Some(look) = look.filter(|_| !is_helper) {
            self.watch(look, table);
            self.schedule(own, read_all(Rows::Present(table)));
        } else if self.tables[table].is_complete {
            self.schedule(own, read_all(Rows::Present(table)));
        } else if needs_finals && self.support.is_none() {
            self.enter(table, ALL, Some((own, read_all(Rows::Present(table)))));
        } else {
            self.tables[own].callees.push(table);
            self.activate(table);
            self.schedule(own, read_all(Rows::Answers(table)));
        }
    }

    /// Whether the answers of a call are just those of the frame that makes it. Then its rules can
    /// take the frame's place, and a chain of such calls does not copy each answer all the way up.
    fn can_resolve(&self, cx: &Context<'_, '_>, work: &Work<'_>, at: usize, call: CallId) -> bool {
        let Call { relation, table, resolved, .. } = self.calls[call];
        let is_plain = |relation: RelationId| !cx.book[relation].nature.is_best();
        let open = |call: CallId, terms| {
            let columns = self.patterns.row(call.0).iter().zip::<&Vec<_>>(terms);
            columns.filter(|(id, _)| **id == Id::ABSENT).map(|(_, term)| *term)
        };
        let outputs = open(call, &work.variant.rule.body[at].terms);
        table.is_none()
            && resolved < MOST_RESOLVED
            && work.undone().eq([at])
            && self.recurs(cx, work.frame, relation)
            && is_plain(relation)
            && is_plain(self.calls[work.frame.call].relation)
            && outputs.clone().next().is_some()
            && outputs.clone().eq(open(work.frame.call, &work.variant.rule.head))
            && outputs.clone().all(|term| outputs.clone().filter(|&it| it == term).count() == 1)
    }

    /// Runs a negation or an aggregate of a derived relation. Returns whether the frame goes on now.
    pub(super) fn consult(
        &mut self,
        cx: &mut Context<'_, '_>,
        work: &mut Work<'_>,
        (literal, read): (usize, RelationId),
        row: &mut [Id],
    ) -> Result<bool, Stop> {
        let kind = work.variant.rule.body[literal].kind;
        let is_negation = matches!(kind, LiteralKind::Not(_));
        let keys = row.len() - usize::from(!is_negation);
        let mut look = self.look(cx, work.frame, read);
        if let (Some(support), LiteralKind::Aggregate(_, code)) = (&mut self.support, kind) {
            row[keys] = Id::ABSENT;
            if support.matching(Feed::Operation(code), row).is_empty() {
                return Ok(false);
            }
        } else if let Some(support) = &self.support {
            work.finish(literal, DONE);
            return Ok(support.has(Feed::Denied(read), row));
        }
        if look.is_none() && self.is_growing(cx, work.frame, read) {
            let frame = self.save(work);
            look = Some(self.looks.push(Look {
                frame,
                is_latest: true,
                is_postponed: false,
                reads: 0,
            }));
        }
        let is_helper = cx.book[read].nature == Nature::Helper;
        let reach = if is_helper { look.map_or(Reach::Settled, Reach::Look) } else { Reach::All };
        let call = self.call_for(cx, (read, reach), &row[..keys]);
        let table = self.table(call);
        // A look reads on, so that all which it needs is worked out before it is repeated.
        let may_stop = is_negation && look.is_none() && !cx.book[read].nature.is_best();
        let wanted = if may_stop { 1 } else { ALL };
        if let Some(look) = look.filter(|_| !is_helper) {
            self.watch(look, table);
        } else if !self.has(table, wanted) {
            let task = Task::Conclude { frame: self.save(work), literal, table };
            self.enter(table, wanted, Some((work.frame.table, task)));
            return Ok(false);
        }
        self.conclude(cx, work, literal, table)
    }

    /// The end of [`Solver::consult`], once the table is ready.
    pub(super) fn conclude(
        &mut self,
        cx: &mut Context<'_, '_>,
        work: &mut Work<'_>,
        at: usize,
        table: TableId,
    ) -> Result<bool, Stop> {
        let literal = &work.variant.rule.body[at];
        let mut row = self.borrow();
        cx.read(&literal.terms, &work.cells, &mut row);
        let holds = if let LiteralKind::Aggregate(terms, code) = literal.kind {
            work.finish(at, Id::word(table.0));
            match self.fold(cx, code, table, &mut row)? {
                Some(result) => cx.unify(literal.outputs(), &[result], &mut work.cells),
                None => self.support.is_none() && self.passes_bounds(cx, work, at, terms),
            }
        } else {
            work.finish(at, DONE);
            self.find(table, &row).is_none()
        };
        self.give_back(row);
        Ok(holds)
    }

    /// For an aggregate with no result. If it is a threshold, its total is too large for its type, and
    /// so has passed all that it is compared with.
    fn passes_bounds(
        &self,
        cx: &Context<'_, '_>,
        work: &mut Work<'_>,
        at: usize,
        terms: RelationId,
    ) -> bool {
        let head = self.calls[work.frame.call].relation;
        let is_threshold = cx.book[terms].recursion == cx.book[head].recursion
            && cx.program.relations[terms].completion == Completion::Together;
        let body = &work.variant.rule.body;
        let is_bound =
            |&other: &usize| other != at && body[other].terms.contains(&body[at].outputs()[0]);
        if is_threshold {
            (0..body.len()).filter(is_bound).for_each(|bound| work.finish(bound, DONE));
        }
        is_threshold
    }

    /// An answer that fits a row.
    pub(super) fn find(&self, table: TableId, row: &[Id]) -> Option<AnswerId> {
        let mut answers = self.tables[table].answers.iter().copied();
        answers.find(|&answer| !self.answers[answer].is_stale && fits(row, self.row(answer)))
    }

    fn fold(
        &mut self,
        cx: &mut Context<'_, '_>,
        code: OperationId,
        table: TableId,
        row: &mut [Id],
    ) -> Result<Option<Id>, Stop> {
        // A support need not have every term.
        if let (Some(support), Some(last)) = (&mut self.support, row.len().checked_sub(1)) {
            row[last] = Id::ABSENT;
            let place = support.matching(Feed::Operation(code), row).next();
            return Ok(place.map(|place| support.row(place)[last]));
        }
        if self.tables[table].folded.is_none() {
            let (folder, mut total) = (cx.program.folder(code), Accumulator::default());
            for at in 0..self.tables[table].answers.len() {
                self.step(cx)?;
                let term = self.row(self.tables[table].answers[at]).last().copied();
                total.add(folder, term.unwrap_or(Id::ABSENT), cx.query.values());
            }
            let scratch = [&mut Vec::new(), &mut Vec::new()];
            self.tables[table].folded = total.finish(folder, cx.query.values(), cx.meter, scratch);
            cx.meter.forgive();
            cx.meter.outcome()?;
        }
        Ok(self.tables[table].folded)
    }
}
