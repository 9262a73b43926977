//! Random programs. What they promise holds by construction:
//!
//! - **Safe.** Each literal of a growing body reads only what earlier ones bound.
//!   The body is shuffled afterwards.
//! - **With one meaning.** Relations are made one stratum at a time. Only a positive atom outside
//!   every aggregate may name a relation of the stratum in the making, but for the forms of
//!   `monotone` and `acyclic`.
//! - **Finite.** A recursive rule stores only computed values from a fixed range, save in a `min`
//!   or `max` column, where no cycle improves a value.
//! - **No overflow.** Stored values grow only by a small constant, or by adding up the few rows of
//!   an input, so they stay far below the limit of `i64`.

mod acyclic;
mod best;
mod body;
mod functions;
mod laws;
mod monotone;
mod queries;
mod recursion;
mod strata;
mod terms;

use crate::program::{Kind, Packing, Relation, RelationId, Variable};
use crate::{Program, Rng};

/// Which parts of the language a random program may use. The default is all that needs no rustc.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features {
    /// Adds Rust blocks and generators, which only rustc can run.
    pub blocks: bool,
    /// Leaves out negation, aggregates, and `min` and `max` columns, so that more facts never take
    /// an answer away.
    pub positive: bool,
    /// Adds patterns, a lattice, `collect`, floats and a field of the struct. Only rustc can run
    /// them, beside [`TYPES`](crate::TYPES).
    pub terms: bool,
}

impl Program {
    /// A program of a few relations, with queries for every pattern of bound arguments of some of
    /// them, and queries with bodies of their own.
    pub fn random(rng: &mut Rng, features: Features) -> Self {
        let mut builder = Builder {
            rng,
            features,
            program: Self { has_terms: features.terms, ..Self::default() },
            stratum: 0,
            finished: Vec::new(),
            recursion: Vec::new(),
            functions: Vec::new(),
            variables: 0,
        };
        builder.add_inputs();
        for _ in 0..builder.rng.pick(&[1, 1, 2, 2, 2, 3, 3]) {
            builder.add_stratum();
        }
        builder.add_queries();
        builder.rng.shuffle(&mut builder.program.rules);
        builder.program
    }
}

/// The input of two columns that every program has.
const EDGE: RelationId = RelationId(0);

struct Builder<'a> {
    rng: &'a mut Rng,
    features: Features,
    program: Program,
    /// The stratum in the making. Stratum 0 holds the inputs that have no rules.
    stratum: usize,
    /// The relations of lower strata that a rule may read, oldest first.
    finished: Vec<RelationId>,
    /// The relations of this stratum that a rule may call at will.
    recursion: Vec<RelationId>,
    /// The relations of lower strata that have `in` columns.
    functions: Vec<RelationId>,
    /// How many variables the rule in the making has.
    variables: usize,
}

impl Builder<'_> {
    fn add_inputs(&mut self) {
        let mut columns = vec![2];
        columns.extend((0..1 + self.rng.below(3)).map(|_| self.rng.pick(&[0, 1, 1, 2, 2, 3, 3])));
        self.finished = columns.into_iter().map(|it| self.declare(it, Kind::Input)).collect();
    }

    fn declare(&mut self, columns: usize, kind: Kind) -> RelationId {
        let id = self.program.relations.len();
        let name = format!("{}{id}", if kind == Kind::Input { 'e' } else { 'p' });
        let packing = match (kind, columns - usize::from(matches!(kind, Kind::Best(_)))) {
            _ if !self.features.terms || self.rng.chance(40) => None,
            // Such a row is the same tuple to its caller.
            (Kind::Input, keys) => (keys == 2).then_some(Packing::Tuple),
            (_, 2..) => Some(self.rng.pick(&[
                Packing::Tuple,
                Packing::Variant,
                Packing::Fields,
                Packing::Nested,
            ])),
            _ => None,
        };
        let stratum = self.stratum;
        self.program.relations.push(Relation { name, columns, kind, stratum, given: 0, packing });
        RelationId(id)
    }

    /// Declares a relation that will have rules, and no `min` or `max` column.
    fn declare_plain(&mut self, columns: usize) -> RelationId {
        let kind = match self.rng.below(10) {
            0 => Kind::Input,
            1 => Kind::Tabled,
            _ => Kind::Derived,
        };
        self.declare(columns, kind)
    }

    fn relation(&self, id: RelationId) -> &Relation {
        &self.program.relations[id.0]
    }

    /// A finished relation that `fits`. The latest is the likeliest, so that strata stack up.
    fn finished_where(&mut self, fits: impl Fn(&Relation) -> bool) -> Option<RelationId> {
        let mut fitting = self.finished.clone();
        fitting.retain(|&id| fits(self.relation(id)));
        let latest = *fitting.last()?;
        Some(if self.rng.chance(30) { latest } else { self.rng.pick(&fitting) })
    }

    /// A finished relation with at least this many `columns`, which must not be more than two.
    fn finished_with(&mut self, columns: usize) -> RelationId {
        self.finished_where(|relation| relation.columns >= columns).unwrap_or(EDGE)
    }

    fn fresh(&mut self) -> Variable {
        self.variables += 1;
        Variable(self.variables - 1)
    }

    /// Starts a rule or a query, and returns its first variables.
    fn start_rule<const N: usize>(&mut self) -> [Variable; N] {
        self.variables = 0;
        std::array::from_fn(|_| self.fresh())
    }
}
