//! Writes a module for each seed: the program in `datalog!`, and its `Subject` glue.

use std::ops::Range;

use super::case::Case;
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
    // Under the budget, most programs have some automata of either kind.
    let coding = ["__code_all", "__code_all", "__code_none", "", ""][(seed / 4 % 5) as usize];
    let inputs: String = program.inputs().iter().map(input_arm).collect();
    let [queries, limited] = [("observe", "switch, threads"), ("within", "steps")]
        .map(|ask| program.queries().iter().map(|query| query_arm(query, ask)).collect::<String>());
    let (watch, check_watches) = watching(case);
    format!(
        "\
mod seed_{seed} {{
    use earley_oracle::trial::{{Case, Change, Observation, Subject, check}};
    use earley_oracle::{{apply, observe, within}};
    use crate::{threads} as threads;

    earley_datalog::datalog! {{
        {coding}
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

        fn transact(&mut self, work: &mut dyn FnMut(&mut dyn Subject) -> bool) {{
            _ = earley_datalog::Transaction::transaction(self, |db| work(db).then_some(()).ok_or(()));
        }}

        fn duplicate(&self) -> Box<dyn Subject> {{
            Box::new(self.clone())
        }}
{watch}    }}

    #[test]
    fn agrees_with_the_oracle() {{
        check(&Case::new({seed}), 5, &|| Box::new(Db::default()));
{check_watches}    }}
}}
"
    )
}

/// The Rust of a case's method `watch`, and of the statement that checks it.
///
/// Workers are slow without optimisation, so half of the programs are watched: by turns on one
/// thread and on two.
fn watching(Case { seed, program, .. }: &Case) -> (String, String) {
    let threads = 1 + seed % 4;
    if threads > 2 || !program.can_be_watched() {
        return Default::default();
    }
    let arm = |query| query_arm(query, ("earley_oracle::follow", "flow"));
    let arms: String = program.queries().iter().map(arm).collect();
    let method = format!(
        "
        #[cfg(feature = \"dataflow\")]
        fn watch(&self, flow: &dyn std::any::Any, query: &str, arguments: &[i64]) -> earley_oracle::trial::Follower {{
            match (query, arguments) {{
{arms}                _ => unreachable!(),
            }}
        }}
"
    );
    let statement = format!(
        "        #[cfg(feature = \"dataflow\")]
        {{
            use earley_datalog::dataflow::{{Dataflow, Workers}};
            let flow = Dataflow::new(Workers::threads({threads})).unwrap();
            earley_oracle::trial::check_watches({seed}, &|| Box::new(Db::default()), &flow);
        }}
"
    );
    (method, statement)
}

fn input_arm((name, columns): &(String, usize)) -> String {
    let row = match columns {
        1 => "i64".to_owned(),
        _ => format!("({})", vec!["i64"; *columns].join(", ")),
    };
    format!("{:16}\"{name}\" => apply!(change, self.{name}_mut(), {row}),\n", "")
}

fn query_arm(
    Signature { name, arguments, .. }: &Signature,
    (ask, setting): (&str, &str),
) -> String {
    let list = (0..*arguments).map(|index| format!("a{index}")).collect::<Vec<_>>().join(", ");
    format!("{:16}(\"{name}\", &[{list}]) => {ask}!(self.{name}({list}), {setting}),\n", "")
}
