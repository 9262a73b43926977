//! The promises on cost, as bounds on steps and memory.

use super::disguise::disguised;
use super::generate::{Sample, inputs};

/// No query takes more steps than this multiple of the work of bottom-up evaluation.
const WHOLE_MULTIPLE: u64 = 6;
/// No wording takes more than this multiple of the best one's steps and one pass over the inputs.
const WORDING_MULTIPLE: u64 = 6;
/// No race takes more than this multiple of the cheaper way's steps,
const RACE_MULTIPLE: u64 = 5;
/// and this many for each fact and each answer.
const FEW_STEPS: u64 = 16;
/// Its loser holds no more than this multiple of the winner's memory,
const MEMORY_MULTIPLE: u64 = 5;
/// and for each fact and each answer, what those few steps may hold.
const FEW_BYTES: u64 = 32 * FEW_STEPS;

/// What one query came to.
#[derive(Clone, Copy, Debug)]
pub struct Measured {
    /// How many answers it gave.
    pub answers: usize,
    /// How many steps it took.
    pub steps: u64,
    /// The same for the search alone.
    pub searched: u64,
    /// The same for whole evaluation alone.
    pub derived: u64,
    /// The most that the way which answered held.
    pub winner_bytes: u64,
    /// The same for the other way.
    pub loser_bytes: u64,
}

impl Sample {
    /// The text of each wording. The last draws one input from a generator, and passes another
    /// through a value that a head builds.
    pub fn texts(&self) -> impl Iterator<Item = String> {
        let plain = self.wordings.iter().map(ToString::to_string);
        plain.chain([disguised(&self.wordings[0].to_string())])
    }

    /// Each query's name, its arguments, and a limit on steps. That is far past the bounds, so that
    /// a cliff shows its height and still ends.
    pub fn questions(&self) -> impl Iterator<Item = (String, Vec<i64>, u64)> {
        self.questions.iter().enumerate().map(|(number, question)| {
            let arguments = question.arguments.iter().copied().map(i64::from).collect();
            (format!("q{number}"), arguments, 4 * WHOLE_MULTIPLE * question.work)
        })
    }

    /// What is wrong with the queries of each wording.
    #[must_use]
    pub fn judge(&self, wordings: &[Vec<Measured>]) -> Vec<String> {
        let mut faults = Vec::new();
        let rows: u64 = inputs().iter().map(|rows| rows.len() as u64).sum();
        for (number, question) in self.questions.iter().enumerate() {
            let best = wordings.iter().map(|queries| queries[number].steps).min().unwrap_or(0);
            for (wording, (text, queries)) in self.texts().zip(wordings).enumerate() {
                let query = queries[number];
                let size = rows + question.answers as u64;
                let cheaper = query.searched.min(query.derived);
                // A disguise is more work for any evaluation.
                let is_plain = wording < self.wordings.len();
                let fault = if is_plain && query.steps > WHOLE_MULTIPLE * question.work {
                    format!("is dearer than bottom-up evaluation, at {}", question.work)
                } else if is_plain && query.steps > WORDING_MULTIPLE * (best + rows) {
                    format!("is dearer than another wording, at {best}")
                } else if query.steps > RACE_MULTIPLE * cheaper + FEW_STEPS * size {
                    "is dearer than one way alone".to_owned()
                } else if query.loser_bytes
                    > MEMORY_MULTIPLE * query.winner_bytes + FEW_BYTES * size
                {
                    "has a loser that holds too much".to_owned()
                } else if query.answers != question.answers {
                    format!("does not give {} answers", question.answers)
                } else {
                    continue;
                };
                faults
                    .push(format!("q{number}{:?} {fault}: {query:?}\n{text}", question.arguments));
            }
        }
        faults
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_fault_is_found() {
        let sample = Sample::new(0);
        let right = |answers| Measured {
            answers,
            steps: 1,
            searched: 1,
            derived: 1,
            winner_bytes: 1,
            loser_bytes: 1,
        };
        let right = Vec::from_iter(sample.questions.iter().map(|question| right(question.answers)));
        let faults = |query| {
            let wrong = [&[query], &right[1..]].concat();
            sample.judge(&[right.clone(), wrong]).concat()
        };
        let most = WHOLE_MULTIPLE * sample.questions[0].work;
        assert_eq!(faults(Measured { steps: 2, ..right[0] }), "");
        assert!(faults(Measured { answers: 0, ..right[0] }).contains("does not give"));
        assert!(faults(Measured { steps: most + 1, ..right[0] }).contains("bottom-up"));
        assert!(faults(Measured { steps: most, ..right[0] }).contains("another wording"));
        assert!(faults(Measured { loser_bytes: 1 << 30, ..right[0] }).contains("holds too much"));

        let mut slow = right.clone();
        slow[0].steps = u64::MAX / 8;
        let disguised = [right.clone(), right.clone(), right, slow];
        assert!(sample.judge(&disguised).concat().contains("one way alone"));
    }
}
