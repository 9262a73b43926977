earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    relation cost(u32, min u32);
    cost(X, C) :- offer(X, C).
    offer(Y, C + 1) :- cost(X, C), edge(X, Y).
    query offers() -> C :- offer(_, C).
}

fn main() {}
