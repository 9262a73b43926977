//! The rows of one whole relation, in the order in which they were derived.

use super::best::Best;
use super::deferred::Deferred;
use super::graph::Graph;
use super::index::{Index, Layout, RowOrder};
use super::indexes::{IndexNumber, Indexes};
use super::set::{RowSet, SetScratch};
use super::slots::{Slots, by_width};
use crate::base::{DomainId, Id, Meter, Shortcuts};
use crate::compiled::{Ranking, Values, order};
use crate::store::{RowSlice, Rows, bytes_of};

/// The most rows that are handled at once. More would leave the cache, and fewer would spend more
/// on interpreting the rule.
pub(in crate::whole) const BATCH: usize = 1024;
/// Sorting a row costs about as much as reading this many.
const SORT_COST: usize = 2;

/// Where the derivation of a row is recorded.
#[derive(Clone, Copy)]
pub(crate) struct Reason(pub(in crate::whole) u32);

/// What a table does with a row that arrives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::whole) enum Repeats {
    Possible,
    /// It need not look: the rows come from a set.
    Impossible,
}

/// The set of a table's first `len` rows.
#[derive(Clone)]
pub(super) struct Members {
    pub(super) set: RowSet,
    pub(super) len: usize,
    /// Whether it also has rows that the table has forgotten.
    has_more: bool,
}

fn no_members(width: usize) -> Deferred<Members> {
    Deferred::new(Members { set: RowSet::new(width), len: 0, has_more: false })
}

#[derive(Clone)]
pub(in crate::whole) struct Table {
    pub(in crate::whole) rows: Rows,
    /// Joins read the rows before this. A test may also find a later one, which does no harm.
    visible: usize,
    /// For each row, if proofs are wanted.
    pub(in crate::whole) reasons: Vec<Reason>,
    pub(in crate::whole) best: Option<Best>,
    /// Present if the rows that arrive are edges, and its own are what follows from those.
    pub(in crate::whole) graph: Option<Box<Graph>>,
    /// The reason of each key's best offer, if proofs are wanted.
    offered: Vec<Reason>,
    /// The reason of each offer that was joined with a value, and the reason of that value.
    joins: Vec<[Reason; 2]>,
    pub(super) repeats: Repeats,
    /// If there are no repeats, it is filled only for a test.
    pub(super) members: Deferred<Members>,
    indexes: Indexes,
}

impl Table {
    pub(in crate::whole) fn new(width: usize, repeats: Repeats, best: Option<Ranking>) -> Self {
        Table {
            rows: Rows::new(width),
            visible: 0,
            reasons: Vec::new(),
            best: best.map(|ranking| Best::new(ranking, width)),
            graph: None,
            offered: Vec::new(),
            joins: Vec::new(),
            repeats,
            members: no_members(width),
            indexes: Indexes::default(),
        }
    }

    /// Forgets every row. The numbers of its indexes stay good.
    pub(in crate::whole) fn clear(&mut self) {
        let indexes = self.indexes.emptied();
        let best = self.best.as_ref().map(|best| best.ranking);
        *self = Table { indexes, ..Table::new(self.rows.width, self.repeats, best) };
    }

    /// Frees the set, which is filled again if it is ever needed.
    pub(in crate::whole) fn forget_set(&mut self) {
        self.members = no_members(self.rows.width);
    }

    /// Frees the rows of a table that no clause reads. It still knows a repeat.
    pub(in crate::whole) fn forget_rows(&mut self) {
        self.rows.clear();
        self.visible = 0;
        self.members.ready_mut().into_iter().for_each(|all| (all.len, all.has_more) = (0, true));
    }

    pub(in crate::whole) fn visible(&self) -> usize {
        self.visible
    }

    /// Makes up to `most` more rows visible.
    pub(in crate::whole) fn show(&mut self, most: usize) {
        if self.visible < self.rows.len {
            self.visible = self.rows.len.min(self.visible.saturating_add(most));
            self.indexes.fall_behind();
        }
    }

    /// Gives an empty table an input's rows, all visible.
    pub(in crate::whole) fn fill(&mut self, rows: Rows) {
        self.rows = rows;
        self.members.fall_behind();
        self.show(usize::MAX);
    }

    /// Adds rows that are known to be new.
    pub(in crate::whole) fn append(&mut self, rows: RowSlice<'_>) {
        self.rows.extend(rows);
        self.members.fall_behind();
    }

    fn insert_new<'a>(&mut self, rows: RowSlice<'_>, scratch: &'a mut SetScratch) -> &'a [u32] {
        let members = self.members.ready_mut().expect("the set has every row");
        let new = members.set.insert(rows, scratch);
        push_some(&mut self.rows, rows, new);
        members.len = self.rows.len;
        new
    }

    /// Adds rows. `reason` is asked about each that is news, by its position.
    pub(in crate::whole) fn insert(
        &mut self,
        rows: RowSlice<'_>,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
        scratch: &mut SetScratch,
        mut reason: impl FnMut(usize) -> Option<Reason>,
    ) {
        if let Some(best) = &mut self.best {
            for (at, row) in rows.iter().enumerate() {
                if let Some((key, value)) = best.offer(row, values, meter)
                    && let Some(reason) = reason(at)
                {
                    best.join_one_by_one();
                    if row.last() != Some(&value) {
                        self.joins.push([reason, self.offered[key]]);
                    }
                    self.offered.resize(self.offered.len().max(key + 1), reason);
                    self.offered[key] = reason;
                }
            }
        } else if let Some(graph) = &mut self.graph {
            let new = graph.take_in(rows);
            meter.spend(new.len);
            self.append(new.as_slice());
        } else if self.repeats == Repeats::Impossible {
            self.append(rows);
            self.reasons.extend((0..rows.len).map_while(reason));
        } else if self.set(meter).is_some() {
            let new = self.insert_new(rows, scratch);
            self.reasons.extend(new.iter().map_while(|&at| reason(at as usize)));
        }
    }

    /// Gets ready to insert so many rows. That may have to refill the set first, and if a limit cuts
    /// it short, the rows are dropped with their task, which is run again if the engine goes on.
    pub(in crate::whole) fn expect(&mut self, rows: usize, shortcuts: Shortcuts) {
        if self.best.is_none()
            && self.repeats == Repeats::Possible
            && self.renumber(rows, shortcuts, Slots::reserve)
        {
            self.members.fall_behind();
        }
    }

    /// Returns whether the set has taken a new numbering, before `more` rows, and must be filled again.
    pub(super) fn renumber(
        &mut self,
        more: usize,
        shortcuts: Shortcuts,
        reserve: fn(&mut Slots<1>, usize),
    ) -> bool {
        let whole = self.members.ready_mut().filter(|members| !members.has_more);
        let renumbered = |Members { set, len, .. }: &mut Members| {
            let room = set.renumber(self.rows.as_slice(), more, shortcuts)?;
            reserve(&mut set.blocks, room);
            *len = 0;
            Some(())
        };
        whole.and_then(renumbered).is_some()
    }

    /// The reason of the value that the offer with this reason was joined with, if it needed one.
    pub(in crate::whole) fn joined_with(&self, reason: Reason) -> Option<Reason> {
        let at = self.joins.binary_search_by_key(&reason.0, |[offer, _]| offer.0).ok()?;
        Some(self.joins[at][1])
    }

    pub(in crate::whole) fn is_unsettled(&self) -> bool {
        self.best.as_ref().is_some_and(Best::has_candidates)
            || self.graph.as_deref().is_some_and(Graph::is_unsettled)
    }

    /// Makes rows of the best candidates, or of a graph's cycles.
    pub(in crate::whole) fn settle(&mut self, values: &mut dyn Values, meter: &mut Meter<'_>) {
        if let Some(graph) = &mut self.graph {
            let new = graph.settle(meter);
            return self.append(new.as_slice());
        }
        let Table { best: Some(best), rows, reasons, offered, .. } = self else { return };
        best.join_gathered(values, meter);
        best.settle(BATCH, values, rows, |key| reasons.extend(offered.get(key)));
    }

    /// The set of all rows. `None` if a limit came first.
    pub(in crate::whole) fn set(&self, meter: &mut Meter<'_>) -> Option<&RowSet> {
        let members = self.members.catch_up(|Members { set, len, .. }| {
            let mut scratch = SetScratch::default();
            while *len < self.rows.len {
                meter.proceed()?;
                let rows = part(&self.rows, *len, self.rows.len);
                set.insert(rows, &mut scratch);
                *len += rows.len;
            }
            Some(())
        });
        members.map(|members| &members.set)
    }

    /// The index with this layout. It holds nothing until it is brought up to date.
    pub(in crate::whole) fn declare(&self, layout: Layout) -> IndexNumber {
        self.indexes.declare(&layout)
    }

    pub(in crate::whole) fn index(&self, number: IndexNumber) -> &Index {
        self.indexes.get(number).ready().expect("it is up to date")
    }

    /// How many visible rows an index lacks, which is 0 only if it is up to date.
    pub(in crate::whole) fn lag(&self, number: IndexNumber) -> usize {
        self.indexes
            .get(number)
            .while_behind(|index| (self.visible - index.len).max(1))
            .unwrap_or(0)
    }

    /// Notes work that an index would have spared, and returns whether that has paid for bringing
    /// it up to date.
    pub(in crate::whole) fn miss(&self, number: IndexNumber, rows: usize) -> bool {
        let has_paid = self.indexes.get(number).while_behind(|index| {
            index.missed = index.missed.saturating_add(rows);
            match index.layout.order {
                RowOrder::Arrival => index.missed >= self.visible - index.len,
                RowOrder::Sorted => index.missed / SORT_COST >= self.visible,
            }
        });
        has_paid.unwrap_or(true)
    }

    /// Gives an index every visible row. `None` if a limit came first.
    pub(in crate::whole) fn update(
        &self,
        number: IndexNumber,
        domains: &[DomainId],
        values: &dyn Values,
        meter: &mut Meter<'_>,
        scratch: &mut Vec<Id>,
    ) -> Option<()> {
        let updated = self.indexes.get(number).catch_up(|index| {
            // One that is built in one go most often has a table that is complete.
            let is_likely_final = index.len == 0 && self.visible > BATCH;
            while index.len < self.visible {
                meter.proceed()?;
                index.foresee(&self.rows);
                index.extend(part(&self.rows, index.len, self.visible), scratch);
            }
            if is_likely_final {
                index.trim();
            }
            if index.layout.order == RowOrder::Sorted {
                let domain = domains[index.layout.rest[0]];
                index.sort(|a, b| order(values, domain, a, b));
            }
            index.missed = 0;
            Some(())
        });
        updated.map(drop)
    }

    pub(in crate::whole) fn bytes(&self) -> usize {
        let indexes = self.indexes.iter().map(|index| index.read(Index::bytes)).sum::<usize>();
        let reasons = bytes_of(&self.reasons) + bytes_of(&self.offered) + bytes_of(&self.joins);
        let best = self.best.as_ref().map_or(0, Best::bytes);
        let set = self.members.read(|members| members.set.bytes());
        bytes_of(&self.rows.ids)
            + self.graph.as_deref().map_or(0, Graph::bytes)
            + set
            + indexes
            + reasons
            + best
    }
}

/// A batch of the rows from `start` on, none of them past `end`.
pub(in crate::whole) fn part(rows: &Rows, start: usize, end: usize) -> RowSlice<'_> {
    rows.as_slice().some(start..end.min(start + BATCH))
}

/// Adds the rows at these positions.
pub(super) fn push_some(to: &mut Rows, rows: RowSlice<'_>, positions: &[u32]) {
    let start = to.ids.len();
    to.len += positions.len();
    to.ids.resize(to.len * rows.width, Id::FIRST);
    by_width!(rows.width, |width| {
        let ids = &mut to.ids[start..];
        for (place, &at) in positions.iter().enumerate() {
            ids[place * width..][..width]
                .copy_from_slice(&rows.ids[at as usize * width..][..width]);
        }
    });
}
