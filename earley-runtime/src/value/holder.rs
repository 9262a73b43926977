//! A domain that is open for changes, for code that does not know its type.

use std::ops::Range;
use std::sync::Arc;

use super::access::DomainMut;
use super::computed::Computed;
use crate::base::Id;

/// Every domain of a database, by number.
pub type Holders<'a, 'h> = &'a mut [&'h mut dyn Holder];

/// One of them. Each id must be that of an interned value.
pub trait Holder {
    /// Takes in the values that kept relations have computed, with one use each. Returns their slots.
    fn take_in(&mut self) -> Range<usize>;

    /// Counts one more use.
    fn retain(&mut self, id: Id);

    /// Counts one less.
    fn release(&mut self, id: Id);

    /// Shows a value to a watch, if there can be one.
    #[cfg(feature = "dataflow")]
    fn as_any(&self, id: Id) -> Option<&dyn std::any::Any>;
}

/// The one kind of holder.
pub struct Held<'a, T> {
    values: DomainMut<'a, T>,
    computed: Option<&'a mut Computed<T>>,
    /// The way to show its values.
    #[cfg(feature = "dataflow")]
    pub as_any: Option<super::any::AsAny<T>>,
}

impl<'a, T> Held<'a, T> {
    /// `computed` is present if kept relations compute values in the domain.
    pub fn new(values: DomainMut<'a, T>, computed: Option<&'a mut Computed<T>>) -> Self {
        Held {
            values,
            computed,
            #[cfg(feature = "dataflow")]
            as_any: None,
        }
    }
}

impl<T: Clone> Holder for Held<'_, T> {
    fn take_in(&mut self) -> Range<usize> {
        let Some(computed) = self.computed.as_mut().and_then(|computed| computed.take()) else {
            return 0..0;
        };
        let first = self.values.read().end();
        self.values.append(Arc::unwrap_or_clone(computed));
        first..self.values.read().end()
    }

    fn retain(&mut self, id: Id) {
        self.values.retain(id);
    }

    fn release(&mut self, id: Id) {
        self.values.release(id);
    }

    #[cfg(feature = "dataflow")]
    fn as_any(&self, id: Id) -> Option<&dyn std::any::Any> {
        Some(self.as_any?(self.values.read().get(id.slot())))
    }
}
