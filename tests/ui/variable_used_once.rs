#![deny(warnings)]

earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    query two(X) -> Y :- edge(X, Middle), edge(Midle, Y).
}

fn main() {
    let _ = Db::new();
}
