//! A query that is known to be `Sync`, which lets whole evaluation use rayon's threads.

use std::cmp::Ordering;

use crate::base::{DomainId, Id, Meter, OperationId};
use crate::compiled::{Team, Values};
use crate::kept::{Facts, Question};
use crate::search::{Machine, Search};
use crate::store::Store;

pub(super) struct Threaded<'a, Q>(pub(super) &'a mut Q);

impl<Q: Question + Sync> Machine for Threaded<'_, Q> {
    fn values(&mut self) -> &mut dyn Values {
        self
    }

    fn run(&mut self, search: &mut Search<'_, '_>) {
        self.0.run(search);
    }
}

impl<Q: Question + Sync> Question for Threaded<'_, Q> {
    fn facts(&self) -> (&Facts, &dyn Values) {
        self.0.facts()
    }
}

impl<Q: Question + Sync> Values for Threaded<'_, Q> {
    fn team(&self) -> Option<Team<'_>> {
        (rayon::current_num_threads() > 1).then_some(self)
    }

    fn store(&self) -> &Store {
        self.0.facts().0
    }

    fn open(&mut self) -> (&Store, &mut dyn Values) {
        self.0.values().open()
    }

    fn order(&self, domain: DomainId, a: Id, b: Id) -> Ordering {
        self.0.facts().1.order(domain, a, b)
    }

    fn join(&mut self, domain: DomainId, meter: &mut Meter<'_>, a: Id, b: Id) -> Option<Id> {
        self.0.values().join(domain, meter, a, b)
    }

    fn join_all(
        &mut self,
        domain: DomainId,
        meter: &mut Meter<'_>,
        held: Id,
        others: &[Id],
    ) -> Option<Id> {
        self.0.values().join_all(domain, meter, held, others)
    }

    fn operate(
        &mut self,
        operation: OperationId,
        meter: &mut Meter<'_>,
        inputs: &[Id],
        outputs: &mut Vec<Id>,
    ) -> Option<()> {
        self.0.values().operate(operation, meter, inputs, outputs)
    }

    fn keep(&self, derive: &mut dyn FnMut(&mut dyn Values)) {
        self.0.facts().1.keep(derive);
    }

    fn read_kept(&mut self, domains: &[DomainId], arguments: &mut [Id]) {
        self.0.values().read_kept(domains, arguments);
    }
}
