//! The compiler behind `datalog!`. Users name the crate `earley-datalog`, which wraps this one.
//!
//! Each pass reads only what the one before it made:
//!
//! | Pass | Makes |
//! |---|---|
//! | `syntax` | a syntax tree |
//! | `check` | a `program` of flat rules that is known to be right, and its Rust side, `host` |
//! | `rewrite` | the same program in the wording that is cheapest to ask |
//! | `plan` | for each query, rules in the order that its arguments call for |
//! | `automaton` | that query's automata |
//! | `emit` | Rust |

mod automaton;
mod check;
mod diagnostic;
mod emit;
mod floats;
mod graph;
mod host;
mod ids;
mod plan;
mod program;
mod rewrite;
mod syntax;
#[cfg(test)]
mod tests;
mod text;

use diagnostic::Report;
use proc_macro2::TokenStream;

/// Takes the path of the crate `earley-datalog`, as one token, and then the program.
#[proc_macro]
pub fn datalog(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into()).into()
}

fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let root = input.next().into_iter().collect();
    let input = input.collect();
    if let Some(fork) = syntax::fork(&input) {
        return emit::either(&root, &fork);
    }
    let input = syntax::Input::read(input);
    let mut report = Report::default();
    let checked = analyse(&input, &mut report);
    input.locate(&mut report, |input| {
        let mut again = Report::default();
        analyse(input, &mut again);
        again
    });

    let Some((program, mut host)) = checked else { return emit::errors(&report.errors) };
    if !report.is_clean() {
        return emit::stand_in(&root, &host, &report.errors);
    }
    let rules = rewrite::rewrite(program, &mut host);
    let (program, planner) = (&rules.searched, plan::Planner::new(&rules.searched));
    let plans = host.queries.iter().map(|query| planner.plan(query.relation));
    let compile = |plan| automaton::compile(program, plan, automaton::Tabling::Needed);
    let queries: Vec<_> = plans.map(compile).collect();
    let code = emit::program(&root, &rules, &host, &queries, &report.warnings);
    [code, emit::dependencies(&input.files)].into_iter().collect()
}

fn analyse(input: &syntax::Input, report: &mut Report) -> Option<(program::Program, host::Host)> {
    Some(check::check(&syntax::parse(input, report)?, report))
}
