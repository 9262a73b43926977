//! Writes the Rust tests that measure each wording of each seed.

use std::ops::Range;

use super::generate::Sample;
use super::rules::Program;
use super::verdict::WHOLE_MULTIPLE;

/// A Rust test for each seed, which fails if a query is wrong or costs too much.
#[must_use]
pub fn source(seeds: Range<u64>) -> String {
    seeds.map(test).collect()
}

fn test(seed: u64) -> String {
    let (sample, mut modules, mut runs) = (Sample::new(seed), String::new(), String::new());
    for (number, program) in sample.wordings.iter().enumerate() {
        modules += &format!("mod seed_{seed}_{number} {{\n{}}}\n", module(program, &sample));
        runs += &format!("seed_{seed}_{number}::run(&inputs), ");
    }
    format!(
        "{modules}
#[test]
fn seed_{seed}_keeps_the_promise() {{
    let inputs = earley_oracle::cost::inputs();
    let faults = earley_oracle::cost::judge({seed}, &[{runs}]);
    assert!(faults.is_empty(), \"{{}}\", faults.join(\"\\n\"));
}}
"
    )
}

fn module(program: &Program, sample: &Sample) -> String {
    let mut statements = String::new();
    for (input, &width) in program.widths[..program.inputs].iter().enumerate() {
        let row = (0..width).map(|column| format!("row[{column}]")).collect::<Vec<_>>().join(", ");
        let row = if width == 1 { row } else { format!("({row})") };
        statements +=
            &format!("    db.r{input}_mut().extend(inputs[{input}].iter().map(|row| {row}));\n");
    }
    for (number, question) in sample.questions.iter().enumerate() {
        let arguments =
            question.arguments.iter().map(u32::to_string).collect::<Vec<_>>().join(", ");
        // Far past the bound, so that a cliff shows its height and still ends.
        let limit = 10 * WHOLE_MULTIPLE * question.work;
        statements += &format!(
            "    let mut query = db.q{number}({arguments}).within(earley_datalog::Limits::new().steps({limit}));
    all.push(Measured {{ answers: query.by_ref().flatten().count(), steps: query.stats().steps }});\n"
        );
    }
    format!(
        "use earley_oracle::cost::Measured;
earley_datalog::datalog! {{
{program}}}
pub fn run(inputs: &[Vec<Vec<u32>>]) -> Vec<Measured> {{
    let (mut db, mut all) = (Db::new(), Vec::new());
{statements}    all
}}
"
    )
}
