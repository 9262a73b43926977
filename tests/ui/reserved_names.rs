earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    input crate(u32);
    answer(X) :- edge(X, _).
    again(X) :- answer(X).
}

fn main() {}
