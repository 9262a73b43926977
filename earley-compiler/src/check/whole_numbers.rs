//! A whole number that stands for a float inside a tuple or an `Option`. The type of the whole
//! says where, so this waits for the domains.

use earley_program::DomainId;

use crate::floats::{Layout, as_float};
use crate::host::{Code, Constant, Expression, Host, Operation, Pattern, Subject};

/// Writes each such number as a float.
pub fn fit(Host { domains, constants, operations, .. }: &mut Host) {
    let layout = |domain: DomainId| domains[domain].floats();
    for constant in constants.iter_mut() {
        if let Constant::Built(domain, value) = constant {
            fit_value(value, layout(*domain).as_ref());
        }
    }
    for Operation { inputs, code, .. } in operations.iter_mut() {
        match code {
            Code::Compute(value, domain) => fit_value(value, layout(*domain).as_ref()),
            Code::Match(Subject::Value(Expression::Input(input)), matcher) => {
                fit_pattern(&mut matcher.pattern, layout(inputs[*input]).as_ref());
            }
            Code::Compare(Expression::Input(input), _, value, _)
            | Code::Compare(value, _, Expression::Input(input), _) => {
                fit_value(value, layout(inputs[*input]).as_ref());
            }
            _ => {}
        }
    }
}

fn fit_value(value: &mut Expression, layout: Option<&Layout<'_>>) {
    match (value, layout) {
        (Expression::Value(constant), Some(Layout::Float)) => *constant = as_float(constant),
        (Expression::Negative(inner, _), _) => fit_value(inner, layout),
        (Expression::Binary(left, _, right, _), _) => {
            fit_value(left, layout);
            fit_value(right, layout);
        }
        (Expression::Built(compound), Some(layout)) => {
            for (at, part) in compound.parts.iter_mut().enumerate() {
                fit_value(part, layout.part(at));
            }
        }
        _ => {}
    }
}

fn fit_pattern(pattern: &mut Pattern, layout: Option<&Layout<'_>>) {
    match (pattern, layout) {
        (Pattern::Value(constant), Some(Layout::Float)) => *constant = as_float(constant),
        (Pattern::Compound(compound), Some(layout)) => {
            for (at, part) in compound.parts.iter_mut().enumerate() {
                fit_pattern(part, layout.part(at));
            }
        }
        _ => {}
    }
}
