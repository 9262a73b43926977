//! The same passes for text that arrives at run time, perhaps from a stranger.
//!
//! They must run on a thread of their own. It needs a deep stack, and proc-macro2 keeps every text
//! that a thread has read until that thread ends.

mod question;
mod sources;

use proc_macro2::{Span, TokenStream};
use quote::quote;

pub use crate::diagnostic::{Diagnostic, Place, Report, counted};
pub use crate::floats::applied;
pub use crate::functions::{Function, Functions, Typed};
pub use crate::syntax::compact;
pub use crate::syntax::tree::{Compound, Shape};
pub use question::Parameters;
pub use sources::{File, Includes, Sources, Text};

use crate::syntax::limits::TYPE_TOKENS;
use crate::syntax::{self, Input};
use crate::work::{self, Allowance};
use crate::{Coding, Compilation, Options, check, translate_bounded};

pub struct Request<'a> {
    /// Each holds what an included file may.
    pub texts: &'a [Text<'a>],
    /// A body. If there is one, it becomes the only query.
    pub question: Option<Text<'a>>,
    pub functions: Functions,
    /// In the units of `work`.
    pub most_work: u64,
}

/// The program, with the names of each query's arguments and outputs. `None` if `report` has errors.
pub fn compile(
    request: Request<'_>,
    sources: &mut Sources,
    report: &mut Report,
) -> Option<(Compilation, Vec<Parameters>)> {
    let most_work = request.most_work;
    work::allow(Allowance::Units(most_work));
    let compiled = passes(request, sources, report);
    let refusal = match work::allow(Allowance::Endless) {
        Allowance::Endless | Allowance::Units(_) => return compiled,
        Allowance::Spent => Diagnostic::new(
            Span::call_site(),
            format!("these rules take more than {most_work} units of work to compile"),
        )
        .note("long rules cost most, and each query is planned for itself"),
        Allowance::LargeType(span) => {
            Diagnostic::new(span, format!("this value's type has more than {TYPE_TOKENS} tokens"))
                .help("nest fewer tuples, `Option`s and lists")
        }
    };
    // What the passes said while they skipped their work means nothing.
    *report = Report { errors: vec![refusal], warnings: Vec::new() };
    None
}

fn passes(
    request: Request<'_>,
    sources: &mut Sources,
    report: &mut Report,
) -> Option<(Compilation, Vec<Parameters>)> {
    let mut read = |text| sources.read(text).map_err(|error| report.error(error)).ok();
    let texts: Vec<_> = request.texts.iter().map(&mut read).collect();
    let question = request.question.as_ref().map(read);
    let texts: TokenStream = texts.into_iter().collect::<Option<_>>()?;
    let input = Input::read_from(quote!(struct Rules; #texts), Some(sources));
    let mut source = syntax::parse(&input, report)?;
    source.functions = Some(request.functions);
    let asked = match question {
        Some(body) => Some(question::add(&mut source, body?, report)?),
        None => None,
    };
    let (program, mut host) = check::check(&source, report);
    host.queries.retain(|query| asked.as_ref().is_none_or(|asked| query.name.text == *asked));
    (report.is_clean() && !work::is_spent()).then_some(())?;
    let options = Options { coding: Coding::None, ..Options::default() };
    let compilation = translate_bounded(program, host, options)?;
    let parameters = question::parameters(&source, &compilation.program, &compilation.host);
    Some((compilation, parameters))
}
