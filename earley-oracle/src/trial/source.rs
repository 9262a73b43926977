//! Writes a module for each seed: the program in `datalog!`, and its `Subject` glue.

use std::ops::Range;

use super::Case;
use crate::{Signature, TYPES};

/// A Rust program that checks the case of each seed, and fails at the first that is wrong.
pub fn source(seeds: Range<u64>) -> String {
    let modules: String = seeds.clone().map(|seed| module(&Case::new(seed))).collect();
    let calls: String = seeds.map(|seed| format!("    seed_{seed}::run();\n")).collect();
    format!("{TYPES}\n{modules}\nfn main() {{\n{calls}}}\n")
}

fn module(Case { seed, program }: &Case) -> String {
    let inputs: String = program.inputs().iter().map(input_arm).collect();
    let queries: String = program.queries().iter().map(query_arm).collect();
    format!(
        "\
mod seed_{seed} {{
    use earley_oracle::trial::{{Change, Observation, Subject, check}};
    use earley_oracle::{{apply, observe}};

    earley_datalog::datalog! {{
{program}    }}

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
    }}

    pub fn run() {{
        check({seed}, &|| Box::new(Db::default()));
    }}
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

fn query_arm(Signature { name, arguments, .. }: &Signature) -> String {
    let list = (0..*arguments).map(|index| format!("a{index}")).collect::<Vec<_>>().join(", ");
    format!("{:16}(\"{name}\", &[{list}]) => observe!(self.{name}({list}), switch),\n", "")
}
