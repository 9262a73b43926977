//! Changes that happen all together or not at all.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::base::InputId;
use crate::kept::{Facts, Savepoint};
use crate::store::{Edit, Rows};
use crate::value::Holders;

/// Every database has this. It is a trait, so that it cannot clash with the name of a query.
pub trait Transaction {
    /// Runs `work`, whose queries see its changes. If it returns `Err` or panics, every change that it
    /// made to an input is undone. Changes to the struct's fields stay, and so does a database that it
    /// put in this one's place.
    ///
    /// A watch sees all of a transaction or none. Transactions nest, and cost what they change.
    ///
    /// # Errors
    ///
    /// That of `work`.
    fn transaction<T, E>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        let mut savepoint: Option<Savepoint> = None;
        self.__open(&mut |facts, _| savepoint = Some(facts.begin()));
        let outcome = catch_unwind(AssertUnwindSafe(|| work(self)));
        let has_failed = !matches!(outcome, Ok(Ok(_)));
        self.__open(&mut |facts, holders| {
            let Some(savepoint) = &savepoint else { return };
            if has_failed {
                facts.roll_back(savepoint, holders, tell);
            }
            facts.end(savepoint, holders);
        });
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }

    #[doc(hidden)]
    fn __open(&mut self, work: &mut dyn FnMut(&mut Facts, Holders<'_, '_>));
}

#[cfg(feature = "dataflow")]
fn tell(facts: &mut Facts, input: InputId, edit: Edit, rows: &Rows, holders: Holders<'_, '_>) {
    use crate::store::listeners::News;

    if facts.is_watched() {
        let news = if edit == Edit::Insert { News::Inserted } else { News::Removed };
        let columns = &facts.input(input).columns;
        let value = |column: usize, id| holders[columns[column].domain.0].as_any(id);
        super::tell::tell(facts, input, news, rows.as_slice(), &value);
    }
}

#[cfg(not(feature = "dataflow"))]
fn tell(_: &mut Facts, _: InputId, _: Edit, _: &Rows, _: Holders<'_, '_>) {}
