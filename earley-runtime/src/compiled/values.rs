//! What generated code does for the runtime, which sees only ids.

use std::cmp::Ordering;

use crate::base::{DomainId, Id, Meter, OperationId};
use crate::store::Store;

/// What only generated code can do, because only it knows the types behind the ids.
pub trait Values {
    /// The rows of the database.
    fn store(&self) -> &Store;

    /// The same together with the values, for a caller that reads rows while it computes.
    fn open(&mut self) -> (&Store, &mut dyn Values);

    /// Compares two values of a domain that the program orders.
    fn order(&self, domain: DomainId, a: Id, b: Id) -> Ordering;

    /// Joins two values of a `join` column. `None` if the query has failed.
    fn join(&mut self, domain: DomainId, meter: &mut Meter<'_>, a: Id, b: Id) -> Option<Id>;

    /// The same with many values at once.
    fn join_all(
        &mut self,
        domain: DomainId,
        meter: &mut Meter<'_>,
        held: Id,
        others: &[Id],
    ) -> Option<Id> {
        others.iter().try_fold(held, |held, &other| self.join(domain, meter, held, other))
    }

    /// Runs an operation, and pushes what it gives. `None` means that it does not hold.
    fn operate(
        &mut self,
        operation: OperationId,
        meter: &mut Meter<'_>,
        inputs: &[Id],
        outputs: &mut Vec<Id>,
    ) -> Option<()>;

    /// Lets `derive` work on a fresh view of the database, and keeps the values that it computes.
    fn keep(&self, derive: &mut dyn FnMut(&mut dyn Values));

    /// Makes the values that have been kept part of this view, and corrects the ids of the query's
    /// `arguments`, which have these `domains`.
    fn read_kept(&mut self, domains: &[DomainId], arguments: &mut [Id]);

    /// Present if the query may use rayon's threads.
    #[cfg(feature = "rayon")]
    fn team(&self) -> Option<Team<'_>> {
        None
    }
}

/// A query's values, as the threads that share its work read them.
#[cfg(feature = "rayon")]
pub(crate) type Team<'a> = &'a (dyn Values + Sync);

/// A compiled query whose columns are all `Debug`. Only `datalog!` implements it.
#[diagnostic::on_unimplemented(message = "`why` and `trace` need columns that implement `Debug`")]
pub trait Describe {
    #[doc(hidden)]
    fn describe(&self, domain: DomainId, id: Id) -> String;
}

/// Compares two values of a domain. Integers that are their own ids need no call.
#[inline]
pub(crate) fn order(values: &dyn Values, domain: DomainId, a: Id, b: Id) -> Ordering {
    if a.is_direct() && b.is_direct() { a.cmp(&b) } else { values.order(domain, a, b) }
}
