//! Runs one query, and shows what was asked for.

use std::sync::atomic::Ordering;

use earley_dynamic::{Answers, Database, Signature, Value};
use earley_runtime::Plan;

use crate::console::Console;
use crate::failure::Failure;
use crate::options::{Mode, Options};

pub fn ask(
    database: &Database,
    query: &Signature,
    arguments: &[Value],
    mode: Mode,
    options: &Options,
    console: &Console,
) -> Result<(), Failure> {
    console.cancel.store(false, Ordering::Relaxed);
    let limits = options.limits().cancel(&console.cancel);
    let answers = database.query(query.name(), arguments)?.within(limits);
    let outcome = console.during("searching".into(), || match mode {
        Mode::Answers if query.outputs().is_empty() => console.print(answers.exists()?),
        Mode::Answers => {
            let write = |row: &[Value]| console.answer(|out| options.format.write(row, out));
            answers.map_ref(write).try_for_each(|written| written?)
        }
        Mode::Why => why(answers, options, console),
        Mode::WhyNot => why_not(answers, console),
        Mode::Profile => {
            let profile = answers.profile();
            console.print(&profile)?;
            profile.error().map_or(Ok(()), |error| Err(error.clone().into()))
        }
        Mode::Plan => show_plan(answers.plan(), options, console),
    });
    // If the query was cancelled because its output had failed, that is the cause to tell.
    console.flush().and(outcome)
}

pub fn show_plan(plan: &Plan, options: &Options, console: &Console) -> Result<(), Failure> {
    if options.dot { console.print(plan.dot()) } else { console.print(plan) }
}

fn why(answers: Answers<'_>, options: &Options, console: &Console) -> Result<(), Failure> {
    let mut gap = "";
    for found in answers.why() {
        let (_, proof) = found?;
        let text = if options.dot { proof.dot() } else { proof.to_string() };
        console.print(format!("{gap}{text}"))?;
        gap = "\n";
    }
    if gap.is_empty() {
        console.remark("there is no answer to prove");
    }
    Ok(())
}

fn why_not(answers: Answers<'_>, console: &Console) -> Result<(), Failure> {
    match answers.why_not()? {
        Some(reasons) => console.print(reasons),
        None => console.print("the query has an answer"),
    }
}
