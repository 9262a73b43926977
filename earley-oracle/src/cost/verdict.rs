//! The promise on cost, as bounds on steps.

use super::generate::{Sample, inputs};

/// No query takes more steps than this multiple of the work of bottom-up evaluation.
pub(super) const WHOLE_MULTIPLE: u64 = 6;
/// No wording takes more than this multiple of the best one's steps and one pass over the inputs.
const WORDING_MULTIPLE: u64 = 6;

/// What one query came to.
#[derive(Clone, Copy)]
pub struct Measured {
    /// How many answers it gave.
    pub answers: usize,
    /// How many steps it took.
    pub steps: u64,
}

/// What is wrong with the queries of each wording of a seed's program.
#[must_use]
pub fn judge(seed: u64, wordings: &[Vec<Measured>]) -> Vec<String> {
    let (sample, mut faults) = (Sample::new(seed), Vec::new());
    let rows: u64 = inputs().iter().map(|rows| rows.len() as u64).sum();
    for (number, question) in sample.questions.iter().enumerate() {
        let best = wordings.iter().map(|queries| queries[number].steps).min().unwrap_or(0);
        for (program, queries) in sample.wordings.iter().zip(wordings) {
            let Measured { answers, steps } = queries[number];
            let fault = if steps > WHOLE_MULTIPLE * question.work {
                format!("takes {steps} steps, and bottom-up evaluation {}", question.work)
            } else if steps > WORDING_MULTIPLE * (best + rows) {
                format!("takes {steps} steps, and another wording {best}")
            } else if answers != question.answers {
                format!("gives {answers} answers, and not {}", question.answers)
            } else {
                continue;
            };
            faults
                .push(format!("seed {seed}: q{number}{:?} {fault}\n{program}", question.arguments));
        }
    }
    faults
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_fault_is_found() {
        let questions = Sample::new(0).questions;
        let right = Vec::from_iter(
            questions.iter().map(|question| Measured { answers: question.answers, steps: 1 }),
        );
        let faults = |answers, steps| {
            let mut wrong = right.clone();
            wrong[0] = Measured { answers, steps };
            judge(0, &[right.clone(), wrong]).concat()
        };
        let (answers, most) = (questions[0].answers, WHOLE_MULTIPLE * questions[0].work);
        assert_eq!(faults(answers, 2), "");
        assert!(faults(answers + 1, 1).contains("answers, and not"));
        assert!(faults(answers, most + 1).contains("bottom-up"));
        assert!(faults(answers, most).contains("another wording"));
    }
}
