//! Our contender for rules at run time. It parses the very tokens that the macro gets.

use std::hash::{Hash, Hasher};

use earley_datalog::dynamic::{Database, Program, Row, Value};

use crate::measure::{Measurement, Timing};
use crate::tally::Tally;

/// As `datalog!`, and gives the struct the text of its items as `RULES`.
macro_rules! both_ways {
    ($(#[$attribute:ident])? $visibility:vis struct $name:ident; $($item:tt)*) => {
        earley_datalog::datalog! { $(#[$attribute])? $visibility struct $name; $($item)* }

        impl $name {
            #[allow(dead_code, reason = "no text can say `#[keep]` of all its relations")]
            $visibility const RULES: &str = stringify!($($item)*);
        }
    };
}

pub(crate) use both_ways;

/// A database that is being filled.
pub struct Dynamic(Database);

impl Dynamic {
    pub fn new(rules: &str) -> Self {
        Dynamic(rules.parse::<Program>().expect("the macro has taken these rules").database())
    }

    pub fn with(mut self, input: &str, rows: impl IntoIterator<Item: Row>) -> Self {
        self.0.extend(input, rows).expect("the rows fit");
        self
    }

    /// It reads the answers through `map_ref`, which spares a `Vec` for each.
    pub fn tally(&self, query: &str, arguments: impl Row) -> Tally {
        let answers = self.0.query(query, arguments).expect("the arguments fit");
        let each = answers.map_ref(|answer| Tally::default().with(Tuple(answer)));
        each.map(|tally| tally.expect("the query cannot fail")).sum()
    }

    pub fn holds(&self, query: &str, arguments: impl Row) -> bool {
        self.0.query(query, arguments).expect("the arguments fit").exists() == Ok(true)
    }
}

/// A query with no arguments over the one input `edge`. Parsing and planning are timed too.
pub fn of_edges(rules: &str, edges: &[impl Row + Clone], query: &str) -> Measurement {
    let load = || Dynamic::new(rules).with("edge", edges.iter().cloned());
    Timing::Cold.measure(load, |db| db.tally(query, ()))
}

/// It hashes as the macro's answer does.
struct Tuple<'a>(&'a [Value]);

impl Hash for Tuple<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|value| value.hash(hasher));
    }
}
