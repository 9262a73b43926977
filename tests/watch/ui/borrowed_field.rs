use earley_datalog::datalog;
use earley_datalog::dataflow::{Dataflow, Workers};

datalog! {
    struct Db<'a> { limit: &'a u32 }
    input number(u32);
    query small() -> X :- number(X), X < { *self.limit }.
}

fn watch(limit: &u32) {
    let (db, flow) = (Db::new(limit), Dataflow::new(Workers::threads(1)).unwrap());
    assert_eq!(db.small().count(), 0);
    let _ = flow.watch(db.small());
}

fn main() {
    watch(&1);
}
