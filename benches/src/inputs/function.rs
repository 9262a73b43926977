//! What a borrow checker knows of one function.
//!
//! A point is a place in the control flow, a path is a variable or a part of one, and an origin is
//! the set of loans that a reference may come from.

use std::path::Path;

use anyhow::Result;

use super::files::{facts, members};
use super::{Pair, Random, Triple};

/// The columns are in rustc's order.
#[derive(Default)]
pub struct Function {
    pub next: Vec<Pair>,
    pub issues: Vec<Triple>,
    pub kills: Vec<Pair>,
    pub invalidates: Vec<Pair>,
    pub outlives: Vec<Triple>,
    pub universal: Vec<u32>,
    pub declared: Vec<Pair>,
    pub uses: Vec<Pair>,
    pub defines: Vec<Pair>,
    pub drops: Vec<Pair>,
    pub use_needs: Vec<Pair>,
    pub drop_needs: Vec<Pair>,
    pub part: Vec<Pair>,
    pub root: Vec<Pair>,
    pub assigns: Vec<Pair>,
    pub moves: Vec<Pair>,
    pub accesses: Vec<Pair>,
}

/// How many points a seeded variable lives for, at most.
const SCOPE: u32 = 200;
const POINTS_PER_VARIABLE: u32 = 6;
const UNIVERSAL_ORIGINS: u32 = 8;

impl Function {
    pub(super) fn read(folder: &Path) -> Result<Self> {
        Ok(Self {
            next: facts(folder, "cfg_edge")?,
            issues: facts(folder, "loan_issued_at")?,
            kills: facts(folder, "loan_killed_at")?,
            invalidates: facts(folder, "loan_invalidated_at")?,
            outlives: facts(folder, "subset_base")?,
            universal: members(folder, "universal_region")?,
            declared: facts(folder, "known_placeholder_subset")?,
            uses: facts(folder, "var_used_at")?,
            defines: facts(folder, "var_defined_at")?,
            drops: facts(folder, "var_dropped_at")?,
            use_needs: facts(folder, "use_of_var_derefs_origin")?,
            drop_needs: facts(folder, "drop_of_var_derefs_origin")?,
            part: facts(folder, "child_path")?,
            root: facts(folder, "path_is_var")?,
            assigns: facts(folder, "path_assigned_at_base")?,
            moves: facts(folder, "path_moved_at_base")?,
            accesses: facts(folder, "path_accessed_at_base")?,
        })
    }

    /// A long function with short branches and loops, and some errors of each kind.
    pub(super) fn seeded(points: u32) -> Self {
        let mut random = Random::new(6);
        let mut function = Self::default();
        let variables = points / POINTS_PER_VARIABLE;
        function.universal.extend(variables..variables + UNIVERSAL_ORIGINS);
        let signature: Vec<_> = function.universal.windows(2).map(|two| (two[0], two[1])).collect();
        // The signature leaves out one of the bounds that the body needs.
        function.declared.extend(&signature[1..]);
        for point in 0..points + SCOPE {
            function.next.push((point, point + 1));
            function.outlives.extend(signature.iter().map(|&(long, short)| (long, short, point)));
            match random.below(40) {
                0 => function.next.push((point, point.saturating_sub(random.below(20)))),
                1..4 => function.next.push((point, point + 2 + random.below(3))),
                _ => {}
            }
        }
        for variable in 0..variables {
            function.add_variable(variable, variables, &mut random);
        }
        function
    }

    /// The variable's number is also that of its path, its origin and its loan.
    fn add_variable(&mut self, variable: u32, variables: u32, random: &mut Random) {
        let start = 1 + variable * POINTS_PER_VARIABLE;
        let [used, moved, invalidated, killed] = [(); 4].map(|()| start + 1 + random.below(SCOPE));
        self.root.push((variable, variable));
        self.defines.extend([(variable, start), (variable, start + SCOPE)]);
        self.assigns.push((variable, start));
        self.moves.extend([(variable, 0), (variable, moved)]);
        self.uses.push((variable, used));
        self.accesses.push((variable, used));
        self.use_needs.push((variable, variable));
        self.issues.push((variable, variable, start));
        self.invalidates.push((invalidated, variable));
        self.kills.push((variable, killed));
        for _ in 0..2 {
            self.outlives.push((variable.saturating_sub(1 + random.below(12)), variable, start));
        }
        if random.below(10) == 0 {
            self.part.push((variables + variable, variable));
            self.drops.push((variable, start + SCOPE - 1));
            self.drop_needs.push((variable, variable));
        }
    }
}
