//! What the crate `earley-dataflow` needs of the runtime, beyond what generated code does.

use std::sync::{Arc, Weak};
use std::thread::ThreadId;

use crate::api::Answers;
use crate::base::{DomainId, Id, InputId, Meter, OperationId, QueryError, RelationId};
use crate::compiled::{Plan, Program, Values};
use crate::store::Store;
pub use crate::store::listeners::{Listener, News, Reads, ValueOf};

/// A query's view of its database, and ids of which the first are its arguments.
pub fn unpack<T, Q>(answers: Answers<T, Q>) -> (Q, Vec<Id>) {
    let arguments = answers.0.evaluation.run.arguments.to_vec();
    (answers.0.query, arguments)
}

/// A query's program, and the relation in it that is the query.
#[must_use]
pub fn rules(plan: &Plan) -> (&Program, RelationId) {
    (&plan.program, plan.shape.goal.relation)
}

/// The number that an id is, unless it stands for an interned value.
#[inline]
#[must_use]
pub fn number(id: Id) -> Option<u32> {
    (id.is_direct() || id == Id::ABSENT).then_some(id.bits())
}

/// The inverse of [`number`].
#[inline]
#[must_use]
pub fn id(number: u32) -> Id {
    Id::from_bits(number)
}

/// Visits each row of a stored relation.
///
/// # Errors
///
/// The first that `visit` gives.
pub fn each_row<E>(
    store: &Store,
    input: InputId,
    mut visit: impl FnMut(&[Id]) -> Result<(), E>,
) -> Result<(), E> {
    store.iter(input).try_for_each(|row| visit(&row))
}

/// Tells `listener` of every change from now on, for as long as it lives.
pub fn listen(store: &Store, listener: Weak<dyn Listener>) {
    store.listeners.add(listener);
}

/// The thread that is in a transaction on this store.
#[must_use]
pub fn writer(store: &Store) -> Option<ThreadId> {
    store.listeners.writer()
}

/// Tells `reads` when an input of this store, or of a clone of it, is read.
pub fn note_reads(store: &Store, reads: &Reads) {
    _ = store.listeners.reads.set(reads.clone());
}

/// Those who listen.
pub fn listeners(store: &Store) -> Vec<Arc<dyn Listener>> {
    store.listeners.all()
}

/// Runs an operation under no limits, pushes what it gives, and returns whether it holds.
///
/// # Errors
///
/// If its arithmetic has no result.
pub fn operate(
    values: &mut dyn Values,
    operation: OperationId,
    inputs: &[Id],
    outputs: &mut Vec<Id>,
) -> Result<bool, QueryError> {
    let mut meter = Meter::unlimited();
    let holds = values.operate(operation, &mut meter, inputs, outputs).is_some();
    meter.outcome().map(|()| holds)
}

/// Joins two values of a `join` column.
///
/// # Errors
///
/// If the result cannot be held.
pub fn join(
    values: &mut dyn Values,
    domain: DomainId,
    a: Id,
    b: Id,
) -> Result<Option<Id>, QueryError> {
    let mut meter = Meter::unlimited();
    let joined = values.join(domain, &mut meter, a, b);
    meter.outcome().map(|()| joined)
}
