//! Thresholds in an update.
//!
//! A lost term puts every bound of its key in doubt, as the other terms may rest on those. A count is
//! the size of a group in an index. A sum is read when a bound first waits for it, and a long one is
//! then remembered, and follows each term that comes or goes.

use std::ops::ControlFlow::Continue;
use std::sync::Arc;

use super::work::{Task, Work, current, tuple};
use crate::base::Id;
use crate::compiled::{Comparison, Fold, Folder, Totals};
use crate::kept::graph::{KeptGraph, Reader};
use crate::kept::join::{Age, Context};
use crate::kept::tables::Tables;
use crate::kept::terms::TouchedTotals;
use crate::store::{RowMap, Rows};
use crate::whole::{ClauseId, NodeId, Role};

/// A sum of fewer terms is quicker to read again than to remember.
const MANY_TERMS: usize = 16;

pub(super) fn is_threshold(graph: &KeptGraph, clause: ClauseId) -> bool {
    matches!(graph.net.tables[graph.clause(clause).target].role, Role::Passed(..))
}

/// The tables of one threshold.
#[derive(Clone, Copy)]
struct Site {
    passed: NodeId,
    asked: NodeId,
    terms: NodeId,
    folder: Folder,
    comparison: Comparison,
    /// Of a key.
    width: usize,
}

impl Site {
    fn new(graph: &KeptGraph, passed: NodeId) -> Self {
        let Role::Passed(folder, comparison) = graph.net.tables[passed].role else {
            unreachable!("an update follows no other table that is no join")
        };
        let rule = &graph.clause(graph.tables[passed].writers[0]).rule;
        let [asked, terms] = [0, 1].map(|at| rule.body[at].relation().expect("it is an atom"));
        Site { passed, asked, terms, folder, comparison, width: rule.head.len() - 1 }
    }
}

/// Each of these may be run again after a limit has cut it short.
impl Work {
    pub(super) fn follow_threshold(
        &mut self,
        reader: Reader,
        row: &[Id],
        age: Age,
        cx: &mut Context<'_, '_>,
    ) -> Option<()> {
        let site = Site::new(cx.graph, cx.graph.clause(reader.clause).target);
        match (reader.literal, age) {
            (0, Age::Old) => self.doubt_key(site.passed, row, cx),
            (0, Age::New) => self.ask_threshold(site.passed, row, cx),
            (_, Age::Old) => self.lose_term(site, row, cx),
            (_, Age::New) => self.gain_term(site, row, cx),
        }
    }

    fn lose_term(&mut self, site: Site, term: &[Id], cx: &mut Context<'_, '_>) -> Option<()> {
        let key = &term[..site.width];
        if self.touched(site, cx).keys.find(key).is_none() {
            for row in rows_under(site.passed, key, cx)?.as_slice().iter() {
                self.doubt_key(site.passed, row, cx)?;
            }
        }
        let (touched, number) = self.touch(site, key, cx);
        if let Some(sum) = touched.totals.get(number).filter(|_| touched.summed.contains(&number)) {
            touched.totals.set(number, sum - u64::from(term[term.len() - 1].bits()));
        }
        Some(())
    }

    /// Takes a key with a bound, which may no longer be asked about.
    pub(super) fn ask_threshold(
        &mut self,
        table: NodeId,
        row: &[Id],
        cx: &mut Context<'_, '_>,
    ) -> Option<()> {
        let site = Site::new(cx.graph, table);
        if current(site.asked, row, cx)?.is_some() {
            self.wait(site, row, cx)?;
        }
        self.pass(site, &row[..site.width], cx)
    }

    fn gain_term(&mut self, site: Site, row: &[Id], cx: &mut Context<'_, '_>) -> Option<()> {
        let key = &row[..site.width];
        let (touched, number) = self.touch(site, key, cx);
        if touched.summed.contains(&number) {
            add(touched, number, row, cx);
        }
        if !touched.listed.contains(&number) {
            for bound in rows_under(site.asked, key, cx)?.as_slice().iter() {
                self.wait(site, bound, cx)?;
            }
            self.touched(site, cx).listed.insert(number);
        }
        self.pass(site, key, cx)
    }

    /// Lets a bound wait for its total, unless that has passed it.
    fn wait(&mut self, site: Site, row: &[Id], cx: &mut Context<'_, '_>) -> Option<()> {
        let is_open = current(site.passed, row, cx)?.is_none();
        let (TouchedTotals { totals, bounds, .. }, key) = self.touch(site, &row[..site.width], cx);
        if is_open && bounds.find(row).is_none() {
            totals.wait(key, (site.comparison, row[site.width]), bounds.number(row), cx.values);
        }
        Some(())
    }

    /// Offers each bound of a key that its total has passed.
    fn pass(&mut self, site: Site, key: &[Id], cx: &mut Context<'_, '_>) -> Option<()> {
        let (touched, number) = self.touch(site, key, cx);
        if !touched.totals.is_awaited(number) {
            return Some(());
        } else if site.folder.0 == Fold::Count
            && cx.graph.net.tables[site.terms].columns.len() > key.len()
        {
            let terms = cx.tables.get(site.terms);
            terms.prepare(cx.meter)?;
            let count = terms.count(&Vec::from_iter(0..key.len()), key, cx.meter)?;
            touched.totals.set(number, count as u64);
        } else if !touched.summed.contains(&number) {
            let terms = rows_under(site.terms, key, cx)?;
            terms.as_slice().iter().for_each(|row| add(touched, number, row, cx));
            touched.remembered.extend((terms.len >= MANY_TERMS).then_some(number));
            touched.summed.insert(number);
        }
        let tickets =
            std::iter::from_fn(|| touched.totals.next_passed(number, cx.values, cx.meter));
        let tickets = Vec::from_iter(tickets);
        let rows = Vec::from_iter(tickets.iter().map(|&at| tuple(touched.bounds.rows().get(at))));
        let stratum = cx.graph.net.tables[site.passed].stratum;
        rows.into_iter().for_each(|row| self.push(stratum, Task::Offer(site.passed, row)));
        Some(())
    }

    /// Gives the part the sums that are worth remembering, at the end of the update.
    pub(super) fn remember_sums(&mut self, tables: &mut Tables) {
        for (&table, TouchedTotals { keys, totals, remembered, .. }) in &mut self.totals {
            for &number in &*remembered {
                let sums = Arc::make_mut(&mut tables.parts[self.part].sums);
                let name = (table, keys.rows().get(number).to_vec());
                match totals.get(number).filter(|&sum| sum > 0) {
                    Some(sum) => sums.insert(name, sum),
                    None => sums.remove(&name),
                };
            }
        }
    }

    /// Numbers a key, and the first time recalls its sum.
    fn touch(
        &mut self,
        site: Site,
        key: &[Id],
        cx: &Context<'_, '_>,
    ) -> (&mut TouchedTotals, usize) {
        let sums = &cx.tables.parts[self.part].sums;
        let touched = self.touched(site, cx);
        let known = touched.keys.len();
        let number = touched.keys.number(key);
        if number == known
            && !sums.is_empty()
            && let Some(&sum) = sums.get(&(site.passed, key.to_vec()))
        {
            touched.totals.set(number, sum);
            touched.summed.insert(number);
            touched.remembered.push(number);
        }
        (touched, number)
    }

    fn touched(&mut self, site: Site, cx: &Context<'_, '_>) -> &mut TouchedTotals {
        self.totals.entry(site.passed).or_insert_with(|| TouchedTotals {
            keys: RowMap::new(site.width),
            totals: Totals::new(site.folder, cx.values),
            bounds: RowMap::new(site.width + 1),
            listed: Default::default(),
            summed: Default::default(),
            remembered: Vec::new(),
            terms: RowMap::new(cx.graph.net.tables[site.terms].columns.len()),
        })
    }
}

/// Adds a term to the sum of a key, unless it is there.
fn add(touched: &mut TouchedTotals, key: usize, row: &[Id], cx: &mut Context<'_, '_>) {
    let known = touched.terms.len();
    if touched.terms.number(row) == known {
        touched.totals.add(key, row.last().copied().unwrap_or(Id::ABSENT), cx.values, cx.meter);
    }
}

/// The rows of a table that start with `key`.
fn rows_under(table: NodeId, key: &[Id], cx: &mut Context<'_, '_>) -> Option<Rows> {
    let mut rows = Rows::new(cx.graph.net.tables[table].columns.len());
    let keep = |row: &[Id]| {
        rows.push(row);
        Continue(())
    };
    let table = cx.tables.get(table);
    table.prepare(cx.meter)?;
    _ = table.each(&Vec::from_iter(0..key.len()), key, cx.meter, keep)?;
    cx.meter.spend(rows.len);
    Some(rows)
}
