#[derive(Clone)]
struct Point;

earley_datalog::datalog! {
    struct Db;
    input at(Point);
    query all() -> P :- at(P).
}

fn main() {
    let _ = Db::new();
}
