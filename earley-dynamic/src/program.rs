//! A compiled program, with its inputs and queries by name.

use std::collections::{BTreeSet, HashMap};
use std::fmt;
use std::sync::Arc;

use earley_compiler::Compilation;
use earley_compiler::dynamic::Parameters;
use earley_program::{DomainId, InputId, RelationKind, Supply};
use earley_runtime::Plan;
use foldhash::fast::RandomState;

use crate::error::Error;
use crate::mistake::Mistake;
use crate::signature::{Column, Signature};
use crate::typing::Typed;

/// Rules that have been checked and planned. It comes from [`str::parse`], or from
/// [`Program::builder`]. A clone is cheap, and any number of databases can share one.
#[derive(Clone)]
pub struct Program(pub(crate) Arc<Rules>);

pub(crate) struct Rules {
    pub(crate) program: Arc<earley_program::Program>,
    pub(crate) typed: Typed,
    pub(crate) inputs: Named<InputId>,
    pub(crate) queries: Named<Query>,
    warnings: Vec<Mistake>,
}

pub(crate) struct Query {
    pub(crate) plan: Arc<Plan>,
    pub(crate) arguments: Vec<DomainId>,
    pub(crate) outputs: Vec<DomainId>,
}

/// The inputs or the queries, in written order.
pub(crate) struct Named<T> {
    kind: &'static str,
    pub(crate) all: Vec<(Signature, T)>,
    places: HashMap<String, usize, RandomState>,
}

impl<T> Named<T> {
    fn new(kind: &'static str, all: Vec<(Signature, T)>) -> Self {
        let places = all.iter().enumerate().map(|(at, (it, _))| (it.name.clone(), at)).collect();
        Named { kind, all, places }
    }

    #[inline]
    pub(crate) fn find(&self, name: &str) -> Result<&(Signature, T), Error> {
        let unknown = || Error::unknown(self.kind, name, self.signatures().map(Signature::name));
        Ok(&self.all[*self.places.get(name).ok_or_else(unknown)?])
    }

    fn signatures(&self) -> impl ExactSizeIterator<Item = &Signature> {
        self.all.iter().map(|(signature, _)| signature)
    }
}

impl Program {
    pub(crate) fn new(
        Compilation { program, queries, host }: Compilation,
        parameters: Vec<Parameters>,
        typed: Typed,
        warnings: Vec<Mistake>,
    ) -> Self {
        let program = Arc::new(program);
        let column = |name, domain: DomainId| Column { name, ty: typed.types[domain].clone() };
        let stored = program.inputs.pairs().zip(&host.stored);
        let inputs = stored.filter(|((_, input), _)| input.supply == Supply::Input);
        let inputs = inputs.map(|((id, input), stored)| {
            let columns = input.columns.iter();
            let columns =
                columns.map(|it| column(it.name.as_deref().map(str::to_owned), it.domain));
            // The rows of an input with rules go to a twin of its relation.
            let has_rules = program.relations[stored.relation].name != input.name;
            let name = input.name.to_string();
            (Signature { name, columns: columns.collect(), outputs: None, has_rules }, id)
        });
        let queries = host.queries.iter().zip(queries).zip(parameters);
        let queries = queries.map(|((query, shape), names)| {
            let domains = &program.relations[query.relation].columns;
            let columns = names.into_iter().zip(domains);
            let mut columns: Vec<_> = columns.map(|(name, &it)| column(Some(name), it)).collect();
            let outputs = Some(columns.split_off(query.arguments.len()));
            let name = query.name.text.clone();
            let signature = Signature { name, columns, outputs, has_rules: true };
            let (arguments, outputs) = domains.split_at(query.arguments.len());
            let plan = Arc::new(Plan::new(program.clone(), shape));
            (signature, Query { plan, arguments: arguments.into(), outputs: outputs.into() })
        });
        let inputs = Named::new("input", inputs.collect());
        let queries = Named::new("query", queries.collect());
        Program(Arc::new(Rules { program, typed, inputs, queries, warnings }))
    }

    /// Its inputs, in written order.
    pub fn inputs(&self) -> impl ExactSizeIterator<Item = &Signature> {
        self.0.inputs.signatures()
    }

    /// Its queries.
    pub fn queries(&self) -> impl ExactSizeIterator<Item = &Signature> {
        self.0.queries.signatures()
    }

    /// The automata that a query was compiled to.
    ///
    /// # Errors
    ///
    /// If no query has this name.
    pub fn plan(&self, query: &str) -> Result<&Plan, Error> {
        Ok(&self.0.queries.find(query)?.1.plan)
    }

    /// The first 20 of the macro's warnings, such as of a variable that appears once.
    #[must_use]
    pub fn warnings(&self) -> &[Mistake] {
        &self.0.warnings
    }

    /// The names that a body may call, for the prompt to complete.
    #[doc(hidden)]
    #[must_use]
    pub fn relation_names(&self) -> BTreeSet<&str> {
        let is_word = |name: &&str| name.chars().all(|char| char.is_alphanumeric() || char == '_');
        let relations = self.0.program.relations.iter();
        let called = relations.filter(|relation| relation.kind != RelationKind::Query);
        called.map(|relation| relation.name.as_str()).filter(is_word).collect()
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (inputs, queries) = (Vec::from_iter(self.inputs()), Vec::from_iter(self.queries()));
        f.debug_struct("Program").field("inputs", &inputs).field("queries", &queries).finish()
    }
}
