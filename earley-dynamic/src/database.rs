//! The rows of a program's inputs.

use std::fmt;

use earley_program::{Id, InputId, MAX_COLUMNS};
use earley_runtime::generated::{
    Computed, Domain, Facts, Held, Holder, Holders, PlanRef, Probe, Shareable, Sharing, Untyped,
    try_extend,
};
use earley_runtime::{Keep, Limits, Relation, RelationMut, Transaction};

use crate::answers::Answers;
use crate::asked::{Asked, Data};
use crate::error::Error;
use crate::program::{Program, Rules};
use crate::signature::Signature;
use crate::value::{Row, Type, Value};

const SHARING: Option<Sharing<Value>> = Probe::<Value>::SHARING;

/// Rows for the inputs of a [`Program`], from [`Program::database`]. Inputs and queries go by name.
///
/// It is `Send` and `Sync`, has [`Transaction`] and [`Keep`], and a clone is a cheap snapshot. After
/// an `Err` from any method, it is as it was.
pub struct Database {
    pub(crate) program: Program,
    data: Data,
}

impl Program {
    /// A database with no rows in its inputs.
    #[must_use]
    pub fn database(&self) -> Database {
        let Rules { program, typed, .. } = &*self.0;
        let direct: fn(u32) -> Value = Value::from;
        let domain = |ty| Domain::new(matches!(ty, &Type::Integer(_)).then_some(direct));
        let mut domains: Vec<_> = typed.types.iter().map(domain).collect();
        let constants = typed.constants.iter().map(|constant| match constant {
            Some((domain, value)) => domains[domain.0].acquire(value),
            None => Id::ABSENT,
        });
        let data = Data {
            facts: Facts::new(program, constants.collect()),
            computed: domains.iter().map(|_| Computed::default()).collect(),
            domains: domains.into_iter().map(|domain| Shareable::new(domain, SHARING)).collect(),
        };
        Database { program: self.clone(), data }
    }
}

#[expect(clippy::missing_errors_doc, reason = "`Error` lists them")]
impl Database {
    /// The program whose rules it follows.
    #[must_use]
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Asks a query. It does no work until its answers are read.
    pub fn query(&self, name: &str, arguments: impl Row) -> Result<Answers<'_>, Error> {
        let Rules { typed, queries, .. } = &*self.program.0;
        let (signature, query) = queries.find(name)?;
        let mut values = Vec::with_capacity(query.arguments.len());
        signature.take(arguments, &mut values)?;
        let mut asked = Asked::new(&self.data, typed, &query.outputs);
        let mut ids = [Id::ABSENT; MAX_COLUMNS];
        for ((id, &domain), value) in ids.iter_mut().zip(&query.arguments).zip(&values) {
            *id = asked.argument(domain, value);
        }
        let plan = PlanRef::Owned(query.plan.clone());
        let answers = earley_runtime::Answers::planned(asked, plan, &ids[..values.len()]);
        Ok(Answers {
            within: answers.within(Limits::new()),
            plan: &query.plan,
            outputs: query.outputs.len(),
        })
    }

    /// The inserted rows of an input, in no specified order. Rows that rules derive are not among them.
    pub fn rows<'db>(
        &'db self,
        input: &str,
    ) -> Result<impl ExactSizeIterator<Item = Vec<Value>> + use<'db>, Error> {
        Ok(self.relation(self.program.0.inputs.find(input)?.1).iter())
    }

    /// Whether the row was inserted.
    pub fn contains(&self, input: &str, row: impl Row) -> Result<bool, Error> {
        let (id, values) = self.row(input, row)?;
        Ok(self.relation(id).contains(&values[..]))
    }

    /// Adds a row, and returns whether it is new.
    pub fn insert(&mut self, input: &str, row: impl Row) -> Result<bool, Error> {
        let (id, values) = self.row(input, row)?;
        Ok(self.relation_mut(id).insert(&values[..]))
    }

    /// Removes a row, and returns whether it was there.
    pub fn remove(&mut self, input: &str, row: impl Row) -> Result<bool, Error> {
        let (id, values) = self.row(input, row)?;
        Ok(self.relation_mut(id).remove(&values[..]))
    }

    /// Adds many rows, much faster than one by one. If one does not fit, none is added.
    pub fn extend(&mut self, input: &str, rows: impl IntoIterator<Item: Row>) -> Result<(), Error> {
        let program = self.program.clone();
        let (signature, id) = program.0.inputs.find(input)?;
        let mut rows = rows.into_iter();
        try_extend(self.relation_mut(*id), |values| Some(signature.take(rows.next()?, values)))
    }

    /// Removes every row of an input.
    pub fn clear(&mut self, input: &str) -> Result<(), Error> {
        let id = self.program.0.inputs.find(input)?.1;
        self.relation_mut(id).clear();
        Ok(())
    }

    /// Changes the rules, and keeps the rows. It takes about as long as inserting them did.
    ///
    /// # Errors
    ///
    /// If an input that holds rows is gone or has other types, or if a transaction is open, which could
    /// not undo this. To try rules out, reload a clone.
    pub fn reload(&mut self, program: &Program) -> Result<(), Error> {
        if self.data.facts.is_in_transaction() {
            return Err(Error::new("the rules cannot change inside a transaction".into()));
        }
        let inputs = self.program.0.inputs.all.iter();
        let filled = Vec::from_iter(inputs.filter(|(_, id)| !self.relation(*id).is_empty()));
        filled.iter().try_for_each(|(input, _)| can_keep(program, input))?;
        let mut next = program.database();
        for (input, id) in filled {
            next.extend(&input.name, self.relation(*id))?;
        }
        *self = next;
        Ok(())
    }

    fn row(&self, input: &str, row: impl Row) -> Result<(InputId, Vec<Value>), Error> {
        let (signature, id) = self.program.0.inputs.find(input)?;
        let mut values = Vec::with_capacity(signature.columns.len());
        signature.take(row, &mut values)?;
        Ok((*id, values))
    }

    pub(crate) fn relation(&self, input: InputId) -> Relation<'_, Untyped<Value>> {
        let columns = &self.program.0.program.inputs[input].columns;
        Relation::new(&self.data.facts, input, Untyped::read(&self.data.domains, columns))
    }

    pub(crate) fn relation_mut(&mut self, input: InputId) -> RelationMut<'_, Untyped<Value>> {
        if self.data.facts.is_due() {
            self.__open(&mut Facts::settle);
        }
        let columns = &self.program.0.program.inputs[input].columns;
        let slots = Untyped::write(&mut self.data.domains, columns, SHARING);
        RelationMut::new(&mut self.data.facts, input, slots)
    }
}

/// Whether a program has a place for the rows of another's input.
fn can_keep(program: &Program, old: &Signature) -> Result<(), Error> {
    let types = |input: &Signature| Vec::from_iter(input.columns.iter().map(|it| it.ty.clone()));
    let fate = match program.0.inputs.find(&old.name) {
        Ok((new, _)) if types(new) == types(old) => return Ok(()),
        Ok((new, _)) => format!("make it `{new}`"),
        Err(_) => "have no such input".to_owned(),
    };
    Err(Error::new(format!("`{old}` holds rows, but the new rules {fate}; clear it first")))
}

impl Clone for Database {
    fn clone(&self) -> Self {
        let Data { facts, domains, computed } = &self.data;
        let facts = facts.share(Some(&Asked::new(&self.data, &self.program.0.typed, &[])));
        let data = Data { facts, domains: domains.clone(), computed: computed.clone() };
        Database { program: self.program.clone(), data }
    }
}

impl Transaction for Database {
    fn __open(&mut self, work: &mut dyn FnMut(&mut Facts, Holders<'_, '_>)) {
        let Data { facts, domains, computed } = &mut self.data;
        let each = domains.iter_mut().zip(computed);
        let mut held =
            Vec::from_iter(each.map(|(domain, kept)| Held::new(domain.write(SHARING), Some(kept))));
        work(facts, &mut Vec::from_iter(held.iter_mut().map(|held| held as &mut dyn Holder)));
    }
}

impl Keep for Database {
    fn drop_kept(&mut self) {
        self.__open(&mut Facts::drop_kept);
    }
}

impl fmt::Debug for Database {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.data.facts.debug("Database", f)
    }
}
