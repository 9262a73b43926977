earley_datalog::datalog! {
    struct Db;
    % the roads of a town
    input edge(from: u32, to: u32);
    path(X, Y) :- edge(X, Y), not edge(Y, X).
    path(X, Y) :- edge(X, Y), not(edge(Y, X)).
    path(X, Y) :- edge(X, Z), Y is Z + 1.
    query after(X) -> Y :- path(X, Y).
}

fn main() {
    let mut db = Db::new();
    db.edge_mut().insert((1, 2));
    let _: Vec<u32> = db.after(1).collect();
}
