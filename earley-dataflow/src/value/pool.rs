//! Keeps one copy of each value, so that cells compare by address and a column needs no `Ord`.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, Mutex};

use earley_runtime::generated::{Id, View};
use earley_runtime::watched;
use hashbrown::HashTable;
use serde::{Deserialize, Serialize};

use super::fault::Fault;
use super::kind::{Boxed, Kind, typed};
use super::lock;

/// A pool is swept when it has doubled, and has gained this many values besides.
const SLACK: usize = 64;

/// One column of a row.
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
    value: Mutex<Boxed>,
    /// Present in a cluster.
    pub(super) encoded: Option<Box<(PoolId, Vec<u8>)>>,
}

/// Names a pool in every process.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct PoolId {
    pub(crate) source: u64,
    pub(crate) domain: u32,
}

/// The values of one domain of one database.
pub(crate) struct Pool {
    pub(super) id: PoolId,
    pub(super) kind: Kind,
    contents: Mutex<Contents>,
}

#[derive(Default)]
struct Contents {
    values: HashTable<(u32, Arc<Pooled>)>,
    /// How many were left by the last sweep.
    swept: usize,
}

/// A table reads both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Pool {
    pub(crate) fn new(id: PoolId, kind: Kind) -> Self {
        Pool { id, kind, contents: Mutex::default() }
    }

    /// The cell for an id, whose value is asked for unless it is a number.
    #[inline]
    pub(crate) fn cell<'v>(
        &self,
        id: Id,
        value: impl FnOnce() -> Option<&'v dyn Any>,
    ) -> Result<Cell, Fault> {
        match watched::number(id) {
            Some(number) => Ok(Cell::Number(number)),
            None => self.intern(value().expect("a watched column shows its values")),
        }
    }

    pub(super) fn intern(&self, value: &dyn Any) -> Result<Cell, Fault> {
        let (hash, mut contents) = ((self.kind.hash)(value) as u32, lock(&self.contents));
        let is_same = |(other, pooled): &(u32, Arc<Pooled>)| {
            *other == hash && (self.kind.equal)(value, &**lock(&pooled.value))
        };
        if let Some((_, pooled)) = contents.values.find(spread(hash), is_same) {
            return Ok(Cell::Value(hash, ByAddress(pooled.clone())));
        }
        let bytes = self.kind.codec.map(|codec| (codec.encode)(value)).transpose();
        let bytes = bytes.map_err(|error| Fault::Encoding(error.to_string()))?;
        let pooled = Arc::new(Pooled {
            value: Mutex::new((self.kind.clone)(value)),
            encoded: bytes.map(|bytes| Box::new((self.id, bytes))),
        });
        if contents.values.len() > 2 * contents.swept + SLACK {
            contents.sweep();
        }
        contents.values.insert_unique(spread(hash), (hash, pooled.clone()), |old| spread(old.0));
        Ok(Cell::Value(hash, ByAddress(pooled)))
    }
}

impl Contents {
    /// Drops the values that only the pool holds.
    fn sweep(&mut self) {
        self.values.retain(|(_, pooled)| Arc::strong_count(pooled) > 1);
        self.swept = self.values.len();
        self.values.shrink_to(2 * self.swept + SLACK, |(hash, _)| spread(*hash));
    }
}

impl Cell {
    #[inline]
    pub(crate) fn number(&self) -> Option<u32> {
        if let Cell::Number(number) = *self { Some(number) } else { None }
    }

    /// The same in every process.
    #[inline]
    pub(crate) fn digest(&self) -> u32 {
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
