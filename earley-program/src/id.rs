//! The word that stands for a value.

/// A value's stand-in. Two values of one domain are equal exactly when their ids are.
///
/// Read as an `i32`, an id that is not negative is that integer itself. Interned values count down
/// from -1, so the two kinds together form one unbroken range that an array can cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

impl Id {
    /// Fills a column that holds no value.
    pub const ABSENT: Id = Id(1 << 31);
    /// The position of a lookup's first row.
    pub const FIRST: Id = Id(0);
    /// How many values one domain can intern.
    pub const INTERNED: usize = (1 << 31) - 1;

    /// The id of an integer that is small enough to be its own.
    #[inline]
    pub fn direct(integer: u128) -> Option<Id> {
        (integer < 1 << 31).then_some(Id(integer as u32))
    }

    /// The id of the value in an interner's `slot`, unless ids have run out.
    #[inline]
    pub fn interned(slot: usize) -> Option<Id> {
        (slot < Self::INTERNED).then_some(Id(!(slot as u32)))
    }

    #[inline]
    pub fn is_direct(self) -> bool {
        self.0 < 1 << 31
    }

    /// The inverse of [`Id::interned`].
    #[inline]
    pub fn slot(self) -> usize {
        !self.0 as usize
    }

    /// A position or a count, stored among ids in a job or a register.
    #[inline]
    pub fn word(number: usize) -> Id {
        Id(narrow(number))
    }

    /// The inverse of [`Id::word`].
    #[inline]
    pub fn number(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn bits(self) -> u32 {
        self.0
    }

    #[inline]
    pub fn from_bits(bits: u32) -> Id {
        Id(bits)
    }

    /// The place of this id in the unbroken range.
    #[inline]
    pub fn signed(self) -> i32 {
        self.0 as i32
    }
}

/// Positions are kept in 32 bits. Past that we stop rather than wrap.
#[inline]
pub fn narrow(position: usize) -> u32 {
    u32::try_from(position).expect("a relation or a table has grown past 4,294,967,295 entries")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_run_out_before_they_meet_a_marker_or_an_integer() {
        let last = Id::interned(Id::INTERNED - 1).unwrap();
        assert_eq!(last.slot(), Id::INTERNED - 1);
        assert!(!last.is_direct() && last != Id::ABSENT);
        assert_eq!(Id::interned(Id::INTERNED), None);
        assert_eq!(Id::direct(1 << 31), None);
    }
}
