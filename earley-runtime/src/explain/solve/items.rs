//! What others ask of a solver, and its answers in terms of written rules.

use earley_program::{Nature, Phrase, PhraseKind};

use super::schedule::ALL;
use super::state::{Answer, AnswerId, DONE, Frame, FrameId, Reach, Solver, Stop, TableId, Task};
use crate::base::{Id, OriginId, RelationId, Variable};
use crate::compiled::LiteralKind;
use crate::explain::context::Context;
use crate::store::Tuple;

/// Stands for the table of a row that is in none.
const NO_TABLE: usize = u32::MAX as usize;

/// Something that a proof has a node for.
#[derive(Clone, Copy)]
pub(in crate::explain) enum Item {
    Stored(RelationId, Tuple),
    Derived(AnswerId),
    /// A frame's phrase of this number, with the table of its terms if it is an aggregate.
    Condition(FrameId, usize, Option<TableId>),
    /// That a value was joined with this earlier one.
    Joined(AnswerId),
}

impl Solver {
    /// A row that fits a pattern, if the relation has one.
    pub(in crate::explain) fn witness(
        &mut self,
        cx: &mut Context<'_, '_>,
        relation: RelationId,
        pattern: &[Id],
    ) -> Result<Option<Item>, Stop> {
        let nature = cx.book[relation].nature;
        if nature == Nature::Stored {
            let row = self.any_stored(cx, cx.place(relation), pattern)?;
            return Ok(row.map(|row| Item::Stored(relation, row)));
        }
        let reach = if nature == Nature::Helper { Reach::Settled } else { Reach::All };
        let call = self.call_for(cx, (relation, reach), pattern);
        let table = self.table(call);
        self.fill(cx, table, if nature.is_best() { ALL } else { 1 })?;
        self.find(table, pattern).map(|answer| self.item(cx, answer)).transpose()
    }

    /// A table for some `literals` of a rule whose head fits a pattern. Its answers are the values of
    /// the `variables`.
    pub(in crate::explain) fn part_of_rule(
        &mut self,
        cx: &Context<'_, '_>,
        (relation, rule): (RelationId, usize),
        pattern: &[Id],
        (literals, variables): (&[usize], &[Variable]),
    ) -> TableId {
        let call = self.call(relation, Reach::All, pattern);
        let table = self.new_table(call, Some(variables.into()));
        if let Some(mut work) = self.begin(cx, Frame { table, call, caller: None, rule }) {
            work.cells[work.variant.variables..].fill(DONE);
            literals.iter().for_each(|&literal| work.finish(literal, Id::ABSENT));
            let frame = self.save(&work);
            self.schedule(table, Task::Resume(frame));
            self.give_back(work.cells);
        }
        table
    }

    /// The answer of this number, if the table has so many.
    pub(in crate::explain) fn nth(
        &mut self,
        cx: &mut Context<'_, '_>,
        table: TableId,
        number: usize,
    ) -> Result<Option<&[Id]>, Stop> {
        // To take up a table again costs something, so each time is to give more.
        if !self.has(table, number + 1) {
            self.fill(cx, table, 2 * number + 1)?;
        }
        Ok(self.tables[table].answers.get(number).map(|&answer| self.row(answer)))
    }

    /// The relation, the row and the rule of an answer that is an [`Item`].
    pub(in crate::explain) fn conclusion(
        &self,
        cx: &Context<'_, '_>,
        answer: AnswerId,
    ) -> (RelationId, &[Id], Option<OriginId>) {
        let frame = self.frames[self.answers[answer].frame].0;
        (self.calls[frame.call].relation, self.row(answer), self.variant(cx, frame).rule.origin)
    }

    /// The phrase of a condition, and the values of its rule's variables.
    pub(in crate::explain) fn phrase<'a>(
        &self,
        cx: &Context<'a, '_>,
        frame: FrameId,
        number: usize,
    ) -> (&'a Phrase, &[Id]) {
        let (variant, cells) = self.open(cx, frame);
        (&variant.phrases[number], cells)
    }

    /// Pushes what an item rests on, in written order.
    pub(in crate::explain) fn below(
        &mut self,
        cx: &mut Context<'_, '_>,
        item: Item,
        items: &mut Vec<Item>,
    ) -> Result<(), Stop> {
        match item {
            Item::Stored(..) | Item::Condition(_, _, None) => {}
            Item::Derived(answer) => {
                self.body(cx, answer, items)?;
                items.extend(self.answers[answer].joined.map(Item::Joined));
            }
            Item::Joined(answer) => items.push(self.item(cx, answer)?),
            Item::Condition(_, _, Some(terms)) => {
                for at in 0..self.tables[terms].answers.len() {
                    self.body(cx, self.tables[terms].answers[at], items)?;
                }
            }
        }
        Ok(())
    }

    /// A row that is stored needs no rule, even if one gave it first.
    fn item(&mut self, cx: &mut Context<'_, '_>, answer: AnswerId) -> Result<Item, Stop> {
        self.unfold(cx, answer)?;
        let (relation, row, _) = self.conclusion(cx, answer);
        let has_row = |&&twin: &&RelationId| {
            cx.program.relations[twin].stored().is_some_and(|it| cx.store().contains(it, row))
        };
        let twin = cx.book[relation].twins.iter().find(has_row);
        Ok(twin
            .map_or(Item::Derived(answer), |&it| Item::Stored(it, row.iter().copied().collect())))
    }

    /// A helper's body takes the place of its atom. That recurses only as deep as a rule is nested.
    fn body(
        &mut self,
        cx: &mut Context<'_, '_>,
        answer: AnswerId,
        items: &mut Vec<Item>,
    ) -> Result<(), Stop> {
        self.unfold(cx, answer)?;
        let frame = self.answers[answer].frame;
        let variant = self.open(cx, frame).0;
        if variant.phrases.is_empty() {
            return (0..variant.rule.body.len()).try_for_each(|at| self.atom(cx, frame, at, items));
        }
        for (number, phrase) in variant.phrases.iter().enumerate() {
            match (phrase.kind, variant.reader(phrase)) {
                (PhraseKind::Atom | PhraseKind::Alternatives, Some((at, _))) => {
                    self.atom(cx, frame, at, items)?;
                }
                (_, reader) => {
                    let fold =
                        reader.filter(|(_, it)| matches!(it.kind, LiteralKind::Aggregate(..)));
                    let slot = |(at, _)| self.open(cx, frame).1[variant.variables + at];
                    let terms = fold.map(slot).map(|slot: Id| TableId(slot.number()));
                    items.push(Item::Condition(frame, number, terms));
                }
            }
        }
        Ok(())
    }

    fn atom(
        &mut self,
        cx: &mut Context<'_, '_>,
        frame: FrameId,
        at: usize,
        items: &mut Vec<Item>,
    ) -> Result<(), Stop> {
        let (variant, cells) = self.open(cx, frame);
        let literal = &variant.rule.body[at];
        let LiteralKind::Atom(read) = literal.kind else { return Ok(()) };
        let answer = AnswerId(cells[variant.variables + at].number());
        match cx.book[read].nature {
            Nature::Stored => {
                let row = literal.terms.iter().map(|&term| cx.id(term, cells));
                items.push(Item::Stored(read, row.collect()));
            }
            Nature::Helper => self.body(cx, answer, items)?,
            Nature::Named | Nature::Best(_) => items.push(self.item(cx, answer)?),
        }
        Ok(())
    }

    /// Gives an answer that came from a chain of calls in last place an answer for each link.
    fn unfold(&mut self, cx: &mut Context<'_, '_>, answer: AnswerId) -> Result<(), Stop> {
        if self.frames[self.answers[answer].frame].0.caller.is_none() {
            return Ok(());
        }
        let mut row = self.borrow();
        let mut work = self.load(cx, self.answers[answer].frame);
        while let Some(caller) = work.frame.caller.take() {
            self.step(cx)?;
            cx.read(&work.variant.rule.head, &work.cells, &mut row);
            let (frame, number) = (self.save(&work), self.rows.add([NO_TABLE], &row).0);
            let link =
                self.answers.push(Answer { frame, row: number, joined: None, is_stale: false });
            self.give_back(work.cells);
            work = self.load(cx, caller);
            let last = work.undone().next().expect("the call is still to be answered");
            cx.unify(&work.variant.rule.body[last].terms, &row, &mut work.cells);
            work.finish(last, Id::word(link.0));
        }
        self.answers[answer].frame = self.save(&work);
        self.give_back(work.cells);
        self.give_back(row);
        Ok(())
    }
}
