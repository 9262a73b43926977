//! The promise on demand: a warm question costs a small multiple of top-down evaluation under the best
//! order of literals, however many other tenants there are.

use earley_compiler::Options;
use earley_datalog::Limits;
use earley_oracle::demand::{Asked, Question, Sample, Tenants};
use earley_oracle::trial::{Change, Subject};
use earley_trials::Owned;

const PROGRAMS: u64 = 100;
const FEW_TENANTS: usize = 50;
/// The questions that may build indexes before one is measured.
const COLD: usize = 2;
/// Far past the bounds, so that a cliff still ends.
const MOST_STEPS: u64 = 1_000_000;

fn ask(db: &Owned, question: &Question) -> Asked {
    let run = || {
        let limits = Limits::new().steps(MOST_STEPS);
        let mut query = db.query(&question.name, &question.arguments).within(limits);
        Asked { answers: query.by_ref().flatten().collect(), steps: query.stats().steps }
    };
    (0..COLD).for_each(|_| _ = run());
    run()
}

#[test]
fn a_question_that_is_cheap_in_principle_is_cheap() {
    let facts = [FEW_TENANTS, 10 * FEW_TENANTS].map(Tenants::new);
    let (mut faults, mut asked) = (Vec::new(), 0);
    let first =
        std::env::var("EARLEY_FIRST_SEED").map_or(0, |it| it.parse().expect("it is a number"));
    for sample in (first..first + PROGRAMS).map(Sample::new) {
        let text = sample.text();
        let databases = facts.each_ref().map(|facts| {
            let mut db = Owned::new(&text, Options::default());
            facts.inputs().for_each(|(name, rows)| _ = db.change(&name, Change::Extend(rows)));
            db
        });
        for question in sample.questions(&facts[0]) {
            let fault = question.judge(&databases.each_ref().map(|db| ask(db, &question)));
            faults.extend(fault.map(|fault| format!("{fault}\n{text}")));
            asked += 1;
        }
    }
    assert!(faults.is_empty(), "{} of {asked}:\n{}", faults.len(), faults.join("\n"));
    assert!(asked > 3 * PROGRAMS, "most questions must be cheap in principle");
}
