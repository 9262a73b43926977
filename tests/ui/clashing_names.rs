earley_datalog::datalog! {
    struct Db;
    input edge(from: u32, to: u32);
    input edge_mut(u32);
    input node(u32);
    input node(u32);
    query edge(X) :- edge(X, _).
    query new() :- edge(_, _).
}

fn main() {}
