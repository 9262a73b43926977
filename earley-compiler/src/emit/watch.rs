//! What standing queries need of a program. All but one field is behind the feature `dataflow`.

use std::collections::{BTreeMap, BTreeSet};

use earley_program::graph::{Graph, postorder};
use earley_program::{ConstantId, DomainId, Literal, Relation, RelationId, RelationKind, Rule};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericParam, Type, TypeParam, TypeParamBound, WherePredicate};

use super::emitter::Emitter;
use super::floats;
use super::generics::Generics;
use super::parameters::mentioned;
use super::tokens::number;
use super::types::{local, row};
use crate::host::Query;

/// How the code that changes an input comes to know that a column's type is `'static`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lifespan {
    /// The struct says so of each of its parameters that the type has.
    Plain,
    /// `watch` leaves a proof in the database, which makes that invariant in the type. It must: a
    /// watch of `&'static str` could otherwise be sent a shorter one.
    Witnessed,
    /// It never does. The database is covariant in its lifetimes, so they may shrink after `watch`.
    Borrowed,
}

/// Whether the struct declares `T: 'static`.
fn is_static(generics: &syn::Generics, parameter: &TypeParam) -> bool {
    let is_parameter = |ty: &Type| matches!(ty, Type::Path(ty) if ty.qself.is_none() && ty.path.is_ident(&parameter.ident));
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let later = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(predicate) if is_parameter(&predicate.bounded_ty) => {
            Some(&predicate.bounds)
        }
        _ => None,
    });
    let mut bounds = parameter.bounds.iter().chain(later.flatten());
    bounds.any(
        |bound| matches!(bound, TypeParamBound::Lifetime(lifetime) if lifetime.ident == "static"),
    )
}

impl Emitter<'_> {
    fn lifespan(&self, domain: DomainId) -> Lifespan {
        let generics = &self.host.database.generics;
        let each =
            mentioned(generics, &self.host.domains[domain].ty).into_iter().map(|parameter| {
                match parameter {
                    GenericParam::Const(_) => Lifespan::Plain,
                    GenericParam::Type(parameter) if is_static(generics, parameter) => {
                        Lifespan::Plain
                    }
                    GenericParam::Type(_) => Lifespan::Witnessed,
                    GenericParam::Lifetime(_) => Lifespan::Borrowed,
                }
            });
        each.max().unwrap_or(Lifespan::Plain)
    }

    fn witnessed(&self) -> Vec<DomainId> {
        let domains = self.host.domains.ids();
        domains.filter(|&domain| self.lifespan(domain) == Lifespan::Witnessed).collect()
    }

    /// The struct's field for the proofs, if it needs any.
    pub(super) fn witnesses_field(&self, root: &TokenStream) -> Option<TokenStream> {
        let witnessed = self.witnessed();
        let runtime = quote!(#root::__private);
        let types = witnessed.iter().map(|&id| {
            floats::stored(&self.host.domains[id], &self.aliases.domains[id].field, &runtime)
        });
        let field = quote!(__witnesses: (#(#runtime::Witness<#types>,)*),);
        (!witnessed.is_empty()).then_some(field)
    }

    /// That field in a new database.
    pub(super) fn new_witnesses(&self) -> Option<TokenStream> {
        let each: Vec<_> =
            self.witnessed().iter().map(|_| quote!(__rt::Default::default())).collect();
        (!each.is_empty()).then(|| quote!(__witnesses: (#(#each,)*),))
    }

    /// A statement that lets `__relation`, which has these columns, show its values to watches.
    pub(super) fn with_casts(&self, columns: &[DomainId]) -> TokenStream {
        let casts = columns.iter().map(|&domain| self.cast(domain));
        quote!(__rt::if_dataflow! { let __relation = __relation.with_casts((#(#casts,)*)); })
    }

    /// The way to show a domain's values to watches, if there is one.
    pub(super) fn cast(&self, domain: DomainId) -> TokenStream {
        match self.lifespan(domain) {
            Lifespan::Plain => quote!(__rt::as_any()),
            Lifespan::Witnessed => {
                let at = self.witnessed().iter().position(|&other| other == domain).map(number);
                quote!(self.__witnesses.#at.get())
            }
            Lifespan::Borrowed => quote!(__rt::None),
        }
    }

    pub(super) fn watch(&self) -> TokenStream {
        let (database, values) = (self.database_type(), self.values_type());
        let stand_in = self.impl_database(quote!(__rt::dataflow::StandIn for));
        let views = self.impl_values(quote!(__rt::dataflow::Views for));
        let (domains, locals): (Vec<_>, Vec<_>) =
            self.host.domains.ids().map(|domain| (number(domain.0), local(domain))).unzip();
        let graph = self.program.graph();
        let furnished = self.furnished();
        let queries = self.host.queries.iter().enumerate();
        let queries = queries.map(|(which, query)| self.watchable(which, query, &graph));
        quote! {
            __rt::if_dataflow! {

                #stand_in #database: 'static {
                    fn open<'__db>(&'__db self, __work: &mut dyn __rt::FnMut(&mut dyn __rt::dataflow::Views)) {
                        __work(&mut <#values>::new(self))
                    }
                }
                #views #database: 'static {
                    fn view(&mut self, __domain: __rt::DomainId) -> &mut dyn __rt::View {
                        match __domain.0 { #(#domains => &mut self.#locals,)* _ => __rt::unknown_number() }
                    }
                    fn seen(&self, __domain: __rt::DomainId) -> &dyn __rt::View {
                        match __domain.0 { #(#domains => &self.#locals,)* _ => __rt::unknown_number() }
                    }
                }
                #furnished
                #(#queries)*
            }
        }
    }

    /// The constants in the rules of some relations that are values, with their domains.
    fn constants_of<'r>(
        &self,
        relations: impl Iterator<Item = &'r Relation>,
    ) -> BTreeMap<ConstantId, DomainId> {
        let terms = relations.flat_map(|relation| &relation.rules).flat_map(Rule::terms);
        let with_domain = |id: ConstantId| Some((id, *self.host.constants[id].clone().domain()?));
        terms.filter_map(|term| with_domain(term.constant()?)).collect()
    }

    /// The domains whose values may reach a worker: all of them, and those of stored relations.
    fn carried(&self, reached: &[RelationId]) -> [BTreeSet<DomainId>; 2] {
        let relations = || reached.iter().map(|&id| &self.program.relations[id]);
        let mut all: BTreeSet<_> = self.constants_of(relations()).into_values().collect();
        all.extend(relations().flat_map(|relation| &relation.columns));
        for id in relations().flat_map(Relation::literals).filter_map(Literal::operation) {
            all.extend(&self.host.operations[id].inputs);
            all.extend(self.program.operations[id].output);
        }
        let stored = relations().filter(|relation| relation.kind == RelationKind::Stored);
        [all, stored.flat_map(|relation| relation.columns.iter().copied()).collect()]
    }

    /// The impl that takes the struct's fields to the workers.
    fn furnished(&self) -> TokenStream {
        let Generics { parameters, bounds, .. } = &self.generics;
        let database = self.database_type();
        let names = self.field_names();
        let types: Vec<_> = self.field_types().collect();
        let numbers: Vec<_> = (0..types.len()).map(number).collect();
        let carried = numbers.iter().map(|at| quote!(__rt::dataflow::CarriedField<'static, #at>));
        let traits: Vec<_> = carried.collect();
        quote! {
            impl<'__db, #parameters> __rt::dataflow::Furnished<'__db> for #database
            where #bounds Self: 'static, #(for<'__any> #types: __rt::dataflow::CarriedField<'__any, #numbers>,)* {
                fn stand_ins(&self, __blocks: __rt::dataflow::Blocks) -> __rt::dataflow::Arc<__rt::dataflow::StandIns> {
                    use __rt::dataflow::NoEquality as _;
                    __rt::dataflow::StandIns::new(
                        [#(<#types as #traits>::keep(&self.#names)),*],
                        [#(__rt::dataflow::Equality::<#types>::EQUAL),*],
                        __blocks,
                        |__fields| __rt::dataflow::Box::new(Self::new(#(<#types as #traits>::copy(__fields)),*)),
                    )
                }
            }
        }
    }

    /// Whether the blocks of some relations may read the struct's fields.
    fn blocks(&self, reached: &[RelationId]) -> TokenStream {
        let literals = reached.iter().flat_map(|&id| self.program.relations[id].literals());
        let mut texts =
            literals.filter_map(Literal::operation).map(|id| &self.program.operations[id].text);
        if texts.any(|text| text.fill(&vec![String::new(); text.width()]).contains("self")) {
            quote!(__rt::dataflow::Blocks::MayReadFields)
        } else {
            quote!(__rt::dataflow::Blocks::ReadNoField)
        }
    }

    fn watchable(&self, which: usize, query: &Query, graph: &Graph<RelationId>) -> TokenStream {
        let Generics { parameters, bounds, .. } = &self.generics;
        let (database, running) = (self.database_type(), self.query_type(number(which)));
        let reached = postorder(graph, [query.relation].into_iter());
        let [carried, stored] = self.carried(&reached);
        let blocks = self.blocks(&reached);
        let (needs, kinds): (Vec<_>, Vec<_>) = (carried.into_iter())
            .map(|domain| {
                let (ty, number) = (self.stored_type(domain), number(domain.0));
                let is_lost =
                    stored.contains(&domain) && self.lifespan(domain) == Lifespan::Borrowed;
                let owned = is_lost.then(|| quote!(+ __rt::dataflow::Owned<#number>));
                let carried = quote!(__rt::dataflow::Carried<__Place, #number>);
                // Under `for`, a bound that does not hold is an error only where `watch` is called.
                (quote!(for<'__any> #ty: #carried #owned,), quote!(<#ty as #carried>::kind()))
            })
            .unzip();
        let outputs = &self.program.relations[query.relation].columns[query.arguments.len()..];
        let answer = row(outputs.iter().map(|&domain| self.ty(domain)).collect());
        let fields = outputs.iter().enumerate().map(|(at, &domain)| {
            let ty = self.ty(domain);
            quote!(__row.field::<#ty>(#at, __rt::Probe::<#ty>::DIRECT))
        });
        let (fields, witnesses) = (row(fields.collect()), (0..self.witnessed().len()).map(number));
        quote! {
            impl<'__db, #parameters __Place> __rt::dataflow::Watchable<#answer, __Place> for #running
            where #bounds #database: 'static, #(#needs)* for<'__any> #database: __rt::dataflow::Furnished<'__any>,
            {
                fn glue(&self) -> __rt::dataflow::Glue<'_> {
                    #(self.0.database.__witnesses.#witnesses.vouch();)*
                    __rt::dataflow::Glue {

                        kinds: __rt::dataflow::Box::new([#(#kinds),*]),
                        stand_ins: __rt::dataflow::Furnished::stand_ins(self.0.database, #blocks),
                        views: &self.0,
                    }
                }

                fn answer(__row: &__rt::dataflow::Row) -> #answer {
                    let __answer = #fields;
                    __answer
                }
            }
        }
    }
}
