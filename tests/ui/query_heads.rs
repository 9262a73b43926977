earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    query a(x) :- edge(x, _).
    query b() -> X, Y :- edge(X, Y).
    query c(X, X) :- edge(X, X).
    query d(X);
}

fn main() {
    let _ = Db::new().a(1).exists();
}
