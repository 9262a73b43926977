use std::rc::Rc;

use earley_datalog::datalog;
use earley_datalog::dataflow::{Dataflow, Workers};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Plain;

datalog! {
    struct Db<'a>;
    input shared(Rc<str>);
    input word(&'a str);
    input plain(Plain);
    query all_shared() -> X :- shared(X).
    query words() -> X :- word(X).
    query all_plain() -> X :- plain(X).
}

datalog! {
    struct Counted { limit: Rc<u32> }
    input number(u32);
    query small() -> X :- number(X), X < { *self.limit }.
}

fn main() {
    let (db, flow) = (Db::new(), Dataflow::new(Workers::threads(1)).unwrap());
    let _ = flow.watch(db.all_plain());
    let _ = flow.watch(db.all_shared());
    let _ = flow.watch(db.words());
    let _ = flow.watch(Counted::new(Rc::new(1)).small());

    let cluster = Dataflow::new(Workers::threads(1).cluster(["127.0.0.1:0"], 0)).unwrap();
    let _ = cluster.watch(db.all_plain());
}
