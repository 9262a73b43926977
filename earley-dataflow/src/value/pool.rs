//! Keeps one copy of each value, so that cells compare by address and a column needs no `Ord`.
//!
//! A user's code never runs under the pool's lock, not even `Drop`, since it may come back here.

use std::any::Any;
use std::sync::{Arc, Mutex, OnceLock, Weak};

use earley_program::Id;
use earley_runtime::watched;
use hashbrown::HashTable;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::cell::{ByAddress, Cell, Label, Parcel, PoolId, Pooled};
use super::fault::Fault;
use super::kind::{Kind, Trust};
use super::lock;

/// A pool is swept when it has doubled, and has gained this many values besides.
const SLACK: usize = 64;

/// The values of one domain of one database.
pub(crate) struct Pool {
    label: Arc<Label>,
    kind: Kind,
    contents: Mutex<Contents>,
}

/// A value after its hash.
type Entry = (u32, ByAddress);

#[derive(Default)]
struct Contents {
    values: HashTable<Entry>,
    /// How many were left by the last sweep.
    swept: usize,
    /// The last that was added, if the type's hash is checked.
    latest: Option<(u32, Weak<Pooled>)>,
    /// Those of this process whose hash no other process has yet compared with its own.
    unaudited: Vec<(u32, Weak<Pooled>)>,
}

/// Where a value comes from.
#[derive(Clone, Copy)]
enum Arrival<'a> {
    Own,
    /// From another process, as these bytes.
    Sent(&'a [u8]),
}

/// A value, and the hash that it has in the process which sends this.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub(crate) pool: PoolId,
    hash: u32,
    bytes: Vec<u8>,
}

/// A table reads both ends of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Pool {
    pub(crate) fn new(id: PoolId, kind: Kind) -> Self {
        let label = Arc::new(Label { pool: id, gathered: OnceLock::new() });
        Pool { label, kind, contents: Mutex::default() }
    }

    pub(crate) fn id(&self) -> PoolId {
        self.label.pool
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
            None => self.intern(value().expect("a watched column shows its values"), Arrival::Own),
        }
    }

    /// The cell for a value that another process has sent.
    pub(crate) fn receive(&self, bytes: &[u8]) -> Result<Cell, Fault> {
        self.intern(&*self.kind.decode(bytes)?, Arrival::Sent(bytes))
    }

    fn intern(&self, value: &dyn Any, arrival: Arrival<'_>) -> Result<Cell, Fault> {
        let hash = (self.kind.hash)(value);
        let mut unequal = Vec::new();
        let mut new = None;
        // Another thread may add an equal value whenever the lock is let go.
        loop {
            let mut contents = lock(&self.contents);
            let candidates = contents.with_hash(hash, &unequal);
            if let Some(new) = new.take_if(|_| candidates.is_empty()) {
                let unused = contents.sweep();
                self.add(&mut contents, hash, &new, arrival);
                drop(contents);
                drop(unused);
                return Ok(Cell::Value(hash, new));
            }
            drop(contents);
            for candidate in candidates {
                if (self.kind.equal)(value, &**lock(&candidate.0.value)) {
                    return Ok(Cell::Value(hash, candidate));
                }
                unequal.push(candidate);
            }
            unequal.sort_unstable();
            if new.is_none() {
                new = Some(self.copy(value, arrival)?);
            }
        }
    }

    /// The pool's own copy of a value that it seems to lack.
    fn copy(&self, value: &dyn Any, arrival: Arrival<'_>) -> Result<ByAddress, Fault> {
        if self.kind.trust == Trust::Checked {
            // Under a hash that drifts, the pool would miss a value that it has.
            let latest = lock(&self.contents).latest.clone();
            if let Some((hash, latest)) = latest
                && let Some(latest) = latest.upgrade()
            {
                self.kind.confirm(&**lock(&latest.value), hash)?;
            }
        }
        let copy = self.kind.copy(value)?;
        let bytes = match arrival {
            Arrival::Own => self.kind.encode(value)?,
            Arrival::Sent(bytes) => Some(bytes.to_vec()),
        };
        let parcel = bytes.map(|bytes| Box::new(Parcel { label: self.label.clone(), bytes }));
        Ok(ByAddress(Arc::new(Pooled { value: Mutex::new(copy), parcel })))
    }

    fn add(&self, contents: &mut Contents, hash: u32, new: &ByAddress, arrival: Arrival<'_>) {
        contents.values.insert_unique(spread(hash), (hash, new.clone()), |old| spread(old.0));
        if self.kind.trust == Trust::Checked {
            contents.latest = Some((hash, Arc::downgrade(&new.0)));
        }
        if matches!(arrival, Arrival::Own) && new.0.parcel.is_some() && self.is_audited() {
            contents.unaudited.push((hash, Arc::downgrade(&new.0)));
        }
    }

    /// Whether its hashes choose workers, though they may differ between processes.
    pub(crate) fn is_audited(&self) -> bool {
        self.kind.trust == Trust::Checked && self.label.gathered.get().is_none()
    }

    /// Takes up to `most` of the values that no other process has seen the hash of.
    pub(crate) fn samples(&self, most: usize) -> Vec<Sample> {
        let next = || lock(&self.contents).unaudited.pop();
        let sample = |(hash, pooled): (u32, Weak<Pooled>)| {
            let bytes = pooled.upgrade()?.parcel.as_ref()?.bytes.clone();
            Some(Sample { pool: self.id(), hash, bytes })
        };
        let samples = std::iter::from_fn(next).filter_map(sample).take(most).collect();
        let unaudited = &mut lock(&self.contents).unaudited;
        unaudited.shrink_to(2 * unaudited.len());
        samples
    }

    /// Whether this process gives another's value the same hash.
    pub(crate) fn hashes_alike(&self, sample: &Sample) -> Result<bool, Fault> {
        Ok((self.kind.hash)(&*self.kind.decode(&sample.bytes)?) == sample.hash)
    }

    /// From now on its hashes choose no worker. Rows that they have placed must be placed again.
    pub(crate) fn gather(&self) {
        _ = self.label.gathered.set(());
        lock(&self.contents).unaudited = Vec::new();
    }
}

impl Contents {
    /// The values that have a hash, but for those in a sorted list.
    fn with_hash(&self, hash: u32, except: &[ByAddress]) -> SmallVec<[ByAddress; 1]> {
        let fits = |(other, value): &&Entry| *other == hash && except.binary_search(value).is_err();
        self.values.iter_hash(spread(hash)).filter(fits).map(|(_, value)| value.clone()).collect()
    }

    /// Takes out the values that only the pool holds, if it is time to.
    fn sweep(&mut self) -> Vec<Entry> {
        if self.values.len() <= 2 * self.swept + SLACK {
            return Vec::new();
        }
        self.unaudited.retain(|(_, pooled)| pooled.strong_count() > 1);
        let unused =
            self.values.extract_if(|(_, value)| Arc::strong_count(&value.0) == 1).collect();
        self.swept = self.values.len();
        self.values.shrink_to(2 * self.swept + SLACK, |(hash, _)| spread(*hash));
        unused
    }
}
