//! A batch at one stage: which choice each solution takes, and how far that has got.

use std::hint::select_unpredictable;

use super::batch::Batch;
use super::context::{Context, Scratch};
use super::stage::{Choice, Source, StageId, Takes};
use crate::base::{Id, OperationId, Variable, narrow};
use crate::compiled::order;
use crate::store::bytes_of;
use crate::whole::table::Span;

#[derive(Clone)]
pub(super) struct Frame {
    pub(super) stage: StageId,
    pub(super) batch: Batch,
    /// For each solution, the rows that it has yet to meet, and the choice that they belong to.
    spans: Vec<Span>,
    picks: Vec<u16>,
    /// The choice under way, the solutions that take it, and the next of those.
    pub(super) choice: usize,
    takers: Vec<u32>,
    at: usize,
    /// What a generator gave.
    items: Vec<Id>,
}

/// Stands for the rows of a solution that no choice has been tried for.
const UNKNOWN: Span = Span { start: 0, len: u32::MAX };

const SHORT_SPAN: u32 = 8;

impl Frame {
    pub(super) fn new() -> Self {
        let (batch, spans, picks, takers, items) = Default::default();
        Frame { stage: StageId(0), batch, spans, picks, choice: 0, takers, at: 0, items }
    }

    /// Finds the choice with the fewest rows for each solution. An index that is not up to date
    /// waits until the work done without it would have paid for it.
    pub(super) fn choose(
        &mut self,
        choices: &[Choice],
        cx: &mut Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> Option<()> {
        (self.choice, self.at) = (0, 0);
        self.spans.clear();
        self.spans.resize(self.batch.len, UNKNOWN);
        self.picks.clear();
        self.picks.resize(self.batch.len, 0);
        let index = |choice: &Choice| match choice.source {
            Source::Index(table, index) | Source::Range(table, index, _) => Some((table, index)),
            Source::Scan(_) | Source::Items(_) => None,
        };
        let lag = |choice: &Choice, cx: &Context<'_, '_>| {
            index(choice).map_or(0, |(table, index)| cx.tables[table.0].lag(index))
        };
        let plain = choices.iter().filter(|choice| !matches!(choice.source, Source::Range(..)));
        match plain.min_by_key(|choice| lag(choice, cx)) {
            Some(Choice { source: Source::Items(_), .. }) | None => return Some(()),
            Some(cheapest) => index(cheapest)
                .map_or(Some(()), |(table, index)| cx.update(table, index, &mut scratch.ids))?,
        }
        // A small table is quicker to ask, and more often has no row.
        let mut order = std::mem::take(&mut scratch.order);
        order.clear();
        order.extend(0..choices.len());
        order.sort_by_key(|&number| {
            choices[number].source.table().map(|table| cx.tables[table.0].visible)
        });
        scratch.parents.clear();
        scratch.parents.extend(0..self.batch.len as u32);
        let (mut excess, mut last) = (usize::MAX, None);
        for (number, choice) in order.iter().map(|&number| (number, &choices[number])) {
            if excess > 0 && lag(choice, cx) == 0 && last != Some(choice.condition) {
                (excess, last) = (self.weigh(number, choice, cx, scratch), Some(choice.condition));
            }
        }
        last = None;
        for (number, choice) in order.iter().map(|&number| (number, &choices[number])) {
            let Some((table, index)) = index(choice).filter(|_| last != Some(choice.condition))
            else {
                continue;
            };
            if excess > 0 && lag(choice, cx) > 0 && cx.tables[table.0].miss(index, excess) {
                cx.update(table, index, &mut scratch.ids)?;
                excess = self.weigh(number, choice, cx, scratch);
            }
            last = (lag(choice, cx) == 0).then_some(choice.condition);
        }
        scratch.order = order;
        Some(())
    }

    /// Takes a choice wherever it has fewer rows, and returns how many rows are left beyond one for
    /// each solution. Only the solutions in `scratch.parents` have more, before and after.
    fn weigh(
        &mut self,
        number: usize,
        choice: &Choice,
        cx: &Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> usize {
        let Scratch { ids, spans, parents: open, .. } = scratch;
        match &choice.source {
            Source::Scan(table) => {
                spans.clear();
                spans
                    .resize(open.len(), Span { start: 0, len: narrow(cx.tables[table.0].visible) });
            }
            Source::Index(table, index) | Source::Range(table, index, _) => {
                cx.tables[table.0]
                    .index(*index)
                    .lookup(self.batch.pack_some(&choice.terms, open, ids), spans);
            }
            Source::Items(_) => unreachable!("a generator is the only choice"),
        }
        if let Source::Range(table, index, bounds) = &choice.source {
            let index = cx.tables[table.0].index(*index);
            let domain = cx.nodes[table.0].columns[index.layout.rest[0]];
            for &(comparison, term) in bounds {
                for (&at, span) in open.iter().zip(&mut *spans) {
                    let (bound, start) = (self.batch.get(term, at as usize), span.start as usize);
                    let stands = |row: usize| {
                        order(cx.values, domain, index.ids()[row * index.layout.rest.len()], bound)
                    };
                    let rows = comparison.narrow(start..start + span.len as usize, stands);
                    *span = Span { start: narrow(rows.start), len: narrow(rows.len()) };
                }
            }
        }
        if choice.takes != Takes::All {
            for span in spans.iter_mut().filter(|span| span.len > 1) {
                let skipped = if choice.takes == Takes::Last { span.len - 1 } else { 0 };
                *span = Span { start: span.start + skipped, len: 1 };
            }
        }
        let (mut excess, mut still_open) = (0_u64, 0);
        for (place, &span) in spans.iter().enumerate() {
            let at = open[place];
            let (best, pick) = (&mut self.spans[at as usize], &mut self.picks[at as usize]);
            (*best, *pick) =
                select_unpredictable(span.len < best.len, (span, number as u16), (*best, *pick));
            excess += u64::from(best.len.saturating_sub(1));
            open[still_open] = at;
            still_open += usize::from(best.len > 1);
        }
        open.truncate(still_open);
        usize::try_from(excess).unwrap_or(usize::MAX)
    }

    /// Lists up to `room` pairs of a solution and a row, all of one choice. There are none at the end.
    pub(super) fn pair(
        &mut self,
        choices: &[Choice],
        room: usize,
        cx: &mut Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> Option<()> {
        let Scratch { parents, positions, ids, .. } = scratch;
        parents.clear();
        positions.clear();
        while let Some(choice) = choices.get(self.choice) {
            if self.at == 0 {
                self.list_takers();
            }
            if self.spans.get(self.at).is_none_or(|span| span.len == UNKNOWN.len) {
                self.items.clear();
            }
            while let Some(&solution) = self.takers.get(self.at).filter(|_| parents.len() < room) {
                if let Source::Items(code) = choice.source
                    && self.spans[self.at].len == UNKNOWN.len
                {
                    // Items stay until all are read, so those of one more solution must wait.
                    if self.items.len() >= room {
                        break;
                    }
                    self.generate(code, choice, cx, ids)?;
                }
                let span = &mut self.spans[solution as usize];
                let (len, taken) = (parents.len(), span.len.min((room - parents.len()) as u32));
                // Most spans are short. Writing a fixed few rows spares a loop whose end is a guess.
                parents.extend([solution; SHORT_SPAN as usize]);
                positions.extend((0..SHORT_SPAN).map(|row| span.start.wrapping_add(row)));
                if taken > SHORT_SPAN {
                    parents.resize(len + taken as usize, solution);
                    positions.extend(span.start + SHORT_SPAN..span.start + taken);
                }
                parents.truncate(len + taken as usize);
                positions.truncate(len + taken as usize);
                *span = Span { start: span.start + taken, len: span.len - taken };
                self.at += usize::from(span.len == 0);
            }
            if !parents.is_empty() {
                break;
            }
            if self.at == self.takers.len() {
                (self.choice, self.at) = (self.choice + 1, 0);
            }
        }
        Some(())
    }

    /// Lists the solutions that have rows of the choice under way. Those of a generator are all.
    fn list_takers(&mut self) {
        self.takers.resize(self.batch.len, 0);
        let mut count = 0;
        for (solution, (span, &pick)) in self.spans.iter().zip(&self.picks).enumerate() {
            self.takers[count] = solution as u32;
            count += usize::from((usize::from(pick) == self.choice) & (span.len > 0));
        }
        self.takers.truncate(count);
    }

    fn generate(
        &mut self,
        code: OperationId,
        choice: &Choice,
        cx: &mut Context<'_, '_>,
        ids: &mut Vec<Id>,
    ) -> Option<()> {
        ids.clear();
        ids.extend(
            choice.terms[..choice.terms.len() - 1]
                .iter()
                .map(|&term| self.batch.get(term, self.at)),
        );
        let start = self.items.len();
        cx.values.operate(code, cx.meter, ids, &mut self.items);
        let mut len = self.items.len() - start;
        if let (Some(&item), []) = (choice.terms.last(), &choice.outputs[..]) {
            len = usize::from(self.items[start..].contains(&self.batch.get(item, self.at)));
            self.items.truncate(start + len);
        }
        self.spans[self.at] = Span { start: narrow(start), len: narrow(len) };
        (!cx.meter.has_failed()).then_some(())
    }

    /// Fills `next` with the solutions of the pairs.
    pub(super) fn extend(
        &self,
        choice: &Choice,
        arriving: &[Variable],
        next: &mut Batch,
        cx: &Context<'_, '_>,
        scratch: &Scratch,
    ) {
        let (ids, width) = match choice.source {
            Source::Scan(table) => {
                (&cx.tables[table.0].rows.ids[..], cx.tables[table.0].rows.width)
            }
            Source::Index(table, index) | Source::Range(table, index, _) => {
                let index = cx.tables[table.0].index(index);
                (index.ids(), index.layout.rest.len())
            }
            Source::Items(_) => (&self.items[..], 1),
        };
        for &variable in arriving {
            match choice.outputs.iter().find(|(output, _)| *output == variable) {
                Some(&(_, place)) => {
                    next.set(
                        variable,
                        scratch.positions.iter().map(|&at| ids[at as usize * width + place]),
                    );
                }
                None => {
                    let column = self.batch.column(variable);
                    next.set(variable, scratch.parents.iter().map(|&at| column[at as usize]));
                }
            }
        }
        next.len = scratch.parents.len();
    }

    pub(super) fn bytes(&self) -> usize {
        self.batch.bytes() + bytes_of(&self.spans) + bytes_of(&self.picks) + bytes_of(&self.items)
    }
}
