//! A query with a clone of itself, which lets whole evaluation use a second thread.

use std::cmp::Ordering;

use crate::base::{DomainId, Id, Meter, OperationId};
use crate::compiled::Values;
use crate::search::{Machine, Search};
use crate::store::Store;

pub(super) struct Twins<'a, Q> {
    pub(super) query: &'a mut Q,
    /// Made when it is first needed, since the query may get the values of kept relations before.
    pub(super) twin: &'a mut Option<Q>,
}

impl<Q: Machine + Clone + Send> Machine for Twins<'_, Q> {
    fn run(&mut self, search: &mut Search<'_, '_>) {
        self.query.run(search);
    }
}

impl<Q: Values + Clone + Send> Values for Twins<'_, Q> {
    fn store(&self) -> &Store {
        self.query.store()
    }

    fn order(&self, domain: DomainId, a: Id, b: Id) -> Ordering {
        self.query.order(domain, a, b)
    }

    fn join(&mut self, domain: DomainId, meter: &mut Meter<'_>, a: Id, b: Id) -> Option<Id> {
        self.query.join(domain, meter, a, b)
    }

    fn operate(
        &mut self,
        operation: OperationId,
        meter: &mut Meter<'_>,
        inputs: &[Id],
        outputs: &mut Vec<Id>,
    ) -> Option<()> {
        self.query.operate(operation, meter, inputs, outputs)
    }

    fn keep(&self, derive: &mut dyn FnMut(&mut dyn Values)) {
        self.query.keep(derive);
    }

    fn read_kept(&mut self, domains: &[DomainId], arguments: &mut [Id]) {
        self.query.read_kept(domains, arguments);
    }

    fn pair(&mut self) -> Option<[&mut (dyn Values + Send); 2]> {
        (rayon::current_num_threads() > 1).then_some(())?;
        let twin = self.twin.get_or_insert_with(|| self.query.clone());
        Some([self.query, twin])
    }
}
