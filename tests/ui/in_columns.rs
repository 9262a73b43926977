earley_datalog::datalog! {
    struct Db;
    input edge(in u32, u32);
    relation double(in u32, u32);
    double(N, N * 2).
    query pairs() -> (Half, Whole) :- double(Half, Whole).
    query odd(N) :- !double(_, N).

    relation fib(u32, u64);
    fib(0, 0).
    fib(1, 1).
    fib(N, A + B) :- N > 1, fib(N - 1, A), fib(N - 2, B).
}

fn main() {}
