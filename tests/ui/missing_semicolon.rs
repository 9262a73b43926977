earley_datalog::datalog! {
    struct Db;
    input edge(u32, u32)
    input node(u32).
    path(X, Y) :- edge(X, Y).
    query after(X) -> Y :- path(X, Y).
}

fn main() {
    let mut db = Db::new();
    db.edge_mut().insert((1, 2));
    let _: Vec<u32> = db.after(1).collect();
}
