earley_datalog::datalog! {
    struct Db;
    inptu edge(u32, u32);
    node(u32);
    #[table]
    relation near min (u32, u32);
    path(X, Y) :- edge(X, Y). , node(Y).
    near(X, Y) :- edge(X, Y) ;
                  edge(Y, X).
    query after(X) -. Y :- path(X, Y), near(X, Y).
}

fn main() {
    let mut db = Db::new();
    db.edge_mut().insert((1, 2));
    db.node_mut().insert(1);
    let _: Vec<u32> = db.after(1).collect();
}
