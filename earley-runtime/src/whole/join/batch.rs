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
    spare: Vec<Id>,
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
        some: Option<&[u32]>,
        ids: &'a mut Vec<Id>,
    ) -> RowSlice<'a> {
        let Some(some) = some.filter(|some| some.len() < self.len) else {
            return self.pack(terms, ids);
        };
        ids.resize(some.len() * terms.len(), Id::FIRST);
        by_width!(terms.len(), |width| {
            for (place, &term) in terms.iter().enumerate() {
                let rows = ids.chunks_exact_mut(width);
                match term {
                    Term::Variable(variable) => {
                        let column = self.column(variable);
                        rows.zip(some).for_each(|(row, &at)| row[place] = column[at as usize]);
                    }
                    _ => rows.for_each(|row| row[place] = self.get(term, 0)),
                }
            }
        });
        RowSlice { ids, width: terms.len(), len: some.len() }
    }

    /// Drops the solutions for which `holds` is false. `kept` is scratch.
    pub(super) fn retain(&mut self, holds: &[bool], live: &[Variable], kept: &mut Vec<u32>) {
        let len = holds.iter().map(|&holds| u32::from(holds)).sum::<u32>() as usize;
        if 0 < len && len < self.len {
            kept.resize(self.len, 0);
            let (kept, mut count) = (&mut kept[..], 0);
            for (at, &holds) in (0..).zip(holds) {
                kept[count] = at;
                count += usize::from(holds);
            }
            for variable in live {
                let column = &mut self.columns[variable.0];
                self.spare.clear();
                self.spare.extend(kept[..len].iter().map(|&from| column[from as usize]));
                std::mem::swap(column, &mut self.spare);
            }
        }
        self.len = len;
    }

    pub(super) fn bytes(&self) -> usize {
        self.columns.iter().map(bytes_of).sum()
    }
}
