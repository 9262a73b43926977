//! One running query: what the macro would generate, but for any program.

use earley_oracle::demand::PAIR;
use std::cmp::Ordering;

use earley_datalog::__private::{
    Computed, Decode, Describe, DomainId, Facts, Id, Local, Machine, Meter, OperationId, Question,
    Search, Shareable, Site, Store, Values, collect,
};
use earley_oracle::trial::burn_fuse;
use earley_program::Fold;

use crate::operation::{Operation, compare};

/// All columns have one type, so one domain serves them all.
pub const DOMAIN: DomainId = DomainId(0);

pub struct Data {
    pub facts: Facts,
    pub domain: Shareable<i64>,
    pub computed: Computed<i64>,
}

/// A query of an [`Owned`](crate::Owned) database.
#[derive(Clone)]
pub struct Asked<'db> {
    data: &'db Data,
    operations: &'db [Operation],
    pub(crate) local: Local<'db, i64>,
    outputs: usize,
}

impl<'db> Asked<'db> {
    pub(crate) fn new(data: &'db Data, operations: &'db [Operation], outputs: usize) -> Self {
        Asked { data, operations, local: Local::new(&data.domain), outputs }
    }
}

impl Values for Asked<'_> {
    fn store(&self) -> &Store {
        &self.data.facts
    }

    fn open(&mut self) -> (&Store, &mut dyn Values) {
        (&self.data.facts, self)
    }

    fn order(&self, _: DomainId, a: Id, b: Id) -> Ordering {
        self.local.order(a, b)
    }

    fn join(&mut self, _: DomainId, _: &mut Meter<'_>, _: Id, _: Id) -> Option<Id> {
        panic!("an integer is no lattice")
    }

    fn operate(
        &mut self,
        operation: OperationId,
        meter: &mut Meter<'_>,
        inputs: &[Id],
        outputs: &mut Vec<Id>,
    ) -> Option<()> {
        let site = Site::UNKNOWN;
        let input = |at: usize| self.local.value(inputs[at]);
        match &self.operations[operation.0] {
            Operation::Compare(a, comparison, b) => {
                let a = meter.check(site, a.of(&input))?;
                let b = meter.check(site, b.of(&input))?;
                compare(a, *comparison, b).then_some(())
            }
            Operation::Fuse => burn_fuse().then_some(()),
            Operation::Compute(value) => {
                let value = meter.check(site, value.of(&input))?;
                collect(self.local.computed(meter, site, value), outputs)
            }
            Operation::Limit(value, end) => {
                let value = value.of(&input).unwrap_or(*end);
                collect(self.local.computed(meter, site, value), outputs)
            }
            Operation::Match(pair, wanted, given) => {
                let pair = meter.check(site, pair.of(&input))?;
                let halves = [pair / PAIR, pair % PAIR];
                (0..2).all(|at| wanted[at].is_none_or(|it| it == halves[at])).then_some(())?;
                match given.iter().map(|&at| halves[at]).reduce(|a, b| a * PAIR + b) {
                    Some(value) => collect(self.local.computed(meter, site, value), outputs),
                    None => Some(()),
                }
            }
            Operation::Generate(items) => self.local.generated(meter, site, items, outputs),
            Operation::Fold(Fold::Min) => collect(self.local.min(inputs), outputs),
            Operation::Fold(Fold::Max) => collect(self.local.max(inputs), outputs),
            Operation::Fold(_) => collect(self.local.sum(meter, site, inputs), outputs),
        }
    }

    fn keep(&self, derive: &mut dyn FnMut(&mut dyn Values)) {
        let mut fresh = Asked::new(self.data, self.operations, self.outputs);
        fresh.read_kept(&[], &mut []);
        derive(&mut fresh);
        fresh.local.leave(&self.data.computed);
    }

    fn read_kept(&mut self, domains: &[DomainId], arguments: &mut [Id]) {
        self.local.read_kept(&self.data.computed, DOMAIN, domains, arguments);
    }
}

impl Machine for Asked<'_> {
    fn values(&mut self) -> &mut dyn Values {
        self
    }

    fn run(&mut self, search: &mut Search<'_, '_>) {
        search.interpret(self);
    }
}

impl Question for Asked<'_> {
    fn facts(&self) -> (&Facts, &dyn Values) {
        (&self.data.facts, self)
    }
}

impl Decode<Vec<i64>> for Asked<'_> {
    fn width(&self) -> usize {
        self.outputs.max(1)
    }

    fn decode(&self, ids: &[Id]) -> Vec<i64> {
        ids[..self.outputs].iter().map(|&id| self.local.value(id)).collect()
    }
}

impl Describe for Asked<'_> {
    fn describe(&self, _: DomainId, id: Id) -> String {
        self.local.value(id).to_string()
    }
}
