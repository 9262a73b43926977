//! Many partial solutions of one rule, with a vector for each variable.

use crate::base::{Id, Variable};
use crate::compiled::Term;
use crate::store::{RowSlice, bytes_of};
use crate::whole::table::by_width;

#[derive(Clone, Default)]
pub(in crate::whole) struct Batch {
    /// By variable. Only those that are bound and still needed mean anything.
    pub(super) columns: Vec<Vec<Id>>,
    pub(in crate::whole) len: usize,
}

impl Batch {
    pub(in crate::whole) fn column(&self, variable: Variable) -> &[Id] {
        &self.columns[variable.0]
    }

    /// Replaces a variable's values.
    #[inline]
    pub(super) fn set(&mut self, variable: Variable, ids: impl Iterator<Item = Id>) {
        let column = &mut self.columns[variable.0];
        column.clear();
        column.extend(ids);
    }

    #[inline]
    pub(super) fn get(&self, term: Term, at: usize) -> Id {
        match term {
            Term::Variable(variable) => self.columns[variable.0][at],
            Term::Value(id) => id,
            Term::Constant(_) | Term::Any => Id::ABSENT,
        }
    }

    /// The values of some terms, as a row for each solution.
    pub(in crate::whole) fn pack<'a>(
        &'a self,
        terms: &[Term],
        ids: &'a mut Vec<Id>,
    ) -> RowSlice<'a> {
        if let [Term::Variable(only)] = *terms {
            return RowSlice { ids: &self.column(only)[..self.len], width: 1, len: self.len };
        }
        ids.resize(self.len * terms.len(), Id::FIRST);
        by_width!(terms.len(), |width| {
            for (at, &term) in terms.iter().enumerate() {
                let rows = ids.chunks_exact_mut(width);
                match term {
                    Term::Variable(variable) => {
                        rows.zip(self.column(variable)).for_each(|(row, &id)| row[at] = id);
                    }
                    _ => rows.for_each(|row| row[at] = self.get(term, 0)),
                }
            }
        });
        RowSlice { ids, width: terms.len(), len: self.len }
    }

    /// The same for some of the solutions, in their order.
    pub(super) fn pack_some<'a>(
        &'a self,
        terms: &[Term],
        some: &[u32],
        ids: &'a mut Vec<Id>,
    ) -> RowSlice<'a> {
        if some.len() == self.len {
            return self.pack(terms, ids);
        }
        ids.resize(some.len() * terms.len(), Id::FIRST);
        for (column, &term) in terms.iter().enumerate() {
            let rows = ids.chunks_exact_mut(terms.len()).zip(some);
            rows.for_each(|(row, &at)| row[column] = self.get(term, at as usize));
        }
        RowSlice { ids, width: terms.len(), len: some.len() }
    }

    /// Drops the solutions for which `holds` is false. `kept` is scratch.
    pub(super) fn retain(&mut self, holds: &[bool], live: &[Variable], kept: &mut Vec<u32>) {
        kept.resize(self.len, 0);
        let mut len = 0;
        for (at, &holds) in holds.iter().enumerate() {
            kept[len] = at as u32;
            len += usize::from(holds);
        }
        for variable in live.iter().filter(|_| len < self.len) {
            let column = &mut self.columns[variable.0][..];
            kept[..len]
                .iter()
                .enumerate()
                .for_each(|(to, &from)| column[to] = column[from as usize]);
        }
        self.len = len;
    }

    pub(super) fn bytes(&self) -> usize {
        self.columns.iter().map(bytes_of).sum()
    }
}
