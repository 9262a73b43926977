earley_datalog::datalog! {
    struct Db;
    #[keep] input edge(u32, u32);
    #[keep] relation double(in u32, u32);
    double(N, N * 2).
    #[keep] path(X, Y) :- edge(X, Y).
    #[keep(all)] relation node(u32);
    node(X) :- edge(X, _).
    #[keep] query all() -> (X, Y) :- path(X, Y).
}

fn main() {}
