earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    a(N) :- N = count(X : edge(X, _)).
    b(N) :- N = sum(edge(_, _)).
    c(N) :- N = count(edge(_, _)) + 1.
    d :- count(edge(_, _)) > 1.
}

fn main() {}
