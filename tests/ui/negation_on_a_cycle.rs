earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    wins(X) :- edge(X, Y), !safe(Y).
    safe(X) :- loses(X).
    loses(X) :- wins(X).
}

fn main() {}
