//! Takes one move of a hop for many partial solutions at once. Each is a *row*: the number of the
//! node that it left, and the hop's symbols so far.

use std::hint::black_box;

use crate::base::{Id, Meter};
use crate::compiled::{Access, Action, Move, Operand, Reading, Values};
use crate::store::{RowSlice, Store, Tuple};

/// The rows that are looked up together, so that their waits for memory overlap.
pub(super) const TOGETHER: usize = 32;
/// The limits are read again after this many outputs for one row.
const PIECE: usize = 1024;

/// What a walk works with.
pub(super) struct Walk<'a, 'm> {
    pub(super) values: &'a mut dyn Values,
    pub(super) meter: &'a mut Meter<'m>,
    pub(super) arguments: &'a [Id],
    /// The rows that it may yet read.
    pub(super) room: usize,
}

impl Walk<'_, '_> {
    fn inputs(&self, operands: &[Operand], row: &[Id]) -> Tuple {
        let store = self.values.store();
        operands.iter().map(|operand| operand.read(store, self.arguments, &row[1..])).collect()
    }

    /// Passes on each row for which a move holds, with its outputs. With no move, all rows hold.
    /// `None` if the query has failed, or there is no room.
    pub(super) fn take(
        &mut self,
        step: Option<&Move>,
        (rows, width): (&[Id], usize),
        mut found: impl FnMut(&Store, &[Id], RowSlice<'_>),
    ) -> Option<()> {
        let mut outputs = Vec::new();
        for rows in rows.chunks(TOGETHER * width) {
            self.meter.proceed()?;
            if let Some(step @ &Move { action: Action::Read(Access::Index(index), reading), .. }) =
                step
            {
                let (store, mut groups) = (self.values.store(), [None; TOGETHER]);
                for (group, row) in groups.iter_mut().zip(rows.chunks_exact(width)) {
                    let key = self.inputs(step.inputs, row);
                    *group = Some(store.rows_under(self.meter, index, &key)?);
                }
                let firsts = groups.iter().flatten().filter_map(|group| group.ids.first());
                black_box(firsts.fold(0, |sum, id| sum ^ id.bits()));
                for (group, row) in groups.into_iter().flatten().zip(rows.chunks_exact(width)) {
                    let len = if reading == Reading::First { group.len.min(1) } else { group.len };
                    self.room = self.room.checked_sub(len)?;
                    self.meter.spend(len);
                    for start in (0..len).step_by(PIECE) {
                        if start > 0 {
                            self.meter.proceed()?;
                        }
                        found(store, row, group.some(start..len.min(start + PIECE)));
                    }
                }
                continue;
            }
            for row in rows.chunks_exact(width) {
                outputs.clear();
                if step.map_or(Some(true), |step| self.holds(step, row, &mut outputs))? {
                    let outputs = RowSlice { ids: &outputs, width: outputs.len(), len: 1 };
                    found(self.values.store(), row, outputs);
                }
            }
        }
        (!self.meter.has_failed()).then_some(())
    }

    /// For a move that has at most one solution.
    fn holds(&mut self, step: &Move, row: &[Id], outputs: &mut Vec<Id>) -> Option<bool> {
        let (inputs, store) = (self.inputs(step.inputs, row), self.values.store());
        let holds = match step.action {
            Action::Read(Access::Row(input), _) => store.contains(input, &inputs),
            Action::Lack(Access::Row(input)) => !store.contains(input, &inputs),
            Action::Lack(Access::Index(index)) => {
                store.rows_under(self.meter, index, &inputs)?.len == 0
            }
            Action::Equal => inputs[0] == inputs[1],
            Action::Differ => inputs[0] != inputs[1],
            Action::Compute(code) => {
                self.values.operate(code, self.meter, &inputs, outputs).is_some()
            }
            _ => unreachable!("a hop has no call and no generator"),
        };
        self.meter.spend(usize::from(holds));
        Some(holds)
    }
}

/// Adds a copy of `row` for each of the `outputs`, with those at its end.
pub(super) fn lengthen(longer: &mut Vec<Id>, row: &[Id], outputs: RowSlice<'_>) {
    let (start, wider) = (longer.len(), row.len() + outputs.width);
    longer.resize(start + outputs.len * wider, Id::FIRST);
    for (column, &id) in row.iter().enumerate() {
        longer[start..].chunks_exact_mut(wider).for_each(|ids| ids[column] = id);
    }
    for column in 0..outputs.width {
        let each =
            longer[start..].chunks_exact_mut(wider).zip(outputs.ids.chunks_exact(outputs.width));
        each.for_each(|(ids, rest)| ids[row.len() + column] = rest[column]);
    }
}
