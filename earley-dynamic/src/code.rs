//! Operations whose types have been checked, in a form that threads can share, and their values.

use std::sync::Arc;

use earley_compiler::{Comparison, Operator};
use earley_program::{DomainId, Id, Site};
use earley_runtime::generated::{Fault, Number};

use crate::functions::{Body, Callable};
use crate::value::{Integer, Type, Value};

pub struct Operation {
    pub inputs: Vec<DomainId>,
    pub code: Code,
    pub site: Site,
    /// Whether it calls a function, which may take any time.
    pub calls: bool,
}

pub enum Code {
    /// Compares its two inputs.
    Order(Comparison),
    Compare(Expression, Comparison, Expression),
    Test(Expression, bool),
    Compute(Expression, DomainId),
    /// Where the arithmetic fails, it gives this value.
    Limit(Expression, DomainId, Value),
    Generate(Call, DomainId),
    Match(Expression, Matcher),
    MatchItems(Call, Matcher, DomainId),
    /// This and the others take any number of terms.
    Min(DomainId),
    Max(DomainId),
    Sum(&'static Integer, DomainId),
    FloatSum(DomainId),
    Collect {
        terms: DomainId,
        list: DomainId,
    },
}

pub enum Expression {
    Input(usize),
    Constant(Value),
    Negative(Type, Box<Expression>),
    Binary(Type, Operator, Box<[Expression; 2]>),
    Tuple(Vec<Expression>),
    Some(Box<Expression>),
    Call(Call),
}

pub struct Call {
    pub function: Arc<Callable>,
    pub arguments: Vec<Expression>,
    /// That of its value, or after `in` of its items.
    pub ty: Type,
}

pub struct Matcher {
    pub pattern: Pattern,
    /// The leaves that it gives: one as it is, and more as a tuple.
    pub leaves: Vec<usize>,
    /// `None` for a test.
    pub output: Option<DomainId>,
}

pub enum Pattern {
    Any,
    /// They are numbered from the left.
    Leaf,
    Constant(Value),
    /// The first parts of a tuple, or the one of a `Some`.
    Parts(Vec<Pattern>),
}

/// The value of each input of an operation.
pub type Inputs<'a> = &'a dyn Fn(usize) -> Value;

impl Expression {
    pub fn value(&self, inputs: Inputs<'_>) -> Result<Value, Fault> {
        match self {
            Expression::Input(input) => Ok(inputs(*input)),
            Expression::Constant(value) => Ok(value.clone()),
            Expression::Negative(ty, inner) => {
                arithmetic(ty, &0.into(), Operator::Subtract, &inner.value(inputs)?)
            }
            Expression::Binary(ty, operator, sides) => {
                arithmetic(ty, &sides[0].value(inputs)?, *operator, &sides[1].value(inputs)?)
            }
            Expression::Tuple(parts) => Ok(Value::tuple(values(parts, inputs)?)),
            Expression::Some(inner) => Ok(Some(inner.value(inputs)?).into()),
            Expression::Call(call) => call.value(inputs),
        }
    }
}

impl Expression {
    /// The value, if it and all that leads to it are integers of 63 bits, and each input is its own id.
    /// That is nearly all arithmetic. Whatever else happens is left to [`Expression::value`].
    #[inline]
    pub fn small(&self, ids: &[Id]) -> Option<i64> {
        match self {
            Expression::Input(input) => ids[*input].is_direct().then(|| ids[*input].bits().into()),
            Expression::Constant(value) => value.as_i64(),
            Expression::Binary(Type::Integer(ty), operator, sides) => {
                small(ty, *operator, sides, ids)
            }
            _ => None,
        }
    }
}

fn small(ty: &Integer, operator: Operator, [a, b]: &[Expression; 2], ids: &[Id]) -> Option<i64> {
    let (a, b) = (a.small(ids)?, b.small(ids).filter(|&b| b >= 0)?);
    operate(a, operator, b).ok().filter(|&result| (ty.min..=ty.max).contains(&result.into()))
}

fn values(expressions: &[Expression], inputs: Inputs<'_>) -> Result<Vec<Value>, Fault> {
    expressions.iter().map(|expression| expression.value(inputs)).collect()
}

#[inline]
pub fn arithmetic(ty: &Type, a: &Value, operator: Operator, b: &Value) -> Result<Value, Fault> {
    let float = |value: &Value| value.as_f64().unwrap_or_default();
    let whole = |value: &Value| value.as_integer().unwrap_or_default();
    match ty {
        Type::Integer(integer) => {
            let (a, b) = (whole(a), whole(b));
            // In Rust this remainder overflows, as the quotient does.
            if operator == Operator::Remainder && a == integer.min && b == -1 {
                return Err(Fault::Overflow);
            }
            integer.value(operate(a, operator, b)?).ok_or(Fault::Overflow)
        }
        Type::F32 => operate(float(a) as f32, operator, float(b) as f32).map(Value::from),
        _ => operate(float(a), operator, float(b)).map(Value::from),
    }
}

#[inline]
fn operate<N: Number>(a: N, operator: Operator, b: N) -> Result<N, Fault> {
    match operator {
        Operator::Add => a.add(b),
        Operator::Subtract => a.sub(b),
        Operator::Multiply => a.mul(b),
        Operator::Divide => a.div(b),
        Operator::Remainder => a.rem(b),
    }
}

impl Call {
    fn value(&self, inputs: Inputs<'_>) -> Result<Value, Fault> {
        let mut arguments = values(&self.arguments, inputs)?;
        match &self.function.body {
            Body::Gives(_, run) => {
                let value = run(&arguments)?;
                if value.has_nan() { Err(Fault::NotANumber) } else { Ok(value) }
            }
            Body::Counts(count) => {
                let count = Value::from(count(&arguments[0]));
                if self.ty.holds(&count) { Ok(count) } else { Err(Fault::Overflow) }
            }
            Body::Range => Ok(arguments.into()),
            Body::Items => Ok(arguments.swap_remove(0)),
        }
    }

    /// A range is never held whole, so a limit can end it.
    pub fn items(&self, inputs: Inputs<'_>) -> Result<Box<dyn Iterator<Item = Value>>, Fault> {
        let value = self.value(inputs)?;
        Ok(match (&self.function.body, &self.ty, value.parts()) {
            (Body::Range, &Type::Integer(integer), [start, end]) => {
                let [start, end] = [start, end].map(|it| it.as_integer().unwrap_or_default());
                Box::new((start..end).filter_map(|item| integer.value(item)))
            }
            (_, _, items) => Box::new((0..items.len()).map(move |at| value.parts()[at].clone())),
        })
    }
}

impl Matcher {
    /// What it gives, if the value matches.
    pub fn leaves(&self, value: &Value) -> Option<Value> {
        let mut all = Vec::new();
        self.pattern.matches(value, &mut all).then(|| match self.leaves[..] {
            [leaf] => all[leaf].clone(),
            _ => Value::tuple(self.leaves.iter().map(|&leaf| all[leaf].clone())),
        })
    }
}

impl Pattern {
    fn matches<'v>(&self, value: &'v Value, leaves: &mut Vec<&'v Value>) -> bool {
        match self {
            Pattern::Any => true,
            Pattern::Leaf => {
                leaves.push(value);
                true
            }
            Pattern::Constant(constant) => constant == value,
            Pattern::Parts(patterns) => {
                let parts = value.parts();
                patterns.len() <= parts.len()
                    && patterns
                        .iter()
                        .zip(parts)
                        .all(|(pattern, part)| pattern.matches(part, leaves))
            }
        }
    }
}
