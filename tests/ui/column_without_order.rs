#[derive(Clone, PartialEq, Eq, Hash)]
struct Point;

earley_datalog::datalog! {
    struct Db;
    input at(Point);
    relation least(min Point);
    query below(P) -> Q :- at(Q), Q < P.
}

fn main() {}
