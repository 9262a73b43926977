//! Shows a watch the values behind ids, as `dyn Any`, which only `'static` types can be.

#[cfg(feature = "dataflow")]
pub use watched::{AsAny, View, Witness, as_any};

/// Nothing, since there are no watches.
#[cfg(not(feature = "dataflow"))]
pub struct Witness<T>(std::marker::PhantomData<fn() -> T>);

#[cfg(not(feature = "dataflow"))]
impl<T> Default for Witness<T> {
    fn default() -> Self {
        Witness(std::marker::PhantomData)
    }
}

#[cfg(feature = "dataflow")]
mod watched {
    use std::any::Any;
    use std::borrow::Cow;
    use std::sync::OnceLock;

    use crate::base::Id;
    use crate::value::{Local, Stored};

    /// Shows a value that a domain holds. It proves that `T` is `'static`, to code that does not know it.
    pub type AsAny<T> = fn(&T) -> &dyn Any;

    /// That proof.
    #[must_use]
    pub fn as_any<T: Stored + 'static>() -> Option<AsAny<T>> {
        Some(|value| T::plain(value))
    }

    /// Where a watch leaves that proof for a generic column, whose changes must work without it.
    pub struct Witness<T>(OnceLock<Option<AsAny<T>>>);

    impl<T> Default for Witness<T> {
        fn default() -> Self {
            Witness(OnceLock::new())
        }
    }

    impl<T> Witness<T> {
        /// Leaves the proof.
        pub fn vouch(&self)
        where
            T: Stored + 'static,
        {
            self.0.get_or_init(as_any);
        }

        /// The proof, if the database has been watched.
        pub fn get(&self) -> Option<AsAny<T>> {
            *self.0.get()?
        }
    }

    /// A query's view of one domain, whatever its type.
    pub trait View {
        /// The id of a value of that type.
        fn id(&mut self, value: &dyn Any) -> Option<Id>;

        /// The value of an id, unless the id is the value.
        fn as_any(&self, id: Id) -> Option<&dyn Any>;
    }

    impl<T: Stored + 'static> View for Local<'_, T> {
        fn id(&mut self, value: &dyn Any) -> Option<Id> {
            Some(self.argument(value.downcast_ref::<T::Plain>()?.clone()))
        }

        fn as_any(&self, id: Id) -> Option<&dyn Any> {
            if let Cow::Borrowed(value) = self.get(id) { Some(value) } else { None }
        }
    }
}
