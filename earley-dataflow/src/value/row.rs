//! Any number of cells in sixteen bytes.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use smallvec::SmallVec;

use super::cell::{ByAddress, Cell};
use super::fault::Fault;

pub(super) type Cells = SmallVec<[Cell; Row::INLINE]>;

/// Some columns of a row. It does not know how many: only rows of one width ever meet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row(pub(super) Form);

/// Each list of cells has one form, so equal rows have equal forms.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    /// Up to three numbers, filled up with 0: the first two, and the third.
    Numbers(u64, u32),
    /// One cell that is no number.
    One(u32, ByAddress),
    /// Any other list, with its hash.
    Many(u32, Arc<Cells>),
    /// What a reduction gives in place of a result.
    Failed(Arc<Fault>),
}

#[inline]
fn mix(word: u64) -> u64 {
    let product = u128::from(word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

impl Row {
    /// The most numbers that need no allocation.
    pub(crate) const INLINE: usize = 3;
    pub(crate) const EMPTY: Row = Row(Form::Numbers(0, 0));

    /// The quick way to a row, if it is narrow and each column has a number.
    #[inline]
    pub(crate) fn of_numbers(width: usize, number: impl Fn(usize) -> Option<u32>) -> Option<Self> {
        (width <= Row::INLINE).then_some(())?;
        let column = |at| if at < width { number(at) } else { Some(0) };
        Some(Row(Form::Numbers(u64::from(column(0)?) << 32 | u64::from(column(1)?), column(2)?)))
    }

    pub(crate) fn failed(fault: Fault) -> Self {
        Row(Form::Failed(Arc::new(fault)))
    }

    #[inline]
    pub(crate) fn fault(&self) -> Option<&Fault> {
        if let Form::Failed(fault) = &self.0 { Some(fault) } else { None }
    }

    pub(super) fn of(cells: Cells) -> Self {
        if let Some(row) = Row::of_numbers(cells.len(), |at| cells[at].number()) {
            return row;
        }
        if let [Cell::Value(hash, only)] = &cells[..] {
            return Row(Form::One(*hash, only.clone()));
        }
        let hash = cells.iter().fold(0, |hash, cell| mix(hash ^ u64::from(cell.digest())));
        Row(Form::Many(hash as u32, Arc::new(cells)))
    }

    /// The number in a column, if that is one.
    #[inline]
    pub(crate) fn number(&self, column: usize) -> Option<u32> {
        match &self.0 {
            Form::Numbers(pair, third) => Some([(pair >> 32) as u32, *pair as u32, *third][column]),
            Form::Many(_, cells) => cells[column].number(),
            Form::One(..) | Form::Failed(_) => None,
        }
    }

    #[inline]
    pub(crate) fn cell(&self, column: usize) -> Cell {
        match &self.0 {
            Form::One(hash, value) => Cell::Value(*hash, value.clone()),
            Form::Many(_, cells) => cells[column].clone(),
            _ => Cell::Number(self.number(column).expect("a fault is never read as a row")),
        }
    }

    /// The value in a column. `direct` makes one from a number.
    pub fn field<T: Clone + 'static>(&self, column: usize, direct: Option<fn(u32) -> T>) -> T {
        self.cell(column).value(direct)
    }

    /// What chooses the worker for this key: a hash that is the same in every process.
    #[inline]
    pub(crate) fn route(&self) -> u64 {
        match &self.0 {
            Form::One(hash, value) => mix(value.route(*hash).into()),
            Form::Many(_, cells) => {
                cells.iter().fold(0, |hash, cell| mix(hash ^ u64::from(cell.route())))
            }
            Form::Numbers(..) | Form::Failed(_) => self.digest(),
        }
    }

    /// A hash that holds in this process.
    #[inline]
    pub(crate) fn digest(&self) -> u64 {
        match &self.0 {
            Form::Numbers(pair, third) => mix(mix(*pair) ^ u64::from(*third)),
            Form::One(hash, _) | Form::Many(hash, _) => mix((*hash).into()),
            Form::Failed(_) => 0,
        }
    }

    #[inline(never)]
    fn compare_forms(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl FromIterator<Cell> for Row {
    fn from_iter<I: IntoIterator<Item = Cell>>(cells: I) -> Self {
        Row::of(cells.into_iter().collect())
    }
}

impl PartialOrd for Row {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Row {
    /// Workers spend most of their time sorting, and so here.
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Form::Numbers(a, c), Form::Numbers(b, d)) => {
                if a == b {
                    c.cmp(d)
                } else {
                    a.cmp(b)
                }
            }
            _ => self.compare_forms(other),
        }
    }
}

impl Hash for Row {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.digest());
    }
}

const _: () = assert!(size_of::<Row>() <= 16);
