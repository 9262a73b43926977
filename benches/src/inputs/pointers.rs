//! The input of the points-to analysis.

use std::path::Path;

use anyhow::Result;

use super::{Pair, Random, files};

#[derive(Default)]
pub struct Pointers {
    pub assign: Vec<Pair>,
    pub dereference: Vec<Pair>,
}

impl Pointers {
    pub(super) fn read(folder: &Path) -> Result<Self> {
        Ok(Self {
            assign: files::edges(&folder.join("assign.facts"))?,
            dereference: files::edges(&folder.join("dereference.facts"))?,
        })
    }

    /// Facts stay within a function: in one large random graph, everything would alias everything.
    pub(super) fn seeded(functions: u32) -> Self {
        const VARIABLES: u32 = 50;
        const STATEMENTS: u32 = 25;

        let mut random = Random::new(4);
        let mut facts = Self::default();
        for function in 0..functions {
            let mut variable = || function * VARIABLES + random.below(VARIABLES);
            for _ in 0..STATEMENTS {
                facts.assign.push((variable(), variable()));
                facts.dereference.push((variable(), variable()));
            }
        }
        facts
    }
}
