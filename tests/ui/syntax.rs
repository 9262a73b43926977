earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    a(X) :- .
    b(X) :- edge(X, _), (edge(X, X), edge(_, X)).
    c(X) :- edge(X, _), X + 1.
    d(X), E(X) :- edge(X, X).
    f(X) :- edge(X, Y), X.pow(2) > Y.
    g(X) :- edge(X, _), X in 0..3.
}

fn main() {}
