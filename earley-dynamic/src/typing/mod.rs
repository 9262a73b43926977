//! What rustc does for the macro: checks each type, constant and operation of a program's Rust side.
//!
//! The compiler has given every domain a type. So each expression is checked against the type that is
//! wanted of it, and only a comparison or a pattern must first ask what type its subject has.

mod calls;
mod constants;
mod expressions;
mod spelt;

use earley_compiler::dynamic::{Diagnostic, Place, Report};
use earley_compiler::host::{self, Constant, End, Host, Need, Subject};
use earley_program::{DomainId, Fold, IdVec, OperationId, Site};
use proc_macro2::Span;

use self::expressions::Typer;
use crate::code::{Code, Operation};
use crate::functions::Functions;
use crate::value::{Type, Value};

pub struct Typed {
    pub types: IdVec<DomainId, Type>,
    /// `None` for one that stands for no value.
    pub constants: Vec<Option<(DomainId, Value)>>,
    pub operations: IdVec<OperationId, Operation>,
}

/// `None` if it has added errors to `report`. `site` tells where a span is, if the user wrote it.
pub fn check(
    host: &Host,
    functions: &Functions,
    site: &dyn Fn(Span) -> Option<Site>,
    report: &mut Report,
) -> Option<Typed> {
    let types = host.domains.iter().map(|each| {
        domain(each).map_err(|error| match (site(error.place.start), each.span) {
            (None, Some(span)) => Diagnostic { place: span.into(), ..error },
            _ => error,
        })
    });
    let types: IdVec<_, _> = all(types, report)?.into_iter().collect();
    let constants = host.constants.iter().map(|constant| {
        let typer = Typer::new(&types, &[], functions, Span::call_site());
        let (domain, value) = match constant {
            Constant::Value(domain, tokens) | Constant::Text(domain, tokens) => {
                (domain, constants::value(tokens, &types[*domain])?)
            }
            Constant::Built(domain, built) => (domain, typer.constant(built, &types[*domain])?),
            Constant::Absent => return Ok(None),
        };
        Ok(Some((*domain, value)))
    });
    let constants = all(constants, report);
    let operations = host.operations.iter().map(|host::Operation { inputs, code, site: at }| {
        let typer = Typer::new(&types, inputs, functions, at.span);
        let calls = !code.blocks().is_empty();
        Ok(Operation {
            inputs: inputs.clone(),
            code: typer.code(code)?,
            site: site(at.span).unwrap_or(Site::UNKNOWN),
            calls,
        })
    });
    let operations = all(operations, report)?.into_iter().collect();
    Some(Typed { constants: constants?, operations, types })
}

/// Goes on after a mistake, so that independent ones arrive together.
fn all<T>(
    results: impl Iterator<Item = Result<T, Diagnostic>>,
    report: &mut Report,
) -> Option<Vec<T>> {
    let reported = results.map(|result| result.map_err(|error| report.error(error)).ok());
    Vec::from_iter(reported).into_iter().collect()
}

fn domain(domain: &host::Domain) -> Result<Type, Diagnostic> {
    let ty = spelt::ty(domain.ty.as_ref().expect("a program without errors has its types"))?;
    for join in &domain.joins {
        let (a, b) = (spelt::ty(&join.types[0])?, spelt::ty(&join.types[1])?);
        if a != b {
            let message = format!("this joins a column of `{a}` with a column of `{b}`");
            return Err(Diagnostic::new(join.span, message).help("give both columns one type"));
        }
    }
    for (need, &span) in &domain.needs {
        match need {
            Need::Arithmetic if !ty.is_number() => return Err(no_number(&ty, span)),
            Need::Unsigned if !matches!(ty, Type::Integer(integer) if integer.min == 0) => {
                let message =
                    format!("a sum in its own recursion must only grow, and this is `{ty}`");
                return Err(Diagnostic::new(span, message).help("give its terms an unsigned type"));
            }
            Need::Lattice if !ty.is_lattice() => {
                let message = format!("a `join` column cannot hold `{ty}`, which is no `Lattice`");
                return Err(Diagnostic::new(span, message).help(
                    "write `min` or `max`, or use a `bool`, or an `Option` or a tuple of those",
                ));
            }
            Need::Arithmetic | Need::Unsigned | Need::Lattice | Need::Order | Need::Comparison => {}
        }
    }
    Ok(ty)
}

fn no_number(ty: &Type, place: impl Into<Place>) -> Diagnostic {
    let message = format!("arithmetic in a rule works on integers and floats, and this is `{ty}`");
    Diagnostic::new(place, message)
}

/// `found` describes a value.
fn mismatch(wanted: &Type, found: &str, place: impl Into<Place>) -> Diagnostic {
    Diagnostic::new(place, format!("expected `{wanted}`, found {found}"))
}

impl Typer<'_> {
    fn code(&self, code: &host::Code) -> Result<Code, Diagnostic> {
        let types = self.types;
        Ok(match code {
            host::Code::Order(comparison) => Code::Order(*comparison),
            host::Code::Compare(left, comparison, right, _) => {
                let ty = self.type_of(&[left, right]);
                Code::Compare(self.check(left, &ty)?, *comparison, self.check(right, &ty)?)
            }
            host::Code::Test(test, wanted) => Code::Test(self.check(test, &Type::Bool)?, *wanted),
            host::Code::Compute(value, domain) => {
                Code::Compute(self.check(value, &types[*domain])?, *domain)
            }
            host::Code::Limit(value, domain, end) => {
                let ty @ Type::Integer(integer) = &types[*domain] else {
                    unreachable!("a limit is an integer")
                };
                let end = integer.value(if *end == End::Least { integer.min } else { integer.max });
                Code::Limit(self.check(value, ty)?, *domain, end.expect("a type has its bounds"))
            }
            host::Code::Generate(block, domain) => {
                Code::Generate(self.items(block, &types[*domain])?, *domain)
            }
            host::Code::Match(Subject::Value(value), matcher) => {
                let ty = self.type_of(&[value]);
                Code::Match(self.check(value, &ty)?, self.matcher(matcher, &ty)?)
            }
            host::Code::Match(Subject::Items(block), matcher) => {
                let ty = self.type_of_items(block);
                let output = matcher.output.expect("a generator gives a value");
                Code::MatchItems(self.items(block, &ty)?, self.matcher(matcher, &ty)?, output)
            }
            host::Code::Fold(Fold::Min, domain) => Code::Min(*domain),
            host::Code::Fold(Fold::Max, domain) => Code::Max(*domain),
            host::Code::Fold(fold, domain) => match &types[*domain] {
                Type::Integer(integer) => Code::Sum(integer, *domain),
                _ if *fold == Fold::Sum => Code::FloatSum(*domain),
                other => return Err(mismatch(other, "a count", self.rule)),
            },
            &host::Code::Collect { terms, list } => {
                let collected = Type::List(Box::new(types[terms].clone()));
                if types[list] != collected {
                    let found = format!("the `{collected}` that `collect` gives");
                    return Err(mismatch(&types[list], &found, self.rule));
                }
                Code::Collect { terms, list }
            }
        })
    }
}
