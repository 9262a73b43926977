earley_datalog::datalog! {
    struct Db;
    .decl edge(x: number, y: number)
    .output path
    path(x, y) :- edge(x, y).
    query after(X) -> Y :- path(X, Y).
}

fn main() {
    let mut db = Db::new();
    db.edge_mut().insert((1, 2));
    let _: Vec<u32> = db.after(1).collect();
}
