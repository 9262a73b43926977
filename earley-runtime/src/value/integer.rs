//! Checked arithmetic, and the test that lets small integers be their own ids.

use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use crate::base::Fault;

/// A primitive integer or float type: what arithmetic in a rule works on.
#[diagnostic::on_unimplemented(
    message = "arithmetic in a rule works on integers and floats, and this is `{Self}`",
    note = "for another type, write the expression in a Rust block: `{{ A + B }}`"
)]
#[expect(missing_docs, reason = "each method is the operator that it names")]
pub trait Number: Copy {
    fn add(self, other: Self) -> Result<Self, Fault>;
    fn sub(self, other: Self) -> Result<Self, Fault>;
    fn mul(self, other: Self) -> Result<Self, Fault>;
    fn div(self, other: Self) -> Result<Self, Fault>;
    fn rem(self, other: Self) -> Result<Self, Fault>;
    fn neg(self) -> Result<Self, Fault>;
}

/// A primitive integer type.
#[diagnostic::on_unimplemented(
    message = "arithmetic in a rule works on integers and floats, and this is `{Self}`",
    note = "for another type, write the expression in a Rust block: `{{ A + B }}`"
)]
pub trait Integer: Number + Ord + Hash + TryFrom<u64> {
    /// An integer that was its own id.
    fn from_direct(id: u32) -> Self;
    /// Fails only if the total does not fit, so the order of the terms does not matter.
    fn sum(start: u64, terms: impl Iterator<Item = Self>) -> Result<Self, Fault>;
}

/// A primitive integer type with no negative values.
#[diagnostic::on_unimplemented(
    message = "a sum in its own recursion needs unsigned terms, and these are `{Self}`",
    note = "only a sum that cannot shrink is sure to stay above its threshold"
)]
pub trait Unsigned {}

macro_rules! unsigned {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Unsigned for $type {}
    )*};
}

unsigned!(u8 u16 u32 u64 u128 usize);

// Adding 0.0 makes a zero positive, as it is in a variable. The sign would show in a quotient, and in
// a field of the user's own type.
macro_rules! floats {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $type {
            float_operators!(add + sub - mul * div / rem %);

            #[inline]
            fn neg(self) -> Result<Self, Fault> {
                Ok(-self + 0.0)
            }
        }
    )*};
}

macro_rules! float_operators {
    ($($method:ident $operator:tt)*) => {$(
        #[inline]
        fn $method(self, other: Self) -> Result<Self, Fault> {
            let result = (self $operator (other + 0.0)) + 0.0;
            if result.is_nan() { Err(Fault::NotANumber) } else { Ok(result) }
        }
    )*};
}

floats!(f32 f64);

macro_rules! integers {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $type {
            #[inline]
            fn add(self, other: Self) -> Result<Self, Fault> {
                self.checked_add(other).ok_or(Fault::Overflow)
            }

            #[inline]
            fn sub(self, other: Self) -> Result<Self, Fault> {
                self.checked_sub(other).ok_or(Fault::Overflow)
            }

            #[inline]
            fn mul(self, other: Self) -> Result<Self, Fault> {
                self.checked_mul(other).ok_or(Fault::Overflow)
            }

            #[inline]
            fn div(self, other: Self) -> Result<Self, Fault> {
                self.checked_div(other).ok_or(division_fault(other == 0))
            }

            #[inline]
            fn rem(self, other: Self) -> Result<Self, Fault> {
                self.checked_rem(other).ok_or(division_fault(other == 0))
            }

            #[inline]
            fn neg(self) -> Result<Self, Fault> {
                self.checked_neg().ok_or(Fault::Overflow)
            }
        }

        #[diagnostic::do_not_recommend]
        impl Integer for $type {
            #[inline]
            fn from_direct(id: u32) -> Self {
                id as Self
            }

            fn sum(start: u64, terms: impl Iterator<Item = Self>) -> Result<Self, Fault> {
                let mut total = start as Self;
                let mut carries = (i128::from(start) - total as i128).unbounded_shr(Self::BITS);
                for term in terms {
                    let (next, wrapped) = total.overflowing_add(term);
                    if wrapped {
                        carries += if term > 0 { 1 } else { -1 };
                    }
                    total = next;
                }
                if carries == 0 { Ok(total) } else { Err(Fault::Overflow) }
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

#[inline]
fn division_fault(by_zero: bool) -> Fault {
    if by_zero { Fault::DivisionByZero } else { Fault::Overflow }
}

/// Tells integers from other types, through aliases too: an inherent constant wins over a trait's.
pub struct Probe<T>(PhantomData<T>);

impl<T: Integer> Probe<T> {
    /// Turns a direct id back into its integer.
    pub const DIRECT: Option<fn(u32) -> T> = Some(T::from_direct);
}

/// The answer of a [`Probe`] for every type that is not known to be an integer.
pub trait NoInteger<T> {
    /// No value of this type is its own id.
    const DIRECT: Option<fn(u32) -> T> = None;
}

impl<T> NoInteger<T> for Probe<T> {}

/// The bits of `integer`, which the caller knows to be primitive, with its sign extended.
///
/// `Hash` is the way in because it inlines in generic code, and because a stored `fn(&T)` would
/// make the database invariant in its lifetimes.
#[inline]
pub(super) fn bits<K: Hash + ?Sized>(integer: &K) -> u128 {
    let mut capture = Capture(0);
    integer.hash(&mut capture);
    capture.0
}

struct Capture(u128);

macro_rules! capture {
    ($($method:ident($type:ty))*) => {$(
        #[inline]
        fn $method(&mut self, integer: $type) {
            self.0 = integer as u128;
        }
    )*};
}

impl Hasher for Capture {
    capture! {
        write_u8(u8) write_u16(u16) write_u32(u32) write_u64(u64) write_u128(u128)
        write_i8(i8) write_i16(i16) write_i32(i32) write_i64(i64) write_i128(i128)
        write_usize(usize) write_isize(isize)
    }

    fn write(&mut self, _: &[u8]) {}

    fn finish(&self) -> u64 {
        0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Id;

    fn direct_id(integer: &impl Hash) -> Option<Id> {
        Id::direct(bits(integer))
    }

    #[test]
    fn only_small_integers_are_their_own_ids() {
        assert_eq!(direct_id(&7_i8), Id::direct(7));
        assert_eq!(direct_id(&200_u8), Id::direct(200));
        assert_eq!(direct_id(&70_000_usize), Id::direct(70_000));
        assert_eq!(
            [direct_id(&-1_i8), direct_id(&u32::MAX), direct_id(&(1_u128 << 64))],
            [None; 3]
        );
    }

    #[test]
    fn a_sum_fails_only_if_its_total_does_not_fit() {
        assert_eq!(Integer::sum(0, [127_i8, 1, -1].into_iter()), Ok(127));
        assert_eq!(Integer::sum(384, [-128_i8, -128, -1].into_iter()), Ok(127));
        assert_eq!(Integer::sum(256, [0_u8].into_iter()), Err(Fault::Overflow));
        assert_eq!(Integer::sum(0, [-128_i8, -1].into_iter()), Err(Fault::Overflow));
        assert_eq!(Integer::sum(0, [200_u8, 200, 200].into_iter()), Err(Fault::Overflow));
    }
}
