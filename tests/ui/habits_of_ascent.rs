earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    path(X, Y) <-- edge(X, Y);
    path(X, Y) :- edge(Y, X);
    path(X, Y) :- edge(X, Y), if X < Y.
    path(X, Y) :- edge(X, _), let Y = X + 1.
    lattice cost(u32, Dual<u32>);
    path(X, Y) :- edge(X, ?Some(Y)).
    path(X, Y) :- edge(X, _), if let Some(Y) = X.
    path(X, N) :- edge(X, _), agg N = count() in edge(X, _).
    query after(X) -> Y :- path(X, Y).
}

fn main() {
    let mut db = Db::new();
    db.edge_mut().insert((1, 2));
    let _: Vec<u32> = db.after(1).collect();
}
