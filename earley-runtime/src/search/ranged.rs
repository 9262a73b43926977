//! Aggregates whose terms are a range of one lookup's rows.

use earley_program::Ranged;

use super::jobs::Search;
use super::totals::Adder;
use crate::base::{Id, Shortcuts, TableId};
use crate::compiled::{self, Accumulator, Values, order};
use crate::store::Tuple;

impl Search<'_, '_> {
    /// How a table's aggregate is had without its automaton. A proof needs every term.
    #[inline]
    pub(super) fn is_ranged(&self, table: TableId) -> bool {
        self.shape.tables[table].ranged.is_some() && self.shortcuts != Shortcuts::Never
    }

    pub(super) fn total(
        &mut self,
        values: &mut dyn Values,
        table: TableId,
        instance: Id,
    ) -> Option<Accumulator> {
        let Ranged { index, key, output, limits, term } =
            self.shape.tables[table].ranged.as_ref()?;
        let folder = self.folder(table);
        let (store, values) = values.open();
        let arguments = self.tables[table.0].calls.rows().get(instance.number());
        let key: Tuple = key.iter().map(|&it| store.read(it, arguments, &[])).collect();
        let limits =
            Vec::from_iter(limits.iter().map(|&(how, it)| (how, store.read(it, arguments, &[]))));
        let rows = store.rows_under(self.meter, *index, &key)?;
        let mut total = Accumulator::default();
        if !self.is_worth_sorting(rows.len) {
            let layout = store.layout(*index);
            let domain = store.input(layout.input).columns[layout.rest[*output]].domain;
            for row in rows.iter() {
                if limits
                    .iter()
                    .all(|&(how, id)| how.holds(order(values, domain, row[*output], id)))
                {
                    total.add(folder, row[term.unwrap_or(0)], values);
                }
            }
            self.meter.spend(rows.len);
            return Some(total);
        }
        let range = compiled::Range::find(values, self.meter, *index, &key, *output, &limits);
        let (rows, places) = range.among_all();
        self.meter.spend(rows.len.max(1).ilog2() as usize);
        let Some(term) = *term else { return Some(Accumulator::of_total(places.len() as u64)) };
        let totals = self.tables[table.0].totals.get_or_insert_default();
        Adder { totals, key: &key, rows, term, folder, values, meter: self.meter }
            .add(places, &mut total);
        Some(total)
    }
}
