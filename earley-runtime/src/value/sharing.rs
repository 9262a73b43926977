//! A domain as a database holds it: its own, or shared with its clones.
//!
//! A shared domain is held with its type erased, so that a database is `Send`, `Sync` and covariant
//! just when it would be without sharing. Only generated code knows that a type is concrete, so it
//! hands in the functions that take such a value or change it.

use std::marker::PhantomData;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::domain::Domain;
use super::integer::Probe;
use super::overlay::{Erased, Overlay};

/// The values of a set of joined columns.
#[derive(Clone)]
pub struct Shareable<T>(pub(super) Holding<T>);

#[derive(Clone)]
pub(super) enum Holding<T> {
    Own(Domain<T>),
    Shared(Shared<T>),
}

pub(super) struct Shared<T> {
    /// The erased types are unwind safe if `T` is, which [`Holding::Own`] asks anyway.
    pub(super) domain: AssertUnwindSafe<Arc<Erased>>,
    pub(super) overlay: AssertUnwindSafe<Overlay>,
    /// A copy of the domain until its first value, which small integers never are. It is quicker to open.
    pub(super) blank: Option<Box<Domain<T>>>,
    open: for<'a> fn(&'a Erased, PhantomData<&'a ()>) -> &'a Domain<T>,
    open_value: for<'a> fn(&'a Erased, PhantomData<&'a ()>) -> &'a T,
}

impl<T: Clone> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Shared {
            domain: AssertUnwindSafe(self.domain.0.clone()),
            overlay: AssertUnwindSafe(self.overlay.0.clone()),
            blank: self.blank.clone(),
            ..*self
        }
    }
}

impl<T> Shared<T> {
    #[inline]
    pub(super) fn domain(&self) -> &Domain<T> {
        self.blank.as_deref().unwrap_or_else(|| (self.open)(&*self.domain.0, PhantomData))
    }

    pub(super) fn value<'a>(&self, value: &'a Erased) -> &'a T {
        (self.open_value)(value, PhantomData)
    }
}

/// The proof that values of a type can be shared.
pub struct Sharing<T> {
    share: fn(Domain<T>) -> Shared<T>,
    pub(super) erase: fn(T) -> Arc<Erased>,
    /// It clones the domain if another database has it too.
    pub(super) open_mut: for<'a> fn(&'a mut Arc<Erased>, PhantomData<&'a ()>) -> &'a mut Domain<T>,
}

impl<T> Clone for Sharing<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Sharing<T> {}

const TYPED: &str = "it was erased from this type";

impl<T: Clone + Send + Sync + 'static> Probe<T> {
    /// That proof.
    pub const SHARING: Option<Sharing<T>> = Some(Sharing {
        share: |domain| Shared {
            blank: (domain.interner.end() == 0).then(|| Box::new(domain.clone())),
            domain: AssertUnwindSafe(Arc::new(domain)),
            overlay: AssertUnwindSafe(Overlay::default()),
            open: |domain, _| domain.downcast_ref().expect(TYPED),
            open_value: |value, _| value.downcast_ref().expect(TYPED),
        },
        erase: |value| Arc::new(value),
        open_mut: |domain, _| {
            if Arc::strong_count(domain) > 1 {
                *domain = Arc::new(domain.downcast_ref::<Domain<T>>().expect(TYPED).clone());
            }
            Arc::get_mut(domain).and_then(<Erased>::downcast_mut).expect(TYPED)
        },
    });
}

/// The answer of a [`Probe`] for every type that is not known to be `Send + Sync`.
pub trait NoSharing<T> {
    /// Each clone of a database clones its values.
    const SHARING: Option<Sharing<T>> = None;
}

impl<T> NoSharing<T> for Probe<T> {}

impl<T> Shareable<T> {
    /// Every change must come with the same `sharing`.
    pub fn new(domain: Domain<T>, sharing: Option<Sharing<T>>) -> Self {
        Shareable(match sharing {
            Some(sharing) => Holding::Shared((sharing.share)(domain)),
            None => Holding::Own(domain),
        })
    }
}
