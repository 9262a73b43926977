//! Offers to a `join` column whose values are large.
//!
//! Each result of a join is hashed and stored, so a set that gains one member at a time would cost the
//! square of its size. Offers therefore wait until they are about as many as the values are large.

use super::values::Values;
use crate::base::{DomainId, Id, Meter, narrow};
use crate::store::bytes_of;

/// A value of more bytes than this is large.
const LARGE: usize = 256;

#[derive(Clone, Default)]
pub(crate) struct Gathering {
    /// Each with the number of its key.
    offers: Vec<(u32, Id)>,
    /// How many may wait. None do while values are small.
    room: usize,
}

impl Gathering {
    /// Notes the memory that one join took.
    #[inline]
    pub(crate) fn note(&mut self, bytes: usize) {
        if bytes > LARGE {
            self.room += bytes / size_of::<Id>();
        }
    }

    #[inline]
    pub(crate) fn is_on(&self) -> bool {
        self.room > 0
    }

    pub(crate) fn add(&mut self, key: usize, value: Id) {
        self.offers.push((narrow(key), value));
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.offers.is_empty()
    }

    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.offers.len() > self.room
    }

    /// Each key whose `held` value the offers improve, with the result. They stay if the query fails.
    pub(crate) fn join(
        &mut self,
        domain: DomainId,
        values: &mut dyn Values,
        meter: &mut Meter<'_>,
        held: impl Fn(usize) -> Id,
    ) -> Vec<(usize, Id)> {
        let mut offers = std::mem::take(&mut self.offers);
        offers.sort_unstable();
        offers.dedup();
        self.room = 0;
        let mut improved = Vec::new();
        for same in offers.chunk_by(|a, b| a.0 == b.0) {
            let key = same[0].0 as usize;
            let others = Vec::from_iter(same.iter().map(|&(_, value)| value));
            let before = meter.value_bytes();
            let joined = values.join_all(domain, meter, held(key), &others);
            self.note(meter.value_bytes() - before);
            improved.extend(joined.filter(|&joined| joined != held(key)).map(|value| (key, value)));
        }
        if meter.has_failed() {
            self.offers = offers;
        }
        improved
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.offers)
    }
}
