//! A batch at one stage: which choice each solution takes, and how far that has got.
//!
//! A *choice* is one way to read the next atom. To *weigh* it is to count its rows for each solution,
//! which keeps the choice with the fewest. The *excess* is the rows beyond one for each solution: the
//! most that a better choice could spare. An index's *lag* is the rows that it has yet to take in.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::batch::Batch;
use super::context::{Context, Scratch};
use super::intersection::Intersection;
use super::pairs::{Meeting, Pairs};
use super::stage::{Choice, Source, StageId, Takes};
use crate::base::{Id, OperationId, Variable, narrow};
use crate::compiled::{narrow_rows, order};
use crate::store::bytes_of;
use crate::whole::net::NodeId;
use crate::whole::table::{Span, by_width};

#[derive(Clone, Default)]
pub(super) struct Frame {
    pub(super) stage: StageId,
    pub(super) batch: Batch,
    /// For each solution, the fewest rows that it may meet, and the choice that they belong to.
    spans: Vec<Span>,
    picks: Vec<u16>,
    /// The choices that some solution may have picked, and that have not begun.
    weighed: Vec<usize>,
    /// The choice under way, and the meetings that it has left.
    pub(super) choice: usize,
    meetings: Vec<Meeting>,
    left: Range<usize>,
    /// How many solutions have had their turn at a generator.
    generated: usize,
    /// What a generator gave.
    items: Vec<Id>,
}

fn lag(choice: &Choice, cx: &Context<'_, '_>) -> usize {
    choice.source.index().map_or(0, |(table, index)| cx.tables[table].lag(index))
}

/// Fills `order` with the numbers of the choices. A small table is quicker to ask, and more often has
/// no row. The sort is stable, so the choices of one atom stay together.
fn smallest_first(choices: &[Choice], cx: &Context<'_, '_>, mut order: Vec<usize>) -> Vec<usize> {
    let rows = |table: NodeId| cx.tables[table].visible();
    order.clear();
    order.extend(0..choices.len());
    order.sort_by_key(|&number| choices[number].source.table().map(rows));
    order
}

impl Frame {
    /// Finds the choice with the fewest rows for each solution. An index that is not up to date
    /// waits until the work done without it would have paid for it.
    pub(super) fn choose(
        &mut self,
        choices: &[Choice],
        cx: &mut Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> Option<()> {
        self.choice = 0;
        self.left = 0..0;
        self.generated = 0;
        self.weighed.clear();
        // One choice must be usable, whatever it costs.
        let plain = choices.iter().filter(|choice| !matches!(choice.source, Source::Range(..)));
        let cheapest = match plain.min_by_key(|choice| lag(choice, cx)) {
            Some(Choice { source: Source::Items(_), .. }) | None => return Some(()),
            Some(cheapest) => cheapest,
        };
        if let Some((table, index)) = cheapest.source.index() {
            cx.update(table, index, &mut scratch.ids)?;
        }
        if let [only] = choices {
            self.look_up(0, only, cx, scratch);
            return Some(());
        }
        let order = smallest_first(choices, cx, std::mem::take(&mut scratch.order));
        let excess = self.weigh_ready(choices, &order, cx, scratch);
        self.weigh_lagging(choices, &order, excess, cx, scratch)?;
        scratch.order = order;
        Some(())
    }

    /// Weighs each atom's first choice that has no lag, and returns the excess.
    fn weigh_ready(
        &mut self,
        choices: &[Choice],
        order: &[usize],
        cx: &Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> usize {
        let mut excess = usize::MAX;
        let mut served = None;
        for &number in order {
            let choice = &choices[number];
            if excess > 0 && lag(choice, cx) == 0 && served != Some(choice.condition) {
                excess = self.weigh(number, choice, cx, scratch);
                served = Some(choice.condition);
            }
        }
        excess
    }

    /// Charges the excess to each index that lags, and updates and weighs those that it has paid for.
    fn weigh_lagging(
        &mut self,
        choices: &[Choice],
        order: &[usize],
        mut excess: usize,
        cx: &mut Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> Option<()> {
        let mut served = None;
        for &number in order {
            let choice = &choices[number];
            let Some((table, index)) = choice.source.index() else { continue };
            if served == Some(choice.condition) {
                continue;
            }
            // Another thread may have brought it up to date since it was passed over.
            let is_weighed = |&other: &usize| choices[other].condition == choice.condition;
            let is_due = || match lag(choice, cx) {
                0 => !self.weighed.iter().any(is_weighed),
                _ => cx.tables[table].miss(index, excess),
            };
            if excess > 0 && is_due() {
                cx.update(table, index, &mut scratch.ids)?;
                excess = self.weigh(number, choice, cx, scratch);
            }
            served = (lag(choice, cx) == 0).then_some(choice.condition);
        }
        Some(())
    }

    /// Finds a choice's rows: for every solution if it is the first, and otherwise for those in
    /// `scratch.open`, in `scratch.spans`.
    fn look_up(
        &mut self,
        number: usize,
        choice: &Choice,
        cx: &Context<'_, '_>,
        scratch: &mut Scratch,
    ) {
        let Scratch { ids, spans, open, .. } = scratch;
        let (spans, open) = if self.weighed.is_empty() {
            (&mut self.spans, None)
        } else {
            (spans, Some(&open[..]))
        };
        self.weighed.push(number);
        match &choice.source {
            Source::Scan(table) => {
                spans.clear();
                spans.resize(
                    open.map_or(self.batch.len, <[u32]>::len),
                    Span { start: 0, len: narrow(cx.tables[*table].visible()) },
                );
            }
            Source::Index(table, index) | Source::Range(table, index, _) => {
                cx.tables[*table]
                    .index(*index)
                    .lookup(self.batch.pack_some(&choice.terms, open, ids), spans);
            }
            Source::Items(_) => unreachable!("a generator is the only choice"),
        }
        if let Source::Range(table, index, bounds) = &choice.source {
            let index = cx.tables[*table].index(*index);
            let domain = cx.nodes[*table].columns[index.layout.rest[0]];
            for &(comparison, term) in bounds {
                for (place, span) in spans.iter_mut().enumerate() {
                    let at = open.map_or(place, |open| open[place] as usize);
                    let (bound, start) = (self.batch.get(term, at), span.start as usize);
                    let stands = |row: usize| {
                        order(
                            cx.values.read(),
                            domain,
                            index.ids()[row * index.layout.rest.len()],
                            bound,
                        )
                    };
                    let rows = narrow_rows(comparison, start..start + span.len as usize, stands);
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
    }

    /// Takes a choice wherever it has fewer rows, and returns how many rows are left beyond one for
    /// each solution. Only the solutions in `scratch.open` have more, afterwards.
    fn weigh(
        &mut self,
        number: usize,
        choice: &Choice,
        cx: &Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> usize {
        self.look_up(number, choice, cx, scratch);
        let (mut excess, mut still_open) = (0_u64, 0);
        let mut note = |open: &mut [u32], at: u32, best: Span| {
            excess += u64::from(best.len.saturating_sub(1));
            open[still_open] = at;
            still_open += usize::from(best.len > 1);
        };
        if self.weighed.len() == 1 {
            self.picks.clear();
            self.picks.resize(self.batch.len, number as u16);
            scratch.open.resize(self.batch.len, 0);
            let open = &mut scratch.open[..];
            (0..).zip(&self.spans).for_each(|(at, &span)| note(open, at, span));
        } else {
            let (open, bests) = (&mut scratch.open[..], &mut self.spans[..]);
            let picks = &mut self.picks[..bests.len()];
            for (place, &span) in scratch.spans[..open.len()].iter().enumerate() {
                let at = open[place];
                let (best, pick) = (&mut bests[at as usize], &mut picks[at as usize]);
                (*best, *pick) = select_unpredictable(
                    span.len < best.len,
                    (span, number as u16),
                    (*best, *pick),
                );
                note(open, at, *best);
            }
        }
        scratch.open.truncate(still_open);
        usize::try_from(excess).unwrap_or(usize::MAX)
    }

    /// Goes on to a choice that has rows left, and returns whether there is one.
    pub(super) fn find_rows(
        &mut self,
        choices: &[Choice],
        room: usize,
        cx: &mut Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> Option<bool> {
        while self.left.is_empty() {
            if let [choice @ Choice { source: Source::Items(code), .. }] = choices
                && self.generated < self.batch.len
            {
                self.generate(*code, choice, room, cx, &mut scratch.ids)?;
            } else if self.weighed.is_empty() {
                break;
            } else {
                self.begin_choice(choices.len());
            }
        }
        Some(!self.left.is_empty())
    }

    /// Lists the pairs of a solution and a row among about `room` of that choice, and returns how many it tried.
    pub(super) fn pair(
        &mut self,
        room: usize,
        only: Option<&Intersection<'_>>,
        pairs: &mut Pairs,
    ) -> usize {
        let meetings = &mut self.meetings[self.left.clone()];
        let Some(Intersection { grid, first, ids, .. }) = only else {
            self.left.start += pairs.take(meetings, room);
            return pairs.len;
        };
        let row = |solution: u32| grid.row(self.batch.get(*first, solution as usize));
        let (over, tried) = pairs.take_among(meetings, room, ids, row);
        self.left.start += over;
        tried
    }

    /// Lists the solutions that have rows of the next choice.
    fn begin_choice(&mut self, choices: usize) {
        self.choice = self.weighed.remove(0);
        self.meetings.resize(self.meetings.len().max(self.batch.len), Meeting::default());
        let (meetings, mut count) = (&mut self.meetings[..], 0);
        let mut list = |solution, rows: Span, is_picked: bool| {
            meetings[count] = Meeting { solution, rows };
            count += usize::from(is_picked & (rows.len > 0));
        };
        let (each, choice) = ((0..).zip(&self.spans), self.choice as u16);
        if choices == 1 {
            each.for_each(|(solution, &rows)| list(solution, rows, true));
        } else {
            each.zip(&self.picks)
                .for_each(|((solution, &rows), &pick)| list(solution, rows, pick == choice));
        }
        self.left = 0..count;
    }

    /// Runs a generator for the next solutions, until it has given about `room` items.
    fn generate(
        &mut self,
        code: OperationId,
        choice: &Choice,
        room: usize,
        cx: &mut Context<'_, '_>,
        ids: &mut Vec<Id>,
    ) -> Option<()> {
        self.items.clear();
        self.meetings.clear();
        let (&item, inputs) = choice.terms.split_last()?;
        while self.generated < self.batch.len && self.items.len() < room {
            let (solution, start) = (self.generated, self.items.len());
            self.generated += 1;
            ids.clear();
            ids.extend(inputs.iter().map(|&term| self.batch.get(term, solution)));
            cx.values.own().operate(code, cx.meter, ids, &mut self.items);
            (!cx.meter.has_failed()).then_some(())?;
            if choice.outputs.is_empty() {
                let holds = self.items[start..].contains(&self.batch.get(item, solution));
                self.items.truncate(start + usize::from(holds));
            }
            let rows = Span { start: narrow(start), len: narrow(self.items.len() - start) };
            self.meetings
                .extend((rows.len > 0).then_some(Meeting { solution: solution as u32, rows }));
        }
        self.left = 0..self.meetings.len();
        Some(())
    }

    /// Fills `next` with the solutions of the pairs.
    pub(super) fn extend(
        &self,
        choice: &Choice,
        arriving: &[Variable],
        next: &mut Batch,
        cx: &Context<'_, '_>,
        pairs: &Pairs,
    ) {
        let (ids, width) = match choice.source {
            Source::Scan(table) => (&cx.tables[table].rows.ids[..], cx.tables[table].rows.width),
            Source::Index(table, index) | Source::Range(table, index, _) => {
                let index = cx.tables[table].index(index);
                (index.ids(), index.layout.rest.len())
            }
            Source::Items(_) => (&self.items[..], 1),
        };
        for &variable in arriving {
            match choice.outputs.iter().find(|(output, _)| *output == variable) {
                Some(&(_, place)) => by_width!(width, |width| {
                    let ids = &ids[place..];
                    next.set(
                        variable,
                        pairs.positions().iter().map(|&at| ids[at as usize * width]),
                    );
                }),
                None => {
                    let column = self.batch.column(variable);
                    next.set(variable, pairs.parents().iter().map(|&at| column[at as usize]));
                }
            }
        }
        next.len = pairs.len;
    }

    pub(super) fn bytes(&self) -> usize {
        self.batch.bytes()
            + bytes_of(&self.spans)
            + bytes_of(&self.picks)
            + bytes_of(&self.meetings)
            + bytes_of(&self.items)
    }
}
