//! The word that stands for a value, and the numbers by which generated code names things.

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
    pub(crate) const INTERNED: usize = (1 << 31) - 1;

    /// The id of an integer that is small enough to be its own.
    #[inline]
    pub(crate) fn direct(integer: u128) -> Option<Id> {
        (integer < 1 << 31).then_some(Id(integer as u32))
    }

    /// The id of the value in an interner's `slot`, unless ids have run out.
    #[inline]
    pub(crate) fn interned(slot: usize) -> Option<Id> {
        (slot < Self::INTERNED).then_some(Id(!(slot as u32)))
    }

    #[inline]
    pub(crate) fn is_direct(self) -> bool {
        self.0 < 1 << 31
    }

    /// The inverse of [`Id::interned`].
    #[inline]
    pub(crate) fn slot(self) -> usize {
        !self.0 as usize
    }

    /// A position or a count, stored among ids in a job or a register.
    #[inline]
    pub(crate) fn word(number: usize) -> Id {
        Id(narrow(number))
    }

    /// The inverse of [`Id::word`].
    #[inline]
    pub(crate) fn number(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(crate) fn bits(self) -> u32 {
        self.0
    }

    #[inline]
    pub(crate) fn from_bits(bits: u32) -> Id {
        Id(bits)
    }

    /// The place of this id in the unbroken range.
    #[inline]
    pub(crate) fn signed(self) -> i32 {
        self.0 as i32
    }
}

/// The first of some ids in their unbroken range, and how many ids lie from there to the last.
#[inline]
pub(crate) fn extent(ids: impl Iterator<Item = Id>) -> (u32, usize) {
    let (low, high) = ids.fold((i32::MAX, i32::MIN), |(low, high), id| {
        (low.min(id.signed()), high.max(id.signed()))
    });
    (low as u32, if low > high { 0 } else { (high.abs_diff(low) as usize).saturating_add(1) })
}

/// Positions are kept in 32 bits. Past that we stop rather than wrap.
#[inline]
pub(crate) fn narrow(position: usize) -> u32 {
    u32::try_from(position).expect("a relation or a table has grown past 4,294,967,295 entries")
}

macro_rules! numbers {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub usize);
    )*};
}

numbers! {
    /// A set of columns that share a type and its ids.
    DomainId,
    /// A stored relation: an input, or the facts that the program states for a relation.
    InputId,
    /// An index of a stored relation.
    IndexId,
    /// A constant of the program.
    ConstantId,
    /// A comparison, a computation, a generator or an aggregate's fold, compiled to Rust.
    OperationId,
    /// A relation of a program, whether it is stored or derived.
    RelationId,
    /// A rule or a query as the user wrote it.
    OriginId,
    /// A variable, numbered within its rule.
    Variable,
    /// A tabled call's automaton, with its answers.
    TableId,
    /// A check for "seen".
    SeenId,
    /// A place in the generated code at which a job starts.
    Label,
    /// An agenda. Deeper ones are drained first, so what they derive is complete for the others.
    Level,
    /// The candidates of the `min` or `max` relations of one recursion.
    HeapId,
    /// An automaton whose parts or instances can be searched many at once.
    LanesId,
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
