//! Finds the counts and sums over a range of stored rows, as in `count(score(_, T), T < S)`.

use earley_program::{Access, Fold, Meaning, Operand, OperationId, Program, Ranged};

use super::indexes::Indexes;
use crate::host::Host;
use crate::plan::{Action, Procedure, Term};

/// `terms` is the procedure whose answers the aggregate folds.
pub fn ranged(
    program: &Program,
    host: &Host,
    indexes: &Indexes,
    terms: &Procedure,
    fold: OperationId,
) -> Option<Ranged> {
    let [rule] = &terms.rules[..] else { return None };
    let (read, tests) = rule.body.split_first()?;
    let Action::Read(relation, key) = read.action else { return None };
    let Access::Index(index) = indexes.access(relation, key) else { return None };
    let output = |term: &Term| read.outputs.iter().position(|other| other == term);
    let operand = |term: &Term| match *term {
        Term::Variable(at) if at < terms.inputs() => Some(Operand::Argument(at)),
        Term::Constant(constant) => Some(Operand::Constant(constant)),
        _ => None,
    };
    let mut compared = None;
    let mut limits = Vec::new();
    for test in tests {
        let Action::Compute(code) = test.action else { return None };
        let Meaning::Order(comparison) = program.operations[code].meaning else { return None };
        let sides = [(0, comparison, 1), (1, comparison.mirrored(), 0)].into_iter();
        let mut sides = sides.filter_map(|(left, comparison, right)| {
            Some((output(&test.inputs[left])?, (comparison, operand(&test.inputs[right])?)))
        });
        let (column, limit) = sides.next()?;
        (*compared.get_or_insert(column) == column).then_some(())?;
        limits.push(limit);
    }
    let term = match program.folder(fold).0 {
        Fold::Count => None,
        // Floats must be added in one order.
        Fold::Sum if !host.domains[program.operations[fold].output?].is_float() => {
            Some(output(rule.outputs.last()?)?)
        }
        _ => return None,
    };
    // Otherwise two rows may be one term.
    read.outputs.iter().all(|column| rule.outputs.contains(column)).then_some(())?;
    let key = read.inputs.iter().map(operand).collect::<Option<_>>()?;
    Some(Ranged { index, key, output: compared?, limits, term })
}
