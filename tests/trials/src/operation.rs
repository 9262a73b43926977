//! A program's Rust code, for `i64`s, in a form that threads can share.

use earley_compiler::host::{Block, Code, End, Expression, Matcher, Pattern, Subject};
use earley_compiler::{Comparison, Operator};
use earley_datalog::__private::{Fault, Number};
use earley_oracle::{cost, demand::PAIR, trial};
use earley_program::Fold;

pub enum Operation {
    Compare(Value, Comparison, Value),
    /// Holds, unless it panics.
    Fuse,
    Compute(Value),
    Limit(Value, i64),
    Generate(Vec<i64>),
    Fold(Fold),
    /// Tests the halves of a pair against constants, and gives some of them.
    Match(Value, [Option<i64>; 2], Vec<usize>),
}

pub enum Value {
    Input(usize),
    Constant(i64),
    Negative(Box<Value>),
    Binary(Box<Value>, Operator, Box<Value>),
}

/// A literal, which may have a sign and a suffix.
pub fn number(text: &str) -> i64 {
    text.replace(' ', "").trim_end_matches("i64").parse().expect("every constant is an integer")
}

impl Operation {
    pub fn new(code: &Code) -> Self {
        let text = |block: &Block| block.code.stream().to_string().replace(' ', "");
        match code {
            Code::Order(how) => Operation::Compare(Value::Input(0), *how, Value::Input(1)),
            Code::Compare(a, how, b, _) => Operation::Compare(Value::new(a), *how, Value::new(b)),
            Code::Test(Expression::Block(block), true) if text(block) == trial::FUSE => {
                Operation::Fuse
            }
            Code::Compute(value, _) => Operation::Compute(Value::new(value)),
            Code::Limit(value, _, end) => Operation::Limit(
                Value::new(value),
                if *end == End::Least { i64::MIN } else { i64::MAX },
            ),
            Code::Generate(block, _) => Operation::Generate(cost::generated(&text(block))),
            Code::Match(
                Subject::Value(value),
                Matcher { pattern: Pattern::Compound(pair), leaves, .. },
            ) => {
                let wanted = [0, 1].map(|half| match &pair.parts[half] {
                    Pattern::Value(tokens) => Some(number(&tokens.to_string())),
                    _ => None,
                });
                let half = |&(leaf, _): &(usize, _)| {
                    pair.parts
                        .iter()
                        .position(|part| matches!(*part, Pattern::Leaf(it, _) if it == leaf))
                };
                Operation::Match(
                    Value::new(value),
                    wanted,
                    leaves.iter().filter_map(half).collect(),
                )
            }
            Code::Fold(fold, _) => Operation::Fold(*fold),
            _ => panic!("only rustc can run this"),
        }
    }
}

pub fn compare(a: i64, comparison: Comparison, b: i64) -> bool {
    match comparison.order() {
        Some(order) => order.holds(a.cmp(&b)),
        None => (a == b) == (comparison == Comparison::Equal),
    }
}

impl Value {
    fn new(expression: &Expression) -> Self {
        let inner = |expression| Box::new(Value::new(expression));
        match expression {
            Expression::Input(input) => Value::Input(*input),
            Expression::Value(tokens) => Value::Constant(number(&tokens.to_string())),
            Expression::Built(pair) => {
                let high = Value::Binary(
                    inner(&pair.parts[0]),
                    Operator::Multiply,
                    Box::new(Value::Constant(PAIR)),
                );
                Value::Binary(Box::new(high), Operator::Add, inner(&pair.parts[1]))
            }
            Expression::Negative(value, _) => Value::Negative(inner(value)),
            Expression::Binary(a, operator, b, _) => Value::Binary(inner(a), *operator, inner(b)),
            _ => panic!("only rustc can run this"),
        }
    }

    pub fn of(&self, input: &impl Fn(usize) -> i64) -> Result<i64, Fault> {
        match self {
            Value::Input(at) => Ok(input(*at)),
            Value::Constant(value) => Ok(*value),
            Value::Negative(value) => Number::neg(value.of(input)?),
            Value::Binary(a, operator, b) => {
                let operate = match operator {
                    Operator::Add => Number::add,
                    Operator::Subtract => Number::sub,
                    Operator::Multiply => Number::mul,
                    Operator::Divide => Number::div,
                    Operator::Remainder => Number::rem,
                };
                operate(a.of(input)?, b.of(input)?)
            }
        }
    }
}
