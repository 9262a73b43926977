//! Terms: constants and variables, and a temporary for any other.

use earley_program::text::inert;
use earley_program::{Constant, ConstantId, DomainId, Term, Variable};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

use super::checker::Checker;
use super::goal::Goal;
use super::knowledge::{self, Knowledge};
use super::outline::{is_constant, is_simple};
use super::types::Subject;
use super::variables::Binding;
use crate::diagnostic::Diagnostic;
use crate::host;
use crate::syntax::fragment::peeled;
use crate::syntax::marks::is_mark;
use crate::syntax::tree::{self, Name, TermKind};
use crate::syntax::variable_type;

/// A constant as it is written. Literals that are equal have the same `identity`.
pub struct Written {
    pub tokens: TokenStream,
    identity: String,
    class: DomainId,
    pub form: Form,
}

#[derive(PartialEq)]
pub enum Form {
    Literal,
    Text,
    Path,
}

impl Checker<'_> {
    /// A term of class `class`. If it must be computed, that is pushed to `goals`.
    pub(super) fn term(
        &mut self,
        term: &tree::Term,
        class: DomainId,
        goals: &mut Vec<Goal>,
    ) -> Term {
        if term.compound().is_some() && is_constant(term) {
            let built = self.expression(term, class, &mut Vec::new());
            self.constants.push(host::Constant::Built(class, built));
            let constant = Constant::new(inert(&term.to_string()), false);
            return Term::Constant(self.program.constants.push(constant));
        } else if !is_simple(term) {
            let result =
                Term::Variable(self.variables.push(Binding::temporary(class, term.place.start)));
            goals.push(self.compute(term, result, class));
            return result;
        }
        if let Some(variable) = self.variable(term, class) {
            return Term::Variable(variable);
        }
        let Some(Written { tokens, identity, class, form }) = self.constant(term, class) else {
            return Term::Constant(self.absent());
        };
        let rust = if form == Form::Text { host::Constant::Text } else { host::Constant::Value };
        self.constants.push(rust(class, tokens));
        let constant = Constant::new(inert(&identity), form != Form::Path);
        Term::Constant(self.program.constants.push(constant))
    }

    pub(super) fn absent(&mut self) -> ConstantId {
        self.constants.push(host::Constant::Absent);
        self.program.constants.push(Constant::new("_".into(), true))
    }

    /// A class for a value that is no column and no variable.
    pub(super) fn class_of(&mut self, term: &tree::Term) -> DomainId {
        self.types.fresh(Some(Subject {
            name: format!("`{term}`"),
            span: term.place.start,
            fix: None,
        }))
    }

    pub(super) fn variable(&mut self, term: &tree::Term, class: DomainId) -> Option<Variable> {
        let (TermKind::Variable(name) | TermKind::Typed(name, _)) = &term.bare().kind else {
            return None;
        };
        if let TermKind::Typed(_, tokens) = &term.bare().kind {
            match variable_type(tokens) {
                Ok(ty) => {
                    let stated = self.stated(&ty, format!("the type stated for `{name}`"));
                    self.unify([class, stated], &format!("`{name}`"), term.place);
                }
                Err(error) => self.report.error(error),
            }
        }
        let variable = self.use_variable(name);
        self.unify([self.variables[variable].class, class], &format!("`{name}`"), term.place);
        Some(variable)
    }

    /// A simple term that is no variable. `None` if it is a mistake, which is then reported.
    pub(super) fn constant(&mut self, term: &tree::Term, class: DomainId) -> Option<Written> {
        let written = match &term.bare().kind {
            TermKind::Value(tokens) => self.literal(term, tokens, ""),
            TermKind::Negative(inner) => match &inner.kind {
                TermKind::Value(tokens) => self.literal(term, tokens, "-"),
                _ => unreachable!("only a negative literal is simple"),
            },
            TermKind::Path(tokens) => Ok(self.path(term, tokens)),
            _ => {
                self.may_lack_variable = true;
                Err(self.misplaced.insert(term.to_string()).then(|| misplaced(term))?)
            }
        };
        let written = written.map_err(|error| self.report.error(error)).ok()?;
        self.unify([class, written.class], "this value", term.place);
        Some(written)
    }

    fn literal(
        &mut self,
        term: &tree::Term,
        tokens: &TokenStream,
        sign: &str,
    ) -> Result<Written, Diagnostic> {
        let named = |name: &str| Knowledge::of(knowledge::named(name));
        let literal = syn::parse2(tokens.clone())?;
        let zero = positive_zero(&literal);
        let (knowledge, identity) = match literal {
            number @ (syn::Lit::Int(_) | syn::Lit::Float(_))
                if matches!(number.suffix(), "f32" | "f64") =>
            {
                (named(number.suffix()), format!("{sign}{tokens}"))
            }
            syn::Lit::Float(_) => (Knowledge::Float, format!("{sign}{tokens}")),
            syn::Lit::Int(number) => {
                let (suffix, digits) = (number.suffix(), number.base10_digits());
                let knowledge =
                    if knowledge::is_integer(suffix) { named(suffix) } else { Knowledge::Integer };
                (knowledge, format!("{sign}{digits}").replace("--", "").replace("-0", "0"))
            }
            _ if !sign.is_empty() => {
                return Err(Diagnostic::new(term.place, "only a number can be negated"));
            }
            syn::Lit::Byte(byte) => (named("u8"), byte.value().to_string()),
            syn::Lit::Char(char) => (named("char"), format!("{:?}", char.value())),
            syn::Lit::Bool(bool) => (named("bool"), bool.value.to_string()),
            syn::Lit::Str(text) => (Knowledge::Text, format!("{:?}", text.value())),
            _ => return Ok(self.path(term, tokens)),
        };
        let form = if matches!(knowledge, Knowledge::Text) { Form::Text } else { Form::Literal };
        let tokens = if let Some(zero) = zero {
            zero.into_token_stream()
        } else if sign.is_empty() {
            tokens.clone()
        } else {
            quote_spanned!(term.place.start=> -#tokens)
        };
        let class = self.types.known(knowledge, format!("the literal `{term}`"));
        Ok(Written { tokens, identity, class, form })
    }

    fn path(&mut self, term: &tree::Term, tokens: &TokenStream) -> Written {
        let class = self.class_of(term);
        if let Some(ty) = owner(tokens) {
            self.types.guess(class, ty);
        }
        Written {
            tokens: tokens.clone(),
            identity: term.bare().to_string(),
            class,
            form: Form::Path,
        }
    }
}

/// `0.0` for a float that is zero. Its sign would show in a field of the user's own type.
fn positive_zero(literal: &syn::Lit) -> Option<syn::LitFloat> {
    let digits = match literal {
        syn::Lit::Float(float) => float.base10_digits(),
        syn::Lit::Int(whole) if matches!(whole.suffix(), "f32" | "f64") => whole.base10_digits(),
        _ => return None,
    };
    let is_zero = digits.parse() == Ok(0.0_f64);
    is_zero.then(|| syn::LitFloat::new(&format!("0.0{}", literal.suffix()), literal.span()))
}

/// The type that a path most likely has. A variant has its enum's, and a constant in capitals may have any.
pub fn owner(path: &TokenStream) -> Option<syn::Type> {
    let trees = Vec::from_iter(path.clone());
    let [owner @ .., _, _, last] = trees.as_slice() else { return None };
    let ([TokenTree::Ident(last)], owner) = (&peeled([last.clone()])[..], unbracketed(owner))
    else {
        return None;
    };
    let Some(TokenTree::Ident(name)) = owner.last() else { return None };
    let (name, last) = (Name::new(name), last.to_string());
    let is_owner = match name.text.as_str() {
        "Option" | "Result" | "Self" => false,
        "f32" | "f64" => {
            ["INFINITY", "NEG_INFINITY", "MIN", "MAX", "EPSILON"].contains(&last.as_str())
        }
        integer if knowledge::is_integer(integer) => last != "BITS",
        _ => name.is_variable() && (last.len() == 1 || last.contains(char::is_lowercase)),
    };
    syn::parse2(owner.iter().cloned().collect()).ok().filter(|_| is_owner)
}

/// `T` for `<T>`.
fn unbracketed(owner: &[TokenTree]) -> Vec<TokenTree> {
    match owner {
        [first, inner @ .., _] if is_mark(Some(first), "<") && is_mark(owner.last(), ">") => {
            peeled(inner.iter().cloned())
        }
        _ => owner.to_vec(),
    }
}

/// A word or a call where a term belongs.
fn misplaced(term: &tree::Term) -> Diagnostic {
    let place = term.place;
    let TermKind::Atom(atom) = &term.bare().kind else {
        unreachable!("any other term has a value")
    };
    let name = &atom.name.text;
    if atom.terms.is_empty() {
        let capital: String =
            name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect();
        Diagnostic::new(place, format!("`{name}` is neither a variable nor a constant"))
            .help(format!("write `{capital}` for a variable, or `\"{name}\"` for a string"))
    } else if ["count", "sum", "min", "max", "collect"].contains(&name.as_str()) {
        Diagnostic::new(place, "an aggregate stands alone on the right of `=`")
            .help(format!("write `N = {name}(…)`, and use `N` here"))
    } else {
        Diagnostic::new(place, format!("`{atom}` cannot stand where a value belongs"))
            .help(format!("to call a Rust function, use a block: `{{ {atom} }}`"))
    }
}
