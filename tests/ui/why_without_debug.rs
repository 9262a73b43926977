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

// With two types of this name, rustc prints the whole path, whatever the features.
pub struct Answers;
