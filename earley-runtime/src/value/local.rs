//! A domain as one query sees it: the database's values, and those that the query brings.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::sync::Arc;

use super::access::DomainRef;
use super::checks::{Generated, Shown};
use super::computed::Computed;
use super::field::Field;
use super::integer::Integer;
use super::interner::{Interner, Tag};
use super::lattice::Lattice;
use super::sharing::Shareable;
use super::stored::{Ranked, Stored};
use crate::base::{DomainId, Id, Meter, QueryError, Site};

/// The items of a generator that are interned together.
const FEW_ITEMS: usize = 8;

/// Arguments and computed values that no row holds take the ids after the database's last.
#[derive(Clone)]
pub struct Local<'db, T> {
    shared: DomainRef<'db, T>,
    own: Option<Box<Own<T>>>,
}

#[derive(Clone)]
struct Own<T> {
    /// What kept relations have computed. Its ids come first.
    kept: Option<Arc<Interner<T>>>,
    values: Interner<T>,
}

impl<T> Own<T> {
    fn get(&self, slot: usize) -> &T {
        match &self.kept {
            Some(kept) if slot < kept.end() => kept.get(slot),
            Some(kept) => self.values.get(slot - kept.end()),
            None => self.values.get(slot),
        }
    }
}

impl<'db, T> Local<'db, T> {
    /// A view that has no values of its own yet.
    #[inline]
    pub fn new(values: &'db Shareable<T>) -> Self {
        Local { shared: values.read(), own: None }
    }
}

impl<T: Stored> Local<'_, T> {
    /// The id of a query's argument.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn argument(&mut self, field: impl Field<T>) -> Id {
        if let Some(id) = self.shared.domain.direct_id(&field) {
            return id;
        }
        let id;
        (id, self.own) =
            Local { shared: self.shared, own: self.own.take() }.interned_argument(field);
        id
    }

    /// By value, so that the query under construction can stay in registers.
    #[inline(never)]
    fn interned_argument(mut self, field: impl Field<T>) -> (Id, Option<Box<Own<T>>>) {
        let id = self.shared.find(&field).or_else(|| self.keep(field, &mut 0));
        (id.unwrap_or_else(|| panic!("{}", QueryError::TooManyValues)), self.own)
    }

    /// The id of a value that the rule at `site` has computed.
    #[inline]
    pub fn computed(
        &mut self,
        meter: &mut Meter<'_>,
        site: Site,
        value: T::Plain,
    ) -> Option<[Id; 1]> {
        self.admit(meter, site, value).map(|id| [id])
    }

    #[inline]
    fn admit<F: Field<T>>(&mut self, meter: &mut Meter<'_>, site: Site, field: F) -> Option<Id> {
        if F::is_nan(&field) {
            meter.fail(QueryError::NotANumber(site))
        } else {
            self.id(meter, field)
        }
    }

    #[inline]
    fn id(&mut self, meter: &mut Meter<'_>, field: impl Field<T>) -> Option<Id> {
        if let Some(id) = self.shared.find(&field) {
            return Some(id);
        }
        let mut bytes = 0;
        let id = self.keep(field, &mut bytes);
        meter.hold(bytes);
        id.or_else(|| meter.fail(QueryError::TooManyValues))
    }

    /// Drains a generator into `ids`, unless a limit ends the query first.
    pub fn generated(
        &mut self,
        meter: &mut Meter<'_>,
        site: Site,
        items: impl IntoIterator<Item: Generated<T>>,
        ids: &mut Vec<Id>,
    ) -> Option<()> {
        let mut items = items.into_iter();
        loop {
            // Each item would wait for memory alone. Touched as they come, a few wait together, and
            // while the generator waits for the next.
            let (mut few, mut len) = ([const { None }; FEW_ITEMS], 0);
            let large =
                self.own.as_deref().map(|own| &own.values).filter(|values| values.is_large());
            let (mut tags, mut touched) = ([Tag(0); FEW_ITEMS], 0);
            for (place, item) in few.iter_mut().zip(&mut items) {
                if let Some(values) = large {
                    tags[len] = values.tag(&Field::key(&item));
                    touched ^= values.touch_bucket(tags[len]);
                }
                (*place, len) = (Some(item), len + 1);
            }
            if let Some(values) = large {
                black_box(touched);
                values.touch_values(&tags[..len]);
            }
            for item in few.into_iter().flatten() {
                ids.push(self.admit(meter, site, item)?);
                meter.generated(ids.len())?;
            }
            if len < FEW_ITEMS {
                return Some(());
            }
        }
    }

    /// The same with what `parts` finds in each item that matches a pattern.
    pub fn matched<I: IntoIterator>(
        &mut self,
        meter: &mut Meter<'_>,
        site: Site,
        items: I,
        parts: impl Fn(I::Item) -> Option<T::Plain>,
        ids: &mut Vec<Id>,
    ) -> Option<()> {
        for item in items {
            if let Some(value) = parts(item) {
                ids.push(self.admit(meter, site, value)?);
            }
            meter.generated(ids.len())?;
        }
        Some(())
    }

    fn keep(&mut self, field: impl Field<T>, bytes: &mut usize) -> Option<Id> {
        let mut first = self.shared.end();
        let Own { kept, values: own } = &mut **self.own.get_or_insert_with(|| {
            Box::new(Own { kept: None, values: self.shared.domain.interner.sibling() })
        });
        let tag = own.tag(&Field::key(&field));
        if let Some(kept) = kept {
            if let Some((slot, _)) = kept.find(tag, &field) {
                return Id::interned(first + slot);
            }
            first += kept.end();
        }
        if let Some((slot, _)) = own.find(tag, &field) {
            return Id::interned(first + slot);
        }
        let id = Id::interned(first + own.next_slot())?;
        *bytes = estimate_bytes::<T>(&Field::key(&field));
        own.insert(tag, Field::into_value(field));
        Some(id)
    }

    /// The value of an id, which is not cloned.
    #[inline]
    pub fn get(&self, id: Id) -> Cow<'_, T::Plain> {
        match self.shared.domain.direct_value(id) {
            Some(value) => Cow::Owned(T::into_plain(value)),
            None => Cow::Borrowed(self.stored(id)),
        }
    }

    /// The same where `direct` is the domain's own, and a constant, so that an integer takes no call.
    #[inline(always)]
    pub fn get_by(&self, direct: Option<fn(u32) -> T>, id: Id) -> Cow<'_, T::Plain> {
        match direct {
            Some(value) if id.is_direct() => Cow::Owned(T::into_plain(value(id.bits()))),
            Some(_) => Cow::Borrowed(self.large_integer(id)),
            None => Cow::Borrowed(self.stored(id)),
        }
    }

    /// The value of an id, in a domain that is no integer's.
    #[inline]
    pub fn stored(&self, id: Id) -> &T::Plain {
        T::plain(self.shared.domain.interner.get_near(id.slot()).unwrap_or_else(|| {
            match (id.slot().checked_sub(self.shared.end()), &self.own) {
                (Some(slot), Some(own)) => own.get(slot),
                _ => self.shared.get(id.slot()),
            }
        }))
    }

    #[cold]
    #[inline(never)]
    fn large_integer(&self, id: Id) -> &T::Plain {
        self.stored(id)
    }

    /// The value of an id.
    #[inline]
    pub fn value(&self, id: Id) -> T::Plain {
        self.get(id).into_owned()
    }

    /// The same by [`Local::get_by`].
    #[inline(always)]
    pub fn value_by(&self, direct: Option<fn(u32) -> T>, id: Id) -> T::Plain {
        self.get_by(direct, id).into_owned()
    }

    /// The value of an id, as an explanation shows it.
    pub fn describe<const DOMAIN: usize>(&self, id: Id) -> String
    where
        T::Plain: Shown<DOMAIN>,
    {
        self.get(id).show()
    }

    /// The same for a type that may not be `Debug`.
    pub fn describe_by(&self, show: Option<fn(&T::Plain) -> String>, id: Id) -> String {
        show.map_or_else(|| "_".to_owned(), |show| show(&self.get(id)))
    }

    /// Compares the values of two ids.
    #[inline]
    pub fn order(&self, a: Id, b: Id) -> Ordering
    where
        T: Ranked,
    {
        if a.is_direct() && b.is_direct() { a.cmp(&b) } else { T::rank(&self.get(a), &self.get(b)) }
    }

    /// Joins the values of two ids.
    pub fn join(&mut self, meter: &mut Meter<'_>, a: Id, b: Id) -> Option<Id>
    where
        T::Plain: Lattice,
    {
        meter.proceed()?;
        let joined = self.value(a).join(self.value(b));
        // Most joins give one of the two, which then needs no hash.
        [a, b].into_iter().find(|&id| *self.get(id) == joined).or_else(|| self.id(meter, joined))
    }

    /// Joins many values with the one of `held`, and keeps only the last result.
    pub fn join_all(&mut self, meter: &mut Meter<'_>, held: Id, others: &[Id]) -> Option<Id>
    where
        T::Plain: Lattice,
    {
        let others = others.iter().map_while(|&id| meter.proceed().map(|()| self.value(id)));
        let joined = Lattice::join_all(self.value(held), others);
        meter.proceed()?;
        self.id(meter, joined)
    }

    /// The `min` aggregate.
    pub fn min(&self, terms: &[Id]) -> Option<[Id; 1]>
    where
        T: Ranked,
    {
        terms.iter().min_by(|&&a, &&b| self.order(a, b)).map(|&id| [id])
    }

    /// The `max` aggregate.
    pub fn max(&self, terms: &[Id]) -> Option<[Id; 1]>
    where
        T: Ranked,
    {
        terms.iter().max_by(|&&a, &&b| self.order(a, b)).map(|&id| [id])
    }

    /// The `collect` aggregate.
    pub fn sorted(&self, terms: &[Id]) -> Vec<T::Plain>
    where
        T: Ranked,
    {
        let mut values: Vec<_> = terms.iter().map(|&id| self.value(id)).collect();
        values.sort_unstable_by(T::rank);
        values
    }

    /// The `sum` aggregate. The first two ids are the halves of a total to start from.
    pub fn sum(&mut self, meter: &mut Meter<'_>, site: Site, terms: &[Id]) -> Option<[Id; 1]>
    where
        T::Plain: Integer,
    {
        let ([low, high], terms) = terms.split_first_chunk()?;
        let start = u64::from(high.bits()) << 32 | u64::from(low.bits());
        let total =
            meter.check(site, Integer::sum(start, terms.iter().map(|&id| self.value(id))))?;
        self.computed(meter, site, total)
    }

    /// The `sum` of floats. They are added in order, so that rounding is the same however they came.
    pub fn sorted_sum(&mut self, meter: &mut Meter<'_>, site: Site, terms: &[Id]) -> Option<[Id; 1]>
    where
        T: Ranked<Plain: std::iter::Sum>,
    {
        self.computed(meter, site, self.sorted(terms).into_iter().sum())
    }

    /// Makes the values that kept relations have computed part of this view. That moves the ids of
    /// the query's own, so it is given the `arguments`, of which those with this `domain` are ours.
    pub fn read_kept(
        &mut self,
        computed: &Computed<T>,
        domain: DomainId,
        domains: &[DomainId],
        arguments: &mut [Id],
    ) {
        let Some(kept) = computed.snapshot() else { return };
        let own =
            Some(Box::new(Own { kept: Some(kept), values: self.shared.domain.interner.sibling() }));
        let old = std::mem::replace(self, Local { shared: self.shared, own });
        for (id, _) in arguments.iter_mut().zip(domains).filter(|(_, other)| **other == domain) {
            *id = self.argument(old.value(*id));
        }
    }

    /// Leaves the values that this view has computed with the database, under the same ids.
    pub fn leave(&mut self, computed: &Computed<T>) {
        if let Some(Own { kept, values }) = self.own.take().map(|own| *own) {
            drop(kept);
            computed.add(values);
        }
    }
}

/// What a value costs to keep. The bytes that it hashes stand in for the heap memory it owns.
fn estimate_bytes<T>(key: &(impl Hash + ?Sized)) -> usize {
    struct Counter(usize);

    impl Hasher for Counter {
        fn write(&mut self, bytes: &[u8]) {
            self.0 += bytes.len();
        }

        fn finish(&self) -> u64 {
            self.0 as u64
        }
    }

    let mut counter = Counter(size_of::<Option<T>>() + 6 * size_of::<u64>());
    key.hash(&mut counter);
    counter.0
}
