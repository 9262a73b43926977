//! The facts: tenants that share no node, but the same few roles and times.

use std::collections::{BTreeSet, HashMap};

use super::rules::{FLAG, GRANT, INPUTS, LINK, PAIRED, PARENT, UNTIL};
use crate::rng::Rng;

pub(super) type Row = Vec<u32>;
/// The known columns of a lookup.
pub(super) type Key = Vec<Option<u32>>;

/// Those of one tenant.
pub(super) const NODES: usize = 24;
pub(super) const ROLES: usize = 3;
pub(super) const TIMES: usize = 8;
/// A pair `(a, b)` is given as the number `a * PAIR + b`.
pub const PAIR: i64 = 1 << 24;

/// The rows of every input.
pub struct Tenants {
    rows: [BTreeSet<Row>; INPUTS.len()],
    /// Every input's rows, under every choice of columns.
    index: HashMap<(usize, Key), Vec<Row>>,
}

impl Tenants {
    /// A tenant has the same rows however many others there are.
    #[must_use]
    pub fn new(tenants: usize) -> Self {
        let mut rows: [BTreeSet<Row>; INPUTS.len()] = Default::default();
        for tenant in 0..tenants {
            let mut rng = Rng::new(tenant as u64);
            let node = |local: usize| (tenant * NODES + local) as u32;
            for own in 0..NODES {
                let mut below = |end| rng.below(end);
                rows[PARENT].extend((own > 0).then(|| vec![node(own), node(own / 3)]));
                rows[LINK].insert(vec![node(below(NODES)), node(below(NODES))]);
                for input in [GRANT, PAIRED] {
                    rows[input].insert(vec![node(own), below(ROLES) as u32, node(below(NODES))]);
                }
                rows[UNTIL].insert(vec![node(own), below(TIMES) as u32]);
                rows[FLAG].extend((below(5) == 0).then(|| vec![node(own)]));
            }
        }
        let mut index: HashMap<_, Vec<Row>> = HashMap::new();
        for (input, rows) in rows.iter().enumerate() {
            for row in rows {
                for known in 0..1 << row.len() {
                    let key = (0..row.len()).map(|at| (known >> at & 1 == 1).then_some(row[at]));
                    index.entry((input, key.collect())).or_default().push(row.clone());
                }
            }
        }
        Tenants { rows, index }
    }

    /// Each input's name and rows.
    pub fn inputs(&self) -> impl Iterator<Item = (String, BTreeSet<Vec<i64>>)> {
        self.rows.iter().enumerate().map(|(input, rows)| {
            let stored = rows.iter().map(|row| {
                let row = Vec::from_iter(row.iter().copied().map(i64::from));
                if input == PAIRED { vec![row[0] * PAIR + row[1], row[2]] } else { row }
            });
            (format!("r{input}"), stored.collect())
        })
    }

    pub(super) fn lookup(&self, input: usize, key: Key) -> &[Row] {
        self.index.get(&(input, key)).map_or(&[], Vec::as_slice)
    }
}
