//! The same programs through the public interface for rules at run time.

use earley_datalog::__private::{Facts, Holders, Policy};
use earley_datalog::dynamic::{Answers, Database, ParseError, Program, Value};
use earley_datalog::{Limits, QueryError, Transaction};
use earley_oracle::trial::{Change, FUSE, Observation, Subject, burn_fuse};

use crate::reasons::{denied, proved};

/// A database of `earley_datalog::dynamic`, all of whose columns are `i64`.
#[derive(Clone)]
pub struct Dynamic(pub Database);

impl Dynamic {
    /// One with no rows, for the text of a `datalog!` block whose first line is its struct.
    ///
    /// # Errors
    ///
    /// If the program has a mistake.
    pub fn new(block: &str) -> Result<Self, ParseError> {
        let (first, items) = block.split_once('\n').unwrap_or_default();
        let line = |line: &str| {
            let can_keep = line.contains("relation ") && !line.contains("in i64");
            let keep = if can_keep && first.starts_with("#[keep]") { "#[keep] " } else { "" };
            format!("\n{keep}{}", line.replace(FUSE, "burn_fuse()"))
        };
        let text = String::from_iter(items.lines().map(line));
        Ok(Dynamic(Program::builder().function("burn_fuse", burn_fuse).parse(&text)?.database()))
    }

    /// Asks a query.
    ///
    /// # Panics
    ///
    /// If none has this name.
    pub fn query(&self, name: &str, arguments: &[i64]) -> Answers<'_> {
        self.0.query(name, values(arguments)).unwrap()
    }
}

fn values(row: &[i64]) -> Vec<Value> {
    row.iter().map(Value::from).collect()
}

fn numbers(row: &[Value]) -> Vec<i64> {
    row.iter().map(|value| value.as_i64().expect("every value is an integer")).collect()
}

fn all<T>(answers: impl Iterator<Item = Result<T, QueryError>>) -> Vec<T> {
    answers.collect::<Result<_, _>>().unwrap()
}

impl Subject for Dynamic {
    fn change(&mut self, input: &str, change: Change) -> Option<bool> {
        let outcome = match change {
            Change::Insert(row) => self.0.insert(input, values(&row)).map(Some),
            Change::Remove(row) => self.0.remove(input, values(&row)).map(Some),
            Change::Extend(rows) => {
                self.0.extend(input, rows.iter().map(|row| values(row))).map(|()| None)
            }
            Change::Clear => self.0.clear(input).map(|()| None),
        };
        outcome.unwrap()
    }

    fn ask(&self, query: &str, arguments: &[i64], switch: u32) -> Observation {
        let ask = |policy| self.query(query, arguments).force(policy);
        let pull = |policy| all(ask(policy)).iter().map(|row| numbers(row)).collect();
        let explain = |policy| {
            let each = all(ask(policy).why()).into_iter().enumerate();
            each.map(|(at, (row, proof))| (numbers(&row), proved(&proof, at))).collect()
        };
        let mut folded = Vec::new();
        ask(Policy::Race).map_ref(numbers).for_each(|row| folded.push(row.unwrap()));
        Observation {
            pulled: pull(Policy::Race),
            folded,
            lent: Some(all(ask(Policy::Race).map_ref(numbers))),
            exists: ask(Policy::Race).exists().unwrap(),
            explained: explain(Policy::Race),
            denied: ask(Policy::Race).why_not().unwrap().as_ref().map(denied),
            searched: pull(Policy::Search),
            hurried: pull(Policy::Switch(u32::MAX)),
            derived: pull(Policy::Switch(0)),
            switched: pull(Policy::Switch(switch)),
            parallel: None,
            explained_switched: explain(Policy::Switch(switch / 2)),
        }
    }

    fn ask_within(&self, query: &str, arguments: &[i64], steps: u64) -> Vec<Vec<i64>> {
        let answers = self.query(query, arguments).within(Limits::new().steps(steps));
        answers.map_ref(numbers).filter_map(Result::ok).collect()
    }

    fn transact(&mut self, work: &mut dyn FnMut(&mut dyn Subject) -> bool) {
        _ = self.transaction(|db| work(db).then_some(()).ok_or(()));
    }

    fn duplicate(&self) -> Box<dyn Subject> {
        Box::new(self.clone())
    }
}

impl Transaction for Dynamic {
    fn __open(&mut self, work: &mut dyn FnMut(&mut Facts, Holders<'_, '_>)) {
        self.0.__open(work);
    }
}
