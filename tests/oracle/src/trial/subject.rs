//! One interface to every generated database, so that the checks are compiled only once.

use std::any::Any;

use crate::{Denied, Inference, Rows};

/// A database that `datalog!` generated, with its inputs and queries reached by name.
pub trait Subject: Sync {
    /// Changes an input. Returns what `insert` or `remove` returned, and `None` for the others.
    fn change(&mut self, input: &str, change: Change) -> Option<bool>;

    /// Runs a query in each of the ways that must agree. Where whole evaluation takes over from the
    /// automata, it does so after `switch` steps.
    fn ask(&self, query: &str, arguments: &[i64], switch: u32) -> Observation;

    /// The answers that a query gives before it ends, or reaches a limit of `steps`.
    fn ask_within(&self, query: &str, arguments: &[i64], steps: u64) -> Vec<Vec<i64>>;

    /// A clone.
    fn duplicate(&self) -> Box<dyn Subject>;

    /// Runs `work` in a transaction, which fails unless that returns `true`.
    fn transact(&mut self, work: &mut dyn FnMut(&mut dyn Subject) -> bool);

    /// Starts a standing query on a `Dataflow`.
    fn watch(&self, _flow: &dyn Any, _query: &str, _arguments: &[i64]) -> Follower {
        panic!("watches need the feature `dataflow`")
    }
}

/// What a watch says of one answer.
#[derive(Debug)]
pub enum Told {
    /// It has come.
    Added(Vec<i64>),
    /// It has gone.
    Removed(Vec<i64>),
}

/// A watch's method `changes`.
pub type Follower = Box<dyn FnMut() -> Vec<Told>>;

/// A call of the method of the same name on an input.
#[derive(Clone, Debug)]
pub enum Change {
    /// Adds a row.
    Insert(Vec<i64>),
    /// Takes a row away.
    Remove(Vec<i64>),
    /// Adds many rows.
    Extend(Rows),
    /// Takes every row away.
    Clear,
}

/// What one query gave. Repeats are kept, since they are faults.
#[derive(Debug)]
pub struct Observation {
    /// The answers from `next`.
    pub pulled: Vec<Vec<i64>>,
    /// The answers from `fold`, which may run a loop of its own.
    pub folded: Vec<Vec<i64>>,
    /// The answers from `map_ref`, or none if that is not there.
    pub lent: Option<Vec<Vec<i64>>>,
    /// The result of `exists`.
    pub exists: bool,
    /// The answers from `why`, each with its proof.
    pub explained: Vec<(Vec<i64>, Proved)>,
    /// The result of `why_not`.
    pub denied: Option<Denied>,
    /// The answers from `next` when the automata must give them all.
    pub searched: Vec<Vec<i64>>,
    /// The same when they take every shortcut at once.
    pub hurried: Vec<Vec<i64>>,
    /// The same when whole evaluation gives them all.
    pub derived: Vec<Vec<i64>>,
    /// The same when it takes over from the automata.
    pub switched: Vec<Vec<i64>>,
    /// The same through `into_par_iter`, or none if that is not there.
    pub parallel: Option<Vec<Vec<i64>>>,
    /// The answers from `why` when it does.
    pub explained_switched: Vec<(Vec<i64>, Proved)>,
}

/// A proof, as text.
#[derive(Debug)]
pub struct Proved {
    /// Its input facts, as they display.
    pub facts: Vec<String>,
    /// One for each fact that its premises lead to. The first is the answer's, and names no fact.
    /// There are none if it was not walked.
    pub inferences: Vec<Inference>,
}

/// A row or an answer in the shape that a generated database uses.
pub trait Row {
    /// The row of these values.
    fn from_values(values: &[i64]) -> Self;

    /// The row's values.
    fn into_values(self) -> Vec<i64>;
}

impl Row for Vec<i64> {
    fn from_values(values: &[i64]) -> Self {
        values.to_vec()
    }

    fn into_values(self) -> Vec<i64> {
        self
    }
}

/// An answer as `map_ref` gives it.
pub trait LentRow {
    /// Its values.
    fn values(&self) -> Vec<i64>;
}

macro_rules! rows {
    ($($row:ty, $lent:ty: $shape:tt = [$($value:ident),*];)*) => {$(
        impl Row for $row {
            fn from_values(values: &[i64]) -> Self {
                let &[$($value),*] = values else { panic!("{values:?} has the wrong length") };
                $shape
            }

            fn into_values(self) -> Vec<i64> {
                let $shape = self;
                vec![$($value),*]
            }
        }

        impl LentRow for $lent {
            fn values(&self) -> Vec<i64> {
                let $shape = *self;
                vec![$(*$value),*]
            }
        }
    )*};
}

rows! {
    (), (): () = [];
    i64, &i64: a = [a];
    (i64, i64), (&i64, &i64): (a, b) = [a, b];
    (i64, i64, i64), (&i64, &i64, &i64): (a, b, c) = [a, b, c];
}

/// The body of [`Subject::change`] for one input, such as `self.edge_mut()`, with rows of one type.
#[macro_export]
macro_rules! apply {
    ($change:expr, $input:expr, $row:ty) => {{
        let row = <$row as $crate::trial::Row>::from_values;
        match $change {
            $crate::trial::Change::Insert(values) => Some($input.insert(row(&values))),
            $crate::trial::Change::Remove(values) => Some($input.remove(row(&values))),
            $crate::trial::Change::Extend(rows) => {
                $input.extend(rows.iter().map(|values| row(values)).collect::<Vec<$row>>());
                None
            }
            $crate::trial::Change::Clear => {
                $input.clear();
                None
            }
        }
    }};
}

/// The body of [`Subject::ask`] for one call, such as `self.path(from)`, which it makes many times.
#[macro_export]
macro_rules! observe {
    ($call:expr, $switch:expr, $parallel:path) => {{
        let lent = $call.map_ref(|row| $crate::trial::LentRow::values(&row)).collect();
        $crate::observe!($call, $switch, $parallel, Some(lent))
    }};
    ($call:expr, $switch:expr, $parallel:path, $lent:expr) => {{
        use earley_datalog::__private::{Policy, force};
        let pull = |policy| {
            let mut rows = Vec::new();
            for answer in force($call, policy) {
                rows.push($crate::trial::Row::into_values(answer));
            }
            rows
        };
        let explain = |policy| {
            let mut rows = Vec::new();
            for (answer, proof) in force($call, policy).why() {
                let proved = earley_trials::proved(&proof, rows.len());
                rows.push(($crate::trial::Row::into_values(answer), proved));
            }
            rows
        };
        $crate::trial::Observation {
            pulled: pull(Policy::Race),
            folded: $call.fold(Vec::new(), |mut rows, answer| {
                rows.push($crate::trial::Row::into_values(answer));
                rows
            }),
            lent: $lent,
            exists: $call.exists(),
            explained: explain(Policy::Race),
            denied: $call.why_not().as_ref().map(earley_trials::denied),
            searched: pull(Policy::Search),
            hurried: pull(Policy::Switch(u32::MAX)),
            derived: pull(Policy::Switch(0)),
            switched: pull(Policy::Switch($switch)),
            parallel: $parallel(force($call, Policy::Switch($switch))),
            explained_switched: explain(Policy::Switch($switch / 2)),
        }
    }};
}

/// The body of [`Subject::ask_within`] for one call.
#[macro_export]
macro_rules! within {
    ($call:expr, $steps:expr) => {{
        let mut rows = Vec::new();
        for answer in $call.within(earley_datalog::Limits::new().steps($steps)) {
            rows.extend(answer.ok().map($crate::trial::Row::into_values));
        }
        rows
    }};
}
