earley_datalog::datalog! {
    struct Db;
    input edge(from: u32);
    path(X, Y) :- edge(X, Y).
    path(X, Z) :- edge(X, Y), path(Y, Z).
    query loops() -> X :- edge(X, X).
}

fn main() {
    Db::new().edge_mut().insert((1, 2));
}
