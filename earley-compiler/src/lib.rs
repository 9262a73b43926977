//! The compiler behind `datalog!`. Users name the crate `earley-datalog`; all of this may change in
//! any release.
//!
//! Each pass reads only what the one before it made:
//!
//! | Pass | Makes |
//! |---|---|
//! | `syntax` | a syntax tree |
//! | `check` | a `Program` of flat rules that is known to be right, and its Rust side, `host` |
//! | `rewrite` | the same program in the wording that is cheapest to ask |
//! | `plan` | for each query, rules in the order that its arguments call for |
//! | `automaton` | drafts of that query's automata, by partial evaluation |
//! | `lower` | the data of `earley-program`, which the runtime can run |
//! | `emit` | Rust: the database's struct, that data, and code for some of the automata |
//!
//! [`expand`] runs them all, and [`compile`] all but the last. So does `dynamic`, with the feature of
//! that name, for text that arrives at run time.

#![expect(
    missing_docs,
    reason = "a field or a variant has a comment only if its name is not enough"
)]

extern crate proc_macro;

mod automaton;
mod check;
mod cost;
mod diagnostic;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod emit;
mod floats;
#[cfg(feature = "dynamic")]
mod functions;
pub mod host;
mod lower;
mod options;
mod plan;
mod rewrite;
mod syntax;
#[cfg(test)]
mod tests;
mod work;

pub use automaton::Tabling;
use diagnostic::Report;
use earley_program::{Program, Shape};
use host::Host;

pub use lower::Coding;
pub use options::Options;
pub use plan::Ways;
use proc_macro2::TokenStream;
pub use syntax::tree::{Comparison, Operator};

/// A program that is ready to run.
pub struct Compilation {
    pub program: Program,
    /// One for each of the host's queries.
    pub queries: Vec<Shape>,
    /// The types, constants and operations that the data names by number.
    pub host: Host,
}

/// Compiles the text of a `datalog!` block to data.
///
/// # Errors
///
/// The message of each mistake.
pub fn compile(text: &str, options: Options) -> Result<Compilation, Vec<String>> {
    let tokens = text.parse().map_err(|error| vec![format!("{error}")])?;
    let mut report = Report::default();
    match analyse(&syntax::Input::read(tokens), &mut report) {
        Some((program, host)) if report.is_clean() => Ok(translate(program, host, options)),
        _ => Err(report.errors.into_iter().map(|error| error.message).collect()),
    }
}

/// Takes the path of the crate `earley-datalog`, as one token, and then the program.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let root = input.next().into_iter().collect();
    let input = input.collect();
    if let Some(fork) = syntax::fork(&input) {
        return emit::either(&root, &fork);
    }
    let (options, input) = Options::read(input.into_iter().collect());
    let input = syntax::Input::read(input);
    let mut report = Report::default();
    let checked = analyse(&input, &mut report);
    input.locate(&mut report, |input| {
        let mut again = Report::default();
        analyse(input, &mut again);
        again
    });
    let Some((program, host)) = checked else { return emit::errors(&report.errors) };
    if !report.is_clean() {
        return emit::stand_in(&root, &host, &report.errors);
    }
    let Compilation { program, queries, host } = translate(program, host, options);
    let code = emit::program(&root, &program, &host, &queries, &report.warnings);
    [code, emit::dependencies(&input.files)].into_iter().collect()
}

fn analyse(input: &syntax::Input, report: &mut Report) -> Option<(Program, Host)> {
    Some(check::check(&syntax::parse(input, report)?, report))
}

fn translate(program: Program, host: Host, options: Options) -> Compilation {
    translate_bounded(program, host, options).expect("only `dynamic` bounds the work")
}

/// `None` if the allowance of `work` runs out.
fn translate_bounded(program: Program, mut host: Host, options: Options) -> Option<Compilation> {
    let is_affordable = |relation| work::afford(|| cost::of_rules(&program, relation));
    program.relations.iter().all(is_affordable).then_some(())?;
    let mut program = rewrite::reword(program, &mut host);
    work::afford(|| cost::of_program(&program)).then_some(())?;
    plan::keep_indexes(&mut program, &host);
    let rules = rewrite::divide(program, &mut host);
    let planner = plan::Planner::new(&rules.searched, &host);
    let drafts = host.queries.iter().map(|query| {
        let compile = |plan| automaton::compile(&rules.searched, plan, options.tabling);
        let plan = planner.plan(query.relation, options.ways);
        if plan::is_tangled(&rules.searched, &plan.procedures) {
            return automaton::compile(&rules.searched, plan, Tabling::All);
        }
        let mut usual = compile(plan);
        // A backward search already starts from the other end of one recursion.
        if usual.backward.is_empty() || planner.joins_recursions(&usual.procedures) {
            usual.others = planner.others(&usual.procedures).into_iter().map(compile).collect();
        }
        usual
    });
    let drafts: Option<Vec<_>> = drafts.map(|draft| (!work::is_spent()).then_some(draft)).collect();
    let (program, queries) = lower::lower(&rules, &host, &drafts?, options.coding);
    Some(Compilation { program, queries, host })
}
