earley_datalog::datalog! {
    struct Db;
    #[table]
    input edge(u32, min u32);
    relation cost(min u32, u32);
    #[inline]
    path(X) :- edge(X, _).
}

fn main() {}
