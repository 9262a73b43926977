//! One column of a row.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock};

use earley_program::Id;
use earley_runtime::generated::View;
use earley_runtime::watched;
use serde::{Deserialize, Serialize};

use super::kind::{Boxed, typed};
use super::lock;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cell {
    /// An integer that is its own id.
    Number(u32),
    /// Any other value, after its hash. So only values of one hash have an order that varies by run.
    Value(u32, ByAddress),
}

#[derive(Clone)]
pub(crate) struct ByAddress(pub(super) Arc<Pooled>);

pub(crate) struct Pooled {
    /// Under a lock, since a column need not be `Sync`.
    pub(super) value: Mutex<Boxed>,
    /// Present in a cluster.
    pub(super) parcel: Option<Box<Parcel>>,
}

/// A value as it goes to another process.
pub(super) struct Parcel {
    pub(super) label: Arc<Label>,
    pub(super) bytes: Vec<u8>,
}

/// What the values of one pool share.
pub(super) struct Label {
    pub(super) pool: PoolId,
    /// Set once two processes have given a value two hashes. Its bytes cannot stand in for the hash,
    /// as equal values may have different ones. So all values then count as one in choosing a worker.
    pub(super) gathered: OnceLock<()>,
}

/// Names a pool in every process.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct PoolId {
    pub(crate) source: u64,
    pub(crate) domain: u32,
}

impl ByAddress {
    /// What chooses the worker for this value, which has this hash.
    #[inline]
    pub(super) fn route(&self, hash: u32) -> u32 {
        match &self.0.parcel {
            Some(parcel) if parcel.label.gathered.get().is_some() => 0,
            _ => hash,
        }
    }
}

impl Cell {
    #[inline]
    pub(crate) fn number(&self) -> Option<u32> {
        if let Cell::Number(number) = *self { Some(number) } else { None }
    }

    /// The same in every process.
    #[inline]
    pub(super) fn route(&self) -> u32 {
        match self {
            Cell::Number(number) => *number,
            Cell::Value(hash, value) => value.route(*hash),
        }
    }

    /// Its bytes, if it is a value in a cluster.
    pub(crate) fn bytes(&self) -> Option<&[u8]> {
        let Cell::Value(_, ByAddress(pooled)) = self else { return None };
        Some(&pooled.parcel.as_ref()?.bytes)
    }

    /// A hash that holds in this process.
    #[inline]
    pub(super) fn digest(&self) -> u32 {
        let (Cell::Number(digest) | Cell::Value(digest, _)) = *self;
        digest
    }

    /// Its id in a view of its domain.
    #[inline]
    pub(crate) fn id(&self, view: &mut dyn View) -> Id {
        match self {
            Cell::Number(number) => watched::id(*number),
            Cell::Value(_, ByAddress(pooled)) => {
                view.id(&**lock(&pooled.value)).expect("a domain has one type")
            }
        }
    }

    /// Its value. `direct` makes one from a number.
    pub(super) fn value<T: Clone + 'static>(&self, direct: Option<fn(u32) -> T>) -> T {
        match self {
            Cell::Number(number) => direct.expect("only integers are their own ids")(*number),
            Cell::Value(_, ByAddress(pooled)) => typed::<T>(&**lock(&pooled.value)).clone(),
        }
    }
}

impl PartialEq for ByAddress {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for ByAddress {}

impl PartialOrd for ByAddress {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for ByAddress {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        Arc::as_ptr(&self.0).cmp(&Arc::as_ptr(&other.0))
    }
}

impl fmt::Debug for ByAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Arc::as_ptr(&self.0).fmt(f)
    }
}
