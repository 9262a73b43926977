//! What the macro emits for standing queries, beside the rules.

use std::sync::{Arc, Mutex, PoisonError};

use earley_runtime::generated::{ConstantId, DomainId, RelationId, Rules, Values, View};

/// What the planner needs to know beyond the rules.
pub struct Annex {
    /// More relations, numbered after the program's own.
    pub turned: Rules,
    /// What they are for.
    pub turns: &'static [Turn],
    /// The relations that are marked `#[table]`.
    pub tabled: &'static [RelationId],
    /// The constants of the rules that are values.
    pub constants: &'static [(ConstantId, DomainId)],
}

/// A `min` or `max` recursion that can be searched from either end.
pub struct Turn {
    /// As it was written.
    pub relation: RelationId,
    /// Its rules suit a call that binds these columns.
    pub carried: &'static [usize],
    /// The same rows, for a call that binds the given columns of this.
    pub turned: RelationId,
}

/// A query's view of the values, for code that does not know their types.
pub trait Views: Values {
    /// One domain of it.
    fn view(&mut self, domain: DomainId) -> &mut dyn View;

    /// The same, to read.
    fn seen(&self, domain: DomainId) -> &dyn View;
}

/// A database without facts, in which a worker runs the program's Rust code.
pub trait Workshop {
    /// Lends a fresh view, so that the values which it computes do not pile up.
    fn open(&self, work: &mut dyn FnMut(&mut dyn Views));
}

/// Makes a workshop on the thread that will use it, as a database need not be `Send`.
pub type Workshops = Arc<dyn Fn() -> Box<dyn Workshop> + Send + Sync>;

/// Each workshop gets a clone of the struct's `fields`.
pub fn workshops<F: Clone + Send + 'static, W: Workshop + 'static>(
    fields: F,
    new: fn(F) -> W,
) -> Workshops {
    let fields = Mutex::new(fields);
    Arc::new(move || Box::new(new(fields.lock().unwrap_or_else(PoisonError::into_inner).clone())))
}
