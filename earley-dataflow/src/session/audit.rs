//! Finds the columns whose `Hash` differs between processes.
//!
//! A hash chooses the worker on which equal keys meet, and nothing binds a user's to be the same
//! elsewhere. So each process shows each new value once to the next, which hashes it too.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::team::Team;
use crate::cluster::{Audit, Message};
use crate::error::DataflowError;
use crate::value::{Fault, Pool, PoolId, Sample, attempt};

/// The values of a pool in one message. More would take fewer turns, and hold up signs of life.
const SAMPLES: usize = 1 << 12;

pub(super) type Pools = BTreeMap<PoolId, Arc<Pool>>;

/// Gathers each pool whose hashes differ, and names them. Every process passes the same pools, and
/// finds the same, or the same fault.
pub(super) fn audit(
    team: &mut Team,
    pools: &Pools,
) -> Result<Result<BTreeSet<PoolId>, Fault>, DataflowError> {
    let mut gathered = BTreeSet::new();
    let mut unlike = Ok(Vec::new());
    let mut is_due = !pools.is_empty();
    while is_due {
        let samples: Vec<_> = pools.values().flat_map(|pool| pool.samples(SAMPLES)).collect();
        is_due = !samples.is_empty();
        let turn = |samples| {
            Message::Audit(Audit { samples: is_due.then_some(samples), unlike: unlike.clone() })
        };
        let replies = team.confer_in_ring(&turn(samples), &turn(Vec::new()))?;
        let mut findings = vec![unlike];
        let mut shown = Vec::new();
        for (other, reply) in replies {
            let Message::Audit(reply) = reply else { return Err(DataflowError::Mismatch(other)) };
            is_due |= reply.samples.is_some();
            shown.extend(reply.samples.into_iter().flatten());
            findings.push(reply.unlike);
        }
        if let Some(fault) = findings.iter().filter_map(|found| found.as_ref().err()).min() {
            return Ok(Err(fault.clone()));
        }
        gathered.extend(findings.into_iter().flatten().flatten());
        gathered.iter().filter_map(|id| pools.get(id)).for_each(|pool| pool.gather());
        unlike = attempt(|| compare(pools, &shown));
    }
    Ok(Ok(gathered))
}

/// The pools of the samples that have another hash here.
fn compare(pools: &Pools, samples: &[Sample]) -> Result<Vec<PoolId>, Fault> {
    let mut unlike = Vec::new();
    for sample in samples {
        if let Some(pool) = pools.get(&sample.pool)
            && !unlike.contains(&sample.pool)
            && !pool.hashes_alike(sample)?
        {
            unlike.push(sample.pool);
        }
    }
    Ok(unlike)
}
