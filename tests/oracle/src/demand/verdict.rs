//! The promise on demand, as bounds on steps.

use std::collections::BTreeSet;

use super::generate::Sample;
use super::tenants::Tenants;
use super::top_down::solve;

/// No warm question takes more steps than this multiple of the work of top-down evaluation,
const MULTIPLE: u64 = 8;
/// and this many, in which it may find which argument to start from.
const FEW_STEPS: u64 = 512;

/// A query with its arguments, and what top-down evaluation made of it.
pub struct Question {
    /// The query's name.
    pub name: String,
    /// Its arguments.
    pub arguments: Vec<i64>,
    answers: BTreeSet<Vec<i64>>,
    work: u64,
}

/// What the engine made of a question.
pub struct Asked {
    /// Its answers.
    pub answers: BTreeSet<Vec<i64>>,
    /// The steps that it took.
    pub steps: u64,
}

fn widen(row: &[u32]) -> Vec<i64> {
    row.iter().copied().map(i64::from).collect()
}

impl Sample {
    /// The questions that are cheap in principle.
    #[must_use]
    pub fn questions(&self, facts: &Tenants) -> Vec<Question> {
        let each = self.program.queries.iter().zip(&self.arguments).enumerate();
        let solved = each.filter_map(|(number, (query, arguments))| {
            let solution = solve(&self.program, query, arguments, facts)?;
            Some(Question {
                name: format!("q{number}"),
                arguments: widen(arguments),
                answers: solution.answers.iter().map(|row| widen(row)).collect(),
                work: solution.work,
            })
        });
        solved.collect()
    }
}

impl Question {
    /// What is wrong with the runs among some tenants, and among ten times as many.
    #[must_use]
    pub fn judge(&self, [few, many]: &[Asked; 2]) -> Option<String> {
        let fault = if few.steps.max(many.steps) > MULTIPLE * self.work + FEW_STEPS {
            "is dearer than top-down evaluation"
        } else if few.answers != self.answers || many.answers != self.answers {
            "has wrong answers"
        } else if many.steps > 2 * few.steps + FEW_STEPS {
            "grows with the tenants"
        } else {
            return None;
        };
        let Question { name, arguments, work, .. } = self;
        Some(format!(
            "{name}{arguments:?} {fault}: {} and {} steps, work {work}",
            few.steps, many.steps
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_fault_is_found() {
        let answers = BTreeSet::from([vec![1]]);
        let question =
            Question { name: "q".into(), arguments: vec![], answers: answers.clone(), work: 1000 };
        let fault = |steps: [u64; 2]| {
            let runs = steps.map(|steps| Asked { answers: answers.clone(), steps });
            question.judge(&runs).unwrap_or_default()
        };
        assert_eq!(fault([900, 1000]), "");
        assert!(fault([10_000, 10_000]).contains("top-down"));
        assert!(fault([300, 3000]).contains("grows"));
        let none = [1, 1].map(|steps| Asked { answers: BTreeSet::new(), steps });
        assert!(question.judge(&none).unwrap().contains("wrong answers"));
    }
}
