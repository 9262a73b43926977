//! Performs one task: a frame runs until it fails, has to wait, or gives an answer.

use earley_program::{Law, Nature};

use super::source::stored_row;
use super::state::{Answer, DONE, Frame, FrameId, Reach, Rows, Solver, Stop, Task, Work};
use super::support::Feed;
use crate::base::{Id, OperationId};
use crate::compiled::{LiteralKind, Ranking, Term, improve};
use crate::explain::context::Context;

/// A solver with fewer frames does not look for repeats among them.
const FEW_FRAMES: usize = 256;

impl Solver {
    pub(super) fn perform(&mut self, cx: &mut Context<'_, '_>, task: Task) -> Result<(), Stop> {
        let (mut work, goes_on) = match task {
            Task::Start(frame) => return self.start(cx, frame),
            Task::Resume(frame) => (self.load(cx, frame), true),
            Task::Recur(look) => {
                self.postpone(look);
                return Ok(());
            }
            Task::Conclude { frame, literal, table } => {
                let mut work = self.load(cx, frame);
                let holds = self.conclude(cx, &mut work, literal, table)?;
                (work, holds)
            }
            Task::Read { frame, literal, rows, position } => {
                let mut work = self.load(cx, frame);
                let fits = self.read(cx, &mut work, (Some(frame), literal), rows, position)?;
                (work, fits)
            }
        };
        if goes_on {
            self.advance(cx, &mut work)?;
        }
        self.give_back(work.cells);
        Ok(())
    }

    /// A frame with nothing done, if the rule's head fits its call.
    pub(super) fn begin<'a>(&mut self, cx: &Context<'a, '_>, frame: Frame) -> Option<Work<'a>> {
        let (variant, mut cells) = (self.variant(cx, frame), self.borrow());
        cells.resize(variant.variables + variant.rule.body.len(), Id::ABSENT);
        if cx.unify(&variant.rule.head, self.patterns.row(frame.call.0), &mut cells) {
            return Some(Work { frame, variant, cells });
        }
        self.give_back(cells);
        None
    }

    fn start(&mut self, cx: &mut Context<'_, '_>, frame: Frame) -> Result<(), Stop> {
        let call = &self.calls[frame.call];
        let (rules, reach) = (&cx.book[call.relation].rules, call.reach);
        let Some(variant) = rules.get(frame.rule) else { return Ok(()) };
        if frame.rule + 1 < rules.len() {
            self.schedule(frame.table, Task::Start(Frame { rule: frame.rule + 1, ..frame }));
        }
        let is_excluded = reach == Reach::Steps && matches!(variant.law, Law::Transitive(_));
        if let Some(mut work) = self.begin(cx, frame).filter(|_| !is_excluded) {
            self.advance(cx, &mut work)?;
            self.give_back(work.cells);
        }
        Ok(())
    }

    fn advance(&mut self, cx: &mut Context<'_, '_>, work: &mut Work<'_>) -> Result<(), Stop> {
        let mut row = self.borrow();
        loop {
            let Some(at) = self.select(cx, work) else {
                self.answer(cx, work, &mut row)?;
                break;
            };
            self.step(cx)?;
            cx.read(&work.variant.rule.body[at].terms, &work.cells, &mut row);
            if !self.literal(cx, work, at, &mut row)? {
                break;
            }
        }
        self.give_back(row);
        Ok(())
    }

    /// Runs a literal, whose values are `row`. Returns whether the frame goes on now.
    fn literal(
        &mut self,
        cx: &mut Context<'_, '_>,
        work: &mut Work<'_>,
        at: usize,
        row: &mut [Id],
    ) -> Result<bool, Stop> {
        let literal = &work.variant.rule.body[at];
        let is_stored = literal.relation().is_some_and(|it| cx.book[it].nature == Nature::Stored);
        let holds = match literal.kind {
            LiteralKind::Atom(read) if is_stored => {
                let Some((rows, first)) = self.lookup(cx, cx.place(read), row)? else {
                    return Ok(false);
                };
                return self.read(cx, work, (None, at), rows, first);
            }
            LiteralKind::Atom(read) => {
                self.await_answers(cx, work, (at, read), row);
                return Ok(false);
            }
            LiteralKind::Not(read) if is_stored => {
                self.any_stored(cx, cx.place(read), row)?.is_none()
            }
            LiteralKind::Not(read) | LiteralKind::Aggregate(read, _) => {
                return self.consult(cx, work, (at, read), row);
            }
            LiteralKind::Equal => cx.unify(&literal.terms, &[row[1], row[0]], &mut work.cells),
            LiteralKind::Differ => row[0] != row[1],
            LiteralKind::Threshold(..) => unreachable!("it is written as an aggregate and a test"),
            LiteralKind::Order(_, code)
            | LiteralKind::Test(code)
            | LiteralKind::Compute(code)
            | LiteralKind::Generate(code) => return self.operate(cx, work, (at, code), row),
        };
        work.finish(at, DONE);
        Ok(holds)
    }

    fn operate(
        &mut self,
        cx: &mut Context<'_, '_>,
        work: &mut Work<'_>,
        (at, code): (usize, OperationId),
        row: &[Id],
    ) -> Result<bool, Stop> {
        let literal = &work.variant.rule.body[at];
        let generates = matches!(literal.kind, LiteralKind::Generate(_));
        // What a block gave is not asked for again: it may be slow, have many items, or be impure.
        if let Some(support) = &mut self.support {
            let places = support.matching(Feed::Operation(code), row);
            if !places.is_empty() {
                return self.read(cx, work, (None, at), Rows::Supported(places.end), places.start);
            } else if generates {
                return Ok(false);
            }
        }
        let mut outputs = self.borrow();
        let inputs = &row[..row.len() - literal.outputs().len()];
        let mut holds = cx.query.values().operate(code, cx.meter, inputs, &mut outputs).is_some();
        // This order of literals may meet values that the query's did not, so an overflow only fails.
        cx.meter.forgive();
        cx.meter.outcome()?;
        if generates {
            let first = self.items.len();
            self.items.extend(&outputs);
            holds = !outputs.is_empty()
                && self.read(cx, work, (None, at), Rows::Items(self.items.len()), first)?;
        } else {
            holds = holds && cx.unify(literal.outputs(), &outputs, &mut work.cells);
            work.finish(at, DONE);
        }
        self.give_back(outputs);
        Ok(holds)
    }

    /// Leaves a task for the later rows, and returns whether the frame fits the one at `position`.
    fn read(
        &mut self,
        cx: &mut Context<'_, '_>,
        work: &mut Work<'_>,
        (saved, at): (Option<FrameId>, usize),
        rows: Rows,
        position: usize,
    ) -> Result<bool, Stop> {
        let literal = &work.variant.rule.body[at];
        let (mut terms, mut slot, mut row) = (&literal.terms[..], DONE, self.borrow());
        let (mut is_wanted, own) = (true, work.frame.table);
        let end = match (rows, literal.relation()) {
            (Rows::Stored(key), Some(read)) => {
                cx.read(terms, &work.cells, &mut row);
                let (found, count) = stored_row(cx, cx.place(read), (key, &row), position)?;
                row.clear();
                row.extend(found.iter().flat_map(|found| found.iter()));
                count
            }
            (Rows::Answers(table) | Rows::Present(table), Some(read)) => {
                if let Some(&answer) = self.tables[table].answers.get(position) {
                    row.extend(self.row(answer));
                    slot = Id::word(answer.0);
                    let is_outside =
                        cx.book[read].nature.is_best() && !self.recurs(cx, work.frame, read);
                    let vouching = self.support.as_ref().filter(|_| is_outside);
                    is_wanted = !self.answers[answer].is_stale
                        && vouching.is_none_or(|support| support.has(Feed::Final(read), &row));
                }
                self.tables[table].answers.len()
            }
            (Rows::Supported(end), _) => {
                row.extend(self.support.iter().flat_map(|support| support.row(position)));
                end
            }
            (Rows::Items(end), _) => {
                row.push(self.items[position]);
                terms = literal.outputs();
                end
            }
            (_, None) => unreachable!("only an atom reads a relation"),
        };
        let next = end.min(position + 1);
        let growing = match rows {
            Rows::Answers(table) if !self.tables[table].is_complete => Some(table),
            _ => None,
        };
        if next < end || growing.is_some() {
            let frame = saved.unwrap_or_else(|| self.save(work));
            let task = Task::Read { frame, literal: at, rows, position: next };
            match growing.filter(|_| next == end) {
                Some(table) => self.tables[table].parked.push((own, task)),
                None => self.schedule(own, task),
            }
        }
        if saved.is_some() {
            self.step(cx)?;
        }
        let fits = position < end && is_wanted && cx.unify(terms, &row, &mut work.cells);
        work.finish(at, slot);
        let goes_on = fits && (saved.is_none() || self.is_news(work, &mut row));
        self.give_back(row);
        Ok(goes_on)
    }

    /// Whether no frame has gone on from here with the same values in all that still matters.
    fn is_news(&mut self, work: &Work<'_>, key: &mut Vec<Id>) -> bool {
        let Work { frame, variant, cells } = work;
        let reads_on = work.undone().any(|at| variant.rule.body[at].relation().is_some());
        if self.frames.len() < FEW_FRAMES || !reads_on {
            return true;
        }
        key.clear();
        key.resize(variant.variables, Id::ABSENT);
        let projection = self.tables[frame.table].projection.as_deref();
        let head = variant.rule.head.iter().filter(|_| projection.is_none());
        let later = work.undone().flat_map(|at| &variant.rule.body[at].terms);
        let needed = head.chain(later).filter_map(Term::variable);
        for variable in needed.chain(projection.into_iter().flatten().copied()) {
            key[variable.0] = cells[variable.0];
        }
        if key[..] == cells[..variant.variables] {
            return true;
        }
        key.extend(work.undone().map(Id::word));
        self.seen.add([frame.table.0, frame.call.0, frame.rule], key).1
    }

    fn answer(
        &mut self,
        cx: &mut Context<'_, '_>,
        work: &Work<'_>,
        row: &mut Vec<Id>,
    ) -> Result<(), Stop> {
        let Frame { table: id, call, .. } = work.frame;
        let table = &self.tables[id];
        let relation = &cx.book[self.calls[table.call].relation];
        let mut joined = None;
        row.clear();
        if let Some(variables) = &table.projection {
            row.extend(variables.iter().map(|variable| work.cells[variable.0]));
        } else {
            let head = self.patterns.row(call.0).iter().zip(&work.variant.rule.head);
            let outputs = head.filter(|(known, _)| **known == Id::ABSENT);
            row.extend(self.patterns.row(table.call.0));
            for (column, (_, &term)) in row.iter_mut().filter(|id| **id == Id::ABSENT).zip(outputs)
            {
                *column = cx.id(term, &work.cells);
            }
            if let (Nature::Best(extreme), Some((offered, key))) =
                (relation.nature, row.split_last_mut())
            {
                let (number, is_new) = self.keys.add([id.0], key);
                if is_new {
                    self.holders.push(self.answers.next_id());
                } else {
                    let holder = self.holders[number];
                    let ranking = Ranking { domain: relation.columns[key.len()], extreme };
                    let held = self.row(holder)[key.len()];
                    let better = improve(ranking, cx.query.values(), cx.meter, held, *offered);
                    let Some(better) = better else { return Ok(cx.meter.outcome()?) };
                    joined = (better != *offered).then_some(holder);
                    *offered = better;
                    self.answers[holder].is_stale = true;
                    self.holders[number] = self.answers.next_id();
                }
            }
        }
        // A value that has improved is new, unless the order of its type is no order.
        let (number, is_new) = self.rows.add([id.0], row);
        if is_new || relation.nature.is_best() && self.tables[id].projection.is_none() {
            let answer = Answer { frame: self.save(work), row: number, joined, is_stale: false };
            self.publish(answer);
        }
        Ok(())
    }

    fn publish(&mut self, answer: Answer) {
        let id = self.frames[answer.frame].0.table;
        let answer = self.answers.push(answer);
        self.tables[id].answers.push(answer);
        while let Some((owner, task)) = self.tables[id].parked.pop() {
            self.schedule(owner, task);
        }
        if self.tables[id].is_single {
            self.complete(id);
        }
    }
}
