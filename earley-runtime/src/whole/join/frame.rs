//! A batch at one stage: which choice each solution takes, and how far that has got.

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
    /// The choice under way, and its next solution.
    pub(super) choice: usize,
    at: usize,
    /// What a generator gave.
    items: Vec<Id>,
}

/// Stands for the rows of a solution that no choice has been tried for.
const UNKNOWN: Span = Span { start: 0, len: u32::MAX };

impl Frame {
    pub(super) fn new() -> Self {
        let (batch, spans, picks, items) = Default::default();
        Frame { stage: StageId(0), batch, spans, picks, choice: 0, at: 0, items }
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
        let (mut excess, mut last) = (usize::MAX, None);
        for (number, choice) in choices.iter().enumerate() {
            if excess > 0 && lag(choice, cx) == 0 && last != Some(choice.condition) {
                (excess, last) = (self.weigh(number, choice, cx, scratch), Some(choice.condition));
            }
        }
        last = None;
        for (number, choice) in choices.iter().enumerate() {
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
        Some(())
    }

    /// Takes a choice wherever it has fewer rows, and returns how many rows are left beyond one for
    /// each solution.
    fn weigh(
        &mut self,
        number: usize,
        choice: &Choice,
        cx: &Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> usize {
        let Scratch { ids, spans, .. } = scratch;
        match &choice.source {
            Source::Scan(table) => {
                spans.clear();
                spans.resize(
                    self.batch.len,
                    Span { start: 0, len: narrow(cx.tables[table.0].visible) },
                );
            }
            Source::Index(table, index) | Source::Range(table, index, _) => {
                cx.tables[table.0].index(*index).lookup(self.batch.pack(&choice.terms, ids), spans);
            }
            Source::Items(_) => unreachable!("a generator is the only choice"),
        }
        if let Source::Range(table, index, bounds) = &choice.source {
            let index = cx.tables[table.0].index(*index);
            let domain = cx.nodes[table.0].columns[index.layout.rest[0]];
            for &(comparison, term) in bounds {
                for (at, span) in spans.iter_mut().enumerate() {
                    let (bound, start) = (self.batch.get(term, at), span.start as usize);
                    let stands = |row: usize| {
                        order(cx.values, domain, index.ids()[row * index.layout.rest.len()], bound)
                    };
                    let rows = comparison.narrow(start..start + span.len as usize, stands);
                    *span = Span { start: narrow(rows.start), len: narrow(rows.len()) };
                }
            }
        }
        for span in spans.iter_mut().filter(|span| choice.takes != Takes::All && span.len > 1) {
            let skipped = if choice.takes == Takes::Last { span.len - 1 } else { 0 };
            *span = Span { start: span.start + skipped, len: 1 };
        }
        let mut excess = 0_u64;
        for ((best, pick), &span) in self.spans.iter_mut().zip(&mut self.picks).zip(&*spans) {
            (*best, *pick) =
                if span.len < best.len { (span, number as u16) } else { (*best, *pick) };
            excess += u64::from(best.len.saturating_sub(1));
        }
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
            if self.spans.get(self.at).is_none_or(|span| span.len == UNKNOWN.len) {
                self.items.clear();
            }
            while self.at < self.batch.len && parents.len() < room {
                if let Source::Items(code) = choice.source
                    && self.spans[self.at].len == UNKNOWN.len
                {
                    // Items stay until all are read, so those of one more solution must wait.
                    if self.items.len() >= room {
                        break;
                    }
                    self.generate(code, choice, cx, ids)?;
                }
                let span = &mut self.spans[self.at];
                if usize::from(self.picks[self.at]) == self.choice && span.len > 0 {
                    let taken = span.len.min((room - parents.len()) as u32);
                    parents.extend(std::iter::repeat_n(self.at as u32, taken as usize));
                    positions.extend(span.start..span.start + taken);
                    *span = Span { start: span.start + taken, len: span.len - taken };
                    if span.len > 0 {
                        break;
                    }
                }
                self.at += 1;
            }
            if !parents.is_empty() {
                break;
            }
            if self.at == self.batch.len {
                (self.choice, self.at) = (self.choice + 1, 0);
            }
        }
        Some(())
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
