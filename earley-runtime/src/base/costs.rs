//! Where a query's steps and memory went.

use std::collections::BTreeMap;

use earley_program::{OriginId, RelationId, Way};

#[derive(Default)]
pub(crate) struct Costs {
    /// `None` stands for work that belongs to no rule, such as copying an input.
    pub(crate) steps: BTreeMap<(Option<OriginId>, Way), u64>,
    /// The most that each relation held.
    pub(crate) bytes: BTreeMap<(RelationId, Way), usize>,
}

impl Costs {
    pub(crate) fn charge(&mut self, way: Way, rule: Option<OriginId>, steps: u64) {
        *self.steps.entry((rule, way)).or_default() += steps;
    }

    /// Notes all that one way holds now. A relation may come more than once.
    pub(crate) fn measure(&mut self, way: Way, held: impl Iterator<Item = (RelationId, usize)>) {
        let mut sums = BTreeMap::<_, usize>::new();
        held.for_each(|(relation, bytes)| *sums.entry(relation).or_default() += bytes);
        for (relation, bytes) in sums {
            let most = self.bytes.entry((relation, way)).or_default();
            *most = bytes.max(*most);
        }
    }
}
