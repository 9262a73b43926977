//! Writes a module for each seed: the program in `datalog!`, and its `Subject` glue.

use std::ops::Range;

use super::Case;
use crate::{Signature, TYPES};

const THREADS: &str = r#"
use earley_datalog::{Answers, Query};
use earley_oracle::trial::Row;

#[cfg(feature = "rayon")]
fn on_threads<T: Row + Send, Q: Query<T> + Clone + Send + Sync>(query: Answers<T, Q>) -> Option<Vec<Vec<i64>>> {
    Some(rayon::iter::ParallelIterator::collect::<Vec<T>>(query.into_par_iter()).into_iter().map(Row::into_values).collect())
}

#[cfg(not(feature = "rayon"))]
use on_none as on_threads;

fn on_none<T: Row, Q: Query<T>>(_: Answers<T, Q>) -> Option<Vec<Vec<i64>>> {
    None
}
"#;

/// A Rust test for the case of each seed.
pub fn source(seeds: Range<u64>) -> String {
    let modules: String = seeds.map(|seed| module(&Case::new(seed))).collect();
    format!("{TYPES}{THREADS}{modules}")
}

fn module(case: &Case) -> String {
    let (Case { seed, program }, text) = (case, case.text());
    // Rayon's code is slow to compile, so only some programs have it.
    let threads = if seed % 5 == 0 { "on_threads" } else { "on_none" };
    let inputs: String = program.inputs().iter().map(input_arm).collect();
    let [queries, limited] = [("observe", "switch, threads"), ("within", "steps")]
        .map(|ask| program.queries().iter().map(|query| query_arm(query, ask)).collect::<String>());
    let (watch, check_watches) = super::watch::source(case);
    format!(
        "\
mod seed_{seed} {{
    use earley_oracle::trial::{{Change, Observation, Subject, check}};
    use earley_oracle::{{apply, observe, within}};
    use crate::{threads} as threads;

    earley_datalog::datalog! {{
{text}    }}

    impl Subject for Db {{
        fn change(&mut self, input: &str, change: Change) -> Option<bool> {{
            match input {{
{inputs}                _ => unreachable!(),
            }}
        }}

        fn ask(&self, query: &str, arguments: &[i64], switch: u32) -> Observation {{
            match (query, arguments) {{
{queries}                _ => unreachable!(),
            }}
        }}

        fn ask_within(&self, query: &str, arguments: &[i64], steps: u64) -> Vec<Vec<i64>> {{
            match (query, arguments) {{
{limited}                _ => unreachable!(),
            }}
        }}

        fn duplicate(&self) -> Box<dyn Subject> {{
            Box::new(self.clone())
        }}
{watch}    }}

    #[test]
    fn agrees_with_the_oracle() {{
        check({seed}, &|| Box::new(Db::default()));
{check_watches}    }}
}}
"
    )
}

fn input_arm((name, columns): &(String, usize)) -> String {
    let row = match columns {
        1 => "i64".to_owned(),
        _ => format!("({})", vec!["i64"; *columns].join(", ")),
    };
    format!("{:16}\"{name}\" => apply!(change, self.{name}_mut(), {row}),\n", "")
}

pub(super) fn query_arm(
    Signature { name, arguments, .. }: &Signature,
    (ask, setting): (&str, &str),
) -> String {
    let list = (0..*arguments).map(|index| format!("a{index}")).collect::<Vec<_>>().join(", ");
    format!("{:16}(\"{name}\", &[{list}]) => {ask}!(self.{name}({list}), {setting}),\n", "")
}
