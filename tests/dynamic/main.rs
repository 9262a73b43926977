//! Rules at run time.

mod agreement;
mod database;
mod functions;
mod stranger;
mod types;

use earley_datalog::dynamic::{Database, Program, Row};

fn database(text: &str) -> Database {
    text.parse::<Program>().unwrap().database()
}

/// The answers as text, in order.
fn answers(db: &Database, query: &str, arguments: impl Row) -> Vec<String> {
    let mut rows: Vec<_> = db.query(query, arguments).unwrap().map(Result::unwrap).collect();
    rows.sort();
    rows.iter().map(|row| Vec::from_iter(row.iter().map(ToString::to_string)).join(" ")).collect()
}
