//! Where a dataflow runs.

use std::marker::PhantomData;
use std::time::Duration;

use crate::cluster::Membership;

const PATIENCE: Duration = Duration::from_secs(20);

/// Marks workers that are all threads of this process.
#[derive(Clone, Copy, Debug)]
pub enum Threads {}

/// Marks workers in several processes, whose columns need serde's traits.
#[derive(Clone, Copy, Debug)]
pub enum Cluster {}

/// The workers of a [`Dataflow`](super::Dataflow). The default is one thread.
#[derive(Clone, Debug)]
#[must_use = "workers start when they are passed to `Dataflow::new`"]
pub struct Workers<P = Threads> {
    pub(super) threads: usize,
    pub(super) cluster: Option<Membership>,
    place: PhantomData<P>,
}

impl Workers {
    /// So many threads of this process.
    pub fn threads(threads: usize) -> Self {
        Workers { threads, cluster: None, place: PhantomData }
    }

    /// As many threads in each of several processes. All are given the same `addresses`, such as
    /// `"10.0.0.1:2101"`, and this one listens only on the one whose position is `process`.
    ///
    /// The traffic is neither encrypted nor authenticated.
    pub fn cluster(
        self,
        addresses: impl IntoIterator<Item: ToString>,
        process: usize,
    ) -> Workers<Cluster> {
        let addresses = addresses.into_iter().map(|address| address.to_string()).collect();
        let cluster = Some(Membership { addresses, process, patience: PATIENCE });
        Workers { threads: self.threads, cluster, place: PhantomData }
    }
}

impl Workers<Cluster> {
    /// How long another process may take to start, and later stay silent. The default is 20 seconds.
    /// A process that is busy is not silent.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.cluster.iter_mut().for_each(|cluster| cluster.patience = timeout);
        self
    }
}

impl Default for Workers {
    fn default() -> Self {
        Workers::threads(1)
    }
}
