//! The data as one string, which rustc compiles far faster than a tree of literals.
//!
//! A number is its digits and a space. A text is its length and then its bytes, a list its length and
//! its items, and a variant its number and its fields. One version of this crate writes and reads a
//! string, so it is no stored format.

use std::fmt::Write;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::automaton::*;
use crate::id::Id;
use crate::ids::*;
use crate::operation::*;
use crate::rule::*;
use crate::rulebook::*;
use crate::rules::*;
use crate::schema::*;
use crate::shape::*;
use crate::site::Site;
use crate::text::Text;

/// What can be written as a string, and read back.
pub trait Wire {
    fn put(&self, text: &mut String);

    /// # Panics
    ///
    /// Unless `text` starts with what `put` wrote.
    fn take(text: &mut &'static str) -> Self;
}

pub fn encode(value: &impl Wire) -> String {
    let mut text = String::new();
    value.put(&mut text);
    text
}

pub fn decode<T: Wire>(mut text: &'static str) -> T {
    T::take(&mut text)
}

impl Wire for usize {
    fn put(&self, text: &mut String) {
        _ = write!(text, "{self} ");
    }

    fn take(text: &mut &'static str) -> Self {
        let (bytes, mut at, mut number) = (text.as_bytes(), 0, 0);
        while bytes[at] != b' ' {
            number = number * 10 + usize::from(bytes[at] - b'0');
            at += 1;
        }
        *text = &text[at + 1..];
        number
    }
}

impl Wire for Name {
    fn put(&self, text: &mut String) {
        self.len().put(text);
        text.push_str(self);
    }

    fn take(text: &mut &'static str) -> Self {
        let len = usize::take(text);
        let (own, rest) = text.split_at(len);
        *text = rest;
        Name::Borrowed(own)
    }
}

fn put_all<T: Wire>(items: &[T], text: &mut String) {
    items.len().put(text);
    for item in items {
        item.put(text);
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, text: &mut String) {
        put_all(self, text);
    }

    fn take(text: &mut &'static str) -> Self {
        let len = usize::take(text);
        let mut items = Vec::with_capacity(len);
        while items.len() < len {
            items.push(T::take(text));
        }
        items
    }
}

impl<I, T: Wire> Wire for IdVec<I, T> {
    fn put(&self, text: &mut String) {
        put_all(self, text);
    }

    fn take(text: &mut &'static str) -> Self {
        Vec::take(text).into()
    }
}

impl<T: Wire> Wire for Option<T> {
    fn put(&self, text: &mut String) {
        put_all(self.as_slice(), text);
    }

    fn take(text: &mut &'static str) -> Self {
        if bool::take(text) { Some(T::take(text)) } else { None }
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn put(&self, text: &mut String) {
        self.0.put(text);
        self.1.put(text);
    }

    fn take(text: &mut &'static str) -> Self {
        (A::take(text), B::take(text))
    }
}

/// A site is no part of the string: only rustc knows it.
impl Wire for Site {
    fn put(&self, _: &mut String) {}

    fn take(_: &mut &'static str) -> Self {
        Site::UNKNOWN
    }
}

/// It travels as a text of its own, so that to take it is to skip it.
impl Wire for LazyRulebook {
    fn put(&self, text: &mut String) {
        Name::Owned(encode(self.get())).put(text);
    }

    fn take(text: &mut &'static str) -> Self {
        let Name::Borrowed(text) = Name::take(text) else { unreachable!("a name is borrowed") };
        LazyRulebook { text, book: OnceLock::new() }
    }
}

impl LazyRulebook {
    pub fn get(&self) -> &Rulebook {
        let read = || if self.text.is_empty() { Rulebook::default() } else { decode(self.text) };
        self.book.get_or_init(|| Arc::new(read()))
    }
}

/// Types that travel as some other.
macro_rules! stand_ins {
    ($($name:ty: |$own:ident| $put:expr, |$other:ident| $take:expr;)*) => {$(
        impl Wire for $name {
            fn put(&self, text: &mut String) {
                let $own = self;
                $put.put(text);
            }

            fn take(text: &mut &'static str) -> Self {
                let $other = Wire::take(text);
                $take
            }
        }
    )*};
}

stand_ins! {
    bool: |own| usize::from(*own), |number| usize::eq(&number, &1);
    String: |own| Name::Owned(own.clone()), |name| Name::into_owned(name);
    Id: |own| own.number(), |number| Id::word(number);
    Range<usize>: |own| (own.start, own.end), |ends| { let (start, end) = ends; start..end };
    Arc<[usize]>: |own| own.to_vec(), |items| Vec::<usize>::into(items);
}

macro_rules! structs {
    ($($name:ident { $($field:tt)* })*) => {$(
        impl Wire for $name {
            fn put(&self, text: &mut String) {
                $(self.$field.put(text);)*
            }

            fn take(text: &mut &'static str) -> Self {
                $name { $($field: Wire::take(text)),* }
            }
        }
    )*};
}

structs! {
    AutomatonId { 0 } Component { 0 } ConstantId { 0 } DomainId { 0 } HeapId { 0 } IndexId { 0 }
    InputId { 0 } Label { 0 } LanesId { 0 } Level { 0 } OperationId { 0 } OriginId { 0 }
    RelationId { 0 } SeenId { 0 } StateId { 0 } TableId { 0 } Variable { 0 } Text { 0 }

    Program { relations constants operations origins inputs indexes rulebook }
    Relation {
        name text columns kind rules given entry recursion completion finals lifetime
        settles_in_order ends closure place home
    }
    Ends { carried turned }
    Closure { from to laws base }
    Threshold { fold comparison }
    Constant { text is_literal domain }
    Written { text site }
    Signature { text inputs output meaning trust }
    Rule { origin head body }
    Literal { kind terms waits }
    Input { name supply columns indexes facts }
    Column { name type_name domain }
    IndexKey { input key rest }

    Definition { name columns given nature recursion twins stated rules }
    Variant { rule variables is_sibling law phrases }
    Phrase { kind literals place texts variables }

    Shape { goal automata unsplit tables jobs levels seen memory heaps split lanes backward others }
    Goal { relation width inputs kept way whole }
    Job { level credit work draws_facts }
    Table { arguments outputs kind views relation is_function completion lanes seen ranged }
    Ranged { index key output limits term }
    View { whole key rest }
    Folder { 0 1 }
    HeapShape { level ranking settling }
    Ranking { domain extreme }
    Split { argument column seen sources is_equivalence }
    LanesShape { label table graph }
    Automaton { table arguments outputs states level start answer_check runner goal note }
    AnswerCheck { seen columns }
    State { symbols domains registers needed check is_queued label answers transitions rules }
    Answer { line row }
    Transition {
        action inputs outputs domains fans_out shortcut target moves label saved text
    }
    Exchange { supply key test row leads }
    Bounds { output limits best }
}

macro_rules! enums {
    ($($name:ident { $($number:literal $variant:ident $(($($field:ident)*))?)* })*) => {$(
        impl Wire for $name {
            fn put(&self, text: &mut String) {
                match self {
                    $($name::$variant $(($($field),*))? => {
                        usize::put(&$number, text);
                        $($($field.put(text);)*)?
                    })*
                }
            }

            fn take(text: &mut &'static str) -> Self {
                match usize::take(text) {
                    $($number => {
                        $($(let $field = Wire::take(text);)*)?
                        $name::$variant $(($($field),*))?
                    })*
                    _ => unreachable!("no variant has this number"),
                }
            }
        }
    )*};
}

enums! {
    RelationKind { 0 Stored 1 Derived 2 Tabled 3 Best(a) 4 Query }
    Entry { 0 Any 1 Arguments 2 Parts(a b) }
    Completion { 0 Together 1 ByArgument }
    Laws { 0 Transitive 1 Equivalence }
    Lifetime { 0 Query 1 Database }
    LiteralKind {
        0 Atom(a) 1 Not(a) 2 Equal 3 Differ 4 Order(a b) 5 Test(a) 6 Compute(a) 7 Generate(a)
        8 Aggregate(a b) 9 Threshold(a b)
    }
    Term { 0 Variable(a) 1 Constant(a) 2 Value(a) 3 Any }
    Trust { 0 Builtin 1 Traits 2 Block 3 Database }
    Meaning { 0 Unknown 1 Order(a) 2 Fold(a) 3 Pattern 4 Sum(a) }
    Fold { 0 Count 1 Sum 2 Min 3 Max 4 Collect }
    Extreme { 0 Min 1 Max 2 Join }
    Comparison { 0 Less 1 AtMost 2 Greater 3 AtLeast }
    Supply { 0 Input 1 Program 2 Kept }

    Nature { 0 Stored 1 Named 2 Best(a) 3 Helper }
    Law { 0 None 1 Transitive(a) 2 Symmetric }
    PhraseKind { 0 Atom 1 Alternatives 2 Negation 3 Other }

    Way { 0 Search 1 Whole }
    Ending { 0 Sure 1 Unsure 2 MayPanic }
    Work { 0 Start(a) 1 Depart(a b) 2 Resume(a b c) 3 Lanes(a) }
    TableKind { 0 Plain(a) 1 Best(a b) 2 Terms(a b) 3 View(a) 4 Running(a b) }
    Settling { 0 ToTheEnd 1 WhileWanted }
    Source { 0 Keys(a) 1 Column(a b c) }
    Runner { 0 Code 1 Interpreter }
    Check { 0 Never 1 First(a) 2 AfterAnswers(a) 3 Loose(a) }
    Operand { 0 Symbol(a) 1 Argument(a) 2 Constant(a) }
    Action {
        0 Read(a) 1 Lack(a) 2 Equal 3 Differ 4 Pass 5 Compute(a) 6 Generate(a) 7 Call(a b)
        8 Refute(a) 9 Fold(a) 10 Threshold(a b)
    }
    Access { 0 Index(a) 1 Row(a) }
    Reading { 0 Every 1 First 2 Final }
    Shortcut { 0 None 1 Exchange(a) 2 Range(a) 3 Interest(a b) }
}
