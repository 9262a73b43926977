//! One figure for how far we are from hand-written code: a geometric mean over the rows where that
//! has been furthest ahead.

use std::fmt;

use crate::contender::Side;
use crate::runner::Outcome;
use crate::workloads::Workload;

/// Each with the side that it is held against. The ontology has no code by hand, but Ascent's answers
/// are grouped by hand.
const ROWS: [(Workload, Side); 15] = [
    (Workload::GroupsDeep, Side::Hand),
    (Workload::GroupsShallow, Side::Hand),
    (Workload::OntologyLater, Side::Peer),
    (Workload::PointsToInsert, Side::Hand),
    (Workload::Equivalence, Side::Hand),
    (Workload::ClosureChain, Side::Hand),
    (Workload::Triangles, Side::Hand),
    (Workload::PermissionsWarm, Side::Hand),
    (Workload::YesNo, Side::Hand),
    (Workload::InPlace, Side::Hand),
    (Workload::ClosureSizes, Side::Hand),
    (Workload::ClosureRoads, Side::Hand),
    (Workload::SameGeneration, Side::Hand),
    (Workload::PointsTo, Side::Hand),
    (Workload::Load, Side::Hand),
];

/// It shows nothing unless one of the rows has run on both sides.
pub struct Gap<'a>(pub &'a [Outcome]);

impl fmt::Display for Gap<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ratios = Vec::from_iter(ROWS.iter().filter_map(|&(workload, side)| {
            let outcome = self.0.iter().find(|outcome| outcome.workload == workload)?;
            Some((workload, ratio(outcome, side)?))
        }));
        if ratios.is_empty() {
            return Ok(());
        }
        let logarithms: f64 = ratios.iter().map(|(_, ratio)| ratio.ln()).sum();
        let mean = (logarithms / ratios.len() as f64).exp();
        let each = Vec::from_iter(ratios.iter().map(|(name, ratio)| format!("{name} {ratio:.1}")));
        writeln!(
            f,
            "Our time over the best by hand, as the geometric mean of {} of {} rows: {mean:.2} ({}).",
            ratios.len(),
            ROWS.len(),
            each.join(", ")
        )
    }
}

/// The first of our ways, over the best of a side on as many threads.
fn ratio(outcome: &Outcome, side: Side) -> Option<f64> {
    let (ours, run) = outcome.on(Side::Ours).next()?;
    let rivals = outcome.on(side).filter(|(rival, _)| rival.threads() == ours.threads());
    Some(run.time.div_duration_f64(rivals.map(|(_, run)| run.time).min()?))
}
