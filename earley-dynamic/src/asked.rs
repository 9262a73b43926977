//! One running query: what the macro would generate, but for any program.

use std::cmp::Ordering;
use std::sync::Arc;

use earley_compiler::{Comparison, Operator};
use earley_program::{DomainId, Id, OperationId, Site};
use earley_runtime::generated::{
    Computed, Decode, Describe, Facts, Fault, Local, Machine, Meter, Question, Search, Shareable,
    Store, Values, collect,
};

use crate::code::{Code, Operation, arithmetic};
use crate::typing::Typed;
use crate::value::{Form, Value};

/// A database's rows, and each domain's values.
pub struct Data {
    pub facts: Facts,
    pub domains: Vec<Shareable<Value>>,
    pub computed: Vec<Computed<Value>>,
}

pub struct Asked<'db> {
    data: &'db Data,
    typed: &'db Typed,
    /// One for each domain.
    locals: Vec<Local<'db, Value>>,
    outputs: &'db [DomainId],
}

impl<'db> Asked<'db> {
    #[inline]
    pub fn new(data: &'db Data, typed: &'db Typed, outputs: &'db [DomainId]) -> Self {
        Asked { data, typed, locals: data.domains.iter().map(Local::new).collect(), outputs }
    }

    #[inline]
    pub fn argument(&mut self, domain: DomainId, value: &Value) -> Id {
        self.locals[domain.0].argument(value)
    }

    /// Writes the values of an answer over those of the last.
    #[inline]
    pub fn overwrite(&self, row: &mut [Value], ids: &[Id]) {
        for (at, (value, &id)) in row.iter_mut().zip(ids).enumerate() {
            match &mut value.0 {
                Form::Natural(natural) if id.is_direct() => *natural = id.bits().into(),
                _ => self.overwrite_other(value, at, id),
            }
        }
    }

    /// Neighbouring answers often share a value, and to clone text counts a reference.
    fn overwrite_other(&self, value: &mut Value, output: usize, id: Id) {
        let next = self.locals[self.outputs[output].0].get(id);
        if !matches!((&value.0, &next.0), (Form::Text(old), Form::Text(new)) if Arc::ptr_eq(old, new))
        {
            *value = next.into_owned();
        }
    }

    #[inline]
    fn value(&self, domain: DomainId, id: Id) -> Value {
        if id.is_direct() { id.bits().into() } else { self.locals[domain.0].value(id) }
    }

    /// The one value of an operation that gives at most one. `None` if it does not hold, or has failed.
    fn result(
        &self,
        Operation { inputs, code, site, .. }: &Operation,
        meter: &mut Meter<'_>,
        ids: &[Id],
    ) -> Option<Option<(DomainId, Value)>> {
        let input = |at: usize| self.value(inputs[at], ids[at]);
        let mut check = |result| meter.check(*site, result);
        let holds = |condition: bool| condition.then_some(None);
        let (domain, value) = match code {
            Code::Order(how) => return holds(compare(*how, self.order(inputs[0], ids[0], ids[1]))),
            Code::Compare(left, how, right) => {
                let (left, right) = (check(left.value(&input))?, check(right.value(&input))?);
                return holds(compare(*how, left.cmp(&right)));
            }
            Code::Test(test, wanted) => {
                return holds(check(test.value(&input))?.as_bool() == Some(*wanted));
            }
            Code::Match(subject, matcher) => {
                let leaves = matcher.leaves(&check(subject.value(&input))?)?;
                return Some(matcher.output.map(|domain| (domain, leaves)));
            }
            Code::Compute(value, domain) => (domain, value.value(&input)),
            Code::Limit(value, domain, end) => {
                (domain, value.value(&input).or_else(|_| Ok(end.clone())))
            }
            Code::Sum(integer, domain) => {
                // The first two ids are the halves of a total to start from.
                let ([low, high], terms) = ids.split_first_chunk()?;
                let start = i128::from(high.bits()) << 32 | i128::from(low.bits());
                let terms = terms.iter().filter_map(|&id| self.value(*domain, id).as_integer());
                (domain, integer.value(start + terms.sum::<i128>()).ok_or(Fault::Overflow))
            }
            Code::FloatSum(domain) => {
                let ty = &self.typed.types[*domain];
                let add = |total: Value, term: &Value| arithmetic(ty, &total, Operator::Add, term);
                (domain, self.locals[domain.0].sorted(ids).iter().try_fold(ty.fit(&0.into())?, add))
            }
            Code::Collect { terms, list } => (list, Ok(self.locals[terms.0].sorted(ids).into())),
            Code::Generate(..) | Code::MatchItems(..) | Code::Min(_) | Code::Max(_) => {
                unreachable!("it gives many values, or an id")
            }
        };
        Some(Some((*domain, check(value)?)))
    }
}

#[inline]
fn compare(comparison: Comparison, order: Ordering) -> bool {
    match comparison.order() {
        Some(wanted) => wanted.holds(order),
        None => order.is_eq() == (comparison == Comparison::Equal),
    }
}

impl Values for Asked<'_> {
    fn store(&self) -> &Store {
        &self.data.facts
    }

    fn open(&mut self) -> (&Store, &mut dyn Values) {
        (&self.data.facts, self)
    }

    #[inline]
    fn order(&self, domain: DomainId, a: Id, b: Id) -> Ordering {
        self.locals[domain.0].order(a, b)
    }

    fn join(&mut self, domain: DomainId, meter: &mut Meter<'_>, a: Id, b: Id) -> Option<Id> {
        let joined = self.value(domain, a).join(&self.value(domain, b));
        self.locals[domain.0].computed(meter, Site::UNKNOWN, joined).map(|[id]| id)
    }

    fn operate(
        &mut self,
        operation: OperationId,
        meter: &mut Meter<'_>,
        ids: &[Id],
        outputs: &mut Vec<Id>,
    ) -> Option<()> {
        let operation @ Operation { inputs, code, site, calls } = &self.typed.operations[operation];
        match code {
            _ if *calls => meter.proceed()?,
            Code::Compare(left, how, right) => {
                if let Some((left, right)) = left.small(ids).zip(right.small(ids)) {
                    return compare(*how, left.cmp(&right)).then_some(());
                }
            }
            Code::Compute(value, _) | Code::Limit(value, ..) => {
                if let Some(id) = value.small(ids).and_then(|value| Id::direct(value as u128)) {
                    return collect(Some([id]), outputs);
                }
            }
            _ => {}
        }
        let input = |at: usize| self.value(inputs[at], ids[at]);
        match code {
            Code::Generate(call, domain) => {
                let items = meter.check(*site, call.items(&input))?;
                self.locals[domain.0].generated(meter, *site, items, outputs)
            }
            Code::MatchItems(call, matcher, domain) => {
                let items = meter.check(*site, call.items(&input))?;
                let leaves = |item| matcher.leaves(&item);
                self.locals[domain.0].matched(meter, *site, items, leaves, outputs)
            }
            Code::Min(domain) => collect(self.locals[domain.0].min(ids), outputs),
            Code::Max(domain) => collect(self.locals[domain.0].max(ids), outputs),
            _ => match self.result(operation, meter, ids)? {
                Some((domain, value)) => {
                    collect(self.locals[domain.0].computed(meter, *site, value), outputs)
                }
                None => Some(()),
            },
        }
    }

    fn keep(&self, derive: &mut dyn FnMut(&mut dyn Values)) {
        let mut fresh = Asked::new(self.data, self.typed, self.outputs);
        fresh.read_kept(&[], &mut []);
        derive(&mut fresh);
        fresh
            .locals
            .iter_mut()
            .zip(&self.data.computed)
            .for_each(|(local, kept)| local.leave(kept));
    }

    fn read_kept(&mut self, domains: &[DomainId], arguments: &mut [Id]) {
        for (number, (local, kept)) in self.locals.iter_mut().zip(&self.data.computed).enumerate() {
            local.read_kept(kept, DomainId(number), domains, arguments);
        }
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
    #[inline]
    fn facts(&self) -> (&Facts, &dyn Values) {
        (&self.data.facts, self)
    }
}

impl Decode<Vec<Value>> for Asked<'_> {
    #[inline]
    fn width(&self) -> usize {
        self.outputs.len().max(1)
    }

    #[inline]
    fn decode(&self, ids: &[Id]) -> Vec<Value> {
        self.outputs.iter().zip(ids).map(|(&domain, &id)| self.value(domain, id)).collect()
    }
}

impl Describe for Asked<'_> {
    fn describe(&self, domain: DomainId, id: Id) -> String {
        if id == Id::ABSENT { "_".into() } else { format!("{:?}", self.value(domain, id)) }
    }
}
