//! The promises on cost, on data large enough to start the race: no wording of a program costs much
//! more than bottom-up evaluation, than another wording, or than the cheaper way alone.

use std::ops::Range;

use earley_compiler::Options;
use earley_datalog::__private::{Policy, Way, force};
use earley_datalog::Limits;
use earley_oracle::cost::{Measured, Sample, inputs};
use earley_oracle::trial::{Change, Subject};
use earley_trials::Owned;

fn database(text: &str) -> Owned {
    let mut db = Owned::new(text, Options::default());
    for (number, rows) in inputs().into_iter().enumerate() {
        let rows = rows.into_iter().map(|row| row.into_iter().map(i64::from).collect());
        db.change(&format!("r{number}"), Change::Extend(rows.collect()));
    }
    db
}

fn measure(db: &Owned, query: &str, arguments: &[i64], most: u64) -> Measured {
    let run = |policy| {
        let mut query = force(db.query(query, arguments), policy).within(Limits::new().steps(most));
        (query.by_ref().flatten().count(), query.stats().steps)
    };
    let (answers, steps) = run(Policy::Race);
    let profile = db.query(query, arguments).within(Limits::new().steps(most)).profile();
    let (winner, loser) = match profile.way() {
        Way::Search => (Way::Search, Way::Whole),
        Way::Whole => (Way::Whole, Way::Search),
    };
    Measured {
        answers,
        steps,
        searched: run(Policy::Search).1,
        derived: run(Policy::Switch(0)).1,
        winner_bytes: profile.bytes(winner) as u64,
        loser_bytes: profile.bytes(loser) as u64,
    }
}

fn keep_the_promises(seeds: Range<u64>) {
    let (mut faults, mut raced) = (Vec::new(), [0, 0]);
    for seed in seeds {
        let sample = Sample::new(seed);
        let wordings = sample.texts().map(|text| {
            let db = database(&text);
            let each = sample.questions().map(|(name, ids, most)| measure(&db, &name, &ids, most));
            each.collect::<Vec<_>>()
        });
        let wordings: Vec<_> = wordings.collect();
        for query in wordings.iter().flatten().filter(|query| query.loser_bytes > 0) {
            raced[usize::from(query.searched < query.derived)] += 1;
        }
        faults.extend(sample.judge(&wordings));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(raced.iter().all(|&races| races > 0), "each way must be the cheaper in some race");
}

#[test]
fn the_first_programs_keep_the_promises() {
    keep_the_promises(0..20);
}

#[test]
fn the_other_programs_keep_the_promises() {
    keep_the_promises(60..80);
}
