use std::collections::HashSet;
use std::path::Path;

#[derive(PartialEq, Eq)]
struct Point;

#[derive(Clone, PartialEq, Eq)]
struct Word<'a>(&'a str);

earley_datalog::datalog! {
    struct Db<'a>;
    input at(Point);
    input also_at(Point);
    input tags(HashSet<u32>);
    input file(Path);
    input word(Word<'a>);
    query all() -> (P, T, W) :- at(P), tags(T), word(W), P != { Point }.
}

fn main() {
    let mut db = Db::new();
    db.at_mut().insert(Point);
    db.tags_mut().insert(HashSet::new());
    let _ = (db.clone().all().count(), db.word().len(), db.file().len());
}
