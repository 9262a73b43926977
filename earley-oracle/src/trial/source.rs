//! Writes a module for each seed: the program in `datalog!`, and its `Subject` glue.

use std::ops::Range;

use super::Case;
use crate::Signature;

/// A Rust program that checks the case of each seed, and fails at the first that is wrong.
pub fn source(seeds: Range<u64>) -> String {
    let modules: String = seeds.clone().map(|seed| module(&Case::new(seed))).collect();
    let calls: String = seeds.map(|seed| format!("    seed_{seed}::run();\n")).collect();
    format!("{modules}\nfn main() {{\n{calls}}}\n")
}

fn module(Case { seed, program }: &Case) -> String {
    let inputs: String = program.inputs().iter().map(input_arm).collect();
    let queries: String = program.queries().iter().map(query_arm).collect();
    let watches: String = program.queries().iter().map(watch_arm).collect();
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

        #[cfg(feature = \"dataflow\")]
        fn watch(&self, flow: &dyn std::any::Any, query: &str, arguments: &[i64]) -> earley_oracle::trial::Follower {{
            match (query, arguments) {{
{watches}                _ => unreachable!(),
            }}
        }}
    }}

    pub fn run() {{
        check({seed}, &|| Box::new(Db::new()));
        #[cfg(feature = \"dataflow\")]
        for threads in [1, 2] {{
            use earley_datalog::dataflow::{{Dataflow, Workers}};
            let flow = Dataflow::new(Workers::threads(threads)).unwrap();
            let mut rng = earley_oracle::Rng::new({seed} << 8 | threads as u64);
            earley_oracle::trial::check_watches({seed}, &|| Box::new(Db::new()), &flow, &mut rng);
        }}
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

fn query_arm(query: &Signature) -> String {
    arm(query, |call| format!("observe!({call}, switch)"))
}

fn watch_arm(query: &Signature) -> String {
    arm(query, |call| format!("earley_oracle::follow!(flow, {call})"))
}

fn arm(Signature { name, arguments, .. }: &Signature, body: fn(&str) -> String) -> String {
    let list = (0..*arguments).map(|index| format!("a{index}")).collect::<Vec<_>>().join(", ");
    format!("{:16}(\"{name}\", &[{list}]) => {},\n", "", body(&format!("self.{name}({list})")))
}
