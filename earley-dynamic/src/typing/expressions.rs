//! Expressions and patterns, against the types that are wanted of them.

use std::cell::Cell;

use earley_compiler::dynamic::{Compound, Diagnostic, Shape, compact};
use earley_compiler::host;
use earley_program::{DomainId, IdVec};
use proc_macro2::Span;

use super::{constants, mismatch, no_number};
use crate::code::{Expression, Matcher, Pattern};
use crate::functions::Functions;
use crate::value::{Native, Type, Value};

/// An expression is worked out by recursion, on the caller's stack. Only calls inside calls can nest
/// this deep.
const DEEPEST: usize = 256;

/// Checks one operation.
pub struct Typer<'a> {
    pub(super) types: &'a IdVec<DomainId, Type>,
    inputs: &'a [DomainId],
    pub(super) functions: &'a Functions,
    /// Where the rule starts.
    pub(super) rule: Span,
    /// The innermost place that is known, which is shown for a variable.
    around: Cell<Span>,
    depth: Cell<usize>,
}

impl<'a> Typer<'a> {
    pub fn new(
        types: &'a IdVec<DomainId, Type>,
        inputs: &'a [DomainId],
        functions: &'a Functions,
        rule: Span,
    ) -> Self {
        Typer { types, inputs, functions, rule, around: rule.into(), depth: 0.into() }
    }

    /// The type that some expressions share. If none decides it, it is Rust's default.
    pub(super) fn type_of(&self, expressions: &[&host::Expression]) -> Type {
        expressions.iter().find_map(|expression| self.own_type(expression)).unwrap_or_else(|| {
            let default = expressions.iter().find_map(|expression| default_type(expression));
            default.unwrap_or_else(i32::column_type)
        })
    }

    fn own_type(&self, expression: &host::Expression) -> Option<Type> {
        match expression {
            host::Expression::Input(input) => Some(self.types[self.inputs[*input]].clone()),
            host::Expression::Value(tokens) => constants::own_type(tokens),
            host::Expression::Text(_) => Some(Type::Text),
            host::Expression::Block(block) => self.type_of_call(block),
            host::Expression::Negative(inner, _) => self.own_type(inner),
            host::Expression::Binary(left, _, right, _) => {
                self.own_type(left).or_else(|| self.own_type(right))
            }
            host::Expression::Built(Compound { shape, parts, .. }) => {
                let mut parts = parts.iter().map(|part| self.type_of(&[part]));
                match shape {
                    Shape::Tuple => Some(Type::Tuple(parts.collect())),
                    _ => Some(Type::Option(Box::new(parts.next()?))),
                }
            }
        }
    }

    /// Checks an expression that stands inside another, at `span`.
    pub(super) fn inner(
        &self,
        expression: &host::Expression,
        wanted: &Type,
        span: Span,
    ) -> Result<Expression, Diagnostic> {
        let depth = self.depth.replace(self.depth.get() + 1);
        if depth > DEEPEST {
            return Err(Diagnostic::new(span, format!("terms nest more than {DEEPEST} deep here"))
                .help("name a part of this one with a variable"));
        }
        self.around.set(span);
        let checked = self.check(expression, wanted);
        self.depth.set(depth);
        checked
    }

    pub(super) fn check(
        &self,
        expression: &host::Expression,
        wanted: &Type,
    ) -> Result<Expression, Diagnostic> {
        Ok(match expression {
            host::Expression::Input(input) => {
                let ty = &self.types[self.inputs[*input]];
                if ty != wanted {
                    let found = format!("a variable of `{ty}`");
                    return Err(mismatch(wanted, &found, self.around.get()));
                }
                Expression::Input(*input)
            }
            host::Expression::Value(tokens) | host::Expression::Text(tokens) => {
                Expression::Constant(constants::value(tokens, wanted)?)
            }
            host::Expression::Block(block) => Expression::Call(self.call(block, wanted)?),
            host::Expression::Negative(_, span) | host::Expression::Binary(.., span)
                if !wanted.is_number() =>
            {
                return Err(no_number(wanted, *span));
            }
            host::Expression::Negative(inner, span) => {
                Expression::Negative(wanted.clone(), Box::new(self.inner(inner, wanted, *span)?))
            }
            host::Expression::Binary(left, operator, right, span) => {
                let sides = [self.inner(left, wanted, *span)?, self.inner(right, wanted, *span)?];
                Expression::Binary(wanted.clone(), *operator, Box::new(sides))
            }
            host::Expression::Built(compound) => {
                let parts = compound.parts.iter().zip(part_types(compound, wanted)?);
                let parts = parts.map(|(part, ty)| self.inner(part, ty, compound.place.start));
                let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
                match wanted {
                    Type::Option(_) => Expression::Some(Box::new(parts.swap_remove(0))),
                    _ => Expression::Tuple(parts),
                }
            }
        })
    }

    /// A compound whose parts are all constants.
    pub(super) fn constant(
        &self,
        built: &host::Expression,
        wanted: &Type,
    ) -> Result<Value, Diagnostic> {
        let no_inputs = |_| unreachable!("a constant reads no variable");
        Ok(self.check(built, wanted)?.value(&no_inputs).expect("a constant computes nothing"))
    }

    pub(super) fn matcher(
        &self,
        matcher: &host::Matcher,
        ty: &Type,
    ) -> Result<Matcher, Diagnostic> {
        let mut found = Vec::new();
        let pattern = pattern(&matcher.pattern, ty, &mut found)?;
        for &(leaf, domain) in &matcher.leaves {
            let (ty, span) = found[leaf];
            if *ty != self.types[domain] {
                return Err(mismatch(ty, &format!("a variable of `{}`", self.types[domain]), span));
            }
        }
        let leaves = matcher.leaves.iter().map(|&(leaf, _)| leaf).collect();
        Ok(Matcher { pattern, leaves, output: matcher.output })
    }
}

/// What Rust would take for an expression that nothing else decides, unless that is `i32`.
fn default_type(expression: &host::Expression) -> Option<Type> {
    match expression {
        host::Expression::Value(tokens) => constants::is_float(tokens).then_some(Type::F64),
        host::Expression::Block(_) => Some(usize::column_type()),
        host::Expression::Negative(inner, _) => default_type(inner),
        host::Expression::Binary(left, _, right, _) => {
            default_type(left).or_else(|| default_type(right))
        }
        _ => None,
    }
}

/// Adds the type and the place of each leaf to `leaves`.
fn pattern<'t>(
    written: &host::Pattern,
    ty: &'t Type,
    leaves: &mut Vec<(&'t Type, Span)>,
) -> Result<Pattern, Diagnostic> {
    Ok(match written {
        host::Pattern::Any => Pattern::Any,
        host::Pattern::Leaf(_, span) => {
            leaves.push((ty, *span));
            Pattern::Leaf
        }
        host::Pattern::Value(tokens) | host::Pattern::Text(tokens) => {
            Pattern::Constant(constants::value(tokens, ty)?)
        }
        host::Pattern::Compound(compound) => {
            let parts = compound.parts.iter().zip(part_types(compound, ty)?);
            let parts = parts.map(|(part, ty)| pattern(part, ty, leaves));
            let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
            // `Some(..)` must not match `None`.
            if matches!(ty, Type::Option(_)) && parts.is_empty() {
                parts.push(Pattern::Any);
            }
            Pattern::Parts(parts)
        }
    })
}

/// The types of the parts of a `whole`, if the compound has its form.
fn part_types<'t, Part>(
    Compound { shape, parts, rest, place }: &Compound<Part>,
    whole: &'t Type,
) -> Result<&'t [Type], Diagnostic> {
    let is_some = |path| ["Some", "Option::Some"].contains(&compact(path).as_str());
    let (types, found) = match (shape, whole) {
        (Shape::Tuple, Type::Tuple(types)) => (Some(&types[..]), "a tuple of"),
        (Shape::Tuple, _) => (None, "a tuple of"),
        (Shape::Positional(path), Type::Option(item)) if is_some(path) => {
            (Some(std::slice::from_ref(&**item)), "a `Some` of")
        }
        (Shape::Positional(path), _) if is_some(path) => (None, "a `Some` of"),
        (Shape::Positional(path) | Shape::Named(path, _), _) => {
            let message = format!("`{}` is no constructor at run time", compact(path));
            return Err(Diagnostic::new(*place, message).help("use a tuple, or `Some(…)`"));
        }
    };
    let fits =
        |types: &&[Type]| types.len() == parts.len() || rest.is_some() && types.len() > parts.len();
    types.filter(fits).ok_or_else(|| mismatch(whole, &format!("{found} {}", parts.len()), *place))
}
