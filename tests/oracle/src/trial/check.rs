//! Compares a generated database with the oracle.

use std::{fmt, thread};

use crate::{Facts, Model, Rng, Rows, random_arguments};

use super::case::Case;
use super::changes::{Script, apply, ask_each, assert_same, random_change};
use super::fuse::with_fuse;
use super::subject::{Change, Proved, Subject};

/// How often each database is asked every query. It changes between one round and the next.
const ROUNDS: usize = 3;
/// How many random arguments a query gets in a round.
const CALLS: usize = 4;

/// Makes an empty database.
pub(super) type New<'a> = &'a dyn Fn() -> Box<dyn Subject>;

/// Checks every query of a program on some random databases, before and after changes.
///
/// # Panics
///
/// If a database from `new` disagrees with the oracle. On any panic, the generated code's too, it
/// prints the seed, the program, the facts and the call.
pub fn check(case: &Case, databases: usize, new: New) {
    // Not the program's own sequence, which would tie the data to its constants.
    let mut rng = Rng::new(!case.seed);
    for _ in 0..databases {
        let mut trial = Trial::new(case, new);
        trial.fill(&mut rng);
        for _ in 0..ROUNDS {
            trial.disturb(&mut rng);
            trial.ask_all(&mut rng);
            trial.change_some(&mut rng);
            if rng.chance(30) {
                trial.disturb(&mut rng);
                trial.change_some(&mut rng);
            }
            if rng.chance(40) {
                trial.fork(&mut rng);
                trial.change_some(&mut rng);
            }
        }
        trial.ask_clones(&mut rng);
    }
}

/// A database, beside plain sets that undergo the same changes.
pub(super) struct Trial<'a> {
    case: &'a Case,
    new: New<'a>,
    pub(super) database: Box<dyn Subject>,
    pub(super) facts: Facts,
    /// Each with its own facts.
    clones: Vec<(Box<dyn Subject>, Facts)>,
    /// The changes so far, for the report.
    pub(super) history: Vec<String>,
    /// The call in progress, for the report.
    pub(super) call: String,
}

impl<'a> Trial<'a> {
    pub(super) fn new(case: &'a Case, new: New<'a>) -> Self {
        let (facts, history, call) = Default::default();
        Self { case, new, database: new(), facts, clones: Vec::new(), history, call }
    }

    pub(super) fn fill(&mut self, rng: &mut Rng) {
        for (input, rows) in self.case.program.random_facts(rng) {
            if rng.chance(60) {
                self.change(&input, Change::Extend(rows));
            } else {
                rows.into_iter().for_each(|row| self.change(&input, Change::Insert(row)));
            }
        }
    }

    pub(super) fn change_some(&mut self, rng: &mut Rng) {
        for _ in 0..1 + rng.below(8) {
            if rng.chance(12) {
                self.call = "a transaction".to_owned();
                let mut script = Script { case: self.case, rng, history: &mut self.history };
                script.transact(&mut *self.database, &mut self.facts);
            } else {
                let (input, change) = random_change(self.case, &self.facts, rng);
                self.change(&input, change);
            }
        }
    }

    fn change(&mut self, input: &str, change: Change) {
        self.call = format!("{input}: {change:?}");
        apply(&mut *self.database, &mut self.facts, input, change);
        self.history.push(self.call.clone());
    }

    /// Goes on with a clone, the database itself or an earlier clone. The others must not change.
    fn fork(&mut self, rng: &mut Rng) {
        self.clones.push((self.database.duplicate(), self.facts.clone()));
        let chosen = rng.below(self.clones.len() + 1);
        if let Some((database, facts)) = self.clones.get_mut(chosen) {
            std::mem::swap(database, &mut self.database);
            std::mem::swap(facts, &mut self.facts);
        }
        self.history
            .push(format!("a clone, then on with number {chosen} of {}", self.clones.len()));
        if rng.chance(30) {
            self.clones.swap_remove(rng.below(self.clones.len()));
        }
    }

    fn ask_clones(&mut self, rng: &mut Rng) {
        self.call = "an earlier clone".to_owned();
        for (database, facts) in &self.clones {
            ask_each(self.case, &**database, facts, rng);
        }
    }

    /// Does things that must leave no trace, whatever the database keeps.
    fn disturb(&mut self, rng: &mut Rng) {
        let (model, queries) = (self.case.program.model(&self.facts), self.case.program.queries());
        for _ in 0..rng.below(4) {
            let query = &queries[rng.below(queries.len())];
            let (arguments, moment) = (random_arguments(rng, query.arguments), rng.below(40));
            let (expected, kind) = (model.answers(&query.name, &arguments), rng.below(4));
            let database = &*self.database;
            let ask = |steps| database.ask_within(&query.name, &arguments, steps);
            let way = ["a limit", "a panic", "two threads", "a clone"][kind];
            self.call = format!("{} with {way}, at {moment}", fact(&query.name, &arguments));
            match kind {
                0 => assert!(ask(moment as u64).iter().all(|answer| expected.contains(answer))),
                1 => with_fuse(moment / 8, || assert_same(way, ask(u64::MAX), &expected)),
                2 => thread::scope(|scope| {
                    scope.spawn(|| assert_same(way, ask(u64::MAX), &expected));
                    assert_same(way, ask(u64::MAX), &expected);
                }),
                _ => self.database = self.database.duplicate(),
            }
            self.history.push(self.call.clone());
        }
    }

    fn ask_all(&mut self, rng: &mut Rng) {
        let model = self.case.program.model(&self.facts);
        for query in self.case.program.queries() {
            let calls: Rows = (0..CALLS).map(|_| random_arguments(rng, query.arguments)).collect();
            for arguments in calls {
                let most = 2 << rng.below(7);
                let switch = rng.below(most) as u32;
                self.call =
                    format!("{}, switching after {switch} steps", fact(&query.name, &arguments));
                self.ask(&query.name, &arguments, switch, &model);
            }
        }
        self.history.push("every query".to_owned());
    }

    fn ask(&self, query: &str, arguments: &[i64], switch: u32, model: &Model) {
        let expected = &model.answers(query, arguments);
        let observed = self.database.ask(query, arguments, switch);
        assert_same("next", observed.pulled, expected);
        assert_same("fold", observed.folded, expected);
        observed.lent.into_iter().for_each(|answers| assert_same("map_ref", answers, expected));
        assert_same("the search alone", observed.searched, expected);
        assert_same("the search with its shortcuts", observed.hurried, expected);
        observed.parallel.into_iter().for_each(|answers| assert_same("threads", answers, expected));
        assert_same("whole evaluation", observed.derived, expected);
        assert_same("the switch", observed.switched, expected);
        assert_eq!(observed.exists, !expected.is_empty(), "`exists` (left) and the oracle (right)");
        let question = (query, arguments);
        self.check_proofs("why", question, &observed.explained, (model, expected));
        let switched = &observed.explained_switched;
        self.check_proofs("why with the switch", question, switched, (model, expected));
        assert_eq!(observed.denied.is_none(), observed.exists, "`why_not` and `exists` disagree");
        if let Some(denied) = &observed.denied {
            self.facts_of(&denied.blocking);
            self.case.program.check_denial(&model.tables, question, denied);
        }
    }

    fn check_proofs(
        &self,
        way: &str,
        (query, arguments): (&str, &[i64]),
        proofs: &[(Vec<i64>, Proved)],
        (model, expected): (&Model, &Rows),
    ) {
        assert_same(way, proofs.iter().map(|(answer, _)| answer.clone()).collect(), expected);
        for (index, (answer, Proved { facts: proof, inferences })) in proofs.iter().enumerate() {
            let facts = self.facts_of(proof);
            if !inferences.is_empty() {
                let row = [arguments, answer].concat();
                self.case.program.check_proof(&model.tables, (query, &row), inferences, &facts);
            }
            // Each replay runs the whole query, so a long list of answers is only sampled.
            if Case::is_positive(self.case.seed) && index % expected.len().div_ceil(4) == 0 {
                assert!(
                    self.answers_from(&facts, query, arguments).contains(answer),
                    "{answer:?} does not follow from the facts of its proof, {proof:?}"
                );
            }
        }
    }

    /// The rows that a proof names, which must all be in the database.
    fn facts_of(&self, proof: &[String]) -> Facts {
        let mut facts = Facts::new();
        for text in proof {
            let input = text.split('(').next().unwrap_or_default();
            let mut rows = self.facts.get(input).into_iter().flatten();
            // A column may be a tuple of two.
            let flat = text.replace("((", "(").replace("))", ")");
            let Some(row) = rows.find(|row| fact(input, row) == flat) else {
                panic!("`{text}` in the proof {proof:?} is not a fact of the database");
            };
            facts.entry(input.to_owned()).or_default().insert(row.clone());
        }
        facts
    }

    /// The answers from a database that holds only `facts`.
    fn answers_from(&self, facts: &Facts, query: &str, arguments: &[i64]) -> Rows {
        let mut database = (self.new)();
        for (input, rows) in facts {
            database.change(input, Change::Extend(rows.clone()));
        }
        let expected = self.case.program.model(facts).answers(query, arguments);
        let way = format!("next, on only {facts:?},");
        assert_same(&way, database.ask(query, arguments, 0).pulled, &expected);
        expected
    }
}

impl Drop for Trial<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            eprintln!("{self}");
        }
    }
}

impl fmt::Display for Trial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\nseed {}:\n{}\nhistory:", self.case.seed, self.case.text())?;
        self.history.iter().try_for_each(|call| writeln!(f, "  {call}"))?;
        writeln!(f, "facts:")?;
        self.facts.iter().try_for_each(|(input, rows)| writeln!(f, "  {input}: {rows:?}"))?;
        writeln!(f, "failed in {}", self.call)
    }
}

/// A row as a proof displays it: `edge(1, 2)`.
fn fact(name: &str, values: &[i64]) -> String {
    format!("{name}({})", values.iter().map(i64::to_string).collect::<Vec<_>>().join(", "))
}
