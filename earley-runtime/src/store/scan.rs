//! Reading all the rows of an index, with their columns in declared order.

use std::task::Poll;

use earley_program::IndexKey;

use super::index::{Index, place, whole_row};
use super::pieces::PIECE;
use super::rows::{RowSlice, Rows, Tuple};
use super::view::IndexView;
use crate::base::{Id, Meter, narrow};

/// Each row of a relation. The first takes constant time, however many have been removed.
#[derive(Clone)]
pub(crate) struct Scan<'a> {
    index: &'a Index,
    next_group: usize,
    /// The group under way, and the next of its rows.
    group: Option<(Tuple, RowSlice<'a>)>,
    row: usize,
    left: usize,
}

impl<'a> Scan<'a> {
    pub(super) fn new(index: &'a Index) -> Self {
        Scan { index, next_group: index.first_group(), group: None, row: 0, left: index.len() }
    }
}

impl Iterator for Scan<'_> {
    type Item = Tuple;

    fn next(&mut self) -> Option<Tuple> {
        self.left = self.left.checked_sub(1)?;
        loop {
            if let Some((key, rows)) = &self.group
                && self.row < rows.len
            {
                self.row += 1;
                return Some(whole_row(self.index.layout(), key, rows.get(self.row - 1)));
            }
            (self.group, self.row) = (self.index.group(self.next_group), 0);
            self.next_group += 1;
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

/// A copy of all the rows, made a piece at a time. The index must not change meanwhile.
pub(crate) struct Copying {
    rows: Rows,
    group: usize,
    /// How many rows of that group have been copied.
    row: usize,
}

impl Copying {
    pub(super) fn new(index: &Index) -> Self {
        let width = index.layout().key.len() + index.layout().rest.len();
        let rows = Rows { ids: Vec::with_capacity(index.len() * width), width, len: 0 };
        Copying { rows, group: index.first_group(), row: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len
    }

    /// Copies up to `most` more rows.
    pub(super) fn advance(&mut self, index: &Index, most: usize) -> Poll<Rows> {
        let (layout, width) = (index.layout(), self.rows.width);
        let end = index.len().min(self.rows.len + most);
        self.rows.ids.resize(end * width, Id::word(0));
        match index.view() {
            Some(view) if layout.key.is_empty() && layout.rest.is_sorted() => {
                let copied = self.rows.len * width..end * width;
                self.rows.ids[copied.clone()].copy_from_slice(&view.ids[copied]);
                self.rows.len = end;
            }
            Some(view) if !layout.key.is_empty() && !view.offsets.is_empty() => {
                self.copy_columns(layout, view, end)
            }
            _ => self.copy_groups(index, end),
        }
        if self.rows.len < index.len() {
            Poll::Pending
        } else {
            Poll::Ready(std::mem::take(&mut self.rows))
        }
    }

    /// It takes no branch for a group, whose length would be guessed wrongly so often.
    fn copy_columns(&mut self, layout: &IndexKey, view: IndexView<'_>, end: usize) {
        let Rows { ids, width, len: start } = &mut self.rows;
        let later = &view.offsets[self.group + 1..];
        let later = &later[..later.len().min(PIECE)];
        let end = later.last().map_or(end, |&last| end.min(last as usize));
        let ids = &mut ids[*start * *width..end * *width];
        let key = layout.key[0];
        // Each row first gets the number of groups that start with it.
        let mut passed = 0;
        for offset in later.iter().map(|&offset| offset as usize).take_while(|&offset| offset < end)
        {
            let id = &mut ids[(offset - *start) * *width + key];
            *id = Id::from_bits(id.bits() + 1);
            passed += 1;
        }
        let mut value = view.lowest.wrapping_add(narrow(self.group));
        for row in ids.chunks_exact_mut(*width) {
            value = value.wrapping_add(row[key].bits());
            row[key] = Id::from_bits(value);
        }
        for (place, &column) in layout.rest.iter().enumerate() {
            let rest = view.ids[*start * layout.rest.len()..].chunks_exact(layout.rest.len());
            ids.chunks_exact_mut(*width)
                .zip(rest)
                .for_each(|(row, rest)| row[column] = rest[place]);
        }
        self.group += passed + later[passed..].partition_point(|&offset| offset as usize == end);
        *start = end;
    }

    fn copy_groups(&mut self, index: &Index, end: usize) {
        let (layout, width) = (index.layout(), self.rows.width);
        let (ids, mut len) = (self.rows.ids.as_mut_slice(), self.rows.len);
        let (mut group, mut row) = (self.group, self.row);
        while len < end && group < self.group + PIECE {
            if let Some((key, rows)) = &index.group(group) {
                let (key, last) = (&**key, rows.len.min(row + end - len));
                for row in row..last {
                    place(layout, key, rows.get(row), &mut ids[len * width..]);
                    len += 1;
                }
                if last < rows.len {
                    row = last;
                    break;
                }
            }
            (group, row) = (group + 1, 0);
        }
        (self.rows.len, self.group, self.row) = (len, group, row);
    }

    /// The whole copy at once.
    pub(super) fn all(index: &Index) -> Rows {
        Copying::within(index, &mut Meter::unlimited()).expect("it has no limits")
    }

    /// The same, unless the query ends first.
    pub(super) fn within(index: &Index, meter: &mut Meter<'_>) -> Option<Rows> {
        let mut copying = Copying::new(index);
        loop {
            if let Poll::Ready(rows) = copying.advance(index, PIECE) {
                return Some(rows);
            }
            meter.proceed()?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::InputId;
    use crate::store::rows::Edit;

    #[test]
    fn the_first_row_is_in_the_first_group_read_however_many_have_gone() {
        for rows_per_key in [1, 3, 100] {
            let ids = (0..3000).flat_map(|n| [n / rows_per_key * 2, n]).map(Id::word).collect();
            let mut index = Index::primary(
                IndexKey { input: InputId(0), key: [0].into(), rest: [1].into() },
                Rows { ids, width: 2, len: 3000 },
                |_| {},
            );
            for round in 0..4000 {
                let mut scan = Scan::new(&index);
                let first = scan.next_group;
                let row = scan.next().unwrap();
                assert_eq!(scan.next_group, first + 1);
                assert!(index.contains_row(&row));
                index.change(&row, Edit::Remove);
                // A work list also gets rows back, under keys that it has emptied.
                if round % 4 == 0 {
                    index.change(&[round % 7, 3000 + round].map(Id::word), Edit::Insert);
                }
            }
            assert_eq!(index.len(), 0);
        }
    }

    #[test]
    fn a_copy_in_pieces_has_the_rows_of_a_scan() {
        // Keys on both sides of zero, with a gap of several pieces and groups of any length.
        let key = |n: usize| (n.isqrt() * 3 + n / 3000 * 3 * PIECE) as i32 - 50;
        let ids = Vec::from_iter(
            (0..6000).flat_map(|n| [Id::word(n), Id::from_bits(key(n) as u32), Id::word(n % 7)]),
        );
        for (key, rest) in [(&[1][..], &[0, 2][..]), (&[], &[0, 1, 2]), (&[1, 2], &[0])] {
            let layout = IndexKey { input: InputId(0), key: key.into(), rest: rest.into() };
            let index =
                Index::primary(layout, Rows { ids: ids.clone(), width: 3, len: 6000 }, |_| {});
            assert_eq!(index.view().is_some(), key.len() < 2);
            let scanned = Vec::from_iter(Scan::new(&index).flat_map(|row| row.to_vec()));
            for most in [1, 7, PIECE] {
                let mut copying = Copying::new(&index);
                let copy =
                    std::iter::repeat_with(|| copying.advance(&index, most)).find_map(|poll| {
                        match poll {
                            Poll::Ready(rows) => Some(rows.ids),
                            Poll::Pending => None,
                        }
                    });
                assert_eq!(copy.as_ref(), Some(&scanned));
            }
        }
    }
}
