//! The command `earley`, which answers Datalog questions about files.

mod ask;
mod cells;
mod console;
mod facts;
mod failure;
mod options;
mod prompt;
mod session;

use std::process::ExitCode;

use clap::Parser;
use earley_dynamic::{Program, Signature, Value};

use crate::console::Console;
use crate::failure::Failure;
use crate::options::{Mode, Options};
use crate::session::Session;

fn main() -> ExitCode {
    let options = Options::parse();
    let console = Console::open();
    match run(&options, &console).and_then(|()| console.flush()) {
        Ok(()) | Err(Failure::Closed) => ExitCode::SUCCESS,
        Err(failure) => {
            console.report(&failure);
            ExitCode::from(2)
        }
    }
}

fn run(options: &Options, console: &Console) -> Result<(), Failure> {
    if options.dot && options.query.is_some() && options.mode() == Mode::Answers {
        return Err("`--dot` needs `--why` or `--plan`".into());
    }
    let mut session = Session::new(options, console);
    if let Some(path) = &options.rules {
        session.load_rules(path)?;
    }
    let Some(name) = &options.query else {
        options.facts.iter().try_for_each(|folder| session.load_folder(folder))?;
        return prompt::run(session, options, console);
    };
    // Loading may take long, so whatever can be refused is refused first.
    let program = session.program().clone();
    let plan = program.plan(name)?;
    if options.mode() == Mode::Plan {
        return ask::show_plan(plan, options, console);
    }
    let query = query(&program, name);
    let arguments = arguments(query, &options.arguments)?;
    options.facts.iter().try_for_each(|folder| session.load_folder(folder))?;
    let outcome =
        ask::ask(session.database()?, query, &arguments, options.mode(), options, console);
    // The system frees a large database sooner than we could.
    std::mem::forget(session);
    outcome
}

fn query<'p>(program: &'p Program, name: &str) -> &'p Signature {
    program.queries().find(|query| query.name() == name).expect("it has a plan")
}

fn arguments(query: &Signature, texts: &[String]) -> Result<Vec<Value>, Failure> {
    let wanted = query.columns().len();
    if texts.len() != wanted {
        let (plural, given) = (if wanted == 1 { "" } else { "s" }, texts.len());
        return Err(format!("`{query}` takes {wanted} argument{plural}, but got {given}").into());
    }
    let each = query.columns().iter().zip(texts).map(|(column, text)| {
        column.parse(text).ok_or_else(|| {
            let (ty, name) = (column.type_name(), column.name().unwrap_or_default());
            format!("expected `{ty}` for `{name}` of `{}`, found `{text}`", query.name()).into()
        })
    });
    each.collect()
}
