//! What generated code does for the runtime, which sees only ids.

use std::cmp::Ordering;

use crate::base::{DomainId, Id, Meter, OperationId};
use crate::store::Store;

/// What only generated code can do, because only it knows the types behind the ids.
pub trait Values {
    /// The rows of the database.
    fn store(&self) -> &Store;

    /// Compares two values of a `min` or `max` column.
    fn order(&self, domain: DomainId, a: Id, b: Id) -> Ordering;

    /// Runs an operation, and pushes what it gives. `None` means that it does not hold.
    fn operate(
        &mut self,
        operation: OperationId,
        meter: &mut Meter<'_>,
        inputs: &[Id],
        outputs: &mut Vec<Id>,
    ) -> Option<()>;
}

/// A compiled query whose columns are all `Debug`. Only `datalog!` implements it.
#[diagnostic::on_unimplemented(message = "`why` and `trace` need columns that implement `Debug`")]
pub trait Describe {
    #[doc(hidden)]
    fn describe(&self, domain: DomainId, id: Id) -> String;
}
