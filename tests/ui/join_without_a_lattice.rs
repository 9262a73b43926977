#[derive(Clone, PartialEq, Eq, Hash)]
struct Known(i64);

earley_datalog::datalog! {
    struct Db;
    input set(u32, Known);
    relation value(u32, join Known);
    value(V, K) :- set(V, K).
    query of(V) -> K :- value(V, K).
}

earley_datalog::datalog! {
    struct Numbers;
    relation most(u32, join u64);
}

fn main() {}
