earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    path(X, Y) :- edge(X, Y)
    path(X, Y) :- edge(Y, X).
    query after(X) -> Y :- path(X, Y).
}

fn main() {
    let mut db = Db::new();
    db.edge_mut().insert((1, 2));
    let _: Vec<u32> = db.after(1).collect();
}
