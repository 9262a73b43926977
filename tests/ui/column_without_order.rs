#[derive(Clone, PartialEq, Eq, Hash)]
struct Point;

earley_datalog::datalog! {
    struct Db;
    input at(Point);
    input also_at(Point);
    relation least(min Point);
    query below(P) -> Q :- at(Q), Q < P, Q > { Point }.
    query top() -> M :- M = max(P : also_at(P)).
}

fn main() {}
