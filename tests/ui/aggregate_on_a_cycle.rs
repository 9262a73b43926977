earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    cost(Y, M) :- edge(_, Y), M = min(C : edge(X, Y), cost(X, C)).
}

fn main() {}
