//! A stand-in for a network of one-way roads.

use super::Random;
use crate::graph::Edge;

/// A long road with gaps and short cuts. Its junctions are numbered in no order, so that searches
/// from neighbouring numbers seldom meet.
pub(super) fn seeded(junctions: u32) -> Vec<Edge> {
    let mut random = Random::new(10);
    let order = random.shuffled(junctions);
    let mut roads = Vec::new();
    for stretch in order.windows(4) {
        if random.below(16) > 0 {
            roads.push((stretch[0], stretch[1]));
        }
        if random.below(3) == 0 {
            roads.push((stretch[0], stretch[2 + random.below(2) as usize]));
        }
    }
    roads
}
