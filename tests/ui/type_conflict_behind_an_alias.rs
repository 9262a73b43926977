type Name = String;

earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    input name(Name);
    query named() -> X :- edge(X, _), name(X).
}

fn main() {
    let mut db = Db::new();
    db.edge_mut().insert((1, 2));
    db.name_mut().insert("one");
}
