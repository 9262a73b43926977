//! Type inference. Everything that a variable joins is one class, and each class is a domain.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use earley_program::{DomainId, IdVec};
use proc_macro2::Span;

use super::compounds::{Form, Structure};
use super::knowledge::{Family, Knowledge, named};
use crate::diagnostic::{Diagnostic, Place, Report};
use crate::host::{Domain, Join, Need, Typing};
use crate::syntax::limits::{Size, TYPE_TOKENS};
use crate::syntax::{Spelling, tree};
use crate::work::{self, Allowance};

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
    /// A term of a pattern that has this class.
    part: Option<tree::Term>,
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
    structures: Vec<Structure>,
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

    pub fn compose(&mut self, structure: Structure) {
        self.structures.push(structure);
    }

    pub fn mark_part(&mut self, member: DomainId, term: &tree::Term) {
        self.class(member).part.get_or_insert_with(|| term.clone());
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
                if !work::afford(|| {
                    first.knowledge.describe().len() + second.knowledge.describe().len()
                }) {
                    return Ok(());
                }
                let is_new = self.conflicts.insert((a, second.knowledge.describe()))
                    & self.conflicts.insert((b, first.knowledge.describe()));
                return if is_new { Err(conflict([first, second], what, place)) } else { Ok(()) };
            }
            if let (Knowledge::Type(x), Knowledge::Type(y)) = (&first.knowledge, &second.knowledge)
                && work::afford(|| cost(x) + cost(y))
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
            Knowledge::Count | Knowledge::Float => 1,
            Knowledge::Integer | Knowledge::Text => 0,
        };
        class.evidence =
            [old.evidence, class.evidence.take()].into_iter().flatten().max_by_key(strength);
        let subjects = [old.subject, class.subject.take()].into_iter().flatten();
        class.subject = subjects.max_by_key(|subject| subject.fix.is_some());
        class.guess = class.guess.take().or(old.guess);
        class.part = class.part.take().or(old.part);
        class.needs.extend(old.needs);
        class.joins.extend(old.joins);
        self.parents[b] = a;
        Ok(())
    }

    fn decide(&mut self, member: DomainId) -> Option<(syn::Type, Typing)> {
        let Class { evidence, guess, .. } = self.class(member);
        let default = |name| Some((named(name), Typing::Default));
        let ty = match (evidence.as_ref().map(|evidence| &evidence.knowledge), guess) {
            _ if !work::afford(|| 8) => return None,
            (Some(Knowledge::Type(ty)), _) => *ty.clone(),
            (_, Some(guess)) => guess.clone(),
            (Some(Knowledge::Integer), _) => return default("i32"),
            (Some(Knowledge::Float), _) => return default("f64"),
            (Some(Knowledge::Count), _) => return default("usize"),
            (Some(Knowledge::Text), _) => return default("String"),
            (None, None) => return None,
        };
        work::afford(|| cost(&ty));
        let typing = match Knowledge::of(ty.clone()).family() {
            Some(Family::Integer | Family::Float | Family::Text | Family::Scalar) => {
                Typing::Builtin
            }
            Some(Family::Compound) | None => Typing::Opaque,
        };
        Some((ty, typing))
    }

    /// Passes types between compounds and their parts, until nothing more follows. A default type
    /// is passed only if `weakest` allows it, and one at a time, as any other may overrule it.
    fn spread(&mut self, weakest: Strength) {
        let structures = std::mem::take(&mut self.structures);
        loop {
            let firm = structures.iter().filter(|each| self.pass(each, Strength::Firm)).count();
            if firm == 0 && !structures.iter().any(|each| self.pass(each, weakest)) {
                break;
            }
        }
        self.structures = structures;
    }

    fn decided(&mut self, member: DomainId, weakest: Strength) -> Option<syn::Type> {
        let (ty, typing) = self.decide(member)?;
        (typing != Typing::Default || weakest == Strength::Default).then_some(ty)
    }

    /// Whether some class of the structure has gained a type.
    fn pass(&mut self, Structure { whole, form, parts }: &Structure, weakest: Strength) -> bool {
        let Some(ty) = self.decided(*whole, Strength::Firm) else {
            let types: Option<_> = parts.iter().map(|&part| self.decided(part, weakest)).collect();
            let class = self.class(*whole);
            class.guess = types.and_then(|types| form.whole(types));
            // A type may double with each literal.
            let is_large = |ty: &syn::Type| Size::of_type(ty).tokens > TYPE_TOKENS;
            if work::is_bounded() && class.guess.as_ref().is_some_and(is_large) {
                let span = class.subject.as_ref().map_or_else(Span::call_site, |it| it.span);
                work::allow(Allowance::LargeType(span));
            }
            return class.guess.is_some();
        };
        let mut has_gained = false;
        for (&part, ty) in parts.iter().zip(form.parts(&ty)) {
            if self.decided(part, Strength::Firm).is_none() {
                (self.class(part).guess, has_gained) = (Some(ty.clone()), true);
            }
        }
        has_gained
    }

    /// Gives blocks the types that their forms suggest. One may wait for another's, as a range up to
    /// a length does.
    fn follow_suggestions(&mut self, weakest: Strength) {
        let all = self.suggestions.clone();
        while all.iter().filter(|&&(member, like)| self.follow(member, like, weakest)).count() > 0 {
            self.spread(weakest);
        }
    }

    /// Whether `member` has gained a type.
    fn follow(&mut self, member: DomainId, like: DomainId, weakest: Strength) -> bool {
        if self.decided(member, Strength::Firm).is_some() {
            return false;
        }
        self.class(member).guess = self.decided(like, weakest);
        self.class(member).guess.is_some()
    }

    /// Where compounds of one class have a float and a whole number in the same place, as `(0, 1.5)`
    /// and `(2.5, 1)` do, makes the whole number a float.
    fn share_floats(&mut self) {
        let mut parts_of: BTreeMap<DomainId, Vec<Vec<DomainId>>> = BTreeMap::new();
        for at in 0..self.structures.len() {
            if matches!(self.structures[at].form, Form::Tuple | Form::StartOfTuple | Form::Some) {
                let whole = self.root(self.structures[at].whole);
                parts_of.entry(whole).or_default().push(self.structures[at].parts.clone());
            }
        }
        // Each entry is the classes that stand in one place. A type that holds itself repeats one.
        let mut pending: Vec<_> = parts_of.keys().map(|&whole| BTreeSet::from([whole])).collect();
        let mut seen = BTreeSet::new();
        while let Some(classes) = pending.pop() {
            let compounds = || classes.iter().filter_map(|class| parts_of.get(class)).flatten();
            let cost = || classes.len() + compounds().map(Vec::len).sum::<usize>();
            if !work::afford(cost) || !seen.insert(classes.clone()) {
                continue;
            }
            self.share_float(&classes);
            let mut places: BTreeMap<usize, BTreeSet<DomainId>> = BTreeMap::new();
            for parts in compounds() {
                for (at, &part) in parts.iter().enumerate() {
                    places.entry(at).or_default().insert(self.root(part));
                }
            }
            pending.extend(places.into_values());
        }
    }

    fn share_float(&mut self, roots: &BTreeSet<DomainId>) {
        let mut known = roots.iter().filter_map(|&root| self.classes[root].evidence.as_ref());
        let float = known.find(|evidence| evidence.knowledge.family() == Some(Family::Float));
        let Some(float) = float.cloned() else { return };
        for &root in roots {
            if let Some(evidence) = &mut self.classes[root].evidence
                && matches!(evidence.knowledge, Knowledge::Integer)
            {
                *evidence = float.clone();
            }
        }
    }

    /// Draws the conclusions that need all the rules.
    pub fn infer(&mut self) {
        self.spread(Strength::Firm);
        self.follow_suggestions(Strength::Firm);
        self.share_floats();
        // A column of which nothing is known waits for the defaults that compounds give it.
        for (member, like) in self.suggestions.clone() {
            let class = self.class(member);
            let is_column = class.subject.as_ref().is_some_and(|subject| subject.fix.is_some());
            if !is_column || class.evidence.is_some() {
                self.follow(member, like, Strength::Default);
            }
        }
        self.spread(Strength::Default);
        self.follow_suggestions(Strength::Default);
    }

    /// What is known of a class after [`Types::infer`].
    pub fn domain(&mut self, member: DomainId) -> Domain {
        let (ty, typing) = self.decide(member).unzip();
        let Class { needs, joins, subject, .. } = self.class(member).clone();
        let span = subject.map(|subject| subject.span);
        let typing = typing.unwrap_or(Typing::Opaque);
        Domain { ty, typing, needs, joins: joins.into_values().collect(), span }
    }

    /// Renumbers `uses` to one id for each class, and gives each class its type.
    pub fn finish<'a>(
        mut self,
        uses: impl Iterator<Item = &'a mut DomainId>,
        report: &mut Report,
    ) -> IdVec<DomainId, Domain> {
        let wholes: Vec<_> = self.structures.iter().map(|structure| structure.whole).collect();
        let wholes: HashSet<_> = wholes.into_iter().map(|whole| self.root(whole)).collect();
        let mut echoes = Vec::new();
        // After another mistake, a missing type is most likely its echo.
        let was_clean = report.is_clean();
        let (mut domains, mut numbers) = (IdVec::default(), HashMap::new());
        for member in uses {
            let root = self.root(*member);
            *member = *numbers.entry(root).or_insert_with(|| {
                let domain = self.domain(root);
                if domain.ty.is_none() && was_clean {
                    let Class { subject, part, .. } = self.classes[root].clone();
                    let errors =
                        if wholes.contains(&root) { &mut echoes } else { &mut report.errors };
                    errors.push(
                        part.map_or_else(|| undecided(subject), |part| undecided_part(&part)),
                    );
                }
                domains.push(domain)
            });
        }
        // A compound lacks its type because a part does, if any does.
        if report.is_clean() {
            report.errors.append(&mut echoes);
        }
        domains
    }
}

/// To copy or compare a type.
fn cost(ty: &syn::Type) -> usize {
    8 * Size::of_type(ty).tokens
}

#[derive(Clone, Copy, PartialEq)]
enum Strength {
    Firm,
    Default,
}

fn undecided_part(part: &tree::Term) -> Diagnostic {
    let error = Diagnostic::new(part.place, format!("cannot infer the type of `{part}`"))
        .note("it meets no declared column, and the macro cannot see a field's type");
    error.help(if part.is_variable() {
        format!("state it in place, as in `{part}: TYPE`, or if the value is of no use write `_`")
    } else {
        format!("name it first, as in `X: TYPE = {part}`")
    })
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
