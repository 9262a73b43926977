//! Writes a module for each seed: the program in `datalog!`, its `Subject` glue, and a test.

#[path = "src/case.rs"]
mod case;

use std::path::PathBuf;
use std::{env, fs, io};

use case::Case;
use earley_oracle::Signature;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let first = setting("EARLEY_FIRST_SEED", 0);
    let count = setting("EARLEY_PROGRAMS", 100);
    let modules: String = (first..first + count).map(|seed| module(&Case::new(seed))).collect();
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(directory.join("programs.rs"), modules)
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| {
        text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number, not `{text}`"))
    })
}

fn module(Case { seed, program }: &Case) -> String {
    let inputs: String = program.inputs().iter().map(input_arm).collect();
    let queries: String = program.queries().iter().map(query_arm).collect();
    format!(
        "\
mod seed_{seed} {{
    use earley_random_programs::{{Change, Observation, Subject, apply, check, observe}};

    earley_datalog::datalog! {{
{program}    }}

    impl Subject for Db {{
        fn change(&mut self, input: &str, change: Change) -> Option<bool> {{
            match input {{
{inputs}                _ => unreachable!(),
            }}
        }}

        fn ask(&self, query: &str, arguments: &[i64]) -> Observation {{
            match (query, arguments) {{
{queries}                _ => unreachable!(),
            }}
        }}
    }}

    #[test]
    fn agrees_with_the_oracle() {{
        check({seed}, &|| Box::new(Db::new()));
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
    format!("{:16}(\"{name}\", &[{list}]) => observe!(self.{name}({list})),\n", "")
}
