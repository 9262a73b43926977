//! A private alias for each of the user's types, so that a mistake in one gives one error.
//!
//! A type's tokens appear once, in an alias, so rustc resolves them once. Each check of it is a
//! constant in a further alias, `Checked<Type, { check }>`, and all other code names the last of
//! that chain. If a check holds, its alias is the type itself. If not, rustc reports it there and
//! takes the alias for a type in error, of which it says no more: not in our code, nor in the user's.

use std::collections::HashMap;

use earley_program::{DomainId, IdVec};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::GenericParam;

use super::parameters::{are_lifetimes, argument, mentioned};
use crate::diagnostic::Place;
use crate::host::{Domain, Host, Join, Need, Typing};
use crate::syntax::Spelling;

pub struct Aliases {
    /// The `type` items.
    pub items: Vec<TokenStream>,
    pub domains: IdVec<DomainId, Names>,
    /// Statements that check the joins which have generics, as a constant cannot.
    pub generic_joins: TokenStream,
}

/// The ways to name a domain's type.
pub struct Names {
    pub checked: TokenStream,
    /// For the struct, which a checked type would make invariant in its lifetimes.
    pub field: TokenStream,
}

#[derive(Clone)]
enum Named<'a> {
    Itself(&'a syn::Type),
    Alias(Ident, Vec<&'a GenericParam>),
}

/// What an alias adds to the name before it.
#[derive(PartialEq, Eq, Hash)]
enum Link {
    Spelling,
    Value,
    Need(Need),
}

struct Writer<'a> {
    root: &'a TokenStream,
    host: &'a Host,
    /// Domains of one type share its aliases, and so its errors.
    known: HashMap<(Spelling, Link), Named<'a>>,
    items: Vec<TokenStream>,
    generic_joins: TokenStream,
}

impl Aliases {
    pub fn new(root: &TokenStream, host: &Host) -> Self {
        let (known, items, generic_joins) = Default::default();
        let mut writer = Writer { root, host, known, items, generic_joins };
        let domains = host.domains.iter().map(|domain| writer.domain(domain)).collect();
        Aliases { items: writer.items, domains, generic_joins: writer.generic_joins }
    }
}

impl Named<'_> {
    /// With errors shown at `place`, and each parameter given as `argument` says.
    fn applied(&self, place: Place, argument: fn(&GenericParam) -> TokenStream) -> TokenStream {
        match self {
            Named::Itself(ty) => ty.to_token_stream(),
            Named::Alias(name, parameters) => {
                let name = Ident::new(&name.to_string(), place.start);
                let arguments = parameters.iter().map(|parameter| argument(parameter));
                quote_spanned!(place.end=> #name::<#(#arguments),*>)
            }
        }
    }

    fn at(&self, place: Place) -> TokenStream {
        self.applied(place, argument)
    }

    /// For a constant, which can name no parameter. Its only ones are lifetimes.
    fn constant_at(&self, place: Place) -> TokenStream {
        self.applied(place, |_| quote!('static))
    }
}

impl<'a> Writer<'a> {
    fn parameters(&self, ty: &syn::Type) -> Vec<&'a GenericParam> {
        mentioned(&self.host.database.generics, ty)
    }

    fn domain(&mut self, domain: &'a Domain) -> Names {
        let ty = domain.ty.as_ref().expect("a program without errors has all its types");
        let (place, parameters) = (Place::of(ty), self.parameters(ty));
        let is_opaque = domain.typing == Typing::Opaque;
        let written = if is_opaque { self.written(ty) } else { Named::Itself(ty) };
        // Any other type gets bounds instead.
        let is_checked = is_opaque && are_lifetimes(&parameters) && domain.floats().is_none();
        let mut checked = written.clone();
        if is_checked {
            checked = self.require(&checked, Link::Value, place);
        }
        checked = self.join(checked, domain, parameters.is_empty());
        for (&need, &span) in domain.needs.iter().filter(|_| is_checked) {
            checked = self.require(&checked, Link::Need(need), span.into());
        }
        let field = if parameters.is_empty() { &checked } else { &written };
        Names { field: field.at(place), checked: checked.at(place) }
    }

    fn written(&mut self, ty: &'a syn::Type) -> Named<'a> {
        let (spelling, parameters) = (Spelling::of(ty), self.parameters(ty));
        // An alias must use each of its type parameters, and has no bounds to find `T::Item` by.
        let is_unsure = spelling.has_mark(":=!{");
        if is_unsure && !are_lifetimes(&parameters) {
            return Named::Itself(ty);
        }
        self.once((spelling, Link::Spelling), |writer| writer.alias(parameters, quote!(#ty), None))
    }

    fn require(&mut self, named: &Named<'a>, link: Link, place: Place) -> Named<'a> {
        let check = match link {
            Link::Spelling | Link::Value => quote!(column_type),
            Link::Need(Need::Arithmetic) => quote!(integer_type),
            Link::Need(Need::Unsigned) => quote!(unsigned_type),
            Link::Need(Need::Lattice) => quote!(lattice_type),
            Link::Need(Need::Order) => quote!(ordered_type),
            Link::Need(Need::Comparison) => quote!(comparable_type),
        };
        let (root, ty) = (self.root, named.constant_at(place));
        let check = quote!(#root::__private::#check::<#ty>(););
        self.once((Spelling::of(named.at(place)), link), |writer| writer.checked(named, check))
    }

    fn join(&mut self, named: Named<'a>, domain: &'a Domain, is_concrete: bool) -> Named<'a> {
        let mut checks = TokenStream::new();
        for Join { types, span } in &domain.joins {
            let [a, b] = types.each_ref().map(|ty| self.written(ty).at((*span).into()));
            let root = self.root;
            let is_constant = is_concrete && types.iter().all(|ty| self.parameters(ty).is_empty());
            let checks = if is_constant { &mut checks } else { &mut self.generic_joins };
            checks.extend(quote!(#root::__private::same_type::<#a, #b>();));
        }
        if checks.is_empty() { named } else { self.checked(&named, checks) }
    }

    fn once(
        &mut self,
        key: (Spelling, Link),
        make: impl FnOnce(&mut Self) -> Named<'a>,
    ) -> Named<'a> {
        let named = self.known.get(&key).cloned().unwrap_or_else(|| make(self));
        self.known.insert(key, named.clone());
        named
    }

    fn checked(&mut self, named: &Named<'a>, checks: TokenStream) -> Named<'a> {
        let parameters = match named {
            Named::Itself(_) => Vec::new(),
            Named::Alias(_, parameters) => parameters.clone(),
        };
        self.alias(parameters, named.at(Span::call_site().into()), Some(checks))
    }

    fn alias(
        &mut self,
        parameters: Vec<&'a GenericParam>,
        ty: TokenStream,
        checks: Option<TokenStream>,
    ) -> Named<'a> {
        let (root, database) = (self.root, &self.host.database.name);
        let name = format_ident!("__{}_{}", database, self.items.len(), span = Span::call_site());
        let declared = parameters.iter().map(|parameter| match parameter {
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
            _ => argument(parameter),
        });
        let start = quote!(type #name<#(#declared),*> =);
        match checks {
            None => self.items.push(quote!(#start #ty;)),
            Some(checks) => self.items.extend([
                quote!(#[cfg(not(doc))] #start #root::__private::Checked<#ty, { #checks true }>;),
                quote!(#[cfg(doc)] #start #ty;),
            ]),
        }
        Named::Alias(name, parameters)
    }
}
