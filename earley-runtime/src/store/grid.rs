//! Places for keys of one or two ids that lie close together, so that finding one takes no hash.

use crate::base::{Id, extent};

/// One side of a grid: an unbroken range of ids.
#[derive(Clone, Copy, Default)]
pub(crate) struct Axis {
    lowest: u32,
    len: usize,
}

impl Axis {
    pub(crate) fn of(ids: impl Iterator<Item = Id>) -> Axis {
        let (lowest, len) = extent(ids);
        Axis { lowest, len }
    }

    /// With room on both sides, so that outgrowing it takes a good deal more.
    pub(crate) fn with_margins(self) -> Axis {
        let margin = self.len.saturating_add(2) / 4;
        Axis {
            lowest: self.lowest.wrapping_sub(margin as u32),
            len: self.len.saturating_add(2 * margin),
        }
    }

    /// The same if it has `id`, and otherwise with room beyond that too.
    pub(crate) fn including(self, id: Id) -> Axis {
        if self.offset(id) < self.len {
            return self;
        }
        let wider = Axis::of([self.id(0), self.id(self.len - 1), id].into_iter());
        let margin = wider.len / 4;
        let lowest =
            wider.lowest.wrapping_sub(if wider.lowest == self.lowest { 0 } else { margin as u32 });
        Axis { lowest, len: wider.len.saturating_add(margin) }
    }

    #[inline(always)]
    fn offset(self, id: Id) -> usize {
        id.bits().wrapping_sub(self.lowest) as usize
    }

    fn id(self, offset: usize) -> Id {
        Id::from_bits(self.lowest.wrapping_add(offset as u32))
    }
}

/// A key of one id uses only `across`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Grid {
    down: Axis,
    across: Axis,
}

impl Grid {
    /// For keys of one or two columns.
    pub(crate) fn new(width: usize, axis: impl Fn(usize) -> Axis) -> Grid {
        Grid {
            down: if width == 2 { axis(0) } else { Axis { lowest: 0, len: 1 } },
            across: axis(width - 1),
        }
    }

    pub(crate) fn including(self, key: &[Id]) -> Grid {
        Grid::new(key.len(), |column| {
            if column + 1 < key.len() { self.down } else { self.across }.including(key[column])
        })
    }

    pub(crate) fn area(self) -> usize {
        self.down.len.saturating_mul(self.across.len)
    }

    /// A key's place. One that the grid does not cover has none, or one past the area.
    #[inline(always)]
    pub(crate) fn place(&self, key: &[Id]) -> Option<usize> {
        let Grid { down, across } = self;
        match *key {
            [id] => Some(across.offset(id)),
            [a, b] if across.offset(b) < across.len && down.offset(a) < down.len => {
                Some(down.offset(a) * across.len + across.offset(b))
            }
            _ => None,
        }
    }

    /// The key at the first place.
    #[inline]
    pub(crate) fn corner(self) -> [Id; 2] {
        [self.down.id(0), self.across.id(0)]
    }

    /// The places in a row, which lie side by side.
    #[inline]
    pub(crate) fn row_len(self) -> usize {
        self.across.len
    }

    pub(crate) fn covers(self, other: Grid) -> bool {
        let covers =
            |own: Axis, other: Axis| own.offset(other.id(0)).saturating_add(other.len) <= own.len;
        covers(self.down, other.down) && covers(self.across, other.across)
    }

    /// Where each of its rows starts in a grid that covers it.
    pub(crate) fn rows_in(
        self,
        larger: Grid,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        let first = larger.down.offset(self.down.id(0));
        let margin = larger.across.offset(self.across.id(0));
        (first..first + self.down.len).map(move |row| row * larger.across.len + margin)
    }

    /// The key at a place. One of a single id is the last of these.
    pub(crate) fn key(self, place: usize) -> [Id; 2] {
        [self.down.id(place / self.across.len), self.across.id(place % self.across.len)]
    }
}
