earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    input name(String);
    query named() -> X :- edge(X, _), name(X).
    query first() :- edge("one", _).
    query next() -> Y :- name(X), Y = X + 1.
}

fn main() {}
