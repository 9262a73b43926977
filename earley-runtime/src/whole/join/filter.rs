//! Runs the literals that give at most one row, over a whole batch.

use super::batch::Batch;
use super::context::{Context, Scratch};
use super::stage::{Check, Filter};
use crate::base::Id;
use crate::compiled::order;

impl Filter {
    /// `None` if the query has failed.
    pub(super) fn apply(
        &self,
        batch: &mut Batch,
        cx: &mut Context<'_, '_>,
        scratch: &mut Scratch,
    ) -> Option<()> {
        let Scratch { ids, results, holds, spans, open, set, .. } = scratch;
        match self.check {
            Check::IsCurrent(table) if !cx.tables[table].best.as_ref()?.has_superseded => {
                return Some(());
            }
            Check::LacksKey(table, index) => cx.update(table, index, ids)?,
            _ => {}
        }
        let rows = batch.pack(&self.terms, ids);
        let pairs = rows.ids.as_chunks().0.iter();
        holds.clear();
        results.clear();
        match self.check {
            Check::Has(table) => cx.tables[table].set(cx.meter)?.contains(rows, set, holds),
            Check::Lacks(table) => {
                cx.tables[table].set(cx.meter)?.contains(rows, set, holds);
                holds.iter_mut().for_each(|holds| *holds ^= true);
            }
            Check::LacksKey(table, index) => {
                cx.tables[table].index(index).lookup(rows, spans);
                holds.extend(spans.iter().map(|span| span.len == 0));
            }
            Check::IsCurrent(table) => {
                let best = cx.tables[table].best.as_ref()?;
                holds.extend(rows.iter().map(|row| best.is_current(row)));
            }
            Check::Equal if self.output.is_some() => {
                results.extend_from_slice(rows.ids);
                holds.resize(rows.len, true);
            }
            Check::Equal => holds.extend(pairs.map(|[a, b]| a == b)),
            Check::Differ => holds.extend(pairs.map(|[a, b]| a != b)),
            Check::Order(comparison, domain) => {
                let values = cx.values.read();
                holds.extend(pairs.map(|&[a, b]| comparison.holds(order(values, domain, a, b))));
            }
            Check::Test(code) => holds.extend(
                rows.iter()
                    .map(|row| cx.values.own().operate(code, cx.meter, row, results).is_some()),
            ),
            Check::Compute(code) => {
                for (at, row) in rows.iter().enumerate() {
                    let (inputs, wanted) =
                        row.split_at(row.len() - usize::from(self.output.is_none()));
                    let has_result =
                        cx.values.own().operate(code, cx.meter, inputs, results).is_some();
                    results.resize(at + 1, Id::ABSENT);
                    holds.push(has_result && wanted.iter().all(|&id| id == results[at]));
                }
            }
        }
        if let Some(output) = self.output {
            std::mem::swap(&mut batch.columns[output.0], results);
        }
        batch.retain(holds, &self.live, open);
        cx.meter.spend(batch.len);
        (!cx.meter.has_failed()).then_some(())
    }
}
