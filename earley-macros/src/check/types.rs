//! Type inference. Everything that a variable joins is one class, and each class is a domain.

use std::collections::{BTreeMap, HashMap, HashSet};

use proc_macro2::{Ident, Span};

use crate::diagnostic::{Diagnostic, Place, Report};
use crate::host::{Domain, Join, Need, Typing};
use crate::ids::IdVec;
use crate::program::DomainId;
use crate::syntax::fragment::bare_type;
use crate::syntax::{Spelling, compact};

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

pub fn is_integer(name: &str) -> bool {
    INTEGERS.contains(&name)
}

pub fn named(name: &str) -> syn::Type {
    let name = Ident::new(name, Span::call_site());
    if name == "String" {
        syn::parse_quote!(::std::string::String)
    } else {
        syn::parse_quote!(#name)
    }
}

/// The name of a type that is one word.
pub fn word(ty: &syn::Type) -> Option<String> {
    let syn::Type::Path(syn::TypePath { qself: None, path }) = bare_type(ty) else { return None };
    path.get_ident().map(Ident::to_string)
}

/// What is known of a class.
#[derive(Clone)]
pub enum Knowledge {
    Type(Box<syn::Type>),
    Integer,
    /// An integer that is `usize` if nothing else decides.
    Count,
    Text,
}

/// The kinds of type that the macro can tell apart by their spelling.
#[derive(PartialEq)]
enum Family {
    Integer,
    Text,
    /// `char` and `bool`.
    Scalar,
    /// Tuples, arrays and `Option`s.
    Compound,
}

impl Knowledge {
    pub fn of(ty: syn::Type) -> Self {
        Knowledge::Type(Box::new(ty))
    }

    fn word(&self) -> Option<String> {
        if let Knowledge::Type(ty) = self { word(ty) } else { None }
    }

    /// `None` for a name that might be an alias of anything.
    fn family(&self) -> Option<Family> {
        let ty = match self {
            Knowledge::Type(ty) => bare_type(ty),
            Knowledge::Text => return Some(Family::Text),
            Knowledge::Integer | Knowledge::Count => return Some(Family::Integer),
        };
        match (ty, word(ty).as_deref()) {
            (_, Some("char" | "bool")) => Some(Family::Scalar),
            (_, Some("String")) => Some(Family::Text),
            (_, Some(name)) => is_integer(name).then_some(Family::Integer),
            (syn::Type::Reference(reference), _) => {
                word(&reference.elem).filter(|name| name == "str").map(|_| Family::Text)
            }
            (syn::Type::Tuple(_) | syn::Type::Array(_), _) => Some(Family::Compound),
            (syn::Type::Path(syn::TypePath { qself: None, path }), _) => {
                let is_alone = path.leading_colon.is_none() && path.segments.len() == 1;
                (is_alone && path.segments[0].ident == "Option").then_some(Family::Compound)
            }
            _ => None,
        }
    }

    fn contradicts(&self, other: &Knowledge) -> bool {
        let (Some(family), Some(other_family)) = (self.family(), other.family()) else {
            return false;
        };
        // rustc compares references and compound types, which may differ in lifetimes or by aliases.
        let are_types = matches!((self, other), (Knowledge::Type(_), Knowledge::Type(_)));
        family != other_family || are_types && self.word() != other.word()
    }

    fn describe(&self) -> String {
        match self {
            Knowledge::Type(ty) => format!("`{}`", compact(ty)),
            Knowledge::Text => "a string".into(),
            Knowledge::Integer | Knowledge::Count => "an integer".into(),
        }
    }
}

/// Why a class is known to be what it is.
#[derive(Clone)]
struct Evidence {
    knowledge: Knowledge,
    /// Such as "column 1 of `edge`".
    source: String,
}

/// What stands for a class in a message that asks for its type.
#[derive(Clone)]
pub struct Subject {
    pub name: String,
    pub span: Span,
    /// How to state its type, if it is a column.
    pub fix: Option<String>,
}

#[derive(Clone, Default)]
struct Class {
    evidence: Option<Evidence>,
    /// From a path such as `Role::Admin`, if nothing else decides.
    guess: Option<syn::Type>,
    subject: Option<Subject>,
    needs: BTreeMap<Need, Span>,
    /// By their two spellings.
    joins: BTreeMap<[Spelling; 2], Join>,
}

/// Until [`Types::finish`], a [`DomainId`] names any member of a class.
#[derive(Default)]
pub struct Types {
    parents: IdVec<DomainId, DomainId>,
    classes: IdVec<DomainId, Class>,
    /// Classes that only a block fills, and the class whose type the block's form suggests.
    suggestions: Vec<(DomainId, DomainId)>,
    /// Each class that has been in a conflict, with what it could not be.
    conflicts: HashSet<(DomainId, String)>,
}

impl Types {
    pub fn fresh(&mut self, subject: Option<Subject>) -> DomainId {
        self.classes.push(Class { subject, ..Class::default() });
        self.parents.push(self.parents.next_id())
    }

    pub fn known(&mut self, knowledge: Knowledge, source: String) -> DomainId {
        let class = self.fresh(None);
        self.classes[class].evidence = Some(Evidence { knowledge, source });
        class
    }

    fn root(&mut self, mut member: DomainId) -> DomainId {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    fn class(&mut self, member: DomainId) -> &mut Class {
        let root = self.root(member);
        &mut self.classes[root]
    }

    pub fn guess(&mut self, member: DomainId, ty: syn::Type) {
        self.class(member).guess = Some(ty);
    }

    pub fn suggest(&mut self, member: DomainId, like: DomainId) {
        self.suggestions.push((member, like));
    }

    pub fn require(&mut self, member: DomainId, need: Need, span: Span) {
        self.class(member).needs.entry(need).or_insert(span);
    }

    /// Makes two classes one, because of `what` at `place`.
    pub fn unify(
        &mut self,
        members: [DomainId; 2],
        what: &str,
        place: Place,
    ) -> Result<(), Diagnostic> {
        let [a, b] = members.map(|member| self.root(member));
        if a == b {
            return Ok(());
        }
        if let (Some(first), Some(second)) = (&self.classes[a].evidence, &self.classes[b].evidence)
        {
            if first.knowledge.contradicts(&second.knowledge) {
                let is_new = self.conflicts.insert((a, second.knowledge.describe()))
                    & self.conflicts.insert((b, first.knowledge.describe()));
                return if is_new { Err(conflict([first, second], what, place)) } else { Ok(()) };
            }
            if let (Knowledge::Type(x), Knowledge::Type(y)) = (&first.knowledge, &second.knowledge)
                && Spelling::of(x) != Spelling::of(y)
            {
                let join = Join { types: [*x.clone(), *y.clone()], span: place.start };
                let mut spellings = [x, y].map(Spelling::of);
                spellings.sort();
                self.classes[a].joins.entry(spellings).or_insert(join);
            }
        }
        let (old, class) = (std::mem::take(&mut self.classes[b]), &mut self.classes[a]);
        let strength = |evidence: &Evidence| match evidence.knowledge {
            Knowledge::Type(_) => 2 + u8::from(evidence.knowledge.family().is_some()),
            Knowledge::Count => 1,
            Knowledge::Integer | Knowledge::Text => 0,
        };
        class.evidence =
            [old.evidence, class.evidence.take()].into_iter().flatten().max_by_key(strength);
        let subjects = [old.subject, class.subject.take()].into_iter().flatten();
        class.subject = subjects.max_by_key(|subject| subject.fix.is_some());
        class.guess = class.guess.take().or(old.guess);
        class.needs.extend(old.needs);
        class.joins.extend(old.joins);
        self.parents[b] = a;
        Ok(())
    }

    fn decide(&mut self, member: DomainId) -> Option<(syn::Type, Typing)> {
        let Class { evidence, guess, .. } = self.class(member);
        let default = |name| Some((named(name), Typing::Default));
        let ty = match (evidence.as_ref().map(|evidence| &evidence.knowledge), guess) {
            (Some(Knowledge::Type(ty)), _) => *ty.clone(),
            (_, Some(guess)) => guess.clone(),
            (Some(Knowledge::Integer), _) => return default("i32"),
            (Some(Knowledge::Count), _) => return default("usize"),
            (Some(Knowledge::Text), _) => return default("String"),
            (None, None) => return None,
        };
        let typing = match Knowledge::of(ty.clone()).family() {
            Some(Family::Integer | Family::Text | Family::Scalar) => Typing::Builtin,
            Some(Family::Compound) | None => Typing::Opaque,
        };
        Some((ty, typing))
    }

    /// Renumbers `uses` to one id for each class, and gives each class its type.
    pub fn finish<'a>(
        mut self,
        uses: impl Iterator<Item = &'a mut DomainId>,
        report: &mut Report,
    ) -> IdVec<DomainId, Domain> {
        for (member, like) in std::mem::take(&mut self.suggestions) {
            let is_column = self.class(member).subject.as_ref().is_some_and(|s| s.fix.is_some());
            // A column takes a suggestion only in place of a default that might not fit its block.
            let is_open = !is_column || self.class(member).evidence.is_some();
            if is_open && self.class(member).guess.is_none() {
                self.class(member).guess = self.decide(like).map(|(ty, _)| ty);
            }
        }
        // After another mistake, a missing type is most likely its echo.
        let was_clean = report.is_clean();
        let (mut domains, mut numbers) = (IdVec::default(), HashMap::new());
        for member in uses {
            let root = self.root(*member);
            *member = *numbers.entry(root).or_insert_with(|| {
                let (ty, typing) = self.decide(root).unzip();
                let Class { subject, needs, joins, .. } = self.classes[root].clone();
                if ty.is_none() && was_clean {
                    report.error(undecided(subject));
                }
                let typing = typing.unwrap_or(Typing::Opaque);
                domains.push(Domain { ty, typing, needs, joins: joins.into_values().collect() })
            });
        }
        domains
    }
}

fn conflict(sides: [&Evidence; 2], what: &str, place: Place) -> Diagnostic {
    let [first, second] = sides.map(|side| side.knowledge.describe());
    Diagnostic::new(place, format!("{what} would have to be both {first} and {second}"))
        .note(format!("it is {first} because of {}", sides[0].source))
        .note(format!("it is {second} because of {}", sides[1].source))
        .help("give both one type, or convert the value in a Rust block")
}

fn undecided(subject: Option<Subject>) -> Diagnostic {
    let Some(Subject { name, span, fix }) = subject else {
        return Diagnostic::new(Span::call_site(), "cannot infer the type of a value");
    };
    let error = Diagnostic::new(span, format!("cannot infer the type of {name}")).note(
        "it meets no declared column and no literal, and the macro cannot see a block's type",
    );
    match fix {
        Some(fix) => error.help(format!("state it, as in `{fix}`")),
        None => error.help(
            "state it where the block binds it, as in `X: TYPE = { … }` or `X: TYPE in { … }`",
        ),
    }
}
