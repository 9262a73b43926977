//! The database, with its inputs and queries reached by name.

use std::sync::Arc;

use earley_compiler::{Compilation, Options, compile};
use earley_datalog::__private::{
    Computed, Domain, Facts, Held, Holders, Id, PlanRef, Probe, Shareable, Sharing, Slot,
};
use earley_datalog::{Answers, Columns, Plan, RelationMut, Transaction};
use earley_oracle::trial::{Change, Observation, Subject};
use earley_oracle::{apply, observe, within};
use earley_program::{Program, Supply};

use crate::operation::{Operation, number};
use crate::question::{Asked, DOMAIN, Data};

const SHARING: Option<Sharing<i64>> = Probe::<i64>::SHARING;

struct Rules {
    program: Arc<Program>,
    operations: Vec<Operation>,
    /// Each with its name and the number of its outputs.
    queries: Vec<(String, usize, Arc<Plan>)>,
}

/// A database that owns its program.
pub struct Owned {
    rules: Arc<Rules>,
    data: Data,
}

impl Owned {
    /// One with no rows, for the text of a `datalog!` block.
    ///
    /// # Panics
    ///
    /// If the program has a mistake.
    pub fn new(text: &str, options: Options) -> Self {
        let Compilation { mut program, queries, host } =
            compile(text, options).unwrap_or_else(|errors| panic!("{errors:#?}\n{text}"));
        for relation in program.relations.iter_mut() {
            relation.columns.fill(DOMAIN);
        }
        for column in program.inputs.iter_mut().flat_map(|input| &mut input.columns) {
            column.domain = DOMAIN;
        }
        for operation in program.operations.iter_mut() {
            operation.inputs.fill(DOMAIN);
            operation.output = operation.output.and(Some(DOMAIN));
        }
        let mut domain = Domain::new(Probe::<i64>::DIRECT);
        let constants = program.constants.iter().map(|constant| match constant.domain {
            Some(_) => domain.constant(number(&constant.text)),
            None => Id::ABSENT,
        });
        let constants = constants.collect();
        // A clone would simply copy a domain with fewer values.
        (1..=80).for_each(|spare| _ = domain.constant(i64::MIN + spare));
        let program = Arc::new(program);
        let queries = host.queries.iter().zip(queries).map(|(query, shape)| {
            let outputs = program.relations[query.relation].columns.len() - query.arguments.len();
            (query.name.text.clone(), outputs, Arc::new(Plan::new(program.clone(), shape)))
        });
        let rules = Rules {
            operations: host.operations.iter().map(|it| Operation::new(&it.code)).collect(),
            queries: queries.collect(),
            program: program.clone(),
        };
        let data = Data {
            facts: Facts::new(&program, constants),
            domain: Shareable::new(domain, SHARING),
            computed: Computed::default(),
        };
        Owned { rules: Arc::new(rules), data }
    }

    /// Asks a query.
    ///
    /// # Panics
    ///
    /// If none has this name.
    pub fn query(&self, name: &str, arguments: &[i64]) -> Answers<Vec<i64>, Asked<'_>> {
        let mut queries = self.rules.queries.iter();
        let (_, outputs, plan) =
            queries.find(|query| query.0 == name).expect("there is such a query");
        let mut asked = Asked::new(&self.data, &self.rules.operations, *outputs);
        let arguments = Vec::from_iter(arguments.iter().map(|&value| asked.local.argument(value)));
        Answers::planned(asked, PlanRef::Owned(plan.clone()), &arguments)
    }
}

impl Clone for Owned {
    fn clone(&self) -> Self {
        let facts = self.data.facts.share(Some(&Asked::new(&self.data, &self.rules.operations, 0)));
        let data =
            Data { facts, domain: self.data.domain.clone(), computed: self.data.computed.clone() };
        Owned { rules: self.rules.clone(), data }
    }
}

impl Transaction for Owned {
    fn __open(&mut self, work: &mut dyn FnMut(&mut Facts, Holders<'_, '_>)) {
        let Data { facts, domain, computed } = &mut self.data;
        work(facts, &mut [&mut Held::new(domain.write(SHARING), Some(computed))]);
    }
}

/// A later column's way to the domain, which the first holds.
macro_rules! shared {
    ($columns:ty) => {
        Slot::<$columns, i64>::Shared(|slots| slots.0.own(), |slots| slots.0.own_mut())
    };
}

#[cfg(feature = "rayon")]
fn on_threads(answers: Answers<Vec<i64>, Asked<'_>>) -> Option<Vec<Vec<i64>>> {
    Some(rayon::iter::ParallelIterator::collect(answers.into_par_iter()))
}

#[cfg(not(feature = "rayon"))]
fn on_threads(_: Answers<Vec<i64>, Asked<'_>>) -> Option<Vec<Vec<i64>>> {
    None
}

impl Subject for Owned {
    fn change(&mut self, name: &str, change: Change) -> Option<bool> {
        if self.data.facts.is_due() {
            self.__open(&mut Facts::settle);
        }
        let mut inputs = self.rules.program.inputs.pairs();
        let (id, input) = inputs.find(|(_, it)| it.name == name && it.supply == Supply::Input)?;
        let facts = &mut self.data.facts;
        let domain = self.data.domain.write(SHARING);
        fn open<'db, C: Columns>(
            facts: &'db mut Facts,
            id: earley_program::InputId,
            slots: C::Slots<'db>,
        ) -> RelationMut<'db, C> {
            RelationMut::new(facts, id, slots)
        }
        type Two = (i64, i64);
        type Three = (i64, i64, i64);
        match input.columns.len() {
            0 => apply!(change, open::<()>(facts, id, ()), ()),
            1 => apply!(change, open::<(i64,)>(facts, id, (Slot::Own(domain),)), i64),
            2 => apply!(change, open::<Two>(facts, id, (Slot::Own(domain), shared!(Two))), Two),
            _ => {
                let slots = (Slot::Own(domain), shared!(Three), shared!(Three));
                apply!(change, open::<Three>(facts, id, slots), Three)
            }
        }
    }

    fn ask(&self, query: &str, arguments: &[i64], switch: u32) -> Observation {
        observe!(self.query(query, arguments), switch, on_threads, None)
    }

    fn ask_within(&self, query: &str, arguments: &[i64], steps: u64) -> Vec<Vec<i64>> {
        within!(self.query(query, arguments), steps)
    }

    fn transact(&mut self, work: &mut dyn FnMut(&mut dyn Subject) -> bool) {
        _ = self.transaction(|db| work(db).then_some(()).ok_or(()));
    }

    fn duplicate(&self) -> Box<dyn Subject> {
        Box::new(self.clone())
    }
}
