#[derive(Clone, PartialEq, Eq, Hash)]
struct Point;

earley_datalog::datalog! {
    struct Db;
    input at(Point);
    query all() -> P :- at(P).
}

fn main() {
    let _ = Db::new().all().why();
}
