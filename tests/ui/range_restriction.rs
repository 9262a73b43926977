earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    head(X, Lost) :- edge(X, _).
    negated(X) :- edge(X, _), !edge(X, Other).
    compared(X) :- edge(X, _), X < LIMIT.
    one_sided(X, Y) :- (edge(X, Y) ; edge(X, _)).
    grouped(X, N) :- N = count(edge(X, _)).
    wildcard(_) :- edge(_, _).
}

fn main() {}
