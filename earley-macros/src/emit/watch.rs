//! What standing queries need of a program. All but one field is behind the feature `dataflow`.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::TokenStream;
use quote::quote;
use syn::GenericParam;

use super::emitter::Emitter;
use super::floats;
use super::generics::Generics;
use super::parameters::mentioned;
use super::tokens::{number, numbers, slice};
use super::types::{local, row};
use crate::graph::{Graph, postorder};
use crate::host::Query;
use crate::program::{ConstantId, DomainId, Literal, Relation, RelationId, RelationKind, Rule};

/// How the code that changes an input comes to know that a column's type is `'static`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lifespan {
    /// The type has no parameter of the struct's.
    Plain,
    /// `watch` leaves a proof in the database.
    Witnessed,
    /// It never does. The database is covariant in its lifetimes, so they may shrink after `watch`.
    Borrowed,
}

impl Emitter<'_> {
    fn lifespan(&self, domain: DomainId) -> Lifespan {
        let parameters = mentioned(&self.host.database.generics, &self.host.domains[domain].ty);
        if parameters.iter().any(|parameter| matches!(parameter, GenericParam::Lifetime(_))) {
            Lifespan::Borrowed
        } else if parameters.is_empty() {
            Lifespan::Plain
        } else {
            Lifespan::Witnessed
        }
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
    pub(super) fn revealing(&self, columns: &[DomainId]) -> TokenStream {
        let reveals = columns.iter().map(|&domain| match self.lifespan(domain) {
            Lifespan::Plain => quote!(__rt::reveal()),
            Lifespan::Witnessed => {
                let at = self.witnessed().iter().position(|&other| other == domain).map(number);
                quote!(self.__witnesses.#at.get())
            }
            Lifespan::Borrowed => quote!(__rt::None),
        });
        quote!(__rt::if_dataflow! { let __relation = __relation.revealing((#(#reveals,)*)); })
    }

    pub(super) fn watch(&self) -> TokenStream {
        let (database, values) = (self.database_type(), self.values_type());
        let workshop = self.impl_database(quote!(__rt::dataflow::Workshop for));
        let views = self.impl_values(quote!(__rt::dataflow::Views for));
        let (domains, locals): (Vec<_>, Vec<_>) =
            self.host.domains.ids().map(|domain| (number(domain.0), local(domain))).unzip();
        let (annex, graph) = (self.annex(), self.whole.graph());
        let queries = self.host.queries.iter().enumerate();
        let queries = queries.map(|(which, query)| self.watchable(which, query, &graph));
        quote! {
            __rt::if_dataflow! {
                static __ANNEX: __rt::dataflow::Annex = #annex;
                #workshop #database: 'static {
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
                #(#queries)*
            }
        }
    }

    /// What a dataflow's planner needs to know beyond the rules.
    fn annex(&self) -> TokenStream {
        let turned = self.turned_rules();
        let turns = slice(self.program.relations.pairs().filter_map(|(id, relation)| {
            let ends = relation.ends.as_ref()?;
            let (carried, turned) = (numbers(ends.carried.iter().copied()), ends.turned);
            Some(quote!(__rt::dataflow::Turn { relation: #id, carried: #carried, turned: #turned }))
        }));
        let tabled = self.whole.relations.pairs();
        let tabled = tabled.filter(|(_, relation)| relation.kind == RelationKind::Tabled);
        let tabled = slice(tabled.map(|(id, _)| id));
        let relations = self.whole.relations.iter().chain(self.program.relations.iter());
        let constants = self.constants_of(relations);
        let constants = slice(constants.iter().map(|(id, domain)| quote!((#id, #domain))));
        quote!(__rt::dataflow::Annex { turned: #turned, turns: #turns, tabled: #tabled, constants: #constants })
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
        let relations = || reached.iter().map(|&id| &self.whole.relations[id]);
        let mut all: BTreeSet<_> = self.constants_of(relations()).into_values().collect();
        all.extend(relations().flat_map(|relation| &relation.columns));
        for id in relations().flat_map(Relation::literals).filter_map(Literal::operation) {
            all.extend(&self.host.operations[id].inputs);
            all.extend(self.whole.operations[id].output);
        }
        let stored = relations().filter(|relation| relation.kind == RelationKind::Stored);
        [all, stored.flat_map(|relation| relation.columns.iter().copied()).collect()]
    }

    /// The bounds on the struct's fields, and an expression that takes them to the workers.
    fn workshops(&self, reached: &[RelationId]) -> (TokenStream, TokenStream) {
        let literals = reached.iter().flat_map(|&id| self.whole.relations[id].literals());
        let mut texts =
            literals.filter_map(Literal::operation).map(|id| &self.whole.operations[id].text);
        let reads_fields =
            texts.any(|text| text.fill(&vec![String::new(); text.width()]).contains("self"));
        let (database, names) = (self.database_type(), self.field_names());
        let types: Vec<_> = self.field_types().collect();
        let compared = types.iter().filter(|_| reads_fields);
        let traits =
            (0..types.len()).map(number).map(|at| quote!(__rt::dataflow::CarriedField<#at>));
        let traits: Vec<_> = traits.collect();
        let workshops = quote!({
            use __rt::dataflow::NoEquality as _;
            __rt::dataflow::Workshops::new(
                __rt::Vec::from([#(<#types as #traits>::keep(&self.0.database.#names)),*]),
                __rt::Vec::from([#(__rt::dataflow::Equality::<#compared>::EQUAL),*]),
                |__fields| __rt::dataflow::Box::new(<#database>::new(#(<#types as #traits>::copy(__fields)),*)),
            )
        });
        (quote!(#(for<'__any> #types: #traits,)*), workshops)
    }

    fn watchable(&self, which: usize, query: &Query, graph: &Graph<RelationId>) -> TokenStream {
        let Generics { parameters, bounds, .. } = &self.generics;
        let (database, running) = (self.database_type(), self.query_type(number(which)));
        let reached = postorder(graph, [query.relation].into_iter());
        let ([carried, stored], (field_needs, workshops)) =
            (self.carried(&reached), self.workshops(&reached));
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
            where #bounds #database: 'static, #(#needs)* #field_needs
            {
                fn glue(&self) -> __rt::dataflow::Glue<'_> {
                    #(self.0.database.__witnesses.#witnesses.vouch();)*
                    __rt::dataflow::Glue {
                        annex: &__ANNEX,
                        kinds: __rt::Vec::from([#(#kinds),*]),
                        workshops: #workshops,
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
