//! What the macro emits for standing queries, beside the rules.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex};

use earley_program::DomainId;
use earley_runtime::generated::{Values, View};

use crate::value::{Boxed, guarded, lock, typed};

/// A query's view of the values, for code that does not know their types.
pub trait Views: Values {
    /// One domain of it.
    fn view(&mut self, domain: DomainId) -> &mut dyn View;

    /// The same, to read.
    fn seen(&self, domain: DomainId) -> &dyn View;
}

/// A database without facts, in which a worker runs the program's Rust code.
pub trait StandIn {
    /// Lends a fresh view, so that the values which it computes do not pile up.
    fn open(&self, work: &mut dyn FnMut(&mut dyn Views));
}

/// A database whose fields can go to workers. Their types are spelt only in this impl, since they
/// may name `Self`. The lifetime is there as in `CarriedField`.
pub trait Furnished<'any> {
    /// Takes the struct's fields as they are now.
    fn stand_ins(&self, blocks: Blocks) -> Arc<StandIns>;
}

/// What a query's blocks have to do with the struct's fields.
#[derive(Clone, Copy)]
pub enum Blocks {
    /// Some block names `self`.
    MayReadFields,
    /// None does.
    ReadNoField,
}

type Comparison = fn(&dyn Any, &dyn Any) -> bool;

/// Makes a stand-in on the thread that will use it, as a database need not be `Send`.
pub struct StandIns {
    fields: Mutex<Vec<Boxed>>,
    comparisons: Vec<Option<Comparison>>,
    new: fn(&[Boxed]) -> Box<dyn StandIn>,
}

impl StandIns {
    /// Takes a clone of each field, and the way to compare it.
    pub fn new<const FIELDS: usize>(
        fields: [Boxed; FIELDS],
        comparisons: [Option<Comparison>; FIELDS],
        blocks: Blocks,
        new: fn(&[Boxed]) -> Box<dyn StandIn>,
    ) -> Arc<Self> {
        let comparisons = match blocks {
            Blocks::MayReadFields => comparisons.into(),
            Blocks::ReadNoField => Vec::new(),
        };
        Arc::new(StandIns { fields: Mutex::new(fields.into()), comparisons, new })
    }

    pub(crate) fn make(&self) -> Box<dyn StandIn> {
        (self.new)(&lock(&self.fields))
    }

    /// Whether the two are known to give one query the same answers.
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        let are_equal = || {
            let (ours, theirs) = (lock(&self.fields), lock(&other.fields));
            let mut each = self.comparisons.iter().zip(ours.iter().zip(theirs.iter()));
            each.all(|(equal, (a, b))| equal.is_some_and(|equal| equal(&**a, &**b)))
        };
        std::ptr::eq(self, other) || guarded(are_equal) == Ok(true)
    }
}

/// Tells whether a field's type can be compared: an inherent constant wins over a trait's.
pub struct Equality<T>(PhantomData<T>);

impl<T: PartialEq + 'static> Equality<T> {
    /// Compares two values of it.
    pub const EQUAL: Option<Comparison> = Some(|a, b| typed::<T>(a) == typed::<T>(b));
}

/// The answer of an [`Equality`] for every type that is not known to have `PartialEq`.
pub trait NoEquality {
    /// Nothing compares it.
    const EQUAL: Option<Comparison> = None;
}

impl<T> NoEquality for Equality<T> {}
